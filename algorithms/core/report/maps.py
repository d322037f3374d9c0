"""A map in SVG: its frame, roads, scale bar, and the routes that a reader can point at."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..palette import EXISTING_COLOUR
from ..text import tr
from .markup import Markup, join, legend, note, swatch, tag
from .model import RouteView
from .paths import dots_path, line_paths
from .quantities import metres, round_step

_WIDTH = 1600
_MARGIN = 110
_SHAPES = (0.6, 1.0)  # least and greatest height over width
_LETTER_WIDTH, _LABEL_RISE = 23, 56
_LEAST_SPAN = 200.0  # metres
_ROUTE_VERTICES = 60_000
_ROAD_VERTICES = 50_000
_MOST_ROADS = 25_000


class Focus(NamedTuple):
    """What the map shows and says while a reader points at one route."""

    key: str  # the ``data-route`` of everything that stands for the route
    route: RouteView
    colour: str
    name: str
    summary: str
    today: RouteView | None = None  # drawn with it, in place of the map's first


class RouteMap:
    """Frames some routes, and draws on that frame."""

    def __init__(self, routes: Sequence[RouteView], roads: Sequence[np.ndarray]) -> None:
        x, y = np.concatenate([xy for route in routes for xy in (route.line, route.stop_xy)]).T
        across, up = max(np.ptp(x), _LEAST_SPAN), max(np.ptp(y), _LEAST_SPAN)
        self._height = round(_WIDTH * float(np.clip(up / across, *_SHAPES)))
        self._view_box = f"0 0 {_WIDTH} {self._height}"
        self._scale = min((_WIDTH - 2 * _MARGIN) / across, (self._height - 2 * _MARGIN) / up)
        self._centre = complex(x.min() + x.max(), -y.min() - y.max()) / 2
        self._roads, self._roads_left_out = self._road_path(roads)

        points, sizes = self._flatten([route.line for route in routes])
        self._lines = dict(zip(map(id, routes), line_paths(points, sizes, _ROUTE_VERTICES)))

    def line(self, route: RouteView | None) -> str:
        return self._lines[id(route)] if route else ""

    def feature(self, focus: Focus, **attributes: object) -> Markup:
        """A route's line, carrying all that the script needs to bring it into focus."""
        return tag(
            "path",
            id=focus.key,
            d=self.line(focus.route),
            data_route=focus.key,
            data_colour=focus.colour,
            data_name=focus.name,
            data_summary=focus.summary,
            data_today=self.line(focus.today) or None,
            **{f"data_{part}": path for part, path in self._stops(focus.route).items()},
            **attributes,
        )

    def terminal_names(self, route: RouteView) -> Markup:
        stops, line = self._place(route.stop_xy), self._place(route.line)
        named = list(zip(stops, route.stop_names))
        return join(self._label(name, at, line) for at, name in named[:1] + named[-1:])

    def figure(
        self,
        *layers: object,
        first: Focus,
        description: str,
        key: list[tuple[object, str]],
        labels: Markup | None = None,
    ) -> Markup:
        """The layers, with ``first`` in focus above them, so that the map needs no script."""
        focus = join(
            tag("path", class_="casing", data_show="line", d=self.line(first.route)),
            tag("path", class_="chosen", data_show="line", d=self.line(first.route)),
            tag("path", class_="today", data_show="today", d=self.line(first.today)),
            (
                tag("path", class_=f"{part} {layer}", data_show=part, d=path)
                for part, path in self._stops(first.route).items()
                for layer in ("rim", "core")
            ),
        )
        drawing = tag(
            "svg",
            tag("path", class_="roads", d=self._roads),
            layers,
            focus,
            labels,
            self._scale_bar(),
            self._north_arrow(),
            viewBox=self._view_box,
            role="img",
            aria_label=description,
        )
        card = tag(
            "div",
            tag("strong", first.name, data_say="name"),
            tag("span", first.summary, data_say="summary"),
            class_="card",
            aria_live="polite",
        )
        stops = [(swatch("stop"), tr("Stop")), (swatch("terminal"), tr("Terminal"))]
        thinned = tr("The shortest pieces of road ({count}) are not drawn.")
        caption = tag(
            "figcaption",
            card,
            legend(key + stops),
            note(thinned.format(count=f"{self._roads_left_out:,}"))
            if self._roads_left_out
            else None,
        )
        style = f"--chosen:{first.colour};--today:{EXISTING_COLOUR}"
        return tag("figure", drawing, caption, class_="map", style=style, data_first=first.key)

    def _label(self, text: str, at: complex, line: np.ndarray) -> Markup:
        """Above or below a point, inside the frame, where it hides the least of ``line``."""
        reach = min(_LETTER_WIDTH * (len(text) + 1), _WIDTH) / 2
        spots = [
            complex(np.clip(at.real + side * reach, reach, _WIDTH - reach), at.imag + rise)
            for side in (0, -1, 1)
            for rise in (-_LABEL_RISE, _LABEL_RISE)
        ]

        def hidden(spot: complex) -> int:
            offsets = line - spot
            return int(np.sum((abs(offsets.real) < reach) & (abs(offsets.imag) < _LABEL_RISE / 2)))

        spot = min(spots, key=hidden)
        return tag("text", text, x=round(spot.real), y=round(spot.imag), class_="name")

    def _stops(self, route: RouteView) -> dict[str, str]:
        stops = self._place(route.stop_xy)
        terminals = np.concatenate([stops[:1], stops[-1:]])
        return {"stops": dots_path(stops[1:-1]), "terminals": dots_path(terminals)}

    def _place(self, xy: np.ndarray) -> np.ndarray:
        middle = complex(_WIDTH, self._height) / 2
        return (xy[:, 0] - 1j * xy[:, 1] - self._centre) * self._scale + middle

    def _flatten(self, lines: Sequence[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
        return self._place(np.concatenate(lines)), np.array([len(line) for line in lines])

    def _road_path(self, roads: Sequence[np.ndarray]) -> tuple[str, int]:
        """The roads in view as one path, and how many of them there was no room for."""
        roads = [road for road in roads if len(road) > 1]
        if not roads:
            return "", 0
        points, sizes = self._flatten(roads)
        starts = np.cumsum(sizes) - sizes
        in_view, extent = np.ones(len(roads), dtype=bool), np.zeros(len(roads))
        for values, limit in ((points.real, _WIDTH), (points.imag, self._height)):
            low, high = np.minimum.reduceat(values, starts), np.maximum.reduceat(values, starts)
            in_view &= (high >= 0) & (low <= limit)
            extent += high - low
        longest_first = np.flatnonzero(in_view)[np.argsort(-extent[in_view], kind="stable")]
        left_out = longest_first[_MOST_ROADS:]
        in_view[left_out] = False
        paths = line_paths(points[np.repeat(in_view, sizes)], sizes[in_view], _ROAD_VERTICES)
        return "".join(paths), len(left_out)

    def _scale_bar(self) -> Markup:
        length = round_step(_WIDTH / 4 / self._scale)
        label = (
            metres(length)
            if length < 1000
            else tr("{length} km").format(length=f"{length / 1000:g}")
        )
        # Routes often end in a corner, so the bar keeps to the very edge.
        width, y = round(length * self._scale), self._height - 22
        return tag(
            "g",
            tag("path", d=f"M24 {y - 16}v16h{width}v-16"),
            tag("text", label, x=width + 38, y=y + 2),
            class_="scale",
        )

    def _north_arrow(self) -> Markup:
        return tag(
            "g",
            tag("path", d=f"M{_WIDTH - 36} 58l13 40l-13-10l-13 10z"),
            tag("text", tr("N"), x=_WIDTH - 36, y=48, text_anchor="middle"),
            class_="north",
        )
