"""Candidate stops along the streets (section 4.1 of the paper)."""

from __future__ import annotations

import base64
import hashlib
from dataclasses import dataclass
from typing import Callable

import numpy as np
from scipy.spatial import cKDTree

from .. import capacity
from ..arrays import ranges
from ..errors import UserError
from ..feedback import Feedback
from ..stops import Stops, unused
from ..text import tr
from .network import Network, Positions
from .streets import Streets, find_streets

# A stop slides along its street by these shares of the interval to find a place, nearest first.
_SLIDES = np.array(sorted(np.arange(-16, 17) / 40, key=abs))
_BATCH = 20_000


@dataclass
class Siting:
    interval: float = 150.0
    clearance: float = 30.0
    avoided: Callable[[np.ndarray], np.ndarray] | None = None  # which points lie where none may
    existing: Stops | None = None
    # Ids come from the place, so it is taken in coordinates that do not depend on the run.
    absolute: Callable[[np.ndarray], np.ndarray] = np.asarray


@dataclass
class Candidates:
    stops: Stops
    rejected: Stops
    reasons: list[str]


def place_stops(
    network: Network, usable: np.ndarray, siting: Siting, keep: Stops | None, feedback: Feedback
) -> Candidates:
    """New stops along the usable arcs, leaving room for the stops to keep."""
    streets = find_streets(network, np.unique(np.flatnonzero(usable) // 2), feedback)
    counts = np.round(streets.length / siting.interval)
    if counts.sum() > capacity.CANDIDATES:
        raise UserError(
            tr(
                "An INTERVAL of {interval:g} m would make {count:,.0f} candidate stops; the limit "
                "is {most:,}. Raise INTERVAL, or select the roads of a smaller area."
            ).format(interval=siting.interval, count=counts.sum(), most=capacity.CANDIDATES)
        )
    index, street = ranges(np.zeros(len(counts), dtype=np.int64), counts)
    step = streets.length[street] / counts[street]
    distance = streets.start[street] + (index + 0.5) * step
    judge = _SiteRules(network, streets, siting)
    reason = np.full(len(distance), "", dtype=object)
    for start in range(0, len(distance), _BATCH):
        waiting = np.arange(start, min(start + _BATCH, len(distance)))
        for slide in _SLIDES:
            feedback.progress(start / len(distance))
            tried = distance[waiting] + slide * step[waiting]
            why = judge(tried)
            fine = why == ""
            if not slide:
                reason[waiting] = why
            distance[waiting[fine]], reason[waiting[fine]] = tried[fine], ""
            waiting = waiting[~fine]

    positions = streets.positions(distance)
    xy = network.at(positions)
    if keep and len(xy):
        reason[
            _beside(keep, network, streets, distance, street, siting.interval / 2) & (reason == "")
        ] = "existing stop"
    reason[_crowded(xy, distance, street, reason == "", siting.interval / 3)] = "another stop"
    ids = _place_ids(siting.absolute(xy), keep.ids if keep else [])
    stops = Stops(ids, network.attributes.name[positions.arc // 2].tolist(), xy)
    dropped = np.flatnonzero(reason != "")
    return Candidates(
        stops.take(np.flatnonzero(reason == "")), stops.take(dropped), reason[dropped].tolist()
    )


class _SiteRules:
    """Why a stop may not stand at each distance along the streets, or ""."""

    def __init__(self, network: Network, streets: Streets, siting: Siting) -> None:
        self.network, self.streets, self.siting = network, streets, siting
        arcs = np.flatnonzero(np.repeat(network.attributes.street, 2))
        arcs = arcs[np.bincount(network.tail[arcs])[network.tail[arcs]] > 2]
        self.junctions = cKDTree(network.at(Positions(arcs, np.zeros(len(arcs)))))

    def __call__(self, distance: np.ndarray) -> np.ndarray:
        positions = self.streets.positions(distance)
        xy, no_stop = self.network.at(positions), self.network.attributes.no_stop
        reason = no_stop[positions.arc // 2].astype(object)
        # A stop on the very joint with a bridge or a ramp is on it too.
        for margin in (-2, 2):
            beside = self.streets.positions(np.maximum(distance + margin, 0))
            reason = np.where(reason == "", no_stop[beside.arc // 2], reason)
        if self.siting.avoided:
            reason[(reason == "") & self.siting.avoided(xy)] = "avoided area"
        if self.junctions.n:
            near = self.junctions.query(xy)[0] < self.siting.clearance * 1.002
            reason[(reason == "") & near] = "junction"
        return reason


def _beside(
    keep: Stops,
    network: Network,
    streets: Streets,
    along: np.ndarray,
    street: np.ndarray,
    room: float,
) -> np.ndarray:
    """The points near a kept stop along their own street; the other carriageway keeps its own."""
    snaps = network.edges.take(streets.arcs // 2).nearest(keep.xy)
    snaps = snaps.take(np.flatnonzero(snaps.distance < room))
    arcs = streets.arcs[snaps.line]
    kept = streets.arc_start[snaps.line] + np.where(
        arcs % 2, network.length[arcs] - snaps.offset, snaps.offset
    )
    first, end = (np.searchsorted(along, kept + side) for side in (-room, room))
    point, stop = ranges(first, end - first)
    return np.isin(np.arange(len(along)), point[street[point] == streets.street[snaps.line[stop]]])


def _crowded(
    xy: np.ndarray, along: np.ndarray, street: np.ndarray, placed: np.ndarray, room: float
) -> np.ndarray:
    """Points that slid up to the one before, or that stand on another, as on a road drawn twice."""
    index = np.flatnonzero(placed)
    if not len(index):
        return index
    slid = (np.diff(along[index]) < room) & (np.diff(street[index]) == 0)
    twins = cKDTree(xy[index]).query_pairs(min(room, 0.5), output_type="ndarray")
    return np.append(index[1:][slid], index[twins[:, 1]])


def _place_ids(xy: np.ndarray, others: list[str]) -> list[str]:
    taken, ids = set(others), []
    for x, y in np.round(xy).astype(np.int64).tolist():
        digest = hashlib.blake2s(f"{x},{y}".encode(), digest_size=5).digest()
        ids.append(unused("S" + base64.b32encode(digest).decode()[:5], taken))
        taken.add(ids[-1])
    return ids
