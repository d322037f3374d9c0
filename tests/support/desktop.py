"""Enough of the QGIS desktop for the panel: a window, a map, and a hand that works them."""

import time
from unittest import mock

import numpy as np
from qgis.core import QgsApplication, QgsCoordinateReferenceSystem, QgsProject
from qgis.gui import QgsMapCanvas, QgsMessageBar
from qgis.PyQt.QtCore import QEvent, QObject, QPoint, QPointF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QMouseEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QFileDialog, QMainWindow

from .running import EAST, NORTH, UTM, Log, lines
from .towns import TEMPORARY, crowd, line_through, road

LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton
PATIENCE = 120  # seconds; only so that a broken test ends


class Interface(QObject):
    projectRead = pyqtSignal()

    def __init__(self):
        super().__init__()
        self.window, self.canvas, self.bar = QMainWindow(), QgsMapCanvas(), QgsMessageBar()
        self.canvas.setDestinationCrs(QgsCoordinateReferenceSystem(UTM))
        self.window.setCentralWidget(self.canvas)
        self.window.resize(1400, 900)
        self.window.show()
        self.menu = []
        QgsProject.instance().readProject.connect(self.projectRead)

    def mainWindow(self):
        return self.window

    def mapCanvas(self):
        return self.canvas

    def messageBar(self):
        return self.bar

    def activeLayer(self):
        return None

    def addTabifiedDockWidget(self, area, dock, *_):
        self.window.addDockWidget(area, dock)

    def removeDockWidget(self, dock):
        self.window.removeDockWidget(dock)

    def addPluginToMenu(self, _, action):
        self.menu.append(action)

    def removePluginMenu(self, _, action):
        self.menu.remove(action)


def grid(**more):
    """Streets every 500 m, a line along the bottom with a bend, and most people to its north."""
    streets = [
        road((x, y), end, name=f"{kind} {number}")
        for x in range(0, 3001, 500)
        for y in range(0, 1001, 500)
        for end, kind, number in (((x + 500, y), "Street", y), ((x, y + 500), "Avenue", x))
        if end[0] <= 3000 and end[1] <= 1000
    ]
    places = [
        (x, y, 5 + (x * 7 + y * 3) % 40 + y // 20)
        for x in range(35, 3000, 130)
        for y in range(-265, 1300, 130)
    ]
    today = line_through(
        (100, 0), (650, 0), (1200, 0), (1750, 0), (2300, 0), (2900, 0), (3000, 400)
    )
    return {"ROADS": lines(streets), **crowd(places), "EXISTING": today, **more}


def until(condition):
    end = time.monotonic() + PATIENCE
    while True:
        QgsApplication.processEvents()
        if condition():
            return
        assert time.monotonic() < end, "it never happened"
        time.sleep(0.002)


class Desk:
    """The plugin as QGIS would have it, with the project and the map."""

    LAYERS = ("OUTPUT", "STOPS", "BASELINE", "CHANGES")

    def __init__(self, plugin):
        self.plugin, self.project, self.iface = plugin, QgsProject.instance(), plugin.iface
        self.canvas = self.iface.canvas

    @property
    def panel(self):
        return self.plugin.desktop.panel

    @property
    def dock(self):
        return self.panel.dock

    @property
    def option(self):
        return self.panel.explorer.option

    def plan(self, name="planroute", **parameters):
        """Runs it as the Toolbox does, with the layers among its inputs in the project."""
        import processing  # on the path only once QGIS has started

        for key, value in parameters.items():
            if hasattr(value, "getFeatures"):
                parameters[key] = self.project.addMapLayer(value).id()
        outputs = dict.fromkeys(self.LAYERS, TEMPORARY)
        processing.runAndLoadResults(f"routefront:{name}", outputs | parameters, feedback=Log())
        self.settle()

    def settle(self):
        def is_idle():
            desktop, panel = self.plugin.desktop, self.panel
            busy = panel and (panel.search or (panel.explorer and panel.explorer.worker.is_busy))
            whole = desktop.network_panel
            busy = busy or (
                whole and (whole.search or (whole.space and whole.space.worker.is_busy))
            )
            return not (busy or desktop._timer.isActive())

        until(is_idle)
        QgsApplication.processEvents()

    def layer(self, output="OUTPUT"):
        return self.panel.explorer.result.layer(output)

    def press(self, control, at=None, wait=True):
        """Clicks a widget, or the button of an action."""
        widget = self.dock.buttons.get(control, control)
        assert widget.isEnabled() and widget.isVisible()
        QTest.mouseClick(widget, LEFT, pos=widget.rect().center() if at is None else _point(at))
        if wait:
            self.settle()

    def take(self, tool):
        self.press(self.dock.tools[tool])

    def pixel(self, x, y):
        return self.panel.view.screen.pixels(np.array([[EAST + x, NORTH + y]]))[0]

    def click(self, x, y, button=LEFT):
        """On the map, in the town's metres."""
        QTest.mouseClick(self.canvas.viewport(), button, pos=_point(self.pixel(x, y)))
        self.settle()

    def hold(self, start, end):
        viewport = self.canvas.viewport()
        QTest.mousePress(viewport, LEFT, pos=_point(self.pixel(*start)))
        # QTest's own move does not say that a button is down.
        at, none = QPointF(_point(self.pixel(*end))), Qt.KeyboardModifier.NoModifier
        move = QMouseEvent(QEvent.Type.MouseMove, at, Qt.MouseButton.NoButton, LEFT, none)
        QgsApplication.sendEvent(viewport, move)
        self.settle()

    def let_go(self, end):
        QTest.mouseRelease(self.canvas.viewport(), LEFT, pos=_point(self.pixel(*end)))
        self.settle()

    def drag(self, start, end):
        self.hold(start, end)
        self.let_go(end)

    def stops(self):
        """Those of the chosen option, in the town's metres."""
        return [tuple(each) for each in (self.option.stops.xy - (EAST, NORTH)).tolist()]


class NetworkDesk(Desk):
    """The same, with a whole network in its panel."""

    LAYERS = ("OUTPUT", "LINES", "EDITS")

    @property
    def whole(self):
        return self.plugin.desktop.network_panel

    @property
    def dock(self):
        return self.whole.dock

    @property
    def space(self):
        return self.whole.space

    @property
    def hours(self):
        return self.space.state.operation.hours

    def pixel(self, x, y):
        place = self.canvas.getCoordinateTransform().transform(EAST + x, NORTH + y)
        return place.x(), place.y()

    def cell(self, line, column):
        table = self.dock.lines
        [row] = (n for n in range(table.rowCount()) if table.item(n, 0).text() == line)
        return table.item(row, column)

    def pick(self, line):
        self.dock.tabs.setCurrentIndex(0)
        self.press(
            self.dock.lines.viewport(), self.dock.lines.visualItemRect(self.cell(line, 0)).center()
        )

    def type(self, line, period, text):
        self.cell(line, 1 + period).setText(text)
        self.settle()

    def tick(self, row, is_on):
        state = Qt.CheckState.Checked if is_on else Qt.CheckState.Unchecked
        self.dock.changes.groups.item(row).setCheckState(state)
        self.settle()

    def calls(self, line):
        """The ids of a line's stops each way, with + for one that is new."""
        network = self.space.state.network
        [own] = (each for each in network.lines.values() if each.name == line)
        ids = network.day.feed.stop_ids
        ways = sorted({(trip.direction, trip.stops) for trip in own.trips})
        return [" ".join(ids[row] if row < len(ids) else "+" for row in way) for _, way in ways]

    def save(self, action, path):
        with mock.patch.object(QFileDialog, "getSaveFileName", return_value=(str(path), "")):
            action.trigger()
        self.settle()
        return path

    def reopen(self, path):
        assert self.project.write(str(path))
        self.project.clear()
        assert self.project.read(str(path))
        self.settle()


def _point(at):
    return at if isinstance(at, QPoint) else QPoint(*(round(each) for each in at))
