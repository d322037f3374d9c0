"""Writes a network as the feed that it came from, changed only where the network has been."""

from __future__ import annotations

import contextlib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from ..errors import UserError
from ..feedback import Feedback
from ..gtfs.calendar import WEEK
from ..gtfs.edited import comment_for
from ..gtfs.files import FeedFiles
from ..gtfs.geodesy import metres
from ..gtfs.ids import Ids
from ..gtfs.saving import FeedFile, Row, RowCells, RowChange, save_feed
from ..stops import unused
from ..text import tr
from .calendars import EditedDays
from .differences import Differences, WrittenTrip
from .feed_rows import call_rows, frequency_rows, route_row, shape_rows, stop_row
from .network import Network, stops_of
from .shapes import Shape

_HEADERS = {
    "calendar.txt": ["service_id", *WEEK, "start_date", "end_date"],
    "calendar_dates.txt": ["service_id", "date", "exception_type"],
    "shapes.txt": ["shape_id", "shape_pt_lat", "shape_pt_lon", "shape_pt_sequence"],
}
_BOARDING = ("pickup_type", "drop_off_type")


def write_network(path: str, network: Network, feedback: Feedback) -> None:
    """Writes a zip. Every row that no edit touches is copied as it is."""
    with contextlib.closing(FeedFiles(network.day.feed.path, feedback.muted())) as source:
        files = dict(source.every_file())
    day, date = network.day, network.day.feed.edited_on
    if any(line is not day.lines.get(key) for key, line in network.lines.items()):
        _Patch(files, network, feedback).make()
        date = day.date
        EditedDays(day, set()).say_which(feedback)
    save_feed(path, files, compressed=True, comment=comment_for(date))


class _Patch:
    """A patch changes a feed's files in place."""

    def __init__(self, files: dict[str, bytes], network: Network, feedback: Feedback) -> None:
        self._files, self._network, self._feedback = files, network, feedback
        self._feed = network.day.feed
        self._listed = {row["trip_id"]: row for row in reversed(self._cells("trips.txt"))}
        self._trip_ids = Ids(list(self._listed), "trip_id", "trips.txt")
        self._stop_ids = Ids(self._feed.stop_ids, "stop_id", "stops.txt")
        calendars = self._cells("calendar.txt") + self._cells("calendar_dates.txt")
        self._days = EditedDays(network.day, {row["service_id"] for row in calendars})
        self._changes = Differences(network, self._days, set(self._listed))
        self._shape_ids: dict[Shape, str] = {}

    def make(self) -> None:
        changes = self._changes
        if not changes:
            return
        if not changes.written and changes.replaced.keys() >= {t.trip_id for t in self._feed.trips}:
            raise UserError(tr("The edits leave the feed with no trips. Keep a line, or add one."))
        self._write_shapes()
        self._write_trips()
        self._write_calls()
        self._write_frequencies()
        self._write_stops()
        self._write_routes()
        rules, dates = self._days.rows(weekly="calendar.txt" in self._files)
        self._change("calendar.txt", None, rules)
        self._change("calendar_dates.txt", None, dates)
        self._drop_references()

    def _write_shapes(self) -> None:
        new = [each for each in self._changes.written if _is_reshaped(each)]
        new = [each for each in new if each.first.shape.is_drawn]
        if not new or "shape_id" not in self._file("trips.txt").header:
            return
        taken = {row["shape_id"] for row in self._file("shapes.txt").cells(self._feedback)}
        taken |= {row["shape_id"] for row in self._listed.values()}
        rows: list[Row] = []
        for each in new:
            if (shape := each.first.shape) not in self._shape_ids:
                key = unused(f"{each.line.line_id}_{each.first.direction}", taken)
                taken.add(self._shape_ids.setdefault(shape, key))
                rows += shape_rows(key, shape.points)
        self._change("shapes.txt", None, rows)

    def _write_trips(self) -> None:
        changes = self._changes

        def change(row: RowCells) -> list[Row] | None:
            if (key := row["trip_id"]) in changes.moved:
                return [row.copy(service_id=changes.moved[key])]
            if key not in changes.replaced:
                return None
            return [self._trip_row(each) for each in [changes.replaced[key]] if each]

        self._change("trips.txt", change, list(map(self._trip_row, changes.added)))

    def _trip_row(self, written: WrittenTrip) -> Row:
        trip, model = written.first, written.model
        row: Row = {"route_id": written.line.line_id, "direction_id": trip.direction}
        if trip.listed:
            row = self._listed[trip.listed.trip_id].copy()
        row |= {"trip_id": written.trip_id, "service_id": written.service_id}
        if _is_reshaped(written):
            row["shape_id"] = self._shape_ids.get(trip.shape, "")
        if model is None or model.stops[-1] != trip.stops[-1]:
            row["trip_headsign"] = self._network.stops.names[trip.stops[-1]]
        if not written.keeps_its_block:
            row["block_id"] = ""
        return row | ({"trip_short_name": ""} if trip.is_added else {})

    def _write_calls(self) -> None:
        models = self._rows_of_models("stop_times.txt")
        rows = (
            row
            for each in self._changes.written
            for row in self._calls(each, models[_model_id(each)])
        )
        self._change("stop_times.txt", self._without_replaced, rows)

    def _calls(self, written: WrittenTrip, models: list[RowCells]) -> Iterator[Row]:
        """Yields a trip's calls. Each keeps whatever else the feed said of it."""
        trip, model = written.first, written.model
        left = sorted(models, key=lambda row: float(row["stop_sequence"].replace(",", ".")))
        for row in call_rows(written.trip_id, trip.start, trip.timing, self._network.stops.ids):
            cited = [self._stop_ids.meant_by(each["stop_id"]) for each in left]
            if row["stop_id"] not in cited:
                yield {"timepoint": 0, **row}
                continue
            old, *left = left[cited.index(str(row["stop_id"])) :]
            kept = old.copy(**{column: 0 for column in _BOARDING if old[column] == "1"})
            if not (old["arrival_time"] or old["departure_time"]):
                kept["timepoint"] = 0
            if _is_reshaped(written):
                kept["shape_dist_traveled"] = ""
            if model and model.stops[-1] != trip.stops[-1]:
                kept["stop_headsign"] = ""
            yield kept | row

    def _write_frequencies(self) -> None:
        if "frequencies.txt" not in self._files:
            return
        models = self._rows_of_models("frequencies.txt")
        rows = [
            models[_model_id(each)][0].copy() | row
            for each in self._changes.written
            if each.first.headway
            for row in frequency_rows(each.trip_id, each.trips)
        ]
        self._change("frequencies.txt", self._without_replaced, rows)

    def _write_stops(self) -> None:
        stops, first = self._network.stops, len(self._feed.stop_ids)
        used = stops_of(each.first for each in self._changes.written)
        if not len(new := used[used >= first]):
            return
        # Fares by zone need a zone at every stop.
        zones = {row["stop_id"]: row["zone_id"] for row in self._cells("stops.txt")}
        served = stops_of(trip for line in self._network.day.lines.values() for trip in line.trips)
        rows = []
        for row in new.tolist():
            nearest = served[metres(stops.lonlat[served], stops.lonlat[row]).argmin()]
            zone: Row = {"zone_id": zones.get(stops.ids[nearest], "")}
            rows.append(stop_row(stops.ids[row], stops.names[row], stops.lonlat[row]) | zone)
        self._change("stops.txt", None, rows)

    def _write_routes(self) -> None:
        routes = self._feed.routes
        agency = max(routes, key=lambda route: (route.is_bus, len(route.trips))).agency
        lines = {each.line.line_id: each.line.name for each in self._changes.written}
        header = self._file("routes.txt").header
        rows = [
            route_row(key, agency.agency_id, name, has_number="route_short_name" in header)
            | ({} if "route_long_name" in header else {"route_short_name": name})
            for key, name in lines.items()
            if all(route.route_id != key for route in routes)
        ]
        self._change("routes.txt", None, rows)

    def _drop_references(self) -> None:
        """Takes out the rows that name a trip, or a call of one, that is no longer there."""
        replaced, dropped = self._changes.replaced, []
        gone = {key for key, each in replaced.items() if each is None}
        rerouted = gone | {key for key, each in replaced.items() if each and _is_reshaped(each)}

        def change(row: RowCells) -> list[Row] | None:
            of_calls = [row["from_trip_id"], row["to_trip_id"]]
            of_calls += [row["record_id"]] * (row["table_name"] == "stop_times")
            of_trips = [row["trip_id"], *[row["record_id"]] * (row["table_name"] == "trips")]
            for keys, missing in ((of_calls, rerouted), (of_trips, gone)):
                if any(self._trip_ids.meant_by(key) in missing for key in keys if key):
                    dropped.append(row)
                    return []
            return None

        for name in ("transfers.txt", "attributions.txt", "translations.txt"):
            if rerouted and name in self._files:
                dropped.clear()
                content = self._file(name).changed(change, (), self._feedback)
                if dropped:
                    self._files[name] = content
                    text = tr("Rows of {file} left out for naming a trip that changed: {count}.")
                    self._feedback.warn(text.format(file=name, count=len(dropped)))

    def _rows_of_models(self, name: str) -> dict[str, list[RowCells]]:
        wanted, rows = set(map(_model_id, self._changes.written)) - {""}, defaultdict(list)
        for row in self._file(name).cells(self._feedback) if wanted else ():
            if (key := self._trip_ids.meant_by(row["trip_id"])) in wanted:
                rows[key].append(row)
        return rows

    def _without_replaced(self, row: RowCells) -> Sequence[Row] | None:
        return [] if self._trip_ids.meant_by(row["trip_id"]) in self._changes.replaced else None

    def _file(self, name: str) -> FeedFile:
        return FeedFile(name, self._files.get(name, b""), _HEADERS.get(name, ()))

    def _cells(self, name: str) -> list[RowCells]:
        return list(self._file(name).cells(self._feedback))

    def _change(self, name: str, change: RowChange | None, added: Iterable[Row]) -> None:
        if change or added:
            self._files[name] = self._file(name).changed(change, added, self._feedback)


def _model_id(written: WrittenTrip) -> str:
    return written.first.listed.trip_id if written.first.listed else ""


def _is_reshaped(written: WrittenTrip) -> bool:
    return written.model is None or written.model.shape is not written.first.shape
