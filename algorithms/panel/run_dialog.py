"""Processing's own dialog, started with the project's likely layers and the feed's lines.

The modeler and the batch dialog do not come this way, and keep their plain widgets.
"""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingContext, QgsProject
from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QComboBox

from ..core.text import tr
from ..inputs.compat import ADVANCED, OPTIONAL
from .likely_feed import likely_feed, remember_feed, remember_line, remembered_line
from .likely_layers import bus_line_layers, likely_layers, shape_of
from .line_picker import LinePicker
from .private import dialog_class, or_without, wrapper_of

_OF_JOURNEYS = (
    *("designnetwork", "opennetwork", "comparenetworks"),
    *("measureaccess", "traveltimes", "isochrones"),
)
_OF_A_FEED = (*_OF_JOURNEYS, "improveline", "importgtfs", "reviewnetwork")
_Dialog: Any = dialog_class()


class RunDialog(_Dialog):
    """A run dialog is Processing's own, started with the project's likely layers and feed."""

    def __init__(self, algorithm: Any, parent: Any) -> None:
        super().__init__(algorithm, parent=parent)
        project: Any = QgsProject.instance()
        self._project = project
        self._context = QgsProcessingContext()
        self._context.setProject(project)
        self._inputs = {
            each.name() for each in algorithm.parameterDefinitions() if not each.isDestination()
        }
        self._guessed: set[str] = set()
        likely = likely_layers(self._project)
        with or_without(tr("The dialog starts with no likely layers.")):
            self._start_layers(likely)
        if algorithm.name() in _OF_A_FEED:
            self._start_feed([layer for layer in likely.values() if layer is not None])

    def _start_layers(self, likely: dict[str, Any]) -> None:
        if "ROADS" in self._inputs:
            self._list_of("ROADS").setAllowEmptyLayer(True)
            self._list_of("ROADS").setExceptedLayerList(bus_line_layers(self._project))
        if "EXISTING_SHAPE" in self._inputs:
            wrapper_of(self, "EXISTING").widgetValueHasChanged.connect(self._follow_line)
            self._list_of("EXISTING_SHAPE").activated.connect(self._leave_shape)
        for name, layer in likely.items():
            if self._should_guess(name):
                self._list_of(name).setLayer(layer)
                self._guessed.add(name)
        if "EXISTING_SHAPE" in self._inputs:
            self._follow_line()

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
        the method. For journeys it only makes the walks true.
        """
        definition, roads = map(self.algorithm().parameterDefinition, (name, "ROADS"))
        if name not in self._inputs or definition.flags() & ADVANCED:
            return False
        needed = (each is not None and not each.flags() & OPTIONAL for each in (definition, roads))
        return self.algorithm().name() in _OF_JOURNEYS or any(needed)

    def _list_of(self, name: str) -> Any:
        box = wrapper_of(self, name).wrappedWidget().findChild(QComboBox)
        is_list = box is not None and box.inherits("QgsMapLayerComboBox")
        return sip.cast(box, QgsMapLayerComboBox) if is_list else None  # PyQt sees only its base

    def _set(self, name: str, value: Any) -> None:
        if value is None and name != "ROUTE" and (layers := self._list_of(name)) is not None:
            layers.setLayer(None)
        else:
            wrapper_of(self, name).setParameterValue(value, self._context)

    def _follow_line(self, *_: Any) -> None:
        """Sets the shape to that of the chosen line from a feed, unless the user has set one."""
        name = "EXISTING_SHAPE"
        if name in self._guessed or not wrapper_of(self, name).parameterValue():
            stops = self._list_of("EXISTING").currentLayer()
            self._set(name, None if stops is None else shape_of(stops, self._project))
            self._guessed.add(name)

    def _leave_shape(self, *_: Any) -> None:
        self._guessed.discard("EXISTING_SHAPE")

    def _start_feed(self, beside: list[Any]) -> None:
        if "ROUTE" in self._inputs:
            with or_without(tr("The dialog has no list of lines, so a line must be typed.")):
                changed = wrapper_of(self, "INPUT").widgetValueHasChanged
                self.lines = LinePicker(wrapper_of(self, "ROUTE").wrappedWidget())
                changed.connect(self._list_lines)
        with or_without(tr("The dialog starts with no likely feed.")):
            if feed := likely_feed(self._project, beside):
                self._set("INPUT", feed)
                self._guessed.add("INPUT")
                if "ROUTE" in self._inputs and (line := remembered_line(self._project, feed)):
                    self._set("ROUTE", line)
                    self._guessed.add("ROUTE")
            self._feed()  # so that it fails here, and not when a run ends
            self.algorithmFinished.connect(self._remember_feed)

    def _feed(self) -> str:
        return wrapper_of(self, "INPUT").parameterValue() or ""

    def _list_lines(self, *_: Any) -> None:
        self.lines.list_lines_of(self._feed())

    def _remember_feed(self, successful: bool, *_: Any) -> None:
        if successful:
            if "ROUTE" in self._inputs:
                remember_line(self._project, wrapper_of(self, "ROUTE").parameterValue() or "")
            elif not remembered_line(self._project, self._feed()):
                remember_line(self._project, "")  # it was a line of another feed
            remember_feed(self._project, self._feed())
