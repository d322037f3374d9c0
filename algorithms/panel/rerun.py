"""Runs an algorithm in the background on the inputs of an earlier run."""

from __future__ import annotations

from collections.abc import Collection
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback, QgsProject
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ..core.errors import UserError
from ..core.feedback import Feedback
from ..core.text import tr
from ..inputs.compat import TEMPORARY
from ..outputs.record import DESIGN, OPEN_NETWORK
from ..parameters.stored import restored_parameters
from .files import next_report
from .worker import Worker


def algorithm_named(name: str) -> Any:
    """Returns a new instance of the algorithm that a record names.

    A project may name any algorithm, but only those of RouteFront's panels are run for it.
    """
    algorithm = QgsApplication.processingRegistry().algorithmById(name)
    is_search = name.startswith("routefront:") and hasattr(algorithm, "question")
    if not (is_search or name in (DESIGN, OPEN_NETWORK)):
        text = tr('These options came from "{algorithm}", which this RouteFront does not have.')
        raise UserError(text.format(algorithm=name))
    return algorithm.create()


class _Log(QgsProcessingFeedback):
    def __init__(self) -> None:
        super().__init__(False)
        self.error = ""

    def reportError(self, error: str | None, fatalError: bool = False) -> None:
        self.error = error or ""


class Rerun(QObject):
    """A rerun runs an algorithm on stored inputs, and adds some of its layers to the project.

    Nothing that it reads belongs to the project, and it touches the project only at the end.
    """

    progressed = pyqtSignal(float)
    reported = pyqtSignal(object)  # the path of its report
    ended = pyqtSignal(str)  # with what went wrong, if anything

    def __init__(
        self, project: QgsProject, algorithm: str, inputs: dict[str, Any], layers: Collection[str]
    ) -> None:
        super().__init__()
        self._project, self._transforms = project, project.transformContext()
        self._algorithm, self._wanted = algorithm_named(algorithm), layers
        self._parameters = restored_parameters(self._algorithm, inputs, project)
        self._report = next_report(project)
        self._log, self._worker = _Log(), Worker()
        self._log.progressChanged.connect(self.progressed)
        self._worker.run(self._run, self._add, self.ended.emit)

    def cancel(self) -> None:
        self._log.cancel()

    def stop(self) -> None:
        self.cancel()
        self._worker.stop()

    def more_parameters(self, context: QgsProcessingContext) -> dict[str, Any]:
        """Returns any that are not among the stored. It runs in the background."""
        return {}

    def record(self, layer: Any) -> None:
        """Mends the new run's record, which names this rerun's own copies of the inputs."""
        raise NotImplementedError

    def _run(self, _: Feedback) -> dict[str, Any]:
        context = QgsProcessingContext()
        context.setTransformContext(self._transforms)
        sinks = {
            each.name(): each.description()
            for each in self._algorithm.destinationParameterDefinitions()
            if each.type() == "sink" and each.name() in self._wanted
        }
        outputs = dict.fromkeys(sinks, TEMPORARY) | {"REPORT": str(self._report or TEMPORARY)}
        parameters = self._parameters | outputs | self.more_parameters(context)
        results, fine = self._algorithm.run(parameters | {"PATH_INDEX": None}, context, self._log)
        if self._log.isCanceled():
            raise UserError(tr("Cancelled."))
        if not fine:
            raise UserError(self._log.error)
        self._report, layers = Path(results["REPORT"]) if results.get("REPORT") else None, {}
        for name in filter(results.get, sinks):
            layers[name] = layer = context.takeResultLayer(results[name])
            layer.setName(sinks[name])
            layer.moveToThread(self.thread())
        return layers

    def _add(self, layers: dict[str, Any]) -> None:
        if self._log.isCanceled():
            raise UserError(tr("Cancelled."))
        self.record(layers["OUTPUT"])
        self._project.addMapLayers(list(layers.values()))
        if self._report:
            self.reported.emit(self._report)
        self.ended.emit("")
