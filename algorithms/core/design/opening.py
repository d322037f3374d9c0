"""What a line would add to a network that is without it.

One search from the homes and one back from the places say when people can be at each stop, and how
late they may leave it. Any line is then valued without another search.
"""

from __future__ import annotations

import copy
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..journeys.ragged import RowLists
from .panel import DEPARTURES, END, NEVER, ZONES, Panel, Sample
from .rides import Piece, Rides, Runs

# A place counts once most departures reach it. A ramp in place of that step makes less noise.
_RAMP = 3
_GLANCE = 8  # places to a home, when many routes are screened
_CUT_EVERY = 3  # legs, at which journeys are looked for; a shorter ride is seldom worth its wait
_MOST_TIMED = 30_000  # journeys, by which a line's minutes are chosen
_PHASES = 120  # half minutes of an hour
_ROBUST = np.array([1, 2, 3, 2, 1]) / 9  # a timetable must still connect when a minute out


class Course(NamedTuple):
    """A course is one way that a line goes, at no set time."""

    stops: np.ndarray  # (calls,)
    ticks: np.ndarray  # (calls, spans) from its start
    direction: int
    share: np.ndarray | None = None  # (spans,) of that direction's trips, if it is a branch


class Pieces(NamedTuple):
    """Pieces are all that can be ridden in each span, and the same run backwards."""

    forwards: list[list[Piece]]
    backwards: list[list[Piece]]


def _counts(departures: np.ndarray) -> np.ndarray:
    """Returns how much a place counts, given how many of the departures reach it."""
    return np.clip((departures - np.float32(DEPARTURES / 2)) / _RAMP + 0.5, 0, 1)


def search(
    panel: Panel, sample: Sample, pieces: list[list[Piece]]
) -> tuple[np.ndarray, np.ndarray]:
    """Returns when people are ready for a last ride, and which journeys are in time.

    They are (stops, spans, departures, homes) ticks, and a (spans, departures, places, homes) mask.
    """
    ready = np.empty((panel.stop_count, len(pieces), DEPARTURES, ZONES), dtype=np.uint8)
    reached = np.empty((len(pieces), DEPARTURES, ZONES, ZONES), dtype=bool)
    for span, (homes, places) in enumerate(zip(sample.homes, sample.places)):
        rides = Rides(pieces[span], panel.stop_count)
        ready[:, span] = last = _ready(panel, panel.access[homes].T, rides, panel.changes[0])
        walks = panel.egress[places]
        place, stop = np.nonzero(walks < NEVER)
        alighted = rides.alighted(last).reshape(panel.stop_count, -1)
        ticks = RowLists(place, stop, ZONES, walks[place, stop]).least(alighted, NEVER)
        ticks = np.minimum(ticks.reshape(ZONES, -1, ZONES), panel.direct[places][:, None, homes])
        reached[span] = (ticks <= sample.cutoffs[span, :, None, None]).swapaxes(0, 1)
    return ready, reached


def access_in(sample: Sample, reached: np.ndarray) -> np.ndarray:
    """Returns the (spans, homes) places within reach."""
    departures = reached.view(np.uint8).sum(axis=1, dtype=np.uint8)
    return np.einsum("spz,sp->sz", _counts(departures), sample.weights.astype(np.float32))


def _ready(panel: Panel, walked: np.ndarray, rides: Rides, changes: RowLists) -> np.ndarray:
    ready = on_foot = np.repeat(walked[:, None], DEPARTURES, axis=1)
    for _ in range(panel.settings.max_rides - 1):
        alighted = rides.alighted(ready).reshape(len(ready), -1)
        ready = np.minimum(on_foot, changes.least(alighted, NEVER).reshape(ready.shape))
    return ready


class Prospect(NamedTuple):
    """A prospect lists the pairs of a home and a place that a route could join in time."""

    journeys: np.ndarray  # (pairs,) its span times ZONES, plus its home's zone
    places: np.ndarray  # (pairs,) columns of the sample
    weights: np.ndarray  # (pairs,) places
    reached: np.ndarray  # (pairs,) departures that are in time without the route
    spare: np.ndarray  # (departures, pairs) ticks that each of the others could wait for it

    def in_time(self, headway: np.ndarray | float) -> np.ndarray:
        """Returns the departures that can expect to be in time, given ticks between buses."""
        return self.reached + np.minimum(self.spare / np.float32(headway), 1).sum(axis=0)

    def gains(self, headways: np.ndarray, spans: int) -> np.ndarray:
        """Returns the (headways, spans, homes) places that it adds, whatever its timetable."""
        before = _counts(self.reached)
        gains = [
            np.bincount(
                self.journeys, self.weights * (_counts(self.in_time(each)) - before), spans * ZONES
            )
            for each in headways.tolist()
        ]
        return np.reshape(gains, (len(headways), spans, ZONES))


class Opening:
    """An opening is the room for one more line, in a sample of the journeys on all the others."""

    def __init__(
        self, panel: Panel, sample: Sample, departures: np.ndarray, pieces: Pieces
    ) -> None:
        self.sample, self._departures, self._tick = sample, departures, panel.tick
        self._ready, self._reached = search(panel, sample, pieces.forwards)
        # The ticks that each journey still needs from each stop, with a last one at END.
        self._needed = np.empty_like(self._ready)
        for span, places in enumerate(sample.places):
            walked = np.minimum(panel.egress[places].T + (END - sample.cutoffs[span]), NEVER)
            rides = Rides(pieces.backwards[span], panel.stop_count)
            self._needed[:, span] = _ready(panel, walked, rides, panel.changes[1])
        self._count()

    def beside(self, patterns: Sequence[Runs]) -> Opening:
        """Returns the room that is left once these trips run too, though none changes from them."""
        opening = copy.copy(self)
        opening._reached = self._reached_with(patterns)
        opening._count()
        return opening

    def _count(self) -> None:
        self.access = access_in(self.sample, self._reached)
        self._missed = (~self._reached).view(np.uint8)
        self._in_time = self._reached.view(np.uint8).sum(axis=1, dtype=np.uint8)
        # At a glance, each home is paired with the places in the next few columns.
        homes = np.arange(ZONES)
        self._glanced = (homes + np.arange(_GLANCE)[:, None]) % ZONES
        self._glance_missed = self._missed[:, :, self._glanced, homes]

    def prospect(self, courses: Sequence[Course], *, at_a_glance: bool) -> Prospect:
        ways: dict[int, np.ndarray] = {}
        for course in courses:
            spare = self._spare(course, at_a_glance)
            if course.share is not None:
                spare = spare * course.share.astype(np.float32)[:, None, None, None]
            ways[course.direction] = spare + ways.get(course.direction, np.uint8(0))
        spare = np.maximum.reduce(list(ways.values()))
        spare = spare * (self._glance_missed if at_a_glance else self._missed)
        span, column, home = np.nonzero(spare.max(axis=1))
        places = self._glanced[column, home] if at_a_glance else column
        weights = self.sample.weights[span, places] * (ZONES / _GLANCE if at_a_glance else 1)
        return Prospect(
            span * ZONES + home,
            places,
            weights,
            self._in_time[span, places, home].astype(np.float32),
            spare[span, :, column, home].T.astype(np.float32, order="C"),
        )

    def best_minute(
        self, course: Course, prospect: Prospect, headways: np.ndarray, worth: np.ndarray
    ) -> int:
        """Returns the minute past the hour at which a course should start.

        ``headways`` are (spans,) minutes, and ``worth`` is (spans, homes) for each place reached.
        """
        span, home = np.divmod(prospect.journeys, ZONES)
        in_time = prospect.in_time(np.where(headways > 0, headways, np.inf)[span] * 60 / self._tick)
        matters = (np.abs(in_time - DEPARTURES / 2) <= _RAMP / 2 + 1) & (headways[span] > 0)
        departure, pair = np.nonzero((prospect.spare > 0) & matters)
        if len(pair) > _MOST_TIMED:
            some = np.linspace(0, len(pair) - 1, _MOST_TIMED).astype(int)
            departure, pair = departure[some], pair[some]
        span, home, place = span[pair], home[pair], prospect.places[pair]
        legs, ready, needed = self._cuts(course)
        draw = (span * DEPARTURES + departure) * ZONES
        ready = ready.reshape(len(legs), -1).take(draw + home, axis=1)
        ticks = ready + needed.reshape(len(legs), -1).take(draw + place, axis=1)
        # One number holds the least ticks and the cut that has them.
        least, cut = np.divmod(
            (ticks.astype(np.int32) * 256 + np.arange(len(legs))[:, None]).min(axis=0), 256
        )
        start = ready[cut, np.arange(len(cut))] - course.ticks[legs[cut] + 1, span]
        start = np.round((start + self._departures[span, departure]) * self._tick / 30).astype(int)
        spare = np.round(np.maximum(END + 1 - least, 0) * self._tick / 30).astype(int)
        weights, found = prospect.weights[pair] * worth[span, home], np.zeros(_PHASES)
        for headway in np.unique(headways[headways > 0]):
            own, steps = headways[span] == headway, round(2 * headway)
            low = start[own] % steps
            high = low + np.minimum(spare[own], steps)
            rises = np.bincount(low, weights[own], 2 * steps)
            caught = np.cumsum(rises - np.bincount(high, weights[own], 2 * steps))
            found += np.resize(caught[:steps] + caught[steps:], _PHASES)
        smooth = np.convolve(np.tile(found, 3), _ROBUST, "same")[_PHASES : 2 * _PHASES]
        return int(smooth[::2].round(12).argmax())

    def gains(self, patterns: Sequence[Runs]) -> np.ndarray:
        """Returns the (spans, homes) places that these very trips add."""
        return access_in(self.sample, self._reached_with(patterns)) - self.access

    def _reached_with(self, patterns: Sequence[Runs]) -> np.ndarray:
        reached, departures = self._reached.copy(), self._departures.ravel()
        by_draw = reached.reshape(-1, ZONES, ZONES)
        ready, needed = (each.reshape(len(each), -1, ZONES) for each in (self._ready, self._needed))
        for runs in patterns:
            runs_then = runs.arrivals[:, -1:] >= departures
            trip, draw = np.nonzero(runs_then & (runs.departures[:, :1] <= departures + END))
            leaves = (runs.departures[trip] - departures[draw, None] + 1) * runs.boards
            left = (END - runs.arrivals[trip] + departures[draw, None] + 1) * runs.alights
            calls = np.arange(len(runs.stops), dtype=np.uint8 if len(runs.stops) < 128 else int)
            # The calls after the first that can be boarded, and before the last that will do.
            on, off = (
                (
                    (
                        times[runs.stops[:, None], draw]
                        < limit.T.clip(0, NEVER).astype(np.uint8)[..., None]
                    )
                    * rank[:, None, None]
                ).max(axis=0)
                for times, limit, rank in ((ready, leaves, calls[::-1]), (needed, left, calls))
            )
            joined = off[:, :, None] > (calls[-1] - on)[:, None]
            for number, own in zip(draw.tolist(), joined):
                by_draw[number] |= own
        return reached

    def _spare(self, course: Course, at_a_glance: bool) -> np.ndarray:
        """Returns the (spans, departures, places, homes) ticks that a journey could wait."""
        _, ready, needed = self._cuts(course)
        if at_a_glance:
            twice = np.concatenate([needed, needed[..., :_GLANCE]], axis=3)
            ticks = np.stack(
                [(ready + twice[..., n : n + ZONES]).min(axis=0) for n in range(_GLANCE)], axis=2
            )
        else:
            ticks = np.full(self._reached.shape, END + 1, dtype=np.uint8)
            for here, onward in zip(ready, needed):
                np.minimum(ticks, here[:, :, None] + onward[..., None], out=ticks)
        return (END + 1 - ticks) * (ticks <= END)

    def _cuts(self, course: Course) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Returns some legs, the soonest that people could have ridden each, and what is left."""
        rides = np.minimum(np.diff(course.ticks, axis=0), NEVER).astype(np.uint8)[..., None, None]
        ready, needed = self._ready[course.stops[:-1]], self._needed[course.stops[1:]]
        for leg in range(1, len(rides)):
            np.minimum(ready[leg], ready[leg - 1] + rides[leg - 1], out=ready[leg])
            np.minimum(needed[-leg - 1], needed[-leg] + rides[-leg], out=needed[-leg - 1])
        every = _CUT_EVERY if len(rides) > 4 * _CUT_EVERY else 1
        legs = np.arange(every // 2, len(rides), every)[:255]
        ridden = ready[legs] + rides[legs]
        return legs, np.minimum(ridden, np.full_like(ridden, NEVER)), needed[legs]
