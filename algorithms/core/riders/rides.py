"""Who rides from each stop of a line to each other, by its counts or else by an estimate."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from .counts import LineCounts

RIDERS_AN_HOUR = 40.0  # who board a running bus, where nothing is counted
_FITTINGS = 20  # of the rides to the alightings
_TRACE = 1e-6


class Working(NamedTuple):
    """A working is one way that a line's buses go, and how many of them do in a day."""

    ids: Sequence[str]
    xy: np.ndarray  # (calls, 2) metres
    buses: np.ndarray  # (calls,)
    hours: float
    direction: int
    around: np.ndarray  # (calls,) the weight of the people and places at each


@dataclass
class Rides:
    """Rides are a working's riders in a day, by the calls at which they board and alight."""

    between: np.ndarray  # (calls, calls)

    @property
    def on(self) -> np.ndarray:
        return self.between.sum(axis=1)

    @property
    def off(self) -> np.ndarray:
        return self.between.sum(axis=0)

    @property
    def load(self) -> np.ndarray:
        """Returns the (legs,) riders on board."""
        return np.maximum(np.cumsum(self.on - self.off)[:-1], 0)


def rides_of(workings: Sequence[Working], counts: LineCounts, line_hours: float) -> list[Rides]:
    """Returns the rides of some of a line's workings. What is not counted is estimated."""
    rate = RIDERS_AN_HOUR if counts.total is None else counts.total / max(line_hours, _TRACE)
    estimates = [_estimated(each, rate) for each in workings]
    if not counts.at:
        return [Rides(each) for each in estimates]
    guess = np.concatenate([each.sum(axis=1) for each in estimates])
    on, off, is_counted = _at_calls(workings, counts)
    scale = on.sum() / guess[is_counted].sum() if guess[is_counted].any() else 1.0
    on = on + np.where(is_counted, 0, scale * guess)
    if counts.total and (at_stops := sum(each[0] for each in counts.at.values())):
        on *= counts.total / (at_stops + scale * guess[~is_counted].sum())
    cuts = np.cumsum([len(each.ids) for each in workings])[:-1]
    ons = np.split(on, cuts)
    if off.any():
        guess = np.concatenate([each.sum(axis=0) for each in estimates])
        offs = np.split(off + np.where(is_counted, 0, scale * guess), cuts)
    else:
        offs = [_homeward(each, workings, ons) for each in workings]
    return [Rides(_fitted(*each)) for each in zip(ons, offs)]


def uncounted_stops(workings: Sequence[Working], counts: LineCounts) -> set[str]:
    """Returns the ids of the stops where riders can board, and counts by stop have no row."""
    return {key for each in workings for key in each.ids[:-1]} - counts.at.keys()


def _estimated(working: Working, rate: float) -> np.ndarray:
    """Shares a working's riders between pairs of calls, by the buses and the weight at each."""
    pull = working.around * working.buses
    between = np.triu(np.outer(pull, pull), 1)
    return between * rate * working.hours / (between.sum() or 1)


def _at_calls(workings: Sequence[Working], counts: LineCounts) -> tuple[np.ndarray, ...]:
    """Returns who boards and alights at each call of them all, and which calls were counted."""
    ids = np.concatenate([each.ids for each in workings])
    xy = np.vstack([each.xy for each in workings])
    buses, riders = np.concatenate([each.buses for each in workings]), np.zeros((2, len(ids)))
    last = np.cumsum([len(each.ids) for each in workings]) - 1
    first = np.append(0, last[:-1] + 1)
    for column, (starts, ends) in enumerate(((first, last), (last, first))):
        possible = buses * ~np.isin(np.arange(len(ids)), ends)
        for key in sorted(counts.at.keys() & set(ids)):
            if not (share := possible * (ids == key)).any():
                # Those who board where a bus ends are on it when it sets out again.
                share[starts[cKDTree(xy[starts]).query(xy[ids == key][0])[1]]] = 1
            riders[column] += counts.at[key][column] * share / share.sum()
    return *riders, np.isin(ids, list(counts.at))


def _homeward(working: Working, workings: Sequence[Working], ons: list[np.ndarray]) -> np.ndarray:
    """Returns where riders alight: where others board to come back, or on a loop to ride on."""
    others = [row for row, each in enumerate(workings) if each.direction != working.direction]
    off, calls = np.zeros(len(working.ids)), cKDTree(working.xy[1:])
    for row in others or range(len(workings)):
        np.add.at(off, 1 + calls.query(workings[row].xy)[1], ons[row])
    return off


def _fitted(on: np.ndarray, off: np.ndarray) -> np.ndarray:
    """Returns rides with just these boardings, and as nearly these alightings as they allow."""
    off = off * on.sum() / (off.sum() or 1)
    off[-1] += _TRACE  # whoever is still on board
    between = np.triu(np.outer(on, off), 1)
    for _ in range(_FITTINGS):
        between *= off / np.maximum(between.sum(axis=0), 1e-300)
        between *= (on / np.maximum(between.sum(axis=1), 1e-300))[:, None]
    return between
