"""Inputs that cannot be what they are given as, and answers that rest on almost nothing."""

import html
import re

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsRasterLayer
from scipy.ndimage import gaussian_filter
from support.rasters import write_raster
from support.running import EAST, NORTH, lines, make_layer, points, rows
from support.towns import TEMPORARY, crowd, everywhere, line_through, road, sample_town

NOTHING = "This answer rests on almost nothing."
GRID = [(x, y) for x in range(-900, 1000, 200) for y in range(-900, 1000, 200)]


def chance():
    return np.random.default_rng(1)


def count(run, **parameters):
    return run("stopindicators", INPUT=points([(0, 0, {"ID": "S"})]), **parameters)


def raster(path, *bands, cell, options=""):
    half = cell * len(bands[0]) / 2
    floats = path.with_name("floats.tif")
    write_raster(floats, *bands, cell=cell, corner=(EAST - half, NORTH + half))
    gdal.Translate(str(path), str(floats), options=options)
    return str(path)


def hills():
    heights = gaussian_filter(chance().normal(size=(60, 60)), 4)
    return 60 * ((heights - heights.min()) / np.ptp(heights)) ** 2


def answer_of(report):
    found = re.search(r'<p class="answer">(.*?)</p>', report.read_text(encoding="utf-8"))
    return html.unescape(re.sub("<.*?>", "", found[1]))


def test_a_photograph_is_refused(run, tmp_path):
    photo = raster(tmp_path / "a.tif", *np.ones((3, 20, 20)), cell=100, options="-ot Byte")
    with pytest.raises(QgsProcessingException, match=r'"a.*" is a picture.*people in each cell'):
        count(run, POPULATION_RASTER=photo)
    assert count(run, POPULATION_RASTER=photo, POPULATION_BAND=2).warned("is a picture")


def test_a_rendered_map_is_refused(run, tmp_path):
    path = raster(tmp_path / "a.tif", np.ones((20, 20)), cell=100, options="-ot Byte")
    dataset, colours = gdal.Open(path, gdal.GA_Update), gdal.ColorTable()
    colours.SetColorEntry(1, (200, 220, 255))
    dataset.GetRasterBand(1).SetColorTable(colours)
    del dataset
    with pytest.raises(QgsProcessingException, match="is a picture"):
        count(run, POPULATION_RASTER=path)


def test_a_background_map_is_refused(run, tmp_path):
    tiles = QgsRasterLayer(f"type=xyz&url={tmp_path.as_uri()}/{{z}}/{{x}}/{{y}}.png", "map", "wms")
    with pytest.raises(QgsProcessingException, match='"map" is a background map'):
        count(run, POPULATION_RASTER=tiles)


def test_a_grey_photograph_holds_too_many_people(run, tmp_path):
    grey = chance().integers(0, 250, (300, 300))
    with pytest.raises(QgsProcessingException, match="in one square kilometre"):
        count(run, POPULATION_RASTER=raster(tmp_path / "a.tif", grey, cell=5, options="-ot Byte"))


def test_an_elevation_model_that_says_so_is_refused(run, tmp_path):
    unnamed = raster(tmp_path / "a.tif", hills(), cell=90)
    dataset = gdal.Open(unnamed, gdal.GA_Update)
    dataset.GetRasterBand(1).SetUnitType("metre")
    del dataset
    for path in (unnamed, raster(tmp_path / "city_dem.tif", hills(), cell=90)):
        with pytest.raises(QgsProcessingException, match="is an elevation model"):
            count(run, POPULATION_RASTER=path)


@pytest.mark.parametrize(
    ("name", "cells", "is_doubted"),
    [
        ("a", hills(), True),
        ("a", 200 + chance().normal(0, 5, (60, 60)), True),
        ("population", hills(), False),
        ("a", chance().lognormal(3, 1, (60, 60)), False),
        ("demography", np.kron(chance().lognormal(3, 1, (6, 6)), np.ones((10, 10))), False),
    ],
)
def test_a_raster_that_looks_like_terrain_is_doubted(run, tmp_path, name, cells, is_doubted):
    result = count(run, POPULATION_RASTER=raster(tmp_path / f"{name}.tif", cells, cell=90))
    assert bool(result.warned("looks more like an elevation model")) == is_doubted


def blocks(field, values):
    return points([(x, y, {field: value}) for (x, y), value in zip(GRID, values)], "blocks")


@pytest.mark.parametrize(
    ("field", "values"),
    [
        ("OBJECTID", [7, 9]),
        ("zipCode", [53703]),
        ("cod_setor", [4, 4]),
        ("n", range(1, 101)),
        ("zone", [f"0{2100 + n % 9}" for n in range(100)]),
        ("zone", [53703 + n % 9 for n in range(100)]),
    ],
)
def test_ids_and_postcodes_are_no_counts(run, field, values):
    layer = blocks(field, values)
    for given in (
        {"POPULATION": layer, "POPULATION_FIELD": field},
        {"POIS": layer, "POI_WEIGHT_FIELD": field},
    ):
        with pytest.raises(QgsProcessingException, match=f'"{field}" of "blocks" looks like ids'):
            count(run, **given)


@pytest.mark.parametrize("values", [[550250001001.0], chance().uniform(3e4, 5e4, 100).tolist()])
def test_more_people_than_there_is_room_for_are_refused(run, values):
    with pytest.raises(QgsProcessingException, match=r"cannot be people.*POPULATION_FIELD"):
        count(run, POPULATION=blocks("size", values), POPULATION_FIELD="size")


@pytest.mark.parametrize("field", ["P1_001N", "pop_zip", "jobs_by_zip", "covid"])
def test_counts_under_any_other_name_pass(run, field):
    layer = blocks(field, chance().integers(1200, 4000, 100).tolist())
    assert not count(run, POPULATION=layer, POPULATION_FIELD=field).warned(field)


def test_a_few_areas_with_many_jobs_are_not_almost_nothing(run):
    line = line_through(*((x, 0) for x in range(0, 3001, 500)))
    given = everywhere() | {"POIS": points([(900, 0, {"jobs": 800})]), "INPUT": line}
    assert run("scoreroute", **given).warned(NOTHING)
    assert not run("scoreroute", **given, POI_WEIGHT_FIELD="jobs").warned(NOTHING)


@pytest.mark.parametrize("shops", [9, 10])
def test_an_extract_with_hardly_a_place_is_doubted(run, tmp_path, shops):
    node = '<node id="{0}" lat="45" lon="15.000{0:02}"><tag k="shop" v="bakery"/></node>'
    nodes = "".join(map(node.format, range(1, shops + 1)))
    (tmp_path / "town.osm").write_text(f'<osm version="0.6">{nodes}</osm>')
    stop = make_layer("Point", [("Point (15 45)", {"ID": "S"})], "EPSG:4326")
    result = run("stopindicators", INPUT=stop, POIS=tmp_path / "town.osm")
    assert bool(result.warned('"town.osm" has fewer than 10 places')) == (shops == 9)


def test_roads_are_no_places(run):
    with pytest.raises(QgsProcessingException, match='"roads" holds roads, not places'):
        count(run, POIS=lines([road((0, 0), (900, 0))]))


@pytest.mark.parametrize("algorithm", ["planroute", "improveline", "scoreroute"])
@pytest.mark.parametrize(
    ("name", "spots", "words"),
    [
        ("POIS", [], ""),
        (
            "POIS",
            [(300 * n, 900) for n in range(9)],
            "Places within walking distance of the line: 0.",
        ),
        ("POIS", [(90 * n, 9) for n in range(9)], "Places within walking distance of the line: 9."),
        ("POIS", [(-n, 9) for n in range(30)], '"places" has data for only 14% of the stops.'),
        ("POPULATION", [(900, 9, 40)], "People within walking distance of the line: 40."),
        ("POPULATION", [(-90, 9, 4000)], "Stops with anybody within walking distance: 1 of 7."),
    ],
)
def test_an_answer_that_rests_on_almost_nothing_says_so_first(
    run, tmp_path, algorithm, name, spots, words
):
    line, report = line_through(*((x, 0) for x in range(0, 3001, 500))), tmp_path / "r.html"
    given = {"ROADS": lines([road((-50, 0), (3050, 0))]), "EXISTING": line, **everywhere()}
    given |= {name: crowd(spots)[name]} if spots else {}
    given |= {"INPUT": line} if algorithm == "scoreroute" else {}
    result = run(algorithm, **given, REPORT=report)
    answers = [answer_of(report), rows(result["OUTPUT"])[0]["Caveats"] or ""]
    for answer in answers:
        assert (NOTHING in answer) == bool(spots) and words in answer
    assert answers[0].startswith(NOTHING) == bool(spots)
    if algorithm == "improveline":
        assert any(text.startswith(NOTHING) for text in result.infos) == bool(spots)


@pytest.mark.parametrize("algorithm", ["measureaccess", "comparenetworks"])
def test_access_to_a_handful_of_places_says_so_first(run, tmp_path, algorithm):
    feed, report = tmp_path / "feed.zip", tmp_path / "r.html"
    town = sample_town(run, FEED=feed)
    town["POIS"].dataProvider().deleteFeatures(town["POIS"].allFeatureIds()[9:])
    given = {"POPULATION": town["POPULATION"], "POIS": town["POIS"], "CELL_SIZE": 1000}
    given |= {"PROPOSED": feed, "TIME": "08:00"} if algorithm == "comparenetworks" else {}
    result = run(algorithm, INPUT=feed, **given, OUTPUT=TEMPORARY, REPORT=report)
    assert answer_of(report).startswith(f"{NOTHING} Places near the network:")
    assert any(text.startswith(NOTHING) for text in result.infos)
