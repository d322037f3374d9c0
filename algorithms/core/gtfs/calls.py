"""Reads stop_times.txt: where and when each trip calls, and why any row is no call."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from enum import Enum, auto

import numpy as np
import pandas as pd

from ..feedback import Feedback
from ..text import listing, tr
from .archive import Archive
from .columns import Codes, positions, seconds
from .ids import Ids
from .sequences import Sequences
from .tally import Tally
from .timing import NO_DROP_OFF, NO_PICKUP

_FILE = "stop_times.txt"
_TIMES = ("arrival_time", "departure_time")
_BOARDING = ("pickup_type", "drop_off_type")
_NOT_AVAILABLE = 1  # of those two; 2 and 3 are on request, and so still a stop
_ZONES = ("location_id", "location_group_id")
_WINDOW = "start_pickup_drop_off_window"  # early GTFS-Flex gives this, and its zone as a stop_id


class _Cause(Enum):
    NO_COORDINATES = auto()
    NOT_DEGREES = auto()
    UNKNOWN_STOP = auto()
    BLANK_STOP = auto()
    ZONE = auto()
    NO_BOARDING = auto()
    UNKNOWN_TRIP = auto()


class CallReader:
    """A call reader reads stop_times.txt, and sorts its rows into the calls of each trip.

    ``causes`` has a sentence for each reason why rows were skipped.
    """

    def __init__(
        self, archive: Archive, trip_ids: list[str], stops: pd.DataFrame, feedback: Feedback
    ) -> None:
        self._trip_ids, self._stops, self._feedback = trip_ids, stops, feedback
        self._known_trips = Ids(trip_ids, "trip_id", "trips.txt")
        self._known_stops = Ids(stops["stop_id"].tolist(), "stop_id", "stops.txt")
        _, self._placed, self._absent = positions(stops["stop_lon"], stops["stop_lat"])
        self._rows: dict[_Cause, Tally] = defaultdict(Tally)
        self._ids: dict[_Cause, set[str]] = defaultdict(set)
        self._boarding = [Codes(_FILE, name, range(4)) for name in _BOARDING]
        self._bad_times = Tally()
        self.first_skipped = np.full(
            len(trip_ids), np.inf
        )  # each trip's earliest skipped departure
        self._calls = Sequences(_FILE, "stop_sequence", "departure_time", place=1, per_bin=4096)
        wanted = ["stop_id", *_TIMES, *_BOARDING, *_ZONES, _WINDOW]
        for chunk in archive.chunks(_FILE, ["trip_id", "stop_sequence"], wanted):
            self._add(chunk)
        self.causes = [self._explain(cause) for cause in _Cause if self._rows[cause]]
        self._report()

    def by_trip(self) -> Iterator[tuple[int, np.ndarray]]:
        """Yields each trip's place in ``trip_ids``, and its calls in order. It works only once.

        Calls are (n, 4): the stop's place among those with coordinates; ``NO_PICKUP``,
        ``NO_DROP_OFF`` or 0; and the arrival and the departure in seconds from the start of the
        service day, NaN where blank.
        """
        yield from self._calls.drain(self._trip_ids, self._feedback)
        for text in self._calls.repeats():
            self.causes.append(text)
            self._feedback.warn(text)

    def _add(self, chunk: pd.DataFrame) -> None:
        trip = self._known_trips.find(chunk["trip_id"])
        stop = self._known_stops.find(chunk["stop_id"])
        no_pickup, no_drop_off = (each.read(chunk) == _NOT_AVAILABLE for each in self._boarding)
        kept = np.ones(len(chunk), bool)
        for cause, applies in self._faults(chunk, trip, stop, no_pickup & no_drop_off):
            skipped = kept & applies
            if skipped.any():
                self._rows[cause].add(chunk.index[skipped])
                column = "trip_id" if cause is _Cause.UNKNOWN_TRIP else "stop_id"
                self._ids[cause].update(chunk[column][skipped])
                kept &= ~skipped
        arrival, departure = (self._seconds(chunk[name]) for name in _TIMES)
        left_out = ~kept & (trip >= 0)
        np.fmin.at(
            self.first_skipped,
            trip[left_out],
            np.where(np.isnan(departure), arrival, departure)[left_out],
        )
        calls = np.column_stack([
            (np.cumsum(self._placed) - 1)[stop],
            NO_PICKUP * no_pickup + NO_DROP_OFF * no_drop_off,
            np.where(np.isnan(arrival), departure, arrival),
            np.where(np.isnan(departure), arrival, departure),
        ])  # fmt: skip
        # Whole numbers are exact in float32 up to 16 million.
        self._calls.add(trip[kept], chunk["stop_sequence"][kept], calls[kept].astype(np.float32))

    def _faults(
        self, chunk: pd.DataFrame, trip: np.ndarray, stop: np.ndarray, closed: np.ndarray
    ) -> Iterator[tuple[_Cause, np.ndarray]]:
        """Yields each cause for skipping a row, with a mask of the rows that it applies to.

        A row is counted under the first cause that applies.
        """
        yield _Cause.UNKNOWN_TRIP, trip < 0
        if (stop < 0).any():
            yield _Cause.ZONE, (stop < 0) & (chunk[[*_ZONES, _WINDOW]].to_numpy() != "").any(axis=1)
            yield _Cause.BLANK_STOP, chunk["stop_id"].to_numpy() == ""
        yield _Cause.NO_BOARDING, closed
        yield _Cause.UNKNOWN_STOP, stop < 0
        yield _Cause.NO_COORDINATES, self._absent[stop]
        yield _Cause.NOT_DEGREES, ~self._placed[stop]

    def _seconds(self, column: pd.Series) -> np.ndarray:
        times = seconds(column)
        untimed = np.flatnonzero(np.isnan(times))
        self._bad_times.add(column.index[untimed[column.to_numpy()[untimed] != ""]])
        return times

    def _report(self) -> None:
        for text in self.causes:
            self._feedback.warn(text)
        self._known_trips.report(_FILE, self._feedback)
        self._known_stops.report(_FILE, self._feedback)
        for column in self._boarding:
            column.report(self._feedback)
        if self._bad_times:
            self._feedback.warn(
                tr(
                    "Times in stop_times.txt that were taken as blank: {count} (row {rows}). "
                    "Write them as 08:30:00."
                ).format(count=self._bad_times.count, rows=self._bad_times)
            )

    def _explain(self, cause: _Cause) -> str:
        rows, ids = self._rows[cause], sorted(self._ids[cause])
        if cause is _Cause.NOT_DEGREES:
            first = self._stops.iloc[self._known_stops.find(pd.Series(ids[:1], dtype=object))[0]]
            return tr(
                "Stops skipped for coordinates in stops.txt that are not degrees: {count} ({ids}). "
                "Row {row} has stop_lat {lat} and stop_lon {lon}: give latitude and longitude in "
                "WGS 84, not metres, and check that they are not swapped."
            ).format(
                count=len(ids),
                ids=listing(ids),
                row=first.name,
                lat=first["stop_lat"][:40],
                lon=first["stop_lon"][:40],
            )
        text = {
            _Cause.NO_COORDINATES: tr(
                "Stops skipped for having no coordinates in stops.txt: {stops} ({ids})."
            ),
            _Cause.UNKNOWN_STOP: tr(
                "Rows of stop_times.txt skipped for an unknown stop_id, which is not in stops.txt: "
                "{count} (row {rows}). Add or correct {ids}."
            ),
            _Cause.BLANK_STOP: tr(
                "Rows of stop_times.txt skipped for having no stop_id: {count} (row {rows}). "
                "Give each the id of its stop."
            ),
            _Cause.ZONE: tr(
                "Rows of stop_times.txt skipped for naming on-demand zones or groups (GTFS-Flex) "
                "in place of stops: {count} (row {rows}). Only fixed stops make a line."
            ),
            _Cause.NO_BOARDING: tr(
                "Calls left out because nobody may board or alight (pickup_type and drop_off_type "
                "are 1 in stop_times.txt): {count}, at {ids}."
            ),
            _Cause.UNKNOWN_TRIP: tr(
                "Rows of stop_times.txt skipped for having no trip in trips.txt: {count} "
                "(row {rows}). Add or correct the trip_id {ids}."
            ),
        }[cause]
        return text.format(count=rows.count, rows=rows, stops=len(ids), ids=listing(ids))
