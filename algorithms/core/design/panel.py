"""The homes and places that a search is judged on, and samples of the journeys between them.

They are other homes, and other departures, than those by which the result is measured. Only a
small town is judged on those very ones, as a few homes' luck with a bus can decide its figure.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..arrays import argmin_by, offsets, ranges
from ..feedback import Feedback
from ..journeys.access import Accessibility
from ..journeys.cells import Cells, Weighted
from ..journeys.day import Span
from ..journeys.measuring import AccessMeter
from ..journeys.period import Period
from ..journeys.ragged import RowLists
from ..journeys.timetable import Timetable, build_timetable
from ..journeys.transit import neighbours_together
from ..journeys.walks import Walks
from ..network.network import Network

# A sampled journey counts its time in ticks, so that it fits a byte and two can be added.
NEVER, END = 127, 126  # ticks: no arrival, and the last that can count
DEPARTURES = 7  # in each span. It is prime, so they meet any clock-face headway at even steps.
ZONES = 128
_HOMES_IN_A_ZONE = 10
_SMALL_LINES, _SMALL_WORK = 6, 3_000_000  # the second is calls in a day times cells of places
_MOST_CHANGES = 12  # of the stops from which people may walk to one, in a sampled journey


class Sample(NamedTuple):
    """A sample has, for each span of the day, a home in each zone and as many places."""

    homes: np.ndarray  # (spans, zones) rows
    people: np.ndarray  # (spans, zones) share of all people that each stands for
    places: np.ndarray  # (spans, zones) rows
    weights: np.ndarray  # (spans, zones) places that each stands for
    cutoffs: np.ndarray  # (spans, zones) ticks in which each must be reached, across the soft edge


class Panel:
    """A panel is homes drawn from the population, with their walks to the places and to the stops.

    ``stops`` are the rows of all those at which a design may call.
    """

    def __init__(
        self,
        meter: AccessMeter,
        today: Network,
        stops: np.ndarray,
        spans: Sequence[Span],
        generator: np.random.Generator,
        feedback: Feedback,
    ) -> None:
        self._meter, self._stops, self.spans, self.settings = meter, stops, spans, meter.settings
        self.tick = 60 * self.settings.max_time / END  # seconds
        self.span_weights = np.array([span.seconds for span in spans], dtype=float)
        self.span_weights /= self.span_weights.sum()
        town = meter.town(meter.today, feedback)
        calls, count = sum(len(trip.timing.stops) for trip in today.trips), ZONES * _HOMES_IN_A_ZONE
        self.is_small = (
            len(today.lines) <= _SMALL_LINES
            and len(town.people) <= count / 2
            and calls * len(town.places) <= _SMALL_WORK
        )
        if self.is_small:
            self._town, (self._cells, people) = town, _shared_out(town.people, count)
        else:
            homes = _drawn(meter.residents(meter.today, feedback), count, generator)
            self._town = Accessibility(
                town.streets, homes, town.places, self.settings, feedback.muted()
            )
            self._cells, people = np.arange(len(self._town.people)), self._town.people.weights
        self.people = people / np.maximum(people.sum(axis=0), 1e-9)  # (homes, groups) shares
        self.zone = np.arange(len(people)) * ZONES // len(people)
        day = self.timetable(today, spans[0].start, spans[-1].start + spans[-1].seconds)
        self.rows, transit = day.rows, self._town.transit(day, feedback)
        self.stop_count = transit.stops
        homes_rows, self._places = np.arange(transit.origins), np.arange(transit.destinations)
        self.access = self._ticks(transit.access.table(homes_rows, transit.stops)).T[self._cells]
        egress = transit.egress.reversed().table(self._places, transit.stops)
        self.egress = self._ticks(egress).T.copy()  # (places, stops), as access is (homes, stops)
        self.direct = self._ticks(transit.direct.table(homes_rows, transit.destinations))[
            :, self._cells
        ]
        lines = [run.stops for run in day.runs]
        self.changes = [
            self._usual_changes(walks, lines)
            for walks in (transit.changes, transit.changes.reversed())
        ]

    def timetable(self, network: Network, start: int, end: int) -> Timetable:
        """Returns the trips of some hours, with those of the other feeds."""
        period = Period(network.day.date, start, (end - start) / 60, network.day.zone)
        horizon = replace(self.settings, window=0).horizon + end - start
        networks = [network, *self._meter.today[1:]]
        return build_timetable(networks, self._meter.to_metres, period, horizon, also=self._stops)

    def access_of(self, network: Network, feedback: Feedback) -> np.ndarray:
        """Returns the (spans, homes) places within reach, by the rules that measure the result."""
        found, seconds = [], round(60 * self.settings.window)
        # Its departures fall between those that measure the result.
        later = 0 if self.is_small else max(int(self.settings.leaving()[0]), 60)
        for span in self.spans:
            start = span.start + (span.seconds - seconds) // 2 + later
            timetable = self.timetable(network, start, start + seconds)
            found.append(self._town.within_reach(timetable, feedback))
        return np.array(found)[:, self._cells]

    def departures(self, generator: np.random.Generator) -> np.ndarray:
        """Returns (spans, departures) ticks after midnight, spread evenly over each span."""
        steps = (np.arange(DEPARTURES) + generator.random((len(self.spans), 1))) / DEPARTURES
        starts, seconds = np.array([(span.start, span.seconds) for span in self.spans]).T
        return np.round((starts[:, None] + seconds[:, None] * steps) / self.tick).astype(np.int32)

    def sample(self, generator: np.random.Generator) -> Sample:
        shape, settings = (len(self.spans), ZONES), self.settings
        first = offsets(self.zone, ZONES)
        sizes = np.diff(first)
        # Each span takes another home of a zone.
        turn = generator.integers(10**6, size=ZONES) + np.arange(shape[0])[:, None]
        homes = np.minimum(first[:-1] + turn % np.maximum(sizes, 1), len(self.zone) - 1)
        # Half are drawn whatever their size, as a few small places are all that some people reach.
        amounts, order = self._town.places.weights[:, 0], neighbours_together(self._town.places.xy)
        chance = (amounts / amounts.sum() + 1 / len(amounts)) / 2
        drawn = (order[_spread(chance[order], ZONES, generator)] for _ in self.spans)
        places = np.array([generator.permutation(each) for each in drawn])
        minutes = settings.cutoff + settings.soft_edge * generator.uniform(-1, 1, shape)
        return Sample(
            homes,
            self.people[homes, 0] * sizes,
            places,
            amounts[places] / chance[places] / ZONES,
            np.round(60 * minutes / self.tick).astype(np.uint8),
        )

    def _ticks(self, seconds: np.ndarray) -> np.ndarray:
        return np.minimum(np.round(seconds / self.tick), NEVER).astype(np.uint8)

    def _usual_changes(self, walks: Walks, lines: list[np.ndarray]) -> RowLists:
        """Keeps a stop's few shortest walks, and of each of today's lines only the shortest."""
        patterns = list({stops.tobytes(): stops for stops in lines}.values())
        stops = np.concatenate([*patterns, np.arange(self.stop_count)])
        owner = np.repeat(np.arange(len(patterns)), list(map(len, patterns)))
        # Stops with no bus yet count as one more line.
        is_idle = np.bincount(stops) == 1
        owner = np.append(owner, np.where(is_idle, len(patterns), -1))[np.argsort(stops)]
        first = offsets(stops, self.stop_count)
        call, walk = ranges(first[walks.start], np.diff(first)[walks.start])
        walk, line = walk[owner[call] >= 0], owner[call][owner[call] >= 0]
        seconds = walks.seconds[walk] - (walks.start == walks.end)[walk]
        kept = walks.take(np.unique(walk[argmin_by(seconds, walks.end[walk], line)]))
        kept = kept.take(np.lexsort((kept.seconds, kept.end)))
        rank = np.arange(len(kept.end)) - offsets(kept.end, self.stop_count)[kept.end]
        kept = kept.take(np.flatnonzero(rank < _MOST_CHANGES))
        return RowLists(kept.end, kept.start, self.stop_count, self._ticks(kept.seconds))


def _drawn(residents: Weighted, count: int, generator: np.random.Generator) -> Cells:
    """Draws homes, with neighbours together. Each group has about as many as any other."""
    order, weights = neighbours_together(residents.xy), residents.weights
    chance = (weights / np.maximum(weights.sum(axis=0), 1e-9)).sum(axis=1)
    rows = order[_spread(chance[order], count, generator)]
    xy = residents.xy[rows]
    return Cells(xy, weights[rows] / chance[rows, None], xy, np.zeros(count))


def _shared_out(cells: Cells, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Makes so many homes of some fewer cells. Returns the cell of each, and its people."""
    order = neighbours_together(cells.xy)
    edges = np.cumsum(cells.weights[order, 0]) / cells.weights[:, 0].sum() * (count - len(order))
    homes = 1 + np.diff(np.round(edges).astype(int), prepend=0)
    return np.repeat(order, homes), np.repeat(cells.weights[order] / homes[:, None], homes, axis=0)


def _spread(chance: np.ndarray, count: int, generator: np.random.Generator) -> np.ndarray:
    """Draws rows in proportion to their chances, at even steps along them."""
    marks = (np.arange(count) + generator.random()) / count * chance.sum()
    return np.minimum(np.searchsorted(np.cumsum(chance), marks), len(chance) - 1)
