"""MAX_LOSS, MAX_NEW_STOPS and MUST_SERVE against brute force; DECAY and SPREAD by hand."""

import math
import re

import numpy as np
import pytest
from qgis.core import QgsProcessingException
from support import paper
from support.running import lines, points, rows
from support.small_towns import Town
from support.towns import road


class Improved(Town):
    """A small town whose existing line is its shortest route, so that it opens no other."""

    def __init__(self, seed):
        self.facing = {}
        super().__init__(seed)
        routes = self.routes(["O"], (), 0, set())
        self.line = min(routes, key=lambda each: (each[1], len(each[0])), default=[[]])[0]
        before, facing = (), {}
        for here, onward in zip(self.line, self.line[1:-1]):
            legs = self.legs(before, self.stops[here])
            before = facing[onward] = next(leg[1] for leg in legs if leg[0] == onward)
        self.facing = facing
        self.all = list(self.routes(["O"], (), 0, set()))

    def legs(self, *arguments):
        """The line's stops are served only in its own direction."""
        legs = super().legs(*arguments)
        return (leg for leg in legs if self.facing.get(leg[0], leg[1]) == leg[1])

    def reached(self, path):
        xy = np.array([self.stops[stop] for stop in path])
        return (np.hypot(*(self.people[:, None] - xy).T) <= 400).any(axis=0)

    def loss(self, path):
        today = self.reached(self.line)
        return 100 * self.counts[today & ~self.reached(path)].sum() / self.counts[today].sum()

    def new_stops(self, path):
        return len(set(path) - set(self.line))

    def parameters(self):
        def stops(names):
            return points([(*self.stops[name], {"ID": name}) for name in names])

        return {
            "INPUT": stops(self.stops),
            "EXISTING": stops(self.line),
            "ROADS": lines(self.roads),
            "POPULATION": points(
                [(*xy, {"pop": int(n)}) for xy, n in zip(self.people, self.counts)]
            ),
            "POIS": points([(*xy, {}) for xy in self.people[self.is_place]]),
        }


def scattered(seed):
    """The paper's model: a table of stops with their own figures, and every route through it."""
    chance = np.random.default_rng(seed)
    xy = [(0, 0), *chance.uniform((100, -500), (2300, 500), (20, 2)).round(), (2400, 0)]
    stops = dict(zip(["O", *(f"S{n}" for n in range(20)), "D"], map(tuple, xy)))
    values = dict(zip(stops, chance.integers(1, 100, (22, 2)).tolist()))

    def onward(path):
        if path[-1] == "D":
            yield path
        for stop in stops if path[-1] != "D" else ():
            if paper.can_move(stops, path[-1], stop, 300, 800) and paper.is_smooth(
                stops, path, stop
            ):
                yield from onward([*path, stop])

    return stops, values, list(onward(["O"]))


def table(stops, values, names):
    return points([(*stops[n], {"ID": n, "pop": values[n][0], "poi": values[n][1]}) for n in names])


def scores(layer):
    return sorted((row["Pop"], row["POI"], round(row["Dist"], 3)) for row in rows(layer))


@pytest.mark.parametrize("seed", range(8))
def test_new_stops_and_required_calls_equal_brute_force_over_a_table(run, seed):
    stops, values, routes = scattered(seed)
    required, most = routes[len(routes) // 2][2], 6
    allowed = [path for path in routes if required in path and len(path) <= most]
    expected = paper.distinct_front(
        (
            *np.sum([values[stop] for stop in path], axis=0).tolist(),
            round(sum(math.dist(stops[a], stops[b]) for a, b in zip(path, path[1:])), 3),
        )
        for path in allowed
    )
    parameters = {
        "INPUT": table(stops, values, stops),
        "MUST_SERVE": table(stops, values, [required]),
    }
    assert (
        scores(run("optimizeroutes", TOLERANCE=0, MAX_NEW_STOPS=most, **parameters)["OUTPUT"])
        == expected
    )
    fewest = min(len(path) for path in routes if required in path)
    with pytest.raises(QgsProcessingException, match=f"MAX_NEW_STOPS from 1 to {fewest}\\."):
        run("optimizeroutes", MAX_NEW_STOPS=1, **parameters)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize(("loss", "new"), [(20, None), (None, 2), (35, 3)])
def test_limits_equal_brute_force_on_roads(run, seed, loss, new):
    """Routes along today's line obey other rules, so those found join the paper's."""
    town = Improved(seed)
    if not town.line:
        pytest.skip("this town has no route")

    def fits(path):
        return (loss is None or town.loss(path) <= loss) and (
            new is None or town.new_stops(path) <= new
        )

    result = run(
        "optimizeroutes", TOLERANCE=0, MAX_LOSS=loss, MAX_NEW_STOPS=new, **town.parameters()
    )
    found = [(row["Route"].split("->"), row["Dist"]) for row in rows(result["OUTPUT"])]
    assert all(fits(path) for path, _ in found)
    allowed = [each for each in town.all if fits(each[0])]
    assert scores(result["OUTPUT"]) == paper.distinct_front(
        town.score(*each) for each in allowed + found
    )


def test_the_error_gives_the_least_loss_that_works(run):
    town = next(
        town
        for town in map(Improved, range(20))
        if town.line and max(town.loss(path) for path, _ in town.all) > 15
    )
    required = max(
        town.stops,
        key=lambda stop: min((town.loss(p) for p, _ in town.all if stop in p), default=0),
    )
    parameters = town.parameters() | {
        "MUST_SERVE": points([(*town.stops[required], {})]),
        "TOLERANCE": 0,
    }
    with pytest.raises(QgsProcessingException, match="MAX_LOSS from 1 to") as error:
        run("optimizeroutes", MAX_LOSS=1, **parameters)
    least = float(re.search(r"to ([\d.]+)\.", str(error.value))[1])
    found = rows(run("optimizeroutes", MAX_LOSS=least, **parameters)["OUTPUT"])
    assert all(least - 0.1 < town.loss(row["Route"].split("->")) <= least for row in found)


STREET = {"ORIGIN_POINT": "500000,5000000", "DESTINATION_POINT": "502400,5000000"}


def test_a_point_on_a_road_gets_a_stop_and_one_beside_it_is_reached(run):
    required_calls = points([(1111, 5, {"name": "Clinic"}), (1900, 390, {"name": "School"})])
    result = run(
        "planroute",
        ROADS=lines([road((0, 0), (2400, 0))]),
        POPULATION=points([(300, 0, {"pop": 9})]),
        MUST_SERVE=required_calls,
        STOPS="TEMPORARY_OUTPUT",
        **STREET,
    )
    assert result.warned("MUST_SERVE", "School", "400 m")
    for route in rows(result["OUTPUT"]):
        calls = [row for row in rows(result["STOPS"]) if row["PathIndex"] == route["PathIndex"]]
        assert [row["Along"] for row in calls if row["name"] == "Clinic"] == [pytest.approx(1111)]
        assert min(math.hypot(row["Along"] - 1900, 390) for row in calls) <= 400


def test_a_point_that_no_route_can_serve_is_named(run):
    with pytest.raises(QgsProcessingException, match=r'"Behind" in MUST_SERVE.*VIA'):
        run(
            "planroute",
            ROADS=lines([road((-600, 0), (2400, 0))]),
            POPULATION=points([(300, 0, {"pop": 9})]),
            MUST_SERVE=points([(900, 0, {"name": "Fine"}), (-500, 0, {"name": "Behind"})]),
            **STREET,
        )


def people_served(run, people, **options):
    stop = points([(0, 0, {"ID": "A"})])
    population = points([(x, y, {"pop": count}) for x, y, count in people])
    return rows(run("stopindicators", INPUT=stop, POPULATION=population, **options)["OUTPUT"])[0][
        "pop"
    ]


def test_decay_counts_by_thirds(run):
    people = [(100, 0, 3), (0, 200, 30), (300, 0, 300), (0, 401, 3000)]
    assert people_served(run, people, DECAY=True) == pytest.approx(3 + 20 + 100)


def test_spread_shares_a_cell_by_area(run):
    assert people_served(run, [(0, 0, 1000)], SPREAD=1000) == pytest.approx(math.pi * 160, rel=0.02)
    assert people_served(run, [(450, 0, 1000)]) == 0
