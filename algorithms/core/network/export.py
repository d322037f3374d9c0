"""Writes lines as a feed of their own: at an even headway, or with a network's trips."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np

from ..errors import UserError
from ..gtfs.calendar import WEEK
from ..gtfs.geodesy import metres
from ..gtfs.publisher import Publisher
from ..gtfs.saving import Row, new_file, one_line, save_feed
from ..text import tr
from .calendars import date_text
from .feed_rows import call_rows, frequency_row, route_row, shape_rows, stop_row
from .network import Network, stops_of
from .operation import with_layover
from .running_times import at_speed
from .service import Service
from .shapes import DECIMALS, Itinerary, Shape

ONLY_ID = "1"  # of the one agency and calendar, and of the first route


def write_feed(
    path: str, directions: list[Itinerary], publisher: Publisher, service: Service
) -> None:
    """Writes the way out and the way back, or a loop alone. Equal input gives equal bytes."""
    write_routes(path, [(publisher.route_name, directions, service)], publisher)


def write_routes(
    path: str, routes: list[tuple[str, list[Itinerary], Service]], publisher: Publisher
) -> None:
    """Writes named routes, numbered from 1. Stops with one id are one stop."""
    rows: list[tuple[str, Row]] = []
    stops: dict[str, tuple[str, Row]] = {}
    for number, (name, directions, service) in enumerate(routes, 1):
        _check(directions, service)
        rows += [("routes", route_row(str(number), ONLY_ID, name))]
        rows += _at_headway(str(number), directions, publisher, service)
    for each in (each for _, directions, _ in routes for each in directions):
        for key, name, place in zip(map(one_line, each.stop_ids), each.stop_names, each.lonlat):
            stops.setdefault(key, ("stops", stop_row(key, name, place)))
    save_rows(path, publisher, [*rows, *stops.values()])


def write_line(path: str, network: Network, line_id: str, publisher: Publisher) -> None:
    """Writes the trips that one line of a network has on its day."""
    trips, stops = network.lines[line_id].trips, network.stops
    rows = [("routes", route_row(ONLY_ID, ONLY_ID, publisher.route_name))]
    shapes: dict[Shape, str] = {}
    for number, trip in enumerate(trips, 1):
        if trip.shape.is_drawn and trip.shape not in shapes:
            shapes[trip.shape] = key = str(len(shapes) + 1)
            rows += [("shapes", row) for row in shape_rows(key, trip.shape.points)]
        key, headsign = str(number), stops.names[trip.stops[-1]]
        rows += [trip_row(ONLY_ID, key, headsign, trip.direction, shapes.get(trip.shape, ""))]
        rows += [("stop_times", row) for row in call_rows(key, trip.start, trip.timing, stops.ids)]
    rows += [
        ("stops", stop_row(stops.ids[row], stops.names[row], stops.lonlat[row]))
        for row in stops_of(trips).tolist()
    ]
    save_rows(path, publisher, rows)


def _check(directions: list[Itinerary], service: Service) -> None:
    if len(directions) not in (1, 2):
        raise UserError(tr("A route has one direction or two. Export one route at a time."))
    for direction in directions:
        if len(direction.stop_ids) < 2 or not all(map(one_line, direction.stop_ids)):
            raise UserError(tr("A route needs two stops or more, each with an id. Check STOPS."))
        points = np.vstack([direction.lonlat, direction.shape])
        if not ((np.abs(points) <= (180, 90)).all() and np.isfinite(direction.along).all()):
            raise UserError(tr("The route is not on the globe. Check the CRS of its layers."))
    if not (service.speed > 0 and service.headway >= 1 / 60 and service.hours >= 1 / 3600):
        raise UserError(tr("Give a SPEED, a HEADWAY and SERVICE_HOURS above zero."))


def _publisher_rows(publisher: Publisher) -> Iterator[tuple[str, Row]]:
    agency, url = one_line(publisher.agency_name) or ONLY_ID, publisher.agency_url.strip()
    start, end = date_text(publisher.start_date), date_text(publisher.end_date)
    rows: dict[str, Row] = {
        "agency": {
            "agency_id": ONLY_ID,
            "agency_name": agency,
            "agency_url": url,
            "agency_timezone": publisher.timezone.strip(),
        },
        "calendar": {
            "service_id": ONLY_ID,
            **dict.fromkeys(WEEK, 1),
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


def trip_row(route: str, key: str, headsign: str, direction: int, shape: str) -> tuple[str, Row]:
    ids = {"route_id": route, "service_id": ONLY_ID, "trip_id": key}
    return "trips", {**ids, "trip_headsign": headsign, "direction_id": direction, "shape_id": shape}


def _at_headway(
    route: str, directions: list[Itinerary], publisher: Publisher, service: Service
) -> Iterator[tuple[str, Row]]:
    start = round(publisher.first_departure)
    for number, direction in enumerate(directions):
        key, ids = ("out", "back")[number], list(map(one_line, direction.stop_ids))
        key += "" if route == ONLY_ID else route
        yield trip_row(route, key, one_line(direction.stop_names[-1]) or ids[-1], number, key)
        end, headway = start + round(service.hours * 3600), round(service.headway * 60)
        yield "frequencies", frequency_row(key, start, end, headway) | {"exact_times": 0}

        points, travelled = _measured(direction.shape)
        for row, centimetres in zip(shape_rows(key, points), travelled):
            yield "shapes", row | {"shape_dist_traveled": f"{centimetres / 100:.2f}"}

        along = _rising(direction.along, travelled[-1]) / 100
        timing = at_speed(range(len(ids)), np.diff(along), service)
        for row, distance in zip(call_rows(key, start, timing, ids), along):
            yield "stop_times", row | {"shape_dist_traveled": f"{distance:.2f}", "timepoint": 0}
        # The way back opens when the first bus has arrived and had its layover.
        start += int(with_layover(timing.arrivals[-1], service))


def _measured(shape: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Returns the points as they are written, with no repeats, and the centimetres to each."""
    points = np.round(shape, DECIMALS)
    steps = np.round(100 * metres(points[:-1], points[1:]))
    if steps.sum() < 100:
        raise UserError(tr("The route's line has no length. Check the geometry in ROUTES."))
    return points[np.append(True, steps > 0)], np.append(0, np.cumsum(steps[steps > 0]))


def _rising(along: np.ndarray, length: float) -> np.ndarray:
    """Returns centimetres that strictly rise and stay on the shape."""
    order = np.arange(len(along))
    floor = np.maximum.accumulate(np.round(100 * np.asarray(along)) - order)
    return np.clip(floor, 0, length - order[-1]) + order


def save_rows(
    path: str, publisher: Publisher, rows: Iterable[tuple[str, Row]], *, compressed: bool = False
) -> None:
    """Saves some rows, each with the name of its file, beside those of their publisher."""
    publisher.check()
    tables = defaultdict(list)
    for file, row in (*_publisher_rows(publisher), *rows):
        tables[f"{file}.txt"].append(row)
    files = {name: new_file(table) for name, table in tables.items()}
    save_feed(path, files, compressed=compressed)
