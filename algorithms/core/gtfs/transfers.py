"""What transfers.txt and the stations say about changing from one stop to another."""

from __future__ import annotations

import math
from itertools import product

import numpy as np
import pandas as pd

from .. import capacity
from ..errors import UserError
from ..feedback import Feedback
from ..text import listing, tr
from .archive import Archive
from .columns import numbers, whole_numbers
from .ids import Ids
from .stations import Stations

_FILE = "transfers.txt"
_ENDS = ["from_stop_id", "to_stop_id"]
_NARROWED = ["from_route_id", "to_route_id", "from_trip_id", "to_trip_id"]
_COLUMNS = [*_ENDS, "transfer_type", "min_transfer_time", *_NARROWED]
_RECOMMENDED, _TIMED, _LEAST_TIME, _FORBIDDEN, _IN_SEAT, _NOT_IN_SEAT = range(6)

BY_WALKING = -1.0  # in place of seconds: the change is possible, and takes what the walk does


def read_transfers(archive: Archive) -> pd.DataFrame:
    """Reads transfers.txt as text."""
    return archive.optional_table(_FILE, _COLUMNS)


def transfer_times(
    table: pd.DataFrame, stop_ids: list[str], stations: Stations, feedback: Feedback
) -> dict[tuple[int, int], float]:
    """Returns the time that it takes to change between two stops, keyed by their rows.

    It is in seconds, or ``BY_WALKING``, or infinity where the change is forbidden. A rule for a
    station holds for all its stops, and one for a stop overrules it.
    """
    members = stations.stops
    for station, stops in members.items():
        if len(stops) > capacity.STATION_STOPS:
            text = tr(
                "{count:,} stops of stops.txt have the parent_station {station}, and the limit is "
                "{most}. Clear it for those that are not in that station."
            )
            words = {"count": len(stops), "station": station, "most": capacity.STATION_STOPS}
            raise UserError(text.format(**words))
    times = {pair: BY_WALKING for stops in members.values() for pair in product(stops, stops)}
    times |= stations.changes
    places = {key: [stop] for stop, key in enumerate(stop_ids)}
    places |= {key: places.get(key, []) + stops for key, stops in members.items()}
    known = Ids(list(places), "stop_id", "stops.txt")
    start, end = (known.find(table[column]) for column in _ENDS)
    known.report(_FILE, feedback)

    kind = np.where(table["transfer_type"] == "", _RECOMMENDED, numbers(table["transfer_type"]))
    least = whole_numbers(table["min_transfer_time"])
    seconds = np.select(
        [kind == _FORBIDDEN, kind == _TIMED, (kind == _LEAST_TIME) & (least >= 0)],
        [math.inf, 0, least],
        BY_WALKING,
    )
    narrowed = (table[_NARROWED].to_numpy() != "").any(axis=1)
    faulty = ~narrowed & ((start < 0) | (end < 0) | ~np.isin(kind, range(4)))
    faulty |= (
        ~narrowed
        & (kind == _LEAST_TIME)
        & ~(least >= 0)
        & (table["min_transfer_time"] != "").to_numpy()
    )
    _warn_of_skipped(table, narrowed & ~_of_seats(table), faulty, feedback)
    rules = [(known[start[n]], known[end[n]], n) for n in np.flatnonzero(~narrowed & ~faulty)]
    rules.sort(key=lambda rule: (rule[0] not in members) + (rule[1] not in members))
    for first, second, row in rules:
        feedback.check()
        for pair in product(places[first], places[second]):
            by_pathway = seconds[row] == BY_WALKING and pair in stations.changes
            times[pair] = stations.changes[pair] if by_pathway else float(seconds[row])
    return times


def seat_rules(table: pd.DataFrame) -> dict[tuple[str, str], bool]:
    """Returns whether riders may stay on board from one trip to another, keyed by their ids."""
    rules = table[_of_seats(table)]
    stays = (numbers(rules["transfer_type"]) == _IN_SEAT).tolist()
    return dict(zip(zip(rules["from_trip_id"], rules["to_trip_id"]), stays))


def _of_seats(table: pd.DataFrame) -> np.ndarray:
    has_trips = (table[["from_trip_id", "to_trip_id"]].to_numpy() != "").all(axis=1)
    return has_trips & np.isin(numbers(table["transfer_type"]), (_IN_SEAT, _NOT_IN_SEAT))


def _warn_of_skipped(
    table: pd.DataFrame, narrowed: np.ndarray, faulty: np.ndarray, feedback: Feedback
) -> None:
    for_some = tr(
        "Rows of transfers.txt not used, as they hold only for certain routes or trips: {count} "
        "(row {rows}). Those changes take as long as any other there."
    )
    unknown = tr(
        "Rows of transfers.txt skipped for an unknown stop, type or time: {count} (row {rows}). "
        "Give each two stops of stops.txt, a transfer_type from 0 to 3, and any time in seconds."
    )
    for rows, text in ((narrowed, for_some), (faulty, unknown)):
        if rows.any():
            feedback.warn(text.format(count=rows.sum(), rows=listing(table.index[rows])))
