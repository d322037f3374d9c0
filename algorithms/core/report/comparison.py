"""The report on two networks: access, who gains and loses, nearness to a stop, and cost."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain
from typing import Callable, NamedTuple

from ..gtfs.timing import clock
from ..journeys.access import per_person
from ..journeys.comparison import NetworkComparison, Side
from ..network.frequencies import PERIODS, LineFrequency, class_labels, period_names
from ..network.network import stops_of
from ..network.shapes import DECIMALS
from ..palette import FREQUENCY_STROKES
from ..riders.network_riders import Effects
from ..text import listing, sentences, tr
from .access_parts import CellMap, access_map, method_of_access, streets_of, totals_table
from .markup import Markup, join, legend, note, row, section, swatch, table, tag
from .model import NetworkView
from .page import background, definitions, page, warnings_link
from .quantities import UNKNOWN, amount, change, metres, percent, whole

_NAMED = 8  # lines of each kind of change


class Lead(NamedTuple):
    """A lead is how a report on two networks opens."""

    kind: str
    title: str
    change: str  # what changes, which is said first
    answer: str
    sections: Markup | None = None  # after the maps


def comparison_report(
    comparison: NetworkComparison,
    names: tuple[str, str],
    groups: list[str],
    run: NetworkView,
    riders: Effects | None,
    lead: Lead | None = None,
) -> str:
    """Returns the page, given the names of today's feed and of the proposed one."""
    day, warnings = comparison.day, run.warnings
    before, after = (side.network.day.date or UNKNOWN for side in _sides(comparison))
    figures = [
        (tr("Today"), f"{names[0]}, {before}"),
        (tr("Proposed"), f"{names[1]}, {after}"),
        (tr("Residents"), whole(day.people.sum())),
        (tr("Places"), amount(day.places)),
    ]
    tables = tag(
        "div",
        section(tr("Places within reach, per person"), totals_table(day, groups)),
        section(tr("Through the day"), _periods(comparison)) if comparison.by_period else None,
        section(tr("Running the network"), _operations(comparison)),
    )
    lead = lead or _plain_lead(comparison, names, riders)
    body = join(
        tag("div", _frequency_maps(comparison, run.credit), class_="pair"),
        note(tr("This is access by the timetable. It is not a forecast of riders.")),
        warnings_link(warnings),
        lead.sections,
        tag("div", access_map(day, [], run.credit), tables, class_="pair stacked"),
        definitions(figures, class_="tiles"),
        section(tr("Today’s riders"), _riders(riders, comparison)) if riders else None,
        section(tr("People near a stop"), _nearness(comparison, groups)),
        section(tr("Lines that differ"), _lines(comparison)),
        section(tr("Method"), note(method_of_access(day)), map(note, _method(comparison))),
        background(run),
    )
    opening = {"kind": lead.kind, "title": lead.title, "change": lead.change}
    return page(**opening, answer=lead.answer, body=body, warnings=warnings)


def _plain_lead(
    comparison: NetworkComparison, names: tuple[str, str], riders: Effects | None
) -> Lead:
    title = tr("{proposed} against {today}").format(proposed=names[1], today=names[0])
    answer = comparison_answer(comparison, riders)
    return Lead(tr("Two networks compared"), title, lines_in_words(comparison), answer)


def lines_in_words(comparison: NetworkComparison) -> str:
    """Names the lines that are new, that go, that take another way and that run at other times."""
    old, new = (_by_name(side.lines) for side in _sides(comparison))
    differing = [name for name in _differing(comparison) if name in old and name in new]
    rerouted = [
        name
        for name in differing
        if _stops(old[name], comparison.before) != _stops(new[name], comparison.after)
    ]
    kinds = (
        (tr("New lines: {names}."), [name for name in new if name not in old]),
        (tr("Lines that go: {names}."), [name for name in old if name not in new]),
        (tr("Lines with other stops: {names}."), rerouted),
        (tr("Lines with other times: {names}."), [x for x in differing if x not in rerouted]),
    )
    return sentences(*(text.format(names=listing(names, _NAMED)) for text, names in kinds if names))


def comparison_answer(comparison: NetworkComparison, riders: Effects | None = None) -> str:
    day, (old, new) = comparison.day, (side.operation for side in _sides(comparison))
    before, found = per_person(day.before, day.people), day.change
    text = tr(
        "The average resident can reach {before} places in {minutes:g} minutes today, and {after} "
        "with the proposal ({change}). People who gain: {better}. People who lose: {worse}. It "
        "runs {hours} hours a day against {hours_today}, with {vehicles} vehicles against "
        "{vehicles_today}."
    )
    answer = text.format(
        before=amount(before),
        minutes=day.settings.cutoff,
        after=amount(before + found.access),
        change=_change(before, before + found.access),
        better=whole(found.better_off),
        worse=whole(found.worse_off),
        hours=whole(new.hours),
        hours_today=whole(old.hours),
        vehicles=whole(new.vehicles),
        vehicles_today=whole(old.vehicles),
    )
    return sentences(answer, effects_sentence(riders))


def effects_sentence(riders: Effects | None) -> str:
    """Says how many of the counted riders lose their stop or wait longer; empty with no counts."""
    if riders is None:
        return ""
    text = tr("Of today’s {riders} boardings a day, {lose} lose their stop and {wait} wait longer.")
    return text.format(
        riders=whole(riders.riders), lose=whole(riders.lose_stop), wait=whole(riders.wait_longer)
    )


def _riders(riders: Effects, comparison: NetworkComparison) -> Markup:
    counts = (
        (tr("All that were counted"), riders.riders),
        (tr("Lose their stop"), riders.lose_stop),
        (
            tr("… and have no other within {radius}").format(radius=metres(comparison.radius)),
            riders.left_with_none,
        ),
        (tr("Wait longer"), riders.wait_longer),
        (tr("Wait less"), riders.wait_less),
    )
    rows = (
        row(name, whole(count), percent(100 * count / (riders.riders or 1)))
        for name, count in counts
    )
    longer = tr("Those who wait longer do so by {minutes:.1f} minutes on average.")
    meaning = tr(
        "Riders are taken to come evenly through the day, and to wait for the line of the same "
        "name. Where that no longer calls, they wait for the stop’s most frequent. A change of "
        "under a minute is not counted."
    )
    return join(
        table((tr("Who"), tr("Boardings a day"), tr("Share")), rows),
        note(longer.format(minutes=riders.minutes_longer) if riders.wait_longer else None, meaning),
    )


def _sides(comparison: NetworkComparison) -> tuple[Side, Side]:
    return comparison.before, comparison.after


def _change(before: float, after: float) -> str:
    return change(100 * (after / before - 1)) if before else UNKNOWN


def _pair(name: str, before: float, after: float, words: Callable[[float], str] = whole) -> Markup:
    return row(name, words(before), words(after), _change(before, after))


def _headings(first: str) -> list[str]:
    return [first, tr("Today"), tr("Proposed"), tr("Change")]


def _periods(comparison: NetworkComparison) -> Markup:
    rows = []
    for number, access in comparison.by_period.items():
        start, end = (clock(each or 0) for each in PERIODS[number])
        before = per_person(access.before, access.people)
        name = f"{period_names()[number]}, {start}–{end}"
        rows.append(_pair(name, before, before + access.change.access, amount))
    return table(_headings(tr("Period")), rows)


def _operations(comparison: NetworkComparison) -> Markup:
    old, new = _sides(comparison)
    rows = [
        _pair(tr("Lines"), len(old.lines), len(new.lines)),
        _pair(tr("Trips"), len(old.network.trips), len(new.network.trips)),
        _pair(tr("Stops served"), len(old.network.served), len(new.network.served)),
        _pair(tr("Running hours"), old.operation.hours, new.operation.hours),
        _pair(tr("Vehicles"), old.operation.vehicles, new.operation.vehicles),
    ]
    if old.operation.cost is not None and new.operation.cost is not None:
        rows.append(_pair(tr("Cost a day"), old.operation.cost, new.operation.cost))
    return table(_headings(tr("On the day")), rows)


def _nearness(comparison: NetworkComparison, groups: list[str]) -> Markup:
    old, new = _sides(comparison)
    counts = old.near_any, new.near_any, old.near_frequent, new.near_frequent
    rows = [
        row(
            name,
            whole(total),
            *(f"{whole(n[column])} ({percent(100 * n[column] / (total or 1))})" for n in counts),
        )
        for column, (name, total) in enumerate(zip([tr("Everyone"), *groups], comparison.residents))
    ]
    headings = (
        tr("Who"),
        tr("People"),
        tr("Any service, today"),
        tr("Any service, proposed"),
        tr("Frequent, today"),
        tr("Frequent, proposed"),
    )
    meaning = tr(
        "These people live within {radius} of a stop, in a straight line. A stop is frequent if "
        "its lines together leave every {minutes:g} minutes or better, on average, in each peak "
        "and between them."
    ).format(radius=metres(comparison.radius), minutes=comparison.frequent)
    return join(table(headings, rows), note(meaning))


def _frequency_maps(comparison: NetworkComparison, credit: str) -> Iterator[Markup]:
    """Draws both networks in one frame, with the most frequent lines on top."""
    drawing = CellMap(comparison.day.cells.rings().reshape(-1, 2), streets_of(comparison.day))
    key = [
        (swatch("line", colour), label)
        for (colour, _), label in zip(FREQUENCY_STROKES, class_labels())
    ]
    for side, heading in zip(_sides(comparison), (tr("Lines today"), tr("Lines proposed"))):
        lines = [
            drawing.stroke(comparison.to_metres(shape), *FREQUENCY_STROKES[each.headway_class])
            for each in sorted(side.lines, key=lambda each: -each.headway_class)
            for shape in each.shapes
        ]
        figure = tag("figure", drawing.svg([], lines, heading, credit), legend(key), class_="map")
        yield section(heading, figure)


def _lines(comparison: NetworkComparison) -> Markup:
    """Lists lines by name, since two feeds may share no id."""
    old, new = (_by_name(side.lines) for side in _sides(comparison))
    rows = [
        row(name, *chain(*zip(_cells(old.get(name, [])), _cells(new.get(name, [])))))
        for name in _differing(comparison)
    ]
    if not rows:
        return note(tr("Every line runs the same trips in both."))
    headings = (
        tr("Line"),
        *(tr("Trips today"), tr("Trips proposed"), tr("Hours today"), tr("Hours proposed")),
        *(tr("Headway today"), tr("Headway proposed")),
    )
    meaning = tr(
        "Lines are matched by name, and one may have other stops or times with the same totals. "
        "Headways are minutes, as the mean from 07:00 to 19:00."
    )
    return join(table(headings, rows), note(meaning))


def _differing(comparison: NetworkComparison) -> list[str]:
    old, new = (_by_name(side.lines) for side in _sides(comparison))
    return [
        name
        for name in {**old, **new}
        if _trips(old.get(name, []), comparison.before)
        != _trips(new.get(name, []), comparison.after)
    ]


def _stops(lines: list[LineFrequency], side: Side) -> set[tuple[float, float]]:
    rows = stops_of(trip for each in lines for trip in each.line.trips)
    return set(map(tuple, side.network.stops.lonlat[rows].round(DECIMALS).tolist()))


def _by_name(lines: list[LineFrequency]) -> dict[str, list[LineFrequency]]:
    named = defaultdict(list)
    for each in lines:
        named[each.line.name].append(each)
    return dict(named)


def _trips(lines: list[LineFrequency], side: Side) -> list[tuple[int, bytes, bytes]]:
    """Returns the times and places of their trips, to tell whether anything differs."""
    lonlat = side.network.stops.lonlat
    return sorted(
        (
            trip.start,
            trip.timing.arrivals.astype(int).tobytes(),
            lonlat[trip.timing.stops].tobytes(),
        )
        for each in lines
        for trip in each.line.trips
    )


def _cells(lines: list[LineFrequency]) -> list[str]:
    if not lines:
        return [UNKNOWN] * 3
    headway = min((each.daytime for each in lines if each.daytime), default=None)
    trips, hours = sum(len(each.line.trips) for each in lines), sum(each.hours for each in lines)
    return [whole(trips), f"{hours:,.1f}", whole(headway) if headway else UNKNOWN]


def _method(comparison: NetworkComparison) -> list[str]:
    starts = [clock(each.access.period.start) for each in comparison.windows]
    return [
        tr(
            "Access is the mean of windows of {minutes:g} minutes, each weighted by the hours that "
            "it stands for. They open at {starts}."
        ).format(minutes=comparison.day.settings.window, starts=listing(starts, len(starts))),
        tr(
            "Vehicles are the fewest that can run the day's trips, with a layover and empty "
            "running between terminals. An agency needs more, for spares and for drivers' duties."
        ),
    ]
