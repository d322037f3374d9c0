import csv
import datetime
import io
import zipfile
import zoneinfo
from dataclasses import replace

import numpy as np
import pytest
from support.feeds import length, lonlat

from routefront.algorithms.core.errors import UserError
from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.gtfs.directions import select_directions
from routefront.algorithms.core.gtfs.feed import read_feed
from routefront.algorithms.core.gtfs.publisher import Publisher
from routefront.algorithms.core.network.export import write_feed
from routefront.algorithms.core.network.service import Service
from routefront.algorithms.core.network.shapes import Itinerary

PUBLISHER = Publisher(
    "Town Buses",
    "https://example.com/bus",
    "Europe/Berlin",
    "7",
    datetime.date(2030, 1, 1),
    31,
    21600,
)
SERVICE = Service(speed=18, dwell=30, headway=12, layover=10, hours=19)
OUT = Itinerary(
    ["007", "NA", "c"],
    ['<b>&", 站', "=1+1", " "],
    lonlat([(0, 0), (500, -5), (1000, 0)]),
    np.array([0, 500, 1000.0]),
    lonlat([(0, 0), (0, 0), (300, 0), (300.01, 0), (1000, 0)]),
)
BACK = Itinerary(
    ["c", "d", "007"],
    ["", "Two\nlines", "Again"],
    lonlat([(1000, 0), (500, 5), (0, 0)]),
    np.array([0, 500, 1000.0]),
    OUT.shape[::-1],
)


@pytest.fixture
def export(tmp_path):
    def tables(directions=(OUT, BACK), service=SERVICE, **changes):
        path = tmp_path / "feed.zip"
        write_feed(str(path), list(directions), replace(PUBLISHER, **changes), service)
        with zipfile.ZipFile(path) as packed:
            return {
                name[:-4]: list(csv.DictReader(io.StringIO(packed.read(name).decode())))
                for name in packed.namelist()
            }

    return tables


def column(rows, name):
    return [row[name] for row in rows]


def test_what_a_feed_holds(export):
    tables = export()
    assert " ".join(tables) == (
        "agency calendar feed_info frequencies routes shapes stop_times stops trips"
    )
    assert column(tables["stops"], "stop_id") == ["007", "NA", "c", "d"]
    assert column(tables["stops"], "stop_name") == ['<b>&", 站', "=1+1", "c", "Two lines"]
    assert column(tables["calendar"], "end_date") == ["20300131"]
    assert column(tables["routes"], "route_short_name") == ["7"]
    long = "Harbour to Hospital"
    assert column(export(route_name=long)["routes"], "route_long_name") == [long]


def test_times_follow_the_service(export):
    tables = export()
    # 500 m at 5 m/s is 100 s. The way back opens after 230 s and a tenth more.
    out = tables["stop_times"][:3]
    assert column(out, "arrival_time") == ["06:00:00", "06:01:40", "06:03:50"]
    assert column(out, "departure_time") == ["06:00:00", "06:02:10", "06:03:50"]
    assert column(tables["frequencies"], "start_time") == ["06:00:00", "06:04:13"]
    assert column(tables["frequencies"], "end_time") == ["25:00:00", "25:04:13"]


@pytest.mark.parametrize("along", [[0, 500, 1000], [0, 0, 1004], [-1, 1002, 1001]])
def test_distances_strictly_rise_and_stay_on_the_shape(along, export):
    tables = export([replace(OUT, along=np.array(along))])
    shape, stops = (
        np.array(column(tables[file], "shape_dist_traveled"), float)
        for file in ("shapes", "stop_times")
    )
    assert shape == pytest.approx([0, 300, 1000], abs=0.1)
    assert stops[0] >= 0 and (np.diff(stops) > 0).all() and stops[-1] <= shape[-1]


def test_it_reads_back_with_the_same_stops(export, tmp_path):
    export()
    feedback = Feedback()
    feed = read_feed(str(tmp_path / "feed.zip"), feedback)
    for number, direction in enumerate([OUT, BACK]):
        (line,) = select_directions(feed, feedback, route="7", direction=number)
        assert (line.stop_ids, line.trips) == (direction.stop_ids, 19 * 5)
        np.testing.assert_allclose(line.lonlat, direction.lonlat, rtol=0, atol=1e-6)
        assert length(line.shape) == pytest.approx(1000, abs=0.5)
    assert not feedback.warnings


def test_a_loop_has_one_direction(export, tmp_path):
    ring = lonlat([(0, 0), (600, 0), (600, 800), (0, 0)])
    tables = export(
        [Itinerary(list("abca"), list("ABCA"), ring, np.array([0, 600, 1400, 2400]), ring)]
    )
    assert (len(tables["trips"]), len(tables["stops"])) == (1, 3)
    (line,) = select_directions(read_feed(str(tmp_path / "feed.zip"), Feedback()), Feedback())
    assert line.is_loop and length(line.shape) == pytest.approx(2400, abs=0.5)


def test_the_bytes_do_not_depend_on_the_clock(export, tmp_path):
    export()
    first = (tmp_path / "feed.zip").read_bytes()
    export()
    assert (tmp_path / "feed.zip").read_bytes() == first
    with zipfile.ZipFile(tmp_path / "feed.zip") as packed:
        assert {member.date_time for member in packed.infolist()} == {(1980, 1, 1, 0, 0, 0)}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"agency_url": "example.com"}, "web address “example.com”"),
        ({"agency_url": "https://my town.org"}, "web address"),
        ({"agency_url": "https://"}, "web address"),
        ({"agency_url": "https://buses.example"}, "web address"),
        ({"agency_url": "https://example.com/100%"}, "web address"),
        ({"timezone": "berlin"}, "such as Europe/Berlin"),
        ({"timezone": ""}, "not a time zone"),
        ({"days": 0}, "0 days"),
        ({"days": 10**9}, "days"),
        ({"first_departure": -1}, "first departure"),
        ({"service": Service(speed=0)}, "SPEED"),
        ({"directions": []}, "one direction or two"),
        ({"directions": [replace(OUT, stop_ids=["a", "", "c"])]}, "each with an id"),
        ({"directions": [replace(OUT, lonlat=OUT.lonlat * 100)]}, "CRS"),
        ({"directions": [replace(OUT, shape=OUT.shape[:2])]}, "no length"),
    ],
)
def test_bad_input_is_named_and_nothing_is_written(change, message, export, tmp_path):
    with pytest.raises(UserError, match=message):
        export(**change)
    assert not list(tmp_path.iterdir())


def test_time_zones_with_no_database(export, monkeypatch):
    monkeypatch.setattr(zoneinfo, "available_timezones", set)
    assert column(export()["agency"], "agency_timezone") == ["Europe/Berlin"]
    with pytest.raises(UserError, match="not a time zone"):
        export(timezone="GMT +1")


def test_a_failed_write_leaves_nothing_behind(export, tmp_path):
    (tmp_path / "feed.zip").mkdir()
    with pytest.raises(UserError, match="cannot be written"):
        export()
    assert [path.name for path in tmp_path.iterdir()] == ["feed.zip"]
