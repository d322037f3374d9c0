"""Advice as a run: its inputs, its files, and the algorithms that take it further."""

import datetime

import pytest
from osgeo import ogr
from qgis.core import QgsProcessingException
from support.bus_town import LAYERS, A, B, BusTown, C, D, H, advised, has, usual_town
from support.exported import calls
from support.raw_feed import RawFeed
from support.recount import City
from support.running import UTM, Log, coordinates, make_layer, points, rows
from support.towns import TEMPORARY, line_through, road
from support.written import trips_on

from routefront.algorithms.core.tables.continuation import continued

pytestmark = pytest.mark.usefixtures("qgis_app")


def files_in(folder, suffix="gpkg"):
    return {name: folder / f"{name.lower()}.{suffix}" for name in LAYERS}


def contents(layer):
    return [row | {"geometry": row["geometry"].asWkt()} for row in rows(layer)]


def lattice_town():
    """People every 100 m along the line, and ten times as many in the valley."""
    town = usual_town()
    town.people = {
        (x, y): 100 if 1300 < x < 1700 and y < -150 else 10 * (y < 100)
        for x in range(-550, 3600, 100)
        for y in range(-550, 900, 100)
    }
    return town


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"INPUT": None}, "Give one line"),
        ({"EXISTING": "a layer"}, "Give one line"),
        ({"ROUTE": "99"}, "99"),
        ({"ROUTE": ""}, "2 bus lines. Set ROUTE to one of them: 1"),
        ({"POPULATION": None, "POIS": None}, "nobody to serve"),
        ({"HEADWAY": 0}, "HEADWAY"),
        ({"PATH_INDEX": 999}, "999"),
    ],
)
def test_bad_input_is_named(tmp_path, changes, words):
    if "EXISTING" in changes:
        changes = {"EXISTING": line_through(A, B, H, C, D)}
    with pytest.raises(QgsProcessingException, match=words):
        usual_town().advise(tmp_path, **changes)


def test_a_feed_without_times_gives_advice_without_journeys(tmp_path):
    town = usual_town()
    del town.feed.tables["frequencies.txt"]
    for row in town.feed.tables["stop_times.txt"]:
        row.update(arrival_time="", departure_time="")
    with pytest.raises(QgsProcessingException, match="turn JOURNEYS off"):
        town.advise(tmp_path, JOURNEYS=True)
    result = town.advise(tmp_path)
    assert result["ADVISED"] and result.warned("HEADWAY") and result.warned("SPEED")


def test_demand_that_the_line_does_not_reach_is_an_error(tmp_path):
    town = usual_town()
    town.people, town.places = {(1500, -900): 10}, [(1500, -900)]
    with pytest.raises(QgsProcessingException, match="serves none"):
        town.advise(tmp_path)


@pytest.mark.parametrize(("absent", "figure"), [("POIS", "POI"), ("POPULATION", "Pop")])
def test_people_or_places_alone_will_do(tmp_path, absent, figure):
    result = usual_town().advise(
        tmp_path, JOURNEYS=True, REPORT=tmp_path / "r.html", **{absent: None}
    )
    assert advised(result)[figure] == 0 and advised(result)["Dist"] == pytest.approx(3000)
    assert result.warned("count as 0") and result.warned("Journeys are not measured")


def test_what_belongs_to_the_other_kind_of_line_is_said_to_be_unused(tmp_path):
    town = usual_town()
    assert town.advise(tmp_path, EXISTING_SHAPE=town.layers()["ROADS"]).warned("EXISTING_SHAPE")
    result = town.advise(tmp_path, INPUT=None, EXISTING=line_through(A, B, H, C, D))
    assert result.warned("not used", "ROUTE")


def test_a_lattice_is_spread_unless_told_not_to_be(tmp_path):
    town = lattice_town()
    town.people = dict.fromkeys(town.people, 10)
    spread, plain = (town.advise(tmp_path, RADIUS=200, **more) for more in ({}, {"SPREAD": 0}))
    assert spread.warned("lattice", "100 m") and not plain.warned("lattice")
    # Five whole circles at 10 people a hectare, or 12 points in each.
    assert spread["BASE_POP"] == pytest.approx(5 * 3.14159 * 4 * 10, rel=0.01)
    assert plain["BASE_POP"] == 5 * 12 * 10


def test_a_line_along_the_edge_of_the_population_gets_a_caveat(tmp_path):
    def with_people_up_to(north):
        town = BusTown().straight()
        town.roads |= {
            x: road((x, 0), (x, 400), highway="residential") for x in range(50, 3000, 250)
        }
        ring = [(-600, -600), (3600, -600), (3600, north), (-600, north), (-600, -600)]
        people = make_layer("Polygon", [(f"Polygon (({coordinates(ring)}))", {"population": 5000})])
        return rows(town.advise(tmp_path, POPULATION=people)["OUTPUT"])[0]["Caveats"]

    assert "of the streets near the line lie outside" in with_people_up_to(10)
    assert with_people_up_to(600) is None


def test_path_index_chooses_the_works_and_the_changes(tmp_path):
    town = usual_town()
    other = next(row for row in rows(town.advise(tmp_path)["OUTPUT"]) if not row["Advised"])
    result = town.advise(tmp_path, PATH_INDEX=other["PathIndex"])
    for layer in ("WORKS", "CHANGES"):
        assert {row["PathIndex"] for row in rows(result[layer])} == {other["PathIndex"]}
    called = [
        row["ID"]
        for row in rows(result["WORKS"])
        if row["Way"] == "out" and row["ID"] and row["Action"] != "stop dropped"
    ]
    assert called == other["Route"].split("->") and result["ADVISED"] != other["PathIndex"]


def test_the_same_input_gives_the_same_output(tmp_path):
    first, second = (lattice_town().advise(tmp_path, JOURNEYS=True) for _ in range(2))
    assert all(contents(first[name]) == contents(second[name]) != [] for name in LAYERS)


@pytest.mark.parametrize("suffix", ["gpkg", "shp"])
def test_saved_advice_keeps_its_fields_and_goes_further(run, tmp_path, suffix):
    town, files = usual_town(), files_in(tmp_path, suffix)
    more = {"JOURNEYS": True, "CUTOFF": 15, "GROUP_FIELDS": ["elderly"]}
    saved, kept = town.advise(tmp_path, **files, **more), town.advise(tmp_path, **more)
    for name in LAYERS:
        for stored, own in zip(rows(saved[name]), rows(kept[name])):
            del own["geometry"]
            if "Proposal" in own:  # which a shapefile carries on in further fields
                pieces = (stored.get(continued("Proposal", part)) for part in range(2, 20))
                stored["Proposal"] += "".join(filter(None, pieces))
            assert {key: stored[key] for key in own} == pytest.approx(own)
        assert len(rows(saved[name])) == len(rows(kept[name])) > 0

    routes, layers = {"ROUTES": files["OUTPUT"], "STOPS": files["STOPS"]}, town.layers()
    feed = run("exportgtfs", **routes, ROADS=layers["ROADS"], OUTPUT=tmp_path / "new.zip")["OUTPUT"]
    assert RawFeed(feed, UTM).calls["out"] == ("Ae", "Be", "Ve", "Ce", "De")

    today = line_through(*((x, y - 5) for x, y in (A, B, H, C, D)))
    compared = run(
        "compareroutes", ROUTES=files["OUTPUT"], INPUT=files["STOPS"], EXISTING=today, **layers
    )
    [row] = (row for row in rows(compared["OUTPUT"]) if row["PathIndex"] == saved["ADVISED"])
    assert (row["Pop_gain"], row["Pop_lost"]) == pytest.approx((500 / 41, 100))

    given = town.parameters(tmp_path) | routes
    access = run("measureaccess", **given, REPLACES="1", CUTOFF=15)
    assert access["ACCESS_AFTER"] > access["ACCESS_BEFORE"]


@pytest.mark.parametrize("percent", [0, 20, 60])
def test_a_cancelled_run_writes_nothing(tmp_path, percent):
    log, folder = Log(), tmp_path / "out"
    folder.mkdir()
    log.progressChanged.connect(lambda done: log.cancel() if done > percent else None)
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        usual_town().advise(tmp_path, log=log, **files_in(folder))
    assert list(folder.iterdir()) == []


def test_it_can_be_cancelled_while_it_plans_the_returns(tmp_path):
    town, log = usual_town(), Log()
    del town.roads["east block"]
    log.pushWarning = lambda text: log.cancel() if "no way to turn" in text else None
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        town.advise(tmp_path, log=log, JOURNEYS=True)


def review(run, town, folder, **parameters):
    result = run(
        "reviewnetwork",
        **town.parameters(folder),
        **{"ADVISE": True, "JOURNEYS": False} | parameters,
    )
    return {row["line"]: row for row in rows(result["OUTPUT"])}


def test_a_review_gives_each_line_its_advice(run, tmp_path):
    town = usual_town().line("3", {"N": (1500, 2000), "M": (1900, 4000)}, headway=60)
    found = review(run, town, tmp_path, REPORT=tmp_path / "review.html")
    assert (found["1"]["Route"], found["1"]["Change"]) == ("Ae->Be->Ve->Ce->De", "standing stops")
    assert (
        found["1"]["Room"]
        == found["1"]["Merit"]
        == pytest.approx(advised(town.advise(tmp_path))["Merit"], rel=1e-3)
    )
    assert (found["1"]["Rank"], found["1"]["Departures"], found["1"]["Headway"]) == (1, 96, 10)
    assert (found["2"]["Rank"], found["2"]["Advised"]) == (2, 0) and found["2"]["Keep"]
    assert found["3"]["Headway"] == 60 and "cannot be judged" in found["3"]["Keep"]
    assert [(row["Rank"], row["Reason"]) for row in found.values()] == [
        (n, None) for n in (1, 2, 3)
    ]


def test_a_review_looks_at_journeys(run, tmp_path):
    assert "journeys worse" in review(run, usual_town(), tmp_path, JOURNEYS=True)["1"]["Keep"]
    row = review(run, usual_town(), tmp_path, JOURNEYS=True, CUTOFF=15)["1"]
    assert (
        row["Access"]
        == advised(usual_town().advise(tmp_path, JOURNEYS=True, CUTOFF=15))["Access"]
        > 0
    )


@pytest.mark.parametrize("advise", [True, False])
@pytest.mark.parametrize("limit", ["MAX_LOSS", "MAX_NEW_STOPS", "MUST_SERVE"])
def test_a_review_keeps_to_the_limits(run, tmp_path, limit, advise):
    """Each of them rules out the short cut, which needs a stop built and loses 2.4%."""
    town, clinic = BusTown().by_the_hill(), points([(1500, 295, {"name": "clinic"})])
    values = {"MAX_LOSS": 2, "MAX_NEW_STOPS": 0, "MUST_SERVE": clinic}
    assert review(run, town, tmp_path, ADVISE=advise)["1"]["Dist"] == pytest.approx(3000)
    row = review(run, town, tmp_path, ADVISE=advise, **{limit: values[limit]})["1"]
    assert row["Rank"] == 1 and row["geometry"].length() == pytest.approx(3600)


@pytest.fixture(scope="module")
def sample(qgis_app, tmp_path_factory):
    from support.running import run

    folder = tmp_path_factory.mktemp("sample")
    layers = {name: folder / f"{name}.gpkg" for name in ("ROADS", "POPULATION", "POIS")}
    town = run("samplecity", SIZE=4, **layers, FEED=folder / "gtfs.zip", EXISTING=TEMPORARY)
    return layers, town


def test_the_sample_feed_has_the_existing_line_and_a_loop(run, sample):
    town = sample[1]
    for direction, loops in ((0, [0, 0, 0, 1]), (1, [0, 0, 0])):
        result = run("importgtfs", INPUT=town["FEED"], DIRECTION=direction, LINES=TEMPORARY)
        assert [row["is_loop"] for row in rows(result["LINES"])] == loops
        assert all(row["has_shape"] for row in rows(result["LINES"])) and not result.warnings
    feed = RawFeed(town["FEED"], "EPSG:32631")
    for row, key in zip(rows(town["EXISTING"]), feed.calls["out"]):
        point = row["geometry"].asPoint()
        assert key == row["ID"] and feed.xy[key] == pytest.approx((point.x(), point.y()), abs=0.1)


def test_the_recount_confirms_the_sample_towns_advice_and_no_other(run, sample, tmp_path):
    (layers, town), files = sample, files_in(tmp_path)
    files["PROPOSED"] = tmp_path / "proposed.zip"
    result = run("improveline", INPUT=town["FEED"], ROUTE="1", JOURNEYS=False, **layers, **files)
    city = City(layers, town["FEED"], "EPSG:32631")
    assert result["ADVISED"] and city.recount(files, ROUTE="1").faults == []

    database = ogr.Open(str(files["OUTPUT"]), 1)
    wrong = (
        "Loss = Loss + 2, Pop_gain = Pop_gain + 2, Stops_made = Stops_made + 1, Merit = 3 * Merit"
    )
    database.ExecuteSQL(f'UPDATE "{database.GetLayer(0).GetName()}" SET {wrong}')
    del database
    faults = city.recount(files, ROUTE="1").faults
    assert faults == ["Merit differs", "Stops_made differs", "Pop_gain differs", "Loss differs"]


def test_what_is_typed_of_the_service_is_what_the_proposed_feed_runs(run, tmp_path):
    typed = {"SPEED": 18, "HEADWAY": 30, "SERVICE_HOURS": 2, "COST_PER_HOUR": 60, "DWELL": 0}
    result = usual_town().advise(tmp_path, **typed, PROPOSED=tmp_path / "new.zip")
    trips = trips_on(result["PROPOSED"], datetime.date(2025, 1, 15), "1")
    # Three kilometres at 300 m a minute: 10 minutes, four times each way.
    assert [trip[:2] for trip in trips[::2]] == [(6 * 3600 + 1800 * n, 600) for n in range(4)]
    has(advised(result), Minutes=10, Cost=8 * 10)
    given = {"ROUTES": result["OUTPUT"], "STOPS": result["STOPS"], "REPLACES": "1"}
    edited = run("editnetwork", INPUT=tmp_path / "gtfs.zip", **given)["OUTPUT"]
    assert trips_on(edited, datetime.date(2025, 1, 15), "1") == trips


def test_an_option_whose_stop_has_been_moved_is_exported_as_it_now_is(run, tmp_path):
    town, files = usual_town(), files_in(tmp_path)
    town.advise(tmp_path, **files)
    database = ogr.Open(str(files["STOPS"]), 1)
    layer = database.GetLayer(0)
    for stop in [stop for stop in layer if stop["ID"] == "Be"]:
        stop.SetGeometry(ogr.CreateGeometryFromWkt(f"POINT ({coordinates([(600, -5)])})"))
        layer.SetFeature(stop)
    del layer, database
    given = {"ROUTES": files["OUTPUT"], "STOPS": files["STOPS"], "ROADS": town.layers()["ROADS"]}
    result = run("exportgtfs", **given)
    assert result.warned("planned again")
    assert float(calls(result["OUTPUT"], "out")[1]["shape_dist_traveled"]) == pytest.approx(
        600, abs=1
    )
