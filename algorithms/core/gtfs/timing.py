"""When a trip is at each of its stops, with the blanks filled in."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import lengths

NO_PICKUP, NO_DROP_OFF = 1, 2
HOUR, DAY = 3600, 24 * 3600
_PAST_MIDNIGHT = 18 * 3600  # seconds: a clock that goes back this far has 00:20 for 24:20


class Timing(NamedTuple):
    """A timing says where a trip calls and when, in whole seconds after the trip's start.

    Each array is (calls,), and the times never fall.
    """

    stops: np.ndarray
    arrivals: np.ndarray
    departures: np.ndarray
    boards: np.ndarray  # whether people may get on
    alights: np.ndarray  # and off
    is_filled: bool = False  # some times were blank
    is_cut: bool = False  # calls before the first time or after the last were left out
    is_mended: bool = False  # some time was earlier than the one before

    def shifted(self, seconds: int) -> Timing:
        return self._replace(arrivals=self.arrivals + seconds, departures=self.departures + seconds)


def pack(calls: np.ndarray, start: int) -> bytes:
    """Returns (n, 4) calls in a form that all trips with the same running times can share."""
    return (calls - np.array([0, 0, start, start], dtype=np.float32)).tobytes()


def unpack(packed: bytes, xy: np.ndarray) -> Timing | None:
    """Returns the timing of packed calls, or None if fewer than two of them have a time.

    Blank times are filled by the distance from stop to stop. ``xy`` is (the feed's stops, 2)
    metres.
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


def clock(seconds: float, *, with_seconds: bool = False) -> str:
    """Writes seconds into the service day as 08:30 or 08:30:00. The hours may pass 24."""
    minutes, second = divmod(int(seconds), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}" + (f":{second:02}" if with_seconds else "")
