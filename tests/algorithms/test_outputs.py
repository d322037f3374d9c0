"""Every format keeps everything, and a run that fails leaves nothing."""

import csv
import json
import resource
import signal
import sqlite3
import zipfile
from contextlib import closing, contextmanager

import pytest
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingException, QgsVectorLayer
from support.running import Log, lines, opened, points, rows
from support.towns import TEMPORARY, crowd, everywhere, line_through, road, sample_town

FORMATS = ["gpkg", "shp", "geojson", "csv", "xlsx", "ods", None]
LONG_IDS = [
    "O",
    *(f"站 {n}->a very long name for a stop, and then some" for n in range(9)),
    "007",
    "=1+1",
    "D",
]


def place(folder, name, suffix):
    return folder / f"{name}.{suffix}" if suffix else TEMPORARY


@pytest.mark.parametrize("suffix", FORMATS)
def test_each_step_of_the_paper_reads_what_the_last_wrote(run, tmp_path, suffix):
    stops = points([(500 * n, 0, {"ID": name}) for n, name in enumerate(LONG_IDS)])
    people = crowd((500 * n, 0) for n in range(len(LONG_IDS)))
    stops = run("stopindicators", INPUT=stops, OUTPUT=place(tmp_path, "stops", suffix), **people)
    routes = run("generateroutes", INPUT=stops["OUTPUT"], OUTPUT=place(tmp_path, "routes", suffix))
    assert bool(routes.warned("carries on in Route_p2")) == (suffix == "shp")
    front = run("paretofront", INPUT=stops["OUTPUT"], ROUTES=routes["OUTPUT"])["OUTPUT"]
    (row,) = rows(front)
    assert row["Route"] == "->".join(name.replace("->", "-\\>") for name in LONG_IDS)
    assert (row["Pop"], row["Stops"], row["Dist"]) == (130, 13, pytest.approx(6000))
    assert front.crs().authid() == "EPSG:32633"


@pytest.mark.parametrize("suffix", FORMATS)
def test_driven_routes_survive_every_format(run, tmp_path, suffix):
    roads = run(
        "native:reprojectlayer",
        INPUT=lines([road((0, 0), (1500, 0), (1500, 1200))]),
        TARGET_CRS="EPSG:4326",
    )
    layers = {
        "ROADS": roads["OUTPUT"],
        "EXISTING": line_through((0, 0), (1500, 1200)),
        **everywhere(),
    }
    files = {name: place(tmp_path, name, suffix) for name in ("OUTPUT", "STOPS")}
    planned, direct = (
        run("planroute", **layers, **files),
        rows(run("planroute", **layers)["OUTPUT"]),
    )
    compared = rows(
        run("compareroutes", ROUTES=planned["OUTPUT"], INPUT=planned["STOPS"], **layers)["OUTPUT"]
    )
    for name in ("Pop", "Dist", "Turns", "Pop_new"):
        assert [row[name] for row in compared] == pytest.approx([row[name] for row in direct])
    feed = run(
        "exportgtfs", ROUTES=planned["OUTPUT"], STOPS=planned["STOPS"], OUTPUT=tmp_path / "f.zip"
    )
    assert "shapes.txt" in zipfile.ZipFile(feed["OUTPUT"]).namelist()


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_table_without_a_crs_stays_in_metres(run, tmp_path, suffix):
    table = tmp_path / "table.csv"
    table.write_text("ID,X,Y,pop,poi\nO,1000,2000,1,1\nD,1600,2000,1,1\n")
    stops = run("importpoints", INPUT=table, OUTPUT=place(tmp_path, "stops", suffix))["OUTPUT"]
    assert rows(run("optimizeroutes", INPUT=stops)["OUTPUT"])[0]["Dist"] == 600


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_clash_of_field_names_loses_no_column(run, tmp_path, suffix):
    own = {"fid": 77, "POP": 123, "X": 456, "a long name one": 11, "a long name two": 22}
    stops = points([(0, 0, own), (900, 0, own)])
    result = run(
        "stopindicators", INPUT=stops, OUTPUT=place(tmp_path, "out", suffix), **crowd([(0, 0)])
    )
    found = rows(result["OUTPUT"])
    assert len(found) == 2 and float(found[0]["pop"]) == 10
    assert {str(value) for value in own.values()} <= {str(value) for value in found[1].values()}
    assert result.warned('"POP"', '"POP_2"')


def test_users_text_is_no_formula(run, tmp_path):
    texts = ["=1+1", "+1+1", "-1+1", "@SUM(A1)", "of:=1+1"]
    stops = points([(900 * n, 0, {"ID": text, "change": -5}) for n, text in enumerate(texts)])
    for suffix in ("csv", "xlsx", "ods"):
        run("stopindicators", INPUT=stops, OUTPUT=tmp_path / f"out.{suffix}", **crowd([(0, 0)]))
    with open(tmp_path / "out.csv", encoding="utf-8") as file:
        cells = [(row["ID"], row["change"]) for row in csv.DictReader(file)]
    assert cells[:4] == [(f"'{text}", "-5") for text in texts[:4]]
    assert b"<f" not in zipfile.ZipFile(tmp_path / "out.xlsx").read("xl/worksheets/sheet1.xml")
    assert (
        b"formula"
        not in zipfile.ZipFile(tmp_path / "out.ods").read("content.xml").split(b"<office:body")[1]
    )


@pytest.fixture(scope="module")
def town(qgis_app):
    from support.running import run

    return sample_town(run, SIZE=3)


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "geojson", None])
def test_styles_are_saved_with_the_file(run, town, tmp_path, suffix):
    layer = opened(run("planroute", OUTPUT=place(tmp_path, "front", suffix), **town)["OUTPUT"])
    labels = [rule.label() for rule in layer.renderer().rootRule().children()]
    assert labels[0].startswith("Best against the existing line")
    assert layer.attributeAlias(layer.fields().indexOf("Pop")) == "People served"


def test_a_layer_can_be_added_to_a_geopackage(run, town, tmp_path):
    file = tmp_path / "both.gpkg"
    uris = {
        name: f"ogr:dbname='{file}' table=\"{name.lower()}\" (geom)" for name in ("OUTPUT", "STOPS")
    }
    run("planroute", **uris, **town)
    run("planroute", OUTPUT=f"{file}|layername=output", STOPS=uris["STOPS"], **town)
    with pytest.raises(QgsProcessingException, match="STOPS and VIA are both"):
        run("planroute", **uris, **town, VIA=f"{file}|layername=stops")
    for name in ("output", "stops"):
        layer = QgsVectorLayer(f"{file}|layername={name}")
        assert layer.featureCount() and layer.renderer().type() == "RuleRenderer"


@pytest.mark.parametrize("name", ["a.SHP", "a.GPKG", "a.json", "a.geojsonl"])
def test_other_spellings_of_a_format(run, tmp_path, name):
    result = run(
        "stopindicators", INPUT=points([(0, 0, {})]), OUTPUT=tmp_path / name, **crowd([(0, 0)])
    )
    assert rows(result["OUTPUT"])[0]["pop"] == 10


def test_geojson_does_not_lose_a_crs_that_has_no_code(run, tmp_path):
    feet = "PROJ:+proj=tmerc +lon_0=15 +datum=WGS84 +units=us-ft"
    stops = points([(0, 0, {"ID": "O"}), (600, 0, {"ID": "D"})])
    stops = run(
        "native:reprojectlayer", INPUT=stops, TARGET_CRS=QgsCoordinateReferenceSystem(feet)
    )["OUTPUT"]
    file = run("stopindicators", INPUT=stops, OUTPUT=tmp_path / "a.geojson", **crowd([(0, 0)]))
    assert rows(run("optimizeroutes", INPUT=file["OUTPUT"])["OUTPUT"])[0]["Dist"] == pytest.approx(
        600, abs=1
    )


def test_a_nested_value_goes_on_as_text(run, tmp_path):
    file = tmp_path / "a.geojson"
    point = {"type": "Point", "coordinates": [15.0, 45.1535]}
    file.write_text(
        json.dumps({"type": "Feature", "geometry": point, "properties": {"o": {"a": 1}}})
    )
    result = run("stopindicators", INPUT=file, OUTPUT=tmp_path / "b.shp", **crowd([(0, 0)]))
    assert json.loads(rows(result["OUTPUT"])[0]["o"]) == {"a": 1}


def contents(folder):
    # SQLite may leave its journal files beside a GeoPackage that was only looked at.
    paths = (path for path in folder.iterdir() if not path.name.endswith(("-wal", "-shm")))
    return {path.name: path.is_file() and path.read_bytes() for path in paths}


@contextmanager
def leaving_alone(folder, message):
    before = contents(folder)
    with pytest.raises(QgsProcessingException, match=message) as caught:
        yield
    assert "Traceback" not in str(caught.value)
    assert contents(folder) == before


@contextmanager
def full_disk(size):
    """No file can grow past this size."""
    handler, limit = (
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN),
        resource.getrlimit(resource.RLIMIT_FSIZE),
    )
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, limit[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limit)
        signal.signal(signal.SIGXFSZ, handler)


@pytest.mark.parametrize("suffix", FORMATS[:-1])
@pytest.mark.parametrize("share", [0.1, 0.97])
def test_a_full_disk_keeps_the_old_file(run, town, tmp_path, suffix, share):
    parameters = {"ROADS": town["ROADS"], "INTERVAL": 20, "OUTPUT": tmp_path / f"stops.{suffix}"}
    run("candidatestops", **parameters)
    size = max(path.stat().st_size for path in tmp_path.iterdir() if path.suffix != ".qml")
    size //= 2 if suffix == "gpkg" else 1  # its style, saved afterwards, takes up to half
    with (
        leaving_alone(tmp_path, "could not be written.*disk"),
        full_disk(int(share * size)),
    ):
        run("candidatestops", **parameters)


def test_one_output_that_fails_takes_the_others_with_it(run, town, tmp_path):
    files = {"OUTPUT": tmp_path / "front.csv", "REPORT": tmp_path / "report.html"}
    with leaving_alone(tmp_path, "REPORT could not be written"), full_disk(30_000):
        run("planroute", **files, **town)


def test_an_output_that_cannot_be_written_is_refused_before_the_work(run, town, tmp_path):
    file = run("candidatestops", ROADS=town["ROADS"], OUTPUT=tmp_path / "stops.gpkg")["OUTPUT"]
    with closing(sqlite3.connect(file)) as database:
        database.execute("BEGIN EXCLUSIVE")
        with pytest.raises(QgsProcessingException, match="locked"):
            run("planroute", OUTPUT=file, **town)
    table = tmp_path / "stops.csv"
    table.write_text("X,Y\n1,2\n")
    with leaving_alone(tmp_path, "OUTPUT and EXISTING_STOPS are both"):
        run("planroute", OUTPUT=table, EXISTING_STOPS=f"{tmp_path}/./stops.csv", **town)
    with leaving_alone(tmp_path, "STOPS and OUTPUT are both"):
        run("planroute", OUTPUT=file, STOPS=file, **town)
    with leaving_alone(tmp_path, "folder does not exist"):
        run("planroute", OUTPUT=tmp_path / "no" / "front.gpkg", **town)
    (tmp_path / "stops.gpkg").chmod(0o444)
    with leaving_alone(tmp_path, "read-only"):
        run("planroute", OUTPUT=file, **town)


class CancelsAfter(Log):
    def __init__(self, checks):
        super().__init__()
        self.left = checks

    def isCanceled(self):
        self.left -= 1
        return self.left < 0


def test_a_cancel_at_any_point_leaves_nothing(run, town, tmp_path):
    counter, files = (
        CancelsAfter(10**9),
        {name: tmp_path / f"{name}.gpkg" for name in ("OUTPUT", "STOPS")},
    )
    run("planroute", log=counter, **files, **town)
    checks = 10**9 - counter.left
    assert checks > 100
    for allowed in (*range(0, checks, checks // 12), checks - 2, checks - 1):
        with leaving_alone(tmp_path, "Cancelled"):
            run("planroute", log=CancelsAfter(allowed), **files, **town)
