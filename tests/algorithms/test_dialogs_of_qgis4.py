"""The dialogs on stand-ins for the Processing of QGIS 4.2 and later, and on one that is unknown."""

import ast
import sys
from types import SimpleNamespace

import pytest
from qgis.core import QgsApplication, QgsProcessingException, QgsProject
from qgis.PyQt.QtCore import QSize, pyqtSignal
from qgis.PyQt.QtWidgets import QDialog, QVBoxLayout, QWidget
from support.feeds import FeedBuilder, lonlat
from support.running import Log, lines, points
from support.towns import road
from tools.translations import source_files

OURS = "routefront.algorithms.panel.run_dialog"
OLD, NEW = "processing.gui.AlgorithmDialog", "processing.gui.algorithm_widget"


class AlgorithmWidget(QWidget):
    """That of 4.2: no dialog, but a widget in a container, around the panel of before."""

    algorithmFinished = pyqtSignal(bool, dict)

    def __init__(self, alg, in_place=False, parent=None):
        from processing.gui.ParametersPanel import ParametersPanel

        super().__init__()
        self.container, self._algorithm = QDialog(parent), alg
        QVBoxLayout(self.container).addWidget(self)
        self.container.messageBar = lambda: None  # the panel of QGIS 3 wants a dialog's
        self.panel = ParametersPanel(self.container, alg)
        QVBoxLayout(self).addWidget(self.panel)

    def algorithm(self):
        return self._algorithm

    def mainWidget(self):
        return self.panel

    def setParameters(self, parameters):
        self.panel.setParameters(parameters)

    def showWidget(self):
        self.container.show()


class NativeWidget(AlgorithmWidget):
    """That of 4.4, whose panel is in C++ and has methods in place of its attributes."""

    def mainWidget(self):
        return QWidget()

    def parametersWidget(self):
        wrappers = self.panel.wrappers
        return SimpleNamespace(wrapper=wrappers.get, wrappers=wrappers.values)


class UnknownWidget(AlgorithmWidget):
    def mainWidget(self):
        return QWidget()


@pytest.fixture
def logged(qgis_app):
    said = []

    def note(text, tag, _):
        said.extend([text] if tag == "RouteFront" else [])

    QgsApplication.messageLog().messageReceived.connect(note)
    yield said
    QgsApplication.messageLog().messageReceived.disconnect(note)


@pytest.fixture
def dialog_on(qgis_app, monkeypatch):
    """Gives the dialog of Improve a line, where Processing has only this class for it."""

    def make(widget):
        monkeypatch.setitem(sys.modules, OLD, None)
        monkeypatch.setitem(sys.modules, NEW, widget and SimpleNamespace(AlgorithmWidget=widget))
        sys.modules.pop(OURS, None)
        registry = QgsApplication.processingRegistry()
        make.algorithm = registry.createAlgorithmById("routefront:improveline")
        return make.algorithm.createCustomParametersWidget(None)

    yield make
    sys.modules.pop(OURS, None)
    QgsProject.instance().clear()


@pytest.fixture
def feed(tmp_path):
    feed = FeedBuilder()
    stops = feed.stops(lonlat([(0, 0), (400, 0), (800, 0)]))
    for number in range(1, 41):
        feed.route(f"r{number}", str(number), "Docks", 3)
        feed.trips(f"r{number}", stops)
    return str(feed.zip(tmp_path / "feed.zip"))


@pytest.mark.parametrize("widget", [AlgorithmWidget, NativeWidget])
def test_the_new_dialog_has_the_likely_layers_and_the_lines(dialog_on, logged, feed, widget):
    roads, people = lines([road((0, 0), (900, 0))]), points([(0, 0, {"residents": 5})])
    QgsProject.instance().addMapLayers([roads, people])
    dialog = dialog_on(widget)
    values = {name: each.parameterValue for name, each in dialog.panel.wrappers.items()}
    assert (values["ROADS"](), values["POPULATION"]()) == (roads.id(), people.id())
    dialog.setParameters({"INPUT": feed})
    dialog.lines.setCurrentIndex(1)
    assert (dialog.lines.count(), values["ROUTE"]()) == (40, "r2")
    dialog.algorithmFinished.emit(True, {})
    assert dialog_on(widget).panel.wrappers["INPUT"].parameterValue() == feed and not logged


def test_the_menu_shows_the_container(dialog_on, qgis_app, monkeypatch):
    from qgis import processing

    from routefront.algorithms.panel.private import show_dialog

    dialog = dialog_on(AlgorithmWidget)
    monkeypatch.setattr(processing, "createAlgorithmDialog", lambda *_: dialog)
    assert show_dialog("improveline", {}, QSize(800, 700)).container.isVisible()


def test_an_unknown_panel_leaves_a_plain_dialog_and_says_what_is_lost(dialog_on, logged, feed):
    dialog = dialog_on(UnknownWidget)
    dialog.setParameters({"INPUT": feed, "ROUTE": "7"})
    assert dialog.panel.wrappers["ROUTE"].parameterValue() == "7"
    for lost, text in zip(("no likely layers", "no list of lines", "no likely feed"), logged):
        assert lost in text
    assert len(logged) == 3


def test_without_a_known_dialog_qgis_uses_its_own(dialog_on, logged):
    assert dialog_on(None) is None and dialog_on.algorithm.in_dialog
    assert "a line must be typed" in logged[0]


def test_every_line_is_listed_without_our_dialog(run, feed):
    log = Log()
    with pytest.raises(QgsProcessingException, match="40 bus lines"):
        run("improveline", log, INPUT=feed, ROADS=lines([road((0, 0), (900, 0))]))
    assert "Line 40 · Docks has the id r40." in log.infos


def test_the_other_private_classes_may_go_too(logged, monkeypatch):
    from routefront.algorithms.panel.private import results_group_name, show_in_designer

    for module in ("processing.modeler.ModelerDialog", "processing.core.ProcessingConfig"):
        monkeypatch.setitem(sys.modules, module, None)
    assert (show_in_designer(None), results_group_name(), len(logged)) == (False, "", 2)


def test_no_private_class_is_imported_unguarded():
    for path in source_files():
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            names = [each.name for each in node.names] if isinstance(node, ast.Import) else []
            names += [node.module or ""] if isinstance(node, ast.ImportFrom) else []
            assert "processing" not in {name.split(".")[0] for name in names}, path
