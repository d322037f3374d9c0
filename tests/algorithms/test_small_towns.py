"""The exact front on roads, counting once, against brute force on small seeded towns."""

import pytest
from qgis.core import QgsProcessingException
from support import paper
from support.running import lines, points, rows
from support.small_towns import Town
from support.towns import vertices


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("bans", [0, 12])
def test_the_exact_front_equals_brute_force(run, seed, bans):
    town = Town(seed, bans)
    expected = paper.distinct_front(town.score(*each) for each in town.routes(["O"], (), 0, set()))
    parameters = {
        "INPUT": points([(*xy, {"ID": name}) for name, xy in town.stops.items()]),
        "ROADS": lines(town.roads),
        "POPULATION": points([(*xy, {"pop": int(n)}) for xy, n in zip(town.people, town.counts)]),
        "POIS": points([(*xy, {}) for xy in town.people[town.is_place]]),
    }
    if bans:
        parameters["RESTRICTIONS"] = lines(town.restrictions, "restrictions")
    try:
        result = run("optimizeroutes", TOLERANCE=0, **parameters)
    except QgsProcessingException:
        assert not expected
        return
    assert not any(town.breaks_a_ban(vertices(row)) for row in rows(result["OUTPUT"]))
    found = sorted(
        (row["Pop"], row["POI"], round(row["Dist"], 3)) for row in rows(result["OUTPUT"])
    )
    # Where bans leave the paper's rules no route, the search goes on to other rules.
    fell_back = bans and result.warned("progress is measured along the roads")
    assert expected == ([] if fell_back else found)
