"""What every RouteFront algorithm shares."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsApplication,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputDefinition,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QIcon

from .core.errors import Cancelled, UserError
from .core.naming import Naming
from .core.text import naming_by, tr
from .dependencies import missing_message
from .inputs.compat import QgsProcessingException
from .outputs.locations import file_of, is_table_file
from .outputs.record import DESIGN, OPEN_NETWORK, mark_made, mark_run
from .parameters.layers import extract_of, with_layers_named
from .parameters.stored import project_layers_copied, stored_parameters

if TYPE_CHECKING:
    from .parameters.job import Job

RESOURCES = Path(__file__).parents[1] / "resources"


def group_names() -> dict[str, str]:
    """Returns the names of the Toolbox's groups, which are numbered because it sorts them."""
    return {
        "plan": tr("1. Plan in one step"),
        "data": tr("2. Data"),
        "stops": tr("3. Stops"),
        "routes": tr("4. Routes"),
        "results": tr("5. Compare and export"),
        "journeys": tr("6. Journeys"),
    }


class Algorithm(QgsProcessingAlgorithm):
    """An algorithm declares its parameters, and in ``work`` loads, asks and returns the results.

    It imports the core inside ``work``: scipy and pandas would slow every start of QGIS, and the
    plugin must load without them in order to say that they are missing.
    """

    ID = GROUP = ""
    in_dialog = False  # whether its messages give labels in place of parameters' names

    def declare(self) -> list[Any]:
        """Returns the parameters, and the outputs that are plain values."""
        raise NotImplementedError

    def work(self, job: Job) -> dict[str, Any]:
        """Returns the results by output: plain values, and each ``Layer``, ``Raster`` or ``File``.

        Those that the user asked for are written afterwards. Later layers are drawn on top.
        """
        raise NotImplementedError

    def name(self) -> str:
        return self.ID

    def groupId(self) -> str:
        return self.GROUP

    def group(self) -> str:
        return group_names()[self.GROUP]

    def tags(self) -> list[str]:
        return tr("bus,transit,route,public transport,pareto").split(",")

    def svgIconPath(self) -> str:
        return str(RESOURCES / "icons" / f"{self.ID}.svg")

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def createInstance(self) -> Algorithm:
        copy = type(self)()
        copy.in_dialog = self.in_dialog  # a dialog runs a copy
        return copy

    def naming(self) -> Naming:
        """Returns how this algorithm's messages name parameters."""
        own = {
            each.name(): f"“{each.description()}”" if self.in_dialog else each.name()
            for each in self.parameterDefinitions()
        }
        registry: Any = QgsApplication.processingRegistry()
        provider = registry.providerById("routefront")
        siblings = provider.algorithms() if provider else []
        others = [each for each in siblings if isinstance(each, Algorithm) and each.ID != self.ID]
        names = {each.name() for other in others for each in other.parameterDefinitions()}
        own.pop("CRS", None)  # which messages use as a word
        lacked = names - own.keys() - {"CRS"}
        return Naming(own, lacked, [other.displayName() for other in others])

    def createCustomParametersWidget(self, parent: Any = None) -> Any:
        from .panel.private import or_without

        self.in_dialog = True
        lost = tr("Dialogs start with no likely layers or feed, and a line must be typed.")
        with or_without(lost):
            from .panel.run_dialog import RunDialog

            # A dialog owns its algorithm, and one that fails must not take this one with it.
            return RunDialog(self.create(), parent)
        return None  # QGIS then uses its own

    def initAlgorithm(self, configuration: Any = None) -> None:
        self._written: dict[str, Any] = {}
        self._results: dict[str, Any] = {}
        self._made: dict[str, Any] = {}
        self._copies: dict[str, Any] = {}
        self._stored: dict[str, Any] | None = None
        for each in self.declare():
            if isinstance(each, QgsProcessingOutputDefinition):
                self.addOutput(each)
            else:
                self.addParameter(each)

    def checkParameterValues(
        self, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> tuple[bool, str]:
        try:
            with naming_by(self.naming()):
                checked, _ = with_layers_named(self, parameters, context)
        except UserError as error:
            return False, str(error)
        # QGIS would refuse a table or an extract that its own reader cannot open, though ours can.
        for each in self.parameterDefinitions():
            name, value = each.name(), parameters.get(each.name())
            if each.type() == "source" and (
                is_table_file(file_of(value, context)[0]) or extract_of(each, value, context)
            ):
                checked[name] = QgsVectorLayer("None", "", "memory")
        fine, message = super().checkParameterValues(checked, context)
        return fine, message or ""

    def prepareAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback | None,
    ) -> bool:
        if hasattr(self, "question") or f"routefront:{self.ID}" in (DESIGN, OPEN_NETWORK):
            # The panel reads these inputs again.
            self._stored = stored_parameters(self, parameters, context)
            self._copies = project_layers_copied(self, parameters, context)
        return True

    def processAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback | None,
    ) -> dict[str, Any]:
        problem = missing_message()
        with naming_by(self.naming()):
            try:
                if not problem:
                    return self._process(parameters | self._copies, context, feedback)
            except UserError as error:
                problem = str(error)
            except Cancelled:
                problem = tr("Cancelled. Nothing was written.")
            except MemoryError:
                problem = tr("There is not enough memory. Use a smaller area, or raise INTERVAL.")
        # Raised out here, so that QGIS shows the message without a chain of tracebacks.
        raise QgsProcessingException(problem)

    def _process(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback | None,
    ) -> dict[str, Any]:
        from .outputs.datasets import File, Layer, Raster
        from .outputs.destinations import Destinations
        from .outputs.writing import write_outputs
        from .parameters.job import Job

        job = Job(self, parameters, context, feedback)
        destinations = Destinations(self, job.parameters, context)
        results = self.work(job)
        made = {
            name: each for name, each in results.items() if isinstance(each, (Layer, Raster, File))
        }
        places = write_outputs(destinations, made, job.feedback)
        self._written = {places[name]: each for name, each in made.items() if name in places}
        self._made = {name: each for name, each in made.items() if isinstance(each, Layer)}
        self._results = {name: results[name] for name in results if name not in made} | places
        if feedback:
            feedback.setProgress(100)
        return self._results

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, feedback: QgsProcessingFeedback | None
    ) -> dict[str, Any]:
        from .outputs.styles.applying import apply_styles

        styled = apply_styles(self._written, context)
        places = {name: self._results.get(name) for name in self._made}
        store: Any = context.temporaryLayerStore()
        found = store.mapLayers() | styled  # with the tables, which have no style
        layers = {name: found[place] for name, place in places.items() if place in found}
        for layer in layers.values():
            mark_made(layer)
        if title := getattr(self._made.get("OUTPUT"), "title", ""):
            mark_run(layers, title, f"routefront:{self.ID}", self._stored)
        self._written, self._made, self._copies = {}, {}, {}
        return self._results
