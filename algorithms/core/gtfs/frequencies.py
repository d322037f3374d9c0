"""Reads frequencies.txt: the trips that stand for a departure every so often."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from ..feedback import Caveat, Feedback
from ..text import listing, tr
from .archive import Archive
from .columns import Codes, seconds, whole_numbers
from .ids import Ids
from .timing import DAY, HOUR

_FILE = "frequencies.txt"
_NIGHT_ENDS = 6 * HOUR  # an end that is before its start and no later than this is the next day's
_SHORTEST_LIKELY = 45  # seconds


class Frequency(NamedTuple):
    """A frequency is a row of frequencies.txt, in seconds from the start of the service day."""

    starts: range
    is_exact: bool  # or else buses come about that often, and keep to no timetable

    def later(self, seconds: int) -> Frequency:
        starts = self.starts
        return self._replace(
            starts=range(starts.start + seconds, starts.stop + seconds, starts.step)
        )


def read_frequencies(
    archive: Archive, trip_ids: list[str], feedback: Feedback
) -> dict[int, list[Frequency]]:
    """Reads the departures that trips stand for, keyed by each trip's place in ``trip_ids``."""
    needed = ["trip_id", "start_time", "end_time", "headway_secs"]
    table = archive.table(_FILE, needed, ["exact_times"])
    trips, exact_times = (
        Ids(trip_ids, "trip_id", "trips.txt"),
        Codes(_FILE, "exact_times", range(2)),
    )
    trip, headway = trips.find(table["trip_id"]), whole_numbers(table["headway_secs"])
    is_exact = exact_times.read(table) == 1
    trips.report(_FILE, feedback)
    exact_times.report(feedback)
    start, end = (seconds(table[name]) for name in ("start_time", "end_time"))
    end = np.where((end < start) & (end <= _NIGHT_ENDS), end + DAY, end)
    sound = (end >= start) & (headway >= 1) & np.isfinite(headway)
    for rows, text in (
        (~sound, tr("Rows of frequencies.txt skipped for a bad time or headway: {rows}.")),
        (trip < 0, tr("Rows of frequencies.txt skipped for having no trip in trips.txt: {rows}.")),
        (
            sound & (headway < _SHORTEST_LIKELY),
            tr("Rows of frequencies.txt whose headway_secs looks like minutes: {rows}."),
        ),
    ):
        if rows.any():
            feedback.warn(Caveat(text.format(rows=listing(table.index[rows]))))
    frequencies = defaultdict(list)
    for row in np.flatnonzero(sound & (trip >= 0)):
        first, step = int(start[row]), round(headway[row])
        starts = range(first, max(int(end[row]), first + 1), step)
        frequencies[int(trip[row])].append(Frequency(starts, bool(is_exact[row])))
    return dict(frequencies)
