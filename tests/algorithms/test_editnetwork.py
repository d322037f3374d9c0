"""Edit a network: each action of the table, what is left alone, and rows that are wrong."""

import csv
import datetime

import pytest
from qgis.core import QgsProcessingException
from support.feeds import ORIGIN
from support.timetables import EIGHT, Schedule
from support.written import files, tables, trips_on

WEDNESDAY, SUNDAY = datetime.date(2025, 1, 15), datetime.date(2025, 1, 19)
COLUMNS = (
    "action",
    "line",
    "start",
    "end",
    "headway",
    "out",
    "back",
    "percent",
    "out_at",
    "back_at",
)
OUT, BACK = ("a", "b", "c", "d"), ("D", "C", "B", "A")
HOUR = 3600


@pytest.fixture
def feed(tmp_path):
    """Line 1 runs east and back each half hour, and on Sundays too. Line 2 leaves it at b."""
    feed = Schedule()
    feed.service("week", "1111100", "20250101", "20251231")
    feed.service("sunday", "0000001", "20250101", "20251231")
    feed.place(**{key: (1000 * n, -8) for n, key in enumerate(OUT)})
    feed.place(**{key: (3000 - 1000 * n, 8) for n, key in enumerate(BACK)})
    feed.place(x=(1000, 2000), y=(1000, 4000))
    for service, starts in (("week", range(EIGHT, 12 * HOUR, 1800)), ("sunday", [EIGHT])):
        for start in starts:
            feed.trip("1", [(key, start + 200 * n) for n, key in enumerate(OUT)], service)
            feed.trip("1", [(key, start + 900 + 200 * n) for n, key in enumerate(BACK)], service)
    for start in (EIGHT, 10 * HOUR):
        feed.trip("2", [("b", start), ("x", start + 500), ("y", start + 800)], "week")
    for row in feed.tables["trips.txt"]:
        row["livery"] = "red"
    feed.tables["fare_attributes.txt"] = [{"fare_id": "single", "price": "1.50"}]
    return feed.zip(tmp_path / "today.zip")


@pytest.fixture
def edit(run, feed, tmp_path):
    def edited(*rows):
        with open(tmp_path / "edits.csv", "w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, COLUMNS)
            writer.writeheader()
            writer.writerows(rows)
        given = {"INPUT": feed, "EDITS": tmp_path / "edits.csv", "DATE": str(WEDNESDAY)}
        return run("editnetwork", **given, OUTPUT=tmp_path / "edited.zip")

    return edited


def running(result, route="1"):
    return trips_on(result["OUTPUT"], WEDNESDAY, route)


def starts(trips, first_stop):
    return [start for start, _, stops in trips if stops[0] == first_stop]


def at(x, y):
    return f"{ORIGIN[0] + x / 1e5:.6f} {ORIGIN[1] + y / 1e5:.6f}"


@pytest.mark.parametrize(
    "rows",
    [
        [],
        [{"action": "stops", "line": "1", "out": "a>b>c>d", "back": "D>C>B>A"}],
        [{"action": "stops", "line": "1", "out": "a>b>c>d"}],
        [{"action": "headway", "line": "1", "headway": 30}],
        [{"action": "speed", "line": "1", "percent": 0}],
    ],
)
def test_an_edit_that_changes_nothing_changes_no_file(edit, feed, rows):
    assert files(edit(*rows)["OUTPUT"]) == files(feed)


def test_removing_a_line_leaves_other_lines_other_days_and_other_files(edit, feed):
    result = edit({"action": "remove", "line": "1"})
    assert running(result) == [] and running(result, "2") == trips_on(feed, WEDNESDAY, "2")
    assert trips_on(result["OUTPUT"], SUNDAY) == trips_on(feed, SUNDAY) != []
    assert files(result["OUTPUT"])["fare_attributes.txt"] == files(feed)["fare_attributes.txt"]


def test_hours_hold_trips_from_their_start_up_to_their_end(edit):
    trips = running(edit({"action": "remove", "line": "1", "start": "9:00", "end": "11:00"}))
    assert starts(trips, "a") == [EIGHT, EIGHT + 1800, 11 * HOUR, 11 * HOUR + 1800]


def test_a_headway_holds_in_its_hours_and_both_ways(edit):
    row = {"action": "headway", "line": "1", "start": "09:00", "end": "10:00", "headway": 15}
    result = edit(row)
    trips, often = running(result), range(9 * HOUR, 10 * HOUR, 900)
    assert starts(trips, "a") == [EIGHT, EIGHT + 1800, *often, *range(10 * HOUR, 12 * HOUR, 1800)]
    assert set(often) <= set(starts(trips, "D")) and {took for _, took, _ in trips} == {600}
    assert {row["livery"] for row in tables(result["OUTPUT"])["trips"]} == {"red"}


def test_a_bus_lane_saves_its_share_between_its_stops(edit):
    trips = running(edit({"action": "speed", "line": "1", "percent": 25, "out": "b>d"}))
    assert {(stops, took) for _, took, stops in trips} == {(OUT, 500), (BACK, 600)}


def test_a_line_that_is_cut_keeps_its_times_and_is_cut_both_ways(edit):
    trips = running(edit({"action": "stops", "line": "1", "out": "b>c>d"}))
    assert {(stops, took) for _, took, stops in trips} == {(OUT[1:], 400), (BACK[:3], 400)}
    assert starts(trips, "b")[0] == EIGHT + 200


def test_a_dropped_stop_saves_its_dwell(edit):
    trips = running(edit({"action": "stops", "line": "1", "out": "a>c>d", "back": "D>C>B>A"}))
    assert {(stops, took) for _, took, stops in trips} == {(("a", "c", "d"), 580), (BACK, 600)}


def test_a_leg_that_another_line_drives_keeps_its_time(edit):
    trips = running(edit({"action": "stops", "line": "1", "out": "a>b>x>y", "back": "D>C>B>A"}))
    assert {took for _, took, stops in trips if stops[0] == "a"} == {200 + 800}


def test_another_lines_timetable_saves_nothing_over_the_same_ground(run, tmp_path):
    feed = Schedule()
    feed.place(a=(0, 0), b=(900, 0), v=(1100, 0), c=(2000, 0))
    feed.trip("1", [("a", EIGHT), ("b", EIGHT + 300), ("c", EIGHT + 600)])
    feed.trip("2", [("a", EIGHT), ("v", EIGHT + 60), ("c", EIGHT + 120)])
    (tmp_path / "edits.csv").write_text("action,line,out\nstops,1,a>v>c\n")
    given = {"INPUT": feed.zip(tmp_path / "two.zip"), "EDITS": tmp_path / "edits.csv"}
    assert running(run("editnetwork", **given)) == [(EIGHT, 600, ("a", "v", "c"))]


def test_a_new_line_with_a_new_stop(edit):
    row = {"action": "stops", "line": "N", "out": f"a>{at(0, 2000)}>x", "headway": 20}
    result = edit(row | {"start": "08:00", "end": "10:00"})
    written = tables(result["OUTPUT"])
    (route,) = (row["route_id"] for row in written["routes"] if row["route_short_name"] == "N")
    trips = running(result, route)
    assert starts(trips, "a") == list(range(EIGHT, 10 * HOUR, 1200)) and len(trips) == 12
    (new,) = (row for row in written["stops"] if row["stop_id"] == trips[0][2][1])
    assert f"{float(new['stop_lon']):.6f} {float(new['stop_lat']):.6f}" == at(0, 2000)
    assert result.warned("1.3 times the straight line") and result.warned("no line N")
    assert trips_on(result["OUTPUT"], SUNDAY, route) == []


def test_each_row_edits_what_those_above_have_left(edit):
    cut = {"action": "stops", "line": "1", "out": "a>b>c", "back": "C>B>A"}
    trips = running(edit(cut, {}, {"action": "speed", "line": "1", "percent": 50}))
    assert {took for _, took, _ in trips} == {200}


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ({"action": "delete", "line": "1"}, "remove, headway, stops, speed"),
        ({"action": "remove"}, '"line" is empty'),
        ({"action": "remove", "line": "9"}, "no route “9”"),
        ({"action": "remove", "line": "1", "headway": 5}, 'takes no "headway"'),
        ({"action": "remove", "line": "1", "start": "breakfast"}, "as 07:30"),
        ({"action": "remove", "line": "1", "start": "9:00", "end": "7:00"}, "not after"),
        ({"action": "headway", "line": "1"}, "Write a number"),
        ({"action": "headway", "line": "1", "headway": 0}, "or more"),
        ({"action": "speed", "line": "1", "percent": 100}, "below 100"),
        ({"action": "speed", "line": "1", "percent": 5, "out": "d>a"}, "Check their order"),
        ({"action": "stops", "line": "1"}, '"out" is empty'),
        ({"action": "stops", "line": "1", "out": "a"}, "one stop"),
        ({"action": "stops", "line": "1", "out": "a>q>d"}, 'no stop "q"'),
        ({"action": "stops", "line": "1", "out": "a>a>d"}, "twice running"),
        ({"action": "stops", "line": "1", "out": "a>1.5 80.5"}, "longitude first"),
    ],
)
def test_a_bad_row_is_named_with_what_to_try(edit, tmp_path, row, words):
    with pytest.raises(QgsProcessingException) as error:
        edit({"action": "remove", "line": "2"}, row)
    assert "row 3" in str(error.value) and words in str(error.value)
    assert not (tmp_path / "edited.zip").exists()


def test_a_new_line_needs_a_headway(edit):
    with pytest.raises(QgsProcessingException, match=r"row 2.*N is new.*headway"):
        edit({"action": "stops", "line": "N", "out": "a>x"})


def edited_feed(run, tmp_path, feed, text, name="new.zip"):
    (tmp_path / "typed.csv").write_text(text)
    path = feed.zip(tmp_path / "own.zip") if isinstance(feed, Schedule) else feed
    return run("editnetwork", INPUT=path, EDITS=tmp_path / "typed.csv", OUTPUT=tmp_path / name)


def street(*patterns):
    """Line 1, from (stops, starts) pairs. Stops are a kilometre and 200 s apart."""
    feed = Schedule()
    feed.place(**{key: (1000 * n, 0) for n, key in enumerate("abcde")}, x=(1000, 1500))
    for stops, own in patterns:
        for start in own:
            feed.trip("1", [(key, start + 200 * n) for n, key in enumerate(stops)])
    return feed


def test_a_second_edit_falls_on_the_day_of_the_first(run, tmp_path):
    feed = street()
    for day, week in (("monday", "1000000"), ("later", "0111100")):
        feed.service(day, week, "20250101", "20251231")
        for line in "123":
            feed.trip(line, [("a", EIGHT), ("b", EIGHT + 200)], day)
    first = edited_feed(run, tmp_path, feed, "action,line\nremove,1\n")
    second = edited_feed(run, tmp_path, first["OUTPUT"], "action,line\nremove,2\n", "again.zip")
    monday = WEDNESDAY - datetime.timedelta(days=2)
    assert sorted(len(trips_on(second["OUTPUT"], day)) for day in (monday, WEDNESDAY)) == [1, 3]
    assert first.warned("stay as they were")


def test_a_line_that_is_cut_to_its_short_working_is_cut_on_every_trip(run, tmp_path):
    feed = street(("abcde", range(EIGHT, 12 * HOUR, HOUR)), ("abc", [20 * HOUR]))
    trips = running(edited_feed(run, tmp_path, feed, "action,line,out\nstops,1,a>b>c\n"))
    assert [stops for _, _, stops in trips] == [("a", "b", "c")] * 5


def test_a_headway_for_the_whole_day_keeps_the_break_at_night(run, tmp_path):
    feed = street(("abc", [300, *range(EIGHT, 10 * HOUR + 1, 1800)]))
    trips = running(edited_feed(run, tmp_path, feed, "action,line,headway\nheadway,1,20\n"))
    assert starts(trips, "a") == [300, *range(EIGHT, 10 * HOUR + 1, 1200)]


def test_hours_across_midnight_hold_the_early_trips_too(run, tmp_path):
    feed = street(("abc", [HOUR, EIGHT, 23 * HOUR, 25 * HOUR]))
    result = edited_feed(run, tmp_path, feed, "action,line,start,end\nremove,1,22:00,05:00\n")
    assert starts(running(result), "a") == [EIGHT]


def test_a_field_that_is_not_read_is_named(run, feed, tmp_path):
    with pytest.raises(QgsProcessingException, match="times in from, to"):
        edited_feed(run, tmp_path, feed, "action,line,from,to\nremove,1,09:00,12:00\n")
    assert edited_feed(run, tmp_path, feed, "action,line,day\nremove,1,Monday\n").warned(": day.")


def test_a_loop_that_is_opened_gets_a_return(run, tmp_path):
    feed = street(("abcxa", [EIGHT, 9 * HOUR]))
    trips = running(edited_feed(run, tmp_path, feed, "action,line,out,back\nstops,1,a>b>c,c>b>a\n"))
    assert starts(trips, "a") == [EIGHT, 9 * HOUR]
    assert starts(trips, "c") == [EIGHT + 440, 9 * HOUR + 440]
    with pytest.raises(QgsProcessingException, match="no way back of its own"):
        edited_feed(run, tmp_path, feed, "action,line,back\nstops,1,c>b>a\n")


def test_a_slow_bus_at_another_hour_holds_nobody_up(run, tmp_path):
    feed = street(("abc", [12 * HOUR]))
    feed.trip("2", [("a", EIGHT), ("c", EIGHT + 2000)])
    trips = running(edited_feed(run, tmp_path, feed, "action,line,out\nstops,1,a>c\n"))
    assert trips == [(12 * HOUR, 380, ("a", "c"))]


def test_a_headway_can_be_given_the_minutes_at_which_it_leaves(edit):
    hours = {"action": "headway", "line": "1", "start": "09:00", "end": "10:00", "headway": 20}
    both = running(edit(hours | {"out_at": "07:07", "back_at": "09:55"}))
    assert [start % HOUR // 60 for start in starts(both, "a")[2:5]] == [7, 27, 47]
    assert [start % HOUR // 60 for start in starts(both, "D")[2:5]] == [15, 35, 55]
    only_out = running(edit(hours | {"out_at": "09:00"}))
    assert len(starts(only_out, "a")) == 9
    assert starts(only_out, "D") == list(range(EIGHT + 900, 12 * HOUR, 1800))


def test_a_line_that_is_removed_and_given_stops_starts_afresh(edit):
    hours = {"start": "06:00", "end": "07:00", "headway": 30, "out_at": "06:10"}
    result = edit(
        {"action": "remove", "line": "2"},
        {"action": "stops", "line": "2", "out": "a>b>x", "back": "C>B>A", **hours},
    )
    # It borrows a leg of line 1, and keeps its own.
    assert running(result, "2") == [(6 * HOUR + 60 * at, 700, ("a", "b", "x")) for at in (10, 40)]


def test_a_new_line_that_passes_a_stop_saves_only_the_dwell(edit):
    hours = {"start": "08:00", "end": "08:30", "headway": 30}
    result = edit({"action": "stops", "line": "9", "out": "a>c>d", "back": "D>A", **hours})
    assert sorted(took for _, took, _ in running(result, "9")) == [600 - 40, 600 - 20]
    assert not result.warned("straight line")


def test_a_leg_that_only_seems_to_fly_is_not_lent_at_that_speed(run, tmp_path):
    feed = Schedule()
    feed.place(a=(0, 0), b=(0, 300), c=(0, 5300), d=(0, 5600))
    feed.trip("1", [(key, EIGHT + 200 * n) for n, key in enumerate("abcd")])  # 100 km/h from b to c
    with open(tmp_path / "edits.csv", "w", encoding="utf-8") as file:
        file.write("action,line,start,end,headway,out,back\nstops,2,08:00,08:30,30,b>c,c>d\n")
    given = {"INPUT": feed.zip(tmp_path / "today.zip"), "EDITS": tmp_path / "edits.csv"}
    result = run("editnetwork", **given, OUTPUT=tmp_path / "edited.zip")
    (took,) = (took for _, took, stops in running(result, "2") if stops == ("b", "c"))
    assert took == pytest.approx(5000 * 1.112 * 3.6 / 50, abs=2)


def test_a_trip_at_a_new_hour_is_no_quicker_than_the_buses_there_then(run, tmp_path):
    feed = Schedule()
    feed.place(a=(0, 0), b=(0, 1000), c=(0, 2000))
    feed.trip("1", [("a", 6 * HOUR), ("b", 6 * HOUR + 100), ("c", 6 * HOUR + 200)])
    feed.trip("2", [("a", 17 * HOUR), ("b", 17 * HOUR + 300)])
    feed.trip("3", [("b", 21 * HOUR), ("c", 21 * HOUR + 150)])
    feed.trip("3", [("b", 17 * HOUR), ("c", 17 * HOUR + 100)])
    with open(tmp_path / "edits.csv", "w", encoding="utf-8") as file:
        file.write("action,line,start,end,headway\nheadway,1,07:00,17:30,600\n")
        file.write("headway,1,21:00,21:30,60\n")  # which copies a trip that was itself slowed
    given = {"INPUT": feed.zip(tmp_path / "today.zip"), "EDITS": tmp_path / "edits.csv"}
    result = run("editnetwork", **given, OUTPUT=tmp_path / "edited.zip")
    assert [took for _, took, _ in running(result)] == [200, 200, 400, 450]
