"""What transfers.txt and the stations say about changing from one stop to another."""

from __future__ import annotations

import math
from collections import defaultdict
from itertools import product

import numpy as np
import pandas as pd

from ..errors import UserError
from ..feedback import Feedback
from ..text import listing, tr
from .archive import Archive
from .columns import numbers
from .ids import Ids

_FILE = "transfers.txt"
_ENDS = ["from_stop_id", "to_stop_id"]
_NARROWED = ["from_route_id", "to_route_id", "from_trip_id", "to_trip_id"]
_COLUMNS = [*_ENDS, "transfer_type", "min_transfer_time", *_NARROWED]
_RECOMMENDED, _TIMED, _LEAST_TIME, _FORBIDDEN = range(4)

BY_WALKING = -1.0  # in place of seconds: the change is possible, and takes what the walk does


def read_transfers(archive: Archive, feedback: Feedback) -> pd.DataFrame:
    """Reads transfers.txt as text. Lines can be read without it, so no fault is fatal."""
    try:
        return archive.table(_FILE, [], _COLUMNS)
    except UserError as error:
        feedback.warn(tr("{fault} The transfers are not used.").format(fault=error))
        return pd.DataFrame(columns=_COLUMNS, dtype=object)


def transfer_times(
    table: pd.DataFrame, stop_ids: list[str], stations: list[str], feedback: Feedback
) -> dict[tuple[int, int], float]:
    """Returns the time that it takes to change between two stops, keyed by their rows.

    It is in seconds, or ``BY_WALKING``, or infinity where the change is forbidden. A rule for a
    station holds for all its stops, and one for a stop overrules it.
    """
    members = defaultdict(list)
    for stop, station in enumerate(stations):
        if station:
            members[station].append(stop)
    times = {pair: BY_WALKING for stops in members.values() for pair in product(stops, stops)}
    places = {key: [stop] for stop, key in enumerate(stop_ids)} | members
    known = Ids(list(places), "stop_id", "stops.txt")
    start, end = (known.find(table[column]) for column in _ENDS)
    known.report(_FILE, feedback)

    kind = np.where(table["transfer_type"] == "", _RECOMMENDED, numbers(table["transfer_type"]))
    least = numbers(table["min_transfer_time"])
    seconds = np.select(
        [kind == _FORBIDDEN, kind == _TIMED, (kind == _LEAST_TIME) & (least >= 0)],
        [math.inf, 0, least],
        BY_WALKING,
    )
    narrowed = (table[_NARROWED].to_numpy() != "").any(axis=1)
    faulty = ~narrowed & ((start < 0) | (end < 0) | ~np.isin(kind, range(4)))
    _warn_of_skipped(table, narrowed, faulty, feedback)
    rules = [(known[start[n]], known[end[n]], n) for n in np.flatnonzero(~narrowed & ~faulty)]
    rules.sort(key=lambda rule: (rule[0] not in members) + (rule[1] not in members))
    for first, second, row in rules:
        feedback.check()
        times.update(dict.fromkeys(product(places[first], places[second]), float(seconds[row])))
    return times


def _warn_of_skipped(
    table: pd.DataFrame, narrowed: np.ndarray, faulty: np.ndarray, feedback: Feedback
) -> None:
    for_some = tr(
        "Rows of transfers.txt not used, as they hold only for certain routes or trips: {count} "
        "(row {rows}). Those changes take as long as any other there."
    )
    unknown = tr(
        "Rows of transfers.txt skipped for an unknown stop or transfer_type: {count} (row {rows}). "
        "Give each two stops of stops.txt, and a type from 0 to 3."
    )
    for rows, text in ((narrowed, for_some), (faulty, unknown)):
        if rows.any():
            feedback.warn(text.format(count=rows.sum(), rows=listing(table.index[rows])))
