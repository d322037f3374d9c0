"""About what each link of a line graph would do for riders, quickly enough for all of them.

Riders are taken to use the nearer end of the link that passes them, and the return to mirror the
way out. A change that looks good so is then weighed in full.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist

from ..arrays import lengths
from ..feedback import Feedback
from ..network.service import Service
from ..polylines import Polylines
from .balance import CAUTION, PER_STOP_BUILT, PER_STOP_CHANGED
from .line_graph import LineGraph
from .line_riders import LineRiders
from .way_riders import MINUTES_A_METRE, NEWCOMERS_SHARE, WayRiders, unwanted


class LinkWorth(NamedTuple):
    """A link's worth is in riders' minutes a day, against today's line. Each array is (links,)."""

    on_foot: np.ndarray  # with the works, and counted with caution
    on_board: np.ndarray
    minutes: np.ndarray  # that it adds to a trip


class _Points(NamedTuple):
    """Points are where riders walk from, or would, in order along the line."""

    along: np.ndarray
    xy: np.ndarray
    riders: np.ndarray
    metres: np.ndarray  # to today's stop
    is_served: np.ndarray


def link_worth(
    graph: LineGraph, riders: LineRiders, service: Service, feedback: Feedback
) -> LinkWorth:
    out, today, ways = riders.ways[0], graph.today, len(riders.ways)
    users, load = _both_ways(riders.ways)
    points, buses = _points(graph, riders, users), ways * float(np.median(out.buses))
    first = np.searchsorted(points.along, graph.along)
    first[[0, -1]] = 0, len(points.along)

    def stops_made(from_one_side: np.ndarray) -> np.ndarray:
        return (1 - unwanted(2 * from_one_side, buses)) / 2

    walking, stopping = np.zeros((2, len(graph.tail)))
    for links in np.split(np.arange(len(graph.tail)), np.flatnonzero(np.diff(graph.head)) + 1):
        feedback.check()
        tails, head = graph.tail[links], graph.head[links[0]]
        rows = np.arange(first[tails[0]], first[head])
        _, xy, counts, todays, is_served = (each[rows] for each in points)
        to_tail, to_head = cdist(graph.xy[tails], xy), lengths(xy - graph.xy[head])
        metres = np.minimum(to_tail, to_head)
        counts = counts * ((rows >= first[tails, None]) & (is_served | (metres <= riders.radius)))
        saved = (todays - metres) * np.where(
            is_served, np.where(metres > todays, CAUTION, 1), NEWCOMERS_SHARE
        )
        walking[links] = (counts * saved).sum(axis=1) * MINUTES_A_METRE
        at_head = (counts * (to_head < to_tail)).sum(axis=1)
        stopping[links] = stops_made(at_head) + stops_made(counts.sum(axis=1) - at_head)

    minutes = (graph.length * 3.6 / service.speed + stopping * service.dwell) / 60
    todays = today.gaps * 3.6 / service.speed / 60
    for call, own in graph.own.items():
        todays[call] = minutes[own[0]]

    def over_links(on_legs: np.ndarray) -> np.ndarray:
        sums = np.interp(graph.along, today.along, np.append(0, np.cumsum(on_legs)))
        return sums[graph.head] - sums[graph.tail]

    minutes -= over_links(todays)
    on_board = over_links(load * today.gaps) / np.maximum(over_links(today.gaps), 1e-9)
    passed = np.cumsum(graph.call >= 0)
    changed = passed[graph.head] - passed[graph.tail] + np.where(graph.call[graph.head] >= 0, -1, 1)
    built = graph.space.must_be_built[graph.position] & (graph.call < 0)
    works = ways * (PER_STOP_CHANGED * changed + PER_STOP_BUILT * built[graph.head])
    return LinkWorth(walking - CAUTION * works, -minutes * on_board, minutes)


def _both_ways(ways: list[WayRiders]) -> tuple[np.ndarray, np.ndarray]:
    """Returns the riders at each call of the way out, and on each leg, with the return's beside."""
    out, *others = ways
    users, load, xy = out.users.copy(), out.rides.load, out.way.stops.xy
    for back in others:
        own = back.way.stops.xy
        np.add.at(users, cKDTree(xy).query(own)[1], back.users)
        load = load + back.rides.load[cKDTree(own[1:] + own[:-1]).query(xy[1:] + xy[:-1])[1]]
    return users, load


def _points(graph: LineGraph, riders: LineRiders, users: np.ndarray) -> _Points:
    out, today = riders.ways[0], graph.today
    walkers, strangers = out.walkers, riders.strangers_near(graph.xy)[0]
    stops, calls = out.way.stops.xy, np.arange(len(today.stops))
    before, after = np.maximum(calls - 1, 0), np.minimum(calls + 1, calls[-1])
    # Each stays on a leg beside its own stop, even where the line passes nearer another time.
    onward = stops[after] - stops[before]
    onward /= np.maximum(lengths(onward), 1e-9)[:, None]
    call = walkers.call
    ahead = ((walkers.xy - stops[call]) * onward[call]).sum(axis=1)
    along = np.clip(
        today.along[call] + ahead, today.along[before[call]], today.along[after[call]] - 1e-3
    )
    beside = Polylines.of([today.line]).nearest(strangers.xy).offset
    columns = (
        np.append(along, beside),
        np.vstack([walkers.xy, strangers.xy]),
        np.append(walkers.share * users[call], len(riders.ways) * strangers.riders),
        np.append(walkers.metres, strangers.metres),
        np.arange(len(along) + len(beside)) < len(along),
    )
    order = np.argsort(columns[0], kind="stable")
    return _Points(*(each[order] for each in columns))
