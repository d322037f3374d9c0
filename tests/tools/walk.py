"""The steps of ``walkthrough``. This runs inside QGIS, and only reads where its widgets are."""

import json
import os
import statistics
import sys
import time
import traceback
from pathlib import Path

import numpy as np
from qgis.core import Qgis, QgsProject
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import (
    QAbstractButton,
    QDialogButtonBox,
    QDockWidget,
    QScrollArea,
    QToolButton,
)
from qgis.utils import iface, plugins

from .hand import Hand, pause, until, window

SETTINGS = json.loads(os.environ["ROUTEFRONT_WALK"])
FOLDER, DATA = Path(SETTINGS["folder"]), SETTINGS["data"]
FILES = {"ROADS": "city.osm.pbf", "POPULATION": "population.gpkg", "POIS": "pois.gpkg"}
findings = {"QGIS": Qgis.QGIS_VERSION}
hand = Hand(FOLDER)


def menu_entry(index):
    plugin, menu = plugins["routefront"], iface.pluginMenu()
    own = next(each for each in menu.actions() if each.text() == "RouteFront")
    yield from hand.choose(iface.mainWindow().menuBar(), menu.menuAction())
    yield from hand.choose(menu, own)
    yield from hand.choose(own.menu(), plugin.actions[index])


def pick_file(path):
    yield from until(lambda: window("QFileDialog"), "a file dialog")
    yield from pause(0.6)
    yield from hand.type(path, enter=True)
    yield from until(lambda: not window("QFileDialog"), "the file dialog to close")


def ask_for_advice():
    yield from menu_entry(0)
    dialog = yield from until(lambda: window("QgsProcessingAlgorithmDialogBase"), "the dialog")
    yield from pause(1)

    def field(name):
        widget = dialog.mainWidget().wrappers[name].wrappedWidget()
        dialog.mainWidget().findChild(QScrollArea).ensureWidgetVisible(widget)
        return widget

    def browse(name):
        buttons = [each for each in field(name).findChildren(QToolButton) if each.isVisible()]
        return max(buttons, key=lambda each: each.mapToGlobal(each.rect().center()).x())

    for name, file in {"INPUT": "gtfs.zip", **FILES}.items():
        yield from hand.click(button := browse(name))
        if button.menu():
            yield from hand.choose(button.menu(), button.menu().actions()[0])
        yield from pick_file(f"{DATA}/{file}")
    dialog.mainWidget().findChild(QScrollArea).ensureWidgetVisible(dialog.lines)
    yield from hand.click(dialog.lines.lineEdit())
    yield from hand.type(SETTINGS["line"])
    yield from hand.do("key", "Down", "Return")  # or the open list would swallow the next click
    yield from hand.look("1-dialog")
    buttons = dialog.buttonBox()
    started, run = time.monotonic(), buttons.button(QDialogButtonBox.StandardButton.Ok)
    yield from hand.click(run)
    yield from until(run.isEnabled, "the run")
    assert dialog.wasExecuted() and dialog.results(), "the run failed"
    panel = yield from until(lambda: plugins["routefront"].desktop.panel, "the panel")
    findings["seconds to the advice"] = round(time.monotonic() - started, 1)
    started = time.monotonic()
    yield from until(lambda: panel.explorer.ground, "the study area")
    findings["seconds more until stops can be moved"] = round(time.monotonic() - started, 1)
    yield from hand.click(buttons.button(QDialogButtonBox.StandardButton.Close))
    findings["clicks to the first advice"] = hand.clicks
    return panel


def settled(panel):
    yield from until(
        lambda: panel.explorer and panel.explorer.ground and not panel.explorer.worker.is_busy,
        "the panel",
    )


def pick_others(panel):
    dock, advised = panel.dock, panel.explorer.option
    findings["opened on"] = dock.card.title.text()
    other = max(dock.plot.passing, key=lambda option: option.value("Pop"))
    yield from hand.click(dock.plot, dock.plot.pixels([other])[0])
    yield from settled(panel)
    assert panel.explorer.option is not advised
    yield from hand.click(dock.buttons[dock.tools["pick"]])
    yield from hand.look("3-picked")
    yield from hand.click(dock.table.viewport(), dock.table.visualItemRect(top(dock)).center())
    yield from settled(panel)


def top(dock):
    dock.table.scrollToTop()
    return dock.table.topLevelItem(0)


def move_stops(panel):
    """Times each drag from its last move until the screen has the new figures."""
    dock, explorer, map_ = panel.dock, panel.explorer, iface.mapCanvas().viewport()
    yield from hand.click(dock.buttons[dock.tools["edit"]])
    moved, waits, planned = [], [], explorer.option

    def note_move(_stop, _pixel, has_let_go):
        if not has_let_go:
            moved.append(time.monotonic())

    def note_figures():
        if moved and not explorer.worker.is_busy and explorer.shown.base:
            dock.repaint()
            map_.repaint()
            waits.append(time.monotonic() - moved[-1])
            moved.clear()

    def drag(stop):
        start = panel.view.screen.pixels(planned.stops.xy)[stop]
        yield from hand.hold(map_, start, start + np.array([6, -24]))
        yield from settled(panel)
        yield from hand.do("mouseup", 1)
        yield from settled(panel)

    panel.pointer.tools["edit"].edited.connect(note_move)
    explorer.changed.connect(note_figures)
    sound = {}
    for stop in range(2, len(planned.stops) - 2, 2):
        yield from drag(stop)
        if (option := explorer.option) is not planned:
            sound[stop] = (
                bool(option.findings.breaches),
                option.figure("Dist") / option.figure("Pop"),
            )
            yield from hand.click(dock.buttons[dock.undo])
        assert explorer.option is planned
    yield from drag(min(sound, key=sound.get))
    assert explorer.option.base is planned
    findings["seconds from a move to the new figures"] = {
        "moves": len(waits),
        "median": round(statistics.median(waits), 3),
        "longest": round(max(waits), 3),
    }
    yield from hand.look("4-moved")
    yield from hand.click(dock.keep)
    yield from settled(panel)
    findings["load on the machine"] = round(os.getloadavg()[0], 1)
    findings["kept"] = dock.card.title.text()


def close_and_plan_again(panel):
    dock, explorer, map_ = panel.dock, panel.explorer, iface.mapCanvas().viewport()
    pixels = panel.view.screen.pixels
    yield from hand.click(dock.buttons[dock.tools["pin"]])
    yield from hand.click(map_, pixels(explorer.option.stops.xy)[-4])
    yield from hand.click(dock.buttons[dock.tools["close"]])
    line = pixels(explorer.option.line)
    yield from hand.click(map_, line[len(line) // 2 : len(line) // 2 + 2].mean(axis=0))
    yield from settled(panel)
    assert explorer.result.record.pins and "CLOSED" in str(explorer.option.findings.breaches)
    yield from hand.click(dock.tabs.tabBar(), dock.tabs.tabBar().tabRect(2).center())
    yield from hand.look("5-closed")
    yield from hand.click(dock.plan)
    yield from hand.look("6-planning")
    yield from until(lambda: not panel.search, "the search")
    yield from pause(0.5)
    assert panel.explorer is not explorer, dock.status.text()
    yield from settled(panel)
    assert not [each for each in panel.explorer.option.findings.breaches if "CLOSED" in each]
    findings["planned again"] = dock.card.title.text()
    yield from hand.click(dock.tabs.tabBar(), dock.tabs.tabBar().tabRect(1).center())
    yield from hand.look("7-again")


def save_report(panel):
    yield from hand.click(panel.dock.report)
    yield from pick_file(FOLDER / "report.html")
    yield from until((FOLDER / "report.html").exists, "the report")
    yield from hand.look("8-report")


def show_legend(panel):
    yield from hand.click(panel.dock.findChild(QAbstractButton, "qt_dockwidget_closebutton"))
    yield from until(lambda: not panel.dock.isVisible(), "the panel to close")
    iface.mainWindow().findChild(QDockWidget, "Layers").show()
    yield from hand.look("9-layers")


def steps():
    iface.mainWindow().showMaximized()
    for dock in ("Browser", "Browser2", "Layers"):  # room for the map
        iface.mainWindow().findChild(QDockWidget, dock).hide()
    yield from pause(3)
    panel = yield from ask_for_advice()
    yield from settled(panel)
    yield from hand.look("2-advice")
    for step in (pick_others, move_stops, close_and_plan_again, save_report, show_legend):
        yield from step(panel)


def finish(error=None):
    if error:
        findings["error"] = "".join(traceback.format_exception(*error))
        iface.mainWindow().screen().grabWindow(0).save(str(FOLDER / "error.png"))
    else:
        QgsProject.instance().clear()
        plugins["routefront"].unload()
    (FOLDER / "findings.json").write_text(json.dumps(findings))
    os._exit(0)


def start():
    walk = steps()
    sys.excepthook = lambda *error: finish(error)

    def step():
        if next(walk, "done") == "done":
            finish()
        QTimer.singleShot(10, step)

    QTimer.singleShot(0, step)
