"""The front, drawn on a map and as three pairwise plots."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable, NamedTuple

import numpy as np

from ..palette import EXISTING_COLOUR, LENGTH_RAMP
from ..text import tr
from .chart import Chart
from .maps import Focus, RouteMap
from .markup import Markup, join, legend, note, section, swatch, tag
from .model import PlanView, RouteView
from .quantities import kilometres, whole
from .wording import full_name, route_colour, summary

MOST_DRAWN = 400
TODAY_KEY = "today"
_PLOT_SIZE = (340, 260)


class _Measure(NamedTuple):
    title: str
    of: Callable[[RouteView], float]
    more_is_better: bool


class Front:
    """The routes that are drawn: the shortlist, and others spread evenly by length."""

    def __init__(self, view: PlanView, shortlist: Sequence[RouteView]) -> None:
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

    def map(self) -> Markup:
        view, today = self._view, self._view.existing
        canvas = RouteMap([*self._drawn, today] if today else self._drawn, view.roads)
        layers = [
            tag("g", self._features(canvas, self._others, self._length_colour), class_="others"),
            tag("g", self._features(canvas, self._shortlist[::-1], route_colour), class_="listed"),
        ]
        if today:
            said = summary(today, view.counted_once)
            focus = Focus(TODAY_KEY, today, EXISTING_COLOUR, tr("Today’s line"), said)
            layers.append(canvas.feature(focus))
        lead = self._shortlist[0]
        return canvas.figure(
            layers,
            first=self._focus(lead)._replace(today=today),
            description=tr("Map of the routes. The tables give their figures and stops."),
            key=self._key("line", "dashes"),
            labels=canvas.terminal_names(lead),
        )

    def plots(self) -> Markup:
        people = _Measure(tr("People"), lambda route: route.pop, True)
        places = _Measure(tr("Places"), lambda route: route.poi, True)
        length = _Measure(tr("Length (km)"), lambda route: route.dist / 1000, False)
        plots = [
            self._plot(*pair) for pair in ((length, people), (length, places), (places, people))
        ]
        key, shading, capped = self._key("dot", "diamond"), None, None
        if self._view.existing:
            key.append((swatch("area"), tr("Better than today on both")))
            shading = tr("A route that beats today’s line is in the shaded corner of all three.")
        if len(self._drawn) < len(self._view.routes):
            capped = tr(
                "The map and plots show {drawn} of the {count} routes: the shortlist, and others "
                "spread evenly by length. The routes layer holds them all."
            ).format(drawn=whole(len(self._drawn)), count=whole(len(self._view.routes)))
        hint = tr(
            "Point at a dot to see its route on the map, and click to keep it there. "
            "The arrow keys step through a plot."
        )
        return section(
            tr("The trade-offs"),
            note(tr("Each dot is a route."), shading, capped),
            tag("p", hint, class_="note hint"),
            tag("div", plots, legend(key), class_="plots"),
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
            aria_label=tr("Scatter plot of the routes: {up} against {across}").format(
                up=up.title, across=across.title
            ),
        )

    def _features(
        self, canvas: RouteMap, routes: Sequence[RouteView], colour: Callable[[RouteView], str]
    ) -> Markup:
        return join(canvas.feature(self._focus(route), stroke=colour(route)) for route in routes)

    def _focus(self, route: RouteView) -> Focus:
        said = summary(route, self._view.counted_once)
        return Focus(route_key(route), route, route_colour(route), full_name(route), said)

    def _length_colour(self, route: RouteView) -> str:
        shortest, longest = self._lengths
        share = (route.dist - shortest) / (longest - shortest or 1)
        return LENGTH_RAMP[min(int(share * len(LENGTH_RAMP)), len(LENGTH_RAMP) - 1)]

    def _key(self, route_shape: str, today_shape: str) -> list[tuple[object, str]]:
        key: list[tuple[object, str]] = [
            (swatch(route_shape, route_colour(route)), full_name(route))
            for route in self._shortlist
        ]
        if self._view.existing:
            key.append((swatch(today_shape, EXISTING_COLOUR), tr("Today’s line")))
        if self._others:
            shortest, longest = map(kilometres, self._lengths)
            text = tr("Other routes, {shortest} to {longest}")
            ramp = tag("span", (swatch("step", colour) for colour in LENGTH_RAMP), class_="ramp")
            key.append((ramp, text.format(shortest=shortest, longest=longest)))
        return key


def route_key(route: RouteView) -> str:
    return f"r{route.index}"
