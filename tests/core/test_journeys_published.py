"""Timetables as agencies publish them, each with a journey that can be worked by hand."""

import datetime
import itertools

import pytest
from support.timetables import EIGHT, Schedule, seconds_between, settings, timetable_of

from routefront.algorithms.core.errors import UserError
from routefront.algorithms.core.feedback import Feedback, caveats
from routefront.algorithms.core.gtfs.feed import read_feed

HOUR = 3600
A, B, C, D = ((x, 0) for x in (0, 4000, 8000, 12_000))
_FOLDERS = itertools.count()


@pytest.fixture
def feed():
    feed = Schedule()
    feed.place(a=A, b=B, c=C, d=D)
    return feed


@pytest.fixture
def minutes(tmp_path):
    def between(*feeds, start=A, end=C, feedback=None, **changes):
        folders = [tmp_path / str(next(_FOLDERS)) for _ in feeds]
        read = [folder.mkdir() or feed.read(folder) for feed, folder in zip(feeds, folders)]
        [[seconds]] = seconds_between(read, [[A, D]], [start], [end], settings(**changes), feedback)
        return seconds and seconds / 60

    return between


def in_zone(feed, zone):
    feed.tables["agency.txt"][0]["agency_timezone"] = zone
    return feed


def cell(feed, file, row, **values):
    feed.tables[file][row].update(values)


@pytest.mark.parametrize(
    ("zone", "ahead", "is_caveat"),
    [("Europe/Madrid", 1, False), ("America/Chicago", -6, False), ("Etc/UTC", 0, True)],
)
def test_another_feeds_times_are_put_on_the_local_clock(feed, minutes, zone, ahead, is_caveat):
    feed.trip("1", [("a", EIGHT), ("b", EIGHT + 600)])
    rail, feedback = Schedule(), Feedback()
    rail.place(b=B, c=C)
    rail.trip("R", [("b", EIGHT + ahead * HOUR + 900), ("c", EIGHT + ahead * HOUR + 1500)])
    assert minutes(in_zone(feed, "Europe/Lisbon"), in_zone(rail, zone), feedback=feedback) == 25
    said = [text for text in feedback.warnings if zone in text and "Europe/Lisbon" in text]
    assert len(said) == 1 and bool(caveats(said)) == is_caveat


@pytest.mark.parametrize(
    ("day", "clock", "listed"),
    [
        ((3, 30), 0, 1),  # the day's times start an hour before midnight
        ((3, 30), 4, 4),
        ((3, 30), 4, 27),  # Saturday's bus: 27 hours after its midnight, with one hour skipped
        ((10, 26), 1, 0),
        ((10, 26), 4, 29),
    ],
)
def test_the_nights_on_which_clocks_change(feed, minutes, day, clock, listed):
    feed.trip("1", [("a", listed * HOUR + 300), ("c", listed * HOUR + 900)])
    date = datetime.date(2025, *day)
    assert minutes(in_zone(feed, "Europe/Rome"), date=date, time=clock * HOUR) == 15


@pytest.fixture
def station(feed):
    """One line reaches platform p at 08:10, and another leaves q at 08:12 and 08:22."""
    feed.place(hall=B, p=(*B, "hall"), q=(4020, 0, "hall"))
    cell(feed, "stops.txt", -3, location_type=1)
    feed.trip("1", [("a", EIGHT), ("p", EIGHT + 600)])
    for start in (EIGHT + 720, EIGHT + 1320):
        feed.trip("2", [("q", start), ("c", start + 600)])
    return feed


def pathway(feed, start, end, both_ways=1, **more):
    feed.add("pathways.txt", from_stop_id=start, to_stop_id=end, is_bidirectional=both_ways, **more)


def location(feed, key, kind, parent, place=None):
    if place:
        feed.place(**{key: (*place, parent)})
        cell(feed, "stops.txt", -1, location_type=kind)
    else:
        feed.add("stops.txt", stop_id=key, location_type=kind, parent_station=parent)


def test_pathways_time_a_change_through_nodes_and_boarding_areas(station, minutes):
    assert minutes(station) == 22
    location(station, "stairs", 3, "hall")
    location(station, "front", 4, "q")
    pathway(station, "stairs", "p", traversal_time=60)
    pathway(station, "stairs", "front", 0, length=100)
    assert minutes(station) == 32
    pathway(station, "q", "p", 0, traversal_time=5)
    assert minutes(station) == 32
    pathway(station, "p", "stairs", traversal_time=30)
    assert minutes(station) == 22


def test_transfers_txt_overrules_a_pathway(station, minutes):
    pathway(station, "p", "q", traversal_time=300)
    station.transfer("p", "q", 0)
    assert minutes(station) == 32
    station.transfer("p", "q", 2, 60)
    assert minutes(station) == 22


def test_a_deep_platform_takes_time_to_reach_and_to_leave(station, minutes):
    location(station, "door", 2, "hall", B)
    pathway(station, "door", "p", traversal_time=180)
    pathway(station, "door", "q", traversal_time=180)
    assert minutes(station, end=B) == 13
    assert minutes(station, start=B, time=EIGHT + 600) == 22


def test_a_boarding_area_does_not_make_its_platform_a_station(feed, minutes):
    feed.trip("1", [("a", EIGHT), ("b", EIGHT + 600)])
    for start in (EIGHT + 660, EIGHT + 1260):
        feed.trip("2", [("b", start), ("c", start + 600)])
    feed.transfer("b", "b", 2, "300")
    location(feed, "front", 4, "b", B)
    assert minutes(feed) == 31


def test_a_station_of_thousands_of_stops_is_refused(feed, minutes):
    feed.place(**{f"s{n}": (n, 50, "town") for n in range(5000)})
    feed.trip("1", [("a", EIGHT), ("c", EIGHT + 600)])
    with pytest.raises(UserError, match=r"5,000 stops .* town"):
        minutes(feed)


@pytest.mark.parametrize(
    ("block", "rule", "stays"),
    [("v", None, True), ("", 4, True), ("v", 5, False), ("", None, False)],
)
def test_staying_on_board_is_no_change_and_no_further_ride(feed, minutes, block, rule, stays):
    first = feed.trip("1", [("a", EIGHT), ("b", EIGHT + 600)])
    second = feed.trip("2", [("b", EIGHT + 660), ("c", EIGHT + 1200)])
    for row in (0, 1):
        cell(feed, "trips.txt", row, block_id=block)
    feed.trip("2", [("b", EIGHT + 1860), ("c", EIGHT + 2400)])
    feed.transfer("b", "b", 2, 180)
    if rule:
        feed.transfer("", "", rule, from_trip_id=first, to_trip_id=second)
    assert minutes(feed) == (20 if stays else 40)
    assert minutes(feed, max_rides=1) == (20 if stays else None)


def test_nobody_stays_on_a_bus_that_runs_empty_to_its_next_trip(feed, minutes):
    feed.trip("1", [("a", EIGHT), ("b", EIGHT + 600)])
    feed.trip("2", [("d", EIGHT + 1200), ("c", EIGHT + 1800)])
    for row in (0, 1):
        cell(feed, "trips.txt", row, block_id="v")
    assert minutes(feed) is None


@pytest.mark.parametrize(("exact", "expected"), [(1, 30), (0, 40), ("", 40)])
def test_without_exact_times_no_change_is_timed(feed, minutes, exact, expected):
    feed.every(feed.trip("1", [("a", 0), ("b", 600)]), 6 * HOUR, 22 * HOUR, 1200, exact)
    feed.every(feed.trip("2", [("b", 0), ("c", 600)]), 6 * HOUR + 600, 22 * HOUR, 1200, exact)
    assert minutes(feed, window=60) == pytest.approx(expected, abs=0.1)


@pytest.mark.parametrize(("time", "expected"), [(5.5, 40), (8.1, 20), (21.9, None)])
def test_buses_at_a_headway_run_only_in_their_hours(feed, minutes, time, expected):
    feed.every(feed.trip("1", [("a", 0), ("c", 600)]), 6 * HOUR, 22 * HOUR, 1200, 0)
    assert minutes(feed, time=round(time * HOUR)) == expected


def test_two_lines_at_a_headway_on_one_street_shorten_the_wait(feed, minutes):
    for line in "1234":
        feed.every(feed.trip(line, [("a", 0), ("c", 600)]), 6 * HOUR, 22 * HOUR, 1200, 0)
    assert 10 < minutes(feed, window=60) < 17


@pytest.mark.parametrize("headway", [1800, "1,800", "1.800", "1 800", "1800.0"])
def test_a_headway_with_its_thousands_marked_and_an_end_past_midnight(feed, minutes, headway):
    feed.every(feed.trip("1", [("a", 0), ("c", 600)]), 6 * HOUR, HOUR, headway)
    assert minutes(feed, time=EIGHT + 300) == minutes(feed, time=300) == 35


def test_a_frequency_starts_at_the_first_call_even_if_nobody_boards(feed, minutes):
    trip = feed.trip("1", [("d", 0, 0, 1, 1), ("a", 1200), ("c", 1800)])
    feed.every(trip, EIGHT - 900, EIGHT + HOUR, HOUR)
    assert minutes(feed) == 15


@pytest.mark.parametrize(
    ("times", "expected"),
    [
        ((EIGHT, EIGHT, EIGHT, EIGHT + 1800), 20),
        ((EIGHT, EIGHT + 1800, EIGHT + 1800, EIGHT + 1800), 20),
        ((EIGHT, 0, 0, EIGHT + 1800), 20),
        ((20 * HOUR, 0, 0, 20 * HOUR + 1800), 20),
        ((24 * HOUR - 1200, 24 * HOUR - 900, 0, 300), 20),
    ],
)
def test_repeated_times_and_placeholders_are_blank(feed, minutes, times, expected):
    feed.trip("1", list(zip("abcd", times)))
    assert minutes(feed, time=times[0]) == expected


def test_a_trip_in_no_time_is_left_out_and_one_too_fast_is_named(feed, minutes):
    feed.trip("1", [("a", EIGHT), ("c", EIGHT)])
    quick, feedback = feed.trip("2", [("a", EIGHT + 600), ("c", EIGHT + 660)]), Feedback()
    assert minutes(feed, feedback=feedback) == 11
    assert any("impossible speed" in text and quick in text for text in caveats(feedback.warnings))


@pytest.mark.parametrize("fault", [{"start_date": "1 January"}, {"monday": "yes"}, None])
def test_a_calendar_that_cannot_be_read_stops_the_run(feed, minutes, fault):
    feed.trip("1", [("a", EIGHT), ("c", EIGHT + 600)])
    if fault:
        cell(feed, "calendar.txt", 0, **fault)
    else:
        del feed.tables["calendar.txt"][0]["sunday"]
    with pytest.raises(UserError, match=r"which days.*calendar\.txt"):
        minutes(feed)


def test_the_usual_day_is_published_and_no_holiday_and_the_hour_is_by_day(feed, tmp_path):
    def usual():
        chosen = settings(date=None, time=None)
        return str(timetable_of([feed.read(tmp_path)], chosen, Feedback()).period)

    feed.every(feed.trip("1", [("a", 0), ("c", 600)]), 0, 24 * HOUR + 1, 600)
    assert usual() == "2025-01-07, 08:00"
    feed.add("feed_info.txt", feed_start_date="20250920", feed_end_date="20260101")
    assert usual() == "2025-09-23, 08:00"


@pytest.mark.parametrize("file", ["agency.txt", "transfers.txt", "pathways.txt", "feed_info.txt"])
def test_a_file_whose_header_cannot_be_read_is_named(feed, tmp_path, file):
    feed.trip("1", [("a", EIGHT), ("c", EIGHT + 600)])
    feed.tables[file], feedback = [{"from;to;seconds": "a;b;60"}], Feedback()
    read_feed(str(feed.zip(tmp_path / "feed.zip")), feedback)
    assert any(f"{file} is not used" in text for text in caveats(feedback.warnings))
