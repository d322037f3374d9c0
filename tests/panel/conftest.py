import sys

import pytest


@pytest.fixture(scope="session")
def interface(qgis_app):
    from support.desktop import Interface

    return Interface()


@pytest.fixture
def desk(qgis_app, interface, monkeypatch):
    """The plugin with its menu and an empty project. An error in any slot fails the test."""
    from support.desktop import Desk

    errors, plugin = [], qgis_app.plugin
    monkeypatch.setattr(sys, "excepthook", lambda _, error, __: errors.append(error))
    plugin.iface = interface
    plugin.initGui()
    desk = Desk(plugin)
    yield desk
    desk.project.clear()
    plugin.unload()
    plugin.iface = None
    plugin.initProcessing()
    if errors:
        raise errors[0]


@pytest.fixture
def town(desk):
    """The same, with the options for a small town open in the panel."""
    from support.desktop import grid

    desk.inputs = grid(INTERVAL=250)
    desk.plan(**desk.inputs)
    return desk
