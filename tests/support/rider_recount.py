"""Recounts what a proposed feed does for a line's riders, sharing no code with the plugin.

It follows the manual: people on a grid of 25 m, each at their nearest stop, and the feeds' times.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np
from shapely.geometry import Point
from shapely.prepared import prep

from . import written

RADIUS, STEP = 400, 25
ON_FOOT = 1.3 / 80  # minutes for a metre of straight line
AT_THE_STOP = 0.25


class Way(NamedTuple):
    ids: tuple
    xy: np.ndarray
    minutes: np.ndarray  # the mean from the first stop to each; NaN where the feed has none


class Minutes(NamedTuple):
    """A day's, summed over the riders."""

    on_board: float  # saved
    on_foot: float  # saved
    newcomers: float


def distances(first, second):
    return np.hypot(*(first[:, None] - second).transpose(2, 0, 1))


def line_ways(path, raw, day, route):
    """Each pattern of a route on a day, with the starts of its trips."""
    feed, calls, found = written.tables(path), defaultdict(list), defaultdict(list)
    running = written.services(feed, day)
    trips = {
        t["trip_id"] for t in feed["trips"] if t["route_id"] == route and t["service_id"] in running
    }
    for row in (row for row in feed["stop_times"] if row["trip_id"] in trips):
        time = written.seconds(row["arrival_time"]) if row["arrival_time"].strip() else np.nan
        calls[row["trip_id"]].append((int(row["stop_sequence"]), row["stop_id"], time))
    for own in map(sorted, calls.values()):
        times = np.array([time for *_, time in own])
        found[tuple(stop for _, stop, _ in own)].append((times - times[0]) / 60)
    return {ids: Way(ids, raw.places(ids), np.mean(times, axis=0)) for ids, times in found.items()}


def with_blanks_filled(old, new):
    """Legs that stay take the proposed feed's times, and the others share what is left."""
    if not np.isnan(old.minutes).any():
        return old, new
    if np.isnan(new.minutes).any():  # it is unchanged
        along = np.append(0, np.cumsum(np.hypot(*np.diff(old.xy, axis=0).T)))
        return (old._replace(minutes=old.minutes[-1] * along / along[-1]),) * 2
    known = dict(zip(zip(new.ids, new.ids[1:]), np.diff(new.minutes)))
    legs = np.array([known.get(leg, np.nan) for leg in zip(old.ids, old.ids[1:])])
    metres = np.hypot(*np.diff(old.xy, axis=0).T) * np.isnan(legs)
    left = old.minutes[-1] - np.nansum(legs)
    legs = np.nan_to_num(legs) + left * metres / (metres.sum() or 1)
    return old._replace(minutes=np.append(0, np.cumsum(legs))), new


def scattered(tally, stops):
    """Rows of (count, x, y) for all that is near some stops."""
    rows = [tally.points[distances(tally.points[:, 1:], stops).min(axis=1) <= RADIUS]]
    corners = np.floor(
        (
            stops[:, None]
            + np.mgrid[-RADIUS : RADIUS + 1 : STEP, -RADIUS : RADIUS + 1 : STEP].reshape(2, -1).T
        )
        / STEP
    )
    grid = (np.unique(corners.reshape(-1, 2), axis=0) + 0.5) * STEP
    for (count, shape), box in zip(tally.areas, tally.boxes):
        near, quick = grid[((grid >= box[:2]) & (grid <= box[2:])).all(axis=1)], prep(shape)
        inside = near[[quick.contains(Point(xy)) for xy in near]]
        rows.append(np.column_stack([np.full(len(inside), count * STEP**2 / shape.area), inside]))
    return np.vstack(rows)


def minutes_saved(pairs, people, places, riders):
    """``pairs`` has today's way and the new one for each direction; ``riders`` is a day's."""
    stops = np.vstack([way.xy for pair in pairs for way in pair])
    homes, ends = scattered(people, stops), scattered(places, stops)
    hours = sum(old.minutes[-1] for old, _ in pairs)
    parts = (
        _one_way(old, new, homes, ends, riders * old.minutes[-1] / hours) for old, new in pairs
    )
    return Minutes(*np.sum(list(parts), axis=0))


def _one_way(old, new, homes, ends, riders):
    near = [
        each[distances(each[:, 1:], old.xy).min(axis=1) <= RADIUS, 0].sum()
        for each in (homes, ends)
    ]
    weight = np.append(homes[:, 0], ends[:, 0] * near[0] / max(near[1], len(old.xy)))
    xy = np.vstack([homes[:, 1:], ends[:, 1:]])
    before, after = distances(xy, old.xy), distances(xy, new.xy)
    served, call = before.min(axis=1) <= RADIUS, before.argmin(axis=1)
    pull = np.bincount(call[served], weight[served], len(old.xy))
    if old.ids[0] == old.ids[-1]:
        pull[[0, -1]] = pull[0] / 2
    rides = np.triu(np.outer(pull, pull), 1)
    rides *= riders / rides.sum()
    on, off = rides.sum(axis=1), rides.sum(axis=0)

    on_board = on_foot = 0.0
    for number in np.flatnonzero(pull):
        own = np.flatnonzero(served & (call == number))
        share = np.append(
            (1 - AT_THE_STOP) * weight[own] / (weight[own].sum() or 1),
            AT_THE_STOP if len(own) else 1,
        )
        walks = np.vstack([after[own], distances(old.xy[[number]], new.xy)])
        # Where a line passes a place twice, riders keep to their own pass.
        walks[
            :, np.abs(new.minutes / new.minutes[-1] - old.minutes[number] / old.minutes[-1]) > 0.25
        ] = np.inf
        farther = share @ (walks.min(axis=1) - np.append(before[own, number], 0))
        later = share @ new.minutes[walks.argmin(axis=1)] - old.minutes[number]
        on_foot -= (on + off)[number] * farther * ON_FOOT
        on_board += (on - off)[number] * later
    joining = ~served & (after.min(axis=1) <= RADIUS)
    spared = np.minimum(before.min(axis=1), 2 * RADIUS) - after.min(axis=1)
    rate = 2 * riders / weight[served].sum()
    return on_board, on_foot, rate * weight[joining] @ spared[joining] * ON_FOOT / 2


def lone_changes(out, back, drive):
    """Counts the stops that change on the way out alone, where the return passes by.

    ``out`` and ``back`` are each today's way and the new one; ``drive`` has both new lines.
    """
    (old, new), (old_back, new_back) = out, back
    added = [xy for key, xy in zip(new.ids, new.xy) if distances(xy[None], old.xy).min() > 25]
    lone = [
        xy
        for xy in added
        if drive[1].distance(Point(xy)) <= 50 and distances(xy[None], new_back.xy).min() > 210
    ]
    for key, xy in zip(old_back.ids, old_back.xy):
        had_partner = distances(xy[None], old.xy).min() <= 50
        stays = key in new_back.ids and drive[0].distance(Point(xy)) <= 50
        lone += [xy] * bool(had_partner and stays and distances(xy[None], new.xy).min() > 210)
    return len(lone)
