"""Walks from streets that are joined to nothing, and round gates. A walker does 80 m a minute."""

import pytest
from support.extracts import Map, degrees
from support.feeds import FeedBuilder
from support.running import make_layer, opened, rows

HOME, WORK = (0, 32), (3000, 0)


def layer(*spots, **fields):
    shapes = ["Point ({} {})".format(*degrees(*spot)) for spot in spots]
    named = [(wkt, {"id": f"p{n}", **fields}) for n, wkt in enumerate(shapes)]
    return make_layer("Point", named, "EPSG:4326")


def town():
    one = Map()
    one.way([(x, 0) for x in (-500, 0, 400, 3000, 3500)], "highway=residential")
    return one


def with_ring(south=30, side=110):
    one = town()
    one.square(-50, south, side, "highway=residential")
    return one


def with_gate(tags, gate=(0, 100)):
    """A footway of 240 m north from the street, and a way round of 1,040 m."""
    one = town()
    one.way([(0, 0), (0, 100), (0, 240)], "highway=footway")
    one.way([(400, 0), (400, 240), (0, 240)], "highway=residential")
    one.node(gate, tags)
    return one


@pytest.fixture
def journeys(run, tmp_path):
    """Runs an algorithm at 08:00, with a bus from a stop at 08:05 that is at work at 08:15."""

    def journeys(name, roads, stop=(0, 0), **parameters):
        feed = FeedBuilder()
        stops = feed.stops([degrees(*stop), degrees(*WORK)])
        feed.route("r", "1")
        feed.service("daily", "1111111", "20270101", "20271231")
        feed.add("trips.txt", route_id="r", service_id="daily", trip_id="t")
        for seq, (key, time) in enumerate(zip(stops, ("08:05:00", "08:15:00"))):
            times = {"arrival_time": time, "departure_time": time}
            feed.add("stop_times.txt", trip_id="t", stop_id=key, stop_sequence=seq, **times)
        if isinstance(roads, Map):
            roads = roads.write(tmp_path / "town.osm")
        when = {"DATE": "2027-01-13", "TIME": "08:00", "WINDOW": 0}
        return run(name, INPUT=feed.zip(tmp_path / "feed.zip"), ROADS=roads, **when, **parameters)

    return journeys


@pytest.fixture
def timed(journeys):
    def timed(roads, start, end, **parameters):
        ends = {"ORIGINS": layer(start), "DESTINATIONS": layer(end)}
        result = journeys("traveltimes", roads, **ends, **parameters)
        return [round(row["minutes"], 1) for row in rows(result["OUTPUT"])], result

    return timed


@pytest.mark.parametrize("side", [110, 900])
def test_a_home_on_an_island_walks_to_the_street(timed, side):
    minutes, result = timed(with_ring(side=side), HOME, WORK)
    assert minutes == [15]
    assert result.warned("(1) are at streets that are cut off", "walk straight to the rest: p0")
    assert timed(with_ring(side=side), (-368, 0), HOME)[0] == [5]  # 368 m and 32 m


def test_a_stop_on_a_platform_far_from_the_street_is_reached(timed):
    one = town()
    one.way([(-20, 80), (20, 80)], "highway=platform")
    minutes, result = timed(one, (-200, 0), WORK, stop=(0, 80))
    assert minutes == [15]
    assert result.warned("Some stops (1) are at streets that are cut off")


def test_a_point_on_a_far_island_stays_there_and_is_named(timed):
    minutes, result = timed(with_ring(south=300), (0, 302), WORK)
    assert minutes == []
    assert result.warned("cut off", "can walk only on those: p0.")


def test_people_and_places_on_an_island_are_reached(journeys):
    demand = {"POPULATION": layer(HOME, population=10), "POIS": layer(WORK, (-368, 0))}
    result = journeys("measureaccess", with_ring(), **demand)
    assert result["ACCESS_BEFORE"] == 2
    assert result.warned("cells of people (1) are at streets that are cut off")


def served(run, tmp_path, one, stop, home, **parameters):
    demand = {"POPULATION": layer(home, population=10), "POIS": layer(home)}
    roads = one.write(tmp_path / "town.osm.pbf")
    result = run(
        "stopindicators", INPUT=layer(stop), ROADS=roads, WALK=True, **demand, **parameters
    )
    return rows(result["OUTPUT"])[0]["pop"], result


@pytest.mark.parametrize("way", [1, -1])
def test_an_island_traps_nobody_in_a_catchment(run, tmp_path, way):
    ends = [HOME, (-300, 0)][::way]  # 32 m and 300 m
    found = [served(run, tmp_path, with_ring(), *ends, RADIUS=radius)[0] for radius in (330, 334)]
    assert found == [0, 10]


def test_those_whom_a_catchment_leaves_on_an_island_are_counted(run, tmp_path):
    people, result = served(run, tmp_path, with_ring(south=150), (0, 0), (0, 152))
    assert people == 0 and result.warned("About 10 people", "cut off")
    people, result = served(run, tmp_path, with_ring(south=150), (0, 152), (0, 0))
    assert people == 0 and result.warned("Some stops (1)", "can walk only on those")


@pytest.mark.parametrize(
    ("minutes", "tags"),
    [
        (13, "barrier=gate locked=yes"),
        (13, "barrier=gate foot=no access=yes"),
        (13, "barrier=gate access=private"),
        (13, "access=private"),
        (13, "barrier=wall"),
        (13, "barrier=fence"),
        (3, "barrier=gate"),
        (3, "barrier=stile"),
        (3, "barrier=gate access=private foot=yes"),
        (3, "barrier=gate motor_vehicle=no"),
        (3, "barrier=bollard locked=yes"),
        (3, "barrier=wall access=yes"),
        (3, "highway=crossing access=no"),
    ],
)
def test_which_nodes_stop_a_walker(timed, minutes, tags):
    found, result = timed(with_gate(tags), (0, 0), (0, 240))
    assert found == [minutes]
    assert not result.warned("RESTRICTIONS")


@pytest.mark.parametrize("suffix", ["gpkg", "shp"])
def test_imported_roads_keep_their_gates(run, timed, tmp_path, suffix):
    extract = with_gate("barrier=gate locked=yes").write(tmp_path / "town.osm.pbf")
    roads = run("importosm", INPUT=extract, ROADS=tmp_path / f"roads.{suffix}")["ROADS"]
    minutes, result = timed(roads, (0, 0), (0, 240))
    assert minutes == [13]
    assert not result.warned("RESTRICTIONS")


def test_an_import_that_lacks_the_gates_says_so(run, timed, tmp_path):
    extract = with_gate("barrier=wall").write(tmp_path / "town.osm")
    roads = opened(run("importosm", INPUT=extract, ROADS=tmp_path / "roads.gpkg")["ROADS"])
    roads.dataProvider().deleteAttributes([roads.fields().indexOf("gates")])
    roads.updateFields()
    minutes, result = timed(roads, (0, 0), (0, 240))
    assert minutes == [3] and result.warned("has no field gates")


def test_a_filtered_layer_of_an_extract_has_its_gates(timed, tmp_path):
    extract = with_gate("barrier=wall").write(tmp_path / "town.osm")
    roads = opened(f"{extract}|layername=lines|subset=highway IS NOT NULL")
    assert timed(roads, (0, 0), (0, 240))[0] == [13]


def test_nobody_steps_past_a_gate(timed):
    # 128 m to the footway's end, and 1,040 m round.
    assert timed(with_gate("barrier=wall"), (0, 112), (0, 0))[0] == [14.6]


def test_a_gate_on_a_junction_closes_only_the_side_way(timed):
    one = with_gate("barrier=gate access=private", gate=(0, 0))
    assert timed(one, (-400, 0), (400, 0))[0] == [10]
    assert timed(one, (-80, 0), (0, 240))[0] == [14]


def test_a_gate_lengthens_a_walk_in_a_catchment(run, tmp_path):
    one = with_gate("barrier=gate locked=yes")
    found = [served(run, tmp_path, one, (0, 0), (0, 240), RADIUS=r)[0] for r in (1030, 1050)]
    assert found == [0, 10]
