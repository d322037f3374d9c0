"""Design a network, in a made-up town, checked from the feed that it writes."""

import csv
from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingException
from support import cross_town, design_check, written
from support.cross_town import STREETS, demand, layers, line_text
from support.design_check import Day
from support.feeds import lonlat
from support.reports import Page
from support.running import Log, legend, make_layer, rows, run
from support.timetables import WEDNESDAY

from routefront.algorithms.core import capacity

# Most people live in the west and most places are in the north, but the buses go elsewhere.
LINES = {
    "1": ("WCE", 30),
    "2": ("NCS", 30),
    "3": ("CEF", 10),
    "N1": ("WCN", 60, (23, 27)),
    "S1": ("CS", 480, (7.5, 16)),
    "T": ("SF", 20, (6, 22), 0),
}
TOWN = demand({"WC": 300, "CN": 60, "CE": 20, "CS": 20, "EF": 5}, {"CN": 10, "C": 20, "CE": 1})
LOOSE = {"MAX_WORSE_OFF": 100, "FLEET": 150}


class Designed:
    def __init__(self, folder, lines=LINES, town=TOWN, streets=None, log=None, **more):
        feed = cross_town.schedule(lines) if isinstance(lines, dict) else lines
        self.folder, feed = folder, feed.zip(folder / "today.zip")
        self.given = {"INPUT": feed, "DATE": str(WEDNESDAY), "CUTOFF": 30, **layers(town, streets)}
        self.given |= {"MAX_WALK": 8}
        self.files = {
            "OUTPUT": folder / "front.gpkg",
            "LINES": folder / "lines.gpkg",
            "EDITS": folder / "edits.csv",
            "PROPOSED": folder / "proposed.zip",
            "REPORT": folder / "report.html",
        }
        self.result = run("designnetwork", log, **self.given | self.files | {"EFFORT": 6} | more)
        self.today, self.new = (Day(path, WEDNESDAY) for path in (feed, self.files["PROPOSED"]))
        self.front = rows(self.files["OUTPUT"])
        with open(self.files["EDITS"], encoding="utf-8-sig", newline="") as file:
            self.edits = list(csv.DictReader(file))
        self.page = Page(self.files["REPORT"].read_text(encoding="utf-8"))

    @property
    def gain(self):
        return 100 * (self.result["ACCESS_AFTER"] / self.result["ACCESS_BEFORE"] - 1)

    @property
    def changed(self):
        return design_check.changed_routes(self.today, self.new)

    def rebuilt(self, edits):
        path = self.folder / "some.csv"
        with open(path, "w", encoding="utf-8", newline="") as file:
            table = csv.DictWriter(file, list(self.edits[0]))
            table.writeheader()
            table.writerows(edits)
        given = {key: self.given[key] for key in ("INPUT", "DATE", "ROADS") if key in self.given}
        result = run("editnetwork", **given, EDITS=path, OUTPUT=self.folder / "rebuilt.zip")
        assert not result.warned("not read")
        return result["OUTPUT"]

    def compared(self, feed):
        return run("comparenetworks", **self.given, PROPOSED=feed)


@pytest.fixture(scope="module")
def design(qgis_app, tmp_path_factory):
    return Designed(tmp_path_factory.mktemp("design"), LEVEL=2, EFFORT=90, **LOOSE)


@pytest.fixture
def designed(qgis_app, tmp_path):
    return lambda *arguments, **more: Designed(tmp_path, *arguments, **more)


def test_it_joins_the_people_to_the_places_for_no_more_hours(design):
    assert design.gain > 30 and design.new.hours <= design.today.hours + 1e-9
    assert any({"W", "N"} <= set(run.stops) and run.route != "N1" for run in design.new.runs)


def test_its_figures_are_those_of_comparing_the_written_feed(design):
    compared = design.compared(design.files["PROPOSED"])
    for name in ("ACCESS", "HOURS", "VEHICLES"):
        for side in ("BEFORE", "AFTER"):
            assert design.result[f"{name}_{side}"] == pytest.approx(compared[f"{name}_{side}"])
    (advised,) = (row for row in design.front if row["Advised"])
    assert advised["PathIndex"] == design.result["ADVISED"] and not advised["Breaches"]
    assert (advised["Gain"], advised["Hours"]) == pytest.approx((design.gain, design.new.hours))


def test_a_recount_finds_the_promises_kept(design):
    today, new = design.today, design.new
    assert design_check.loss(today, new, lonlat(TOWN[:, :2]), TOWN[:, 2]) <= 1
    assert design_check.thinned_corridors(today, new) == design_check.worse_ends(today, new) == []
    assert design_check.quicker_legs(today, new) == design_check.uneven_periods(today, new) == []
    cells = rows(design.compared(design.files["PROPOSED"])["OUTPUT"])
    for period in ("AM", "Midday", "PM", "Evening"):
        assert (
            sum(row["People"] * (row[f"{period}_new"] - row[f"{period}_old"]) for row in cells) >= 0
        )


def test_night_school_and_tram_lines_are_left_alone(design):
    assert design.changed and not {"N1", "S1", "T"} & set(design.changed)
    assert design.result.warned("left alone", "3 (N1, S1, T)")


def test_each_line_keeps_one_route_all_day(design):
    for route in design.changed:
        assert len({run.stops for run in design.new.of(route)}) in (0, 2)


def test_the_edits_rebuild_the_feed(design):
    assert written.files(design.rebuilt(design.edits)) == written.files(design.files["PROPOSED"])


def test_any_first_groups_pay_for_themselves_and_gain_what_they_say(design):
    groups = {int(row["group"]): (float(row["gain"]), float(row["hours"])) for row in design.edits}
    gains, hours = np.array(list(groups.values())).T
    assert list(groups) == list(range(1, len(groups) + 1)) and (np.diff(gains) <= 0).all()
    for last in groups:
        found = design.compared(
            design.rebuilt([r for r in design.edits if int(r["group"]) <= last])
        )
        gain = 100 * (found["ACCESS_AFTER"] / found["ACCESS_BEFORE"] - 1)
        assert gain == pytest.approx(gains[:last].sum(), abs=0.01)
        more = found["HOURS_AFTER"] - found["HOURS_BEFORE"]
        assert more == pytest.approx(hours[:last].sum(), abs=0.05) and more <= 1e-9


def test_no_network_of_the_front_betters_another(design):
    scores = [(row["Access_day"], -row["Hours"], -row["Changes"]) for row in design.front]
    assert not any(a is not b and all(np.greater_equal(a, b)) for a in scores for b in scores)
    assert {round(row["Budget"]) for row in design.front} == {90, 100, 110}
    assert all(
        row["Hours"] <= design.today.hours * row["Budget"] / 100 + 1e-9 for row in design.front
    )
    assert all("BUDGET" in row["Breaches"] for row in design.front if row["Budget"] > 100)
    assert len(legend(design.files["OUTPUT"])) == len(design.front)


def test_the_report_says_what_changes_in_the_names_of_stops(design):
    assert design.page.answer.startswith(f"Network {design.result['ADVISED']} is advised.")
    notes = [row["note"] for row in design.edits if row["note"]]
    assert len(notes) == len(design.changed) and all(note in design.page.text for note in notes)
    assert any("Stop W" in note and "Stop N" in note for note in notes)
    assert "Today" in design.page.find(css="chart")[0]["text"]


def test_headways_alone_move_no_stop_and_the_same_seed_gives_the_same(designed):
    first = designed(LEVEL=0, **LOOSE)
    feed = written.files(first.files["PROPOSED"])
    assert first.gain > 5 and {row["action"] for row in first.edits} == {"headway"}
    assert {run.stops for run in first.new.runs} == {run.stops for run in first.today.runs}
    assert written.files(designed(LEVEL=0, **LOOSE).files["PROPOSED"]) == feed


def test_another_network_of_the_front_can_be_written(designed):
    dearest = designed(LEVEL=0, **LOOSE).front[-1]
    other = designed(LEVEL=0, PATH_INDEX=dearest["PathIndex"], **LOOSE)
    assert (
        other.new.hours == pytest.approx(dearest["Hours"]) and other.new.hours > other.today.hours
    )
    assert other.result["ADVISED"] != dearest["PathIndex"] and other.result.warned("over BUDGET")


def test_a_few_lines_are_at_most_so_many_and_a_fixed_one_stays(designed):
    design = designed(LEVEL=1, MAX_CHANGES=1, FIXED="2, N1", **LOOSE)
    assert len({row["line"] for row in design.edits if row["action"] != "headway"}) <= 1
    assert design.changed and "2" not in design.changed


def test_the_fleet_and_the_worse_off_of_each_group_are_held(designed):
    design = designed(LEVEL=0, GROUP_FIELDS="southern", MAX_WORSE_OFF=2, BUDGET=130, FLEET=125)
    assert (
        design.changed
        and design.result["VEHICLES_AFTER"] <= 1.25 * design.result["VEHICLES_BEFORE"]
    )
    design.given["GROUP_FIELDS"] = "southern"
    cells = rows(design.compared(design.files["PROPOSED"])["OUTPUT"])
    for people in ("People", "southern"):
        worse = sum(row[people] for row in cells if row["After"] < 0.9 * row["Before"])
        assert worse <= 0.02 * sum(row[people] for row in cells)


def test_no_bus_is_taken_from_beyond_the_population(designed):
    town = demand({"WC": 300, "CN": 60}, {"CN": 10, "C": 20})
    town = np.vstack([town + np.array([dx, 0, 0, 0]) for dx in (0, 30, 60)])
    design = designed({"1": ("WC", 20), "2": ("NC", 8), "3": ("CEF", 12)}, town, LEVEL=2, **LOOSE)
    assert design.changed and design.result.warned("keep their routes", "1 (3)")
    assert {run.stops for run in design.new.of("3")} == {run.stops for run in design.today.of("3")}
    for period in design_check.PERIODS:
        assert design.new.buses(period)["F"] >= design.today.buses(period)["F"]


def test_a_place_that_must_be_served_keeps_its_bus(designed):
    (lon, lat), lines = lonlat([(4000, -3000)])[0], {"1": ("WCN", 20), "3": ("CEF", 30)}
    pin = make_layer("Point", [(f"Point ({lon} {lat})", {"name": "Clinic"})], "EPSG:4326")
    town = demand({"WC": 300, "CN": 60, "CEF": 1}, {"CN": 10, "C": 20})
    free = designed(lines, town, LEVEL=1, MAX_LOSS=100, BUDGET=110, **LOOSE)
    assert "F" not in free.new.departures
    pinned = designed(lines, town, LEVEL=1, MAX_LOSS=100, BUDGET=110, MUST_SERVE=pin, **LOOSE)
    assert pinned.changed and all(pinned.new.buses(each)["F"] for each in design_check.PERIODS)


def closure(*points):
    return make_layer("LineString", [(line_text(points), {"name": "works"})], "EPSG:4326")


def test_no_line_is_left_on_a_closed_street(designed):
    town = demand({"WC": 300, "CEFS": 1, "CS": 20}, {"CS": 10})
    lines, shut = (
        {"1": ("CEF", 20), "2": ("CSF", 20), "3": ("WC", 20)},
        closure((4000, -1100), (4000, -1400)),
    )
    legs = {("4000/-1000-", "4000/-1500-"), ("4000/-1500+", "4000/-1000+")}
    design = designed(lines, town, STREETS, LEVEL=1, CLOSED=shut, MAX_LOSS=10, **LOOSE)
    assert legs <= design.today.legs().keys() and not legs & design.new.legs().keys()
    stuck = designed(lines, town, STREETS, LEVEL=0, CLOSED=shut, **LOOSE)
    assert stuck.result["ADVISED"] == 0 and stuck.result.warned("a street in CLOSED: 1")


def test_with_roads_a_line_takes_a_new_street_and_builds_few_stops(designed):
    # People live all along Farm Road, which no bus serves, and the places are at its ends.
    town = demand({"SF": 300, "CS": 20, "EF": 20, "CE": 20}, {"S": 20, "CS": 3, "F": 20})
    lines = {"1": ("CS", 15), "2": ("CEF", 15)}
    design = designed(lines, town, STREETS, LEVEL=1, EFFORT=30, MAX_NEW_STOPS=20, **LOOSE)
    built = {stop for run in design.new.runs for stop in run.stops} - design.today.places.keys()
    assert 0 < len(built) <= 20 and "Farm Road" in design.page.text
    assert written.files(design.rebuilt(design.edits)) == written.files(design.files["PROPOSED"])
    none = designed(lines, town, STREETS, LEVEL=1, MAX_NEW_STOPS=0, **LOOSE)
    assert none.new.places == none.today.places


def test_a_network_that_is_already_right_is_kept(designed):
    design = designed({"1": ("WC", 10)}, demand({"W": 100}, {"C": 10}), LEVEL=2)
    assert design.result["ADVISED"] == 0 and design.edits == [] and not design.changed
    assert design.page.answer.startswith("Keep today's network")


def test_when_the_limits_leave_nothing_it_says_which_binds(designed):
    design = designed(LEVEL=0, BUDGET=50)
    assert design.result["ADVISED"] == 0 and not design.changed
    assert design.result.warned("No network was found within the limits", "BUDGET")


def test_users_text_stays_text(designed):
    name = "<b>=1+1</b>"
    design = designed({name: ("WCN", 30), "3": ("CEF", 10)}, LEVEL=0, **LOOSE)
    assert name in design.page.text and not design.page.find(tag="b")
    assert written.files(design.rebuilt(design.edits)) == written.files(design.files["PROPOSED"])


def test_a_cancelled_run_writes_nothing(designed, tmp_path):
    log = Log()
    log.progressChanged.connect(lambda percent: percent > 20 and log.cancel())
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        designed(log=log)
    assert [path.name for path in Path(tmp_path).iterdir()] == ["today.zip"]


def test_a_network_that_is_too_large_is_refused_at_once(designed, monkeypatch):
    monkeypatch.setattr(capacity, "DESIGN_LINES", 4)
    with pytest.raises(QgsProcessingException, match="5 bus lines"):
        designed()


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"BUDGET": 1.1}, "BUDGET is 1.1, in percent"),
        ({"PATH_INDEX": 5}, "PATH_INDEX is over 4"),
        ({"MAX_LOSS": 101}, "MAX_LOSS is in percent"),
        ({"FIXED": "1, 99"}, "FIXED: .*99"),
        ({"FIXED": "1,2,3"}, "no bus line that may change"),
        ({"CLOSED": "closure"}, "CLOSED closes streets of ROADS"),
        ({"MUST_SERVE": "far"}, "no stop within RADIUS"),
    ],
)
def test_a_limit_that_cannot_be_meant_is_refused(designed, more, words):
    made = {
        "closure": closure((0, 0), (0, 100)),
        "far": make_layer("Point", [("Point (10.03 50.02)", {"name": "Mill"})], "EPSG:4326"),
    }
    with pytest.raises(QgsProcessingException, match=words):
        designed(**{key: made.get(value, value) for key, value in more.items()})


def test_a_feed_of_a_few_hours_is_designed_within_them(designed):
    design = designed({"1": ("WCN", 30, (12, 16)), "3": ("CE", 10, (12, 16))}, LEVEL=1, **LOOSE)
    assert design.gain > 5 and design.result.warned("only from 12:00 to 16:00")
    assert all(12 * 3600 - 900 <= run.times[0] <= 16 * 3600 + 900 for run in design.new.runs)


def test_a_school_trip_of_a_regular_line_stays_as_it_is(designed):
    feed, calls = cross_town.schedule({"1": ("WCN", 30), "3": ("CE", 10)}), ("C", "E", "school")
    feed.stops(lonlat([(4000, 900)]), ["school"])
    feed.trip("3", list(zip(calls, (25_323, 26_100, 26_300))))
    feed.tables["trips.txt"][-1]["direction_id"] = 0
    design = designed(feed, LEVEL=1, **LOOSE)
    assert "3" in design.changed
    assert [run.times for run in design.new.runs if run.stops == calls] == [
        (25_323, 26_100, 26_300)
    ]


def test_a_period_in_which_nobody_reaches_anything_blocks_no_design(designed):
    lines = {"1": ("WC", 60, (6, 18)), "3": ("CE", 15, (6, 18))}
    town = demand({"W": 300, "E": 1}, {"C": 10})
    assert designed(lines, town, LEVEL=0, **LOOSE).gain > 20


def test_a_short_closure_is_passed_by_the_street_beside_it(designed):
    feed = cross_town.schedule({"1": ("WCE", 20), "2": ("CN", 15)})
    for row in feed.tables["trips.txt"]:
        row["shape_id"] = ""
    streets = STREETS | {((1100, 0), (1300, 150), (1700, 150), (1900, 0)): "Back Lane"}
    town = demand({"WCE": 100, "CN": 1}, {"C": 10})
    shut = closure((1400, 0), (1600, 0))
    design = designed(feed, town, streets, LEVEL=1, CLOSED=shut, MAX_LOSS=20, **LOOSE)
    assert "Back Lane" in design.page.text and "1500/0+" not in design.new.departures
    points = written.tables(design.files["PROPOSED"])["shapes"]
    north = lonlat([(1500, 140)])[0]
    beside = [row for row in points if abs(float(row["shape_pt_lon"]) - north[0]) < 0.003]
    assert beside and all(float(row["shape_pt_lat"]) > north[1] for row in beside)


def test_no_two_lines_have_one_route(design):
    stops = [{stop for run in design.new.of(key) for stop in run.stops} for key in design.changed]
    pairs = [(one, other) for one in stops for other in stops if one and one is not other]
    assert pairs and all(len(a & b) < 0.75 * max(len(a), len(b)) for a, b in pairs)
