"""The network in the panel, in a town that can be worked by hand."""

import json
import shutil
from pathlib import Path
from unittest import mock

import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingException,
    QgsProcessingUtils,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from support import written
from support.bus_town import A, B, BusTown, C, D, H, V, usual_town
from support.desktop import RIGHT, NetworkDesk
from support.reports import Page
from support.running import EAST, NORTH, UTM, points, rows, run

from routefront.algorithms.core.errors import Cancelled
from routefront.algorithms.core.journeys.access import Accessibility
from routefront.algorithms.outputs.record import SCENARIO

WHEN = {"DATE": "2025-03-05", "CUTOFF": 15}
# Line 1 takes 492 s and line 2 takes 380 s, 96 times a day each way.
ONE, TWO = 2 * 96 * 492 / 3600, 2 * 96 * 380 / 3600


def opened(desk, folder, name="opennetwork", town=None, **more):
    desk = NetworkDesk(desk.plugin)
    desk.town, desk.folder = town or usual_town(), folder
    desk.given = desk.town.parameters(folder) | WHEN
    desk.canvas.setDestinationCrs(QgsCoordinateReferenceSystem(UTM))
    desk.plan(name, **desk.given | more)
    desk.canvas.setExtent(QgsRectangle(EAST - 300, NORTH - 600, EAST + 3300, NORTH + 900))
    return desk


@pytest.fixture
def network(desk, tmp_path):
    return opened(desk, tmp_path)


@pytest.fixture
def design(desk, tmp_path):
    town = BusTown().by_the_hill(headway=30).in_the_valley(headway=30)
    town.line("9", {"P": (1000, 300), "Q": (2000, 300)}, headway=3)  # which few have a use for
    return opened(desk, tmp_path, "designnetwork", town, EFFORT=4, LEVEL=0, MAX_WORSE_OFF=100)


def compared(desk):
    feed = desk.save(desk.dock.save_feed, desk.folder / "scenario.zip")
    return run("comparenetworks", **desk.given | desk.town.layers(), PROPOSED=feed)


def test_any_feed_opens_with_its_headways_and_hours(network):
    assert [network.cell("1", column).text() for column in range(6)] == ["1", *["10"] * 4, "26"]
    assert network.hours == pytest.approx(ONE + TWO)
    assert network.dock.figures.values["hours"].text() == "47: 0.0 to spare"
    assert network.space.gains.before == network.space.gains.after > 0


def test_a_headway_changes_the_hours_against_the_budget_and_is_undone(network):
    network.type("2", 1, "5")
    assert network.hours == pytest.approx(ONE + TWO + 2 * 36 * 380 / 3600)
    assert network.dock.figures.values["hours"].text() == "54: 7.6 over"
    network.dock.figures.budget.setValue(120)
    network.dock.figures.price.setValue(100)
    network.settle()
    assert network.dock.figures.values["hours"].text() == "54: 1.7 to spare"
    assert network.dock.figures.values["cost"].text() == "5,411 (today 4,651)"
    network.press(network.dock.undo)
    assert network.hours == pytest.approx(ONE + TWO) and network.cell("2", 2).text() == "10"
    network.press(network.dock.redo)
    assert network.cell("2", 2).text() == "5" and not network.dock.redo.isEnabled()


@pytest.mark.parametrize("text", ["soon", "0.2", "-5", "1e9"])
def test_what_is_no_headway_is_put_back(network, text):
    network.type("2", 0, text)
    assert network.cell("2", 1).text() == "10" and "from 1 to 240" in network.dock.status.text()


def test_a_line_is_removed_and_runs_again_with_a_headway(network):
    network.pick("2")
    network.press(network.dock.remove)
    assert network.hours == pytest.approx(ONE) and network.cell("2", 1).text() == "–"
    network.type("2", 0, "30")
    assert network.hours == pytest.approx(ONE + 2 * 6 * 380 / 3600)


def test_the_last_line_is_not_removed(network):
    for line in "12":
        network.pick(line)
        network.press(network.dock.remove)
    assert network.hours == pytest.approx(TWO) and "no line at all" in network.dock.status.text()


def test_a_line_is_cut_and_extended_in_both_directions(network):
    network.pick("1")
    network.take("cut")
    network.click(*B)
    assert network.calls("1") == ["Be He Ce De", "Dw Cw Hw Bw"]
    network.click(*C)
    assert network.calls("1") == ["Be He Ce", "Cw Hw Bw"]
    network.take("extend")
    network.click(*A)
    assert network.calls("1") == ["Ae Be He Ce", "Cw Hw Bw Aw"]
    network.click(2650, 0)
    assert network.calls("1") == ["Ae Be He Ce +", "+ Cw Hw Bw Aw"]


def test_stops_are_dropped_added_and_moved_in_pairs(network):
    network.pick("1")
    network.take("edit")
    network.click(*B, button=RIGHT)
    assert network.calls("1") == ["Ae He Ce De", "Dw Cw Hw Aw"]
    network.click(*B)
    assert network.calls("1") == ["Ae Be He Ce De", "Dw Cw Hw Bw Aw"]
    network.drag(H, V)
    assert network.calls("1") == ["Ae Be Ve Ce De", "Dw Cw Vw Bw Aw"]
    assert network.hours < ONE + TWO


def test_a_drawn_line_calls_at_the_stops_on_its_way(network):
    network.take("draw")
    network.click(*B)
    network.click(*D)
    network.click(*D, button=RIGHT)
    assert network.calls("3") == ["Be He Ce De", "Dw Cw Hw Bw"]
    assert network.cell("3", 2).text() == "20" and network.space.line_id == "3"


def test_a_change_is_ticked_with_the_route_that_it_was_made_on(network):
    network.pick("1")
    network.take("cut")
    network.click(*C)
    network.take("edit")
    network.click(*B, button=RIGHT)
    network.type("1", 0, "5")
    network.tick(0, False)
    assert network.calls("1")[0] == "Ae Be He Ce De" and network.cell("1", 1).text() == "5"
    network.click(*H, button=RIGHT)
    network.tick(1, True)
    assert network.calls("1")[0] == "Ae He Ce"
    assert [each.is_on for each in network.space.state.scenario.changes] == [True] * 3 + [False]


def test_a_drawn_line_can_be_removed_or_unticked_and_still_saved(network):
    network.take("draw")
    for place in (B, D):
        network.click(*place)
    network.click(*D, button=RIGHT)
    network.press(network.dock.remove)
    assert compared(network)["HOURS_AFTER"] == pytest.approx(ONE + TWO)
    network.tick(0, False)
    assert not network.space.state.scenario.rows


RING = {"A": (1000, 0), "B": (2000, 0), "C": (2000, 300), "D": (1000, 300)}


@pytest.mark.parametrize("ways", ["e", "ew", "ee"])
@pytest.mark.parametrize("dropped", "AC")
def test_a_loop_stays_a_loop_with_as_many_trips(desk, tmp_path, ways, dropped):
    """Its second direction has stops of its own, or the first's."""
    town, ring = BusTown(), [*RING.items(), ("A", RING["A"])]
    for step, kerb in zip((1, -1), ways):
        town.trip(
            "1", [(key + kerb, xy) for key, xy in ring[::step]], [xy for _, xy in ring[::step]]
        )
    network = opened(desk, tmp_path, town=town)
    network.pick("1")
    network.take("edit")
    network.click(*RING[dropped], button=RIGHT)
    expected = {"A": ["BCDB", "DCBD"], "C": ["ABDA", "ADBA"]}[dropped][: len(ways)]
    assert [way[::3] for way in network.calls("1")] == expected, network.dock.status.text()
    assert len(network.space.state.network.trips) == 96 * len(ways)


def test_a_table_that_would_give_such_a_loop_a_third_direction_is_refused(qgis_app, tmp_path):
    town, ring = BusTown(), [*RING.items(), ("A", RING["A"])]
    for step in (1, -1):
        town.trip("1", ring[::step], [xy for _, xy in ring[::step]])
    edits = tmp_path / "edits.csv"
    edits.write_text("action,line,out,back\nstops,1,A>B>D>A,A>D>B>A\n")
    with pytest.raises(QgsProcessingException, match="loop both ways round"):
        run("editnetwork", INPUT=town.feed.zip(tmp_path / "gtfs.zip"), EDITS=edits)


def test_a_line_that_runs_one_way_gains_no_return(desk, tmp_path):
    network = opened(desk, tmp_path, town=BusTown().by_the_hill(ways="e"))
    network.pick("1")
    network.take("edit")
    network.click(*B, button=RIGHT)
    network.type("1", 0, "20")
    assert network.calls("1") == ["Ae He Ce De"]


def test_a_change_that_the_feed_no_longer_allows_is_unticked(network):
    network.type("2", 0, "20")
    network.type("1", 0, "20")
    BusTown().by_the_hill().feed.zip(Path(network.given["INPUT"]))
    network.whole.open(network.space.run.layer())
    network.settle()
    assert [each.is_on for each in network.space.state.scenario.changes] == [False, True]
    assert "can no longer be made" in network.dock.status.text()


def test_a_save_that_is_cut_short_is_said(network):
    with mock.patch.object(network, "settle"):
        network.save(network.dock.save_report, network.folder / "cut.html")
    network.dock.close()
    assert "before it had saved cut.html" in network.iface.bar.currentItem().text()


def test_a_tool_with_no_line_picked_says_so(network):
    network.take("cut")
    network.click(*B)
    assert "Pick a line first" in network.dock.status.text()
    network.take("pick")
    network.click(*H)
    assert network.space.line_id == network.dock.lines.ids[network.dock.lines.currentRow()] == "1"


def test_its_figures_feed_table_and_report_are_one_answer(network):
    network.type("2", 1, "5")
    network.pick("1")
    network.take("edit")
    network.click(*H, button=RIGHT)
    network.click(2650, 0)
    found, state, gains = compared(network), network.space.state, network.space.gains
    assert gains.after != gains.before
    assert (gains.before, gains.after, *state.operation[:2]) == pytest.approx(
        [found[key] for key in ("ACCESS_BEFORE", "ACCESS_AFTER", "HOURS_AFTER", "VEHICLES_AFTER")]
    )
    table = network.save(network.dock.save_edits, network.folder / "edits.csv")
    given = {"INPUT": network.given["INPUT"], "DATE": WHEN["DATE"], "EDITS": table}
    again = run("editnetwork", **given, ROADS=network.town.layers()["ROADS"])
    assert written.files(again["OUTPUT"]) == written.files(network.folder / "scenario.zip")
    page = Page(network.save(network.dock.save_report, network.folder / "a.html").read_text())
    assert "Line 1 no longer calls at Stop H." in page.text
    assert page.change == "Lines with other stops: 1. Lines with other times: 2."


def test_the_feed_is_never_saved_over_todays(network):
    before = Path(network.given["INPUT"]).read_bytes()
    network.type("2", 1, "5")
    assert network.save(network.dock.save_feed, Path(network.given["INPUT"])).read_bytes() == before
    assert "one of this network's inputs" in network.dock.status.text()


def test_its_isochrones_are_those_of_the_algorithm(network):
    network.type("2", 0, "0")
    network.take("reach")
    network.click(*A)
    reach, feed = (
        network.space.reach,
        network.save(network.dock.save_feed, network.folder / "b.zip"),
    )
    x, y = network.space.work.origin
    origin = QgsVectorLayer(
        f"?query=select 'a' id, make_point({x}, {y}, 4326) geometry", "o", "virtual"
    )
    given = network.given | network.town.layers()
    found = rows(run("isochrones", **given, PROPOSED=feed, ORIGINS=origin)["OUTPUT"])
    shown = [(each.area, each.people) for each in (*reach.today, *reach.proposed)]
    assert shown == [pytest.approx((row["Area"], row["People"])) for row in found]
    assert reach.today[-1].area > reach.proposed[-1].area


def test_a_feed_alone_has_hours_but_no_access(desk, tmp_path):
    network = opened(desk, tmp_path, ROADS=None, POPULATION=None, POIS=None)
    network.type("2", 0, "20")
    assert network.hours == pytest.approx(ONE + TWO - 2 * 9 * 380 / 3600)
    assert network.dock.figures.values["access"].text() == "Needs people and places"


def test_a_feed_of_trams_opens_too(desk, tmp_path):
    network = opened(desk, tmp_path, town=BusTown().by_the_hill(route_type=0))
    network.pick("1")
    network.take("extend")
    network.click(3090, 0)
    assert network.calls("1") == ["Ae Be He Ce De +", "+ Dw Cw Hw Bw Aw"]


def test_access_is_right_after_its_measuring_gave_way_to_a_change(network):
    network.pick("1")
    network.take("edit")
    network.click(*B, button=RIGHT)
    with mock.patch.object(Accessibility, "walks_from", side_effect=Cancelled):
        network.click(600, 0)
    assert network.space.gains is None
    network.dock.figures.price.setValue(1)
    network.settle()
    assert network.space.gains.after == pytest.approx(compared(network)["ACCESS_AFTER"])


def test_a_design_opens_on_its_advice_with_groups_to_untick(design):
    [advised] = (each for each in design.space.run.designs if each.is_advised)
    gains = design.space.gains
    assert design.hours == pytest.approx(advised.measured["Hours"])
    assert 100 * (gains.after / gains.before - 1) == pytest.approx(advised.measured["Gain"])
    for row in range(design.dock.changes.groups.count()):
        design.tick(row, False)
    assert design.space.state.operation == design.space.state.today
    assert design.space.gains.after == gains.before


def test_each_design_on_the_front_can_be_picked(design):
    design.dock.tabs.setCurrentIndex(2)
    table, designs = design.dock.designs.table, design.space.run.designs
    assert len(designs) > 1
    for row, each in enumerate(designs, 1):
        table.scrollToItem(table.topLevelItem(row))
        design.press(table.viewport(), table.visualRect(table.model().index(row, 0)).center())
        gains = design.space.gains
        assert design.hours == pytest.approx(each.measured["Hours"])
        assert 100 * (gains.after / gains.before - 1) == pytest.approx(each.measured["Gain"])


def test_trying_another_design_keeps_the_planners_own_changes_unticked(design):
    design.type("1", 3, "60")
    design.dock.designs.picked.emit(design.dock.designs.plot.today)
    design.settle()
    [change] = design.space.state.scenario.changes
    assert change.is_own and design.space.state.operation == design.space.state.today


def test_designing_again_keeps_a_fixed_line_with_the_planners_own_changes(design, tmp_path):
    first = design.space.run.id
    design.project.write(str(tmp_path / "town.qgz"))
    design.type("1", 3, "60")
    design.cell("1", 6).setCheckState(Qt.CheckState.Checked)
    design.dock.figures.budget.setValue(130)
    design.press(design.dock.design)
    assert design.space.run.id != first and design.space.work.fixed == ["1"]
    assert [design.cell("1", column).text() for column in (1, 2, 3, 4)] == [*["30"] * 3, "60"]
    assert design.hours > design.space.state.today.hours
    assert "A bus network for" in (tmp_path / "town_report_1.html").read_text()


def test_the_work_is_all_there_when_the_project_is_opened_again(design, tmp_path):
    design.tick(0, False)
    design.take("draw")
    for place in (B, (2650, 0)):
        design.click(*place)
    design.click(*D, button=RIGHT)
    design.take("reach")
    design.click(*A)
    before = (
        design.space.work,
        design.hours,
        design.space.gains.after,
        len(design.space.run.designs),
    )
    design.reopen(tmp_path / "town.qgz")
    # The town's own layers were temporary, and not RouteFront's to save.
    assert "is gone or empty" in design.dock.status.text()
    for name, layer in design.town.layers().items():
        own = design.project.mapLayer(design.space.run.record.parameters[name]["layer"])
        own.dataProvider().addFeatures(list(layer.getFeatures()))
    design.whole.open(design.space.run.layer())
    design.settle()
    space = design.space
    assert (space.work, design.hours, space.gains.after, len(space.run.designs)) == before
    assert space.reach and "town_routefront.gpkg" in space.run.layer().source()


def test_a_temporary_feed_is_saved_with_the_project_and_moves_with_it(desk, tmp_path):
    feed = usual_town().feed.zip(Path(QgsProcessingUtils.generateTempFilename("feed.zip")))
    network = opened(desk, tmp_path, INPUT=feed, ROADS=None, POPULATION=None, POIS=None)
    network.type("2", 0, "20")
    (tmp_path / "here").mkdir()
    hours = network.hours
    assert network.project.write(str(tmp_path / "here" / "town.qgs"))
    network.project.clear()
    Path(feed).unlink()
    shutil.move(tmp_path / "here", tmp_path / "there")
    assert network.project.read(str(tmp_path / "there" / "town.qgs"))
    network.settle()
    assert network.hours == hours


@pytest.mark.parametrize(
    ("stored", "said"), [({"format": 2}, "newer RouteFront"), ({"format": 1}, "are damaged")]
)
def test_stored_work_that_cannot_be_read_is_left_alone(network, stored, said):
    layer = network.space.run.layer()
    layer.setCustomProperty(SCENARIO, json.dumps(stored))
    network.whole.open(layer)
    assert said in network.dock.status.text() and network.space is None
    assert json.loads(layer.customProperty(SCENARIO)) == stored


def test_a_new_layer_does_not_land_in_the_unticked_group(network):
    group = network.project.layerTreeRoot().findLayer(network.space.run.id).parent()
    layer = network.project.addMapLayer(points([(0, 0, {"id": 1})]), False)
    group.addLayer(layer)
    network.settle()
    assert not group.isVisible()
    assert network.project.layerTreeRoot().findLayer(layer.id()).isVisible()


def test_removing_its_layer_closes_the_network(network):
    network.project.removeMapLayer(network.space.run.id)
    assert network.space is None and not network.dock.save.isEnabled()
