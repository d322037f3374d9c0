"""Advice by riders' minutes: counted or estimated, in both directions, and on any line."""

import datetime
from math import exp

import pytest
from qgis.core import QgsProcessingException
from support.bus_town import (
    BY_THE_HILL,
    BY_THE_VALLEY,
    A,
    B,
    BusTown,
    C,
    D,
    H,
    advised,
    has,
    reason_to_keep,
    usual_town,
)
from support.running import points, rows
from support.timetables import clock
from support.written import trips_on

pytestmark = pytest.mark.usefixtures("qgis_app")

DAY = datetime.date(2025, 1, 15)
ON_FOOT = 1.3 / 80  # minutes a metre


def table(folder, text):
    (folder / "riders.csv").write_text(text.replace(" ", "\n") + "\n", encoding="utf-8")
    return str(folder / "riders.csv")


def counted(folder, hill=48):
    """960 ride from end to end each way, and some between the hill and D."""
    out = f"Ae,960,0 Be,0,0 He,{hill},0 Ce,0,0 De,0,{960 + hill}"
    back = f"Dw,{960 + hill},0 Cw,0,0 Hw,0,{hill} Bw,0,0 Aw,0,960"
    return table(
        folder, "route,stop_id,ons,offs " + " ".join(f"1,{row}" for row in f"{out} {back}".split())
    )


def said(result):
    [answer] = (text for text in result.infos if text.startswith("We advise"))
    return answer


def test_the_balance_by_hand(tmp_path):
    result = usual_town().advise(
        tmp_path, BOARDINGS=counted(tmp_path), PROPOSED=tmp_path / "new.zip"
    )
    option = advised(result)
    # The four places count as 820 people each. The valley's 600 then ride as the others do.
    newcomers = 600 * 2016 / (4100 + 4 * 820)
    before, after = (1 - exp(-riders / 96) for riders in (48, 48 + newcomers))
    pace = (492 - 20 * before) / 3600
    seconds = round(492 - 600 * pace + 20 * (after - before))
    has(option, Route=BY_THE_VALLEY, Riders=2016, Minutes=seconds / 60, Works_min=4 * 2)
    has(option, Farther=96, Far_min=96 * 300 * ON_FOOT, Near_min=0, Slow_min=0)
    has(option, Newcomers=2 * newcomers, New_min=2 * newcomers * 300 * ON_FOOT / 2)
    # The hill's riders save the part of that which comes after their stop.
    assert 1920 * (492 - seconds) / 60 < option["Quick_min"] < 2016 * (492 - seconds) / 60
    gains = option["Quick_min"] + option["New_min"]
    has(option, Merit=gains - option["Far_min"] - option["Works_min"])
    assert {took for _, took, _ in trips_on(result["PROPOSED"], DAY, "1")} == {seconds}
    assert "About 2,000 riders a day save 69 seconds; 96 walk 4.9 minutes more." in said(result)
    assert not result.warned("estimated")


def test_a_busy_stop_stays(tmp_path):
    assert "No change was found" in reason_to_keep(
        usual_town().advise(tmp_path, BOARDINGS=counted(tmp_path, 600))
    )


def test_few_counted_riders_may_be_left_far_from_the_line(tmp_path):
    # Only boardings count: 100 of the 2,120, and Stop V is 300 m from theirs.
    assert "over 3% of the counted" in reason_to_keep(
        usual_town().advise(tmp_path, BOARDINGS=counted(tmp_path, 100))
    )


@pytest.mark.parametrize(
    ("text", "riders", "words"),
    [
        ("line,boardings 01,3000 2,10", 3000, "Where they board is estimated"),
        ("线路,上车人数 1,1000 1,2000", 3000, "Where they board is estimated"),
        # Lines 1 and 2 call equally often at A and D.
        ("stop_id,boardings Ae,1000 Be,0 He,0 Ce,0 Dw,600 Cw,0 Hw,0 Bw,0", 800, None),
        ("route,stop_id,boardings 2,Ae,5", 40 * 192 * 8.2 / 60, "no riders of this line"),
    ],
)
def test_counts_by_line_or_by_stop(tmp_path, text, riders, words):
    result = usual_town().advise(tmp_path, BOARDINGS=table(tmp_path, text))
    has(rows(result["OUTPUT"])[0], Riders=riders)
    assert result.warned(words) if words else not result.warned("estimated")


def test_stops_are_joined_by_code_or_by_position(tmp_path):
    town = usual_town()
    for number, row in enumerate(town.feed.tables["stops.txt"]):
        row["stop_code"] = f"{number:03}"
    by_code = table(
        tmp_path, "line,stop,boardings " + " ".join(f"1,{n},{10 * n}" for n in range(10))
    )
    has(rows(town.advise(tmp_path, BOARDINGS=by_code)["OUTPUT"])[0], Riders=450)
    spots = [(x, y - 15, {"route": "1", "boardings": 100}) for x, y in (A, B, H, C, (1500, 900))]
    result = town.advise(tmp_path, BOARDINGS=points(spots, "counts"))
    assert result.warned("counts", "does not call", "1 of 5", "100 of its 500")
    assert result.warned("BOARDINGS lacks: 4")


def test_an_id_of_another_system_gives_way_to_the_position(tmp_path):
    spots = [(1500, 290, {"route": "1", "stop_id": "Ae", "boardings": 600})]
    result = usual_town().advise(tmp_path, BOARDINGS=points(spots))
    assert result.warned("BOARDINGS lacks", "Stop A")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("line,people 1,5", "BOARDINGS_FIELD"),
        ("day,boardings 1,5", "no field for the line or the stop"),
        ("line,boardings 7,5", "No row"),
        ("line,boardings 1,many", "row 2"),
    ],
)
def test_a_table_that_cannot_be_used_is_named(tmp_path, text, words):
    with pytest.raises(QgsProcessingException, match=words):
        usual_town().advise(tmp_path, BOARDINGS=table(tmp_path, text))


def close_stops(seconds=None):
    """A stop every 100 m for 3 km, among people who live evenly."""
    town = BusTown().line("1", {f"X{x}": (x, 0) for x in range(0, 3001, 100)})
    town.people = {(x, y): 10 for x in range(-375, 3400, 50) for y in range(-375, 400, 50)}
    for trip in town.feed.tables["trips.txt"] if seconds else ():
        town.feed.times(trip["trip_id"], clock(6 * 3600), clock(6 * 3600 + seconds))
    return town


def test_stops_go_in_pairs(tmp_path):
    result = close_stops().advise(tmp_path, BOARDINGS=table(tmp_path, "line,boardings 1,6000"))
    out, back = (advised(result, layer)["Route"].split("->") for layer in ("OUTPUT", "RETURN"))
    assert len(out) < 25 and [key[:-1] for key in out] == [key[:-1] for key in back[::-1]]
    # Buses pass some of those stops today, and stop more often at those that stay.
    saved = 60 * (rows(result["BASELINE"])[0]["Minutes"] - advised(result)["Minutes"])
    assert 0 < saved < 0.8 * 20 * (31 - len(out))


def test_no_time_is_saved_that_the_timetable_has_no_room_for(tmp_path):
    result = close_stops(seconds=200).advise(
        tmp_path, BOARDINGS=table(tmp_path, "line,boardings 1,6000")
    )  # which is 54 km/h
    assert reason_to_keep(result) and max(row["Time_gain"] for row in rows(result["OUTPUT"])) < 1


def test_two_lines_never_both_leave_a_stop(run, tmp_path):
    stops = {"A": A, "B": B, "H": H, "C": C, "D": D}
    town = usual_town().line("3", stops, BY_THE_HILL, headway=12)
    found = run("reviewnetwork", **town.parameters(tmp_path), ADVISE=True, JOURNEYS=False)
    routes = {row["line"]: row["Route"] for row in rows(found["OUTPUT"])}
    assert (routes["1"], routes["3"]) == (BY_THE_VALLEY, "Ae->Be->He->Ce->De")


@pytest.mark.parametrize("returns_first", [False, True])
def test_a_route_for_each_direction_gives_the_same_advice(run, tmp_path, returns_first):
    def advice(town):
        found = run("reviewnetwork", **town.parameters(tmp_path), ADVISE=True, JOURNEYS=False)
        return [(row["line"], row["Route"], row["Merit"]) for row in rows(found["OUTPUT"])]

    split = usual_town()
    split.feed.route("0" if returns_first else "9", "1")
    split.feed.tables["trips.txt"][1]["route_id"] = "0" if returns_first else "9"
    assert advice(split) == advice(usual_town())


@pytest.mark.parametrize("has_shape", [True, False])
def test_a_stretch_beyond_the_roads_is_kept_and_the_rest_is_advised_on(tmp_path, has_shape):
    far = {"E": (4500, 0), "F": (6000, 300), "G": (7500, 0)}
    town = BusTown().line(
        "1", {"A": A, "B": B, "H": H, "C": C, "D": D} | far, [*BY_THE_HILL, *far.values()]
    )
    town.in_the_valley()
    for trip in town.feed.tables["trips.txt"] if not has_shape else ():
        trip["shape_id"] = ""
    result = town.advise(tmp_path)
    has(advised(result), Route=f"{BY_THE_VALLEY}->Ee->Fe->Ge")
    has(advised(result, "RETURN"), Route="Gw->Fw->Ew->Dw->Cw->Vw->Bw->Aw")
    assert result.warned("beyond the data", "Stop E") and not result.warned("CLOSED")


def test_a_return_that_shares_sharp_bends_beyond_the_roads_is_known(tmp_path):
    far = {"E": (4500, 0), "F": (3900, 150), "G": (5500, 400)}
    stops = {"A": A, "B": B, "H": H, "C": C, "D": D} | far
    result = BusTown().line("1", stops, [*BY_THE_HILL, *far.values()]).advise(tmp_path)
    assert not result.warned("return is not known")
    assert all(row["Route"].startswith("Gw->Fw->Ew->Dw") for row in rows(result["RETURN"]))


def test_a_trip_may_list_a_stop_twice_running(tmp_path):
    town = usual_town()
    calls = town.feed.tables["stop_times.txt"]
    for row in calls:
        row["stop_sequence"] = 2 * int(row["stop_sequence"])
    calls.insert(2, calls[1] | {"stop_sequence": calls[1]["stop_sequence"] + 1})
    result = town.advise(tmp_path)
    has(advised(result), Route=BY_THE_VALLEY)
    has(rows(result["BASELINE"])[0], Minutes=8.2)


def test_a_long_leg_is_allowed_only_where_today_has_one(tmp_path):
    stops = {f"X{x}": (x, 0) for x in (0, 1500, *range(1600, 3001, 100))}
    town = BusTown().line("1", stops)
    town.people = close_stops().people
    result = town.advise(tmp_path, BOARDINGS=table(tmp_path, "line,boardings 1,6000"))
    for row in rows(result["OUTPUT"]):
        at = [float(each) for each in row["StopsAt"].split()]
        assert all(end - start <= 800.1 or start < 1500 for start, end in zip(at, at[1:]))
    assert result["ADVISED"]


def test_journeys_are_timed_when_the_pattern_itself_runs(tmp_path):
    town = usual_town()
    for row in town.feed.tables["frequencies.txt"][:2]:
        row["start_time"] = "12:00:00"
    town.trip("1", [("Ce", (2250, -5)), ("De", (3000, -5))], [C, D], headway=2)
    town.feed.tables["frequencies.txt"][-1]["end_time"] = "09:00:00"
    town.feed.tables["trips.txt"][-1]["direction_id"] = 0
    result = town.advise(
        tmp_path, JOURNEYS=True, TRIP=town.feed.tables["trips.txt"][0]["trip_id"], ROUTE=""
    )
    assert "journeys worse" in reason_to_keep(result)
