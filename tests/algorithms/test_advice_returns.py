"""The way back, and the turn at each end, of the advice in ``support.bus_town``."""

import pytest
from support.bus_town import (
    BY_THE_VALLEY,
    HILL_ROAD,
    A,
    B,
    BusTown,
    C,
    D,
    H,
    advised,
    closed,
    has,
    reason_to_keep,
    streets_along,
    usual_town,
)
from support.running import rows
from support.towns import places, road, vertices

pytestmark = pytest.mark.usefixtures("qgis_app")


def test_the_return_builds_no_stop_on_a_fast_road(tmp_path):
    result = BusTown(maxspeed="80").by_the_hill().in_the_valley(ways="e").advise(tmp_path)
    assert "on the return too" in reason_to_keep(result)
    assert not any(1000 < x < 2000 and abs(y) < 10 for x, y in places(result["RETURN_STOPS"]))


def test_a_gain_with_no_way_back_is_not_advised(tmp_path):
    # The return must stay on the hill, so only 4,000 of 4,700 people would have both ways.
    result = BusTown(oneway="yes").by_the_hill().in_the_valley(ways="e").advise(tmp_path)
    assert "on the return too" in reason_to_keep(result)
    [option] = (row for row in rows(result["OUTPUT"]) if row["Route"] == BY_THE_VALLEY)
    has(option, Both_ways=100 * 4000 / 4700)


def with_a_way_back(y):
    """Main Street is one-way by V, and a street at this ``y`` goes the other way."""
    town = BusTown(oneway="yes").by_the_hill().in_the_valley(ways="e")
    town.roads["back"] = road((2000, 0), (2000, y), (1000, y), (1000, 0), oneway="yes")
    return town


def test_the_return_takes_the_other_street_of_a_one_way_pair(tmp_path):
    town = with_a_way_back(-100).line("3", {"A": A, "W": (1500, -100), "D": D}, ways="w")
    result = town.advise(tmp_path)
    back = advised(result, "RETURN")
    has(back, Route="Dw->Cw->Ww->Bw->Aw", Dist=3200 + 1200, Both_ways=100)
    assert vertices(back).index((2000, -100)) < vertices(back).index((1000, -100))


def test_the_return_makes_no_detour_to_follow_the_way_out(tmp_path):
    # The only way back through the valley turns eight times, and today's by the hill four.
    town = BusTown(oneway="yes").by_the_hill().in_the_valley(ways="e")
    east = [(2000, 0), (2000, -60), (1700, -60), (1700, -120)]
    town.roads |= streets_along([*east, *((3000 - x, y) for x, y in east[::-1])])
    result = town.line("3", {"A": A, "W": (1500, -120), "D": D}, ways="w").advise(tmp_path)
    assert "on the return too" in reason_to_keep(result)
    assert not any("Ww" in row["Route"] for row in rows(result["RETURN"]))


def test_a_slower_round_trip_is_not_advised(tmp_path):
    # The way out saves 600 m, and the return must add 1,000 m.
    result = with_a_way_back(-800).advise(tmp_path, CLOSED=closed((1100, 300), (1900, 300)))
    assert "CLOSED" in reason_to_keep(result)
    quicker_out = [row for row in rows(result["OUTPUT"]) if row["Time_gain"] > 2]
    assert quicker_out and not any(row["Beats"] for row in quicker_out)


def test_no_return_at_all_is_not_called_slower(tmp_path):
    town = BusTown(oneway="yes").by_the_hill().in_the_valley(ways="e")
    result = town.advise(tmp_path, CLOSED=closed((1100, 300), (1900, 300)))
    assert "CLOSED" in reason_to_keep(result) and "slower" not in reason_to_keep(result)


def test_an_end_with_nowhere_to_turn_is_named(tmp_path):
    town = usual_town()
    del town.roads["east block"]
    result = town.advise(tmp_path)
    assert result.warned("no way to turn", "Stop D")
    has(advised(result, "RETURN"), Turning=600)


def test_a_turn_along_one_street_follows_its_bends(tmp_path):
    # The way out ends on the block beyond D, and the return starts two corners farther on.
    town, block = BusTown(), [(3100, 0), (3200, 0), (3200, 100), (3100, 100), (3100, 0)]
    out = [("Ae", A), ("Be", B), ("He", H), ("Ce", C), ("De", (2900, 0)), ("E", (3200, 40))]
    back = [("F", (3100, 60)), ("Cw", C), ("Hw", H), ("Bw", B), ("Aw", A)]
    town.trip("1", out, [A, *HILL_ROAD, *block[:2], out[-1][1]])
    town.trip("1", back, [back[0][1], block[0], *HILL_ROAD[::-1], A])
    turn = advised(town.in_the_valley().advise(tmp_path), "RETURN")
    assert vertices(turn)[:4] == [(3200, 40), (3200, 100), (3100, 100), (3100, 60)]
    has(turn, Turning=200 + 600)


def test_the_return_gives_up_no_busway(tmp_path):
    busway = [(2000, 0), (2000, 250), (1500, 320), (1000, 250), (1000, 0)]
    town = BusTown().by_the_hill(ways="e").in_the_valley()
    town.roads["busway"] = road(*busway[1:-1], highway="busway", oneway="yes")
    back = [
        ("Dw", (3000, 5)),
        ("Cw", (2250, 5)),
        ("Hw", (1500, 325)),
        ("Bw", (750, 5)),
        ("Aw", (0, 5)),
    ]
    result = town.trip("1", back, [D, *busway, A]).advise(tmp_path, JOIN_CROSSINGS=False)
    assert "on the return too" in reason_to_keep(result)
    assert all((1500, 320) in vertices(row) for row in rows(result["RETURN"]))
