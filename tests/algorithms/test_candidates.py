import numpy as np
import pytest
from qgis.core import QgsProcessingException
from support.running import coordinates, lines, make_layer, points, rows
from support.towns import TEMPORARY, places, road, vertices


def candidates(run, roads, **parameters):
    return run("candidatestops", ROADS=lines(roads), REJECTED=TEMPORARY, **parameters)


def test_the_interval_holds_along_a_street_of_many_short_features(run):
    pieces = [road((x, 0), (x + 20, 0), name="High Street") for x in range(0, 3000, 20)]
    for index in range(0, len(pieces), 3):
        pieces[index][0].reverse()
    result = candidates(run, pieces)
    assert np.diff(sorted(x for x, _ in places(result["OUTPUT"]))) == pytest.approx([150] * 19)
    assert {row["name"] for row in rows(result["OUTPUT"])} == {"High Street"}


def test_stops_slide_clear_of_junctions(run):
    corners = range(75, 3000, 100)
    roads = [road((0, 0), *((x, 0) for x in corners), (3000, 0))]
    roads += [road((x, 0), (x, 200), highway="residential") for x in corners]
    found = places(candidates(run, roads)["OUTPUT"])
    assert len(found) == 20
    assert all(y == 0 and min(abs(x - corner) for corner in corners) >= 30 for x, y in found)


@pytest.mark.parametrize(
    ("tags", "reason"),
    [
        ({"highway": "motorway"}, "motorway"),
        ({"highway": "primary_link"}, "ramp"),
        ({"junction": "roundabout"}, "roundabout"),
        ({"bridge": "viaduct"}, "bridge"),
        ({"tunnel": "yes"}, "tunnel"),
    ],
)
def test_each_dropped_point_has_its_reason(run, tags, reason):
    result = candidates(
        run, [road((0, 0), (600, 0), bridge="no"), road((600, 0), (1200, 0), **tags)]
    )
    assert [x for x, _ in places(result["OUTPUT"])] == [75, 225, 375, 525]
    assert [row["reason"] for row in rows(result["REJECTED"])] == [reason] * 4
    assert result.warned("no place for a stop: 4.")


def test_no_stop_is_placed_in_an_avoided_area_but_one_is_in_its_hole(run):
    def box(west, east, size):
        return coordinates(
            [(west, -size), (east, -size), (east, size), (west, size), (west, -size)]
        )

    avoid = make_layer("Polygon", [(f"Polygon (({box(300, 1200, 90)}), ({box(650, 700, 9)}))", {})])
    result = candidates(run, [road((0, 0), (1500, 0))], AVOID=avoid)
    assert [x for x, _ in places(result["OUTPUT"])] == [75, 225, 675, 1275, 1425]
    assert {row["reason"] for row in rows(result["REJECTED"])} == {"avoided area"}


def test_existing_stops_are_kept_and_preferred(run):
    kept = points([(240, 6, {"stop_id": "007", "stop_name": "Mill"})])
    result = candidates(run, [road((0, 0), (600, 0))], EXISTING_STOPS=kept)
    first, *new = rows(result["OUTPUT"])
    assert (first["ID"], first["name"], first["existing"], vertices(first)) == (
        "007",
        "Mill",
        1,
        [(240, 6)],
    )
    assert [vertices(row)[0][0] for row in new] == [75, 375, 525]


def test_ids_depend_on_the_place_alone(run):
    roads = [road((0, 0), (700, 0)), road((700, 0), (700, 900)), road((0, 2000), (900, 2000))]

    def ids(some):
        return {row["ID"]: vertices(row) for row in rows(candidates(run, some)["OUTPUT"])}

    assert ids(roads) == ids([(line[::-1], tags) for line, tags in reversed(roads)])
    assert ids(roads[:2]).items() < ids(roads).items()


def test_another_schema_works_through_the_parameters(run):
    roads = [([(0, y), (600, y)], {"TYPE": kind}) for y, kind in ((0, 1), (500, 2), (1000, 3))]
    result = candidates(run, roads, CLASS_FIELD="type", ROAD_CLASSES="1, 3")
    assert {y for _, y in places(result["OUTPUT"])} == {0, 1000}
    assert candidates(run, roads, CLASS_FIELD="TYPE").warned("not OpenStreetMap's")
    with pytest.raises(QgsProcessingException, match=r"ROAD_CLASSES.*holds 1, 2, 3"):
        candidates(run, roads, CLASS_FIELD="TYPE", ROAD_CLASSES="main")


def test_a_tiny_interval_is_refused_at_once(run):
    with pytest.raises(QgsProcessingException, match=r"INTERVAL of 0.001 m.*Raise INTERVAL"):
        candidates(run, [road((0, 0), (3000, 0))], INTERVAL=0.001)
