"""Programs keep working, and stored data keeps opening, for each release in ``releases``.

``tools/release.py`` writes those folders. When a test here fails, mend the plugin, not the folder.
"""

import copy
import csv
import json
import shutil
from pathlib import Path

import pytest
from qgis.core import (
    QgsExpression,
    QgsFeatureRequest,
    QgsProcessingModelAlgorithm,
)
from support import interface
from support.exported import calls
from support.running import Log, legend, opened, rows
from support.towns import TEMPORARY

RELEASES = Path(__file__).parent / "releases"
FRONTS = ("front.gpkg", "front.csv", "close_stops.shp")
FIGURES = (
    *("Pop", "POI", "Dist", "Stops", "MinGap", "MaxGap", "Turns", "Directness", "Minutes"),
    *("Pop_gain", "POI_gain", "Dist_gain", "Pop_kept", "Pop_lost", "Pop_new"),
    *("Stops_kept", "Stops_gone", "Stops_new"),
)


@pytest.fixture(params=sorted(path.name for path in RELEASES.iterdir() if path.is_dir()))
def release(request, qgis_app, tmp_path):
    """A copy of a release's folder, since merely opening a GeoPackage can change it."""
    return shutil.copytree(RELEASES / request.param, tmp_path / "release")


def record(release, name):
    return json.loads((release / f"{name}.json").read_text(encoding="utf-8"))


def town(release):
    return {
        "ROADS": str(release / "roads.gpkg"),
        "POPULATION": str(release / "population.shp"),
        "POIS": str(release / "places.csv"),
        "EXISTING": str(release / "existing.csv"),
    }


def stored(path):
    """A file's rows, read without the plugin. Text that a shapefile splits is joined again."""
    if path.suffix == ".csv":
        with open(path, encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))
    found = rows(path)
    for row in found:
        for name in [name for name in row if name.rstrip("0123456789").endswith("_p")]:
            row[name.rpartition("_p")[0]] += row.pop(name) or ""
    return found


def figures(row, names):
    return {name: float(row[name]) for name in names}


def test_the_record_of_the_first_release_is_there():
    assert (RELEASES / "1.0.0" / "interface.json").exists()


def test_the_interface_is_kept(release):
    assert interface.breaches(record(release, "interface"), interface.algorithms()) == []


def test_a_script_runs_and_gets_the_same_fields(release):
    script = record(release, "script")
    found = interface.run_script(script, release)
    lost = [
        f"{step['algorithm']} ({name}): {output} lacks {field} of type {kind}"
        for name, step in script.items()
        for output, fields in step["layers"].items()
        for field, kind in fields.items()
        if found[name][output].get(field) != kind
    ]
    assert lost == []


def test_layers_open_whole_and_with_their_style(release):
    for name, facts in record(release, "layers").items():
        layer = opened(release / name)
        assert len(rows(layer)) == facts["features"], name
        assert all(row["geometry"].isGeosValid() for row in rows(layer)), name
        assert layer.crs().authid() == "EPSG:32631", name
        if "legend" in facts:
            assert legend(layer) == facts["legend"]
            alias = layer.attributeAlias(layer.fields().indexOf("PathIndex"))
            assert alias == facts.get("alias", "Route number")  # which 1.0.0 did not record
            for rule in layer.renderer().rootRule().children():
                request = QgsFeatureRequest(QgsExpression(rule.filterExpression()))
                assert list(layer.getFeatures(request)), rule.label()
    baseline = opened(release / "baseline.gpkg")
    assert baseline.renderer().symbol().symbolLayers()[-1].useCustomDashPattern()


@pytest.mark.parametrize(
    ("routes", "stops"),
    [*((name, None) for name in FRONTS), ("front.gpkg", "stops.gpkg"), ("front.csv", "stops.csv")],
)
def test_stored_routes_are_compared_to_their_own_figures(run, release, routes, stops):
    given = {"ROUTES": release / routes, "INPUT": stops and release / stops}
    result = run("compareroutes", **given, **town(release), BASELINE=TEMPORARY)
    before, after = stored(release / routes), rows(result["OUTPUT"])
    assert [row["Route"] for row in after] == [row["Route"] for row in before]
    for old, new in zip(before, after):
        assert figures(new, FIGURES) == pytest.approx(figures(old, FIGURES), rel=0.002, abs=0.05)
    (old,), (new,) = stored(release / "baseline.gpkg"), rows(result["BASELINE"])
    assert new["Route"] == old["Route"]
    assert figures(new, FIGURES[:4]) == pytest.approx(figures(old, FIGURES[:4]), rel=0.002)


@pytest.mark.parametrize(
    ("routes", "stops"),
    [
        *((name, None) for name in (*FRONTS, "baseline.gpkg")),
        ("front.gpkg", "stops.gpkg"),
        ("front.csv", "stops.csv"),
    ],
)
def test_a_stored_route_is_exported_as_it_was_planned(run, release, routes, stops):
    route = stored(release / routes)[-1]
    given = {"ROUTES": release / routes, "STOPS": stops and release / stops}
    number = int(route["PathIndex"]) or None  # the existing line is route 0, and alone
    roads = release / "roads.gpkg"
    feed = run("exportgtfs", **given, PATH_INDEX=number, ROADS=roads, OUTPUT=release / "feed.zip")
    out = calls(feed["OUTPUT"], "out")
    assert [call["stop_id"] for call in out] == route["Route"].split("->")
    assert [float(call["shape_dist_traveled"]) for call in out] == pytest.approx(
        [float(metres) for metres in route["StopsAt"].split()], rel=0.001, abs=0.05
    )


def test_stored_routes_are_ranked_to_their_own_figures(run, release):
    routes, names = release / "ranked.csv", ("PathIndex", "Pop", "POI", "Dist", "Rank", "Stops")
    result = run("paretofront", ROUTES=routes, INPUT=release / "indicators.csv", RANKED=TEMPORARY)
    before, after = stored(routes), rows(result["RANKED"])
    assert [row["Route"] for row in after] == [row["Route"] for row in before]
    for old, new in zip(before, after):
        assert figures(new, names) == pytest.approx(figures(old, names))
    front = [row["Route"] for row in before if row["Rank"] == "1"]
    assert [row["Route"] for row in rows(result["OUTPUT"])] == front


def test_a_saved_model_runs(release):
    import processing  # on the path only once QGIS has started

    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(release / "user.model3"))
    assert model.validate() == (True, [])
    names = {"plan:Front": "new.gpkg", "compare:Gains": "gains.gpkg", "export:Feed": "feed.zip"}
    files = {output: str(release / name) for output, name in names.items()}
    processing.run(model, town(release) | files, feedback=Log())
    routes = [row["Route"] for row in rows(files["plan:Front"])]
    assert [row["Route"] for row in rows(files["compare:Gains"])] == routes
    assert "->".join(call["stop_id"] for call in calls(files["export:Feed"], "out")) in routes
    assert legend(files["plan:Front"])


RELEASED = {
    "plan": {
        "parameters": {
            "SIZE": {"type": "number", "optional": True, "default": 6, "min": 0, "max": 40},
            "MODE": {"type": "enum", "options": ["bus", "tram"], "multiple": True},
            "AREA": {"type": "source", "takes": ["line", "point"]},
        },
        "outputs": {"COUNT": "outputNumber"},
    }
}


@pytest.mark.parametrize(
    ("parameter", "facts", "breach"),
    [
        ("SIZE", {"type": "integer"}, "has another type"),
        ("SIZE", {"default": 7}, "has another default"),
        ("SIZE", {"optional": False}, "is no longer optional"),
        ("SIZE", {"min": 1}, "has a higher minimum"),
        ("SIZE", {"max": 39}, "has a lower maximum"),
        ("MODE", {"options": ["tram", "bus"]}, "has other options"),
        ("MODE", {"multiple": False}, "no longer takes several"),
        ("AREA", {"takes": ["line"]}, "takes fewer layers"),
        ("NEW", {"type": "number", "default": 1}, "is new and not optional"),
        ("SIZE", {"min": -1, "max": 41}, None),
        ("MODE", {"options": ["bus", "tram", "ferry"], "optional": True}, None),
        ("AREA", {"takes": ["table"]}, None),
        ("NEW", {"type": "number", "optional": True}, None),
    ],
)
def test_a_change_is_a_breach_and_an_addition_is_not(parameter, facts, breach):
    current = copy.deepcopy(RELEASED)
    current["plan"]["parameters"].setdefault(parameter, {}).update(facts)
    expected = [f"plan: {parameter} {breach}"] if breach else []
    assert interface.breaches(RELEASED, current) == expected


def test_a_removal_is_a_breach():
    assert interface.breaches(RELEASED, {}) == ["plan is gone"]
    assert interface.breaches(RELEASED, {"plan": {"parameters": {}, "outputs": {}}}) == [
        *(f"plan: {name} is gone" for name in ("SIZE", "MODE", "AREA")),
        "plan: COUNT is no longer an outputNumber",
    ]
