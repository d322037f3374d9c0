"""The real dialogs, in a project as a planner would have it."""

import shutil
import sys

import pytest
from qgis.core import (
    QgsApplication,
    QgsProcessingModelAlgorithm,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QComboBox, QLineEdit
from support.feeds import FeedBuilder, lonlat
from support.running import lines, points
from support.towns import TEMPORARY, crowd, line_through, road


@pytest.fixture
def project(qgis_app, monkeypatch):
    errors = []
    monkeypatch.setattr(sys, "excepthook", lambda _, error, __: errors.append(error))
    yield QgsProject.instance()
    QgsProject.instance().clear()
    assert not errors


@pytest.fixture
def feed(tmp_path):
    feed = FeedBuilder()
    stops = feed.stops(lonlat([(0, 0), (400, 0), (800, 0)]))
    routes = [("a", "10", "Docks", 3), ("b", "9", "<b>Hill</b>", 3), ("t", "1", "Tram", 0)]
    for route in [*routes, ("c", "10", "Docks", 3)]:
        feed.route(*route)
        feed.trips(route[0], stops, count=3)
    return str(feed.zip(tmp_path / "feed.zip"))


def dialog_of(name):
    algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"routefront:{name}")
    dialog = algorithm.createCustomParametersWidget(None)
    dialog.show()
    return dialog


def layer_list(dialog, name):
    return dialog.mainWidget().wrappers[name].wrappedWidget().findChild(QComboBox)


def pick(layers, layer_id):
    QTest.keyClick(layers, Qt.Key.Key_Home)
    for _ in range(layers.findData(layer_id, Qt.ItemDataRole.UserRole + 1) if layer_id else 0):
        QTest.keyClick(layers, Qt.Key.Key_Down)


def value(dialog, name):
    return dialog.mainWidget().wrappers[name].parameterValue() or None


def add_town(project):
    layers = {
        "ROADS": lines([road((0, 0), (900, 0))], "zone 4"),
        "POPULATION": points([(0, 0, {"residents": 5})], "blocks"),
        "POIS": points([(0, 0, {"name": "Mill"})], "pois"),
    }
    project.addMapLayers([*layers.values(), lines([([(0, 0), (9, 9)], {})], "a river")])
    return layers


def add_import(project, run, feed, route="a"):
    imported = run("importgtfs", INPUT=feed, ROUTE=route, LINES=TEMPORARY)
    project.addMapLayers([imported["LINES"], imported["OUTPUT"]])
    return {"EXISTING": imported["OUTPUT"], "EXISTING_SHAPE": imported["LINES"]}


def test_plan_a_route_starts_with_the_likely_layers(project, run, feed):
    layers = add_town(project) | add_import(project, run, feed)
    chosen = dialog_of("planroute").createProcessingParameters()
    assert {name: chosen[name] for name in layers} == {
        name: layer.id() for name, layer in layers.items()
    }


@pytest.mark.parametrize("name", ["planroute", "improveline"])
def test_the_bus_line_is_not_offered_as_the_roads(project, run, feed, name):
    add_import(project, run, feed)
    dialog = dialog_of(name)
    roads = layer_list(dialog, "ROADS")
    assert [roads.itemText(row) for row in range(roads.count())] == [""]
    assert [value(dialog, each) for each in ("ROADS", "POPULATION", "POIS")] == [None] * 3


def test_the_shape_follows_the_line(project, run, feed):
    both = [add_import(project, run, feed, route) for route in "ab"]
    dialog = dialog_of("planroute")
    for line in both:
        pick(layer_list(dialog, "EXISTING"), line["EXISTING"].id())
        assert value(dialog, "EXISTING_SHAPE") == line["EXISTING_SHAPE"].id()
    pick(layer_list(dialog, "EXISTING"), None)
    assert value(dialog, "EXISTING_SHAPE") is None


def test_the_stops_of_a_whole_feed_are_not_taken_for_a_line(project, run, feed):
    add_import(project, run, feed, route="")
    assert value(dialog_of("planroute"), "EXISTING") is None


def test_an_earlier_run_is_not_mixed_with_guesses(project, run, feed):
    layers = add_town(project) | add_import(project, run, feed)
    dialog = dialog_of("planroute")
    dialog.setParameters({"ROADS": layers["ROADS"].id()})
    assert [name for name in layers if value(dialog, name)] == ["ROADS"]


def test_nothing_is_guessed_where_a_layer_would_change_the_method(project):
    add_town(project)
    dialog = dialog_of("optimizeroutes")
    assert [value(dialog, name) for name in ("ROADS", "POPULATION", "POIS")] == [None] * 3


@pytest.mark.parametrize("name", ["importgtfs", "improveline"])
def test_a_line_is_picked_from_the_feeds_list_or_typed(project, feed, name):
    dialog = dialog_of(name)
    dialog.setParameters({"INPUT": feed})
    picker = dialog.lines
    assert picker.isVisible() and value(dialog, "ROUTE") is None
    listed = [picker.itemText(row) for row in range(picker.count())]
    assert listed == ["9 · <b>Hill</b>", "10 · Docks (a)", "10 · Docks (c)"]
    QTest.keyClick(picker, Qt.Key.Key_Down)
    assert value(dialog, "ROUTE") == "b"
    picker.lineEdit().selectAll()
    QTest.keyClicks(picker, "Tram")
    assert value(dialog, "ROUTE") == "Tram"
    dialog.setParameters({"INPUT": feed, "ROUTE": "c"})
    assert picker.currentText() == "10 · Docks (c)"


def test_a_file_that_is_no_feed_says_so_in_the_list(project, feed, tmp_path):
    (tmp_path / "notes.zip").write_text("not a zip")
    dialog = dialog_of("importgtfs")
    dialog.setParameters({"INPUT": feed, "ROUTE": "a"})
    dialog.setParameters({"INPUT": str(tmp_path / "notes.zip")})
    assert (dialog.lines.count(), value(dialog, "ROUTE")) == (0, None)
    assert "cannot be read" in dialog.lines.lineEdit().placeholderText()


def test_the_feed_beside_the_layers_is_found(project, feed, tmp_path):
    path, options = str(tmp_path / "roads.gpkg"), QgsVectorFileWriter.SaveVectorOptions()
    roads = lines([road((0, 0), (900, 0))])
    QgsVectorFileWriter.writeAsVectorFormatV3(roads, path, project.transformContext(), options)
    project.addMapLayer(QgsVectorLayer(path, "roads"))
    dialog = dialog_of("improveline")
    assert (value(dialog, "INPUT"), dialog.lines.count()) == (feed, 3)


def test_the_feed_of_the_last_run_is_offered_again(project, feed):
    dialog = dialog_of("importgtfs")
    dialog.setParameters({"INPUT": feed})
    dialog.algorithmFinished.emit(True, {})
    assert value(dialog_of("improveline"), "INPUT") == feed


def test_the_line_of_the_last_run_is_offered_again_in_its_own_feed(project, feed, tmp_path):
    dialog = dialog_of("improveline")
    dialog.setParameters({"INPUT": feed, "ROUTE": "c"})
    dialog.algorithmFinished.emit(True, {})
    assert dialog_of("improveline").lines.currentText() == "10 · Docks (c)"
    dialog = dialog_of("designnetwork")
    dialog.setParameters({"INPUT": shutil.copy(feed, str(tmp_path / "other.zip"))})
    dialog.algorithmFinished.emit(True, {})
    assert value(dialog_of("improveline"), "ROUTE") is None


@pytest.mark.parametrize("name", ["designnetwork", "opennetwork", "comparenetworks", "isochrones"])
def test_journeys_start_with_the_likely_layers(project, name):
    layers, dialog = add_town(project), dialog_of(name)
    assert {key: value(dialog, key) for key in layers} == {k: x.id() for k, x in layers.items()}


def test_every_algorithm_opens(project):
    add_town(project)
    provider = QgsApplication.processingRegistry().providerById("routefront")
    for algorithm in provider.algorithms():
        if hasattr(algorithm, "ID"):
            assert dialog_of(algorithm.ID).mainWidget().wrappers


def test_the_batch_dialog_and_the_modeler_keep_their_own_widgets(project):
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
    from processing.modeler.ModelerParametersDialog import ModelerParametersDialog

    algorithm = QgsApplication.processingRegistry().createAlgorithmById("routefront:importgtfs")
    model = QgsProcessingModelAlgorithm()
    for dialog in (ModelerParametersDialog(algorithm, model), BatchAlgorithmDialog(algorithm)):
        dialog.show()
        assert dialog.findChildren(QLineEdit)
        assert not [box for box in dialog.findChildren(QComboBox) if hasattr(box, "list_lines_of")]


@pytest.mark.parametrize(
    ("name", "fields", "words"),
    [
        ("ROADS", {"route_id": "7", "has_shape": 1}, "looks like bus lines"),
        ("ROADS", {}, "only a handful"),
        ("POPULATION", {"stop_id": "s", "pop": 9}, "looks like bus stops"),
        ("POIS", {"PathIndex": 1}, "earlier run"),
    ],
)
def test_an_unlikely_layer_is_warned_of(run, name, fields, words):
    given = {
        "ROADS": lines([road((0, 0), (1500, 0))]),
        "EXISTING": line_through((100, 0), (700, 0), (1400, 0)),
        **crowd([(300, 50, 5), (900, 50, 5)]),
    }
    assert not run("planroute", **given).warned(words)
    odd = lines([([(0, 0), (1500, 0)], fields)]) if name == "ROADS" else points([(9, 9, fields)])
    assert run("planroute", **given | {name: odd}).warned(words, name)
