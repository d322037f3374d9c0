"""When people set out, and what they will put up with."""

from __future__ import annotations

import datetime
from dataclasses import dataclass, replace
from itertools import count

import numpy as np

from ..errors import UserError
from ..text import tr

# Times are int16 seconds from the start of the window, which makes the search four times as quick.
NEVER = 25_500  # later than any arrival
LONGEST_CHANGE = 7200  # seconds: all that can be added to NEVER
_LONGEST_SPAN = 420  # minutes, of the window and a journey together: just short of NEVER
_LONGEST_WALK = 60  # minutes
_MOST_RIDES, _MOST_DEPARTURES = 8, 240
_DEPARTURE_GAP = 5  # minutes at most; departures at every minute move a median very little
_FEWEST_DEPARTURES = 13
_SOFT_EDGE = 5.0  # minutes each side of the cutoff: about what a timetable can be trusted to


@dataclass(frozen=True)
class JourneySettings:
    """Journey settings say when people set out, and how far they will walk and ride."""

    date: datetime.date | None = None  # None: a busy ordinary weekday
    time: int | None = None  # seconds after midnight at which the window opens; None: the busiest
    window: float = 60.0  # minutes
    walk_speed: float = 4.8  # km/h
    max_walk: float = 15.0  # minutes, of each leg
    max_rides: int = 3
    max_time: float = 90.0  # minutes
    cutoff: float = 45.0  # minutes
    departures: int | None = None  # in the window; None: one every five minutes or less

    def __post_init__(self) -> None:
        for name, value, most in (
            ("WINDOW + MAX_TIME", self.window + self.max_time, _LONGEST_SPAN),
            ("WINDOW + CUTOFF", self.window + self.cutoff, _LONGEST_SPAN - _SOFT_EDGE),
            ("MAX_WALK", self.max_walk, _LONGEST_WALK),
            ("MAX_RIDES", self.max_rides, _MOST_RIDES),
            ("DEPARTURES", self.departures or 0, _MOST_DEPARTURES),
        ):
            if value > most:
                text = tr("{name} is {value:g}, and the limit is {most:g}. Lower it.")
                raise UserError(text.format(name=name, value=value, most=most))

    @property
    def walk_metres(self) -> float:
        """Returns the metres of the longest leg on foot."""
        return self.walk_speed * 1000 / 60 * self.max_walk

    @property
    def soft_edge(self) -> float:
        """Returns the minutes each side of the cutoff over which a place fades out of the count."""
        return min(_SOFT_EDGE, self.cutoff / 2)

    @property
    def horizon(self) -> int:
        """Returns the seconds from the start of the window to the last arrival that counts."""
        return round(60 * (self.window + self.max_time))

    def for_access(self) -> JourneySettings:
        """Returns these settings with no journey longer than can count towards access."""
        return replace(self, max_time=self.cutoff + self.soft_edge)

    def leaving(self) -> np.ndarray:
        """Returns the (departures,) seconds into the window: the middles of equal parts of it.

        The usual count is prime, so that departures do not keep step with any round headway.
        """
        least = max(_FEWEST_DEPARTURES, int(np.ceil(self.window / _DEPARTURE_GAP)))
        prime = next(n for n in count(least) if all(n % factor for factor in range(2, n)))
        parts = (self.departures or prime) if self.window else 1
        return np.round((np.arange(parts) + 0.5) * 60 * self.window / parts).astype(np.int16)
