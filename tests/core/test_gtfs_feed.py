import contextlib
import tracemalloc
import zipfile
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.archives import write_zip
from support.feeds import FeedBuilder, lonlat

from routefront.algorithms.core.errors import Cancelled, UserError
from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.gtfs import archive
from routefront.algorithms.core.gtfs.directions import select_directions
from routefront.algorithms.core.gtfs.feed import read_feed

IDS = ["007", "NA", "7", "é1"]
NAMES = ["Praça São João", 'Mill, "old"', "None", "Città"]
PLACES = lonlat([(0, 0), (400, 0), (800, 0), (1200, 0)])


def small_feed(names=NAMES):
    feed = FeedBuilder()
    feed.stops(PLACES, IDS, names)
    feed.route("01", "1", "Centre")
    feed.trips("01", IDS, count=2, shape=PLACES)
    feed.trips("01", IDS[::-1], direction="")
    return feed


def only_line(path, feedback=None):
    feedback = feedback or Feedback()
    (line,) = select_directions(read_feed(path, feedback), feedback)
    return line


FORMS = {
    "plain": str.encode,
    "bom": lambda text: text.encode("utf-8-sig"),
    "bom and quoted header": lambda text: ('"' + text.replace(",", '",', 1)).encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "windows": lambda text: text.encode("cp1252"),
    "spaces": lambda text: text.replace(",", " , ").replace("Mill ,", "Mill,").replace("  ", " "),
    "capitals": lambda text: text[: text.index("\r")].upper() + text[text.index("\r") :],
    "old mac lines": lambda text: text.replace("\r\n", "\r"),
    "empty rows": lambda text: text.replace("\r\n", "\r\n\r\n,,\r\n"),
    "short rows": lambda text: text.replace(",\r\n", "\r\n"),
    "trailing commas": lambda text: text.replace("\r\n", ",\r\n").replace(",\r\n", "\r\n", 1),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("chunk_rows", [3, 1000])
def test_ordinary_forms_of_text_read_alike(form, chunk_rows, tmp_path, monkeypatch):
    monkeypatch.setattr(archive, "CHUNK_ROWS", chunk_rows)
    files = {name: FORMS[form](text) for name, text in small_feed().files().items()}
    line = only_line(write_zip(tmp_path / "feed.zip", files))
    assert (line.route_id, line.trips, line.stop_ids, line.stop_names) == ("01", 2, IDS, NAMES)
    np.testing.assert_array_equal(line.lonlat, PLACES)


def test_chinese_names_in_gbk(tmp_path):
    names = ["昆明站", "东风广场", "人民中路", "小西门"]
    files = {name: text.encode("gbk") for name, text in small_feed(names).files().items()}
    assert only_line(write_zip(tmp_path / "feed.zip", files)).stop_names == names


@pytest.mark.parametrize("folder", ["gtfs/", "a/b/", "gtfs\\"])
def test_a_folder_inside_the_zip(folder, tmp_path):
    files = small_feed().files()
    litter = {f"__MACOSX/{prefix}{name}": b"\0\5" for name in files for prefix in ("", "._")}
    files = {**litter, **{folder + name: text for name, text in files.items()}}
    assert only_line(write_zip(tmp_path / "feed.zip", files)).stop_ids == IDS


def test_an_unpacked_feed_and_its_parent_folder(tmp_path):
    with zipfile.ZipFile(small_feed().zip(tmp_path / "feed.zip")) as packed:
        packed.extractall(tmp_path / "feed")
    assert only_line(str(tmp_path / "feed")).stop_ids == only_line(str(tmp_path)).stop_ids == IDS


def test_a_zip_inside_a_zip_or_a_folder(tmp_path):
    feed = Path(small_feed().zip(tmp_path / "bus.zip")).read_bytes()
    assert only_line(str(tmp_path)).stop_ids == IDS
    notes = Path(write_zip(tmp_path / "notes.zip", {"terms.txt": ""})).read_bytes()
    files = {"2/bus.ZIP": feed, "notes.zip": notes, "__MACOSX/._bus.zip": b"\0"}
    assert only_line(write_zip(tmp_path / "all.zip", files)).stop_ids == IDS


def test_inner_zips_that_are_not_plainly_one_feed_are_named(tmp_path):
    feed = Path(small_feed().zip(tmp_path / "bus.zip")).read_bytes()
    wrapped = Path(write_zip(tmp_path / "wrapped.zip", {"bus.zip": feed})).read_bytes()
    for files, message in (
        ({"bus.zip": feed, "rail.zip": feed}, "several feeds: bus.zip, rail.zip"),
        ({"bus.zip": feed[:99], "rail.zip": feed}, "It holds bus.zip, rail.zip"),
        ({"wrapped.zip": wrapped}, "It holds wrapped.zip"),
        ({"old.zip": feed, "stops.txt": ""}, "no routes.txt.*It holds old.zip"),
    ):
        with pytest.raises(UserError, match=message):
            read_feed(write_zip(tmp_path / "all.zip", files), Feedback())


def test_rows_in_any_order_with_gaps_in_their_numbers(tmp_path, monkeypatch):
    monkeypatch.setattr(archive, "CHUNK_ROWS", 2)
    feed = small_feed()
    for file, column in (("stop_times.txt", "stop_sequence"), ("shapes.txt", "shape_pt_sequence")):
        for row in feed.tables[file]:
            row[column] = row[column] ** 3 + 1
        np.random.default_rng(0).shuffle(feed.tables[file])
    line = only_line(feed.zip(tmp_path / "feed.zip"))
    assert line.stop_ids == IDS
    np.testing.assert_allclose(line.shape[[0, -1]], PLACES[[0, -1]], rtol=0, atol=1e-7)


def test_stops_with_no_coordinates_are_counted_and_skipped(tmp_path):
    feed, feedback = small_feed(), Feedback()
    feed.tables["stops.txt"][1].update(stop_lat="")
    feed.tables["stops.txt"][2].update(stop_lat=0, stop_lon=0)
    feed.add("stops.txt", stop_id="a staircase that no trip calls at")
    assert only_line(feed.zip(tmp_path / "feed.zip"), feedback).stop_ids == ["007", "é1"]
    assert feedback.warnings == ["Stops skipped for having no coordinates in stops.txt: 2 (7, NA)."]


def test_other_faults_are_warned_of(tmp_path):
    feed, feedback = small_feed(), Feedback()
    feed.stops(PLACES[:1], ["NA"])
    feed.trips("01", ["7", "7"])
    feed.trips("no such route", IDS)
    feed.add("stop_times.txt", trip_id="no such trip", stop_id="7", stop_sequence=1)
    feed.add("shapes.txt", shape_id="shape1", shape_pt_sequence=9)
    feed.add("frequencies.txt", trip_id="t003", start_time="", end_time="", headway_secs=0)
    line = only_line(feed.zip(tmp_path / "feed.zip"), feedback)
    np.testing.assert_array_equal(line.lonlat, PLACES)
    told = ["stop_id NA", "trips.txt: 1", "headway: 2", "2 (t004, t005)", "coordinates: 1"]
    assert [part in warning for part, warning in zip(told, feedback.warnings)] == [True] * 5


def test_frequencies_count_as_departures(tmp_path):
    feed = small_feed()
    for start, end in (("6:00:00", "7:00:00"), ("23:30:00", "24:15:00")):
        feed.add(
            "frequencies.txt", trip_id="t003", start_time=start, end_time=end, headway_secs=600
        )
    line = only_line(feed.zip(tmp_path / "feed.zip"))
    assert (line.trip_id, line.trips) == ("t003", 6 + 5)


@pytest.mark.parametrize("content", ["", "\r\n", "shape_id,trip_id,agency_id\r\n"])
def test_optional_files_may_be_empty(content, tmp_path):
    empty = dict.fromkeys(["shapes.txt", "frequencies.txt", "agency.txt"], content)
    line = only_line(write_zip(tmp_path / "feed.zip", {**small_feed().files(), **empty}))
    assert (line.stop_ids, line.shape, line.shape_gap) == (IDS, None, 0)


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("stops.txt", "stop_lat", "lat", "stops.txt has no column stop_lat"),
        ("stop_times.txt", ",", ";", "stop_times.txt has no column trip_id"),
        ("stop_times.txt", "NA,2", "NA,two", "stop_times.txt, row 3: stop_sequence is “two”"),
        ("routes.txt", "Centre", '"Centre', "routes.txt is not valid CSV"),
        ("routes.txt", "01,", ",", "routes.txt has no rows with a route_id"),
        ("trips.txt", "t00", "x00", "No trip has"),
    ],
)
def test_errors_name_the_file_and_the_cause(file, old, new, message, tmp_path):
    files = small_feed().files()
    files[file] = files[file].replace(old, new)
    with pytest.raises(UserError, match=message):
        read_feed(write_zip(tmp_path / "feed.zip", files), Feedback())


def test_what_is_not_one_feed_is_refused(tmp_path):
    files = small_feed().files()
    twice = {f"{folder}/{name}": files[name] for name in files for folder in ("bus", "tram")}
    del files["stops.txt"]
    (tmp_path / "page.zip").write_text("<html>")
    for path, message in (
        (write_zip(tmp_path / "part.zip", files), "part.zip has no stops.txt"),
        (write_zip(tmp_path / "two.zip", twice), "several feeds: bus, tram"),
        (tmp_path / "page.zip", "page.zip cannot be read"),
        (tmp_path / "absent.zip", "absent.zip cannot be read"),
    ):
        with pytest.raises(UserError, match=message):
            read_feed(str(path), Feedback())


def test_too_large_a_feed_is_refused_before_it_is_read(tmp_path):
    path = tmp_path / "feed.zip"
    with zipfile.ZipFile(path, "w") as packed:
        for name, text in small_feed().files().items():
            packed.writestr(name, text)
        packed.getinfo("stop_times.txt").file_size = 5 * 10**9
    with pytest.raises(UserError, match=r"5\.0 GB, and the limit is 4 GB"):
        read_feed(str(path), Feedback())


def test_cancel_is_heard_within_a_file(tmp_path, monkeypatch):
    class CancelHalfway(Feedback):
        def progress(self, fraction):
            heard.append(fraction)
            if len(heard) == 20:
                raise Cancelled

    monkeypatch.setattr(archive, "CHUNK_ROWS", 1000)
    heard, feed = [], small_feed()
    feed.tables["stop_times.txt"] *= 5000
    with pytest.raises(Cancelled):
        read_feed(feed.zip(tmp_path / "feed.zip"), CancelHalfway())
    assert heard == sorted(heard) and heard[-1] < 0.7


def assert_result_or_user_error(path):
    tracemalloc.start()
    try:
        with contextlib.suppress(UserError):
            feed = read_feed(path, Feedback())
            for choice in ({}, {"route": "1", "direction": 1}, {"trip": "t001"}):
                for line in select_directions(feed, Feedback(), **choice):
                    assert len(line.stop_ids) == len(line.stop_names) == len(line.lonlat) > 1
                    assert np.isfinite(line.lonlat).all() and np.isfinite(line.shape_gap)
                    assert line.shape is None or np.isfinite(line.shape).all()
        assert tracemalloc.get_traced_memory()[1] < 20e6
    finally:
        tracemalloc.stop()


def damageable_feed():
    feed = small_feed()
    feed.add("frequencies.txt", trip_id="t001", start_time="6:00", end_time="9:00", headway_secs=60)
    feed.service("daily", "1111100", 20250106, 20250119, removed=[20250107])
    return feed


ANYWHERE = st.integers(0, 2**16)
SPLICES = st.lists(
    st.tuples(
        ANYWHERE,
        st.integers(0, 30),
        st.binary(max_size=6) | st.sampled_from([b'"', b",", b"\n", b"\r ", b"\0", b"\xff\xfe"]),
    ),
    min_size=1,
    max_size=4,
)
CELLS = st.text(max_size=6) | st.sampled_from(
    ["", "nan", "inf", "-1", "0", "90", "-180", "1e999", "4e9999999999", "9" * 400, "7", "t001"]
)


@pytest.fixture(scope="module")
def scratch(tmp_path_factory):
    return tmp_path_factory.mktemp("damaged") / "feed.zip"


@given(st.lists(st.tuples(ANYWHERE, st.integers(0, 255)), min_size=1, max_size=4), st.booleans())
def test_damaged_zip_bytes(scratch, changes, cut_short):
    data = bytearray(Path(damageable_feed().zip(scratch)).read_bytes())
    for place, byte in changes:
        data[-place % len(data)] = byte
    scratch.write_bytes(data[: -changes[0][1]] if cut_short else data)
    assert_result_or_user_error(str(scratch))


@settings(max_examples=30)
@given(st.sampled_from(sorted(damageable_feed().tables)), st.none() | SPLICES)
def test_damaged_files(scratch, file, splices):
    files = damageable_feed().files()
    data = bytearray(files.pop(file).encode())
    for place, removed, added in splices or []:
        start = place % (len(data) + 1)
        data[start : start + removed] = added
        files[file] = bytes(data)
    assert_result_or_user_error(write_zip(scratch, files))


@settings(max_examples=30)
@given(st.data())
def test_damaged_columns_and_cells(scratch, data):
    feed = damageable_feed()
    for _ in range(data.draw(st.integers(1, 4))):
        rows = feed.tables[data.draw(st.sampled_from(sorted(feed.tables)))]
        column = data.draw(st.sampled_from(sorted(rows[0]) or ["new"]))
        value = data.draw(st.none() | CELLS)
        for row in rows if data.draw(st.booleans()) else [data.draw(st.sampled_from(rows))]:
            row.pop(column, None)
            row.update({} if value is None else {column: value})
    assert_result_or_user_error(feed.zip(scratch))
