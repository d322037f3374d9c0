"""From Porto's raw files to advice on a line, an edit of it, and a saved report."""

import os
import statistics
import time

import numpy as np
from qgis.PyQt.QtWidgets import QAbstractButton, QScrollArea
from qgis.utils import iface, plugins

from .hand import pause, until
from .walk import FOLDER, SETTINGS, dialog_with, findings, hand, open_tab, pick_file, run_and_close

FILES = {
    "INPUT": "gtfs.zip",
    "ROADS": "city.osm.pbf",
    "POPULATION": "population.gpkg",
    "POIS": "pois.gpkg",
}


def ask_for_advice():
    dialog = yield from dialog_with(0, FILES)
    dialog.mainWidget().findChild(QScrollArea).ensureWidgetVisible(dialog.lines)
    yield from hand.click(dialog.lines.lineEdit())
    yield from hand.type(SETTINGS["line"])
    yield from hand.do("key", "Down", "Return")  # or the open list would swallow the next click
    yield from run_and_close(dialog, "advice")
    return (yield from until(lambda: plugins["routefront"].desktop.panel, "the panel"))


def settled(panel):
    yield from until(
        lambda: panel.explorer and panel.explorer.ground and not panel.explorer.worker.is_busy,
        "the panel",
    )


def pick_others(panel):
    dock, advised = panel.dock, panel.explorer.option
    findings["opened on"] = dock.card.title.text()
    other = max(dock.plot.passing, key=lambda option: option.value("Pop"))
    yield from open_tab(dock.tabs, dock.tabs.indexOf(dock.chart))
    yield from hand.click(dock.plot, dock.plot.pixels([other])[0])
    yield from settled(panel)
    assert panel.explorer.option is not advised
    yield from hand.click(dock.buttons[dock.tools["pick"]])
    yield from hand.look("3-picked")
    yield from open_tab(dock.tabs, 0)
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
    yield from open_tab(dock.tabs, 2)
    yield from hand.look("5-closed")
    yield from hand.click(dock.plan)
    yield from hand.look("6-planning")
    yield from until(lambda: not panel.search, "the search")
    yield from pause(0.5)
    assert panel.explorer is not explorer, dock.status.text()
    yield from settled(panel)
    assert not [each for each in panel.explorer.option.findings.breaches if "CLOSED" in each]
    findings["planned again"] = dock.card.title.text()
    yield from open_tab(dock.tabs, 1)
    yield from hand.look("7-again")


def save_report(panel):
    yield from hand.click(panel.dock.report)
    yield from pick_file(FOLDER / "report.html")
    yield from until((FOLDER / "report.html").exists, "the report")
    yield from hand.look("8-report")


def show_legend(panel):
    yield from hand.click(panel.dock.findChild(QAbstractButton, "qt_dockwidget_closebutton"))
    yield from until(lambda: not panel.dock.isVisible(), "the panel to close")
    yield from hand.look("9-layers")


def advise():
    panel = yield from ask_for_advice()
    yield from settled(panel)
    yield from hand.look("2-advice")
    for step in (pick_others, move_stops, close_and_plan_again, save_report, show_legend):
        yield from step(panel)
