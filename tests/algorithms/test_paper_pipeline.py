"""The paper's steps through ``processing.run``, against the literal pseudocode."""

import itertools

import pytest
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingException
from support import paper
from support.running import EAST, NORTH, make_layer, points, rows


def stop_layer(table):
    return points(
        [(x, y, {"ID": name, "pop": pop, "poi": poi}) for name, (x, y, pop, poi) in table.items()],
        "stops",
    )


def routes_of(layer):
    return [row["Route"].split("->") for row in rows(layer)]


def scores_of(layer):
    return [paper.rounded((row["Pop"], row["POI"], row["Dist"])) for row in rows(layer)]


@pytest.mark.parametrize("first", range(0, 200, 50))
def test_both_algorithms_equal_the_pseudocode(run, first):
    compared = 0
    for seed in range(first, first + 50):
        table, smooth = paper.random_table(seed), seed % 4 > 0
        expected = list(itertools.islice(paper.paths(table, smooth=smooth), 60))
        stops = stop_layer(table)
        if not expected:
            with pytest.raises(QgsProcessingException, match="no feasible route"):
                run("generateroutes", INPUT=stops, SMOOTH=smooth)
            continue
        routes = run("generateroutes", INPUT=stops, SMOOTH=smooth, MAX_PATHS=60)["OUTPUT"]
        assert routes_of(routes) == expected, seed
        scores = [paper.score(table, path) for path in expected]
        front = run("paretofront", ROUTES=routes, INPUT=stops)["OUTPUT"]
        assert [row["PathIndex"] - 1 for row in rows(front)] == paper.front(scores), seed
        expected_scores = [pytest.approx(scores[index]) for index in paper.front(scores)]
        assert scores_of(front) == expected_scores
        compared += 1
    assert compared > 40


DIAMOND = {
    "O": (0, 0, 1, 1),
    "up": (400, 300, 5, 2),
    "down": (400, -300, 5, 2),
    "poor": (400, 450, 1, 1),
    "D": (800, 0, 1, 1),
}


def test_ties_are_kept_and_every_route_is_ranked(run, tmp_path):
    file = tmp_path / "paths.csv"
    file.write_text("PathIndex,Route\n7,O->poor->D\n8,O->up->D\n9,O -> down -> D\n12,O->D\n")
    result = run("paretofront", ROUTES=file, INPUT=stop_layer(DIAMOND), RANKED="TEMPORARY_OUTPUT")
    assert [row["PathIndex"] for row in rows(result["OUTPUT"])] == [8, 9, 12]
    assert [row["Rank"] for row in rows(result["RANKED"])] == [2, 1, 1, 1]
    assert scores_of(result["OUTPUT"])[0] == (7, 4, 1000)


def test_the_exact_front_has_one_route_for_each_score(run):
    result = run("optimizeroutes", INPUT=stop_layer(DIAMOND), TOLERANCE=0, STOPS="TEMPORARY_OUTPUT")
    assert scores_of(result["OUTPUT"]) == [(2, 2, 800), (7, 4, 1000)]
    stops = [(row["PathIndex"], row["seq"], row["ID"]) for row in rows(result["STOPS"])]
    assert stops[:3] == [(1, 1, "O"), (1, 2, "D"), (2, 1, "O")]


def test_the_network_holds_the_links_of_the_paths(run):
    table = paper.random_table(5)
    every = list(paper.paths(table, smooth=False))
    result = run("stopnetwork", INPUT=stop_layer(table))
    links = {(row["FromID"], row["ToID"]) for row in rows(result["OUTPUT"])}
    assert links == {link for path in every for link in zip(path, path[1:])}
    assert result["ROUTE_COUNT"] == len(every)
    assert result["FEASIBLE_COUNT"] == len(list(paper.paths(table)))


def test_the_search_does_not_wander_in_a_dead_end(run):
    """The pseudocode would try the 2^40 ways along the ladder before the one that arrives."""
    table = {"O": (0, 0, 1, 1)}
    for step in range(1, 41):
        table |= {f"a{step}": (500 * step, 500, 1, 1), f"b{step}": (500 * step, 520, 1, 1)}
    table |= {f"c{step}": (500 * step, -500, 1, 1) for step in range(1, 50)}
    table["D"] = (25_000, 0, 1, 1)
    (route,) = routes_of(run("generateroutes", INPUT=stop_layer(table))["OUTPUT"])
    assert route == ["O", *(f"c{step}" for step in range(1, 50)), "D"]


@pytest.mark.parametrize(
    "crs", ["EPSG:4326", "EPSG:3857", "+proj=utm +zone=33 +datum=WGS84 +units=ft"]
)
def test_any_crs_gives_the_same_routes(run, crs):
    stops = stop_layer(paper.random_table(11))
    target = QgsCoordinateReferenceSystem(crs if "EPSG" in crs else f"PROJ:{crs}")
    moved = run("native:reprojectlayer", INPUT=stops, TARGET_CRS=target)["OUTPUT"]
    for name in ("generateroutes", "optimizeroutes"):
        plain, other = (run(name, INPUT=layer)["OUTPUT"] for layer in (stops, moved))
        assert routes_of(other) == routes_of(plain)
        assert other.crs() == target
        lengths = [row["Dist"] for row in rows(plain)]
        assert [row["Dist"] for row in rows(other)] == pytest.approx(lengths, rel=0.002)
        assert moved.extent().buffered(1e-6).contains(other.extent())


def test_map_points_win_over_ids(run):
    start = f"{EAST + 400},{NORTH + 305} [EPSG:32633]"
    result = run("optimizeroutes", INPUT=stop_layer(DIAMOND), ORIGIN_POINT=start)
    assert routes_of(result["OUTPUT"]) == [["up", "D"]]
    assert result.warned('"up"', "5 m")


def test_via_points_are_served_in_order(run):
    table = paper.random_table(2, stops=60, width=2000)
    table |= {"north": (800, 1100, 1, 1), "south": (1600, -900, 1, 1)}
    via = points([(1600, -900, {"seq": 2}), (800, 1100, {"seq": 1})])
    for route in routes_of(run("optimizeroutes", INPUT=stop_layer(table), VIA=via)["OUTPUT"]):
        assert route.index("north") < route.index("south")


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"ORIGIN": "Zoo"}, r'ORIGIN is "Zoo".*"stops".*Give one of its ids'),
        ({"DESTINATION": "O"}, "same place"),
        ({"POP_FIELD": "people"}, r"no field .people.*ID, pop, poi"),
        ({"MAX_SPACING": 400}, r"no feasible route.*smallest MAX_SPACING that works is 500 m"),
        ({"MIN_SPACING": 900, "MAX_SPACING": 1000}, r"800 m apart.*Lower MIN_SPACING"),
        ({"MIN_SPACING": 900}, "MIN_SPACING .* MAX_SPACING"),
        ({"MAX_LENGTH": 700}, r"MAX_LENGTH.*shortest is 800 m"),
        ({"ORIGIN_POINT": f"{EAST},{NORTH + 9000}"}, r"the origin is 8559 m away"),
    ],
)
def test_errors_say_what_to_try(run, parameters, message):
    with pytest.raises(QgsProcessingException, match=message):
        run("optimizeroutes", INPUT=stop_layer(DIAMOND), **parameters)


@pytest.mark.parametrize(
    ("attributes", "message"),
    [
        ([{"ID": "O", "pop": 1}, {"ID": "D", "pop": 1}], r"no .poi. field.*POI_FIELD"),
        ([{"ID": "O", "pop": 1, "poi": 1}] * 2, r'repeated in "layer": "O".*ID_FIELD'),
    ],
)
def test_a_faulty_table_is_named(run, attributes, message):
    layer = make_layer(
        "Point", [(f"Point ({EAST + n} {NORTH})", a) for n, a in enumerate(attributes)]
    )
    with pytest.raises(QgsProcessingException, match=message):
        run("optimizeroutes", INPUT=layer)


def test_a_route_with_an_unknown_stop_is_named(run, tmp_path):
    file = tmp_path / "paths.csv"
    file.write_text("PathIndex,Route\n1,O->up->D\n2,O->gone->D\n")
    with pytest.raises(QgsProcessingException, match=r'row 3.*lacks: "gone"'):
        run("paretofront", ROUTES=file, INPUT=stop_layer(DIAMOND))


def test_comparing_by_the_stops_own_figures(run, tmp_path):
    file = tmp_path / "paths.csv"
    file.write_text("PathIndex,Route\n1,O->up->D\n2,O->D\n")
    line = points([(*DIAMOND[name][:2], {"ID": name}) for name in ("O", "poor", "D")])
    result = run("compareroutes", ROUTES=file, INPUT=stop_layer(DIAMOND), EXISTING=line)
    assert (result["BASE_POP"], result["BASE_POI"]) == (3, 3)
    better, direct = rows(result["OUTPUT"])
    assert (better["Beats"], direct["Beats"]) == (1, 0)
    assert better["Pop_gain"] == pytest.approx(100 * 4 / 3)
    assert better["Dist_gain"] == pytest.approx(100 - 100 * 1000 / (2 * (400**2 + 450**2) ** 0.5))
    assert [better[name] for name in ("Pop_kept", "Pop_lost", "Pop_new")] == [2, 1, 5]
    assert [better[name] for name in ("Stops_kept", "Stops_gone", "Stops_new")] == [2, 1, 1]


def test_algorithm_1_needs_only_ids_and_places(run):
    result = run("generateroutes", INPUT=points([(0, 0, {"ID": "O"}), (500, 0, {"ID": "D"})]))
    assert scores_of(result["OUTPUT"]) == [(0, 0, 500)] and result.warned("both are 0")
