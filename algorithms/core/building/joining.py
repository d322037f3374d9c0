"""Tells which of the lines' stops are one stop."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ..alignment import align, points_along
from ..arrays import lengths
from ..feedback import Feedback
from ..gtfs import assumed
from ..polylines import bend, heading
from ..stops import Stops, unused
from ..tables.headers import folded
from ..text import listing, tr
from .given import GivenWay

_SAME_SPOT, _SAME_KERB, _SAME_ID = 1.0, 40.0, 150.0  # metres
_SAME_WAY = 75.0  # degrees between the headings of buses at one kerb
_LOOK = 10.0  # metres either way over which a shape's heading is taken


def every_call(ways: list[GivenWay], feedback: Feedback) -> tuple[Stops, np.ndarray]:
    """Returns the stops of some ways end to end, and the degrees that the bus faces at each."""
    every = Stops(
        [key for way in ways for key in way.stops.ids],
        [name for way in ways for name in way.stops.names],
        np.vstack([way.stops.xy for way in ways]),
    )
    return every, np.concatenate([_headings(way, feedback) for way in ways])


def _headings(way: GivenWay, feedback: Feedback) -> np.ndarray:
    if way.shape is None:
        steps = np.diff(way.stops.xy, axis=0)
        steps = np.pad(steps / np.maximum(lengths(steps), 1e-9)[:, None], ((1, 1), (0, 0)))
        return heading(steps[:-1] + steps[1:])
    aligned = align(way.shape, way.stops.xy, feedback)
    behind, ahead = (points_along(aligned.line, aligned.along + step) for step in (-_LOOK, _LOOK))
    return heading(ahead - behind)


def joined_stops(ways: list[GivenWay], feedback: Feedback) -> tuple[Stops, list[np.ndarray]]:
    """Returns each stop once, and the rows of each way's.

    Calls are at one stop if they share an id. With none, they share a name, and either the very
    spot or a kerb.
    """
    every, facing = every_call(ways, feedback)
    ids, names, xy = every.ids, every.names, every.xy
    agreeing, groups = _ids_that_agree(ways), defaultdict(list)
    has_ids = (agreeing or 0) > 0.5
    for call, (key, name) in enumerate(zip(ids, names)):
        groups[(key, "") if has_ids and key else ("", folded(name))].append(call)
    leader, reused = np.zeros(len(xy), dtype=np.int64), []
    for (key, _), own in groups.items():
        feedback.check()
        calls = np.array(own)
        leader[calls] = calls[_leaders(xy[calls], None if key else facing[calls])]
        reused += [key] * bool(key and len(set(leader[calls])) > 1)
    first, rows = np.unique(leader, return_inverse=True)
    if reused:
        text = tr("Ids that stand for stops far apart, which each got their own: {count} ({ids}).")
        feedback.warn(text.format(count=len(reused), ids=listing(reused)))
    if moved := int((lengths(xy - xy[leader]) > _SAME_SPOT).sum()):
        text = tr("Calls that were moved, to join one stop: {count}, by at most {metres:.0f} m.")
        feedback.warn(text.format(count=moved, metres=lengths(xy - xy[leader]).max()))
    stops = every.take(first)
    stops.ids = _unique(stops.ids if has_ids or agreeing is None else [""] * len(stops))
    return stops, np.split(rows, np.cumsum([len(way.stops) for way in ways])[:-1])


def _ids_that_agree(ways: list[GivenWay]) -> float | None:
    """Returns the share of the ids that come again at one place, or None if none comes again.

    Those that never do may only number the rows, and those that disagree each line's stops.
    """
    first: dict[str, np.ndarray] = {}
    agree = []
    for way in (way for way in ways if assumed.RETURN not in way.assumed):
        for key, xy in zip(way.stops.ids, way.stops.xy):
            if key in first:
                agree.append(lengths(xy - first[key]) <= _SAME_ID)
            elif key:
                first[key] = xy
    return float(np.mean(agree)) if agree else None


def _leaders(xy: np.ndarray, facing: np.ndarray | None) -> np.ndarray:
    """Returns the call that stands for each of some namesakes: the first at the commonest spot."""
    _, first, spot, counts = np.unique(
        (xy / _SAME_SPOT).round(),
        axis=0,
        return_index=True,
        return_inverse=True,
        return_counts=True,
    )
    spot, leader = spot.ravel(), np.full(len(xy), -1)
    for call in first[np.lexsort((first, -counts))]:
        if leader[call] < 0:
            joins = lengths(xy - xy[call]) <= (_SAME_ID if facing is None else _SAME_KERB)
            if facing is not None:  # a spot joins whole, and only if all its buses agree
                joins &= ~np.isin(spot, spot[bend(facing, facing[call]) > _SAME_WAY])
            leader[(joins | (spot == spot[call])) & (leader < 0)] = call
    return leader


def _unique(keys: list[str]) -> list[str]:
    """Returns ids that all differ. A stop with none is numbered."""
    given, ids = set(keys), []
    taken: set[str] = set()
    for number, key in enumerate(keys, 1):
        ids.append(
            key if key and key not in taken else unused(unused(key or f"S{number}", given), taken)
        )
        taken.add(ids[-1])
    return ids
