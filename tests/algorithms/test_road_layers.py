"""Road layers as other tools save them."""

import json
import math

import pytest
from qgis.core import QgsVectorLayer
from support.running import EAST, NORTH, lines, points, rows
from support.towns import click, crowd, everywhere, places, plan, road

DIRECT, ROUND = 2000, 2600


def short_cut(tags, others):
    return [
        ([(0, 0), (500, 0)], others),
        ([(500, 0), (1500, 0)], others | tags),
        ([(500, 0), (500, 300), (1500, 300), (1500, 0)], others),
        ([(1500, 0), (2000, 0)], others),
    ]


def geojson(folder, roads):
    features = [
        {
            "type": "Feature",
            "properties": tags,
            "geometry": {
                "type": "LineString",
                "coordinates": [(EAST + x, NORTH + y) for x, y in line],
            },
        }
        for line, tags in roads
    ]
    crs = {"type": "name", "properties": {"name": "EPSG:32633"}}
    path = folder / "roads.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": features}))
    return path


def shortest(run, layer, **parameters):
    ends = {"ORIGIN_POINT": click(0, 0), "DESTINATION_POINT": click(2000, 0)}
    result = run("planroute", ROADS=layer, **ends, **everywhere(), **parameters)
    return round(rows(result["OUTPUT"])[0]["Dist"])


PRIMARY, SEGMENT = {"highway": "primary"}, {"subtype": "road", "class": "primary"}
AGAINST = {"access_type": "denied", "when": {"heading": "forward"}, "between": [0.4, 0.6]}


@pytest.mark.parametrize(
    ("tags", "others", "length"),
    [
        ({"highway": ["trunk", "tertiary"]}, PRIMARY, DIRECT),
        ({"highway": "['trunk', 'tertiary']"}, PRIMARY, DIRECT),
        ({"access": ["permit", "no"]}, PRIMARY, ROUND),
        ({"oneway": True}, PRIMARY | {"oneway": False}, DIRECT),
        ({"tags": {"oneway": "-1", "lanes": 2}}, PRIMARY, ROUND),
        ({"tags": {"highway": "footway"}}, {"tags": PRIMARY}, ROUND),
        ({"ONE_WAY": "TF"}, PRIMARY, ROUND),
        ({"access_restrictions": [AGAINST]}, SEGMENT, ROUND),
        ({"subtype": "rail", "class": "unknown"}, SEGMENT | {"names": {"primary": "A"}}, ROUND),
    ],
)
def test_fields_of_every_type(run, tmp_path, tags, others, length):
    assert shortest(run, geojson(tmp_path, short_cut(tags, others))) == length


def test_names_that_clash_in_a_shapefile(run, tmp_path):
    others = PRIMARY | {"motor_vehicle:conditional": None}
    layer, path = lines(short_cut({"motor_vehicle": "no"}, others)), tmp_path / "roads.shp"
    run("native:savefeatures", INPUT=layer, OUTPUT=path)
    assert "motor_ve_1" in QgsVectorLayer(str(path)).fields().names()
    assert shortest(run, path) == ROUND


FAR = [(90_000, 0), (91_000, 0)]


def test_a_far_road_says_that_f_and_t_are_directions(run):
    roads = short_cut({"oneway": "T"}, PRIMARY)
    assert shortest(run, lines(roads)) == DIRECT
    assert shortest(run, lines([*roads, road(*FAR, oneway="B")])) == ROUND


def test_one_ways_and_classes_are_looked_for_in_the_whole_layer(run):
    near = [road((0, 0), (2000, 0), highway="residential")]
    assert plan(run, near, (0, 0), (2000, 0)).warned("No one-way information")
    far = road(*FAR, other_tags='"oneway"=>"yes"')
    result = plan(run, [*near, far], (0, 0), (2000, 0), ROAD_CLASSES="primary")
    assert not result.warned("one-way")


def test_a_road_stored_in_both_directions_gets_the_stops_of_one(run):
    curve = [(x, 90 * math.sin(x / 250)) for x in range(0, 2001, 25)]
    once = run("candidatestops", ROADS=lines([road(*curve)]))
    twice = run("candidatestops", ROADS=lines([road(*curve), road(*curve[::-1])]))
    assert places(twice["OUTPUT"]) == places(once["OUTPUT"]) != []
    assert twice.warned("Roads of", "merged: 1.") and not once.warned("merged")


@pytest.mark.parametrize(
    ("tags", "people"),
    [({"highway": "path"}, 70), ({"highway": None, "barrier": "wall"}, 0), ({"access": "no"}, 0)],
)
def test_two_streets_are_joined_only_by_what_may_be_walked(run, tags, people):
    roads = [road((-500, y), (0, y), (500, y)) for y in (0, 200)] + [road((0, 0), (0, 200), **tags)]
    stop = points([(20, 0, {"ID": "A"})])
    result = run(
        "stopindicators", INPUT=stop, ROADS=lines(roads), WALK=True, **crowd([(20, 200, 70)])
    )
    assert rows(result["OUTPUT"])[0]["pop"] == people


def test_edges_that_osmnx_merged_with_a_bridge_still_meet_their_junction(run):
    roads = [road((x, 0), (x + 700, 0), bridge="yes", osmid="[4, 5]") for x in (0, 700)]
    roads += [road((700, y), (700, y + 700), osmid="6") for y in (-700, 0)]
    result = plan(run, roads, (0, 0), (700, 700))
    assert rows(result["OUTPUT"])[0]["Dist"] == pytest.approx(1400)
    assert result.warned("Bus roads", "tunnels: 2.", "simplify=False")
