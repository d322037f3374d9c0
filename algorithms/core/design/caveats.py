"""What a reader of a design should know of the feed that it was made from."""

from __future__ import annotations

from ..feedback import Caveat
from ..gtfs.timing import HOUR, clock
from ..network.trips import by_pattern
from ..text import listing, tr
from .designer import Design
from .ground import Ground

_SHORT_DAY = 10 * HOUR
_TOO_FAST = 90.0  # km/h from one stop to the next


def warnings_on(ground: Ground, design: Design | None) -> list[str]:
    found = [*_scope(ground), *_short_day(ground)]
    return (
        [*found, *_doubtful_times(ground, design), *_given_timetables(ground, design)]
        if design
        else found
    )


def _scope(ground: Ground) -> list[str]:
    """Counts the lines that a design leaves wholly or partly as they are."""
    scope, lines = ground.scope, ground.today.lines
    kinds = (
        (
            scope.special,
            tr(
                "Lines that are left alone, being of another mode, or for schools or the night, or "
                "too rare to have a headway: {count} ({names})."
            ),
        ),
        (
            scope.anchored,
            tr(
                "Lines that keep their routes and at least their buses, as they call where the "
                "people or the streets are not known: {count} ({names}). Give layers that "
                "cover them, to let them change."
            ),
        ),
    )
    closed = [
        key for key in ground.lines_on_closed_streets(ground.today) if not ground.may_reroute(key)
    ]
    stuck = tr(
        "Lines that use a street in CLOSED, and whose routes may not change: {count} ({names})."
    )
    return [
        kind(text.format(count=len(keys), names=listing(lines[key].name for key in keys)))
        for kind, (keys, text) in zip((str, Caveat, Caveat), (*kinds, (closed, stuck)))
        if keys
    ]


def _short_day(ground: Ground) -> list[Caveat]:
    """Warns of a feed that seems to hold only a part of the day."""
    start, end = ground.edges[[0, -1]]
    text = tr(
        "The feed's buses run only from {start} to {end}, so only those hours are designed. If "
        "its other trips are missing, the gain is overstated. Give a feed of the whole day."
    )
    return [Caveat(text.format(start=clock(start), end=clock(end)))] * int(end - start < _SHORT_DAY)


def _doubtful_times(ground: Ground, design: Design) -> list[Caveat]:
    """Warns of lines that gain buses by a timetable which no bus could keep."""
    names = []
    for key, draft in design.changed.items():
        todays = ground.today.lines.get(key)
        if todays and not draft.plan.route and len(draft.line.trips) > len(todays.trips):
            trip = by_pattern(todays.trips)[0][0]
            seconds = trip.timing.arrivals[1:] - trip.timing.departures[:-1] + 30  # for rounding
            names += [todays.name] * bool((3.6 * trip.shape.metres / seconds > _TOO_FAST).any())
    text = tr(
        "Lines that gain buses, and whose timetable has a leg at over {speed:g} km/h: {names}. If "
        "those times are wrong, so is a part of the gain. Check them in stop_times.txt."
    )
    return [Caveat(text.format(speed=_TOO_FAST, names=listing(names)))] if names else []


def _given_timetables(ground: Ground, design: Design) -> list[Caveat]:
    """Warns of lines that keep to no timetable today, as a design gives each one."""
    lines = (ground.today.lines[key] for key in design.changed if key in ground.today.lines)
    names = [line.name for line in lines if not all(trip.is_exact for trip in line.trips)]
    text = tr(
        "Lines that run to a headway with no timetable today, and get one: {count} ({names}). A "
        "part of the gain may come from buses that meet, and needs them to keep to it."
    )
    return [Caveat(text.format(count=len(names), names=listing(names)))] if names else []
