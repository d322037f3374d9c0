"""Import OpenStreetMap, and an extract given in place of layers."""

import pytest
from qgis.core import QgsApplication, QgsProcessingException, QgsProject, QgsVectorLayer
from support import exported, extracts, feeds
from support.extracts import degrees, metres
from support.junctions import (
    EAST,
    STOPS,
    WEST,
    B,
    Town,
    click,
    demand,
    drawn,
    lonlat,
    plan,
    todays_line,
    ways,
)
from support.running import Log, legend, opened, rows
from support.towns import TEMPORARY

from routefront.algorithms.inputs import extract_source

LAYERS = ("ROADS", "POIS", "RESTRICTIONS")


def town():
    one = Town().restrict("first", B, "middle")
    one.node((1200, -200), "barrier=bollard")
    one.node((1000, 20), "amenity=bench")
    one.node((1000, 30), "highway=crossing")
    for x in range(0, 2001, 100):
        one.node((x, 250), "shop=bakery")
    one.square(900, 450, 50, "amenity=school name=Escola")
    return one


@pytest.fixture
def extract(tmp_path):
    return town().write(tmp_path / "town.osm.pbf")


def imported(run, extract, suffix="gpkg", **parameters):
    files = {name: extract.with_name(f"{name}.{suffix}") for name in LAYERS}
    return run("importosm", INPUT=extract, **files, **parameters)


def values(layer, *names):
    return [tuple(row[name] for name in names) for row in rows(layer)]


def extent(west, south, east, north):
    west, south, east, north = extracts.box(west, south, east, north)
    return f"{west},{east},{south},{north} [EPSG:4326]"


@pytest.mark.parametrize("name", ["a.osm.pbf", "a.osm", "a.osm.gz", "a.osm.bz2"])
def test_the_three_layers(run, tmp_path, name):
    result = imported(run, extracts.town().write(tmp_path / name))
    assert values(result["ROADS"], "osm_id", "highway", "name") == [
        (1, "primary", "Praça"),
        (2, "primary", None),
        (3, "residential", None),
    ]
    assert sorted(values(result["POIS"], "category", "weight")) == [
        ("education", 15),
        ("health", 50),
        ("shops", 1),
    ]
    assert values(result["RESTRICTIONS"], "restriction", "barrier") == [
        ("no_left_turn", None),
        ("only_straight_on", None),
        ("barrier", "bollard"),
    ]
    banned, _, bollard = rows(result["RESTRICTIONS"])
    assert metres(lonlat(banned)) == [(-50, 0), (0, 0), (10, 0), (10, 100)]
    assert bollard["osm_id"] > 2**32
    assert "Main roads" in legend(result["ROADS"]) and "Health" in legend(result["POIS"])
    assert "Banned turn" in legend(result["RESTRICTIONS"]) and not result.warnings


@pytest.mark.parametrize("suffix", ["gpkg", "shp"])
def test_each_kind_of_restriction_has_its_own_symbol(run, tmp_path, suffix):
    result = imported(run, extracts.town().write(tmp_path / "town.osm"), suffix)
    layer = opened(result["RESTRICTIONS"])
    barriers, only, _ = (rule.filterExpression() for rule in layer.renderer().rootRule().children())
    assert [len(list(layer.getFeatures(each))) for each in (barriers, only)] == [1, 1]


def test_an_extent_takes_a_part(run, extract):
    result = imported(run, extract, EXTENT=extent(-50, -50, 350, 300))
    assert values(result["ROADS"], "name") == [("West",)]
    assert (len(rows(result["POIS"])), rows(result["RESTRICTIONS"])) == (4, [])


def test_an_extent_may_have_another_crs(run, extract):
    result = imported(run, extract, EXTENT="-958000,-956900,5026000,5028000 [EPSG:3857]")
    assert values(result["ROADS"], "name") == [("West",)]


def test_an_extent_elsewhere_is_refused(run, extract):
    with pytest.raises(QgsProcessingException, match="Check EXTENT"):
        imported(run, extract, EXTENT="10,11,50,51 [EPSG:4326]")


def test_categories_choose_the_places(run, extract):
    assert values(imported(run, extract, CATEGORIES=[0, 1])["POIS"], "name") == [("Escola",)]


def test_a_layer_can_be_left_out(run, extract):
    result = run("importosm", INPUT=extract, POIS=TEMPORARY)
    assert len(rows(result["POIS"])) == 22 and not result.get("ROADS")


def test_a_cancelled_import_writes_nothing(run, extract):
    log, seen = Log(), []
    log.progressChanged.connect(lambda percent: (seen.append(percent), percent and log.cancel()))
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        imported(run, extract, log=log)
    assert 0 < max(seen) < 70 and list(extract.parent.iterdir()) == [extract]


@pytest.mark.parametrize("name", ["town.osm.pbf", "town.osm"])
@pytest.mark.parametrize("given_as", ["INPUT", *LAYERS])
def test_a_cut_off_file_is_named(run, extract, name, given_as):
    cut = town().write(extract.with_name(f"cut_{name}"))
    cut.write_bytes(cut.read_bytes()[:-30])
    with pytest.raises(QgsProcessingException, match=f"cut_{name} is cut off.*Download it again"):
        if given_as == "INPUT":
            imported(run, cut)
        else:
            given = {"ROADS": extract, given_as: cut}
            plan(run, given.pop("ROADS"), **given)


def figures(result):
    return [(row["Pop"], row["POI"], round(row["Dist"], 1)) for row in rows(result["OUTPUT"])]


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "geojson"])
def test_imported_layers_plan_as_the_extract_does(run, tmp_path, suffix):
    one = town().restrict("round", (1600, 0), "east", "restriction=only_left_turn")  # as it goes
    extract = one.write(tmp_path / "town.osm")
    layers, weight = imported(run, extract, suffix), {"POI_WEIGHT_FIELD": "weight"}
    straight = plan(run, extract, POIS=extract, **weight)
    result = plan(run, layers.pop("ROADS"), **layers, **weight)
    assert figures(result) == figures(straight) and ways(result) == {"round"}
    assert max(places for _, places, _ in figures(result)) == 21 + 15


@pytest.mark.parametrize("suffix", ["gpkg", "shp"])
def test_an_imported_barrier_is_lifted_by_editing_it(run, tmp_path, suffix):
    one = Town()
    one.node((900, 0), "barrier=bollard")
    layers = imported(run, one.write(tmp_path / "town.osm"), suffix)
    barriers = opened(layers["RESTRICTIONS"])
    assert ways(plan(run, layers["ROADS"], RESTRICTIONS=barriers)) == {"round"}
    barriers.startEditing()
    row = next(barriers.getFeatures()).id()
    barriers.changeAttributeValue(row, barriers.fields().indexOf("blocks"), 0)
    assert "direct" in ways(plan(run, layers["ROADS"], RESTRICTIONS=barriers))


def test_imported_roads_without_their_restrictions_are_warned_of(run, extract):
    layers = imported(run, extract)
    assert plan(run, layers["ROADS"]).warned('"ROADS"', "RESTRICTIONS")
    assert not plan(run, layers["ROADS"], RESTRICTIONS=extract).warned("RESTRICTIONS")
    assert not plan(run, extract).warned("RESTRICTIONS")


def test_an_extract_gives_restrictions_to_other_roads(run, extract):
    assert ways(plan(run, imported(run, extract)["ROADS"], RESTRICTIONS=extract)) == {"round"}


def test_a_large_extract_is_read_by_the_window(run, extract, monkeypatch):
    whole = plan(run, extract, POIS=extract, WALK=True)
    monkeypatch.setattr(extract_source, "_READ_WHOLE", 0)
    result = plan(run, extract, POIS=extract, WALK=True)
    assert figures(result) == figures(whole) and result.warnings == whole.warnings


@pytest.fixture
def project(qgis_app):
    yield QgsProject.instance()
    QgsProject.instance().clear()


def test_a_layer_of_the_project_stands_for_its_extract(run, extract, project):
    roads, places = (
        project.addMapLayer(QgsVectorLayer(f"{extract}|layername={name}", name))
        for name in ("lines", "points")
    )
    expected = figures(plan(run, extract, POIS=extract))
    assert figures(plan(run, roads, POIS=places)) == expected
    result = plan(run, roads.id(), POIS=places.id())
    assert figures(result) == expected and ways(result) == {"round"}


def test_a_filtered_layer_of_an_extract_keeps_its_restrictions(run, extract):
    roads = QgsVectorLayer(f"{extract}|layername=lines", "lines")
    assert roads.setSubsetString("highway = 'primary'")
    assert ways(plan(run, roads)) == {"round"}


def test_an_extract_with_next_to_no_places_is_warned_of(run, tmp_path, extract):
    bare = Town()
    for y in range(1000, 2200):
        bare.way([(0, y), (5, y)], "highway=footway")
    bare.node((1000, 20), "shop=bakery")
    bare = bare.write(tmp_path / "roads.osm.pbf")
    assert plan(run, extract, POIS=bare).warned("roads.osm.pbf has very few places", "only 1.")
    assert imported(run, bare).warned("roads.osm.pbf has very few places", "only 1.")
    assert not imported(run, extract, CATEGORIES=[0]).warnings


def arguments(run, name, extract, tmp_path):
    """What each algorithm that takes roads or places needs beside them."""
    ends = {"ORIGIN_POINT": click(WEST), "DESTINATION_POINT": click(EAST)}
    spots = [*STOPS, (500, 200), (800, 400), (1200, 400), (1500, 200)]
    stops = drawn("Point", *(([xy], {"ID": f"S{n}"}) for n, xy in enumerate(spots)))
    if name in ("compareroutes", "exportgtfs"):
        planned = plan(run, extract)
        routes = {"ROUTES": planned["OUTPUT"]}
        if name == "exportgtfs":
            return routes | {"STOPS": planned["STOPS"]}
        return routes | {"INPUT": planned["STOPS"], "EXISTING": todays_line()}
    if name == "reviewnetwork":
        feed = feeds.FeedBuilder()
        feed.route("r", "5")
        feed.trips("r", feed.stops([degrees(*xy) for xy in STOPS]))
        return {"INPUT": feed.zip(tmp_path / "feed.zip")}
    return {
        "candidatestops": {},
        "stopindicators": {"INPUT": stops, "WALK": True},
        "optimizeroutes": {"INPUT": stops, **ends},
        "planroute": ends,
    }[name]


@pytest.mark.parametrize(
    "name",
    [
        *("candidatestops", "stopindicators", "optimizeroutes", "planroute", "compareroutes"),
        *("exportgtfs", "reviewnetwork"),
    ],
)
def test_each_algorithm_takes_an_extract_as_it_takes_its_layers(run, extract, tmp_path, name):
    algorithm = QgsApplication.processingRegistry().algorithmById(f"routefront:{name}")
    others = arguments(run, name, extract, tmp_path)

    def output(layers):
        given = {k: v for k, v in (demand() | layers).items() if algorithm.parameterDefinition(k)}
        found = run(name, **given, **others)["OUTPUT"]
        if name == "exportgtfs":
            return exported.table(found, "shapes")
        return [row | {"geometry": row["geometry"].asWkt(6), "Warnings": ""} for row in rows(found)]

    straight = output({"ROADS": extract, "POIS": extract})
    assert straight and straight == output(imported(run, extract))
