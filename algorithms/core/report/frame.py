"""The frame of a map in SVG: its scale, its roads, its scale bar and its north arrow."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..text import tr
from .markup import Markup, tag
from .paths import line_paths
from .quantities import metres, round_step

WIDTH = 6400  # units: several to a pixel, so that whole numbers are fine enough to zoom into
_MARGIN = 260
_SHAPES = (0.62, 0.85)  # least and greatest height over width; the tallest fits page 1 of A4
_LEAST_SPAN = 200.0  # metres
_ROAD_VERTICES = 70_000
_MOST_ROADS = 25_000


class Frame:
    """A frame fits a map round some (n, 2) points in metres, and draws the roads in view."""

    def __init__(self, xy: np.ndarray, roads: Sequence[np.ndarray]) -> None:
        x, y = xy.T
        across, up = max(np.ptp(x), _LEAST_SPAN), max(np.ptp(y), _LEAST_SPAN)
        self.height = round(WIDTH * float(np.clip(up / across, *_SHAPES)))
        self.scale = min((WIDTH - 2 * _MARGIN) / across, (self.height - 2 * _MARGIN) / up)
        self._centre = complex(x.min() + x.max(), -y.min() - y.max()) / 2
        self.roads, self.roads_drawn, self.roads_left_out = self._road_path(roads)

    @property
    def view_box(self) -> str:
        return f"0 0 {WIDTH} {self.height}"

    def place(self, xy: np.ndarray) -> np.ndarray:
        middle = complex(WIDTH, self.height) / 2
        return (xy[:, 0] - 1j * xy[:, 1] - self._centre) * self.scale + middle

    def place_each(self, lines: Sequence[np.ndarray]) -> list[np.ndarray]:
        if not len(lines):
            return []
        points, sizes = self._flatten(lines)
        ends = [0, *np.cumsum(sizes).tolist()]
        return [points[start:end] for start, end in zip(ends, ends[1:])]

    def paths(self, lines: Sequence[np.ndarray], most_vertices: int) -> list[str]:
        return line_paths(*self._flatten(lines), most_vertices) if len(lines) else []

    def scale_bar(self) -> Markup:
        """Returns the scale bar, which the page's script draws again for each zoom."""
        length, in_km = round_step(WIDTH / 4 / self.scale), tr("{length} km")
        label = metres(length) if length < 1000 else in_km.format(length=f"{length / 1000:g}")
        # Routes often end in a corner, so the bar keeps to the very edge.
        width, y = round(length * self.scale), self.height - 90
        return tag(
            "g",
            tag("path", d=f"M100 {y - 50}v50h{width}v-50"),
            tag("text", label, x=width + 150, y=y),
            class_="scale",
            data_metre=f"{self.scale:.6g}",
            data_m=tr("{length} m"),
            data_km=in_km,
        )

    def north_arrow(self) -> Markup:
        return tag(
            "g",
            tag("path", d=f"M{WIDTH - 150} 240l45 140l-45-35l-45 35z"),
            tag("text", tr("N"), x=WIDTH - 150, y=210, text_anchor="middle"),
            class_="north",
        )

    def credit(self, text: str) -> Markup | None:
        """Returns the credit for the roads, in a corner, if any are drawn."""
        at = {"x": WIDTH - 60, "y": self.height - 60, "text_anchor": "end"}
        return tag("text", text, **at, class_="credit") if text and self.roads else None

    def _flatten(self, lines: Sequence[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
        return self.place(np.concatenate(lines)), np.array([len(line) for line in lines])

    def _road_path(self, roads: Sequence[np.ndarray]) -> tuple[str, list[int], int]:
        """Returns the roads in view as one path, their rows, and how many there was no room for."""
        rows = np.flatnonzero([len(road) > 1 for road in roads])
        if not len(rows):
            return "", [], 0
        points, sizes = self._flatten([roads[row] for row in rows])
        starts = np.cumsum(sizes) - sizes
        in_view, extent = np.ones(len(rows), dtype=bool), np.zeros(len(rows))
        for values, limit in ((points.real, WIDTH), (points.imag, self.height)):
            low, high = np.minimum.reduceat(values, starts), np.maximum.reduceat(values, starts)
            in_view &= (high >= 0) & (low <= limit)
            extent += high - low
        longest_first = np.flatnonzero(in_view)[np.argsort(-extent[in_view], kind="stable")]
        left_out = longest_first[_MOST_ROADS:]
        in_view[left_out] = False
        paths = line_paths(points[np.repeat(in_view, sizes)], sizes[in_view], _ROAD_VERTICES)
        return "".join(paths), rows[in_view].tolist(), len(left_out)
