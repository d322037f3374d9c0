"""Tables and layers as people have them give the clean result, or a message with the cause."""

import math

import numpy as np
import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
)
from support import paper, spreadsheets
from support.rasters import write_raster
from support.running import EAST, NORTH, coordinates, lines, make_layer, points, rows
from support.towns import click, crowd, everywhere, line_through, road

TABLE = {
    {"S1": "007", "S2": "12"}.get(name, name): (
        round(EAST + x, 2),
        round(NORTH + y, 2),
        pop * 7,
        poi,
    )
    for name, (x, y, pop, poi) in paper.random_table(4).items()
}
CLEAN = paper.distinct_front(paper.score(TABLE, path) for path in paper.paths(TABLE))


def front(run, layer):
    result = run("optimizeroutes", INPUT=layer, TOLERANCE=0)
    result.scores = sorted(
        paper.rounded((r["Pop"], r["POI"], r["Dist"])) for r in rows(result["OUTPUT"])
    )
    return result


def table_layer(
    kind="Point", wkt="Point ({x} {y})", change=lambda value: value, more=(), **options
):
    features = [
        (wkt.format(x=x, y=y), {"ID": name, "pop": change(pop), "poi": change(poi)})
        for name, (x, y, pop, poi) in TABLE.items()
    ]
    return make_layer(kind, [*features, *more], **options)


@pytest.mark.parametrize("form", spreadsheets.FORMS)
def test_every_form_of_the_stop_table_gives_the_clean_front(run, tmp_path, form):
    result = front(run, spreadsheets.write_form(form, tmp_path, paper.table_rows(TABLE)))
    assert result.scores == CLEAN
    assert {stop for row in rows(result["OUTPUT"]) for stop in row["Route"].split("->")} <= set(
        TABLE
    )
    assert result.warned("metres were assumed")


def test_a_table_that_is_loaded_in_qgis_is_read_from_its_file(run, tmp_path):
    table = [["Stops of the new line"], [], *paper.table_rows(TABLE)]
    layer = QgsVectorLayer(spreadsheets.write_text(tmp_path / "t.csv", table), "t", "ogr")
    assert front(run, layer).scores == CLEAN


@pytest.mark.parametrize(
    ("options", "warning"),
    [
        ({"kind": "PointZM", "wkt": "Point ZM ({x} {y} 900 5)"}, None),
        ({"kind": "MultiPoint", "wkt": "MultiPoint (({x} {y}))"}, None),
        ({"change": lambda value: f" {value},0"}, None),
        ({"crs": ""}, "metres were assumed"),
        (
            {"more": [(None, {"ID": "nowhere", "pop": 1, "poi": 1})]},
            "no geometry and are left out: 1 (",
        ),
        (
            {"more": [(f"Point ({EAST} {NORTH})", {"ID": "twin", "pop": 9, "poi": 9})]},
            "stand on another",
        ),
    ],
)
def test_untidy_stop_layers_give_the_clean_front(run, options, warning):
    result = front(run, table_layer(**options))
    assert result.scores == CLEAN
    assert result.warned(warning) if warning else not result.warnings


def test_selected_features_only(run):
    layer = table_layer(
        more=[(f"Point ({EAST + 1200} {NORTH})", {"ID": "x", "pop": 99999, "poi": 99})]
    )
    QgsProject.instance().addMapLayer(layer)
    layer.selectByExpression("ID != 'x'")
    try:
        assert front(run, QgsProcessingFeatureSourceDefinition(layer.id(), True)).scores == CLEAN
    finally:
        QgsProject.instance().removeMapLayer(layer)


def served(run, stops=None, **parameters):
    result = run("stopindicators", INPUT=stops or points([(0, 0, {})]), **parameters)
    result.people, result.places = (rows(result["OUTPUT"])[0][name] for name in ("pop", "poi"))
    return result


def test_null_nan_and_negative_counts_are_zero_with_a_warning(run):
    people = points([(0, 0, {"pop": value}) for value in (5.0, None, math.nan, -99999.0)])
    result = served(run, POPULATION=people)
    assert result.people == 5
    assert result.warned("empty", "2 in all") and result.warned("negative", "1 in all")


def test_text_that_is_no_number_is_named(run):
    with pytest.raises(QgsProcessingException, match=r"pop.*feature 2.*many"):
        served(run, POPULATION=points([(0, 0, {"pop": "5"}), (0, 0, {"pop": "many"})]))


def test_a_multipoint_shares_its_people_and_is_one_place(run):
    wkt = f"MultiPoint ({coordinates([(0, 0), (10, 0), (900, 0), (950, 0)])})"
    layer = make_layer("MultiPoint", [(wkt, {"pop": 100})])
    result = served(run, POPULATION=layer, POIS=layer)
    assert (result.people, result.places) == (50, 1)


def test_invalid_and_curved_polygons(run):
    bow_tie = f"Polygon (({coordinates([(0, 0), (1200, 300), (1200, 0), (0, 300), (0, 0)])}))"
    result = served(
        run,
        points([(0, 150, {})]),
        POPULATION=make_layer("Polygon", [(bow_tie, {"pop": 100})]),
        RADIUS=600,
    )
    assert result.people == pytest.approx(50, rel=0.03)
    assert result.warned("Invalid polygons", "this run: 1.")
    rim = coordinates([(-800, 0), (0, 800), (800, 0), (0, -800), (-800, 0)])
    disc = f"CurvePolygon (CircularString ({rim}))"
    result = served(run, POPULATION=make_layer("CurvePolygon", [(disc, {"pop": 100})]))
    assert result.people == pytest.approx(25, rel=0.02)


def test_curved_roads_with_heights_and_null_geometries(run):
    arc = "CompoundCurveZ (CircularStringZ (500000 5000000 1, 501000 5001000 50, 502000 5000000 9))"
    roads = make_layer("CompoundCurveZ", [(arc, {}), (None, {})])
    ends = {"ORIGIN_POINT": click(0, 0), "DESTINATION_POINT": click(2000, 0)}
    result = run("planroute", ROADS=roads, **ends, **everywhere())
    assert rows(result["OUTPUT"])[0]["Dist"] == pytest.approx(1000 * math.pi, rel=1e-3)


def test_each_input_may_have_its_own_crs(run):
    roads = lines([road((0, 0), (1500, 0), (1500, 1000))])
    layers = {
        "ROADS": roads,
        "EXISTING": line_through((0, 0), (1400, 0), (1500, 1000)),
        **everywhere(),
    }
    systems = ("EPSG:3857", "EPSG:4326", "EPSG:3035", "EPSG:32632")
    moved = {
        name: run("native:reprojectlayer", INPUT=layer, TARGET_CRS=crs)["OUTPUT"]
        for (name, layer), crs in zip(layers.items(), systems)
    }
    plain, mixed = run("planroute", **layers), run("planroute", **moved)
    assert mixed["OUTPUT"].crs().authid() == "EPSG:3857"
    for name in ("BASE_POP", "BASE_POI", "BASE_DIST"):
        assert mixed[name] == pytest.approx(plain[name], rel=0.002)


def degree_layer(places, crs="EPSG:4326", name="people"):
    return make_layer("Point", [(f"Point ({x} {y})", {"pop": 7}) for x, y in places], crs, name)


def test_a_layer_without_a_crs_shares_a_projected_one_or_is_plainly_degrees(run):
    bare = make_layer("Point", [(f"Point ({EAST} {NORTH})", {"pop": 7})], crs="")
    result = served(run, POPULATION=bare)
    assert result.people == 7 and result.warned("EPSG:32633")
    result = served(run, POPULATION=degree_layer([(15.0001, 45.1535)], crs=""))
    assert result.people == 7 and result.warned("WGS 84")
    with pytest.raises(QgsProcessingException, match=r"has no CRS.*Assign"):
        served(run, degree_layer([(15.0001, 45.1535)]), POPULATION=bare)


@pytest.mark.parametrize(
    ("stop", "people", "message"),
    [
        ((15.1, 45.2), (45.2, 15.1), "look swapped"),
        ((102.7, 25.1), (25.1, 102.7), "look swapped"),
        ((15.1, 45.2), (-51.2, -30.1), '"people" does not overlap'),
    ],
)
def test_layers_that_do_not_overlap(run, stop, people, message):
    with pytest.raises(QgsProcessingException, match=message):
        served(run, degree_layer([stop], name="stops"), POPULATION=degree_layer([people]))


def test_a_raster_that_does_not_overlap(run, tmp_path):
    raster = write_raster(tmp_path / "far.tif", np.ones((5, 5)), corner=(EAST + 90_000, NORTH))
    with pytest.raises(QgsProcessingException, match="does not overlap"):
        served(run, POPULATION_RASTER=raster)


def test_a_table_with_latitudes_past_90_is_read_the_other_way_round(run, tmp_path):
    file = spreadsheets.write_text(tmp_path / "t.csv", [["X", "Y", "人口"], [25.1, 102.7, 8]])
    result = served(run, degree_layer([(102.7, 25.1)]), POPULATION=file)
    assert result.people == 8 and result.warned("swapped")


def test_data_across_the_180th_meridian(run, tmp_path):
    wkts = ("LineString (179.99 -16.8, 180 -16.8)", "LineString (-180 -16.8, -179.99 -16.8)")
    roads = make_layer("LineString", [(wkt, {}) for wkt in wkts], "EPSG:4326")
    world = np.zeros((20, 36_000))
    world[:, :5] = world[:, -5:] = 100
    raster = write_raster(
        tmp_path / "w.tif", world, cell=0.01, corner=(-180, -16.7), crs="EPSG:4326"
    )
    ends = {"ORIGIN_POINT": "179.99,-16.8", "DESTINATION_POINT": "-179.99,-16.8"}
    places = degree_layer([(179.995, -16.801), (-179.995, -16.801)])
    best = rows(
        run("planroute", ROADS=roads, POPULATION_RASTER=raster, POIS=places, **ends)["OUTPUT"]
    )[-1]
    assert (best["Dist"], best["POI"]) == (pytest.approx(2132, abs=1), 2)
    assert 160 < best["Pop"] < (2132 * 800 + math.pi * 400**2) / (1066 * 1107) * 100
    assert best["geometry"].boundingBox().width() == pytest.approx(0.02)


@pytest.mark.parametrize(
    ("datum", "shifted"),
    [(1, (116.41024449916938, 39.91640428150164)), (2, (116.41662724378733, 39.922699552216216))],
)
def test_chinese_datums_are_converted_on_request(run, tmp_path, datum, shifted):
    file = spreadsheets.write_text(tmp_path / "t.csv", [["经度", "纬度"], shifted], encoding="gbk")
    point = rows(run("importpoints", INPUT=file, DATUM=datum)["OUTPUT"])[0]["geometry"].asPoint()
    assert (point.x(), point.y()) == pytest.approx((116.404, 39.915), abs=2e-5)


def test_importing_with_a_sheet_and_a_crs(run, tmp_path):
    sheets = {
        "old": [["X", "Y"], [1, 2]],
        "new": [["id", "X", "Y"], ["007", EAST, NORTH], [12.0, EAST, NORTH]],
    }
    file = spreadsheets.write_workbook(tmp_path / "t.xlsx", sheets)
    result = run(
        "importpoints", INPUT=file, SHEET="new", CRS=QgsCoordinateReferenceSystem("EPSG:32633")
    )
    assert [row["id"] for row in rows(result["OUTPUT"])] == ["007", "12"]
    assert result["OUTPUT"].crs().authid() == "EPSG:32633" and not result.warnings


def test_an_empty_layer_is_named(run):
    with pytest.raises(QgsProcessingException, match='"none" has no features'):
        served(run, make_layer("Point", [(None, {})], name="none"), **crowd([(0, 0)]))


def test_too_many_links_are_refused_at_once(run):
    xy = np.random.default_rng(0).uniform((100, -400), (1900, 400), (9000, 2))
    stops = [(0, 0, "O"), (2000, 0, "D"), *((x, y, str(n)) for n, (x, y) in enumerate(xy))]
    with pytest.raises(QgsProcessingException, match=r"2,000,000 links.*MAX_SPACING"):
        run(
            "optimizeroutes",
            INPUT=points([(x, y, {"ID": name, "pop": 1, "poi": 1}) for x, y, name in stops]),
        )


def text_file(folder, *lines, name="t.csv"):
    (folder / name).write_text("\n".join(lines), encoding="utf-8")
    return folder / name


def test_a_table_that_borrows_a_crs_in_feet_is_measured_in_metres(run, tmp_path):
    stops = text_file(tmp_path, "ID,X,Y", "O,990000,200000", "D,992000,200000")
    people = make_layer("Point", [("Point (990000 201000)", {"pop": 100})], "EPSG:2263")
    result = run("optimizeroutes", INPUT=stops, POPULATION=people)
    (row,) = rows(result["OUTPUT"])
    assert (row["Pop"], row["Dist"]) == (100, pytest.approx(609.6, rel=1e-3))
    assert result.warned("EPSG:2263") and not result.warned("metres were assumed")


@pytest.mark.parametrize("row", ["Z,1027.1,25.01", "Z,25.01,102.71"])
def test_one_bad_row_among_degrees_is_named(run, tmp_path, row):
    file = text_file(tmp_path, "ID,X,Y", "O,102.7,25.01", "A,102.705,25.01", "D,102.75,25.01", row)
    with pytest.raises(QgsProcessingException, match=r"not possible in EPSG:4326 \(row 5\)"):
        run("importpoints", INPUT=file)


def test_a_place_at_0_0_does_not_stop_the_run(run, tmp_path):
    stop = make_layer("Point", [("Point (447700 4636400)", {})], "EPSG:32616")
    places = text_file(tmp_path, "X,Y", "-87.63,41.878", "-87.631,41.879", "0,0")
    assert served(run, stop, POIS=places).places == 2


def test_small_drawings_in_metres_stay_in_metres(run, tmp_path):
    table = text_file(tmp_path, "ID,X,Y,pop,geometry", "O,0,0,1,inline", "D,400,0,1,bay")
    stops = run("importpoints", INPUT=table)["OUTPUT"]
    assert not stops.crs().isValid()
    result = run(
        "optimizeroutes", INPUT=stops, POIS=text_file(tmp_path, "X,Y", "50,120", name="p.csv")
    )
    assert [(row["POI"], row["Dist"]) for row in rows(result["OUTPUT"])] == [(1, 400)]
    with pytest.raises(QgsProcessingException, match=r"has no CRS.*ORIGIN_POINT"):
        run("stopnetwork", INPUT=stops, ORIGIN_POINT="15,45 [EPSG:4326]")


def test_a_crs_column_that_cannot_be_read_is_named(run, tmp_path):
    with pytest.raises(QgsProcessingException, match=r"must name one CRS.*state plane"):
        run("importpoints", INPUT=text_file(tmp_path, "X,Y,CRS", "990000,200000,state plane"))


def test_a_filter_on_a_table_file_is_kept(run, tmp_path):
    file = text_file(tmp_path, "ID,X,Y,pop,poi", "O,0,0,1,1", "A,400,0,9,9", "D,800,0,1,1")
    assert front(run, f"{file}|subset=ID<>'A'").scores == [(2, 2, 800)]


def test_odd_routes_are_counted_in_warnings(run, tmp_path):
    routes = text_file(tmp_path, "PathIndex,Route", "1,O->12->D", "1,O->12->12->D", "3,12->D")
    result = run("paretofront", ROUTES=routes, INPUT=table_layer())
    assert all(
        result.warned("Routes of", ": 1 (", words) for words in ("repeat", "twice", "terminals")
    )
