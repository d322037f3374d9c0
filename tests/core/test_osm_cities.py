"""The real extracts, against osmium's reading of them."""

import itertools
import re

import pytest
from shapely.geometry import LineString, Point, Polygon, box
from support import osmium
from support.extracts import contents

from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.osm.extract import read_extract

HELSINKI = "helsinki_centre.osm.pbf"
FEW_PLACES = "very few places here for its size"
SOUND_RESTRICTIONS = {"porto/city.osm.pbf": 341, "porto_alegre/city.osm.pbf": 0, HELSINKI: 43}


@pytest.fixture(scope="module", params=SOUND_RESTRICTIONS)
def city(request, shared):
    path, feedback = shared / "data" / request.param, Feedback()
    return request.param, read_extract(path, feedback), feedback.warnings, *osmium.read(path)


def test_the_roads_equal_osmiums(city):
    _, extract, _, nodes, ways, _ = city
    expected = []
    for osm_id, (refs, tags) in ways.items():
        for present, run in itertools.groupby(
            refs if "highway" in tags else [], nodes.__contains__
        ):
            run = [ref for ref, _ in itertools.groupby(run)]
            if present and len(run) > 1:
                line = [nodes[ref][0] for ref in run]
                expected.append((osm_id, tags["highway"], tags.get("name"), line))
    columns, lines = extract.road_table.columns, contents(extract)[0]
    assert list(zip(columns["osm_id"], columns["highway"], columns["name"], lines)) == expected


def turn_of(members, nodes, ways):
    """The points before, of and after the via, where the members allow just one reading."""
    roles = {role: [m[:2] for m in members if m[2] == role] for role in ("from", "via", "to")}
    if len(roles["via"]) != 1:
        return None
    ((kind, via),) = roles["via"]

    def steps(role):
        runs = [ways[way][0] for _, way in roles[role] if way in ways]
        pairs = [pair for refs in runs for pair in zip(refs, refs[1:])]
        return pairs + [pair[::-1] for pair in pairs]

    turns = [
        [before, *middle, after]
        for middle in ([[via]] if kind == "n" else [ways[via][0], ways[via][0][::-1]])
        for before, entry in steps("from")
        for leaving, after in steps("to")
        if (entry, leaving) == (middle[0], middle[-1])
    ]
    if len(turns) == 1 and all(ref in nodes for ref in turns[0]):
        return [nodes[ref][0] for ref in turns[0]]
    return None


def test_the_restrictions_equal_osmiums(city):
    name, extract, warnings, nodes, ways, relations = city
    expected = {
        osm_id: (tags["restriction"], turn_of(members, nodes, ways))
        for osm_id, (members, tags) in relations.items()
        if tags.get("type") == "restriction" and tags.get("except") not in ("bus", "psv")
    }
    sound = {osm_id: turn for osm_id, turn in expected.items() if turn[1]}
    assert sound == {
        one.osm_id: (one.restriction, one.lonlat[one.via[0] - 1 : one.via[1] + 2].tolist())
        for one in extract.restrictions
    }
    assert len(sound) == SOUND_RESTRICTIONS[name]
    counts = (
        int(re.search(r"ignored: (\d+)", text)[1]) for text in warnings if FEW_PLACES not in text
    )
    assert sum(counts) == len(expected) - len(sound)


def test_only_the_extracts_of_roads_are_said_to_lack_places(city):
    name, _, warnings, *_ = city
    assert any(FEW_PLACES in warning for warning in warnings) == (name != HELSINKI)


def test_helsinkis_schools_and_university_are_places_once_each(shared):
    places = read_extract(shared / "data" / HELSINKI, Feedback(), roads=False).places
    names = [place.name for place in places if place.category == "education"]
    for name in (
        *("Helsingin yliopisto", "Ressun lukio", "Kaisaniemen ala-aste"),
        *("Kruununhaan yläasteen koulu", "Helsingin eurooppalainen koulu"),
    ):
        assert names.count(name) == 1
    for place in places:
        if place.polygons:
            shell, *holes = place.polygons[0]
            assert Polygon(shell, holes).contains(Point(place.lonlat))


@pytest.mark.parametrize("form", ["osm.gz", "pbf,pbf_dense_nodes=false,pbf_compression=none"])
def test_osmiums_other_formats_give_the_same(shared, tmp_path, form):
    source = shared / "data" / HELSINKI
    osmium.run("cat", source, "-f", form, "-o", tmp_path / "copy")
    copy = read_extract(tmp_path / "copy", Feedback())
    assert contents(copy) == contents(read_extract(source, Feedback()))


def test_a_box_gives_that_part_of_the_whole(shared):
    path, corners = shared / "data" / "porto" / "city.osm.pbf", (-8.63, 41.14, -8.59, 41.17)
    whole, part = read_extract(path, Feedback()), read_extract(path, Feedback(), box=corners)
    area = box(*corners)
    rows = [row for row, xy in enumerate(whole.roads.split()) if area.intersects(LineString(xy))]
    assert part.road_table == whole.road_table.take(rows)
    assert part.roads.xy.tolist() == whole.roads.take(rows).xy.tolist()
    inside = [one for one in contents(whole)[2] if area.contains(LineString(one.lonlat))]
    assert inside
    found = contents(part)[2]
    assert all(one in found for one in inside)
