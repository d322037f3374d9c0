"""Who counts as served."""

import math

import numpy as np
import pytest
from qgis.core import QgsProcessingException
from shapely.geometry import Point, Polygon
from support.rasters import write_raster
from support.running import EAST, NORTH, coordinates, lines, make_layer, points, rows
from support.towns import TEMPORARY, crowd, plan, road

CIRCLE = math.pi * 400**2


def counted(run, stops=((0, 0),), **parameters):
    layer = points([(x, y, {"ID": f"S{n}"}) for n, (x, y) in enumerate(stops)])
    result = run("stopindicators", INPUT=layer, **parameters)
    result.people, result.poi = (
        [row[name] for row in rows(result["OUTPUT"])] for name in ("pop", "poi")
    )
    return result


def square(x, y, size):
    return f"({coordinates([(x, y), (x + size, y), (x + size, y + size), (x, y + size), (x, y)])})"


@pytest.mark.parametrize("cell", [5, 30, 100, 250, 1000, 2000])
def test_raster_cells_are_shared_by_area(run, tmp_path, cell):
    size = math.ceil(2000 / cell)
    raster = write_raster(tmp_path / "p.tif", np.full((size, size), cell**2 / 100), cell=cell)
    found = counted(run, [(0, 0), (137, -58), (500, 500)], POPULATION_RASTER=raster).people
    assert found == pytest.approx([CIRCLE / 100] * 3, rel=0.015)


@pytest.mark.parametrize("nodata", [-99999, None])
def test_no_data_counts_for_nobody_whether_declared_or_not(run, tmp_path, nodata):
    values = np.tile([-99999] * 10 + [100] * 10, (20, 1))
    result = counted(run, POPULATION_RASTER=write_raster(tmp_path / "p.tif", values, nodata=nodata))
    assert result.people == pytest.approx([CIRCLE / 200], rel=0.015)
    assert bool(result.warned("not declared")) == (nodata is None)


def test_a_band_can_be_chosen(run, tmp_path):
    raster = write_raster(tmp_path / "p.tif", np.full((20, 20), 1), np.full((20, 20), 3))
    first = counted(run, POPULATION_RASTER=raster)
    assert first.warned("2 bands")
    assert counted(run, POPULATION_RASTER=raster, POPULATION_BAND=2).people[0] == pytest.approx(
        3 * first.people[0]
    )


@pytest.fixture
def country(tmp_path):
    """A raster of 10^10 cells, with people in a patch at the origin only."""
    patch = write_raster(tmp_path / "patch.tif", np.full((20, 20), 100))
    path = tmp_path / "country.vrt"
    path.write_text(
        '<VRTDataset rasterXSize="100000" rasterYSize="100000"><SRS>EPSG:32633</SRS>'
        f"<GeoTransform>{EAST - 5e6},100,0,{NORTH + 5e6},0,-100</GeoTransform>"
        f'<VRTRasterBand dataType="Float32"><SimpleSource><SourceFilename>{patch}</SourceFilename>'
        '<SrcRect xOff="0" yOff="0" xSize="20" ySize="20"/>'
        '<DstRect xOff="49990" yOff="49990" xSize="20" ySize="20"/>'
        "</SimpleSource></VRTRasterBand></VRTDataset>"
    )
    return path


def test_only_the_needed_part_of_a_raster_is_read(run, country):
    assert counted(run, POPULATION_RASTER=country).people == pytest.approx(
        [CIRCLE / 100], rel=0.015
    )
    with pytest.raises(QgsProcessingException, match=r"50,000,000 cells.*POPULATION_RASTER"):
        counted(run, [(-4e5, -4e5), (4e5, 4e5)], POPULATION_RASTER=country)


def test_polygons_are_shared_by_area_as_shapely_shares_them(run):
    chance = np.random.default_rng(0)
    shapes = []
    for x, y in chance.uniform(-1500, 1500, (60, 2)):
        angles = np.sort(chance.uniform(0, 2 * np.pi, 7))
        ring = np.column_stack([np.cos(angles), np.sin(angles)]) * chance.uniform(20, 900)
        shapes.append(Polygon(ring + np.array([EAST + x, NORTH + y])))
    layer = make_layer("Polygon", [(shape.wkt, {"Population": 1000}) for shape in shapes])
    stops = chance.uniform(-1000, 1000, (30, 2))
    circles = [Point(EAST + x, NORTH + y).buffer(400, 64) for x, y in stops]
    exact = [sum(1000 * s.intersection(c).area / s.area for s in shapes) for c in circles]
    errors = np.abs(np.array(counted(run, stops, POPULATION=layer).people) / exact - 1)
    assert np.median(errors) < 0.01


def test_holes_parts_and_slivers_keep_their_people(run):
    shapes = [
        (
            f"MultiPolygon (({square(-2000, -2000, 4000)}, {square(-500, -500, 1000)}))",
            {"pop": 1e6},
        ),
        (f"MultiPolygon (({square(0, 0, 200)}), ({square(3000, 0, 200)}))", {"pop": 100.0}),
        (f"MultiPolygon (({square(1, 1, 0.5)}))", {"pop": 7.0}),
    ]
    assert counted(run, POPULATION=make_layer("MultiPolygon", shapes)).people == [pytest.approx(57)]


def test_a_place_counts_once_and_whole_if_any_part_is_reached(run):
    shapes = [
        (f"Polygon ({square(x, -900, 1800)})", {"jobs": jobs})
        for x, jobs in ((390, 5), (410, 70), (-900, 300))
    ]
    layer = make_layer("Polygon", shapes)
    assert counted(run, POIS=layer).poi == [2]
    assert counted(run, POIS=layer, POI_WEIGHT_FIELD="jobs").poi == [305]


def test_normalising(run):
    people = crowd([(0, 0, 10), (2000, 0, 30), (4000, 0, 110)])
    assert counted(run, [(0, 0), (2000, 0), (4000, 0)], NORMALIZE=True, **people).people == [
        0,
        0.2,
        1,
    ]


def test_those_whom_other_lines_reach_count_for_less(run):
    people, other = crowd([(-300, 0, 100), (300, 0, 10)]), points([(-600, 0, {})])
    assert counted(run, OTHER_STOPS=other, **people).people == [60]
    assert counted(run, OTHER_STOPS=other, OTHER_WEIGHT=0, **people).poi == [1]


def test_a_new_line_avoids_shadowing_another(run):
    roads = [road((0, 0), (500, y), (2500, y), (3000, 0)) for y in (600, -600)]
    people = crowd([(1500, 600, 100), (1500, -600, 80)])
    for other, served in ((None, 100), (points([(1500, 700, {})]), 80)):
        result = plan(run, roads, (0, 0), (3000, 0), OTHER_STOPS=other, **people)
        assert [row["Pop"] for row in rows(result["OUTPUT"])] == [served]


BANKS = [
    road((0, 0), (1000, 0), (2000, 0)),
    road((0, 150), (1000, 150), (2000, 150), highway="residential"),
]


@pytest.mark.parametrize(
    ("crossing", "served"),
    [([], 1), ([road((1000, 0), (1000, 150), highway="footway", bridge="yes")], 101)],
)
def test_nobody_is_counted_across_a_river_without_a_bridge(run, crossing, served):
    people = crowd([(1000, 170, 100), (1000, -20, 1)])
    assert rows(plan(run, BANKS + crossing, (0, 0), (2000, 0), **people)["OUTPUT"])[0]["Pop"] == 101
    result = plan(
        run, BANKS + crossing, (0, 0), (2000, 0), WALK=True, CATCHMENTS=TEMPORARY, **people
    )
    assert max(row["Pop"] for row in rows(result["OUTPUT"])) == served
    (area,) = rows(result["CATCHMENTS"])
    assert (area["geometry"].boundingBox().yMaximum() > NORTH + 150) == bool(crossing)


def test_nobody_walks_along_or_across_a_motorway(run):
    roads = lines([road((0, 0), (900, 0)), road((-900, 50), (900, 50), highway="motorway")])
    people = crowd([(100, 80, 100), (100, 30, 1), (350, -100, 20)])
    assert counted(run, ROADS=roads, WALK=True, **people).people == [1]


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"RADIUS": 100_000}, r"RADIUS is 100,000 m.*limit"),
        ({"RADIUS": 0}, "RADIUS is 0"),
        ({"WALK": True}, "Give ROADS"),
        ({"POPULATION_FIELD": "folk"}, "no field .folk"),
        ({"POPULATION": None, "POIS": None}, "nobody to serve"),
    ],
)
def test_demand_errors(run, parameters, message):
    with pytest.raises(QgsProcessingException, match=message):
        counted(run, **(crowd([(0, 0)]) | parameters))
