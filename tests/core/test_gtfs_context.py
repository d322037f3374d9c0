from datetime import date

import numpy as np
import pytest
from support.feeds import FeedBuilder, lonlat

from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.gtfs.directions import select_directions
from routefront.algorithms.core.gtfs.feed import read_feed
from routefront.algorithms.core.network.context import FeedContext, Interchange

OUT, BACK = list("abcd"), list("DCBA")
TUESDAY, SUNDAY = date(2025, 1, 7), date(2025, 1, 12)


@pytest.fixture
def feed():
    """A street that runs east for 6 km, with stops on both sides."""
    feed = FeedBuilder()
    feed.stops(lonlat([(x, -8) for x in (0, 2000, 4000, 6000)]), OUT)
    feed.stops(lonlat([(x, 8) for x in (6000, 4000, 2000, 0)]), BACK)
    feed.route("r")
    return feed


@pytest.fixture
def load(tmp_path):
    def context_and_line(feed, trip="t001"):
        read = read_feed(feed.zip(tmp_path / "feed.zip"), Feedback())
        return FeedContext([read], Feedback()), select_directions(read, Feedback(), trip=trip)[0]

    return context_and_line


def minutes_of(context, line):
    """The median of its own trips, or None if they take no time."""
    return np.median([trip.seconds for trip in context.trips(line)] or [0]) / 60 or None


def add_trips(feed, stops, starts, minutes=20, **options):
    """``starts`` are in hours."""
    for start in starts:
        (trip,) = feed.trips("r", stops, **options)
        times = (round(60 * start), round(60 * start) + minutes)
        feed.times(trip, *(f"{time // 60}:{time % 60:02}:00" for time in times))


@pytest.mark.parametrize("direction", [1, 0, ""])
def test_the_opposite_is_the_most_run_between_the_same_terminals(direction, feed, load):
    add_trips(feed, OUT, [8])
    add_trips(feed, list("DA"), [9], direction=direction)
    add_trips(feed, BACK, [10, 11], direction=direction)
    feed.trips("r", BACK[1:], count=9, direction=1)
    context, line = load(feed)
    assert context.opposite(line).stop_ids == BACK
    assert context.opposite(context.opposite(line)).stop_ids == OUT
    assert context.service(line).departures == 1


def test_a_return_may_end_across_the_town_centre(feed, load):
    feed.trips("r", OUT)
    back = [*BACK[:-1], *feed.stops(lonlat([(0, 800)]))]
    feed.trips("r", back, direction=1)
    context, line = load(feed)
    assert context.opposite(line).stop_ids == back


@pytest.mark.parametrize("trips", [[OUT], [OUT, BACK[2:]], [OUT + BACK, BACK[::-1] + OUT[::-1]]])
def test_a_loop_or_a_one_way_service_has_no_opposite(trips, feed, load):
    for direction, stops in enumerate(trips):
        feed.trips("r", stops, direction=direction)
    context, line = load(feed)
    assert context.opposite(line) is None


def test_the_service_on_an_ordinary_weekday(feed, load):
    feed.service("daily", "1111100", 20250106, 20250131)
    feed.service("again", "1111100", 20250106, 20250131)
    feed.service("sunday", "0000001", 20250106, 20250131)
    add_trips(feed, OUT, [5, 6, *range(7, 20), 21, 23, 24.5], minutes=30)
    add_trips(feed, OUT, [8, 9], minutes=30, service="again")
    add_trips(feed, OUT[:3], np.arange(7.5, 19), minutes=10)
    add_trips(feed, BACK, [8.2, 9.2], direction=1)
    add_trips(feed, OUT[1:], [10.1, 12.1], service="sunday")
    context, line = load(feed)
    service = context.service(line)
    assert (service.date, service.departures, service.headway) == (TUESDAY, 30, 30)
    assert (service.first, service.last, service.hours, minutes_of(context, line)) == (
        5,
        24.5,
        19.5,
        30,
    )
    assert not service.is_part_day
    context, line = load(feed, feed.tables["trips.txt"][-1]["trip_id"])
    assert (context.service(line).date, context.service(line).headway) == (SUNDAY, 120)


@pytest.mark.parametrize(
    ("starts", "headway", "hours", "is_part_day"),
    [
        pytest.param(np.arange(12, 16.1, 0.25), 15, 4, True, id="a few hours"),
        pytest.param([7, 7.5, 8, 8.5, 16, 16.5, 17], 30, 2.5, False, id="peaks only"),
        pytest.param([0.5, 1.5, 2.5, 3.5, 23.5], 60, 3, False, id="nights"),
        pytest.param([8, 11, 14, 17], 180, 9, False, id="rural"),
        pytest.param([8], None, None, True, id="once"),
    ],
)
def test_headways_with_no_calendar(starts, headway, hours, is_part_day, feed, load):
    add_trips(feed, OUT, starts)
    add_trips(feed, OUT, [starts[0] + 0.1], service="sunday")
    context, line = load(feed)
    service = context.service(line)
    assert (service.date, service.departures) == (None, len(starts))
    assert (service.headway, service.hours, service.is_part_day) == (headway, hours, is_part_day)


def test_frequencies_stand_for_departures(feed, load):
    add_trips(feed, OUT, [0], minutes=25)
    for start, end, gap in (("6:00", "20:00", 600), ("20:00", "25:00", 1800)):
        feed.add(
            "frequencies.txt", trip_id="t001", start_time=start, end_time=end, headway_secs=gap
        )
    context, line = load(feed)
    service = context.service(line)
    assert (service.departures, service.headway, minutes_of(context, line)) == (94, 10, 25)
    assert (service.first, service.last) == (6, 24.5)


@pytest.mark.parametrize(
    ("first", "last", "minutes"),
    [
        ("23:50:00", "24:20:30", 30.5),
        ("23:50:00", "00:20:00", 30),
        ("9:05", "100:05:00", 91 * 60),
        ("9:00:00", "8:00:00", None),
        ("9:00:00", "9:00:00", None),
        ("9:00:00", "", None),
        ("", "", None),
    ],
)
def test_minutes_end_to_end(first, last, minutes, feed, load):
    feed.times(*feed.trips("r", OUT), first, last)
    context, line = load(feed)
    assert (minutes_of(context, line), context.service(line).departures) == (minutes, 1)


def bearings(context, line):
    return {
        stop.stop_id: [(round(degrees) % 360, from_shape) for degrees, from_shape in stop.bearings]
        for stop in context.network(line).day.standing_stops
    }


def test_bearings_from_the_shape_or_else_the_neighbours(feed, load):
    # North past b, and nowhere near c.
    shape = [(0, 0), (1500, 0), (1500, -200), (2000, -200), (2000, 200), (5000, 200), (5000, 0)]
    feed.trips("r", OUT, shape=lonlat([*shape, (6000, 0)]))
    feed.trips("r", ["D", "c", "A"], direction=1)
    feed.trips("r", ["a", "d"], count=3)
    feed.route("tram", route_type=0)
    feed.trips("tram", ["C", "B"])
    context, line = load(feed)
    assert bearings(context, line) == {
        "a": [(90, True)],
        "b": [(0, True)],
        "c": [(90, False), (270, False)],
        "d": [(90, True)],
        "D": [(270, False)],
        "A": [(270, False)],
    }
    first = context.network(line).day.standing_stops[0]
    assert (first.name, first.lon, first.lat) == ("Stop a", *lonlat([(0, -8)])[0])


def test_each_side_of_a_street_that_one_trip_drives_both_ways(feed, load):
    feed.trips("r", OUT[:3] + BACK[1:], shape=lonlat([(0, 0), (4500, 0), (0, 0)]))
    found = bearings(*load(feed))
    assert [found[stop] for stop in "bB"] == [[(90, True)], [(270, True)]]


def test_the_other_lines(feed, load):
    feed.trips("r", OUT)
    feed.trips("r", BACK, direction=1)
    feed.stops(lonlat([(2000, 90), (4000, 95), (0, 3000), (0, -20)]), ["near", "far", "x", "idle"])
    for route, kind, stops in (("bus", 3, ["a", "B", "b"]), ("rail", 2, ["near", "far", "x"])):
        feed.route(route, route_type=kind)
        feed.trips(route, stops)
    context, line = load(feed)
    others = context.other_stops(line)
    assert others.stop_ids == ["a", "b", "B", "near", "far", "x"]
    np.testing.assert_array_equal(others.lonlat[-1:], lonlat([(0, 3000)]))
    counts = [(1, False), (2, True), (0, False), (0, False)]
    assert context.interchanges(line) == [Interchange(*each) for each in counts]


@pytest.mark.parametrize(
    ("agency", "stops", "is_one_line"), [("A", BACK, True), ("B", BACK, False), ("A", "xy", False)]
)
def test_routes_of_one_name_and_agency_that_run_together_are_one_line(
    feed, load, agency, stops, is_one_line
):
    feed.stops(lonlat([(6000, 3000), (0, 3000)]), ["x", "y"])
    feed.add("agency.txt", agency_id="B", agency_name="Coaches")
    for route, runs, calls in (("east", "A", OUT), ("west", agency, stops)):
        feed.route(route, "7", agency_id=runs)
        feed.trips(route, list(calls))
    context, line = load(feed)
    assert (context.opposite(line) is not None) == is_one_line
    assert len(context.other_stops(line).stop_ids) == (0 if is_one_line else len(stops))
