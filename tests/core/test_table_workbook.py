"""What is particular to xlsx, xls and ods files."""

import zipfile
from pathlib import Path

import pytest
from osgeo import gdal
from support.archives import write_zip
from support.spreadsheets import write_text, write_workbook

from routefront.algorithms.core.errors import UserError
from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.tables import limits
from routefront.algorithms.core.tables.reader import read_table

STOPS = [["ID", "X", "Y"], [12.0, 1.234, 2.5], ["007", 5.678, 1e-07]]


@pytest.fixture(params=["xlsx", "ods", "xls"])
def path(request, tmp_path):
    return tmp_path / f"站点 {{1}}.{request.param}"


@pytest.fixture(params=[False, True], ids=["status codes", "exceptions"])
def either_error_mode(request):
    switch = {False: gdal.DontUseExceptions, True: gdal.UseExceptions}
    before = bool(gdal.GetUseExceptions())
    switch[request.param]()
    yield
    assert bool(gdal.GetUseExceptions()) == request.param
    switch[before]()


def read(path, sheets, **options):
    return read_table(write_workbook(path, sheets), Feedback(), **options)


def test_numeric_cells_are_never_in_doubt(path, either_error_mode):
    table = read(path, {"Stops": STOPS})
    assert table.texts("ID") == ["12", "007"]
    assert table.numbers("X").tolist() == [1.234, 5.678]
    assert table.numbers("Y").tolist() == [2.5, 1e-07]
    assert gdal.GetConfigOption("OGR_XLSX_HEADERS") is None


def test_numeric_cells_say_nothing_about_typed_ones(path):
    table = read(path, {"Stops": [["X", "Y", "pop"], [1.5, 2.5, "1,234"]]})
    with pytest.raises(UserError, match="1,234"):
        table.numbers("pop")


def test_choosing_a_sheet(path):
    sheets = {"First": STOPS, "Line 2": [["ID", "X", "Y", "pop"], ["B", 1, 2, 3]]}
    assert read(path, sheets).texts("ID") == ["12", "007"]
    assert read(path, sheets, sheet=" line 2").texts("ID") == ["B"]
    with pytest.raises(UserError, match="First, Line 2"):
        read(path, sheets, sheet="Third")


def test_an_empty_workbook(path):
    with pytest.raises(UserError, match="站点"):
        read(path, {"Nothing": []})


def test_garbled_text_is_repaired(path):
    table = read(path, {"Stops": [["ï»¿ID", "name"], [1, "SÃ£o JoÃ£o"]]})
    assert table.columns == {"ID": ["1"], "name": ["São João"]}


def test_the_content_tells_the_format(path, tmp_path):
    renamed = Path(write_workbook(path, {"Stops": STOPS})).rename(tmp_path / "book.csv")
    assert len(read_table(str(renamed), Feedback())) == 2
    assert len(read_table(write_text(path, STOPS, separator="\t"), Feedback())) == 2


def test_a_cut_file_is_refused(path, either_error_mode):
    write_workbook(path, {"Stops": STOPS})
    path.write_bytes(path.read_bytes()[:300])
    with pytest.raises(UserError, match="cannot be read as a workbook"):
        read_table(str(path), Feedback())


@pytest.mark.parametrize(
    ("file", "member"), [("a.xlsx", "xl/worksheets/sheet1.xml"), ("a.ods", "content.xml")]
)
def test_part_of_a_sheet_is_not_taken_for_the_whole(tmp_path, file, member, either_error_mode):
    path = write_workbook(tmp_path / file, {"Stops": STOPS + STOPS[1:] * 20})
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    write_zip(path, members | {member: members[member][:-500]})
    with pytest.raises(UserError, match="cannot be read as a workbook"):
        read_table(path, Feedback())


@pytest.mark.parametrize("limit", ["MOST_CELLS", "MOST_COLUMNS"])
def test_limits_on_shape(path, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 2)
    with pytest.raises(UserError, match="over the limit of 2"):
        read(path, {"Stops": STOPS})


def test_limit_on_unpacked_size(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MOST_UNPACKED_BYTES", limits.MEGABYTE)
    with pytest.raises(UserError, match="1 MB when unpacked"):
        read(tmp_path / "a.xlsx", {"Stops": [["ID"], ["a" * limits.MEGABYTE]]})
