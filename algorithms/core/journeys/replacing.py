"""Takes today's line out of a timetable, so that it and its options can be put in by one rule."""

from __future__ import annotations

from dataclasses import replace
from difflib import SequenceMatcher

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import lengths
from ..feedback import Caveat, Feedback
from ..gtfs.context import FeedContext
from ..gtfs.directions import Direction, direction_of
from ..gtfs.feed import Feed, FeedRoute
from ..gtfs.lookup import label
from ..gtfs.patterns import patterns_of
from ..polylines import Polylines
from ..stops import SAME_STOP
from ..text import tr
from .courses import Course, Departures, Option, Working
from .timetable import Projector, Timetable

_SAME_SITE = 100.0  # metres: another stand of a bus station is still on the line
_ON_THE_LINE = 0.8  # of a trip's stops; with fewer it is a branch, which a proposal does not touch
_SAME_TERMINALS = 300.0  # metres, at both ends together, by which patterns may differ and tie
_SHARES = np.linspace(0, 1, 9)  # of two lines' lengths, at which to see if they run the same way


def route_of(feed: Feed, line: Direction) -> FeedRoute:
    return next(route for route in feed.routes if route.route_id == line.route_id)


def line_like(
    feed: Feed, route: FeedRoute, xy: np.ndarray, to_metres: Projector, feedback: Feedback
) -> Direction:
    """The route's pattern that a proposal with these (n, 2) stops stands for.

    It is one with those very stops; else the most run of those that go its way between its ends.
    """
    places, patterns = to_metres(feed.lonlat), patterns_of(feed, route)
    courses = [places[list(pattern.stops)] for pattern in patterns]
    same = [len(own) == len(xy) and lengths(own - xy).max() <= SAME_STOP for own in courses]
    spread = _spread(xy)
    opposed = [
        lengths(own - spread).sum() > lengths(own[::-1] - spread).sum()
        for own in map(_spread, courses)
    ]
    gaps = np.array([lengths(own[[0, -1]] - xy[[0, -1]]).sum() for own in courses])
    elsewhere = gaps > gaps.min() + _SAME_TERMINALS
    pattern = patterns[np.lexsort((opposed, elsewhere, np.logical_not(same)))[0]]
    return direction_of(feed, route, pattern, pattern.typical_trip(feed), feedback)


def without_line(
    timetable: Timetable, feed: Feed, line: Direction, to_metres: Projector, feedback: Feedback
) -> tuple[Timetable, Departures]:
    """The rest of the timetable, and the trips of the line and its return, part-way ones too."""
    route, back = route_of(feed, line), FeedContext(feed, feedback).opposite(line)
    ways = [to_metres(each.lonlat) for each in (line, back) if each]
    kept, workings, branches = [], [], 0
    matches: dict[bytes, tuple[int, np.ndarray]] = {}
    for run in timetable.runs:
        if run.route is not route:
            kept.append(run)
            continue
        if (key := run.stops.tobytes()) not in matches:
            found = [_common_calls(timetable.xy[run.stops], way) for way in ways]
            matches[key] = max(enumerate(found), key=lambda match: len(match[1]))
        way, calls = matches[key]
        if len(calls) < max(_ON_THE_LINE * len(run.stops), 2):
            kept.append(run)
            branches += 1
            continue
        (on, first), (off, last) = calls[[0, -1]].tolist()
        workings.append(Working(way == 1, first, last, run.departures[on], run.arrivals[off]))
    if branches:
        text = tr(
            "Trips of line {name} around this time that go another way, and are left as they are: "
            "{count} of {total}."
        )
        total = branches + len(workings)
        feedback.warn(Caveat(text.format(count=branches, total=total, name=label(route))))
    courses = [Course(xy, np.zeros(len(xy))) for xy in ways]
    return replace(timetable, runs=kept), Departures(Option(*courses), workings)


def _common_calls(xy: np.ndarray, way: np.ndarray) -> np.ndarray:
    """(n, 2): the calls of a trip that follow the way in order, and the way's stop for each."""
    tree = cKDTree(way)
    distance, nearest = tree.query(xy)
    calls = np.where(distance <= _SAME_SITE, nearest, -1).tolist()
    # A stop that the way passes twice has one number.
    matcher = SequenceMatcher(None, calls, tree.query(way)[1].tolist(), autojunk=False)
    pairs = [(a + n, b + n) for a, b, size in matcher.get_matching_blocks() for n in range(size)]
    return np.array(pairs, dtype=np.int64).reshape(-1, 2)


def _spread(xy: np.ndarray) -> np.ndarray:
    line = Polylines.of([xy])
    return line.at(np.zeros(len(_SHARES), dtype=np.int64), _SHARES * line.length[0])
