"""An input that can be read in two ways is read in the plain one, aloud, or else refused."""

import shutil

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsApplication, QgsProcessingException, QgsProcessingFeatureSourceDefinition
from support import spreadsheets
from support.rasters import write_raster
from support.running import EAST, NORTH, lines, points, rows
from support.towns import crowd, road

# (0, 0) and (2000, 0) of the test towns, in degrees.
WEST_END, EAST_END = "15.0,45.15347718", "15.0254438,45.15347435"
ENDS = {"ORIGIN_POINT": f"{WEST_END} [EPSG:4326]", "DESTINATION_POINT": f"{EAST_END} [EPSG:4326]"}


def count(run, **parameters):
    result = run("stopindicators", INPUT=points([(0, 0, {})]), **parameters)
    result.people = rows(result["OUTPUT"])[0]["pop"]
    return result


def plan(run, **parameters):
    usual = {"ROADS": lines([road((0, 0), (2000, 0))]), **crowd([(900, 0)]), **ENDS}
    result = run("planroute", **usual | parameters)
    assert rows(result["OUTPUT"])[0]["Dist"] == pytest.approx(2000, abs=1)
    return result


@pytest.mark.parametrize("kind", ["Byte", "Int8", "UInt16", "Int16", "UInt32", "Int32", "Int64"])
def test_the_top_of_every_integer_type_is_no_data(run, tmp_path, kind):
    cells = np.zeros((20, 20))
    cells[9, 9], cells[10, 10] = 100, 1e30  # which is clamped to the top
    options = f"-ot {kind}"
    if gdal.GetDataTypeByName(kind) == gdal.GDT_Unknown:
        if kind != "Int8":
            pytest.skip("this GDAL lacks the type")
        options, cells[10, 10], cells[9, 10] = "-ot Byte -co PIXELTYPE=SIGNEDBYTE", 127, 200
    path = str(tmp_path / "people.tif")
    gdal.Translate(path, write_raster(tmp_path / "floats.tif", cells), options=options)
    result = count(run, POPULATION_RASTER=path)
    assert result.people == pytest.approx(100) and result.warned("not declared as no data")


@pytest.mark.parametrize("mark", ".,")
@pytest.mark.parametrize(("far", "people"), [("72", 4100), ("7{}5", 4.1)])
def test_a_text_field_is_judged_by_the_whole_layer(run, mark, far, people):
    layer = points([(0, 0, {"pop": f"4{mark}100"}), (30_000, 0, {"pop": far.format(mark)})])
    assert count(run, POPULATION=layer).people == pytest.approx(people)


def test_imported_points_keep_their_thousands(run, tmp_path):
    (table := tmp_path / "census.csv").write_text("lon;lat;pop\n15.01;45.1;4.100\n15.02;45.1;72\n")
    result = run("importpoints", INPUT=table)
    assert [row["pop"] for row in rows(result["OUTPUT"])] == [4100, 72]
    assert result.warned("was read as 4100")


def bundle(run, folder, form, **layers):
    """The layers in one file or folder of this form."""
    package = str(folder / "all.gpkg")
    for name, layer in layers.items():
        run("native:savefeatures", INPUT=layer, OUTPUT=(part := folder / f"{name}.geojson"))
        mode = "update" if (folder / "all.gpkg").exists() else None
        gdal.VectorTranslate(package, str(part), layerName=name, accessMode=mode)
    if form == "gpkg":
        return package
    if form == "kml":
        gdal.VectorTranslate(str(folder / "all.kml"), package)
        return str(folder / "all.kml")
    gdal.VectorTranslate(shapes := str(folder / "shapes"), package, format="ESRI Shapefile")
    inside = {"zip": (shapes, "."), "zipped folder": (folder, "shapes")}
    return shutil.make_archive(shapes, "zip", *inside[form]) if form in inside else shapes


@pytest.mark.parametrize("form", ["gpkg", "kml", "folder", "zip", "zipped folder"])
def test_the_layer_that_fits_is_read_and_named(run, tmp_path, form):
    nodes, streets = points([(900, 0, {"pop": 7})]), lines([road((0, 0), (2000, 0))])
    file = bundle(run, tmp_path, form, nodes=nodes, streets=streets)
    result = plan(run, ROADS=file, POPULATION=QgsProcessingFeatureSourceDefinition(file))
    assert rows(result["OUTPUT"])[0]["Pop"] == 7
    assert result.warned("ROADS", "|layername=streets")
    assert result.warned("POPULATION", "|layername=nodes")


@pytest.mark.parametrize("form", ["gpkg", "zip", "zipped folder"])
def test_layers_that_fit_alike_are_offered_by_a_name_that_works(run, tmp_path, form):
    years = {f"in{year}": points([(0, 0, {"pop": year})]) for year in (2011, 2021)}
    file = bundle(run, tmp_path, form, **years)
    with pytest.raises(QgsProcessingException, match=r"which layer.*POPULATION") as caught:
        count(run, POPULATION=file)
    assert all(name in str(caught.value) for name in years)
    offered = str(caught.value).rpartition(" as in ")[2].strip()
    result = count(run, POPULATION=offered)
    assert offered.endswith(f"|layername=in{result.people:.0f}") and not result.warned("layers")


def test_the_roads_of_an_openstreetmap_file_are_its_lines(run, tmp_path):
    ends = enumerate((end.split(",") for end in (WEST_END, EAST_END)), 1)
    nodes = "".join(f'<node id="{n}" lon="{lon}" lat="{lat}"/>' for n, (lon, lat) in ends)
    way = '<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/></way>'
    (file := tmp_path / "map.osm").write_text(f'<osm version="0.6">{nodes}{way}</osm>')
    plan(run, ROADS=file)


def test_several_rasters_are_offered_by_a_name_that_works(run, tmp_path):
    (folder := tmp_path / "years").mkdir()
    for name in ("men", "women"):
        write_raster(folder / f"{name}.tif", np.ones((20, 20)))
    with pytest.raises(QgsProcessingException, match=r"holds \w*men, \w*men") as caught:
        count(run, POPULATION_RASTER=shutil.make_archive(folder, "zip", folder))
    assert count(run, POPULATION_RASTER=str(caught.value).rpartition(" as in ")[2].strip()).people


def test_sheets_that_fit_alike_are_warned_of(run, tmp_path):
    sheets = {str(year): [["X", "Y", "pop"], [EAST, NORTH, year]] for year in (2011, 2021)}
    file = spreadsheets.write_workbook(tmp_path / "census.xlsx", sheets)
    assert count(run, POPULATION=file).warned("“2011”", "|layername=2021")
    assert count(run, POPULATION=f"{file}|layername=2021").people == 2021


@pytest.mark.parametrize("crs", ["EPSG:32633", "EPSG:3857", "EPSG:25833", "EPSG:4326"])
def test_bare_longitude_and_latitude_are_placed(run, crs):
    roads = run("native:reprojectlayer", INPUT=lines([road((0, 0), (2000, 0))]), TARGET_CRS=crs)
    result = plan(run, ROADS=roads["OUTPUT"], ORIGIN_POINT=WEST_END, DESTINATION_POINT=EAST_END)
    assert len(result.warned("_POINT names no CRS")) == (0 if crs == "EPSG:4326" else 2)


def test_bare_metres_stay_metres(run):
    assert not plan(run, ORIGIN_POINT=f"{EAST},{NORTH}").warned("names no CRS")


@pytest.mark.parametrize(
    ("point", "message"),
    [("45.1535,15.0", r"swapped in ORIGIN_POINT.*15.0,45.1535"), ("-3.7,40.4", "names no CRS")],
)
def test_bare_degrees_that_lie_elsewhere_are_refused(run, point, message):
    stops = points([(x, 0, {"ID": x, "pop": 1, "poi": 1}) for x in (0, 500)])
    with pytest.raises(QgsProcessingException, match=message):
        run("optimizeroutes", INPUT=stops, ORIGIN_POINT=point, DESTINATION="500")


def test_no_file_filter_asks_for_a_dot(run, tmp_path):
    (folder := tmp_path / "feed").mkdir()
    provider = QgsApplication.processingRegistry().providerById("routefront")
    inputs = [each for one in provider.algorithms() for each in one.parameterDefinitions()]
    files = [each for each in inputs if each.type() == "file"]
    assert files and all(each.checkValueIsAcceptable(str(folder)) for each in files)
