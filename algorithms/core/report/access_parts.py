"""The table, the map and the method that every report on access has."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import run_starts
from ..journeys.access import Change, per_person
from ..journeys.classes import map_classes
from ..journeys.measuring import Access
from ..text import tr
from .frame import Frame
from .markup import Markup, join, legend, note, row, section, swatch, table, tag
from .quantities import UNKNOWN, amount, change, metres, whole

_PER_MILLIMETRE = 3.0  # units of a map, for the width of a line
_SHOWN = 0.98  # of those who gain or lose, that the map's frame holds each way


class Course(NamedTuple):
    """A course is some lines that are drawn alike over the cells."""

    name: str
    colour: str
    lines: list[np.ndarray]  # each (n, 2) metres
    is_dashed: bool = False


def totals_table(access: Access, groups: list[str]) -> Markup:
    headings, rows = [tr("Who"), tr("People"), tr("Today")], []
    for name, people in zip([tr("Everyone"), *groups], access.cells.weights.T):
        before = per_person(access.before, people)
        cells: list[object] = [whole(people.sum()), amount(before) if people.any() else UNKNOWN]
        if access.after is not None:
            found = Change.between(access.before, access.after, people)
            share = (
                tag("span", change(100 * found.access / before), class_="gain") if before else ""
            )
            sign = "−" if found.access < 0 else "+" if found.access else ""
            cells += [
                amount(before + found.access) if people.any() else UNKNOWN,
                join(sign, amount(abs(found.access)), share),
                whole(found.better_off),
                whole(found.worse_off),
            ]
        rows.append(row(name, *cells))
    if access.after is None:
        return table(headings, rows)
    headings += [tr("Proposed"), tr("Change"), tr("Better off"), tr("Worse off")]
    meaning = tr("People are better or worse off if they gain or lose over 1% of their places.")
    return join(table(headings, rows), note(meaning))


def method_of_access(access: Access) -> str:
    settings = access.settings
    return tr(
        "Each journey is timed from door to door, with walking, waiting, riding and changing. "
        "The median over {departures} departures counts. A place counts in full up to {low:g} "
        "minutes, and fades to nothing at {high:g}. People live in {cells} cells of {side}, "
        "over the ground that the stops and the streets cover. Vehicles are taken to run on "
        "time and to have room, and fares play no part."
    ).format(
        departures=len(settings.leaving()),
        low=settings.cutoff - settings.soft_edge,
        high=settings.cutoff + settings.soft_edge,
        cells=whole(len(access.cells)),
        side=metres(access.cells.side[0]),
    )


def streets_of(access: Access) -> list[np.ndarray]:
    walkways = access.streets.walkways
    return walkways.edges.split() if walkways else []


def access_map(access: Access, courses: list[Course], credit: str) -> Markup:
    """Draws the cells by their access, or by its change."""
    classes, member = map_classes(access)
    drawing = CellMap(_frame(access, courses), streets_of(access))
    cells = [
        drawing.squares(access.cells.rings()[member == number], each.colour)
        for number, each in enumerate(classes)
    ]
    routes = [
        drawing.course(line, each.colour, dashed=each.is_dashed)
        for each in courses
        for line in each.lines
    ]
    key: list[tuple[object, str]] = [(swatch("cell", each.colour), each.label) for each in classes]
    key += [
        (swatch("dashes" if each.is_dashed else "line", each.colour), each.name) for each in courses
    ]
    heading = tr("Places within reach") if access.after is None else tr("Who gains and who loses")
    figure = tag("figure", drawing.svg(cells, routes, heading, credit), legend(key), class_="map")
    return section(heading, figure)


def _frame(access: Access, courses: list[Course]) -> np.ndarray:
    """Returns the (n, 2) to show: all the cells, or the lines and most cells that they change."""
    cells, points = access.cells, [line for each in courses for line in each.lines]
    if not points:
        return cells.rings().reshape(-1, 2)
    classes, member = map_classes(access)
    if len(changed := cells.centre[member != len(classes) // 2]):
        points.append(np.quantile(changed, [(1 - _SHOWN) / 2, (1 + _SHOWN) / 2], axis=0))
    return np.vstack(points)


class CellMap(Frame):
    """A cell map has cells under the roads, and lines over them."""

    def squares(self, rings: np.ndarray, colour: str) -> Markup:
        """Draws cells in one colour, given their outlines as (n, 5, 2) metres."""
        low, high = (np.round(self.place(rings[:, corner])) for corner in (0, 2))
        path = "".join(
            f"M{a.real:.0f} {a.imag:.0f}H{b.real:.0f}V{b.imag:.0f}H{a.real:.0f}z"
            for a, b in zip(low.tolist(), high.tolist())
        )
        return tag("path", d=path, style=f"fill:{colour}")

    def course(self, xy: np.ndarray, colour: str, *, dashed: bool) -> Markup:
        path = self._path(xy)
        return tag("path", d=path, class_="today" if dashed else "listed", style=f"stroke:{colour}")

    def stroke(self, xy: np.ndarray, colour: str, millimetres: float) -> Markup:
        style = f"fill:none;stroke:{colour};stroke-width:{_PER_MILLIMETRE * millimetres:g}"
        return tag("path", d=self._path(xy), style=style + ";stroke-linejoin:round")

    def _path(self, xy: np.ndarray) -> str:
        points = np.round(self.place(xy))
        return "M" + " ".join(
            f"{at.real:.0f} {at.imag:.0f}" for at in points[run_starts(points)].tolist()
        )

    def svg(
        self, cells: list[Markup], routes: list[Markup], description: str, credit: str
    ) -> Markup:
        return tag(
            "svg",
            cells,
            tag("path", class_="roads", d=self.roads, style="stroke:#000;opacity:.1"),
            routes,
            self.scale_bar(),
            self.north_arrow(),
            self.credit(credit),
            viewBox=self.view_box,
            role="img",
            aria_label=description,
        )
