"""Feeds built from OpenStreetMap's bus routes."""

import random

import numpy as np
import pytest
from qgis.core import QgsProcessingException
from support import extracts
from support.built import build, length
from support.extracts import Map

from routefront.algorithms.core.building.chains import runs_of

pytestmark = pytest.mark.usefixtures("qgis_app")

CORNERS = [(0, 0), (500, 0), (500, 400), (1200, 400), (1200, 0), (2000, 0)]  # 2,800 m
ROUTE = "type=route route=bus ref=5"


def town(tags="highway=primary"):
    """Every other way is drawn backwards, unless they are one-way."""
    plan = Map()
    legs = enumerate(zip(CORNERS, CORNERS[1:]))
    return plan, [
        plan.way(leg[:: -1 if n % 2 and "oneway" not in tags else 1], tags) for n, leg in legs
    ]


def members(ways):
    return [("w", way, "") for way in ways]


def built(plan, folder, **parameters):
    return build(folder, plan.write(folder / "town.osm.pbf"), **parameters)


def shape(result, direction=0):
    return extracts.metres(result.feed.shapes["5", direction][0])


@pytest.mark.parametrize("order", [[0, 1, 2, 3, 4], [0, 1, 3, 4], [0, 3, 1, 4, 2], [0, 4]])
def test_ways_that_are_reversed_missing_or_out_of_order(tmp_path, order):
    plan, ways = town()
    plan.relation(members(ways[n] for n in order), ROUTE)
    plan.relation(members(ways[::-1]), ROUTE)
    result = built(plan, tmp_path)
    assert length(result.feed.shapes["5", 0][0]) == pytest.approx(2800, rel=0.005)
    assert set(CORNERS[1:-1]) <= set(shape(result)) and shape(result, 1)[0][0] == 2000
    assert bool(result.warned("gap that was driven")) == (len(order) < 5)


def test_a_relation_that_is_listed_from_its_end_goes_with_the_traffic(tmp_path):
    plan, ways = town("highway=primary oneway=yes")
    plan.relation(members(ways[::-1]), ROUTE)
    assert shape(built(plan, tmp_path, RETURNS=False))[0] == (0, 0)


def test_a_roundabout_is_driven_in_part_and_a_spur_twice(tmp_path):
    plan = Map()
    ring = [(500, 0), (530, -30), (560, 0), (530, 30), (500, 0)]
    first, circle = (
        plan.way([(0, 0), (500, 0)]),
        plan.way(ring, "highway=primary junction=roundabout"),
    )
    on, spur, last = (
        plan.way(each)
        for each in ([(560, 0), (900, 0)], [(900, 0), (900, 300)], [(900, 0), (1400, 0)])
    )
    plan.relation(members([first, circle, on, spur, spur, last]), ROUTE)
    expected = [(0, 0), *ring[:3], (900, 0), (900, 300), (900, 0), (1400, 0)]
    assert shape(built(plan, tmp_path, RETURNS=False)) == expected


def test_one_relation_may_hold_both_directions(tmp_path):
    plan = Map()
    ends = plan.way([(0, 0), (500, 0)]), plan.way([(1000, 0), (1500, 0)])
    south, north = (plan.way([(500, 0), (750, y), (1000, 0)]) for y in (-100, 100))
    plan.relation([*members(ends), ("w", south, "forward"), ("w", north, "backward")], ROUTE)
    result = built(plan, tmp_path)
    out, back = sorted((shape(result, way) for way in (0, 1)), key=lambda line: line[0])
    assert (750, -100) in out and (750, 100) in back and not result.warned("return")


def test_listed_stops_tags_and_what_the_file_lacks(tmp_path):
    plan, ways = town()
    stops = [((0, -6), "West"), ((800, 394), "Top"), ((2000, -6), "East")]
    nodes = [
        ("n", plan.node(xy, f"highway=bus_stop name={name}"), "platform") for xy, name in stops
    ]
    standing = ("n", plan.node((800, 400), "public_transport=stop_position name=Top"), "stop")
    tags = extracts.parse_tags(ROUTE) | {"interval": "00:30", "duration": "0:12"}
    tags |= {"opening_hours": "Sa 10:00-11:00; Mo-Fr 07:00-09:00"}
    tags |= {"interval:conditional": "15 @ (Mo-Fr 08:00-08:30); 5 @ (Su 07:00-08:00)"}
    plan.relation([*nodes[:2], standing, ("n", 77, "platform"), nodes[2], *members(ways)], tags)
    result = built(plan, tmp_path)
    assert result.feed.ways["5", 0] == ["West Top East"] and result.warned("lacks some", "1 (5)")
    assert result.feed.departures("5") == [(start, 720) for start in (420, 450, 480, 495, 510)]
    assert result.feed.routes["5"]["routefront_assumed"] == "return"


def test_routes_with_no_stops_share_the_mapped_ones_and_those_assumed(tmp_path):
    plan, ways = town("highway=primary name=High")
    plan.node((800, 394), "highway=bus_stop name=Top")
    for tags, own in ((ROUTE, ways), (ROUTE, ways[::-1]), ("type=route route=bus ref=6", ways)):
        plan.relation(members(own), tags)
    result = built(plan, tmp_path, RETURNS=False)
    feed = result.feed
    assert (
        feed.ids["5", 0] == feed.ids["6", 0] and "stops" in feed.routes["6"]["routefront_assumed"]
    )
    assert feed.ways["5", 0] == ["High High High Top High High High High"]
    assert "Top" not in feed.ways["5", 1][0] and result.warned("list no stops", "2 (5, 6)")


def test_an_extract_with_no_bus_route_is_refused(tmp_path):
    with pytest.raises(QgsProcessingException, match="no relation of a bus route"):
        built(town()[0], tmp_path)


@pytest.mark.parametrize("seed", range(20))
def test_shuffled_pieces_give_the_line_that_they_were_cut_from(seed):
    chance = random.Random(seed)
    line = np.cumsum([(chance.uniform(20, 90), chance.uniform(-90, 90)) for _ in range(30)], axis=0)
    cuts = [0, *sorted(chance.sample(range(1, 29), 8)), 29]
    pieces = [line[a : b + 1][:: chance.choice((1, -1))] for a, b in zip(cuts, cuts[1:])]
    chance.shuffle(pieces)
    whole = list(dict.fromkeys(map(tuple, np.vstack(runs_of(pieces)))))
    assert whole in (list(map(tuple, line)), list(map(tuple, line[::-1])))
