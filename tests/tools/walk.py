"""What every walk of ``walkthrough`` does. This runs inside QGIS, and only reads its widgets."""

import importlib
import json
import os
import sys
import time
import traceback
from pathlib import Path

from qgis.core import Qgis, QgsProject
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QDialogButtonBox, QDockWidget, QScrollArea, QToolButton
from qgis.utils import iface, plugins

from .hand import Hand, pause, until, window

SETTINGS = json.loads(os.environ["ROUTEFRONT_WALK"])
FOLDER, DATA = Path(SETTINGS["folder"]), SETTINGS["data"]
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


def dialog_with(entry, files):
    """Opens an entry of the menu, and browses to a file for each parameter."""
    yield from menu_entry(entry)
    dialog = yield from until(lambda: window("QgsProcessingAlgorithmDialogBase"), "the dialog")
    yield from pause(1)
    for name, file in files.items():
        widget = dialog.mainWidget().wrappers[name].wrappedWidget()
        dialog.mainWidget().findChild(QScrollArea).ensureWidgetVisible(widget)
        yield from pause(0.2)
        buttons = [each for each in widget.findChildren(QToolButton) if each.isVisible()]
        button = max(buttons, key=lambda each: each.mapToGlobal(each.rect().center()).x())
        yield from hand.click(button)
        if button.menu():
            yield from hand.choose(button.menu(), button.menu().actions()[0])
        yield from pick_file(f"{DATA}/{file}")
    return dialog


def run_and_close(dialog, what):
    yield from hand.look("1-dialog")
    buttons = dialog.buttonBox()
    started, run = time.monotonic(), buttons.button(QDialogButtonBox.StandardButton.Ok)
    yield from hand.click(run)
    yield from until(run.isEnabled, "the run")
    assert dialog.wasExecuted() and dialog.results(), "the run failed"
    findings[f"seconds to the {what}"] = round(time.monotonic() - started, 1)
    yield from hand.click(buttons.button(QDialogButtonBox.StandardButton.Close))
    findings["clicks"] = hand.clicks


def open_tab(tabs, index):
    yield from hand.click(tabs.tabBar(), tabs.tabBar().tabRect(index).center())


def steps():
    iface.mainWindow().showMaximized()
    for dock in ("Browser", "Browser2"):  # room for the map
        iface.mainWindow().findChild(QDockWidget, dock).hide()
    yield from pause(3)
    module, name = SETTINGS["steps"].split(":")
    yield from getattr(importlib.import_module(f"tools.{module}"), name)()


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
