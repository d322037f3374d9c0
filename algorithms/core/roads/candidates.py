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
from .network import RoadNetwork
from .streets import StreetChains, find_streets

# A stop slides along its street by these shares of the interval to find a place, nearest first.
_SLIDES = np.array(sorted(np.arange(-16, 17) / 40, key=abs))
_BATCH = 20_000  # stops slid at once, so that a cancel is heard
_JOINT = 2  # metres: a stop this near the joint with a bridge or a ramp is on it too
_CLEARANCE_MARGIN = 1.002  # so that the clearance also holds when measured in another CRS
_CROWDING = 3  # stops that slide this many times nearer than the interval are one too many
_TWIN = 0.5  # metres within which two stops are on a road that is drawn twice
_ID_LENGTH = 5  # characters of a hash: short enough to read out, and a repeat gets a suffix


@dataclass
class Siting:
    """A siting holds the settings that say where candidate stops may stand."""

    interval: float = 150.0  # metres between stops
    clearance: float = 30.0  # metres from a junction
    # From (n, 2) metres to an (n,) mask of the points where no stop may stand.
    avoided: Callable[[np.ndarray], np.ndarray] | None = None
    existing: Stops | None = None
    # Ids come from the place, so it is taken in coordinates that do not depend on the run.
    absolute: Callable[[np.ndarray], np.ndarray] = np.asarray


@dataclass
class Candidates:
    """The candidates are the new stops that found a place, and those rejected, with the reasons."""

    stops: Stops
    rejected: Stops
    reasons: list[str]  # for each rejected stop


def place_stops(
    network: RoadNetwork, usable: np.ndarray, siting: Siting, keep: Stops | None, feedback: Feedback
) -> Candidates:
    """Places new stops along the arcs of an (arcs,) mask, leaving room for the stops to keep."""
    streets = find_streets(network, np.unique(np.flatnonzero(usable) // 2), feedback)
    street, along, step = _evenly_spaced(streets, siting)
    along, reason = _slid_clear(along, step, _StopRules(network, streets, siting), feedback)
    positions = streets.positions(along)
    xy = network.at(positions)
    if keep and len(xy):
        # A kept stop stands in for the new one that is nearest to it.
        replaced = _beside(keep, network, streets, along, street, siting.interval / 2)
        reason[replaced & (reason == "")] = "existing stop"
    reason[_crowded(xy, along, street, reason == "", siting.interval / _CROWDING)] = "another stop"
    ids = _place_ids(siting.absolute(xy), keep.ids if keep else [])
    stops = Stops(ids, network.attributes.name[positions.arc // 2].tolist(), xy)
    placed, dropped = np.flatnonzero(reason == ""), np.flatnonzero(reason != "")
    return Candidates(stops.take(placed), stops.take(dropped), reason[dropped].tolist())


def _evenly_spaced(
    streets: StreetChains, siting: Siting
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Returns each stop's street, its metres on the running distance, and its street's spacing."""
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
    return street, streets.start[street] + (index + 0.5) * step, step


def _slid_clear(
    along: np.ndarray, step: np.ndarray, objection: _StopRules, feedback: Feedback
) -> tuple[np.ndarray, np.ndarray]:
    """Returns each stop's nearest allowed distance and "", or else its own and the objection."""
    along, reason = along.copy(), np.full(len(along), "", dtype=object)
    for start in range(0, len(along), _BATCH):
        waiting = np.arange(start, min(start + _BATCH, len(along)))
        for slide in _SLIDES:
            feedback.progress(start / len(along))
            tried = along[waiting] + slide * step[waiting]
            why = objection(tried)
            fine = why == ""
            if not slide:
                reason[waiting] = why
            along[waiting[fine]], reason[waiting[fine]] = tried[fine], ""
            waiting = waiting[~fine]
    return along, reason


class _StopRules:
    """The stop rules say why a stop may not stand at each distance along the streets, or ""."""

    def __init__(self, network: RoadNetwork, streets: StreetChains, siting: Siting) -> None:
        self.network, self.streets, self.siting = network, streets, siting
        arcs = np.flatnonzero(np.repeat(network.attributes.street, 2))
        arcs = arcs[np.bincount(network.tail[arcs])[network.tail[arcs]] > 2]
        self.junctions = cKDTree(network.node_xy[np.unique(network.tail[arcs])])

    def __call__(self, distance: np.ndarray) -> np.ndarray:
        positions = self.streets.positions(distance)
        xy, no_stop = self.network.at(positions), self.network.attributes.no_stop
        reason = no_stop[positions.arc // 2].astype(object)
        for margin in (-_JOINT, _JOINT):
            beside = self.streets.positions(np.maximum(distance + margin, 0))
            reason = np.where(reason == "", no_stop[beside.arc // 2], reason)
        if self.siting.avoided:
            reason[(reason == "") & self.siting.avoided(xy)] = "avoided area"
        if self.junctions.n:
            clearance = self.siting.clearance * _CLEARANCE_MARGIN
            near = self.junctions.query(xy, distance_upper_bound=clearance)[0] < clearance
            reason[(reason == "") & near] = "junction"
        return reason


def _beside(
    keep: Stops,
    network: RoadNetwork,
    streets: StreetChains,
    along: np.ndarray,
    street: np.ndarray,
    room: float,
) -> np.ndarray:
    """Marks the points near a kept stop on their street; the other carriageway keeps its own."""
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
    """Returns the rows of the points that slid up to the one before, or that stand on another.

    One point stands on another where a road is drawn twice.
    """
    index = np.flatnonzero(placed)
    if not len(index):
        return index
    slid = (np.diff(along[index]) < room) & (np.diff(street[index]) == 0)
    twins = cKDTree(xy[index]).query_pairs(min(room, _TWIN), output_type="ndarray")
    return np.append(index[1:][slid], index[twins[:, 1]])


def _place_ids(xy: np.ndarray, others: list[str]) -> list[str]:
    places = (f"{x},{y}".encode() for x, y in np.round(xy).astype(np.int64).tolist())
    digests = b"".join(hashlib.blake2s(place, digest_size=5).digest() for place in places)
    letters, taken, ids = base64.b32encode(digests).decode(), set(others), []
    for start in range(0, len(letters), 8):  # five bytes make eight letters
        ids.append(unused("S" + letters[start : start + _ID_LENGTH], taken))
        taken.add(ids[-1])
    return ids
