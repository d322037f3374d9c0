"""Access through a day: the mean of windows from 06:00 to 22:00, each standing for its hours."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..feedback import Caveat, Feedback
from ..gtfs.timing import DAY, HOUR
from ..network.frequencies import PERIODS
from ..network.network import Network
from ..text import tr
from .measuring import Access, AccessMeter
from .period import Period, choose_period, in_service, no_service

_HOURS_TO_A_WINDOW = 2


class Window(NamedTuple):
    """A window is a part of a period, and the access at its middle."""

    period: int  # of ``PERIODS``
    hours: float
    access: Access


def measure_day(
    meter: AccessMeter, proposed: Sequence[Network], feedback: Feedback
) -> list[Window]:
    """Measures each window in which either network runs, or only that at the time that is set."""
    settings, date = meter.settings, meter.today[0].day.date
    if settings.time is not None:
        period = choose_period([meter.today[0], proposed[0]], settings, feedback)
        return [Window(-1, 1, meter.measure(proposed, period, feedback))]
    planned = [
        (number, seconds / HOUR, Period(date, opens, settings.window, meter.today[0].day.zone))
        for number, start, seconds in spans_of_the_day()
        for opens in [round(start + seconds / 2 - 30 * settings.window)]
    ]
    networks = meter.today[0], proposed[0]
    served = [each for each in planned if any(in_service(own, each[2]) for own in networks)]
    if not served:
        raise no_service(networks, planned[0][2])
    if len(served) < len(planned):
        text = tr(
            "Neither feed has trips in {count} of the day's {total} windows, so those are left "
            "out of its access."
        )
        feedback.warn(Caveat(text.format(count=len(planned) - len(served), total=len(planned))))
    windows = []
    for done, (number, hours, period) in enumerate(served):
        part = feedback.part(done / len(served), (done + 1) / len(served))
        windows.append(Window(number, hours, meter.measure(proposed, period, part)))
    return windows


def mean_access(windows: Sequence[Window]) -> Access:
    """Returns the mean of some windows by their hours, for a period that spans them all."""
    first, last = windows[0].access, windows[-1].access
    hours = np.array([[each.hours] for each in windows])
    before, after = (
        (np.array([getattr(each.access, name) for each in windows]) * hours).sum(axis=0)
        / hours.sum()
        for name in ("before", "after")
    )
    minutes = (last.period.start - first.period.start) / 60 + last.period.window
    return replace(first, period=replace(first.period, window=minutes), before=before, after=after)


class Span(NamedTuple):
    """A span is a part of a period, for which one window stands."""

    period: int  # of ``PERIODS``
    start: int  # seconds after midnight
    seconds: int

    @property
    def hours(self) -> float:
        return self.seconds / HOUR


def spans_of_the_day() -> list[Span]:
    spans = []
    for number, (start, end) in enumerate(PERIODS):
        seconds = (end or DAY) - (start or 0)
        count = math.ceil(seconds / HOUR / _HOURS_TO_A_WINDOW)
        step = seconds // count
        spans += [Span(number, (start or 0) + part * step, step) for part in range(count)]
    return spans
