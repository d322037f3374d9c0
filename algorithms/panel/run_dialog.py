"""Processing's own dialog, started with the project's likely layers and the feed's lines.

The modeler and the batch dialog do not come this way, and keep their plain widgets.
"""

from __future__ import annotations

from typing import Any

from processing.gui.AlgorithmDialog import AlgorithmDialog
from qgis.core import QgsProject
from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QComboBox

from ..inputs.compat import ADVANCED, OPTIONAL
from .likely_feed import likely_feed, remember_feed
from .likely_layers import bus_line_layers, likely_layers, shape_of
from .line_picker import LinePicker

_OF_A_FEED = ("improveline", "importgtfs", "reviewnetwork", "measureaccess", "traveltimes")


class RunDialog(AlgorithmDialog):
    """A run dialog is Processing's own, started with the project's likely layers and feed."""

    def __init__(self, algorithm: Any, parent: Any) -> None:
        super().__init__(algorithm, parent=parent)
        project: Any = QgsProject.instance()
        self._project = project
        self._wrappers = {
            name: wrapper
            for name, wrapper in self.mainWidget().wrappers.items()
            if not algorithm.parameterDefinition(name).isDestination()
        }
        self._guessed: set[str] = set()
        likely = likely_layers(self._project)
        if "ROADS" in self._wrappers:
            self._list_of("ROADS").setAllowEmptyLayer(True)
            self._list_of("ROADS").setExceptedLayerList(bus_line_layers(self._project))
        if "EXISTING_SHAPE" in self._wrappers:
            self._wrappers["EXISTING"].widgetValueHasChanged.connect(self._follow_line)
            self._list_of("EXISTING_SHAPE").activated.connect(self._leave_shape)
        for name, layer in likely.items():
            if self._should_guess(name):
                self._list_of(name).setLayer(layer)
                self._guessed.add(name)
        if "EXISTING_SHAPE" in self._wrappers:
            self._follow_line()
        if algorithm.name() in _OF_A_FEED:
            self._start_feed([layer for layer in likely.values() if layer is not None])

    def setParameters(self, parameters: dict[str, Any]) -> None:
        """Sets the parameters of a run from the history or a script, and drops any guesses."""
        if parameters:
            for name in self._guessed - parameters.keys():
                self._set(name, None)
            self._guessed.clear()
        super().setParameters(parameters)
        if parameters and "EXISTING_SHAPE" in self._guessed:  # it followed the line just given
            self._set("EXISTING_SHAPE", parameters.get("EXISTING_SHAPE"))
            self._guessed.clear()

    def _should_guess(self, name: str) -> bool:
        """Tells whether a parameter is to start with a likely layer.

        None does out of sight, nor an optional one where roads are optional: a layer there changes
        the method.
        """
        definition, roads = map(self.algorithm().parameterDefinition, (name, "ROADS"))
        if name not in self._wrappers or definition.flags() & ADVANCED:
            return False
        return any(each is not None and not each.flags() & OPTIONAL for each in (definition, roads))

    def _list_of(self, name: str) -> Any:
        box = self._wrappers[name].wrappedWidget().findChild(QComboBox)
        is_list = box is not None and box.inherits("QgsMapLayerComboBox")
        return sip.cast(box, QgsMapLayerComboBox) if is_list else None  # PyQt sees only its base

    def _set(self, name: str, value: Any) -> None:
        if value is None and (layers := self._list_of(name)) is not None:
            layers.setLayer(None)
        else:
            self._wrappers[name].setParameterValue(value, self.mainWidget().processing_context)

    def _follow_line(self, *_: Any) -> None:
        """Sets the shape to that of the chosen line from a feed, unless the user has set one."""
        name = "EXISTING_SHAPE"
        if name in self._guessed or not self._wrappers[name].parameterValue():
            stops = self._list_of("EXISTING").currentLayer()
            self._set(name, None if stops is None else shape_of(stops, self._project))
            self._guessed.add(name)

    def _leave_shape(self, *_: Any) -> None:
        self._guessed.discard("EXISTING_SHAPE")

    def _start_feed(self, beside: list[Any]) -> None:
        if "ROUTE" in self._wrappers:
            self.lines = LinePicker(self._wrappers["ROUTE"].wrappedWidget())
            self._wrappers["INPUT"].widgetValueHasChanged.connect(self._list_lines)
        self.algorithmFinished.connect(self._remember_feed)
        if feed := likely_feed(self._project, beside):
            self._set("INPUT", feed)
            self._guessed.add("INPUT")

    def _feed(self) -> str:
        return self._wrappers["INPUT"].parameterValue() or ""

    def _list_lines(self, *_: Any) -> None:
        self.lines.list_lines_of(self._feed())

    def _remember_feed(self, successful: bool, *_: Any) -> None:
        if successful:
            remember_feed(self._project, self._feed())
