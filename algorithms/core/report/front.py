"""The front, drawn on a map and as three pairwise plots."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable, NamedTuple

import numpy as np

from ..palette import EXISTING_COLOUR, LENGTH_RAMP
from ..text import tr
from .chart import Chart
from .maps import OPTION_COLOUR, Focus, RouteMap
from .markup import Markup, join, legend, note, section, swatch, tag
from .model import PlanView, RouteView
from .quantities import kilometres, whole
from .wording import figure, full_name, route_colour, summary

MOST_DRAWN = 400
TODAY_KEY = "today"
_TODAY_COLOUR = "#8b959e"  # under its own dashes, when it is in focus
_PLOT_SIZE = (340, 230)


class _Measure(NamedTuple):
    title: str
    of: Callable[[RouteView], float]
    more_is_better: bool


class Front:
    """A front draws the routes of the shortlist, and others that are spread evenly by length."""

    def __init__(
        self, view: PlanView, shortlist: Sequence[RouteView], lead: RouteView | None
    ) -> None:
        """Chooses the routes to draw. Without a ``lead``, the map opens on today's line."""
        self._view, self._shortlist = view, shortlist
        listed = set(map(id, shortlist))
        others = sorted((r for r in view.routes if id(r) not in listed), key=lambda r: -r.dist)
        room = max(MOST_DRAWN - len(shortlist), 0)
        if len(others) > room:
            others = [others[i] for i in np.linspace(0, len(others) - 1, room).astype(int)]
        self._others = others
        self._drawn = [*others, *reversed(shortlist)]  # the last is on top
        lengths = [route.dist for route in self._drawn]
        self._lengths = min(lengths), max(lengths)
        self._listed = [self._focus(route, detailed=True) for route in shortlist]
        self._first = self._listed[0]
        focuses = [*self._listed, *map(self._focus, others)]
        if today := view.existing:
            said = summary(today, view.counted_once)
            focus = Focus(TODAY_KEY, today, _TODAY_COLOUR, tr("Today’s line"), said, today, True)
            focuses.append(focus)
            self._listed.insert(0, focus)
            self._first = self._first if lead else focus
        self._canvas = RouteMap(focuses, view)

    def map(self) -> Markup:
        key: list[tuple[object, str]] = [(swatch("line", OPTION_COLOUR), tr("The option shown"))]
        if self._view.existing:
            key.append((swatch("dashes", EXISTING_COLOUR), tr("Today’s line")))
        description = tr("Map of the options. The tables give their figures and stops.")
        return self._canvas.figure(first=self._first, description=description, key=key)

    def miniatures(self) -> Markup | None:
        if len(self._shortlist) < 2:
            return None
        buttons = (
            tag(
                "button",
                self._canvas.miniature(focus),
                focus.name,
                type="button",
                data_route=focus.key,
                style=f"border-top-color:{_colour(focus)}",
            )
            for focus in self._listed
        )
        hint = tr("Pick one to see it on the map. Zoom in for more street names and stop numbers.")
        return join(tag("div", buttons, class_="miniatures"), tag("p", hint, class_="note hint"))

    def plots(self) -> Markup:
        people = _Measure(tr("People"), lambda route: route.pop, True)
        places = _Measure(tr("Places"), lambda route: route.poi, True)
        length = _Measure(tr("Length (km)"), lambda route: route.dist / 1000, False)
        if self._view.advice:  # which is judged by time
            length = _Measure(tr("Running time (min)"), lambda r: figure(r, "Minutes") or 0, False)
        plots = [
            self._plot(*pair) for pair in ((length, people), (length, places), (places, people))
        ]
        key, shading, capped = self._key(), None, None
        if self._view.existing:
            key.append((swatch("area"), tr("Better than today on both")))
            shading = tr("An option that beats today’s line is in the shaded corner of all three.")
            if self._view.advice:
                shading = tr(
                    "An option that beats today’s line is in the shaded corner of all three, or at "
                    "its very edge. It must also hold at other walking distances, and on the way "
                    "back."
                )
        if len(self._drawn) < len(self._view.routes):
            capped = tr(
                "The map and plots show {drawn} of the {count} options: the shortlist, and others "
                "spread evenly by length. The layer holds them all."
            ).format(drawn=whole(len(self._drawn)), count=whole(len(self._view.routes)))
        hint = tr(
            "Point at a dot to see its option on the map, and click to keep it there. "
            "The arrow keys step through a plot."
        )
        return section(
            tr("The trade-offs"),
            tag("div", plots, legend(key), class_="plots"),
            note(tr("Each dot is an option."), shading, capped),
            tag("p", hint, class_="note hint"),
            class_="front",
        )

    def _plot(self, across: _Measure, up: _Measure) -> Markup:
        today = self._view.existing
        routes = [*self._drawn, today] if today else self._drawn
        x, y = [across.of(route) for route in routes], [up.of(route) for route in routes]
        chart = Chart(x, y, _PLOT_SIZE)
        spots = list(zip(chart.x.at(x).tolist(), chart.y.at(y).tolist()))
        dots = []
        for position, (route, (cx, cy)) in enumerate(zip(self._drawn, spots)):
            listed = position >= len(self._others)
            dots.append(
                tag(
                    "circle",
                    cx=cx,
                    cy=cy,
                    r=5.5 if listed else 2.3,
                    fill=route_colour(route) if listed else self._length_colour(route),
                    class_="listed" if listed else None,
                    data_route=route_key(route),
                )
            )
        corner = marker = None
        if today:
            cx, cy = spots[-1]
            edge = chart.x.end if across.more_is_better else chart.x.start
            corner = tag("path", d=f"M{cx} {cy}H{edge}V{chart.y.end}H{cx}z", class_="corner")
            diamond = f"M{cx} {cy}m0-7l7 7l-7 7l-7-7z"
            marker = tag(
                "path", d=diamond, fill=EXISTING_COLOUR, class_="listed", data_route=TODAY_KEY
            )
        return chart.svg(
            corner,
            dots,
            marker,
            x_title=across.title,
            y_title=up.title,
            aria_label=tr("Scatter plot of the options: {up} against {across}").format(
                up=up.title, across=across.title
            ),
        )

    def _focus(self, route: RouteView, detailed: bool = False) -> Focus:
        said, today = summary(route, self._view.counted_once), self._view.existing
        return Focus(
            route_key(route), route, OPTION_COLOUR, full_name(route), said, today, detailed
        )

    def _length_colour(self, route: RouteView) -> str:
        shortest, longest = self._lengths
        share = (route.dist - shortest) / (longest - shortest or 1)
        return LENGTH_RAMP[min(int(share * len(LENGTH_RAMP)), len(LENGTH_RAMP) - 1)]

    def _key(self) -> list[tuple[object, str]]:
        key: list[tuple[object, str]] = [
            (swatch("dot", route_colour(route)), full_name(route)) for route in self._shortlist
        ]
        if self._view.existing:
            key.append((swatch("diamond", EXISTING_COLOUR), tr("Today’s line")))
        if self._others:
            shortest, longest = map(kilometres, self._lengths)
            text = tr("Other options, {shortest} to {longest}")
            ramp = tag("span", (swatch("step", colour) for colour in LENGTH_RAMP), class_="ramp")
            key.append((ramp, text.format(shortest=shortest, longest=longest)))
        return key


def _colour(focus: Focus) -> str:
    return EXISTING_COLOUR if focus.key == TODAY_KEY else route_colour(focus.route)


def route_key(route: RouteView) -> str:
    return f"r{route.index}"
