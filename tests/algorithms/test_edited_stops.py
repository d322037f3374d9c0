"""Stops that were moved after planning, and where exported stops stand."""

import math

import pytest
from support.exported import calls, table
from support.running import lines, points, rows
from support.towns import everywhere, line_through, road

ROADS = [
    road((0, 0), (500, 0), (1500, 0), (2000, 0)),
    road((500, 0), (500, 400), (1500, 400), (1500, 0)),
]
PLANNED = {"O": (0, 0), "A": (400, 0), "B": (1000, 0), "C": (1600, 0), "D": (2000, 0)}


def route():
    fields = {"PathIndex": 1, "Route": "O->A->B->C->D", "StopsAt": "0 400 1000 1600 2000"}
    return lines([([(0, 0), (2000, 0)], fields), ([(0, 0), (2000, 0)], fields | {"PathIndex": 2})])


def stops(side="right", **moved):
    """Only route 1's are moved."""
    return points([
        (*xy, {"PathIndex": number, "ID": name, "Side": side})
        for number, places in ((1, PLANNED | moved), (2, PLANNED))
        for name, xy in places.items()
    ])  # fmt: skip


def exported(run, tmp_path, layer, **parameters):
    options = {"SPEED": 36, "DWELL": 0, "PATH_INDEX": 1, "OUTPUT": tmp_path / "feed.zip"}
    return run("exportgtfs", ROUTES=route(), STOPS=layer, **options, **parameters)


@pytest.mark.parametrize(
    ("moved", "along"),
    [
        ({"B": (1250, 6)}, [0, 400, 1250, 1600, 2000]),
        ({"O": (100, 0)}, [0, 300, 900, 1500, 1900]),
        ({"B": (1000, 400)}, [0, 400, 1400, 2400, 2800]),
    ],
)
def test_a_moved_stop_gets_its_new_distance_and_time(run, tmp_path, moved, along):
    result = exported(run, tmp_path, stops(**moved), ROADS=lines(ROADS))
    out = calls(result["OUTPUT"], "out")
    assert [float(call["shape_dist_traveled"]) for call in out] == pytest.approx(along, abs=1.5)
    assert out[2]["arrival_time"] == f"06:{along[2] // 600:02}:{along[2] // 10 % 60:02}"
    assert result.warned("have moved", *moved)

    given = {"EXISTING": line_through((0, 0), (2000, 0)), "ROADS": lines(ROADS), **everywhere()}
    compared = run("compareroutes", ROUTES=route(), INPUT=stops(**moved), **given)["OUTPUT"]
    assert [row["Dist"] for row in rows(compared)] == pytest.approx([along[-1], 2000])


def test_a_terminal_moved_past_the_end_of_the_line_lengthens_it(run, tmp_path):
    result = exported(run, tmp_path, stops(D=(2030, 0)), ROADS=lines([road((0, 0), (2500, 0))]))
    last = calls(result["OUTPUT"], "out")[-1]
    assert float(last["shape_dist_traveled"]) == pytest.approx(2030, abs=1.5)


def test_without_roads_a_moved_stop_is_reached_in_straight_lines(run, tmp_path):
    result = exported(run, tmp_path, stops(B=(1000, 400)))
    last = calls(result["OUTPUT"], "out")[-1]
    assert float(last["shape_dist_traveled"]) == pytest.approx(
        800 + 2 * math.hypot(600, 400), abs=2
    )
    assert result.warned("straight lines")


@pytest.mark.parametrize(("side", "north"), [("right", -1), ("left", 1)])
def test_each_direction_has_its_own_stops_at_the_kerb(run, tmp_path, side, north):
    result = exported(run, tmp_path, stops(side, B=(1000, 9 * north)), ROADS=lines(ROADS))
    feed = result["OUTPUT"]
    middle = float(table(feed, "shapes")[0]["shape_pt_lat"])
    offset = {
        row["stop_id"]: round((float(row["stop_lat"]) - middle) * 111_130 * north)
        for row in table(feed, "stops")
    }
    assert offset == dict.fromkeys("OACD", 5) | {"B": 9} | {f"{name}R": -5 for name in PLANNED}
    assert not result.warned("have moved")
