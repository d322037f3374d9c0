"""Timetables worked by hand, on one long street."""

import datetime

import numpy as np
import pytest
from support.timetables import EIGHT, Schedule, seconds_between, settings, timetable_of

from routefront.algorithms.core.errors import UserError
from routefront.algorithms.core.feedback import Feedback, caveats
from routefront.algorithms.core.journeys.raptor import median

STREET = [[(0, 0), (9000, 0)]]
A, B, C = (0, 0), (2000, 0), (8000, 0)


@pytest.fixture
def feed():
    feed = Schedule()
    feed.place(a=A, b=B, c=C)
    return feed


@pytest.fixture
def seconds(feed, tmp_path):
    def between(start, *ends, feedback=None, **changes):
        feeds = [feed.read(tmp_path)]
        return seconds_between(feeds, STREET, [start], ends, settings(**changes), feedback)[0]

    return between


def period(feeds, **changes):
    return str(timetable_of(feeds, settings(**changes), Feedback()).period)


def test_a_journey_is_a_walk_a_wait_a_ride_and_a_walk(feed, seconds):
    feed.trip("1", [("a", EIGHT + 300), ("b", EIGHT + 500)])
    # Each end is 30 m off the street.
    assert seconds((100, 30), (2200, 30), (100, 30), (400, 0), C) == [500 + 230, 0, 330, None]
    assert seconds((280, 30), B) == [None]


def test_blank_times_are_filled_by_distance(feed, seconds):
    feed.trip("1", [("a", EIGHT), ("b", None), ("c", EIGHT + 800)])
    feedback = Feedback()
    assert seconds(A, B, C, feedback=feedback) == [200, 800]
    assert any("filled in by distance: 1 (t0)" in text for text in feedback.warnings)


def test_trips_with_too_few_times_are_cut_or_counted(feed, seconds):
    feed.trip("1", [("a", EIGHT), ("b", EIGHT + 100), ("c", None)])
    feed.trip("1", [("a", EIGHT), ("c", None)])
    feedback = Feedback()
    assert seconds(A, B, C, feedback=feedback) == [100, None]
    assert "fewer than two usable times in stop_times.txt: 1 (t1)" in caveats(feedback.warnings)[0]


def test_a_clock_that_starts_again_at_midnight_runs_on(feed, seconds):
    feed.trip("1", [("a", 86_100), ("b", 120)])
    assert seconds(A, B, time=86_000) == [520]


def test_the_median_includes_half_a_headway(feed, seconds):
    feed.every(feed.trip("1", [("a", 0), ("b", 200)]), 6 * 3600, 12 * 3600, 600)
    # The 13 departures wait 0, 1, ... 12 thirteenths of it.
    assert seconds(A, B, window=60) == [200 + round(600 * 6 / 13)]


def test_transfers_for_some_routes_are_counted_and_not_used(feed, seconds):
    feed.trip("1", [("a", EIGHT), ("b", EIGHT + 100)])
    feed.trip("2", [("b", EIGHT + 100), ("c", EIGHT + 400)])
    feed.transfer("b", "b", 3, from_route_id="9")
    feed.transfer("b", "nowhere", 2, 60)
    feedback = Feedback()
    assert seconds(A, C, feedback=feedback) == [400]
    assert sum("transfers.txt" in text for text in feedback.warnings) == 2
    assert seconds(A, C, max_rides=1) == [None]


def test_more_trips_than_a_byte_can_number(feed, seconds):
    feed.every(feed.trip("1", [("a", 0), ("b", 200)]), EIGHT - 5, EIGHT + 9000, 10)
    assert seconds(A, B, window=100, departures=1) == [205]


def test_the_usual_period_is_the_busiest_hour_of_a_day_when_all_feeds_run(feed, tmp_path):
    for hour in (7, 17, 17, 17, 18, 18):
        feed.trip("1", [("a", hour * 3600), ("b", hour * 3600 + 100)])
    rail = Schedule()
    rail.place(a=A, c=C)
    rail.service("june", "1111100", "20250601", "20250630")
    rail.trip("R", [("a", 17 * 3600), ("c", 18 * 3600)], "june")
    feeds = [feed.read(tmp_path), rail.read(tmp_path)]
    assert period(feeds[:1], date=None, time=None, window=60) == "2025-01-07, 17:00–18:00"
    assert period(feeds, date=None, time=None) == "2025-06-03, 17:00"
    feedback = Feedback()
    timetable_of(feeds, settings(time=17 * 3600), feedback)
    assert "Feeds with no service" in caveats(feedback.warnings)[0]


@pytest.mark.parametrize("time", [EIGHT, None])
def test_a_date_with_no_service_names_some_that_have_it(feed, tmp_path, time):
    feed.trip("1", [("a", EIGHT), ("b", EIGHT + 100)])
    with pytest.raises(UserError, match=r"2031-05-05.*DATE.*2025-12-29, 2025-12-30, 2025-12-31"):
        period([feed.read(tmp_path)], date=datetime.date(2031, 5, 5), time=time)


def test_an_hour_with_no_service_names_some_that_have_it(feed, tmp_path):
    for hour in (7, 8, 16):
        feed.trip("1", [("a", hour * 3600), ("b", hour * 3600 + 100)])
    with pytest.raises(UserError, match=r"03:00.*TIME.*07:00–09:00, 16:00–17:00"):
        period([feed.read(tmp_path)], time=3 * 3600)


@pytest.mark.parametrize(
    "change", [{"max_time": 500}, {"cutoff": 500}, {"max_walk": 61}, {"max_rides": 9}]
)
def test_settings_past_a_limit_are_refused(change):
    with pytest.raises(UserError, match=f"{next(iter(change)).upper()}.*limit"):
        settings(**change)


@pytest.mark.parametrize("count", range(1, 15))
def test_the_median_is_numpys(count):
    times = np.random.default_rng(count).integers(0, 50, (count, 7, 9)).astype(np.int16)
    assert (np.sort(times, axis=0)[count // 2] == median(times.copy())).all()
