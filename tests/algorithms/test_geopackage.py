"""Reading a GeoPackage by SQL gives what QGIS's own reader gives."""

import sqlite3
from contextlib import closing

import numpy as np
import pytest
from qgis.core import QgsProcessingContext, QgsProcessingFeatureSource
from support.running import make_layer, opened

from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.inputs.geopackage import GeoPackageSource
from routefront.algorithms.inputs.layer_source import LayerSource

BOW_TIE = "Polygon ((0 0, 9 9, 9 0, 0 9, 0 0))"
FIELDS = ["na`me", "lanes", "width"]


@pytest.mark.parametrize("indexed", [True, False])
@pytest.mark.parametrize(
    ("kind", "near", "far"),
    [
        ("Point", "Point (1 2)", "Point (900 900)"),
        ("LineStringZ", "LineStringZ (0 0 5, 9 9 5)", "LineStringZ (900 900 1, 950 950 1)"),
        ("Polygon", BOW_TIE, "Polygon ((900 900, 950 900, 950 950, 900 900))"),
    ],
)
def test_it_equals_qgis(run, tmp_path, kind, near, far, indexed):
    values = ["Avenida de Sá", 2, 3.5], ["far", 1, 1.0], [None, None, None]
    features = [(wkt, dict(zip(FIELDS, row))) for wkt, row in zip((near, far, near), values)]
    file = tmp_path / "a #1 50%.gpkg"
    options = "" if indexed else "SPATIAL_INDEX=NO"
    run("native:savefeatures", INPUT=make_layer(kind, features), OUTPUT=file, LAYER_OPTIONS=options)
    with closing(sqlite3.connect(file)) as saved:
        assert indexed == any(
            "rtree_" in name for (name,) in saved.execute("SELECT name FROM sqlite_master")
        )
    layer, context = opened(file), QgsProcessingContext()
    source = QgsProcessingFeatureSource(layer, context)
    box = [np.array([(-5.0, -5.0), (50.0, 50.0)])]
    reader = GeoPackageSource(source, str(file), "", Feedback())
    ours, theirs = reader.fetch(FIELDS, box), LayerSource(source, Feedback()).fetch(FIELDS, box)
    assert indexed == bool(reader._select(FIELDS, box))
    assert ours.table.columns == theirs.table.columns
    assert ours.table.columns["lanes"] == [2, None]
    assert ours.shapes.parts.xy.tolist() == theirs.shapes.parts.xy.tolist()
