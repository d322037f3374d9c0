"""The times and distances in an exported feed."""

import numpy as np
import pytest
from support.exported import calls, table
from support.feeds import length
from support.running import lines

# Legs of 300, 500 and 1,000 m.
CORNERS = [(0, 0), (300, 0), (300, 500), (1300, 500)]


@pytest.fixture
def export(run, tmp_path):
    def export(routes=None, **parameters):
        routes = lines(routes or [(CORNERS, {"Route": "O->A->B->D"})], "routes")
        # 10 m a second.
        service = {"SPEED": 36, "DWELL": 15, "LAYOVER": 20}
        file = tmp_path / "feed.zip"
        return run("exportgtfs", ROUTES=routes, OUTPUT=file, **service, **parameters)["OUTPUT"]

    return export


def times(feed, trip):
    return [(c["stop_id"], c["arrival_time"], c["departure_time"]) for c in calls(feed, trip)]


def test_a_mirrored_return_takes_the_legs_in_reverse(export):
    feed = export()
    assert times(feed, "out") == [
        ("O", "06:00:00", "06:00:00"),
        ("A", "06:00:30", "06:00:45"),
        ("B", "06:01:35", "06:01:50"),
        ("D", "06:03:30", "06:03:30"),
    ]
    assert times(feed, "back") == [
        ("DR", "06:04:12", "06:04:12"),
        ("BR", "06:05:52", "06:06:07"),
        ("AR", "06:06:57", "06:07:12"),
        ("OR", "06:07:42", "06:07:42"),
    ]
    along = [float(call["shape_dist_traveled"]) for call in calls(feed, "back")]
    assert along == pytest.approx([0, 1000, 1500, 1800], abs=1)


def test_each_shape_runs_past_its_stops_in_their_order(export):
    feed = export()
    places = {row["stop_id"]: (row["stop_lon"], row["stop_lat"]) for row in table(feed, "stops")}
    for trip, stops in (("out", "OABD"), ("back", ("DR", "BR", "AR", "OR"))):
        shape = [row for row in table(feed, "shapes") if row["shape_id"] == trip]
        drawn = [(row["shape_pt_lon"], row["shape_pt_lat"]) for row in shape]
        to_kerb = [length(np.array([on, places[at]], float)) for on, at in zip(drawn, stops)]
        assert to_kerb == pytest.approx([5] * 4, abs=0.2)


@pytest.mark.parametrize(
    ("typed", "start", "end"),
    [
        ("5:45", "05:45:00", "08:15:00"),
        ("07:08:09", "07:08:09", "09:38:09"),
        ("23:59", "23:59:00", "26:29:00"),
    ],
)
def test_the_service_opens_at_the_first_departure(export, typed, start, end):
    feed = export(FIRST_DEPARTURE=typed, SERVICE_HOURS=2.5, HEADWAY=7.5)
    (out,) = (row for row in table(feed, "frequencies") if row["trip_id"] == "out")
    assert (out["start_time"], out["end_time"], out["headway_secs"]) == (start, end, "450")
    assert calls(feed, "out")[0]["departure_time"] == start


def test_the_days_of_service_include_the_first(export):
    (row,) = table(export(START_DATE="2028-02-27", DAYS=4), "calendar")
    assert (row["start_date"], row["end_date"]) == ("20280227", "20280301")


@pytest.mark.parametrize(
    ("roles", "asked", "stop"),
    [
        (["shortest", "balanced", "best against the existing line"], None, "C"),
        (["shortest", "balanced", "most people"], None, "B"),
        (["shortest", "balanced", "most people"], 3, "C"),
    ],
)
def test_which_route_is_exported(export, roles, asked, stop):
    routes = [
        (
            [(0, 0), (400, 100 * n), (800, 0)],
            {"PathIndex": n, "Route": f"O->{via}->D", "Role": role},
        )
        for n, (via, role) in enumerate(zip("ABC", roles), 1)
    ]
    assert calls(export(routes, PATH_INDEX=asked), "out")[1]["stop_id"] == stop
