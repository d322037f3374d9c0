"""The legs of a route, as the rules allow them and as its layers describe them."""

import pytest
from support.running import points, rows
from support.towns import TEMPORARY


def stops(**places):
    return points([(x, y, {"ID": name, "pop": 1, "poi": 1}) for name, (x, y) in places.items()])


def test_legs_may_be_exactly_as_short_and_as_long_as_the_spacing(run):
    layer = stops(O=(0, 0), A=(300, 0), B=(1100, 0), D=(1600, 0))
    result = run("optimizeroutes", INPUT=layer)
    (route,) = rows(result["OUTPUT"])
    names = ("Route", "Stops", "Dist", "MinGap", "MaxGap", "LongLegs")
    assert [route[name] for name in names] == ["O->A->B->D", 4, 1600, 300, 800, 0]


def test_each_stop_says_where_on_its_route_it_is(run):
    layer = stops(O=(0, 0), A=(400, 0), B=(1100, 0), D=(1600, 0))
    found = rows(run("optimizeroutes", INPUT=layer, STOPS=TEMPORARY)["STOPS"])
    assert [(row["seq"], row["ID"], row["Along"], row["Terminal"]) for row in found] == [
        (1, "O", 0, "origin"),
        (2, "A", 400, None),
        (3, "B", 1100, None),
        (4, "D", 1600, "destination"),
    ]


@pytest.mark.parametrize("ends", [((0, 0), (1000, 0)), ((1000, 0), (0, 0))])
def test_a_leg_must_both_leave_the_origin_and_near_the_destination(run, ends):
    # A and B are both 500 m from (1000, 0), so neither comes after the other.
    layer = stops(O=ends[0], A=(500, 0), B=(700, 400), D=ends[1])
    links = rows(run("stopnetwork", INPUT=layer, MAX_SPACING=900)["OUTPUT"])
    assert {row["FromID"] + row["ToID"] for row in links} == {"OA", "OB", "AD", "BD"}
