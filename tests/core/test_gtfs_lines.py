import csv
import io
import zipfile
from collections import Counter, defaultdict

import numpy as np
import pandas as pd
import pytest
from support.feeds import WEEK, FeedBuilder, length, lonlat

from routefront.algorithms.core.errors import UserError
from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.gtfs.directions import select_directions
from routefront.algorithms.core.gtfs.feed import read_feed

STREET = [(0, 0), (400, 0), (800, 0), (1200, 0)]
SQUARE = [(0, 0), (1000, 0), (1000, 1000), (0, 1000), (0, 0)]
ROUND_THE_SQUARE = [(500, -5), (1005, 500), (500, 1005), (-5, 500)]


class Log(Feedback):
    said = ""

    def info(self, text):
        self.said += text

    warn = info


@pytest.fixture
def select(tmp_path):
    def lines(feed, log=None, **choice):
        log = log or Log()
        return select_directions(read_feed(feed.zip(tmp_path / "feed.zip"), log), log, **choice)

    return lines


@pytest.fixture
def town():
    feed = FeedBuilder()
    feed.add("agency.txt", agency_id="B", agency_name="County Coaches")
    stops = feed.stops(lonlat(STREET), list("abcd"))
    for key, number, name, kind, agency in (
        ("r1", "8A", "Harbour Express", 3, "A"),
        ("r2", "30", "", 700, "A"),
        ("r3", "30", "", 200, "B"),
        ("r4", "r1", "", 11, "A"),
        ("tram", "T", "", 0, "A"),
    ):
        feed.route(key, number, name, kind, agency)
        feed.trips(key, stops)
    feed.trips("r1", stops[:3], count=2, headsign="Short")
    feed.trips("r1", stops[::-1], count=3, direction=1)
    feed.route("idle", "8A")
    return feed


@pytest.mark.parametrize("name", ["r1", "R1", " 8a ", "harbour  EXPRESS"])
def test_a_route_by_id_number_or_name(name, town, select):
    (line,) = select(town, route=name)
    assert (line.route_id, line.direction_id, line.trips, line.stop_ids) == (
        "r1",
        1,
        3,
        list("dcba"),
    )


def test_the_most_frequent_pattern_in_a_direction(town, select):
    (line,) = select(town, route="8A", direction=0)
    assert (line.trip_id, line.headsign, line.trips, line.stop_ids) == (
        "t006",
        "Short",
        2,
        list("abc"),
    )


def test_a_trip_by_id(town, select):
    (line,) = select(town, trip="t007", route="30")
    assert (line.route_id, line.trip_id, line.trips) == ("r1", "t007", 2)


def test_every_bus_route(town, select):
    log = Log()
    assert [line.route_id for line in select(town, log)] == ["r1", "r2", "r3", "r4"]
    assert "not being bus routes: 1" in log.said and "no trips: 1" in log.said
    assert [line.route_id for line in select(town, log, direction=1)] == ["r1"]
    assert "direction 1: 30, 30, r1" in log.said


@pytest.mark.parametrize(
    ("route", "warning"), [("r1", "public number of r4 (Town Buses, "), ("T", "not a bus route")]
)
def test_a_doubtful_choice_is_taken_with_a_warning(route, warning, town, select):
    log = Log()
    assert len(select(town, log, route=route)) == 1
    assert warning in log.said


@pytest.mark.parametrize(
    ("choice", "message"),
    [
        ({"route": "30"}, "r2 (Town Buses, Stop a to Stop d), r3 (County Coaches, Stop a to"),
        ({"route": "harbor express"}, "nearest are: Harbour Express"),
        ({"route": "zzz"}, "8A, 30, r1, T"),
        ({"route": "idle"}, "no usable trips"),
        ({"route": "r2", "direction": 1}, "No trip of 30 runs in direction 1"),
        ({"trip": "T007"}, "such as t007"),
    ],
)
def test_errors_list_the_choices(choice, message, town, select):
    with pytest.raises(UserError) as error:
        select(town, **choice)
    assert message in str(error.value)


@pytest.mark.parametrize(
    ("weekday", "stops", "trips"),
    [
        ({"week": "1111100", "start": 20250106, "end": 20250119}, "abc", 2),
        ({"added": range(20250106, 20250111)}, "abc", 2),
        ({"week": "1111100", "start": 20250106, "end": 20250107}, "ab", 3),
        (
            {
                "week": "1000000",
                "start": 20250106,
                "end": 20250127,
                "removed": [20250113, 20250120],
            },
            "ab",
            3,
        ),
    ],
)
def test_trips_count_for_each_day_on_which_they_run(weekday, stops, trips, select):
    feed = FeedBuilder()
    feed.stops(lonlat(STREET), list("abcd"))
    feed.route("r")
    feed.service("weekday", **weekday)
    feed.service("sunday", "0000001", 20250106, 20250119)
    feed.trips("r", list("abc"), count=2, service="weekday")
    feed.trips("r", list("ab"), count=3, service="sunday")
    (line,) = select(feed)
    assert (line.stop_ids, line.trips) == (list(stops), trips)


def test_a_route_whose_trips_have_no_days_still_gives_its_line(town, select):
    log = Log()
    town.service("another", added=[20250106])
    assert select(town, log, route="8A")[0].trips == 3
    assert "no days in calendar.txt or calendar_dates.txt: 1 (daily; row 2)" in log.said


def test_ties_do_not_depend_on_the_order_of_rows(select):
    feed = FeedBuilder()
    a, b, c, d = feed.stops(lonlat(STREET))
    feed.route("r")
    feed.trips("r", [a, d], count=2)
    feed.trips("r", [a, b, d])
    with_shape = feed.trips("r", [a, b, d], shape=lonlat(STREET))
    feed.trips("r", [a, c, d], count=2)
    for seed in range(4):
        np.random.default_rng(seed).shuffle(feed.tables["trips.txt"])
        assert [line.trip_id for line in select(feed)] == with_shape


@pytest.mark.parametrize("places", [STREET, [*ROUND_THE_SQUARE, (450, -5)]])
@pytest.mark.parametrize("stated", ["", 1])
def test_directions_are_inferred_from_places(places, stated, select):
    feed, log = FeedBuilder(), Log()
    out = feed.stops(lonlat(places))
    back = feed.stops(lonlat(np.add(places, 12)))[::-1]
    feed.route("r")
    trips = [
        feed.trips("r", out, count=3, direction=stated)[0],
        *(feed.trips("r", stops, direction="")[0] for stops in (out[1:], back, back[1:3])),
    ]
    found = [select(feed, log, trip=trip)[0].direction_id for trip in trips]
    assert found == ([1, 1, 0, 0] if stated else [0, 0, 1, 1])
    assert "inferred" in log.said


@pytest.mark.parametrize(
    ("stops", "shape", "metres", "gap", "loop"),
    [
        pytest.param(STREET, [(-700, 6), (3000, 6)], 1200, 6, False, id="overshoots"),
        pytest.param(STREET, [(0, 0), (900, 0)], 900, 300, False, id="falls short"),
        pytest.param(STREET, [(3000, 6), (-700, 6)], 1200, 6, False, id="drawn backwards"),
        pytest.param(
            STREET, [(0, 5), (2000, 5), (2000, -1), (0, -1), (0, -99)], 1200, 5, False, id="twice"
        ),
        pytest.param([(0, 0), *ROUND_THE_SQUARE, (0, 0)], SQUARE, 4000, 0, True, id="loop"),
        pytest.param(
            [*ROUND_THE_SQUARE, (500, -5)], SQUARE, 4000, 5, True, id="ring drawn from elsewhere"
        ),
        pytest.param(
            [(-500, 0), *ROUND_THE_SQUARE, (-400, 0)],
            [(-900, 0), *SQUARE, (-900, 0)],
            4900,
            0,
            True,
            id="out and back along a stem",
        ),
        pytest.param(
            [(-900, 0), *ROUND_THE_SQUARE, (-300, 0)],
            [(-900, 0), *SQUARE[:-1], (0, 9), (-400, 9)],
            5191,
            9,
            False,
            id="passes its last stop early",
        ),
    ],
)
@pytest.mark.parametrize("origin", [(10, 50), (179.995, -17)])
def test_shapes_are_cut_at_the_terminals(stops, shape, metres, gap, loop, origin, select):
    feed = FeedBuilder()
    feed.route("r")
    feed.trips("r", feed.stops(lonlat(stops, origin)), shape=lonlat(shape, origin))
    (line,) = select(feed)
    assert length(line.shape) == pytest.approx(metres, abs=0.5)
    assert line.shape_gap == pytest.approx(gap, abs=0.1)
    assert line.is_loop == loop


@pytest.mark.parametrize("shape", [[(0, 0)], [(0, 0), (0, 0)], [(5000, 0), (6000, 0)]])
def test_a_shape_with_nothing_between_the_terminals_is_none(shape, select):
    feed = FeedBuilder()
    feed.route("r")
    feed.trips("r", feed.stops(lonlat(STREET)), shape=lonlat(shape))
    assert select(feed)[0].shape is None


def rows_of(path, name):
    with zipfile.ZipFile(path) as packed:
        return list(csv.DictReader(io.StringIO(packed.read(name).decode("utf-8-sig"))))


def days_of(path):
    days = defaultdict(set)
    for row in rows_of(path, "calendar.txt"):
        period = pd.date_range(row["start_date"], row["end_date"])
        runs = [row[WEEK[weekday]] == "1" for weekday in period.day_of_week]
        days[row["service_id"]].update(period[runs].strftime("%Y%m%d"))
    for row in rows_of(path, "calendar_dates.txt"):
        own = days[row["service_id"]]
        (own.add if row["exception_type"] == "1" else own.discard)(row["date"])
    return days


@pytest.mark.parametrize(
    ("city", "shapes"), [("las_palmas", 5), ("newport", 0), ("porto_alegre", 5)]
)
def test_the_real_feeds(city, shapes, shared):
    path = shared / "data" / city / "gtfs.zip"
    feed = read_feed(str(path), Feedback())
    with (shared / "data" / "lines.csv").open() as file:
        known = [row for row in csv.DictReader(file) if row["city"] == city]
    for row in known:
        (line,) = select_directions(feed, Feedback(), trip=row["trip_id"])
        assert (line.route_id, line.short_name) == (row["route_id"], row["name"])
        assert len(line.stop_ids) == int(row["stops"]) and not line.is_loop
        ends = [float(row[key]) for key in ("from_lon", "from_lat", "to_lon", "to_lat")]
        assert line.lonlat[[0, -1]].ravel() == pytest.approx(ends, abs=1e-6)
        if line.shape is not None:
            shapes -= 1
            assert 0.9 < length(line.shape) / length(line.lonlat) < 1.5
    assert shapes == 0

    calls, patterns = defaultdict(list), defaultdict(Counter)
    for row in sorted(rows_of(path, "stop_times.txt"), key=lambda row: int(row["stop_sequence"])):
        if calls[row["trip_id"]][-1:] != [row["stop_id"]]:
            calls[row["trip_id"]].append(row["stop_id"])
    days, departures = days_of(path), defaultdict(Counter)
    for row in rows_of(path, "trips.txt"):
        pattern = row.get("direction_id"), tuple(calls[row["trip_id"]])
        patterns[row["route_id"]][pattern] += 1
        departures[row["route_id"]][pattern] += len(days[row["service_id"]])
    lines = select_directions(feed, Feedback())
    assert {line.route_id: line.trips for line in lines} == {
        route: max((departures[route][pattern], count) for pattern, count in counts.items())[1]
        for route, counts in patterns.items()
    }
    assert all(line.stop_ids == calls[line.trip_id] for line in lines)
