"""Tables damaged at random give a result or our own error, in bounded memory."""

import contextlib
import tracemalloc
import zipfile
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.archives import write_zip
from support.spreadsheets import write_form

from routefront.algorithms.core.errors import UserError
from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.tables.points import table_points
from routefront.algorithms.core.tables.reader import read_table
from routefront.algorithms.core.tables.table import Table

MOST_MEMORY = 20_000_000
STOPS = [["ID", "X", "Y", "pop", "name"]]
STOPS += [[f"s{i}", 1000.5 * i, 20.25 * i, 700 * i, "Café, gate"] for i in range(6)]
PIECES = st.binary(max_size=6) | st.sampled_from(
    [b'"', b",", b";", b"\n", b"\r", b"\0", b" ", b"#", b"'", b"e999", b"9" * 400, b"\xff\xfe"]
)
EDITS = st.lists(st.tuples(st.integers(0, 999), st.integers(0, 12), PIECES), min_size=1, max_size=5)
CELLS = st.one_of(
    st.none(),
    st.booleans(),
    st.floats(),
    st.integers(),
    st.just(10**400),
    st.dates(),
    st.text("0123456789.,-e °'N", max_size=8),
)


def damaged(data, edits):
    for thousandths, length, piece in edits:
        start = len(data) * thousandths // 1000
        data = data[:start] + piece + data[start + length :]
    return data


def use(table):
    for field in table.columns:
        assert len(table.typed(field)) == len(table.texts(field)) == len(table)
        with contextlib.suppress(UserError):
            amounts = table.amounts(field, Feedback())
            assert (np.isfinite(amounts) & (amounts >= 0)).all()
    with contextlib.suppress(UserError):
        kept, xy = table_points(table, Feedback())
        assert xy.shape == (len(kept), 2)
        assert np.isfinite(xy).all()


def peak_memory_of_reading(path):
    tracemalloc.start()
    try:
        with contextlib.suppress(UserError):
            use(read_table(path, Feedback()))
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("damaged")


@pytest.mark.parametrize("form", ["untidy", "thousands-points", "utf16", "gbk", "xlsx", "xls"])
@given(edits=EDITS)
def test_damaged_bytes(folder, form, edits):
    path = Path(write_form(form, folder, STOPS))
    path.write_bytes(damaged(path.read_bytes(), edits))
    assert peak_memory_of_reading(str(path)) < MOST_MEMORY


@pytest.mark.parametrize("form", ["xlsx", "ods"])
@given(edits=EDITS, choice=st.integers(0, 5))
def test_damaged_workbook_parts(folder, form, edits, choice):
    path = write_form(form, folder, STOPS)
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    name = list(members)[choice % len(members)]
    write_zip(path, members | {name: damaged(members[name], edits)})
    assert peak_memory_of_reading(path) < MOST_MEMORY


@given(st.lists(st.tuples(CELLS, CELLS, CELLS), max_size=4))
def test_any_attribute_values(rows):
    columns = {field: [row[i] for row in rows] for i, field in enumerate(["lon", "lat", "pop"])}
    use(Table("layer", columns, list(range(len(rows)))))
