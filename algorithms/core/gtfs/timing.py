"""When a trip is at each of its stops, with the blanks filled in."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import lengths
from .calls import NO_DROP_OFF, NO_PICKUP

DAY = 24 * 3600
_PAST_MIDNIGHT = 18 * 3600  # seconds: a clock that goes back this far has 00:20 for 24:20


class Timing(NamedTuple):
    """Each array is (calls,). Times are whole seconds after the trip's start, and never fall."""

    stops: np.ndarray
    arrivals: np.ndarray
    departures: np.ndarray
    boards: np.ndarray  # whether people may get on
    alights: np.ndarray  # and off
    is_filled: bool  # some times were blank
    is_cut: bool  # calls before the first time or after the last were left out
    is_mended: bool  # some time was earlier than the one before


def pack(calls: np.ndarray, start: int) -> bytes:
    """Calls, (n, 4), in a form that all the trips with the same running times can share."""
    return (calls - np.array([0, 0, start, start], dtype=np.float32)).tobytes()


def unpack(packed: bytes, xy: np.ndarray) -> Timing | None:
    """None if fewer than two calls have a time. ``xy`` is (the feed's stops, 2) metres.

    Blank times are filled by the distance from stop to stop.
    """
    calls = np.frombuffer(packed, dtype=np.float32).reshape(-1, 4).astype(float)
    timed = np.flatnonzero(~np.isnan(calls[:, 3]))
    if len(timed) < 2:
        return None
    kept, timed = calls[timed[0] : timed[-1] + 1], timed - timed[0]
    stops, rule = kept[:, 0].astype(np.int64), kept[:, 1]
    clock = kept[timed, 2:].ravel()
    clock[1:] += DAY * np.cumsum(np.diff(clock) <= -_PAST_MIDNIGHT)
    rising = np.maximum.accumulate(clock)
    # A little is added to each leg, so that two calls at one place are still in order.
    along = np.append(0, np.cumsum(lengths(np.diff(xy[stops], axis=0)) + 1e-3))
    arrivals = np.interp(along, (along[timed, None] + (0, 1e-6)).ravel(), rising)
    departures = arrivals.copy()
    departures[timed] = rising[1::2]
    return Timing(
        stops,
        np.round(arrivals).astype(np.int32),
        np.round(departures).astype(np.int32),
        boards=rule != NO_PICKUP,
        alights=rule != NO_DROP_OFF,
        is_filled=len(timed) < len(kept),
        is_cut=len(kept) < len(calls),
        is_mended=bool((rising > clock).any()),
    )
