"""A mouse and a keyboard that the X server cannot tell from a person's, worked from inside QGIS.

Each method is a generator, which yields to let QGIS run.
"""

import subprocess
import time

from qgis.PyQt.QtCore import QPoint
from qgis.PyQt.QtWidgets import QApplication

PATIENCE = 900  # seconds


def pause(seconds):
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        yield


def until(condition, what):
    end = time.monotonic() + PATIENCE
    while not (found := condition()):
        if time.monotonic() > end:
            raise TimeoutError(f"waited in vain for {what}")
        yield
    return found


def window(kind):
    return next(
        (w for w in QApplication.topLevelWidgets() if w.inherits(kind) and w.isVisible()), None
    )


class Hand:
    def __init__(self, folder):
        self.folder, self.clicks = folder, 0

    def do(self, *words, wait=0.25):
        process = subprocess.Popen(["xdotool", *map(str, words)])
        yield from until(lambda: process.poll() is not None, "xdotool")
        yield from pause(wait)

    def point(self, widget, at=None, wait=0.1):
        at = widget.rect().center() if at is None else at
        spot = widget.mapToGlobal(at if isinstance(at, QPoint) else QPoint(*map(round, at)))
        yield from self.do("mousemove", spot.x(), spot.y(), wait=wait)

    def click(self, widget, at=None, button=1):
        yield from self.point(widget, at)
        self.clicks += 1
        yield from self.do("click", button, wait=0.45)

    def choose(self, menu, action):
        yield from self.click(menu, menu.actionGeometry(action).center())

    def hold(self, widget, start, end):
        """Drags, and does not let go."""
        yield from self.point(widget, start)
        yield from self.do("mousedown", 1, wait=0.05)
        for step in range(1, 4):
            yield from self.point(widget, start + (end - start) * step / 3, wait=0.02)

    def type(self, text, enter=False):
        yield from self.do("type", "--delay", 4, text, wait=0.4)
        if enter:
            yield from self.do("key", "Return", wait=0.6)

    def look(self, name):
        yield from pause(1.2)
        screen = QApplication.primaryScreen()
        screen.grabWindow(0).save(f"{self.folder}/{name}.png")
