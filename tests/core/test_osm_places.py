"""Places from nodes, ways and multipolygons, each once."""

import pytest
from shapely.geometry import Point, Polygon
from support.extracts import Map, box, metres

from routefront.algorithms.core.errors import UserError
from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.osm.categories import CATEGORIES
from routefront.algorithms.core.osm.extract import read_extract
from routefront.algorithms.core.osm.names import category_names


@pytest.fixture
def read(tmp_path):
    def read(one, **options):
        return read_extract(one.write(tmp_path / "city.osm.pbf"), Feedback(), **options).places

    return read


def nodes(*tags):
    one = Map()
    for index, text in enumerate(tags):
        one.node((500 * index, 0), text)
    return one


def is_inside(place):
    return any(Polygon(part[0], part[1:]).contains(Point(place.lonlat)) for part in place.polygons)


def test_each_category_has_its_places_and_a_name(read):
    tags = ["amenity=school", "healthcare=midwife", "shop=hats", "amenity=cafe", "office=lawyer"]
    tags += ["leisure=park", "amenity=place_of_worship", "railway=station"]
    assert [(one.category, one.tag) for one in read(nodes(*tags))] == list(zip(CATEGORIES, tags))
    assert tuple(category_names()) == CATEGORIES


def test_furniture_and_what_is_private_or_gone_are_left_out(read):
    one = nodes(
        *("amenity=bench", "amenity=waste_basket", "amenity=parking_space", "highway=crossing"),
        *("leisure=swimming_pool", "leisure=garden", "leisure=playground access=private"),
        *("shop=vacant", "shop=no", "disused:shop=bakery", "amenity=school disused=yes"),
        *("building=school", "building=house name=Rose", "building=school name=Old shop=hats"),
    )
    assert [place.tag for place in read(one)] == ["shop=hats"]


def test_the_heaviest_tag_among_the_chosen_categories_decides(read):
    one = nodes("shop=kiosk amenity=cafe;hospital", "shop=kiosk")
    hospital, kiosk = read(one)
    assert hospital.tag == "amenity=hospital"
    assert hospital.weight >= 20 * kiosk.weight
    assert [place.tag for place in read(one, categories=["food_and_drink"])] == ["amenity=cafe"]
    with pytest.raises(UserError, match=r"called pubs\. Choose from education"):
        read(one, categories=["pubs"])


def test_the_point_of_a_hollow_shape_is_inside_it(read):
    one = Map()
    outline = [(0, 0), (90, 0), (90, 90), (80, 90), (80, 10), (10, 10), (10, 90), (0, 90), (0, 0)]
    one.way(outline, "amenity=school name=U")
    one.way([(500, 0), (590, 0), (590, 90), (500, 90)], "amenity=school")
    (place,) = read(one)
    assert place[:5] == ("way", 1, "U", "education", "amenity=school")
    assert metres(place.polygons[0][0]) == outline
    assert is_inside(place)


def test_a_multipolygon_is_joined_from_its_ways(read):
    one = Map()
    sides = [[(0, 0), (90, 0)], [(0, 90), (90, 90)], [(0, 0), (0, 90)], [(90, 90), (90, 0)]]
    members = [("w", one.square(10, 10, 70), "inner"), ("w", one.square(200, 0, 20), "")]
    members += [("w", one.way(side, ""), "outer") for side in sides]
    one.relation(members, "type=multipolygon amenity=hospital")
    (place,) = read(one)
    assert place.osm_type == "relation"
    assert [len(part) for part in place.polygons] == [2, 1]
    assert is_inside(place)


def test_areas_cut_by_the_edge_of_the_extract_still_count(read):
    one = Map()
    one.square(0, 0, 90, "amenity=school")
    one.drop((0, 0))
    members = [("w", one.way([(500, 0), (600, 0)], ""), "outer"), ("w", 99, "outer")]
    one.relation(members, "type=multipolygon leisure=park")
    school, park = read(one)
    assert is_inside(school)
    assert (metres(park.lonlat), park.polygons) == ([(550, 0)], [])


def test_a_campus_and_its_buildings_are_one_place(read):
    one = Map()
    one.square(10, 10, 20, "amenity=university name=Physics")
    one.square(50, 10, 20, "building=school name=Annex")
    one.square(0, 0, 200, "amenity=university name=Campus")
    one.square(250, 0, 20, "amenity=university")
    one.node((200, 200), "amenity=university name=Gate")
    one.node((90, 90), "amenity=cafe name=Canteen")
    one.node((95, 95), "amenity=school name=Primary")
    one.node((250, 100), "amenity=university name=Rival")
    assert [place.name for place in read(one)] == ["Canteen", "Primary", "Rival", "Campus"]


def test_a_node_and_an_area_for_one_thing_are_one_place(read):
    one = Map()
    one.square(0, 0, 20, "shop=supermarket")
    one.node((5, 5), "shop=supermarket name=Inside")
    one.square(500, 0, 20, "amenity=bank name=Beside")
    one.node((530, 5), "amenity=bank name=beside")
    one.square(900, 0, 20, "building=school name=Block")
    one.node((905, 5), "amenity=school name=Lyceum")
    assert [(place.osm_type, place.name, place.tag) for place in read(one)] == [
        ("way", "Inside", "shop=supermarket"),
        ("way", "Beside", "amenity=bank"),
        ("way", "Lyceum", "amenity=school"),
    ]


def test_neighbours_of_one_kind_stay_apart(read):
    one = Map()
    one.square(0, 0, 20, "amenity=cafe name=One")
    for point, name in (((5, 5), "Two"), ((90, 0), "One"), ((200, 0), ""), ((205, 0), "")):
        one.node(point, f"amenity=cafe name={name}")
    assert len(read(one)) == 5


def test_a_box_keeps_whole_the_areas_that_touch_it(read):
    one = nodes("shop=hats", "shop=hats")
    near = one.way([(9000, 0), (50, 50), (0, 9000)], "")
    far = one.way([(9000, 0), (9000, 9000), (0, 9000)], "")
    one.relation([("w", near, "outer"), ("w", far, "outer")], "type=multipolygon leisure=park")
    one.square(-500, -500, 1000, "amenity=hospital")
    one.square(300, 300, 10, "amenity=school")
    found = read(one, box=box(-100, -100, 100, 100))
    assert [place.tag for place in found] == ["shop=hats", "amenity=hospital", "leisure=park"]
    assert (9000, 9000) in metres(found[2].polygons[0][0])
