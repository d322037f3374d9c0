"""Connects the map tools to an open result."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..core.text import tr
from .bench import StopEdit
from .dock import Dock
from .explorer import Explorer
from .maptools import ClickTool, EditTool, ToolBelt
from .mapview import MapView


class Pointer(ToolBelt):
    """A pointer holds the map tools of an open result, and acts on their clicks and drags."""

    def __init__(self, dock: Dock, explorer: Explorer, view: MapView) -> None:
        self.explorer, self.view = explorer, view
        tools: dict[str, Any] = {"edit": EditTool(view.canvas, self._stop_at, self._is_on_line)}
        tools["edit"].edited.connect(self._edit)
        tools["edit"].undone.connect(explorer.undo)
        tools["edit"].redone.connect(explorer.redo)
        for name, slot in (("pick", self._pick), ("pin", self._pin), ("close", self._close)):
            tools[name] = ClickTool(view.canvas)
            tools[name].clicked.connect(slot)
        super().__init__(dock, view.canvas, tools, _hints())

    def show_ground(self, *_: Any) -> None:
        """Draws the streets where the map lacks them, and whatever the tool in hand can pick."""
        ground, result, active = self.explorer.ground, self.explorer.result, self.active
        roads = result.record.parameters.get("ROADS", {}).get("layer", "")
        needs_streets = active == "close" or result.project.mapLayer(roads) is None
        self.view.known = ground.known if ground and active in ("edit", "pin") else None
        self.view.set_ground(
            ground.streets if ground and needs_streets else None,
            self.dock.plot.passing if active == "pick" else [],
        )

    def _stop_at(self, pixel: np.ndarray) -> int | None:
        option = self.explorer.option
        if option is None or self.explorer.is_settling:
            return None
        return self.view.screen.nearest(option.stops.xy, pixel)

    def _is_on_line(self, pixel: np.ndarray) -> bool:
        option = None if self.explorer.is_settling else self.explorer.option
        return bool(option and self.view.screen.passing([option.line], pixel))

    def _edit(self, stop: int | None, pixel: np.ndarray | None, final: bool) -> None:
        xy, option = None if pixel is None else self.view.screen.spot(pixel), self.explorer.option
        # The option may have been changed from the keyboard while the stop was in hand.
        if option and (stop or 0) < len(option.stops) and (pixel is None or xy is not None):
            self.explorer.edit(StopEdit(stop, xy), final=final)

    def _pick(self, pixel: np.ndarray) -> None:
        """Picks an option under a pixel.

        Options share streets, so each click on a street takes the next of those that use it.
        """
        options = self.dock.plot.passing
        here = [options[row] for row in self.view.screen.passing([x.line for x in options], pixel)]
        if not here:
            return
        here.sort(key=lambda option: option.precedence)
        chosen = self.explorer.option
        index = (here.index(chosen) + 1) % len(here) if chosen in here else 0
        self.explorer.pick(here[index])
        text = tr("{place} of the {count} options that pass here. Click again for the next.")
        self.say(text.format(place=index + 1, count=len(here)) if len(here) > 1 else "")

    def _pin(self, pixel: np.ndarray) -> None:
        explorer, pins = self.explorer, self.explorer.result.record.pins
        pinned = self.view.screen.nearest(
            np.array([pin["xy"][0] for pin in pins]).reshape(-1, 2), pixel
        )
        if pinned is not None:
            explorer.unmark(pinned)
            return
        for stops in filter(None, (explorer.option and explorer.option.stops, self.view.known)):
            if (row := self.view.screen.nearest(stops.xy, pixel)) is not None:
                explorer.pin(stops.label(row), stops.xy[row])
                return
        if (xy := self.view.screen.spot(pixel)) is not None:
            explorer.pin(tr("Point {number}").format(number=len(pins) + 1), xy)

    def _close(self, pixel: np.ndarray) -> None:
        record = self.explorer.result.record
        if closed := self.view.screen.passing([np.array(x["xy"]) for x in record.closures], pixel):
            self.explorer.unmark(len(record.pins) + closed[0])
        elif (xy := self.view.screen.spot(pixel)) is not None:
            on = self.explorer.option if self._is_on_line(pixel) else None
            self.explorer.close_street(xy, on)


def _hints() -> dict[str, str]:
    return {
        "pick": tr("Click a line on the map to see its option."),
        "edit": tr("Drag a stop to move it. Click to add one. Right-click one to drop it."),
        "pin": tr("Click a stop or a place that every option must serve. Click again to free it."),
        "close": tr("Click a street that no option may use. Click again to open it."),
    }
