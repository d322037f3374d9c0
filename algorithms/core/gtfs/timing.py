"""When a trip is at each of its stops, with the blanks filled in."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import lengths

NO_PICKUP, NO_DROP_OFF = 1, 2
HOUR, DAY = 3600, 24 * 3600
_IN_A_MINUTE = 1500.0  # metres as the crow flies: times are often rounded to the minute
_NEAR = 2 * HOUR  # to midnight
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
    is_spread: bool = False  # stops far apart had one time, and were timed by distance
    # A run with no timetable stands for a bus at some time in the ``headway`` seconds from its own.
    headway: int = 0
    draw: int = 0  # which runs of a line share, and which sets how long each rider waits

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
    is_mended = bool((rising > clock).any())
    # A little is added to each leg, so that two calls at one place are still in order.
    along = np.append(0, np.cumsum(lengths(np.diff(xy[stops], axis=0)) + 1e-3))
    is_filled, believed = len(timed) < len(kept), _believable(rising, along[timed])
    if believed.sum() < 2:
        return None
    timed, rising = timed[believed], rising[np.repeat(believed, 2)]
    arrivals = np.interp(along, (along[timed, None] + (0, 1e-6)).ravel(), rising)
    departures = arrivals.copy()
    departures[timed] = rising[1::2]
    return Timing(
        stops,
        np.round(arrivals).astype(np.int32),
        np.round(departures).astype(np.int32),
        boards=rule != NO_PICKUP,
        alights=rule != NO_DROP_OFF,
        is_filled=is_filled or not believed.all(),
        is_cut=len(kept) < len(calls),
        is_mended=is_mended,
        is_spread=not believed.all(),
    )


def _believable(times: np.ndarray, along: np.ndarray) -> np.ndarray:
    """Returns a mask of the calls to believe, given each one's two times and its metres.

    Of stops that share a time and lie farther apart than rounding explains, only one has it.
    """
    believed = np.ones(len(along), dtype=bool)
    starts = np.flatnonzero(np.append(True, times[2::2] > times[1:-1:2])).tolist()
    for first, end in zip(starts, [*starts[1:], len(along)]):
        if along[end - 1] - along[first] > _IN_A_MINUTE:
            believed[first:end] = False
            believed[end - 1 if first and end == len(along) else first] = True
    return believed


def without_placeholders(calls: np.ndarray, *, has_frequencies: bool) -> np.ndarray:
    """Returns (n, 4) calls with each 00:00:00 blank, unless the trip is near midnight then."""
    times = calls[:, 2:].flatten()
    if times.all():
        return calls
    real = np.flatnonzero(times > 0)
    for zero in np.flatnonzero(times == 0):
        before, after = times[real[real < zero][-1:]], times[real[real > zero][:1]]
        if len(before):
            is_midnight = 0 <= DAY - before[0] <= _NEAR and (after % DAY <= _NEAR).all()
        else:
            is_midnight = has_frequencies or (after <= _NEAR).all()
        times[zero] = 0 if is_midnight else np.nan
    pairs = times.reshape(-1, 2)
    return np.hstack([calls[:, :2], np.where(np.isnan(pairs), pairs[:, ::-1], pairs)])


def clock(seconds: float, *, with_seconds: bool = False) -> str:
    """Writes seconds into the service day as 08:30 or 08:30:00. The hours may pass 24."""
    minutes, second = divmod(int(seconds), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}" + (f":{second:02}" if with_seconds else "")
