"""The report on access: the places within reach, and who gains and loses by a proposal."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..journeys.access import Change, per_person
from ..journeys.measuring import Access
from ..journeys.period import Period
from ..journeys.timetable import Projector
from ..network.network import Network
from ..network.trips import by_pattern
from ..palette import EXISTING_COLOUR
from ..proposals.proposal import Proposal
from ..text import sentences, tr
from .access_parts import Course, access_map, method_of_access, totals_table
from .markup import Markup, join, note, row, section, table, tag
from .model import NetworkView
from .page import background, definitions, page, warnings_link
from .quantities import UNKNOWN, amount, kilometres, whole

_PROPOSAL_COLOUR = "#00694a"  # green, as the cells have the blues and the oranges


class ShownWay(NamedTuple):
    """A shown way is the most run pattern of one direction, and its trips in the window."""

    stops: int
    metres: float
    minutes: list[float]  # of each trip
    line: np.ndarray  # (n, 2) metres


class LineChange(NamedTuple):
    """A line change is a line before and after a proposal, as it went into the timetable."""

    option: str
    line: str  # the name of the one that is replaced; empty if the option is added
    today: list[ShownWay]
    proposed: list[ShownWay]


def line_change(
    today: Network, proposed: Network, proposal: Proposal, period: Period, to_metres: Projector
) -> LineChange:
    line_id, end = proposal.line_in(today), period.start + max(60 * period.window, 1)
    line = today.lines.get(line_id)
    first = next(iter(proposal.ways[0].todays_ids), None)

    def ways(network: Network) -> list[ShownWay]:
        found = []
        for direction in (out, 1 - out):
            own = [each for each in network.trips_around(line_id) if each[0].direction == direction]
            leaving = [trip for trip, shift in own if period.start <= trip.start + shift < end]
            for trip, *_ in by_pattern(leaving or [trip for trip, _ in own])[:1]:
                minutes, shape = [each.seconds / 60 for each in leaving], trip.shape
                found.append(
                    ShownWay(len(trip.stops), shape.metres.sum(), minutes, to_metres(shape.points))
                )
        return found

    starting = (t for t in (line.trips if line else ()) if today.stops.ids[t.stops[0]] == first)
    out = next((trip.direction for trip in starting), 0)
    return LineChange(proposal.name, line.name if line else "", ways(today), ways(proposed))


def access_report(
    access: Access, change: LineChange | None, groups: list[str], run: NetworkView
) -> str:
    people, warnings = access.cells.weights[:, 0], run.warnings
    figures = [
        (tr("Date and time"), str(access.period)),
        (tr("Residents"), whole(people.sum())),
        (tr("Places"), amount(access.places)),
    ]
    tables = tag(
        "div",
        section(tr("Places within reach, per person"), totals_table(access, groups)),
        section(tr("The line"), _lines(change)) if change else None,
        section(
            tr("Method"),
            note(method_of_access(access)),
            note(_timing()) if change and change.line else None,
        ),
    )
    drawing = access_map(access, _courses(change), run.credit)
    body = join(
        note(tr("This is access by the timetable. It is not a forecast of riders.")),
        warnings_link(warnings),
        tag("div", drawing, tables, class_="pair stacked"),
        definitions(figures, class_="tiles"),
        background(run),
    )
    return page(
        kind=tr("Access"),
        title=_title(access, change),
        answer=access_answer(access),
        body=body,
        warnings=warnings,
    )


def _title(access: Access, change: LineChange | None) -> str:
    if change is None:
        return tr("Places within {minutes:g} minutes").format(minutes=access.settings.cutoff)
    if not change.line:
        return tr("Adding option {route}").format(route=change.option)
    return tr("Option {route} in place of line {line}").format(
        route=change.option, line=change.line
    )


def access_answer(access: Access) -> str:
    people = access.cells.weights[:, 0]
    before = per_person(access.before, people)
    today = tr("Today the average resident can reach {places} places in {minutes:g} minutes.")
    today = today.format(places=amount(before), minutes=access.settings.cutoff)
    if access.after is None:
        return today
    if (access.after == access.before).all():
        return sentences(today, tr("The option changes that for nobody."))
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
    return sentences(
        today, text.format(count=amount(abs(found.access)), better=better, worse=worse)
    )


def _lines(change: LineChange) -> Markup:
    rows = [
        row(
            (tr("{line}, back") if is_back else tr("{line}, out")).format(line=name),
            way.stops,
            kilometres(way.metres),
            len(way.minutes),
            f"{np.median(way.minutes):.1f}" if way.minutes else UNKNOWN,
        )
        for name, ways in ((tr("Today"), change.today), (tr("Proposed"), change.proposed))
        for is_back, way in enumerate(ways)
    ]
    headings = tr("Way"), tr("Stops"), tr("Length"), tr("Trips in the window"), tr("Minutes")
    return table(headings, rows)


def _timing() -> str:
    return tr(
        "Today's figure is by the feed's own timetable. The option keeps its times wherever it "
        "keeps its way, and a new leg is driven at the pace of the legs around it."
    )


def _courses(change: LineChange | None) -> list[Course]:
    if change is None:
        return []
    proposed, today = ([way.line for way in ways] for ways in (change.proposed, change.today))
    courses = (
        Course(tr("Proposed"), _PROPOSAL_COLOUR, proposed),
        Course(tr("Today"), EXISTING_COLOUR, today, True),
    )
    return [each for each in courses if each.lines]
