"""Finding columns, and reading their cells as text, numbers and points."""

from decimal import Decimal
from math import inf, nan

import numpy as np
import pytest

from routefront.algorithms.core.errors import UserError
from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.tables.points import looks_geographic, names_degrees, table_points
from routefront.algorithms.core.tables.table import Table


def table(columns, **options):
    count = len(next(iter(columns.values())))
    return Table("stops", columns, list(range(2, count + 2)), **options)


def headed(*headers):
    return table({header: [number] for number, header in enumerate(headers)})


@pytest.mark.parametrize(
    ("role", "headers", "expected"),
    [
        ("id", ["fid", "OBJECTID", "id", "ID"], "ID"),
        ("id", ["fid", "Stop ID"], "Stop ID"),
        ("id", ["name", "fid"], "fid"),
        ("pop", ["population", " POP "], " POP "),
        ("pop", ["pop (%)", "Poblacion"], "Poblacion"),
        ("pop", ["人口（人）"], "人口（人）"),
        ("pop", ["pop_density", "popup"], None),
        ("x", ["Längengrad"], "Längengrad"),
        ("y", ["经度", "纬度"], "纬度"),
        ("path_index", ["path_index", "Route"], "path_index"),
    ],
)
def test_find(role, headers, expected):
    assert headed(*headers).find(role) == expected


def test_equal_candidates_must_be_chosen_unless_they_agree():
    years = headed("pop (2010)", "pop (2020)")
    with pytest.raises(UserError, match=r"pop \(2010\), pop \(2020\)\. Choose"):
        years.find("pop")
    assert years.find("pop", "POP (2020)") == "pop (2020)"
    assert table({"Pop": [1], "POP": ["1"]}).find("pop") == "Pop"


def test_missing_fields_are_explained():
    stops = headed("ID", "Population")
    assert (stops.named("id"), stops.named("pop")) == ("ID", None)
    with pytest.raises(UserError, match=r"stops has no field “folk”.*ID, Population"):
        stops.find("pop", "folk")
    with pytest.raises(UserError, match=r"stops has no “poi”.*ID, Population.*POI_FIELD"):
        stops.require("poi", parameter="POI_FIELD")


def test_texts():
    cells = [None, nan, 12.0, 1.5, 7, " 007\u200b\u00a0", "NA", np.float64(3)]
    assert table({"ID": cells}).texts("ID") == ["", "", "12", "1.5", "7", "007", "NA", "3"]


def test_take():
    taken = table({"ID": ["a", "b", "c"]}, row_word="feature").take(np.array([2, 0]))
    assert (len(taken), taken.texts("ID"), taken.place(0)) == (2, ["c", "a"], "feature 4")


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ([1, 2.5, None, nan, True], [1, 2.5, nan, nan, 1]),
        (["", " NULL", "n/a", "-", "#N/A", Decimal("1.5")], [nan] * 5 + [1.5]),
        (["1e3", "+2", "−3", ".5", "１２", "1,5E+2"], [1000, 2, -3, 0.5, 12, 150]),
        (["1,234", "2,5"], [1.234, 2.5]),
        (["1,234", "0,125"], [1.234, 0.125]),
        (["1,234", "2.5"], [1234, 2.5]),
        (["1,234", "1,234,567"], [1234, 1234567]),
        (["1.234", "1.234,5"], [1234, 1234.5]),
        (["1 234,5", "1\u00a0234", "1'234.5", "1,23,456"], [1234.5, 1234, 1234.5, 123456]),
        ([], []),
    ],
)
def test_numbers(cells, expected):
    np.testing.assert_array_equal(table({"pop": cells}).numbers("pop"), expected)


@pytest.mark.parametrize(
    ("cell", "others", "separator", "expected"),
    [
        ("1,234", {"X": ["2.5"]}, ",", 1234),
        ("1,234", {"X": ["2,5"], "version": ["1.2"]}, ";", 1.234),
        ("1.234", {"lat": ["25,041"]}, ";", 1234),
        ("1.234", {"area": ["2,5"]}, "\t", 1234),
        ("1.234", {"lines": ["12,14"]}, ",", 1.234),
    ],
)
def test_the_rest_of_the_table_settles_the_decimal_mark(cell, others, separator, expected):
    assert table({"pop": [cell], **others}, separator=separator).numbers("pop")[0] == expected


@pytest.mark.parametrize(
    "columns",
    [
        {"pop": ["5", "1,234"]},
        {"pop": ["5", "1.234"], "ID": ["1.1", "1.2"]},
        {"pop": ["5", "1,234"], "X": ["1.5", "2"], "Y": ["1,5", "2"]},
        {"pop": ["1.5", "1,234", "1,5"]},
    ],
)
def test_a_doubtful_mark_is_refused(columns):
    with pytest.raises(UserError, match=r"stops, field “pop”, row 3: “1.234” could have"):
        table(columns).numbers("pop")


@pytest.mark.parametrize("junk", ["many", "12 people", "1_000", "1,2,3", "inf", "1e999", inf])
def test_junk_is_refused(junk):
    with pytest.raises(UserError, match=f"stops, field “pop”, row 3: “{junk}” is not a number"):
        table({"pop": [1, junk]}).numbers("pop")


def test_amounts():
    feedback = Feedback()
    assert table({"pop": [5, None, -1, ""]}).amounts("pop", feedback).tolist() == [5, 0, 0, 0]
    blank, negative = feedback.warnings
    assert "2 in all: row 3, row 5" in blank
    assert "1 in all: row 4" in negative


@pytest.mark.parametrize(
    ("field", "cells", "expected"),
    [
        ("a", ["1", "", "NA"], [1, None, None]),
        ("a", ["1", "2,5"], [1.0, 2.5]),
        ("a", [1.0, nan], [1.0, None]),
        ("a", [2**60, None], [2**60, None]),
        ("a", [2**70], [str(2**70)]),
        ("a", ["12345678901234567"], ["12345678901234567"]),
        ("a", ["007", "8"], ["007", "8"]),
        ("a", ["+5551", ""], ["+5551", None]),
        ("a", ["1,234"], ["1,234"]),
        ("a", ["NA"], ["NA"]),
        ("a", [1, "x"], ["1", "x"]),
        ("a", [inf], ["inf"]),
        ("stop_id", [1, 2.0], ["1", "2"]),
    ],
)
def test_typed(field, cells, expected):
    assert repr(table({field: cells}).typed(field)) == repr(expected)


def test_rows_without_coordinates_go_with_one_warning():
    feedback = Feedback()
    kept, xy = table_points(table({"X": [1, None, 3, 4], "Y": [5, 6, "", 8]}), feedback)
    assert (kept.rows, xy.tolist()) == ([2, 5], [[1, 5], [4, 8]])
    assert ["2 in all: row 3, row 4" in warning for warning in feedback.warnings] == [True]


@pytest.mark.parametrize(
    "columns",
    [
        {"lng": ["-51,125"], "lat": ["30,500"]},
        {"lon": ["51°7'30\"W"], "lat": ["30.5° N"]},
        {"X": [1], "lon": [-51.125], "lat": [30.5]},
        {"WKT": ["POINT (-51.125 30.5)", "", "POINT EMPTY"]},
        {"geom": ["SRID=4326;Point Z(-51.125 3.05e1 9)"]},
        {"geometry": ["MULTIPOINT ((-51.125 30.5))"]},
    ],
)
def test_ways_to_give_a_point(columns):
    assert table_points(table(columns), Feedback())[1].tolist() == [[-51.125, 30.5]]


def test_chosen_coordinate_fields():
    _, xy = table_points(headed("X", "Y", "e", "n"), Feedback(), x_field="E", y_field="n")
    assert xy.tolist() == [[2, 3]]


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"X": [1], "north": [2]}, "Its fields are: X, north"),
        ({"X": [None], "Y": [2]}, "No row of stops has coordinates"),
        ({"WKT": ["LINESTRING (0 0, 1 1)"]}, "row 2: the geometry is not a single point"),
    ],
)
def test_tables_without_points(columns, message):
    with pytest.raises(UserError, match=message):
        table_points(table(columns), Feedback())


def test_signs_of_degrees():
    assert looks_geographic(np.array([[-180, 90], [102.7, 25]]))
    assert not looks_geographic(np.array([[0, 0], [300, 20]]))
    assert names_degrees(headed("经度", "Latitude (°)"))
    assert not names_degrees(headed("X", "Y", "lon", "lat"))
    assert not names_degrees(headed("WKT"))
