"""Reads frequencies.txt: the trips that stand for a departure every so often."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ..feedback import Feedback
from ..text import listing, tr
from .archive import Archive
from .columns import numbers, seconds
from .ids import Ids

_FILE = "frequencies.txt"


def read_frequencies(
    archive: Archive, trip_ids: list[str], feedback: Feedback
) -> dict[int, list[range]]:
    """Reads the departures that trips stand for, keyed by each trip's place in ``trip_ids``.

    They are in seconds from the start of the service day.
    """
    table = archive.table(_FILE, ["trip_id", "start_time", "end_time", "headway_secs"])
    trips = Ids(trip_ids, "trip_id", "trips.txt")
    trip, headway = trips.find(table["trip_id"]), numbers(table["headway_secs"])
    trips.report(_FILE, feedback)
    start, end = (seconds(table[name]) for name in ("start_time", "end_time"))
    sound = (end >= start) & (headway >= 1) & np.isfinite(headway)
    for skipped, text in (
        (~sound, tr("Rows of frequencies.txt skipped for a bad time or headway: {rows}.")),
        (trip < 0, tr("Rows of frequencies.txt skipped for having no trip in trips.txt: {rows}.")),
    ):
        if skipped.any():
            feedback.warn(text.format(rows=listing(table.index[skipped])))
    departures = defaultdict(list)
    for row in np.flatnonzero(sound & (trip >= 0)):
        first, step = int(start[row]), round(headway[row])
        departures[int(trip[row])].append(range(first, max(int(end[row]), first + 1), step))
    return dict(departures)
