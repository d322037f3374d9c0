from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.feeds import FeedBuilder, lonlat

from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.gtfs.calendar import Calendar, ServiceDays
from routefront.algorithms.core.gtfs.feed import read_feed

DATES = [date(2024, 2, 1) + timedelta(day) for day in range(60)]
DATE = st.sampled_from(DATES)


@pytest.fixture
def feed():
    feed = FeedBuilder()
    feed.route("r")
    stops = feed.stops(lonlat([(0, 0), (400, 0)]))
    for service in ("1", "01"):
        feed.trips("r", stops, service=service)
    feed.service("1", "1111100", 20250106, 20250119, added=[20250111], removed=[20250106])
    feed.service("01", added=["2025-01-06"])
    return feed


@pytest.fixture
def read(tmp_path):
    def calendar_and_warnings(feed):
        feedback = Feedback()
        calendar = read_feed(feed.zip(tmp_path / "feed.zip"), feedback).calendar
        return calendar, " ".join(feedback.warnings)

    return calendar_and_warnings


@given(st.tuples(*[st.booleans()] * 7), DATE, DATE, st.dictionaries(DATE, st.booleans()))
def test_days_are_counted_as_one_by_one(weekdays, one, other, exceptions):
    days = ServiceDays(weekdays, *sorted([one, other]), exceptions)
    assert days.count == sum(map(days.runs_on, DATES))


def test_the_services_on_a_date(feed, read):
    calendar, said = read(feed)
    running = [calendar.services_on(date(2025, 1, day)) for day in (3, 6, 7, 11, 12, 17, 20)]
    assert running == [set(), {"01"}, {"1"}, {"1"}, set(), {"1"}, set()]
    assert (calendar.days("1"), calendar.days("01"), said) == (10, 1, "")


@pytest.mark.parametrize(
    ("file", "cells", "days"),
    [
        ("calendar.txt", {"end_date": 20251301}, 1),
        ("calendar.txt", {"end_date": 20240101}, 1),
        ("calendar.txt", {"monday": "yes"}, 1),
        ("calendar_dates.txt", {"date": "11/01/2025"}, 9),
        ("calendar_dates.txt", {"exception_type": 0}, 9),
    ],
)
def test_a_bad_row_is_named(file, cells, days, feed, read):
    feed.tables[file][0].update(cells)
    calendar, said = read(feed)
    assert calendar.days("1") == days
    assert f"Rows of {file} skipped" in said and "1 (row 2)" in said


def test_a_calendar_that_cannot_be_read_is_done_without(feed, read):
    del feed.tables["calendar.txt"][0]["end_date"]
    calendar, said = read(feed)
    assert (calendar.days("1"), calendar.days("01")) == (1, 1)
    assert "calendar.txt has no column end_date" in said and "not used" in said


def test_a_busy_day_is_no_holiday_festival_or_thin_end():
    start, end = date(2025, 1, 1), date(2025, 3, 31)
    calendar = Calendar({
        "weekday": ServiceDays((True,) * 5 + (False,) * 2, start, end, {start: False}),
        "festival": ServiceDays(exceptions={date(2025, 1, 2): True}),
        "airport": ServiceDays((True,) * 7, date(2024, 1, 1), date.max),
        "sunday": ServiceDays((False,) * 6 + (True,), start, end),
    })  # fmt: skip
    departures = {"weekday": 100, "festival": 300, "airport": 10, "sunday": 500}
    assert calendar.busy_day(departures) == date(2025, 1, 7)
    assert calendar.busy_day({"sunday": 1}) == date(2025, 1, 12)
    assert calendar.busy_day({"unknown": 1}) is None
