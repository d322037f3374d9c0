"""Roads and barriers from each form of file, whole or within a box."""

import re
import tracemalloc

import pytest
from support.extracts import Map, box, contents, metres, town

from routefront.algorithms.core.errors import Cancelled
from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.osm.extract import read_extract
from routefront.algorithms.core.osm.names import is_extract


@pytest.fixture
def read(tmp_path):
    def read(source, **options):
        path = tmp_path / "city"
        path.write_bytes(source if isinstance(source, bytes) else source.pbf())
        return read_extract(path, Feedback(), **options)

    return read


def lines(extract):
    return [metres(line) for line in extract.roads.split()]


@pytest.mark.parametrize("name", ["a.osm", "a.osm.gz", "a.osm.bz2", "A.OSM.pbf"])
def test_every_format_gives_the_same(tmp_path, read, name):
    found = contents(read_extract(town().write(tmp_path / name), Feedback()))
    assert is_extract(name)
    assert all(found)
    assert found == contents(read(town()))


@pytest.mark.parametrize(
    "form", [{"dense": False}, {"packed": False}, {"per_block": 1}, {"step": 10, "offset": -3000}]
)
def test_every_form_of_pbf_gives_the_same(read, form):
    assert contents(read(town().pbf(**form))) == contents(read(town()))


def test_either_part_can_be_read_alone(read):
    whole = contents(read(town()))
    assert contents(read(town(), places=False)) == (*whole[:4], [])
    places = read(town(), roads=False)
    assert contents(places)[2:] == ([], [], whole[4])
    assert len(places.roads) == len(places.road_table) == 0


def test_an_empty_extract_gives_nothing(read):
    for data in (Map().xml(), Map().pbf()):
        for area in (None, box(0, 0, 9, 9)):
            assert lines(read(data, box=area)) == []


def test_the_order_of_elements_does_not_matter(read):
    xml = town().xml().split(b"\n")
    backwards = b"\n".join([*xml[:2], *xml[-2:1:-1], xml[-1]])
    for area in (None, box(-10, -10, 300, 30)):
        assert contents(read(backwards, box=area)) == contents(read(town(), box=area))


def test_an_editors_file_has_negative_ids_and_deleted_elements(read):
    xml = re.sub(rb'(id|ref)="', rb'\1="-', town().xml())
    extract = read(xml.replace(b'<way id="-3"', b'<way action="delete" id="-3"'))
    assert extract.road_table.columns["osm_id"] == [-2, -1]
    assert [one.osm_id for one in extract.restrictions] == [-2]


def test_overpass_may_give_nodes_within_ways_and_elements_twice(read):
    extract = read(
        b"""<osm><note>Data</note><meta/>
        <node id="2" lat="1" lon="3"><tag k="barrier" v="block"/></node>
        <way id="1"><bounds/><nd ref="1" lat="1" lon="2"/><nd ref="2" lat="1" lon="3"/>
        <tag k="highway" v="path"/></way><way id="1"><nd ref="1"/><nd ref="2"/></way></osm>"""
    )
    assert extract.roads.xy.tolist() == [[2, 1], [3, 1]]
    assert [one.osm_id for one in extract.barriers] == [2]


def test_common_tags_are_columns_and_rare_ones_are_packed(read):
    one = Map()
    tags = {"highway": "footway", "name": "Rua", "source": "survey", "bus:backward": "yes"}
    one.way([(0, 0), (9, 0)], {**tags, "maxheight:physical": "12'6\"", "busway:left": "a\\b"})
    one.way([(0, 0), (0, 9)], "waterway=stream")
    one.node((5, 5), "highway=bus_stop")
    columns = read(one).road_table.columns
    assert {key: cells for key, cells in columns.items() if cells != [None]} == {
        "osm_id": [1],
        "highway": ["footway"],
        "name": ["Rua"],
        "other_tags": [
            r'"bus:backward"=>"yes","busway:left"=>"a\\b","maxheight:physical"=>"12' + '\'6\\""'
        ],
    }


def test_a_way_is_split_where_its_nodes_are_missing(read):
    one = Map()
    one.way([(x, 0) for x in (0, 1, 1, 2, 3, 4, 5, 6)])
    one.drop((2, 0))
    one.drop((5, 0))
    extract = read(one)
    assert lines(extract) == [[(0, 0), (1, 0)], [(3, 0), (4, 0)]]
    assert extract.road_table.columns["osm_id"] == [1, 1]


@pytest.mark.parametrize(
    ("blocks", "tags"),
    [
        *((True, f"barrier={kind}") for kind in ("bollard", "block", "chain", "gate;bollard")),
        *((False, f"barrier={kind}") for kind in ("gate", "lift_gate", "toll_booth", "kerb", "no")),
        (False, "barrier=cattle_grid"),
        (False, "barrier=bus_trap motor_vehicle=no"),
        (True, "barrier=sump_buster bus=no"),
        (True, "barrier=gate access=private"),
        (True, "barrier=gate locked=yes"),
        (True, "barrier=gate access=yes motor_vehicle=agricultural;forestry"),
        (True, "barrier=gate psv=yes bus=no"),
        (True, "barrier=bollard foot=yes access=unknown"),
        (False, "barrier=gate access=no vehicle=destination"),
        (False, "barrier=gate access=private;delivery"),
        (False, "barrier=gate access=customers;private"),
        (False, "barrier=gate motorcar=no"),
        (False, "barrier=bollard motor_vehicle=no psv=yes"),
        (False, "highway=crossing access=no"),
    ],
)
def test_which_barriers_stop_a_bus(read, blocks, tags):
    one = Map()
    one.way([(0, 0), (5, 0), (9, 0)])
    one.node((5, 0), tags)
    one.node((5, 5), "barrier=bollard")
    found = [(metres(barrier.lonlat), barrier.blocks) for barrier in read(one).barriers]
    assert found == [([(5, 0)], True)] * blocks


def test_a_node_may_limit_without_blocking(read):
    one = Map()
    one.way([(0, 0), (5, 0), (9, 0)])
    one.node((0, 0), "barrier=height_restrictor maxheight=2,1")
    one.node((5, 0), "maxwidth=2.2 maxweight:psv=3500kg")
    one.node((9, 0), "maxheight=default")
    assert [barrier[2:] for barrier in read(one).barriers] == [
        ("height_restrictor", False, 2.1, None, None),
        ("", False, None, 2.2, 3.5),
    ]


def test_ways_that_touch_the_box_are_kept_whole(read):
    one = Map()
    kept = [[(50, 50), (5000, 50), (9000, 50)], [(-300, 20), (300, 20)]]
    for points in (*kept, [(-50, 80), (20, 190)], [(9000, 50), (9000, 900)]):
        one.way(points)
    one.node((5000, 50), "barrier=block")
    one.node((9000, 900), "barrier=block")
    extract = read(one, box=box(100, 100, 0, 0))
    assert lines(extract) == kept
    assert [metres(barrier.lonlat) for barrier in extract.barriers] == [[(5000, 50)]]


def test_memory_goes_by_the_box_and_not_by_the_file(tmp_path):
    def peak(rows):
        one = Map()
        for row in range(rows):
            one.way([(x, 2000 * row) for x in range(5)])
        (tmp_path / "land.pbf").write_bytes(one.pbf(per_block=500))
        tracemalloc.start()
        try:
            read_extract(tmp_path / "land.pbf", Feedback(), box=box(0, -9, 9, 9))
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    small = peak(500)
    assert peak(2500) < 1.5 * small


@pytest.mark.parametrize("name", ["a.osm", "a.pbf"])
def test_progress_rises_and_the_reading_can_be_cancelled(tmp_path, name):
    class Listener:
        def __init__(self, stop):
            self.seen, self.stop = [0], stop
            self.setProgress = self.seen.append

        def isCanceled(self):
            return self.seen[-1] > self.stop

    path, listener = town().write(tmp_path / name), Listener(101)
    read_extract(path, Feedback(listener))
    assert listener.seen == sorted(listener.seen)
    assert listener.seen[-1] == 100
    with pytest.raises(Cancelled):
        read_extract(path, Feedback(Listener(10)))
