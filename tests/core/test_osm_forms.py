"""Extracts with older versions, with places on their ways, and as Overpass writes them."""

import pytest
from support import osmium
from support.extracts import Map, box, contents, town

from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.osm.extract import first_points, read_extract


def node(osm_id, lon, tags="", version=1):
    return f'<node id="{osm_id}" version="{version}" lat="1" lon="{lon}">{tagged(tags)}</node>'


def way(osm_id, refs, tags, version=1):
    nodes = "".join(f'<nd ref="{ref}"/>' for ref in refs)
    return f'<way id="{osm_id}" version="{version}">{nodes}{tagged(tags)}</way>'


def turn(osm_id, tags, version=1):
    members = (("way", 1, "from"), ("node", 2, "via"), ("way", 2, "to"))
    held = "".join(f'<member type="{t}" ref="{i}" role="{r}"/>' for t, i, r in members)
    tags = tagged(f"type=restriction {tags}")
    return f'<relation id="{osm_id}" version="{version}">{held}{tags}</relation>'


def deleted(kind, osm_id):
    return f'<{kind} id="{osm_id}" version="2" visible="false"/>'


def tagged(tags):
    return "".join('<tag k="{}" v="{}"/>'.format(*tag.split("=")) for tag in tags.split())


def written(path, elements):
    path.write_text(f'<osm version="0.6">{"".join(elements)}</osm>')
    return path


HISTORY = [
    node(1, 1.001),
    *(node(2, 1.002, "barrier=bollard"), node(2, 1.002, "", 2)),
    *(node(3, 1.009), node(3, 1.003, "", 10)),
    *(node(4, 1.004, "shop=bakery"), deleted("node", 4)),
    *(node(5, 1.005, "shop=bakery"), node(5, 50, "shop=bakery", 2)),
    *(way(1, [1, 2], "highway=primary"), way(1, [1, 2], "highway=primary foot=no", 2)),
    way(2, [2, 3], "highway=primary"),
    *(way(3, [1, 3], "highway=path"), deleted("way", 3)),
    *(way(4, [1, 3], "highway=path"), way(4, [1, 3], "waterway=ditch", 2)),
    *(turn(1, "restriction=no_left_turn"), turn(1, "restriction=only_straight_on", 2)),
    *(turn(2, "restriction=no_u_turn"), deleted("relation", 2)),
]


@pytest.mark.parametrize("area", [None, (1, 0.99, 1.01, 1.01)])
@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("form", ["", "osm", "osm.pbf", "osh.pbf", "osh.pbf,pbf_dense_nodes=false"])
def test_only_the_newest_version_counts(tmp_path, form, order, area):
    path, feedback = written(tmp_path / "old.osh", HISTORY[::order]), Feedback()
    if form:
        osmium.run("cat", path, "-f", form, "-o", path := tmp_path / "city")
    extract = read_extract(path, feedback, box=area)
    assert [line[:, 0].tolist() for line in extract.roads.split()] == [
        [1.001, 1.002],
        [1.002, 1.003],
    ]
    assert extract.road_table.columns["foot"] == ["no", None]
    assert [one[:2] for one in extract.restrictions] == [(1, "only_straight_on")]
    assert extract.barriers == []
    assert [one.lonlat for one in extract.places] == ([] if area else [(50, 1)])
    assert len(feedback.warnings) == 1 and "several versions: 9." in feedback.warnings[0]
    assert sorted(first_points(path, Feedback())[:, 0]) == [1.001, 1.002, 1.003, 50]


def test_copies_that_differ_and_have_no_version_are_counted(tmp_path):
    copies = [way(1, [1, 2], f"highway={kind}", "") for kind in ("path", "path", "steps")]
    for count, warnings in ((2, 0), (3, 1)):
        path = written(tmp_path / "city.osm", [node(1, 1), node(2, 2), *copies[:count]])
        extract = read_extract(path, feedback := Feedback())
        assert extract.road_table.columns["highway"] == ["path"]
        assert sum("has twice" in text for text in feedback.warnings) == warnings


@pytest.mark.parametrize("area", [None, box(-10, -10, 300, 30)])
@pytest.mark.parametrize("name", ["located.osm", "located.osm.pbf"])
def test_locations_on_ways_give_the_same_map(tmp_path, name, area):
    one = town()
    one.way([(0, 0), (0, -5000), (0, -6000), (0, -7000)])
    one.drop((0, -7000))
    plain = one.write(tmp_path / "plain.osm")
    osmium.run("add-locations-to-ways", "--ignore-missing-nodes", plain, "-o", tmp_path / name)
    assert (
        len(osmium.read(plain)[0])
        > 10
        > osmium.run("cat", tmp_path / name, "-f", "opl").count(" x")
    )
    found, expected = (
        contents(read_extract(p, Feedback(), box=area)) for p in (tmp_path / name, plain)
    )
    assert found == expected and all(found)


def corners(*lonlat):
    return "".join(f'<nd lon="{lon}" lat="{lat}"/>' for lon, lat in lonlat)


SCHOOL, HOSPITAL = tagged("amenity=school"), tagged("type=multipolygon amenity=hospital")
RING = '<nd ref="2"/><nd ref="3"/><nd ref="4"/><nd ref="2"/>'
MEMBER = '<member type="way" ref="12" role="outer"/>'


def areas(tmp_path, school, hospital):
    elements = (
        f'<way id="11">{school}{SCHOOL}</way><relation id="21">{hospital}{HOSPITAL}</relation>'
    )
    return written(tmp_path / "city.osm", [elements])


@pytest.mark.parametrize("listed", [True, False])
@pytest.mark.parametrize(
    "centre",
    ['<center lat="1" lon="{}"/>', '<bounds minlat="0" maxlat="2" minlon="{0}" maxlon="{0}"/>'],
)
def test_an_area_may_be_given_by_its_centre(tmp_path, centre, listed):
    path = areas(tmp_path, centre.format(2) + RING * listed, centre.format(3) + MEMBER * listed)
    for area, lons in ((None, [2, 3]), ((2.9, 0.9, 3.1, 1.1), [3]), ((1.9, 0.9, 2.1, 1.1), [2])):
        places = read_extract(path, feedback := Feedback(), box=area).places
        assert [one.lonlat for one in places] == [(lon, 1) for lon in lons]
        assert not feedback.warnings


@pytest.mark.parametrize("area", [None, (2.9, 0.9, 3.1, 1.1)])
def test_a_relation_may_draw_its_own_members(tmp_path, area):
    halves = (
        corners((3, 1), (3.002, 1), (3.002, 1.002)),
        corners((3, 1), (3, 1.002), (3.002, 1.002)),
    )
    members = [
        f'<member type="way" ref="{n}" role="outer">{half}</member>'
        for n, half in enumerate(halves)
    ]
    (place,) = read_extract(areas(tmp_path, RING, "".join(members)), Feedback(), box=area).places
    assert place.lonlat == pytest.approx((3.001, 1.001))
    assert len(place.polygons[0][0]) == 5


def test_what_has_no_place_at_all_is_counted(tmp_path):
    assert read_extract(areas(tmp_path, RING, MEMBER), feedback := Feedback()).places == []
    assert "centre: 2 (way 11, relation 21)" in feedback.warnings[0]
    one = Map()
    one.way([(0, 0), (9, 0)])
    one.nodes.clear()
    read_extract(one.write(tmp_path / "roads.osm"), feedback := Feedback())
    assert "none of their nodes: 1 (ways 1)" in feedback.warnings[0]


@pytest.mark.parametrize(
    ("binds", "tags"),
    [
        (True, "restriction:bus=no_left_turn except=psv"),
        (True, "restriction:psv=no_left_turn except=motor_vehicle"),
        (True, "type=restriction:bus restriction=no_left_turn except=psv"),
        (False, "restriction:psv=no_left_turn except=bus"),
        (False, "restriction:bus=no_left_turn except=bus"),
        (False, "restriction:motor_vehicle=no_left_turn except=psv"),
    ],
)
def test_the_narrower_class_of_vehicle_decides(tmp_path, binds, tags):
    nodes = [node(n, 1 + n / 1000) for n in (1, 2, 3)]
    roads = [way(n, [n, n + 1], "highway=primary") for n in (1, 2)]
    path = written(tmp_path / "city.osm", [*nodes, *roads, turn(1, tags)])
    assert len(read_extract(path, Feedback()).restrictions) == binds
