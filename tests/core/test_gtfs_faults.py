"""Feeds whose values or references are at fault: each is read plainly, or its cause is named."""

import numpy as np
import pytest
from support.archives import write_zip
from support.feeds import FeedBuilder, length, lonlat

from routefront.algorithms.core.errors import UserError
from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.gtfs.directions import select_directions
from routefront.algorithms.core.gtfs.feed import read_feed

PLACES = lonlat([(0, 0), (400, 0), (800, 0), (1200, 0), (1600, 0)])


@pytest.fixture
def feed():
    feed = FeedBuilder()
    feed.route("r")
    feed.trips("r", feed.stops(PLACES, list("abcde")), shape=PLACES)
    return feed


@pytest.fixture
def select(tmp_path):
    def line_and_warnings(feed, **choice):
        feedback = Feedback()
        read = read_feed(feed.zip(tmp_path / "feed.zip"), feedback)
        (line,) = select_directions(read, feedback, **choice)
        return line, " ".join(feedback.warnings)

    return line_and_warnings


def numbered_feed():
    feed = FeedBuilder()
    feed.tables["agency.txt"][0].update(agency_id=4)
    feed.route(5, 50, agency_id=4)
    feed.service(6, "1111100", 20250106, 20250112, removed=[20250107])
    feed.trips(5, feed.stops(PLACES, [1, 2, 3, 4, 5]), direction=1, service=6, shape=PLACES)
    feed.add("frequencies.txt", trip_id=7, start_time="6:00", end_time="7:00", headway_secs=600)
    for file in ("trips.txt", "stop_times.txt", "shapes.txt"):
        for row in feed.tables[file]:
            row.update({key: 7 for key in ("trip_id", "shape_id") if key in row})
    feed.tables["stop_times.txt"][2].update(pickup_type=1, drop_off_type=1)
    return feed


@pytest.mark.parametrize("file", sorted(numbered_feed().tables))
def test_whole_numbers_written_as_decimals_in_any_file(file, tmp_path):
    feed, feedback = numbered_feed(), Feedback()
    for row in feed.tables[file]:
        row.update({key: float(value) for key, value in row.items() if isinstance(value, int)})
    read = read_feed(feed.zip(tmp_path / "feed.zip"), feedback)
    (route,) = read.routes
    assert (route.agency.name, route.route_type) == ("Town Buses", 3)
    assert read.calendar.days(route.trips[0].service_id) == 4
    assert "matched by its number: " in " ".join(feedback.warnings)
    for choice in ({"direction": 1}, {"route": "5"}, {"route": "50"}, {"trip": "7"}):
        (line,) = select_directions(read, feedback, **choice)
        assert (line.direction_id, line.trips) == (1, 6)
        assert list(map(float, line.stop_ids)) == [1, 2, 4, 5]
        assert length(line.shape) == pytest.approx(1600, abs=1)


@pytest.mark.parametrize(("cited", "defined"), [("0042", "42"), ("42", "042"), ("1e+05", "100000")])
def test_an_id_respelled_as_a_number(cited, defined, feed, select):
    feed.tables["stop_times.txt"][1].update(stop_id=cited)
    feed.tables["stops.txt"][1].update(stop_id=defined)
    line, said = select(feed)
    assert line.stop_ids == ["a", defined, "c", "d", "e"]
    assert f"1 ({cited} = {defined})" in said and "coordinates" not in said


def test_an_id_that_could_be_either_of_two_is_unknown(feed, select):
    feed.stops(PLACES[:2], ["042", "42"])
    feed.tables["stop_times.txt"][1].update(stop_id="42.0")
    line, said = select(feed)
    assert line.stop_ids == list("acde")
    assert "not in stops.txt: 1 (row 3). Add or correct 42.0" in said


@pytest.mark.parametrize(
    ("file", "cells", "told"),
    [
        ("trips.txt", {"direction_id": "north"}, "direction_id was taken as blank: 1 (row 2)"),
        ("trips.txt", {"shape_id": "lost"}, "no usable rows in shapes.txt: 1 (lost; row 2)"),
        ("routes.txt", {"route_type": "bus"}, "route_type is not a number: 1 (row 2)"),
        ("stop_times.txt", {"pickup_type": 1.5}, "pickup_type was taken as blank: 1 (row 2)"),
        ("stop_times.txt", {"arrival_time": "8h"}, "taken as blank: 1 (row 2)"),
        ("shapes.txt", {"shape_pt_lat": 5e6}, "not degrees of latitude and longitude: 1 (row 2)"),
        ("shapes.txt", {"shape_id": ""}, "no shape_id: 1 (row 2)"),
    ],
)
def test_a_value_that_is_not_used_is_named(file, cells, told, feed, select):
    feed.tables[file][0].update(cells)
    line, said = select(feed)
    assert line.stop_ids == list("abcde") and told in said


def test_only_calls_with_neither_boarding_nor_alighting_are_left_out(feed, select):
    rules = [(1, 1), (0, 1), (2, 3), (1, 1), (1, "")]
    for row, (pickup, drop_off) in zip(feed.tables["stop_times.txt"], rules):
        row.update(pickup_type=pickup, drop_off_type=drop_off)
    line, said = select(feed)
    assert line.stop_ids == list("bce")
    assert length(line.shape) == pytest.approx(1200, abs=1)
    assert "nobody may board or alight" in said and "2, at a, d" in said


@pytest.mark.parametrize(
    ("file", "cells", "cause"),
    [
        ("stop_times.txt", {"stop_id": "z"}, "unknown stop_id"),
        ("stop_times.txt", {"stop_id": ""}, "having no stop_id"),
        ("stop_times.txt", {"stop_id": "", "location_id": "z"}, "on-demand zones"),
        ("stop_times.txt", {"stop_id": "", "location_group_id": "z"}, "on-demand zones"),
        ("stop_times.txt", {"stop_id": "z", "start_pickup_drop_off_window": "8:00"}, "on-demand"),
        ("stop_times.txt", {"pickup_type": 1, "drop_off_type": 1}, "nobody may board"),
        ("stop_times.txt", {"trip_id": "z"}, "no trip in trips.txt"),
        ("stops.txt", {"stop_lat": 5540000, "stop_lon": 571000}, "Row 2 has stop_lat 5540000"),
        ("stops.txt", {"stop_lat": 139.7, "stop_lon": 35.6}, "not degrees"),
        ("stops.txt", {"stop_lat": "50°N"}, "not degrees"),
        ("stops.txt", {"stop_lat": ""}, "no coordinates"),
    ],
)
def test_a_skipped_call_is_put_down_to_its_own_cause(file, cells, cause, feed, select):
    feed.tables[file][0].update(cells)
    line, said = select(feed)
    assert line.stop_ids == list("bcde") and cause in said
    for row in feed.tables[file]:
        row.update(cells)
    with pytest.raises(UserError, match=cause) as error:
        select(feed)
    assert ("coordinates" in said + str(error.value)) == (file == "stops.txt")


def test_trips_of_an_unknown_route(feed, select):
    feed.tables["trips.txt"][0].update(route_id="q")
    with pytest.raises(UserError, match=r"not in routes.txt: 1 \(row 2\). Add or correct q"):
        select(feed)


@pytest.mark.parametrize("stops", [{}, {"stops.txt": "stop_id\n"}])
def test_a_feed_of_zones_alone(stops, feed, tmp_path):
    del feed.tables["stops.txt"]
    files = {**feed.files(), **stops, "locations.geojson": "{}"}
    with pytest.raises(UserError, match="on-demand zones"):
        read_feed(write_zip(tmp_path / "feed.zip", files), Feedback())


def set_calls(feed, calls):
    """``calls`` is such as "a1@0 b2": the stop, its number, and any minutes past eight."""
    feed.tables["stop_times.txt"] = [
        {
            "trip_id": "t001",
            "stop_id": call[0],
            "stop_sequence": call[1],
            "departure_time": call[3:] and f"8:{call[3:]}:00",
        }
        for call in calls.split()
    ]


@pytest.mark.parametrize(
    ("calls", "stops", "row", "told"),
    [
        ("a1@0 c2@4 b2@2 d3@6", "abcd", 4, "in order by departure_time"),
        ("c0@4 a0@0 b0@2", "abc", 3, "in order by departure_time"),
        ("a1@0 b2 c2 d3@6", "abcd", 4, "order of the file"),
        ("a1@0 c2@1 b2@1 d3@6", "acbd", 4, "order of the file"),
        ("a1 b2 b2 c3", "abc", 4, "count once"),
        ("a1@0 a1@30 b2@2 b2@32", "ab", 3, "count once"),
        ("a1@0 b2@10 c3@20 c1@5 d2@15 e3@25", "abc", 5, "only the first run"),
        ("a1 b2 c3 e1 d2 c3 b4", "abc", 5, "only the first run"),
    ],
)
def test_a_repeated_stop_sequence(calls, stops, row, told, feed, select):
    set_calls(feed, calls)
    line, said = select(feed)
    assert line.stop_ids == list(stops)
    assert f"stop_sequence under one id: 1 (t001 in row {row})" in said and told in said


@pytest.mark.parametrize("calls", ["a1 c1 b2 d2 c3 e3", "a1@0 b2@2 e2@30 c3@4"])
def test_trips_shuffled_under_one_id_are_not_guessed_at(calls, feed, select):
    set_calls(feed, calls)
    with pytest.raises(UserError, match=r"t001 in row .*cannot be told"):
        select(feed)
    feed.trips("r", list("de"))
    line, said = select(feed)
    assert line.stop_ids == list("de") and "cannot be told" in said


@pytest.mark.parametrize(
    ("points", "numbers", "measured", "told"),
    [
        ([0, 2, 1, 3, 4], [1, 2, 2, 3, 4], True, "in order by shape_dist_traveled"),
        ([0, 1, 2, 3, 4], [0, 0, 0, 0, 0], False, "order of the file"),
        ([0, 1, 2, 3, 4, 4, 2, 0], [1, 2, 3, 4, 5, 1, 2, 3], False, "only the first run"),
        ([0, 4, 2, 3, 4, 0], [1, 1, 2, 2, 3, 3], False, "cannot be told"),
    ],
)
def test_a_repeated_shape_pt_sequence(points, numbers, measured, told, feed, select):
    rows = feed.tables["shapes.txt"]
    rows[:] = [
        {**rows[point], "shape_pt_sequence": n, "shape_dist_traveled": point if measured else ""}
        for point, n in zip(points, numbers)
    ]
    line, said = select(feed)
    assert "shape_pt_sequence under one id: 1 (shape1 in row" in said and told in said
    if told == "cannot be told":
        assert line.shape is None
    else:
        np.testing.assert_allclose(length(line.shape), 1600, atol=1)
