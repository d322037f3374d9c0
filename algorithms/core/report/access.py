"""The report on access: the places within reach, and who gains and loses by a proposal."""

from __future__ import annotations

import numpy as np

from ..journeys.access import Change, per_person
from ..journeys.classes import map_classes
from ..journeys.measuring import Access, DrivenLine
from ..palette import EXISTING_COLOUR
from ..text import tr
from .frame import Frame
from .markup import Markup, join, legend, note, row, section, swatch, table, tag
from .model import NetworkView
from .page import background, definitions, page, warnings_link
from .quantities import UNKNOWN, amount, change, kilometres, metres, whole

_PROPOSAL_COLOUR = "#00694a"  # green, as the cells have the blues and the oranges
_SHOWN = 0.98  # of those who gain or lose, that the map's frame holds each way


def access_report(
    access: Access,
    groups: list[str],
    inputs: list[tuple[str, str]],
    assumptions: list[tuple[str, str]],
    warnings: list[str],
) -> str:
    people = access.cells.weights[:, 0]
    figures = [
        (tr("Date and time"), str(access.period)),
        (tr("Residents"), whole(people.sum())),
        (tr("Places"), amount(access.places)),
    ]
    tables = tag(
        "div",
        section(tr("Places within reach, per person"), _totals(access, groups)),
        section(tr("The line"), _lines(access)) if access.proposed else None,
        section(tr("Method"), (note(text) for text in _method(access))),
    )
    body = join(
        note(tr("This is access by the timetable. It is not a forecast of riders.")),
        warnings_link(warnings),
        definitions(figures, class_="tiles"),
        tag("div", _map(access), tables, class_="pair"),
        background(NetworkView("", [], [], inputs, assumptions, warnings)),
    )
    return page(kind=tr("Access"), title=_title(access), answer=_answer(access), body=body)


def _title(access: Access) -> str:
    if access.proposed is None:
        return tr("Places within {minutes:g} minutes").format(minutes=access.settings.cutoff)
    if access.today is None:
        return tr("Adding option {route}").format(route=access.proposed.name)
    text = tr("Option {route} in place of line {line}")
    return text.format(route=access.proposed.name, line=access.today.name)


def _answer(access: Access) -> str:
    people = access.cells.weights[:, 0]
    before = per_person(access.before, people)
    today = tr("Today the average resident can reach {places} places in {minutes:g} minutes.")
    today = today.format(places=amount(before), minutes=access.settings.cutoff)
    if access.after is None:
        return today
    if (access.after == access.before).all():
        return f"{today} {tr('The option changes that for nobody.')}"
    found = Change.between(access.before, access.after, people)
    text = (
        tr(
            "With the option it is {count} more. People who gain: {better}. People who lose: "
            "{worse}."
        )
        if found.access >= 0
        else tr(
            "With the option it is {count} fewer. People who gain: {better}. People who lose: "
            "{worse}."
        )
    )
    better, worse = whole(found.better_off), whole(found.worse_off)
    return f"{today} {text.format(count=amount(abs(found.access)), better=better, worse=worse)}"


def _totals(access: Access, groups: list[str]) -> Markup:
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


def _lines(access: Access) -> Markup:
    """Each way of today's line and the proposal, as they went into the timetable."""
    rows = []
    for name, line in ((tr("Today"), access.today), (tr("Proposed"), access.proposed)):
        for way, (stops, route) in enumerate(line.ways if line else []):
            trips = line.trips(way, access.period.window) if line else []
            minutes = [(run.arrivals[-1] - run.departures[0]) / 60 for run in trips]
            rows.append(
                row(
                    (tr("{line}, back") if way else tr("{line}, out")).format(line=name),
                    len(stops),
                    kilometres(route.dist),
                    len(trips),
                    f"{np.median(minutes):.1f}" if trips else UNKNOWN,
                )
            )
    headings = tr("Way"), tr("Stops"), tr("Length"), tr("Trips in the window"), tr("Minutes")
    return table(headings, rows)


def _method(access: Access) -> list[str]:
    settings = access.settings
    texts = [
        tr(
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
    ]
    if access.today:
        texts.append(
            tr(
                "Today's line and the option are timed by the same rule. Each takes the shortest "
                "drive past its stops, has its way back planned alike, and runs at the pace of "
                "today's trips. So today's figure may differ a little from the feed's own."
            )
        )
    return texts


def _map(access: Access) -> Markup:
    classes, member = map_classes(access)
    lines = [
        (line, colour, name)
        for line, colour, name in (
            (access.proposed, _PROPOSAL_COLOUR, tr("Proposed")),
            (access.today, EXISTING_COLOUR, tr("Today")),
        )
        if line
    ]
    drawing = _CellMap(_frame(access, [line for line, _, _ in lines]), access.streets)
    cells = [
        drawing.squares(access.cells.rings()[member == number], each.colour)
        for number, each in enumerate(classes)
    ]
    routes = [
        drawing.course(way.line, colour, dashed=line is access.today)
        for line, colour, _ in lines
        for _, way in line.ways
    ]
    key: list[tuple[object, str]] = [(swatch("cell", each.colour), each.label) for each in classes]
    key += [
        (swatch("dashes" if line is access.today else "line", colour), name)
        for line, colour, name in lines
    ]
    heading = tr("Who gains and who loses") if lines else tr("Places within reach")
    figure = tag("figure", drawing.svg(cells, routes, heading), legend(key), class_="map")
    return section(heading, figure)


def _frame(access: Access, lines: list[DrivenLine]) -> np.ndarray:
    """(n, 2) metres to show: all the cells, or the lines and most of the cells that they change."""
    cells = access.cells
    if access.after is None:
        return cells.rings().reshape(-1, 2)
    points = [way.line for line in lines for _, way in line.ways]
    classes, member = map_classes(access)
    if len(changed := cells.centre[member != len(classes) // 2]):
        points.append(np.quantile(changed, [(1 - _SHOWN) / 2, (1 + _SHOWN) / 2], axis=0))
    return np.vstack(points)


class _CellMap(Frame):
    """With cells under the roads."""

    def squares(self, rings: np.ndarray, colour: str) -> Markup:
        """From (n, 5, 2) metres."""
        low, high = (np.round(self.place(rings[:, corner])) for corner in (0, 2))
        path = "".join(
            f"M{a.real:.0f} {a.imag:.0f}H{b.real:.0f}V{b.imag:.0f}H{a.real:.0f}z"
            for a, b in zip(low.tolist(), high.tolist())
        )
        return tag("path", d=path, style=f"fill:{colour}")

    def course(self, xy: np.ndarray, colour: str, *, dashed: bool) -> Markup:
        path = "M" + " ".join(f"{at.real:.0f} {at.imag:.0f}" for at in self.place(xy).tolist())
        return tag("path", d=path, class_="today" if dashed else "listed", style=f"stroke:{colour}")

    def svg(self, cells: list[Markup], routes: list[Markup], description: str) -> Markup:
        return tag(
            "svg",
            cells,
            tag("path", class_="roads", d=self.roads, style="stroke:#000;opacity:.1"),
            routes,
            self.scale_bar(),
            self.north_arrow(),
            viewBox=self.view_box,
            role="img",
            aria_label=description,
        )
