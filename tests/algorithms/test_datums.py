"""Data in the datums of Chinese web maps: named by its headers, noticed, and converted."""

from itertools import product

import numpy as np
import pytest
from qgis.core import QgsProcessingException
from support.built import build, degrees, table
from support.running import make_layer, rows

from routefront.algorithms.core.datum import Datum, converted
from routefront.algorithms.core.datum_fit import mismatch
from routefront.algorithms.core.polylines import Polylines

pytestmark = pytest.mark.usefixtures("qgis_app")

SPOT = np.array([degrees(300, 200)])


def town(seed, *, even=False):
    """The streets of 3 km square, in degrees, and a way to draw points beside them."""
    chance = np.random.default_rng(seed)
    xs, ys = np.cumsum(np.full((2, 16), 200) if even else chance.uniform(90, 310, (2, 16)), axis=1)
    streets = [[(x, y) for y in ys] for x in xs] + [[(x, y) for x in xs] for y in ys]

    def beside(count, metres):
        along, own = chance.uniform(300, 2700, count), chance.integers(16, size=count)
        xy = np.where(np.arange(count)[:, None] % 2, np.c_[xs[own], along], np.c_[along, ys[own]])
        return np.array([degrees(*each) for each in xy + chance.normal(0, metres, xy.shape)])

    return Polylines.of([np.array([degrees(*xy) for xy in line]) for line in streets]), beside


def roads_layer(streets):
    shapes = (", ".join(f"{x} {y}" for x, y in line) for line in streets.split())
    features = [(f"LineString ({each})", {"highway": "primary"}) for each in shapes]
    return make_layer("LineString", features, "EPSG:4326", "roads")


@pytest.mark.parametrize(("own", "roads"), list(product(Datum, Datum)))
@pytest.mark.parametrize(("count", "metres"), [(60, 6), (1000, 20)])
def test_the_datum_that_fits_is_named(own, roads, count, metres):
    streets, beside = town(count)
    streets.xy = converted(streets.xy, Datum.WGS84, roads)
    found = mismatch(converted(beside(count, metres), Datum.WGS84, own), streets)
    assert found == (None if own == roads else (own, roads))


@pytest.mark.parametrize("seed", range(12))
def test_no_false_alarm(seed):
    streets, beside = town(seed, even=seed % 2)
    lattice = np.array([degrees(x, y) for x, y in product(range(0, 3000, 100), repeat=2)])
    for points in (beside(15, 5), beside(40, 40), beside(400, 10), beside(900, 300), lattice):
        assert mismatch(points, streets) is None


def test_shifted_places_lead_the_answer_with_a_doubt(run, tmp_path):
    streets, beside = town(1)
    stops = [("1", n, "S", *streets[3][n]) for n in range(1, 14, 2)]
    given = {
        "INPUT": build(
            tmp_path, table(tmp_path / "s.csv", "line seq name lon lat", stops)
        ).feed.path,
        "ROADS": roads_layer(streets),
        "POPULATION": table(
            tmp_path / "h.csv", "lon lat pop", [(*xy, 50) for xy in beside(300, 60)]
        ),
    }
    for datum in Datum:
        places = [
            (f"{x:.6f},{y:.6f}",) * 2 for x, y in converted(beside(300, 10), Datum.WGS84, datum)
        ]
        result = run(
            "measureaccess", **given, POIS=table(tmp_path / "p.csv", "name location", places)
        )
        said = result.warned("seems to be in")
        assert said == (result.warned('"p.csv"', datum.label, "Convert from") if datum else [])
        assert len(said) == bool(datum) and all(text in " ".join(result.infos) for text in said)


def test_a_feed_is_built_in_the_datum_that_fits_unless_told_otherwise(run, tmp_path):
    streets, beside = town(2)
    true = beside(80, 4)
    own = [(n // 2, n, "S", *xy) for n, xy in enumerate(converted(true, Datum.WGS84, Datum.BD09))]
    stops, roads = table(tmp_path / "s.csv", "line seq name lon lat", own), roads_layer(streets)
    found = build(tmp_path, stops, ROADS=roads, RETURNS=False)
    assert found.warned("only as BD-09") and not found.warned("seems")
    assert found.feed.lonlat(found.feed.ids["0", 0][0]) == pytest.approx(true[:2], abs=1e-6)
    told = build(tmp_path, stops, ROADS=roads, RETURNS=False, DATUM=0)
    assert told.warned("seems to be in BD-09", "DATUM")
    assert run("editnetwork", INPUT=told.feed.path, ROADS=roads).warned("built.zip", "BD-09")


@pytest.mark.parametrize(
    ("header", "datums"),
    [
        ("gcj02_lng gcj02_lat", [1]),
        ("lng lat wgs84_lng wgs84_lat", [1, 0]),
        ("lon(BD-09) lat(BD-09) lon(GCJ-02) lat(GCJ-02)", [2, 1]),
        ("百度经度 百度纬度", [2]),
        ("location", [0]),
        ("location_gcj02", [1]),
    ],
)
def test_headers_that_name_their_datum(run, tmp_path, header, datums):
    cells = [value for each in datums for value in converted(SPOT, Datum.WGS84, Datum(each))[0]]
    cells = [",".join(map(str, cells))] if "location" in header else cells
    path = table(tmp_path / "p.csv", f"name {header}", [("a", *cells)])
    for told in {0, datums[-1]}:  # it is never converted twice
        [row] = rows(run("importpoints", INPUT=path, DATUM=told)["OUTPUT"])
        assert tuple(row["geometry"].asPoint()) == pytest.approx(SPOT[0], abs=1e-7)


def test_a_location_that_is_no_pair_is_named(run, tmp_path):
    path = table(tmp_path / "p.csv", "name location", [("a", "102.7,25.1"), ("b", "Main St")])
    with pytest.raises(QgsProcessingException, match="“location”, row 3"):
        run("importpoints", INPUT=path)


@pytest.mark.parametrize(
    "form",
    [
        "Point ({0})",
        "LineStringZ ({0} 7, {1} 8)",
        "Polygon (({0}, {1}, {2}, {0}), ({3}, {4}, {5}, {3}))",
    ],
)
def test_any_geometry_is_converted_and_keeps_its_form(run, form):
    true = np.array([degrees(*xy) for xy in [(0, 0), (900, 0), (0, 900), (9, 9), (99, 9), (9, 99)]])
    given, expected = (
        form.format(*(f"{x} {y}" for x, y in xy))
        for xy in (converted(true, Datum.WGS84, Datum.GCJ02), true)
    )
    layer = make_layer(form.split()[0], [(given, {"n": 3}), (None, {"n": 4})], "EPSG:4326")
    found = rows(run("convertdatum", INPUT=layer, DATUM=1)["OUTPUT"])
    assert found[0]["geometry"].asWkt(7) == type(found[0]["geometry"]).fromWkt(expected).asWkt(7)
    assert [row["n"] for row in found] == [3, 4] and found[1]["geometry"].isNull()
