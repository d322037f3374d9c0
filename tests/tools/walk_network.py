"""From Las Palmas's raw files to a design, some changes to it, and the same after a restart."""

import json
import os
import time

import numpy as np
from qgis.core import QgsProcessingContext, QgsProject
from qgis.PyQt.QtCore import QPoint
from qgis.utils import iface, plugins

from .hand import pause, until
from .walk import (
    DATA,
    FOLDER,
    SETTINGS,
    dialog_with,
    findings,
    hand,
    open_tab,
    pick_file,
    run_and_close,
)

FILES = {
    "INPUT": "gtfs.zip",
    "ROADS": "roads.gpkg",
    "POPULATION_RASTER": "population.tif",
    "POIS": "pois.gpkg",
}
PROJECT, LEFT = f"{DATA}/las_palmas.qgz", FOLDER / "left.json"
# Degrees: the old town, the high town, and the beach.
NEW_LINE = np.array([(-15.4160, 28.1035), (-15.4385, 28.1125), (-15.4440, 28.1310)])
ORIGIN = np.array([(-15.4385, 28.1125)])


def opened():
    panel = yield from until(lambda: plugins["routefront"].desktop.network_panel, "the panel")
    yield from settled(panel)
    return panel


def settled(panel):
    yield from until(
        lambda: panel.space and panel.space.state and not panel.space.worker.is_busy, "the panel"
    )


def timed(panel, name, signal, act):
    """Times a change from the panel's hearing of it until its hours, and its access, are shown."""
    moments, space = {}, panel.space

    def shown():
        panel.dock.repaint()
        moments["hours"] = time.monotonic()

    def measured():
        if space.gains:
            moments.setdefault("access", time.monotonic())

    signal.connect(lambda *_: moments.setdefault("asked", time.monotonic()))
    space.changed.connect(shown)
    space.measured.connect(measured)
    before = space.state.operation.hours
    yield from act
    yield from settled(panel)
    space.changed.disconnect(shown)
    space.measured.disconnect(measured)
    assert space.state.operation.hours != before, panel.dock.status.text()
    waits = {key: round(moments[key] - moments["asked"], 2) for key in ("hours", "access")}
    findings[f"seconds after {name}"] = waits


def untick_a_change(panel):
    dock, groups = panel.dock, panel.dock.changes.groups
    yield from open_tab(dock.tabs, 2)
    yield from hand.look("3-front")
    yield from open_tab(dock.tabs, 1)
    groups.scrollToBottom()
    last = groups.visualItemRect(groups.item(groups.count() - 1))
    tick = hand.click(groups.viewport(), QPoint(last.left() + 10, last.center().y()))
    yield from timed(panel, "unticking", dock.changes.ticked, tick)
    yield from hand.look("4-unticked")


def alter_a_headway(panel):
    table = panel.dock.lines
    yield from open_tab(panel.dock.tabs, 0)
    yield from hand.click(table.viewport(), table.visualItemRect(table.item(1, 2)).center())
    yield from timed(panel, "a headway", table.retimed, hand.type("4", enter=True))
    yield from hand.look("5-headway")


def draw_a_line(panel):
    dock, map_ = panel.dock, iface.mapCanvas().viewport()
    yield from hand.click(dock.buttons[dock.tools["draw"]])
    for pixel in panel.view.screen.pixels(NEW_LINE):
        yield from hand.click(map_, pixel)
    end = hand.click(map_, pixel, button=3)
    yield from timed(panel, "drawing", panel.pointer.tools["draw"].ended, end)
    yield from hand.click(dock.buttons[dock.zoom])
    yield from hand.look("6-drawn")


def see_an_isochrone(panel):
    dock, map_ = panel.dock, iface.mapCanvas()
    yield from hand.click(dock.buttons[dock.tools["reach"]])
    yield from hand.click(map_.viewport(), panel.view.screen.pixels(ORIGIN)[0])
    yield from until(lambda: panel.space.reach, "the isochrones")
    yield from hand.point(map_.viewport())
    yield from hand.do("click", 5, wait=1)  # the wheel, to see them whole
    yield from hand.look("7-how-far")


def what_is_there(panel):
    space, values = panel.space, panel.dock.figures.values
    return {
        "figures": {name: label.text() for name, label in values.items()},
        "changes": [(each.is_on, each.notes) for each in space.state.scenario.changes],
        "designs": [each.name for each in space.run.designs],
        "people within reach": [round(each.people) for each in space.reach.proposed],
        "features": {
            layer.name(): layer.featureCount()
            for layer in QgsProject.instance().mapLayers().values()
        },
    }


def design():
    dialog = yield from dialog_with(1, FILES)
    if SETTINGS["effort"]:
        effort = dialog.mainWidget().wrappers["EFFORT"]
        effort.setParameterValue(SETTINGS["effort"], QgsProcessingContext())
    yield from run_and_close(dialog, "design")
    panel = yield from opened()
    yield from hand.look("2-design")
    for step in (untick_a_change, alter_a_headway, draw_a_line, see_an_isochrone):
        yield from step(panel)
    findings["load on the machine"] = round(os.getloadavg()[0], 1)
    yield from hand.do("key", "ctrl+s")
    yield from pick_file(PROJECT)
    yield from until(lambda: os.path.exists(PROJECT), "the project")
    yield from pause(1)
    LEFT.write_text(json.dumps(what_is_there(panel)))


def reopen():
    yield from hand.do("key", "ctrl+o")
    yield from pick_file(PROJECT)
    panel = yield from opened()
    yield from hand.look("8-reopened")
    found = json.loads(json.dumps(what_is_there(panel)))
    assert found == json.loads(LEFT.read_text()), found
    findings["reopened"] = found["figures"]
