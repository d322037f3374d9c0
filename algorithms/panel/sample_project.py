"""Puts the sample town on the map, for a first try."""

from __future__ import annotations

from typing import Any

from qgis import processing
from qgis.core import QgsProject

from ..core.text import tr
from ..inputs.compat import TEMPORARY


def load_sample_town(canvas: Any) -> dict[str, Any]:
    """Loads the sample town, and returns the parameters that plan a better line in it."""
    names = {
        "EXISTING": tr("Existing line's stops"),
        "POIS": tr("Places"),
        "ROADS": tr("Roads"),
        "RIVER": tr("River"),
        "POPULATION": tr("Population"),
    }
    town: Any = processing.run("routefront:samplecity", dict.fromkeys(names, TEMPORARY))
    project = QgsProject.instance()
    if not project.mapLayers() or not project.crs().isValid():
        project.setCrs(town["ROADS"].crs())
    group = project.layerTreeRoot().insertGroup(0, tr("Sample town"))
    for key, name in names.items():
        town[key].setName(name)
        town[key].setCustomProperty("skipMemoryLayersCheck", 1)  # it can be made again
        group.addLayer(project.addMapLayer(town[key], False)).setExpanded(False)
    extent = canvas.mapSettings().layerExtentToOutputExtent(town["ROADS"], town["ROADS"].extent())
    canvas.setExtent(extent)
    canvas.refresh()
    return {key: town[key].id() for key in ("ROADS", "POPULATION", "POIS", "EXISTING")}
