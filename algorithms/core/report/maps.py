"""A map of routes that shows one at a time, so that those which share a street stay apart."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..palette import CHANGE_COLOURS, EXISTING_COLOUR
from ..text import tr
from .frame import Frame
from .map_text import stop_numbers, street_names, terminal_names
from .markup import Markup, join, legend, note, swatch, tag
from .model import NetworkView, PlanView, RouteView
from .paths import dots_path

OPTION_COLOUR = "#7b1fa2"  # neither that of the losses nor that of the gains
_RETURN_COLOUR, _NEW_COLOUR = "#00796b", "#ffd54f"
_ROUTE_VERTICES, _AREA_VERTICES = 60_000, 1_500


class Focus(NamedTuple):
    """A focus is what the map shows and says while a reader points at one route."""

    key: str  # the ``data-route`` of everything that stands for the route
    route: RouteView
    colour: str
    name: str
    summary: str
    today: RouteView | None = None  # drawn with it
    detailed: bool = False  # with its stops' numbers, its return, and who loses and gains


class RouteMap:
    """A route map draws some routes in one frame, and shows one of them at a time."""

    def __init__(self, focuses: Sequence[Focus], view: PlanView | NetworkView) -> None:
        self._focuses, self._view = focuses, view
        self._detailed = [focus for focus in focuses if focus.detailed]
        routes = {id(r): r for focus in focuses for r in (focus.route, focus.today) if r}
        shapes = [xy for route in routes.values() for xy in (route.line, route.stop_xy)]
        for route in (focus.route for focus in self._detailed):
            shapes += [*route.lost, *route.gained, *([route.back.line] if route.back else [])]
        self._frame = frame = Frame(np.concatenate(shapes), view.roads)
        lines = frame.paths([route.line for route in routes.values()], _ROUTE_VERTICES)
        self._lines = dict(zip(routes, lines))

    def line(self, route: RouteView | None) -> str:
        return self._lines[id(route)] if route else ""

    def figure(
        self, *beneath: object, first: Focus, description: str, key: list[tuple[object, str]]
    ) -> Markup:
        """Returns the map and its caption, with ``first`` in focus so that it needs no script."""
        frame, view = self._frame, self._view
        world = tag(
            "g",
            (self._shown_with(focus, first, self._areas(focus.route)) for focus in self._detailed),
            tag("path", class_="roads", d=frame.roads),
            beneath,
            (self._shown_with(focus, first, self._back(focus.route)) for focus in self._detailed),
            self._in_focus(first),
            street_names(frame, view.roads, view.road_names, first.route),
            (self._shown_with(focus, first, self._stop_marks(focus)) for focus in self._detailed),
            class_="world",
        )
        drawing = tag(
            "svg",
            tag("defs", (self._feature(focus, first) for focus in self._focuses)),
            world,
            frame.scale_bar(),
            frame.north_arrow(),
            frame.credit(view.credit),
            viewBox=frame.view_box,
            role="img",
            aria_label=description,
        )
        return tag(
            "figure",
            tag("div", drawing, _zoom_buttons(), class_="window"),
            self._caption(first, key),
            class_="map",
            style=f"--chosen:{first.colour};--today:{EXISTING_COLOUR};--back:{_RETURN_COLOUR};"
            f"--lost:{CHANGE_COLOURS['lost']};--gained:{CHANGE_COLOURS['new']};--new:{_NEW_COLOUR}",
            data_first=first.key,
        )

    def miniature(self, focus: Focus) -> Markup:
        """Returns a small map of one route beside today's, to compare at a glance and on paper."""
        return tag(
            "svg",
            tag("path", d=self.line(focus.route), stroke=focus.colour, class_="listed"),
            tag("path", d=self.line(focus.today), stroke=EXISTING_COLOUR, class_="beside-it"),
            viewBox=self._frame.view_box,
            aria_hidden="true",
        )

    def _feature(self, focus: Focus, first: Focus) -> Markup:
        """Returns a route's line, carrying all that the script needs to bring it into focus."""
        differs = any(each.today is not first.today for each in self._focuses)
        return tag(
            "path",
            id=focus.key,
            d=self.line(focus.route),
            data_route=focus.key,
            data_colour=focus.colour,
            data_name=focus.name,
            data_summary=focus.summary,
            data_today=self.line(focus.today) if differs else None,
            **{f"data_{part}": path for part, path in self._stops(focus.route).items()},
        )

    def _in_focus(self, first: Focus) -> Markup:
        return join(
            tag("path", class_="casing", data_show="line", d=self.line(first.route)),
            tag("path", class_="chosen", data_show="line", d=self.line(first.route)),
            tag("path", class_="today", data_show="today", d=self.line(first.today)),
            (
                tag("path", class_=f"{part} {layer}", data_show=part, d=path)
                for part, path in self._stops(first.route).items()
                for layer in ("rim", "core")
            ),
        )

    def _shown_with(self, focus: Focus, first: Focus, parts: Markup) -> Markup | None:
        hidden = None if focus.key == first.key else "off"
        return tag("g", parts, data_with=focus.key, class_=hidden) if parts else None

    def _areas(self, route: RouteView) -> Markup:
        return join(
            tag("path", d="".join(self._frame.paths(rings, _AREA_VERTICES)), class_=name)
            for name, rings in (("lost", route.lost), ("gained", route.gained))
            if rings
        )

    def _back(self, route: RouteView) -> Markup:
        if route.back is None:
            return join()
        line = self._frame.paths([route.back.line], _ROUTE_VERTICES)[0]
        stops = dots_path(self._frame.place(route.back.stop_xy))
        return join(tag("path", d=line, class_="back"), tag("path", d=stops, class_="back-stops"))

    def _stop_marks(self, focus: Focus) -> Markup:
        frame, route = self._frame, focus.route
        gone = frame.place(route.removed_xy).tolist()
        return join(
            (tag("text", "×", x=round(at.real), y=round(at.imag), class_="gone") for at in gone),
            terminal_names(frame, route),
            stop_numbers(frame, route, marks_new=focus.today is not None),
        )

    def _stops(self, route: RouteView) -> dict[str, str]:
        stops = self._frame.place(route.stop_xy)
        terminals = np.concatenate([stops[:1], stops[-1:]])
        return {"stops": dots_path(stops[1:-1]), "terminals": dots_path(terminals)}

    def _caption(self, first: Focus, key: list[tuple[object, str]]) -> Markup:
        card = tag(
            "div",
            tag("strong", first.name, data_say="name"),
            tag("span", first.summary, data_say="summary"),
            class_="card",
            aria_live="polite",
        )
        routes = [focus.route for focus in self._detailed]
        has_new = any(focus.today and any(focus.route.stop_is_new) for focus in self._detailed)
        entries = [
            (any(r.back for r in routes), swatch("line", _RETURN_COLOUR), tr("Return")),
            (True, swatch("stop"), tr("Stop")),
            (has_new, swatch("stop new"), tr("Stop new to the line")),
            (any(len(r.removed_xy) for r in routes), tag("b", "×"), tr("Stop removed")),
            (any(r.lost for r in routes), swatch("lost"), tr("Loses its stop")),
            (any(r.gained for r in routes), swatch("gained"), tr("Gains a stop")),
        ]
        left_out = self._frame.roads_left_out
        thinned = tr("The shortest pieces of road ({count}) are not drawn.")
        return tag(
            "figcaption",
            legend(key + [(symbol, text) for drawn, symbol, text in entries if drawn]),
            card,
            note(thinned.format(count=f"{left_out:,}")) if left_out else None,
        )


def _zoom_buttons() -> Markup:
    buttons = (
        ("in", "+", tr("Zoom in")),
        ("out", "−", tr("Zoom out")),
        ("all", "□", tr("Show all")),
    )
    return tag(
        "div",
        (
            tag("button", sign, type="button", data_zoom=way, title=name, aria_label=name)
            for way, sign, name in buttons
        ),
        class_="zoom",
    )
