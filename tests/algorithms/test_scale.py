"""Lengths are metres on the ground, though a CRS's own metres may be longer or shorter."""

import pytest
from qgis.core import QgsCoordinateReferenceSystem
from support.running import make_layer, rows


def length_of_500_units(run, crs, y=0):
    ends = [
        (f"Point ({x} {y})", {"ID": name, "pop": 1, "poi": 1}) for x, name in ((0, "O"), (500, "D"))
    ]
    stops = make_layer("Point", ends)
    stops.setCrs(QgsCoordinateReferenceSystem(crs))
    (route,) = rows(run("generateroutes", INPUT=stops)["OUTPUT"])
    return route["Dist"]


@pytest.mark.parametrize(
    ("scale", "metres"),
    [(0.96, 520.83), (0.994, 503.02), (0.996, 500), (1.004, 500), (1.006, 497.02), (1.04, 480.77)],
)
def test_a_crs_is_taken_at_its_word_only_within_half_a_percent(run, scale, metres):
    crs = f"PROJ:+proj=tmerc +lon_0=15 +lat_0=45 +k={scale} +datum=WGS84 +units=m"
    assert length_of_500_units(run, crs) == pytest.approx(metres, abs=0.01)


def test_web_mercator_is_corrected_in_the_tropics_too(run):
    # At 15° north: 500 cos 15°, and 0.02% more on the ellipsoid.
    assert length_of_500_units(run, "EPSG:3857", y=1_689_200) == pytest.approx(483.07, abs=0.01)
