"""What each of many options for one line does to journeys, within a few seconds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from ..boxes import box_around
from ..feedback import Feedback
from ..gtfs.timing import HOUR, Timing
from ..network.edits import Edit
from ..network.network import Network, stops_of
from .access import Accessibility, Change
from .cells import Cells, Weighted, fitting_side, pooled
from .district import read_district
from .measuring import AccessMeter
from .period import choose_period
from .quick import QuickAccess
from .timetable import build_timetable, runs_in

# What a few seconds pay for. A search costs about its departures times its cells times the stops.
_DEPARTURES = 7
_CELLS_BY_STOPS = 600_000
_FEWEST_CELLS, _MOST_CELLS = 200, 600  # of people, and as many of places
_EARLIER = HOUR  # trips that end this long before the window are kept: an option may be slower
_CROW_SPEED = 10.0  # km/h from door to door, as the crow flies, that a town's buses seldom better
_DOUBLING = (800.0, 2400.0)  # metres from the line beyond which cells are twice, then four times


class LineJourneys:
    """Line journeys tell what the options for one line of the first network do to access.

    A rerun is the town's own figure. An estimate covers only the people and places within a
    journey of the line, in cells that are smallest beside it, where a moved stop is felt.
    """

    def __init__(
        self, meter: AccessMeter, line_id: str, stop_ids: Sequence[str], feedback: Feedback
    ) -> None:
        """Takes the line's id, and those of the stops of the pattern that its options change."""
        self._meter, self._line_id = meter, line_id
        self.period = choose_period(meter.today, meter.settings, feedback, line_id, stop_ids)
        self.today = meter.measure(None, self.period, feedback)
        self._network = self._around_the_window(meter.today[0])
        self._estimating: tuple[QuickAccess, np.ndarray, np.ndarray] | None = None

    def estimates(self, options: Sequence[Edit], feedback: Feedback) -> list[Change]:
        if self._estimating is None:
            quick, people = self._estimator(feedback.part(0, 0).muted())
            self._estimating = quick, people, quick.with_line(*self._runs(self._network), feedback)
        quick, people, before = self._estimating
        lines = [self._runs(option.applied(self._network, feedback.muted())) for option in options]
        quick.prepare(np.vstack([np.zeros((0, 2)), *(xy for xy, _ in lines)]), feedback)
        # People who are too far away to be looked at gain nothing, and still count in the mean.
        share, changes = people.sum() / self.today.people.sum(), []
        for done, line in enumerate(lines):
            feedback.progress(done / len(lines))
            after = quick.with_line(*line, feedback)
            change = Change.between(before, after, people)
            changes.append(change._replace(access=float(change.access * share)))
        return changes

    def rerun(self, option: Edit, feedback: Feedback) -> Change:
        return self._change(option.applied(self._meter.today[0], feedback.muted()), feedback)

    def shifted(self, seconds: int, feedback: Feedback) -> Change:
        """Returns what comes of running all the line's trips so much later."""
        network = self._meter.today[0]
        line = network.lines[self._line_id]
        trips = tuple(replace(trip, start=trip.start + seconds) for trip in line.trips)
        return self._change(network.with_line(replace(line, trips=trips)), feedback)

    def _change(self, network: Network, feedback: Feedback) -> Change:
        proposed = [network, *self._meter.today[1:]]
        return self._meter.measure(proposed, self.period, feedback.muted()).change

    def _around_the_window(self, network: Network) -> Network:
        """Returns the network without those of the line's trips that no journey could ride."""
        if (line := network.lines.get(self._line_id)) is None:  # only last night's buses run
            return network
        first, last = (
            self.period.moment - _EARLIER,
            self.period.moment + self._meter.settings.horizon,
        )
        shifts = network.days_alike()
        trips = tuple(
            trip
            for trip in line.trips
            if any(first - trip.seconds <= trip.start + shift <= last for shift in shifts)
        )
        return network.with_line(replace(line, trips=trips))

    def _estimator(self, feedback: Feedback) -> tuple[QuickAccess, np.ndarray]:
        """Returns the estimator for the timetable without the line, and its people in each cell."""
        meter, (network, *others) = self._meter, self._meter.today
        settings = replace(meter.settings, departures=meter.settings.departures or _DEPARTURES)
        timetable = build_timetable(
            [network, *others], meter.to_metres, self.period, settings.horizon, self._line_id
        )
        line, _ = self._runs(network)
        around = box_around(line, _CROW_SPEED * 1000 / 60 * settings.cutoff)
        streets, people, places = read_district(
            meter.area, timetable.xy, settings, feedback, around
        )
        stops = ((timetable.xy >= around[0]) & (timetable.xy <= around[1])).all(axis=1).sum()
        most = int(np.clip(_CELLS_BY_STOPS / max(stops, 1), _FEWEST_CELLS, _MOST_CELLS))
        cells = _graded(people, line, most), _graded(places, line, most)
        access = Accessibility(streets, *cells, settings, feedback.part(0, 0.2))
        return QuickAccess(access, timetable, feedback.part(0.2, 1)), access.people.weights[:, 0]

    def _runs(self, network: Network) -> tuple[np.ndarray, list[Timing]]:
        """Returns the line's stops in metres, and the runs that call at them."""
        trips = list(network.trips_around(self._line_id))
        stops = stops_of(trip for trip, _ in trips)
        runs = runs_in(network, trips, self.period, self._meter.settings.horizon)
        xy = self._meter.to_metres(network.stops.lonlat[stops])
        return xy, [run._replace(stops=np.searchsorted(stops, run.stops)) for run in runs]


def _graded(points: Weighted, line: np.ndarray, most: int) -> Cells:
    scale = 2.0 ** np.searchsorted(_DOUBLING, cKDTree(line).query(points.xy)[0])
    return pooled(points, fitting_side(points.xy, most, scale) * scale)
