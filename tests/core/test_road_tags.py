"""What tags mean, in each of the ways that tools save them."""

import json

import numpy as np
import pytest

from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.polylines import Polylines
from routefront.algorithms.core.roads.tags.attributes import read_attributes
from routefront.algorithms.core.roads.tags.classes import CLOSED, MAIN, MINOR, NO_ROAD
from routefront.algorithms.core.roads.tags.overture import cut_at_rules, segment_fields
from routefront.algorithms.core.roads.tags.survey import Schema
from routefront.algorithms.core.tables.table import Table


def table_of(roads):
    keys = dict.fromkeys(key for road in roads for key in road)
    columns = {key: [road.get(key) for road in roads] for key in keys}
    return Table("roads", columns, list(range(1, len(roads) + 1)))


def read(*roads, **schema):
    feedback = Feedback()
    return read_attributes(table_of(roads), Schema(**schema), feedback), " ".join(feedback.warnings)


def tagged(text):
    """A primary road, unless ``key=value|key=value`` says otherwise."""
    return {"highway": "primary"} | dict(pair.split("=", 1) for pair in text.split("|"))


def arrows(found):
    return ["<" * int(b) + ">" * int(f) for f, b in zip(found.forward, found.backward)]


DRIVING = [
    ("oneway=True", MAIN, ">"),
    ("oneway=-1.0", MAIN, "<"),
    ("oneway=alternating", MAIN, "<>"),
    ("oneway=reversible", CLOSED, "<>"),
    ("access=agricultural;delivery", MINOR, "<>"),
    ("access=private;psv", MAIN, "<>"),
    ("junction=roundabout", MAIN, ">"),
    ("highway=motorway", MAIN, ">"),
    ("highway=motorway|oneway=no", MAIN, "<>"),
    ("oneway:motor_vehicle=-1", MAIN, "<"),
    ("oneway:vehicle=yes|oneway:psv=no", MAIN, "<>"),
    ("oneway:bus=yes", MAIN, ">"),
    ("oneway=yes|oneway:bicycle=no", MAIN, ">"),
    ("oneway:conditional=-1 @ (Mo-Fr 07:00-09:00; Sa 08:00-10:00)", MAIN, "<"),
    ("oneway=yes|oneway:conditional=no @ (Su)", MAIN, ">"),
    ("oneway=yes|oneway:conditional=-1 @ (16:00-19:00)", CLOSED, "<>"),
    ("oneway=yes|busway:right=opposite_lane", MAIN, "<>"),
    ("oneway=-1|busway=opposite_lane", MAIN, "<>"),
    ("oneway=yes|busway:left=lane|busway:left:oneway=-1", MAIN, "<>"),
    ("oneway=yes|busway=lane", MAIN, ">"),
    ("oneway=yes|bus=yes", MAIN, ">"),
    ("oneway=yes|psv:backward=yes", MAIN, "<>"),
    ("oneway=-1|bus:forward=designated", MAIN, "<>"),
    ("oneway=yes|lanes:psv:backward=1", MAIN, "<>"),
    ("oneway=yes|lanes:bus:backward=0", MAIN, ">"),
    ("oneway=yes|bus:lanes:backward=designated", MAIN, "<>"),
    ("oneway=yes|cycleway:left=opposite_share_busway", MAIN, "<>"),
    ("oneway=yes|cycleway=opposite_lane", MAIN, ">"),
    ("oneway:bus=yes|busway=opposite_lane", MAIN, ">"),
    ("motor_vehicle:forward=no", MAIN, "<"),
    ("vehicle:backward=destination", MAIN, ">"),
    ("bus:backward=no", MAIN, ">"),
    ("motor_vehicle:backward=no|psv=yes", MAIN, "<>"),
    ("motor_vehicle:backward=no|lanes:bus:backward=1", MAIN, "<>"),
    ("motor_vehicle:backward=no|oneway:bus=no", MAIN, "<>"),
    ("oneway=yes|access:forward=no", CLOSED, ">"),
    ("highway=residential|motor_vehicle:backward=no|bus:backward=yes", MINOR, "<>"),
    ("motor_vehicle=agricultural;forestry", CLOSED, "<>"),
    ("motor_vehicle=agricultural; destination", MINOR, "<>"),
    ("vehicle=taxi;bus", MAIN, "<>"),
    ("access=no|bus=destination", MAIN, "<>"),
    ("access=no|motor_vehicle=yes", MAIN, "<>"),
    ("access=no|bus=unknown", CLOSED, "<>"),
    ("psv=yes|bus=no", CLOSED, "<>"),
    ("motorcar=no", MAIN, "<>"),
    ("highway=service|motorcar=no|bus=yes", MAIN, "<>"),
    ("highway=pedestrian|psv=yes", MAIN, "<>"),
    ("highway=footway|bus=yes", NO_ROAD, "<>"),
    ("motor_vehicle:conditional=no @ (07:00-19:00)", CLOSED, "<>"),
    ("motor_vehicle:conditional=no @ (07:00-19:00)|bus=yes", MAIN, "<>"),
    ("access=no|bus:conditional=yes @ (07:00-19:00)", CLOSED, "<>"),
    ("access=no|bus:conditional=destination @ Su", CLOSED, "<>"),
    ("highway=primary;residential", MINOR, "<>"),
]
STORES = {
    "columns": lambda tags: tags,
    "underscores": lambda tags: {key.replace(":", "_").upper(): tags[key] for key in tags},
    "hstore": lambda tags: {"other_tags": ",".join(f'"{k}"=>"{v}"' for k, v in tags.items())},
    "json": lambda tags: {"tags": json.dumps(tags)},
    "python": lambda tags: {"tags": repr(tags)},
    "map": lambda tags: {"all_tags": tags},
    "pairs": lambda tags: {"tags": repr(list(tags.items()))},
}


@pytest.mark.parametrize("store", STORES)
def test_direction_and_access(store):
    found, _ = read(*(STORES[store](tagged(text)) for text, _, _ in DRIVING))
    assert list(zip((text for text, _, _ in DRIVING), found.use, arrows(found))) == DRIVING


@pytest.mark.parametrize(
    "spell",
    [
        list,
        repr,
        json.dumps,
        ";".join,
        lambda items: str(np.array(items)),
        lambda items: "{" + ",".join(items) + "}",
        lambda items: "(2:" + ",".join(items) + ")",
    ],
)
@pytest.mark.parametrize("order", [1, -1])
def test_a_merged_way_allows_what_all_its_parts_do(spell, order):
    found, _ = read(
        {"highway": spell(["trunk", "tertiary"][::order])},
        {"highway": spell(["trunk", "residential"][::order])},
        {"highway": spell(["trunk", "steps"][::order])},
        {"highway": "trunk", "access": spell(["yes", "private"][::order])},
        {"highway": "trunk", "oneway": spell(["False", "True"][::order])},
        {"highway": spell(["trunk", "trunk_link"][::order])},
    )
    assert found.use.tolist() == [MAIN, MINOR, NO_ROAD, CLOSED, MAIN, MAIN]
    assert (arrows(found)[4], found.no_stop[5]) == (">", "ramp")


@pytest.mark.parametrize("nothing", ["nan", "None", "NULL", "<NA>", float("nan"), "[nan]", []])
def test_a_missing_value_is_no_tag(nothing):
    keys = ("bridge", "tunnel", "name", "access", "junction", "oneway:bus", "other_tags")
    found, said = read({"highway": "primary", "oneway": True} | dict.fromkeys(keys, nothing))
    assert (found.no_stop[0], found.name[0], arrows(found), said) == ("", "", [">"], "")


@pytest.mark.parametrize(
    ("tags", "use", "ways"),
    [
        ({"motor_vehi": None, "motor_ve_1": "no"}, CLOSED, "<>"),
        ({"motor_vehi": "yes @ (Su)", "motor_ve_1": "no"}, CLOSED, "<>"),
        ({"oneway": "yes", "bus_backwa": "yes"}, MAIN, "<>"),
        ({"oneway": "yes", "busway_lef": "opposite_lane"}, MAIN, "<>"),
        ({"oneway": "yes", "lanes_bus_": "1"}, MAIN, ">"),
        ({"oneway": "yes", "oneway_bic": "no", "oneway_b_1": "no"}, MAIN, ">"),
        ({"oneway_con": "yes @ (Su)"}, MAIN, ">"),
    ],
)
def test_names_cut_by_a_shapefile(tags, use, ways):
    found, _ = read({"highway": "primary"} | tags)
    assert (found.use[0], arrows(found)) == (use, [ways])


@pytest.mark.parametrize(
    ("field", "values"),
    [
        ("ONE_WAY", ["FT", "TF", "B"]),
        ("OneWay", ["FT", "TF", "N"]),
        ("DIR_TRAVEL", ["F", "T", None]),
        ("oneway", ["F", "T", "B"]),
        ("TRAFDIR", ["W", "A", "T"]),
        ("dir", [1, -1, 0]),
        ("SENS", ["Sens direct", "Sens inverse", "Double sens"]),
        ("directionality", ["inDirection", "inOppositeDirection", "bothDirections"]),
    ],
)
def test_one_way_fields_of_other_schemas(field, values):
    found, said = read(*({field: value} for value in values))
    assert arrows(found) == [">", "<", "<>"] and "No one-way" not in said


@pytest.mark.parametrize(
    "tags", [{}, {"oneway": None}, {"DIR": "E"}, {"direction": 1}, {"other_tags": '"lit"=>"yes"'}]
)
def test_a_layer_without_one_ways_is_warned_of(tags):
    found, said = read({"highway": "primary"} | tags)
    assert arrows(found) == ["<>"] and "No one-way information" in said


@pytest.mark.parametrize(
    ("tags", "words"),
    [
        ({"oneway": "sideways"}, "(sideways; first in row 2)"),
        ({"access": "wizards"}, "(wizards; first in row 2)"),
        ({"highway": "primry"}, "(primry; first in row 2)"),
        ({"oneway": "reversible"}, "count as closed"),
        ({"access:conditional": "no @ Su"}, "only at times"),
        ({"other_tags": "oneway"}, "could not be read"),
    ],
)
def test_what_is_assumed_is_said(tags, words):
    plain = {"highway": "primary", "oneway": "no"}
    assert words in read(plain, plain | tags)[1]


@pytest.mark.parametrize("classes", [["Motorway", "A Road"], ["Motorway", "Primary"], ["motorway"]])
def test_another_schema_implies_no_one_way(classes):
    roads = [{"function": name} for name in classes]
    found, _ = read(*roads, class_field="function", classes="Motorway")
    assert (arrows(found)[0], found.no_stop[0]) == ("<>", "motorway")


@pytest.mark.parametrize(
    ("tags", "name"),
    [
        ({"name": "['Mill Lane', \"Abbot's Way\"]"}, "Abbot's Way"),
        ({"name": "Mill Lane;Abbey Road"}, "Mill Lane"),
        ({"name": "nan", "ref": "['B2', 'A1']"}, "A1"),
        ({"name": "Ring (North)"}, "Ring (North)"),
        ({"names": {"common": None, "primary": "Quay"}}, "Quay"),
        ({"names": "{'primary': 'Quay', 'rules': array([{'a': 1}], dtype=object)}"}, "Quay"),
        ({"STREET_ID": 7, "STREET_SIDE": "Left", "COUNTYNAME": "Kent", "RD_NAME": "Quay"}, "Quay"),
        ({"STREET": "17", "NOM_VOIE": "Quai"}, "Quai"),
        ({"other_tags": r'"name"=>"The \"Quay\""'}, 'The "Quay"'),
    ],
)
def test_street_names(tags, name):
    assert read(tags)[0].name[0] == name


WALKING = [
    ("highway=steps", True),
    ("highway=|waterway=stream", False),
    ("highway=|route=ferry|foot=yes", False),
    ("highway=busway", False),
    ("highway=busway|sidewalk=both", True),
    ("highway=motorway_link", False),
    ("highway=construction", False),
    ("motorroad=yes", False),
    ("motorroad=yes|foot=yes", True),
    ("access=private", False),
    ("access=no|bus=yes", False),
    ("access=no|foot=permissive", True),
    ("access=destination", True),
    ("motor_vehicle=no", True),
    ("foot=no", False),
]


def test_what_may_be_walked_along():
    found, _ = read(*(tagged(text) for text, _ in WALKING))
    assert list(zip((text for text, _ in WALKING), found.walkable)) == WALKING
    assert read({"id": 1})[0].walkable.all()
    assert read({"type": "A"}, {"type": None}, class_field="type", classes="A")[0].walkable.all()


SPEEDS = [
    ("maxspeed=70", False),
    ("maxspeed=80", True),
    ("maxspeed=80 km/h", True),
    ("maxspeed=40 mph", False),
    ("maxspeed=50mph", True),
    ("maxspeed=50; 90", True),
    ("maxspeed=['50', '90']", True),
    ("maxspeed=50|maxspeed:backward=80", True),
    ("maxspeed=none", True),
    ("maxspeed=DE:rural", True),
    ("maxspeed=GB:nsl_single", True),
    ("maxspeed=GB:nsl_restricted", False),
    ("maxspeed=signals", False),
    ("highway=primary", False),
    ("motorroad=yes|foot=yes", True),
    ("highway=trunk", True),
    ("highway=trunk|maxspeed=0", True),
    ("highway=trunk|maxspeed=50.0", False),
    ("highway=trunk|maxspeed=ES:urban", False),
    ("highway=trunk|maxspeed=DE:zone30", False),
]


def test_which_roads_are_too_fast_for_a_new_stop():
    found, _ = read(*(tagged(text) for text, _ in SPEEDS))
    assert list(zip((text for text, _ in SPEEDS), found.fast)) == SPEEDS
    assert read({"other_tags": '"highway"=>"primary","maxspeed"=>"90"'})[0].fast.all()
    assert not read({"id": 1})[0].fast.any()


def test_which_roads_are_busways():
    busways = ["highway=busway", "access=no|psv=yes", "motor_vehicle=no|bus=designated"]
    busways.append("highway=pedestrian|bus=yes")
    others = ["highway=primary", "bus=yes", "access=private", "access=destination|bus=yes"]
    found, _ = read(*map(tagged, busways + others))
    assert found.busway.tolist() == [True] * len(busways) + [False] * len(others)


def rule(access, between=None, **when):
    return {"access_type": access, "when": when or None, "between": between}


def segment(*rules, **more):
    return {"subtype": "road", "class": "primary", "access_restrictions": list(rules)} | more


ONE_WAY = rule("denied", heading="backward")


@pytest.mark.parametrize("spell", [list, json.dumps, repr])
@pytest.mark.parametrize(
    ("rules", "use", "ways", "walkable"),
    [
        ([ONE_WAY], MAIN, ">", True),
        ([ONE_WAY, rule("designated", mode=["bus"])], MAIN, ">", True),
        ([ONE_WAY, rule("allowed", heading="backward", mode=["bus"])], MAIN, "<>", True),
        ([ONE_WAY, rule("allowed", heading="backward", mode=["bicycle"])], MAIN, ">", True),
        ([rule("denied", heading="forward", during="Mo-Fr")], MAIN, "<", True),
        ([rule("denied")], CLOSED, "<>", False),
        ([rule("denied"), rule("allowed", mode=["bus", "foot"])], MAIN, "<>", True),
        ([rule("denied", mode=["hgv", "foot"])], MAIN, "<>", False),
        ([rule("allowed", recognized=["as_private"])], CLOSED, "<>", False),
        ([rule("denied"), rule("allowed", using=["at_destination"])], MINOR, "<>", True),
        ([rule("denied", vehicle=[{"dimension": "weight", "value": 40}])], MAIN, "<>", True),
    ],
)
def test_overture_access(spell, rules, use, ways, walkable):
    found, _ = read(segment(access_restrictions=spell(rules)))
    assert (found.use[0], arrows(found), found.walkable[0]) == (use, [ways], walkable)


@pytest.mark.parametrize("spell", [list, json.dumps, repr])
def test_overture_speed_limits(spell):
    limits = [{"value": 50, "unit": "km/h"}, {"value": 50, "unit": "mph"}, None]
    found, _ = read(*(segment(speed_limits=spell([{"max_speed": each}])) for each in limits))
    assert found.fast.tolist() == [False, True, False]


def test_overture_classes():
    found, _ = read(
        segment(**{"class": "motorway"}),
        segment(**{"class": "unknown"}, subtype="rail"),
        segment(subclass="link"),
    )
    assert arrows(found)[0] == "<>" and found.no_stop.tolist() == ["motorway", "", "ramp"]
    assert (found.use[1], found.walkable[1]) == (NO_ROAD, False)


def test_an_overture_rule_holds_for_its_own_stretch():
    bridge = [{"values": ["is_bridge"], "between": [0.2, 0.5001]}]
    table = table_of([segment(rule("denied", [0.75, 1]), road_flags=bridge), segment(ONE_WAY)])
    lines = Polylines.of([np.array([(0, 0), (500, 0), (500, 500.0)]), np.array([(0, 9), (9, 9.0)])])
    table, lines, row = cut_at_rules(table, lines, np.arange(2), segment_fields(table.columns))
    found = read_attributes(table, Schema(), Feedback()).take(row)
    assert lines.length == pytest.approx([200, 300, 250, 250, 9])
    assert found.no_stop.tolist() == ["", "bridge", "", "", ""]
    assert found.use.tolist() == [MAIN, MAIN, MAIN, CLOSED, MAIN] and arrows(found)[4] == ">"
