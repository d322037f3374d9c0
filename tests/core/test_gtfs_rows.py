"""Rows with stray quotes, and with more or fewer values than the header."""

import contextlib
import gc
import warnings

import pytest

from routefront.algorithms.core.errors import UserError
from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.gtfs.archive import Archive

STOPS = "stop_id,stop_name,stop_lat,stop_lon"
DESCRIBED = "stop_id,stop_name,stop_desc,stop_lat,stop_lon,zone_id"
ROUTES = "route_id,route_short_name,route_long_name,route_type"
TRIPS = "route_id,trip_id,trip_headsign,shape_id"
CALLS = "trip_id,arrival_time,departure_time,stop_id,stop_sequence"
SHAPES = "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence"


@pytest.fixture
def read(tmp_path):
    def rows(header, *lines):
        for name in ("routes.txt", "trips.txt", "stops.txt", "stop_times.txt"):
            (tmp_path / name).write_text("\n".join([header, *lines]) + "\n", encoding="utf-8")
        feedback = Feedback()
        with contextlib.closing(Archive(str(tmp_path), feedback)) as archive:
            table = archive.table("stops.txt", header.split(","))
        return ["|".join(row) for row in table.to_numpy()], " ".join(feedback.warnings)

    return rows


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ('"Mill, "Anna""', 'Mill, "Anna"'),
        ('"The "Bell", north"', 'The "Bell", north'),
        ('""Bell" Inn"', '"Bell" Inn'),
        ('"Bell" Inn', '"Bell" Inn'),
        ('"The 12" gun"', 'The 12" gun'),
        (r'"Città \"alta\""', 'Città "alta"'),
    ],
)
def test_stray_quotes_stay_in_the_name(typed, name, read):
    rows, said = read(STOPS, "a,Quay,50.1,9.1", f'b,{typed},"50.2",9.2', "c,Hill,50.3,9.3")
    assert rows == ["a|Quay|50.1|9.1", f"b|{name}|50.2|9.2", "c|Hill|50.3|9.3"]
    assert "stops.txt with a quote" in said and "1 (row 3)" in said


@pytest.mark.parametrize(
    ("line", "values"),
    [
        ('a,"Two\nlines",50.1,9.1', "a|Two\nlines|50.1|9.1"),
        ('a, "The ""Bell""" ,50.1,9.1', 'a|The "Bell"|50.1|9.1'),
        ('a,The "Bell",50.1,9.1', 'a|The "Bell"|50.1|9.1'),
        ("a,Quay,50.1,9.1,,", "a|Quay|50.1|9.1"),
        ("a, Quay, 50.1, 9.1, ", "a|Quay|50.1|9.1"),
        ("a,Quay,50,9,", "a|Quay|50|9"),
    ],
)
def test_harmless_forms_need_no_warning(line, values, read):
    assert read(STOPS, line) == ([values], "")


@pytest.mark.parametrize("later", ["c,Hill,50.3,9.3", 'c,"Hill",50.3,9.3', 'c,Hill",50.3,9.3'])
def test_an_unclosed_quote_swallows_no_rows(later, read):
    with pytest.raises(UserError, match="a quote in row 4 is not closed"):
        read(STOPS, "a,Quay,50.1,9.1", "", 'b,"Mill,50.2,9.2', later)


@pytest.mark.parametrize(
    ("header", "line", "values", "told"),
    [
        (STOPS, "a,High St, 7,50.1,9.1", "a|High St, 7|50.1|9.1", "holds a comma"),
        (STOPS, "a,Sé,7,b,50.1,9.1", "a|Sé,7,b|50.1|9.1", "holds a comma"),
        (STOPS, "a,High St, 7,50.1,9.1,", "a|High St, 7|50.1|9.1", "holds a comma"),
        (DESCRIBED, "a,High St,7,,50.1,9.1,", "a|High St,7||50.1|9.1|", "holds a comma"),
        (DESCRIBED, "a,Quay,Up, left,50.1,9.1,z", "a|Quay|Up, left|50.1|9.1|z", "holds a comma"),
        (DESCRIBED, "a,A, B,C, D,50.1,9.1,", "a|A, B|C, D|50.1|9.1|", "holds a comma"),
        (ROUTES, "r,5,Quay,Hill,3", "r|5|Quay,Hill|3", "holds a comma"),
        (ROUTES, "r,5,Quay, 2,3", "r|5|Quay, 2|3", "holds a comma"),
        (TRIPS, "r,t,Quay, north,", "r|t|Quay, north|", "holds a comma"),
        (STOPS, "a,Quay,50.1,9.1,0", "a|Quay|50.1|9.1", "without the last"),
        (DESCRIBED, "a,Quay,,50.1,9.1", "a|Quay||50.1|9.1|", "fewer values"),
        (DESCRIBED, "a,Quay,50.1,9.1,4", "a|Quay||50.1|9.1|4", "fewer values"),
        (CALLS, "t,8:00:00,a,1", "t|8:00:00||a|1", "fewer values"),
    ],
)
def test_a_plain_reading_is_taken_with_a_warning(header, line, values, told, read):
    rows, said = read(header, line)
    assert rows == [values]
    assert told in said and "stops.txt" in said and "1 (row 2)" in said


@pytest.mark.parametrize(
    ("header", "sound", "line"),
    [
        (STOPS, "a,Quay,50.1,9.1", "b,Mill,50,2,9,2"),
        (STOPS, "a,Quay,50.1,9.1", "b,Mill,50.2"),
        (CALLS, "t,,,a,1", "t,,,b,c,2"),
        (CALLS, "t,,,a,1", "t,8:0"),
        (SHAPES, "s,50.1,9.1,1", "s,50,2,9.2,2"),
        (SHAPES, "s,50.1,9.1,1", "s,9.2,2"),
    ],
)
def test_any_other_row_is_skipped_and_named(header, sound, line, read):
    rows, said = read(header, sound, line)
    assert rows == [sound.replace(",", "|")]
    assert "skipped for having more or fewer values than the header: 1 (row 3)" in said
    with pytest.raises(UserError, match=r"than the header: 7 \(row 2, 3, 4, 5, 6 and 2 more\)"):
        read(header, *[line] * 7)


def test_no_file_is_left_open(read):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ResourceWarning)
        read(STOPS, "a,Quay,50.1,9.1")
        with pytest.raises(UserError):
            read(STOPS, 'a,"Quay')
        gc.collect()
    assert not caught
