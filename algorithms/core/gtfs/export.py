"""Writes routes as a GTFS feed, each at a fixed headway."""

from __future__ import annotations

import contextlib
import csv
import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..errors import UserError
from ..service import Service
from ..text import tr
from .geodesy import metres
from .publisher import Publisher

_ID = "1"  # of the one agency and calendar, and of the first route
_BUS = 3
_LONGEST_NUMBER = 12  # characters; GTFS wants a longer route name in route_long_name
_WEEK = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


@dataclass
class Itinerary:
    stop_ids: list[str]
    stop_names: list[str]
    lonlat: np.ndarray
    along: np.ndarray  # metres along the shape at each stop
    shape: np.ndarray  # lon/lat


def write_feed(
    path: str, directions: list[Itinerary], publisher: Publisher, service: Service
) -> None:
    """Takes the way out and the way back, or a loop alone. Equal input gives equal bytes."""
    write_routes(path, [(publisher.route_name, directions, service)], publisher)


def write_routes(
    path: str, routes: list[tuple[str, list[Itinerary], Service]], publisher: Publisher
) -> None:
    """Each route has a name, and they are numbered from 1. Stops with one id are one stop."""
    publisher.check()
    rows = [*_publisher_rows(publisher)]
    for number, (name, directions, service) in enumerate(routes, 1):
        _check(directions, service)
        rows += [_route_row(str(number), name)]
        rows += _trip_rows(str(number), directions, publisher, service)
    rows += _stop_rows([each for _, directions, _ in routes for each in directions])
    tables = defaultdict(list)
    for file, row in rows:
        tables[file].append(row)
    _save(Path(path), tables)


def _check(directions: list[Itinerary], service: Service) -> None:
    if len(directions) not in (1, 2):
        raise UserError(tr("A route has one direction or two. Export one route at a time."))
    for direction in directions:
        if len(direction.stop_ids) < 2 or not all(map(_one_line, direction.stop_ids)):
            raise UserError(tr("A route needs two stops or more, each with an id. Check STOPS."))
        points = np.vstack([direction.lonlat, direction.shape])
        if not ((np.abs(points) <= (180, 90)).all() and np.isfinite(direction.along).all()):
            raise UserError(tr("The route is not on the globe. Check the CRS of its layers."))
    if not (service.speed > 0 and service.headway >= 1 / 60 and service.hours >= 1 / 3600):
        raise UserError(tr("Give a SPEED, a HEADWAY and SERVICE_HOURS above zero."))


def _route_row(route: str, name: str) -> tuple[str, dict]:
    name = _one_line(name) or route
    name_field = "route_short_name" if len(name) <= _LONGEST_NUMBER else "route_long_name"
    return "routes", {"route_id": route, "agency_id": _ID, name_field: name, "route_type": _BUS}


def _publisher_rows(publisher: Publisher) -> Iterator[tuple[str, dict]]:
    agency, url = _one_line(publisher.agency_name) or _ID, publisher.agency_url.strip()
    start, end = (
        day.isoformat().replace("-", "") for day in (publisher.start_date, publisher.end_date)
    )
    rows: dict[str, dict] = {
        "agency": {
            "agency_id": _ID,
            "agency_name": agency,
            "agency_url": url,
            "agency_timezone": publisher.timezone.strip(),
        },
        "calendar": {
            "service_id": _ID,
            **dict.fromkeys(_WEEK, 1),
            "start_date": start,
            "end_date": end,
        },
        "feed_info": {
            "feed_publisher_name": agency,
            "feed_publisher_url": url,
            "feed_lang": "und",  # undetermined: the names are whatever the user's layers hold
            "feed_start_date": start,
            "feed_end_date": end,
            "feed_version": start,
            "feed_contact_url": url,
        },
    }
    yield from rows.items()


def _stop_rows(directions: list[Itinerary]) -> Iterator[tuple[str, dict]]:
    written = set()
    for direction in directions:
        ids = map(_one_line, direction.stop_ids)
        for key, name, (lon, lat) in zip(ids, direction.stop_names, direction.lonlat):
            if key not in written:
                written.add(key)
                place = {"stop_lat": f"{lat:.6f}", "stop_lon": f"{lon:.6f}"}
                yield "stops", {"stop_id": key, "stop_name": _one_line(name) or key, **place}


def _trip_rows(
    route: str, directions: list[Itinerary], publisher: Publisher, service: Service
) -> Iterator[tuple[str, dict]]:
    start = round(publisher.first_departure)
    for number, direction in enumerate(directions):
        key, ids = ("out", "back")[number], list(map(_one_line, direction.stop_ids))
        key += "" if route == _ID else route
        trip = {
            "route_id": route,
            "service_id": _ID,
            "trip_id": key,
            "trip_headsign": _one_line(direction.stop_names[-1]) or ids[-1],
            "direction_id": number,
            "shape_id": key,
        }
        yield "trips", trip
        frequency = {
            "trip_id": key,
            "start_time": _clock(start),
            "end_time": _clock(start + round(service.hours * 3600)),
            "headway_secs": round(service.headway * 60),
            "exact_times": 0,
        }
        yield "frequencies", frequency

        points, travelled = _measured(direction.shape)
        for order, ((lon, lat), centimetres) in enumerate(zip(points, travelled), 1):
            point = {
                "shape_id": key,
                "shape_pt_lat": f"{lat:.6f}",
                "shape_pt_lon": f"{lon:.6f}",
                "shape_pt_sequence": order,
                "shape_dist_traveled": f"{centimetres / 100:.2f}",
            }
            yield "shapes", point

        along = _rising(direction.along, travelled[-1])
        arrivals, departures = _times(along / 100, service)
        for order, stop_id in enumerate(ids):
            call = {
                "trip_id": key,
                "arrival_time": _clock(start + arrivals[order]),
                "departure_time": _clock(start + departures[order]),
                "stop_id": stop_id,
                "stop_sequence": order + 1,
                "shape_dist_traveled": f"{along[order] / 100:.2f}",
                "timepoint": 0,
            }
            yield "stop_times", call
        # The way back opens when the first bus has arrived and had its layover.
        start += round(arrivals[-1] * (1 + service.layover / 100))


def _measured(shape: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The points as they are written, with no repeats, and the centimetres to each."""
    points = np.round(shape, 6)
    steps = np.round(100 * metres(points[:-1], points[1:]))
    if steps.sum() < 100:
        raise UserError(tr("The route's line has no length. Check the geometry in ROUTES."))
    return points[np.append(True, steps > 0)], np.append(0, np.cumsum(steps[steps > 0]))


def _rising(along: np.ndarray, length: float) -> np.ndarray:
    """Centimetres that strictly rise and stay on the shape, which is measured on the ellipsoid."""
    order = np.arange(len(along))
    floor = np.maximum.accumulate(np.round(100 * np.asarray(along)) - order)
    return np.clip(floor, 0, length - order[-1]) + order


def _times(along: np.ndarray, service: Service) -> tuple[np.ndarray, np.ndarray]:
    """Seconds from the start. As in ``Service.minutes``, there is no dwell at a terminal."""
    dwells = np.pad(np.full(len(along) - 2, service.dwell), 1)
    departures = (along - along[0]) * 3.6 / service.speed + np.cumsum(dwells)
    return np.round(departures - dwells), np.round(departures)


def _clock(seconds: float) -> str:
    minutes, second = divmod(int(seconds), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}:{second:02}"


def _one_line(text: str) -> str:
    """GTFS forbids tabs and line breaks in a value, and spaces round it."""
    return re.sub(r"[\x00-\x1f]+", " ", text).strip()


def _save(path: Path, tables: dict[str, list[dict]]) -> None:
    """Writes beside the target and then renames, so that a failure leaves no half of a feed."""
    draft = Path(f"{path}.part")
    try:
        with zipfile.ZipFile(draft, "w") as archive:
            for file, rows in sorted(tables.items()):
                text = io.StringIO()
                writer = csv.DictWriter(
                    text, list(dict.fromkeys(key for row in rows for key in row))
                )
                writer.writeheader()
                writer.writerows(rows)
                # Undated, uncompressed and marked as from Unix: the same bytes on every system.
                member = zipfile.ZipInfo(f"{file}.txt")
                member.create_system, member.external_attr = 3, 0o100644 << 16
                archive.writestr(member, text.getvalue().encode("utf-8", "replace"))
        draft.replace(path)
    except OSError as error:
        with contextlib.suppress(OSError):
            draft.unlink()
        raise UserError(
            tr("{file} cannot be written: {reason}. Choose another place for OUTPUT.").format(
                file=path, reason=error.strerror
            )
        ) from error
