"""Connects the map tools to an open network."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...core.scenarios.sketching import Sketcher
from ...core.text import tr
from ..maptools import ClickTool, DrawTool, EditTool, ToolBelt
from .desk import Desk
from .dock import NetworkDock
from .mapview import NetworkView
from .workspace import Workspace


class NetworkPointer(ToolBelt):
    """A network's pointer holds its map tools, and makes their clicks into changes."""

    def __init__(self, dock: NetworkDock, workspace: Workspace, view: NetworkView) -> None:
        self._space, self._view, self._screen, canvas = workspace, view, view.screen, view.canvas
        tools: dict[str, Any] = {
            name: ClickTool(canvas) for name in ("pick", "cut", "extend", "reach")
        }
        tools |= {
            "edit": EditTool(canvas, self._stop_at, lambda _: False),
            "draw": DrawTool(canvas),
        }
        for signal, slot in (
            (tools["pick"].clicked, self._pick),
            (tools["cut"].clicked, lambda pixel: self._at(pixel, Sketcher.cut)),
            (tools["extend"].clicked, lambda pixel: self._at(pixel, Sketcher.extension)),
            (tools["reach"].clicked, self._look),
            (tools["edit"].edited, self._edit),
            (tools["edit"].undone, workspace.undo),
            (tools["edit"].redone, workspace.redo),
            (tools["draw"].clicked, self._draw),
            (tools["draw"].ended, self._end_drawing),
            (tools["draw"].dropped, self.show_ground),
        ):
            signal.connect(slot)
        super().__init__(dock, canvas, tools, _hints())

    def toggle(self, name: str) -> None:
        super().toggle(name)
        if self.active != "reach" and self._space.work.origin:
            self._space.look_from([])

    def show_ground(self, *_: Any) -> None:
        self._view.shows_stops = self.active in ("edit", "extend", "draw")
        self._show_sketch([])

    def _show_sketch(self, points: list[np.ndarray]) -> None:
        self._view.sketch = points
        self._view.refresh_picked()

    def _pick(self, pixel: np.ndarray) -> None:
        """Picks a line under a pixel. Lines share streets, so each click takes the next."""
        shapes = [(x.line.line_id, shape) for x in self._view.lines for shape in x.shapes]
        rows = self._screen.passing([shape for _, shape in shapes], pixel)
        here, now = list(dict.fromkeys(shapes[row][0] for row in rows)), self._space.line_id
        place = (here.index(now) + 1) % len(here) if now in here else 0
        self._space.pick(here[place] if here else "")
        text = tr("{place} of the {count} lines that pass here. Click again for the next.")
        self.say(text.format(place=place + 1, count=len(here)) if len(here) > 1 else "")

    def _at(self, pixel: np.ndarray, sketch: Any) -> None:
        key = self._space.line_id
        if (at := self._screen.spot(pixel)) is not None:
            self._space.add(lambda x: sketch(x.sketcher, x.network, x.running_line(key), at))

    def _look(self, pixel: np.ndarray) -> None:
        if (at := self._screen.spot(pixel)) is not None:
            self._space.look_from(at.tolist())

    def _stop_at(self, pixel: np.ndarray) -> int | None:
        return self._screen.nearest(self._view.picked_stops(), pixel)

    def _edit(self, stop: int | None, pixel: np.ndarray | None, final: bool) -> None:
        stops, key = self._view.picked_stops(), self._space.line_id
        new = None if pixel is None else self._screen.spot(pixel)
        if (stop is not None and stop >= len(stops)) or (pixel is not None and new is None):
            return
        old = None if stop is None else stops[stop]
        self._show_sketch([] if final else [each for each in (old, new) if each is not None])
        if final:
            self._space.add(
                lambda x: x.sketcher.stop_edit(x.network, x.running_line(key), old, new)
            )

    def _draw(self, pixel: np.ndarray) -> None:
        if (at := self._screen.spot(pixel)) is not None:
            self._show_sketch([*self._view.sketch, at])

    def _end_drawing(self) -> None:
        points = np.array(self._view.sketch)

        def drawing(desk: Desk) -> Any:
            taken = {row["line"] for each in desk.scenario.changes for row in each.rows}
            return desk.sketcher.drawing(desk.network, points, taken)

        self._show_sketch([])
        if len(points):
            self._space.add(drawing)


def _hints() -> dict[str, str]:
    return {
        "pick": tr("Click a line on the map."),
        "edit": tr(
            "Drag a stop to move it. Click to add one. Right-click one to drop it. Both "
            "directions follow."
        ),
        "cut": tr("Click the stop at which the picked line should end. Its shorter part goes."),
        "extend": tr("Click where the picked line should go on to."),
        "draw": tr("Click along the new line's way, and right-click to end it."),
        "reach": tr("Click anywhere, to see how far one can get from there."),
    }
