"""Windows' rules for files, played on Linux."""

import gc
import os
import shutil
import stat
import warnings
from pathlib import Path

import pytest
from qgis.core import QgsProcessingException
from support import spreadsheets
from support.running import EAST, NORTH, Log, points, rows
from support.towns import crowd, sample_town

HANDLES = Path("/proc/self/fd")
pytestmark = pytest.mark.skipif(not HANDLES.is_dir(), reason="needs Linux's list of open files")


def open_under(path):
    links = (Path(os.path.realpath(each)) for each in HANDLES.iterdir())
    return [link for link in links if link.is_relative_to(path)]


@pytest.fixture(autouse=True)
def windows(monkeypatch):
    """What is open can be neither renamed, replaced nor deleted."""
    replace, rmtree = os.replace, shutil.rmtree

    def strict_replace(source, target):
        if open_under(source) or open_under(target):
            raise PermissionError(13, "The process cannot access the file")
        replace(source, target)

    def strict_rmtree(path, **options):
        assert not open_under(path)
        rmtree(path, **options)

    monkeypatch.setattr(os, "replace", strict_replace)
    monkeypatch.setattr(shutil, "rmtree", strict_rmtree)


def count(run, output, **more):
    return run(
        "stopindicators", INPUT=points([(0, 0, {})]), OUTPUT=output, **crowd([(0, 0)]) | more
    )


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "geojson", "json", "csv", "xlsx", "ods", "fgb"])
def test_a_file_is_written_read_and_written_again(run, tmp_path, suffix):
    file = tmp_path / f"stops.{suffix}"
    count(run, file)
    assert rows(count(run, "TEMPORARY_OUTPUT", POPULATION=file)["OUTPUT"])[0]["pop"] == 10
    count(run, file)
    assert not list(tmp_path.glob(".routefront*"))


def test_rasters_reports_and_feeds_are_written_twice(run, tmp_path):
    town = sample_town(run, SIZE=3)
    files = {"OUTPUT": tmp_path / "front.gpkg", "STOPS": tmp_path / "stops.shp"}
    values = points([(100 * n, 70 * (n % 3), {"pop": n}) for n in range(12)])
    for _ in range(2):
        run("planroute", REPORT=tmp_path / "report.html", **files, **town)
        run("exportgtfs", ROUTES=files["OUTPUT"], STOPS=files["STOPS"], OUTPUT=tmp_path / "f.zip")
        run("spatialpattern", INPUT=values, DENSITY=tmp_path / "density.tif")
    assert (tmp_path / "density.tif").exists()


class CancelsWhileWriting(Log):
    def __init__(self, folder):
        super().__init__()
        self.folder = folder

    def isCanceled(self):
        return bool(open_under(self.folder))


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "csv"])
def test_a_cancel_closes_what_it_must_delete(run, tmp_path, suffix):
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        count(run, tmp_path / f"stops.{suffix}", log=CancelsWhileWriting(tmp_path))
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(("name", "held"), [("a.csv", "a.csv"), ("a.shp", "a.dbf")])
def test_a_held_output_is_refused_before_the_work(run, tmp_path, name, held):
    count(run, tmp_path / name)
    # The work would fail for want of people.
    with open(tmp_path / held), pytest.raises(QgsProcessingException, match=f'{held}" is open'):
        count(run, tmp_path / name, POPULATION=None, POIS=None)


def test_outputs_are_made_in_a_folder_that_is_as_open_as_any(run, tmp_path, monkeypatch):
    (usual := tmp_path / "usual").mkdir()
    replace, modes = os.replace, set()

    def noting(source, target):
        modes.add(stat.S_IMODE(Path(source).parent.stat().st_mode))
        replace(source, target)

    monkeypatch.setattr(os, "replace", noting)
    count(run, tmp_path / "stops.gpkg")
    assert modes == {stat.S_IMODE(usual.stat().st_mode)}


def test_no_file_is_left_for_python_to_close(run, tmp_path):
    sheets = {"People": [["X", "Y", "pop"], [EAST, NORTH, 5]]}
    people = spreadsheets.write_workbook(tmp_path / "people.xlsx", sheets)
    (places := tmp_path / "places.csv").write_text(f"X,Y\n{EAST},{NORTH}\n")
    gc.collect()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ResourceWarning)
        for name in ("a.csv", "a.gpkg", "a.gpkg"):
            count(run, tmp_path / name, POPULATION=people, POIS=places)
        gc.collect()
    assert not [each for each in caught if each.category is ResourceWarning]
