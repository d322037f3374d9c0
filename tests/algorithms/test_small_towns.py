"""The exact front on roads, counting once, against brute force on small seeded towns."""

import pytest
from qgis.core import QgsProcessingException
from support import paper
from support.running import lines, points, rows
from support.small_towns import Town


@pytest.mark.parametrize("seed", range(20))
def test_the_exact_front_equals_brute_force(run, seed):
    town = Town(seed)
    expected = paper.distinct_front(town.score(*each) for each in town.routes(["O"], (), 0, set()))
    parameters = {
        "INPUT": points([(*xy, {"ID": name}) for name, xy in town.stops.items()]),
        "ROADS": lines(town.roads),
        "POPULATION": points([(*xy, {"pop": int(n)}) for xy, n in zip(town.people, town.counts)]),
        "POIS": points([(*xy, {}) for xy in town.people[town.is_place]]),
    }
    try:
        result = run("optimizeroutes", TOLERANCE=0, **parameters)
    except QgsProcessingException:
        assert not expected
        return
    found = sorted(
        (row["Pop"], row["POI"], round(row["Dist"], 3)) for row in rows(result["OUTPUT"])
    )
    assert found == expected
