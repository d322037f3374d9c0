"""Saved projects, and things that go away while the panel is at work."""

import json
import shutil
import subprocess
import sys
import threading

import pytest
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from support.checkout import ROOT
from support.desktop import RIGHT, grid, until
from support.running import legend, rows
from support.towns import TEMPORARY

from routefront.algorithms.core.planning.study_area import StudyArea
from routefront.algorithms.outputs.record import RECORD


def saved(desk, run, folder, **outputs):
    """A project whose inputs are files: some are layers of it, and the places only a path."""
    folder.mkdir()
    inputs = {}
    for name, layer in grid().items():
        path = run("native:savefeatures", INPUT=layer, OUTPUT=folder / f"{name}.gpkg")["OUTPUT"]
        inputs[name] = path if name == "POIS" else QgsVectorLayer(path, name)
    desk.plan(**inputs, INTERVAL=250, **{key: str(folder / file) for key, file in outputs.items()})
    desk.dock.plot.picked.emit(desk.dock.plot.options[2])
    desk.take("pin")
    desk.click(1200, 0)
    assert desk.project.write(str(folder / "town.qgs"))
    desk.project.clear()
    assert not desk.dock.isVisible()


def test_a_project_that_was_moved_opens_where_it_was_left(desk, run, tmp_path):
    saved(desk, run, tmp_path / "here", OUTPUT="options.gpkg", STOPS="stops.gpkg")
    shutil.move(tmp_path / "here", tmp_path / "there")
    assert desk.project.read(str(tmp_path / "there" / "town.qgs"))
    desk.settle()
    assert desk.option.number == 3 and desk.dock.marks.item(0).text() == "Pinned: E3"
    count = len(desk.stops())
    desk.take("edit")
    desk.click(*desk.stops()[1], RIGHT)
    assert desk.option.figure("Stops") == count - 1
    assert str(tmp_path).encode() not in (tmp_path / "there" / "options.gpkg").read_bytes()


def test_temporary_options_and_kept_edits_are_saved_with_the_project(desk, run, tmp_path):
    saved(desk, run, tmp_path / "here")
    assert desk.project.read(str(tmp_path / "here" / "town.qgs"))
    desk.settle()
    assert desk.option.number == 3 and desk.dock.marks.item(0).text() == "Pinned: E3"
    desk.press(desk.dock.plan)
    assert "E3" in desk.option.stops.ids and (tmp_path / "here" / "town_report_1.html").exists()
    desk.take("edit")
    desk.click(*desk.stops()[1], RIGHT)
    desk.press(desk.dock.keep)
    desk.layer("CHANGES").setSubsetString("\"Change\" = 'kept'")
    before = desk.stops(), legend(desk.layer()), len(desk.dock.plot.options)
    assert desk.project.write()
    desk.project.clear()
    shutil.move(tmp_path / "here", tmp_path / "there")
    assert desk.project.read(str(tmp_path / "there" / "town.qgs"))
    desk.settle()
    assert (desk.stops(), legend(desk.layer()), len(desk.dock.plot.options)) == before
    assert desk.option.figure("Based_on") and desk.layer("CHANGES").featureCount() == 1
    desk.layer("CHANGES").setSubsetString("")
    assert desk.layer("CHANGES").featureCount() > 1


def test_what_cannot_be_saved_with_the_project_is_named(town, tmp_path):
    (tmp_path / "town_routefront.gpkg").mkdir()
    assert town.project.write(str(tmp_path / "town.qgs"))
    assert "could not be saved" in town.iface.bar.currentItem().text()
    assert town.layer().providerType() == "memory" and town.layer().featureCount()


def test_a_project_of_release_1_1_opens_with_its_pins_and_closures(desk, tmp_path):
    folder = shutil.copytree(ROOT / "tests" / "releases" / "1.1.0", tmp_path / "release")
    assert desk.project.read(str(folder / "town.qgs"))
    desk.settle()
    marks = [desk.dock.marks.item(row).text() for row in range(desk.dock.marks.count())]
    assert marks == ["Pinned: SC4DFC", "Closed: Raven Avenue"]
    assert any("CLOSED" in each for each in desk.option.findings.breaches)
    # That release did not save the temporary layers of the other run.
    desk.dock.results.activated.emit(1)
    assert "temporary" in desk.dock.status.text()
    assert desk.dock.marks.item(0).text() == "Pinned: Raven Avenue"
    desk.panel.explorer.unmark(0)  # which no route can reach past the closure
    desk.press(desk.dock.plan)
    assert desk.dock.marks.item(0).text() == "Closed: Raven Avenue"
    assert not any("CLOSED" in each for each in desk.option.findings.breaches)


def test_without_an_input_the_options_are_seen_but_not_changed(town):
    layer = town.layer()
    town.dock.close()
    town.project.removeMapLayer(town.inputs["POPULATION"].id())
    town.plugin.desktop.explore(layer)
    assert '"people", which was given as POPULATION, is gone' in town.dock.status.text()
    assert town.dock.table.topLevelItemCount() == layer.featureCount()
    assert not town.dock.tools["edit"].isEnabled()


def test_a_selection_is_remembered_as_it_was(desk):
    inputs = grid(INTERVAL=250)
    people = desk.project.addMapLayer(inputs.pop("POPULATION"))
    people.selectByExpression('"population" > 30')
    desk.plan(**inputs, POPULATION=QgsProcessingFeatureSourceDefinition(people.id(), True))
    before = [row["Pop"] for row in rows(desk.layer())]
    people.removeSelection()
    desk.press(desk.dock.plan)
    assert desk.dock.results.count() == 2 and [row["Pop"] for row in rows(desk.layer())] == before


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"format": 2}, "newer RouteFront"),
        ({"pins": 5}, "does not say how it was planned"),
        ({"algorithm": "native:filedownloader"}, "does not have"),
    ],
)
def test_a_record_that_cannot_be_used_is_explained(town, change, words):
    layer = town.layer()
    layer.setCustomProperty(RECORD, json.dumps(json.loads(layer.customProperty(RECORD)) | change))
    town.plugin.desktop.explore(layer)
    assert words in town.dock.status.text()


def hold_searches(monkeypatch):
    """Each says that it has started, reads no roads, and waits to be cancelled or to go on."""
    started, go, plan = threading.Event(), threading.Event(), StudyArea.plan

    def held(area, request, feedback):
        started.set()
        while not go.wait(0.005):
            feedback.check()
        return plan(area, request, feedback)

    monkeypatch.setattr(StudyArea, "plan", held)
    return started, go


@pytest.fixture
def searching(town, monkeypatch):
    started, town.go = hold_searches(monkeypatch)
    town.press(town.dock.plan, wait=False)
    until(started.is_set)
    return town


def workers():
    return [each for each in threading.enumerate() if each.name.startswith("RouteFront")]


def test_a_search_goes_on_when_its_inputs_are_removed(searching):
    before = [row["Route"] for row in rows(searching.layer())]
    searching.project.removeMapLayers(
        [each.id() for each in searching.inputs.values() if hasattr(each, "id")]
    )
    searching.go.set()
    searching.settle()
    assert searching.dock.results.count() == 2
    assert [row["Route"] for row in rows(searching.layer())] == before


def test_a_run_of_the_dialog_goes_on_when_the_project_is_closed(desk, run, monkeypatch):
    inputs = grid(INTERVAL=500)
    expected = [row["Route"] for row in rows(run("planroute", **inputs)["OUTPUT"])]
    ids = {key: desk.project.addMapLayer(x).id() for key, x in inputs.items() if key != "INTERVAL"}
    started, go = hold_searches(monkeypatch)
    context, feedback, ended = QgsProcessingContext(), QgsProcessingFeedback(), []
    context.setProject(desk.project)
    algorithm = QgsApplication.processingRegistry().algorithmById("routefront:planroute")
    parameters = inputs | ids | {"OUTPUT": TEMPORARY}
    task = QgsProcessingAlgRunnerTask(algorithm, parameters, context, feedback)
    task.executed.connect(lambda _, results: ended.append(results))
    QgsApplication.taskManager().addTask(task)
    until(started.is_set)
    desk.project.clear()
    go.set()
    until(lambda: ended)
    assert [row["Route"] for row in rows(context.getMapLayer(ended[0]["OUTPUT"]))] == expected


def test_an_edit_waits_while_another_result_is_open(town):
    town.take("edit")
    town.click(*town.stops()[1], RIGHT)
    first, stops = town.layer(), town.stops()
    town.press(town.dock.plan)
    assert town.layer() is not first
    QTest.keyClick(town.dock.results, Qt.Key.Key_Down)
    town.settle()
    assert town.layer() is first and town.stops() == stops and town.dock.keep.isEnabled()


def test_options_that_are_written_anew_are_read_again(desk, tmp_path):
    files = {name: str(tmp_path / f"{name}.gpkg") for name in ("OUTPUT", "STOPS")}
    counts = []
    for interval in (500, 250):
        desk.plan(**grid(INTERVAL=interval), **files, BASELINE=None, CHANGES=None)
        desk.settle()
        counts.append(desk.dock.table.topLevelItemCount())
    assert counts[0] != counts[1] == len(rows(files["OUTPUT"]))


def test_a_search_is_cancelled(searching):
    searching.press(searching.dock.cancel)
    assert searching.dock.status.text() == "Cancelled." and searching.dock.results.count() == 1


@pytest.mark.parametrize("event", ["project closed", "options removed", "plugin unloaded"])
def test_a_search_ends_quietly(searching, event):
    desk, items = searching, len(searching.canvas.scene().items())
    desk.press(desk.dock.tools["edit"], wait=False)
    {
        "project closed": desk.project.clear,
        "options removed": lambda: desk.project.removeMapLayer(desk.layer().id()),
        "plugin unloaded": desk.plugin.unload,
    }[event]()
    layers = set(desk.project.mapLayers())
    desk.go.set()
    until(lambda: not workers())
    assert set(desk.project.mapLayers()) == layers and desk.canvas.mapTool() is None
    assert len(desk.canvas.scene().items()) == items - 2


def test_processing_alone_loads_none_of_the_panel():
    script = """
import sys
from support import application, checkout
checkout.register()
application.start()
from support.desktop import grid
from support.running import run
run("planroute", **grid())
print([name for name in sys.modules if ".panel" in name], "routefront.plugin" in sys.modules)
application.leave(0)
"""
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=ROOT / "tests", capture_output=True, text=True
    )
    assert done.stdout.strip() == "[] True", done.stderr
