"""Changing an option on the map, and taking it out of the panel."""

import math

import numpy as np
import pytest
from qgis.core import QgsVectorLayer
from qgis.PyQt.QtWidgets import QDialog, QFileDialog
from support.desktop import RIGHT, grid
from support.exported import calls
from support.running import coordinates, make_layer, points, rows
from support.towns import line_through, places, vertices

FIGURES = ("Pop", "POI", "Dist", "Stops", "Minutes", "Pop_lost", "Pop_new", "Stops_made", "Turns")


def scored(desk, run):
    """What scoreroute says of the stops that the panel shows."""
    calls = zip(desk.stops(), desk.option.stops.ids, desk.option.stops.names)
    stops = points([(x, y, {"ID": key, "name": name}) for (x, y), key, name in calls])
    given = {name: desk.inputs[name] for name in ("ROADS", "POPULATION", "POIS", "EXISTING")}
    number = desk.option.number
    return rows(
        run("scoreroute", INPUT=stops, ROUTES=desk.layer(), PATH_INDEX=number, **given)["OUTPUT"]
    )[0]


def figures(source):
    return {name: source[name] for name in FIGURES}


def test_a_dragged_stop_is_driven_to_and_scored_as_scoreroute_does(town, run):
    planned = town.option
    town.take("edit")
    town.drag(town.stops()[2], (1260, 985))
    assert town.stops()[2] == pytest.approx((1260, 1000), abs=6)
    assert town.option.stops.names[2] == "Street 1000"
    row = scored(town, run)
    assert figures(town.option.figures) == pytest.approx(figures(row))
    assert "; ".join(town.option.findings.breaches) == row["Breaches"]
    assert town.dock.card.values["km"].text().startswith(f"{row['Dist'] / 1000:.2f} km")
    assert town.dock.plot.chosen is town.option and row["Dist"] > planned.figure("Dist")


def test_the_figures_follow_a_stop_that_is_still_in_hand(town):
    planned = town.option
    town.take("edit")
    town.hold(town.stops()[2], (1260, 1000))
    assert town.dock.plot.chosen.figure("Dist") > planned.figure("Dist") and town.option is planned
    town.let_go(town.stops()[2])
    assert town.dock.plot.chosen is planned and not town.dock.undo.isEnabled()


def test_stops_are_added_and_dropped_and_each_step_is_undone_and_redone(town, run):
    town.take("edit")
    first = town.stops()
    town.click(*first[1], RIGHT)
    assert town.stops() == pytest.approx(np.delete(first, 1, axis=0))
    town.click(3000, 700)
    assert town.stops()[-1] == pytest.approx((3000, 700), abs=6) and len(town.stops()) == len(first)
    assert figures(town.option.figures) == pytest.approx(figures(scored(town, run)))
    last = town.stops()
    town.press(town.dock.undo)
    town.press(town.dock.undo)
    assert town.stops() == first and not town.dock.keep.isEnabled()
    town.press(town.dock.redo)
    town.press(town.dock.redo)
    assert town.stops() == last


def test_a_stop_put_beside_one_that_stands_becomes_that_one(desk):
    spots = (300, 0), (900, 0), (1400, 0), (2000, 0)
    desk.plan(**grid(EXISTING=line_through(*spots), MAX_SHIFT=0))
    desk.dock.plot.picked.emit(next(x for x in desk.dock.plot.options if "E3" not in x.stops.ids))
    desk.take("edit")
    built = desk.option.figure("Stops_made")
    desk.click(1412, 8)
    assert "E3" in desk.option.stops.ids and desk.option.figure("Stops_made") == built


def test_an_edit_is_not_lost_by_picking_another_option(town):
    town.take("edit")
    town.click(*town.stops()[1], RIGHT)
    edited = town.option
    town.dock.plot.picked.emit(next(x for x in town.dock.plot.options if x is not edited.base))
    town.press(town.dock.undo)
    assert town.option is edited


def test_a_stop_far_from_any_road_is_refused_and_the_option_stays(town):
    planned = town.option
    town.take("edit")
    town.canvas.zoomByFactor(2)
    town.drag(town.stops()[2], (1500, 1700))
    assert "from the nearest road" in town.dock.status.text() and town.dock.plot.chosen is planned


@pytest.mark.parametrize("suffix", ["", ".gpkg", ".shp"])
def test_a_kept_edit_is_an_option_of_the_layers_that_scores_as_it_did(desk, run, tmp_path, suffix):
    files = {name: str(tmp_path / f"{name}{suffix}") for name in ("OUTPUT", "STOPS") if suffix}
    desk.inputs = grid(INTERVAL=250)
    desk.plan(**desk.inputs, **files)
    before, base = rows(desk.layer()), desk.option
    desk.take("edit")
    desk.drag(desk.stops()[2], (1260, 1000))
    edited = figures(desk.option.figures)
    desk.press(desk.dock.keep)

    *others, kept = rows(QgsVectorLayer(files["OUTPUT"]) if files else desk.layer())
    assert list(map(figures, others)) == list(map(figures, before))
    assert (kept["PathIndex"], kept["Based_on"]) == (len(before) + 1, base.number)
    assert figures(kept) == pytest.approx(edited) and desk.option.number == kept["PathIndex"]
    given = {name: desk.inputs[name] for name in ("ROADS", "POPULATION", "POIS", "EXISTING")}
    again = run("scoreroute", INPUT=desk.layer("STOPS"), PATH_INDEX=kept["PathIndex"], **given)
    assert figures(rows(again["OUTPUT"])[0]) == pytest.approx(edited)


def test_an_edit_is_not_kept_in_a_layer_that_is_being_edited(town):
    count = town.layer().featureCount()
    town.take("edit")
    town.click(*town.stops()[1], RIGHT)
    town.layer("STOPS").startEditing()
    town.press(town.dock.keep)
    assert "is being edited" in town.dock.status.text() and town.layer().featureCount() == count
    town.layer("STOPS").rollBack()


def test_without_roads_a_stop_goes_to_a_candidate_and_brings_its_own_figures(desk):
    spots = {"O": (0, 0), "A": (500, 0), "B": (1000, 0), "D": (1500, 0), "far": (700, 900)}
    table = points([(*xy, {"ID": name, "pop": len(name), "poi": 1}) for name, xy in spots.items()])
    desk.plan("optimizeroutes", INPUT=table)
    desk.canvas.zoomByFactor(2)
    desk.take("edit")
    desk.drag((500, 0), (690, 850))
    assert desk.option.stops.ids == ["O", "far", "B", "D"] and desk.option.figure("Pop") == 6
    assert not desk.dock.tools["close"].isEnabled()


def uses(row, x, y):
    line = vertices(row)
    return any(
        a[1] == b[1] == y and min(a[0], b[0]) < x < max(a[0], b[0]) for a, b in zip(line, line[1:])
    )


def test_planning_again_keeps_to_the_pins_and_closures_and_to_those_given(desk):
    square = coordinates([(2200, -20), (2260, -20), (2260, 20), (2200, 20), (2200, -20)])
    works = make_layer("Polygon", [(f"Polygon (({square}))", {})], name="works")
    must = points([(650, 0, {"name": "Clinic"})], "must")
    desk.plan(**grid(INTERVAL=250, CLOSED=works, MUST_SERVE=must))
    first = desk.layer()
    assert any(uses(row, 1250, 500) for row in rows(first))
    desk.take("close")
    desk.click(1250, 505)
    desk.take("pin")
    desk.click(1200, 0)
    desk.press(desk.dock.plan)

    assert desk.layer() is not first and desk.dock.marks.count() == 2
    options, stops = rows(desk.layer()), rows(desk.layer("STOPS"))
    assert options and not any(uses(row, 1250, 500) or uses(row, 2230, 0) for row in options)
    for stop in ("E2", "E3"):
        assert len({row["PathIndex"] for row in stops if row["ID"] == stop}) == len(options)
    assert (works.featureCount(), must.featureCount()) == (1, 1)


def test_a_pin_adds_to_the_points_that_must_be_served(desk):
    desk.plan(**grid(INTERVAL=250, MUST_SERVE=points([(2000, 1000, {"name": "Clinic"})], "must")))
    desk.take("pin")
    desk.click(*desk.stops()[1])
    desk.take("edit")
    for stop in reversed(desk.stops()):
        if math.dist(stop, (2000, 1000)) <= 400:
            desk.click(*stop, RIGHT)
    assert any("Clinic" in breach for breach in desk.option.findings.breaches)

    desk.press(desk.dock.plan)
    stops = zip(rows(desk.layer("STOPS")), places(desk.layer("STOPS")))
    serving = {row["PathIndex"] for row, xy in stops if math.dist(xy, (2000, 1000)) <= 400}
    assert len(serving) == desk.layer().featureCount()


def test_a_closure_is_a_broken_rule_until_it_is_lifted(town):
    (x, y), *_ = [stop for stop in town.stops()[1:] if stop[0] % 500]
    town.take("close")
    town.click(x, y)
    assert f"Street {y:.0f}, in CLOSED" in town.dock.notes.item(0).text()
    town.click(x, y)
    assert town.option.findings.breaches == [] and not town.dock.marks.count()


def test_a_search_that_finds_nothing_says_why_and_leaves_the_options(town):
    first = town.layer()
    town.take("close")
    town.click(250, 0)
    town.take("pin")
    town.canvas.zoomByFactor(3)
    town.click(1500, 2200)
    town.press(town.dock.plan)
    assert town.layer() is first and town.dock.plan.isEnabled()
    assert "Point 1" in town.dock.status.text() and "Traceback" not in town.dock.status.text()


def test_the_report_is_of_the_edit_and_lists_what_it_breaks(town, tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "chosen"), ""))
    town.take("edit")
    town.drag(town.stops()[2], (1260, 1000))
    town.press(town.dock.report)
    page = (tmp_path / "chosen.html").read_text(encoding="utf-8")
    assert f"{round(town.option.figure('Pop')):,}" in page and "over MAX_SPACING" in page

    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "no/x"), ""))
    town.press(town.dock.report)
    assert "could not be written" in town.dock.status.text()


def test_the_chosen_option_is_exported_as_layers(town):
    stops, name = town.stops(), town.option.name
    town.dock.as_layers.trigger()
    town.settle()
    group = town.project.layerTreeRoot().findGroups()[0]
    top, route, *_ = (node.layer() for node in group.findLayers())
    assert group.name() == f"E1 to E7: {name}" and route.featureCount() == 1
    assert places(top) == pytest.approx(np.array(stops), abs=0.01)


def test_the_export_of_a_feed_is_filled_in_with_the_edit(town, run, monkeypatch, tmp_path):
    from qgis import processing  # which is whole only once QGIS has started

    asked = {}
    monkeypatch.setattr(
        processing, "createAlgorithmDialog", lambda _, given: asked.update(given) or QDialog()
    )
    town.take("edit")
    town.click(*town.stops()[1], RIGHT)
    town.dock.as_feed.trigger()
    town.settle()
    feed = run("exportgtfs", **asked, OUTPUT=tmp_path / "feed.zip")["OUTPUT"]
    assert [call["stop_id"] for call in calls(feed, "out")] == town.option.stops.ids
    assert town.option.figure("Based_on")
