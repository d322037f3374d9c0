"""Given routes against an existing line, with figures that can be worked by hand."""

import pytest
from support.running import make_layer, points, rows
from support.towns import TEMPORARY


def table_of(*routes):
    return make_layer("None", [(None, {"Route": "->".join(route)}) for route in routes])


def stops_of(places, names):
    fields = ("pop", "poi")
    return points(
        [(*places[name][:2], {"ID": name, **dict(zip(fields, places[name][2:]))}) for name in names]
    )


def compare(run, places, line, *routes, **parameters):
    """``places`` has x, y, people and places for each stop's letter."""
    layers = {"INPUT": stops_of(places, places), "EXISTING": stops_of(places, line)}
    return run("compareroutes", ROUTES=table_of(*routes), **layers, **parameters)


def by_way_of(x, y, pop, poi):
    """Today's line is OAD: 1,000 m, with 100 people and 10 places. The other way is OBD."""
    return {"O": (0, 0, 0, 0), "A": (400, 300, 100, 10), "B": (x, y, pop, poi), "D": (800, 0, 0, 0)}


@pytest.mark.parametrize(
    ("other", "gains", "beats"),
    [
        ((400, -300, 100, 10), [0, 0, 0], 0),
        ((400, -300, 101, 10), [1, 0, 0], 1),
        ((400, -300, 100, 11), [0, 10, 0], 1),
        ((400, 0, 100, 10), [0, 0, 20], 1),
        ((400, 0, 99, 20), [-1, 100, 20], 0),
    ],
)
def test_to_beat_a_line_is_to_be_better_on_one_and_worse_on_none(run, other, gains, beats):
    result = compare(run, by_way_of(*other), "OAD", "OBD")
    (row,) = rows(result["OUTPUT"])
    assert [row[f"{name}_gain"] for name in ("Pop", "POI", "Dist")] == pytest.approx(gains)
    assert row["Beats"] == beats
    assert ("best against" in row["Role"]) == bool(beats)
    assert bool(result.warned("No option beats")) != bool(beats)


def test_a_line_does_not_beat_itself(run):
    (row,) = rows(compare(run, by_way_of(400, 0, 1, 1), "OAD", "OAD")["OUTPUT"])
    assert (row["Beats"], row["Stops_kept"], row["Pop_lost"]) == (0, 3, 0)


@pytest.mark.parametrize(("moved", "counts"), [(24, [3, 0, 0]), (26, [2, 1, 1])])
def test_a_stop_is_kept_if_it_moves_25_metres_at_most(run, moved, counts):
    (row,) = rows(compare(run, by_way_of(400 + moved, 300, 100, 10), "OAD", "OBD")["OUTPUT"])
    assert [row[f"Stops_{name}"] for name in ("kept", "gone", "new")] == counts


def roles(run, places):
    routes = table_of(*(f"O{name}D" for name in places if name not in "OD"))
    front = run("paretofront", ROUTES=routes, INPUT=stops_of(places, places))["OUTPUT"]
    return {row["Route"][3]: row["Role"] for row in rows(front)}


def test_the_balanced_route_is_the_nearest_to_the_ideal(run):
    # All are as long. C falls 0.6 short twice, and is 0.85 from the ideal; A and B are 1 from it.
    middle = {"A": (400, 300, 100, 0), "B": (400, -300, 0, 100), "C": (400, 300, 40, 40)}
    found = roles(run, {"O": (0, 0, 0, 0), **middle, "D": (800, 0, 0, 0)})
    assert found == {"A": "shortest, most people", "B": "most places", "C": "balanced"}


SERVICE = {"SPEED": 12, "DWELL": 60, "HEADWAY": 6, "LAYOVER": 5, "SERVICE_HOURS": 10}


@pytest.mark.parametrize(
    ("prices", "cost"),
    [
        ({}, None),
        ({"COST_PER_KM": 2}, 400),
        ({"COST_PER_HOUR": 50}, 1500),
        ({"COST_PER_KM": 2, "COST_PER_HOUR": 50}, 1900),
    ],
)
def test_time_vehicles_and_cost(run, prices, cost):
    # 5 minutes' driving and 1 of dwell make a cycle of 12.6, or 2.1 headways. A day has 100
    # round trips of 2 km, and 30 vehicle hours.
    places = by_way_of(400, -300, 1, 1)
    result = compare(run, places, "OAD", "OBD", BASELINE=TEMPORARY, **SERVICE, **prices)
    for (row,) in (rows(result["OUTPUT"]), rows(result["BASELINE"])):
        assert [row["Minutes"], row["Vehicles"], row["Cost"]] == pytest.approx([6, 3, cost])


def test_a_loop_is_driven_once_in_a_cycle(run):
    # 1.8 km take 9 minutes and 2 of dwell: a cycle of 11.55, or 1.9 headways.
    places = by_way_of(400, -300, 1, 1)
    (row,) = rows(compare(run, places, "OAD", "OADO", COST_PER_KM=2, **SERVICE)["OUTPUT"])
    assert [row["Minutes"], row["Vehicles"], row["Cost"]] == pytest.approx([11, 2, 360])
