import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import paper

from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.network.operation import operation_at_headway
from routefront.algorithms.core.network.running_times import minutes_at_speed
from routefront.algorithms.core.network.service import Service
from routefront.algorithms.core.objectives import percent_gains
from routefront.algorithms.core.planning.fronts.shortlist import shortlist
from routefront.algorithms.core.search.dominance import non_dominated, ranks, representatives
from routefront.algorithms.core.stops import route_ids, route_text
from routefront.algorithms.core.tables.continuation import pieces

SCORES = st.lists(st.tuples(*[st.integers(0, 6)] * 2, st.integers(1, 7)), min_size=1, max_size=70)


@given(SCORES)
def test_ranks_equal_peeling_front_after_front(scores):
    expected, left = {}, list(range(len(scores)))
    while left:
        rank = max(expected.values(), default=0) + 1
        expected |= {left[n]: rank for n in paper.front([scores[index] for index in left])}
        left = [index for index in left if index not in expected]
    assert dict(enumerate(ranks(np.array(scores, float), Feedback()))) == expected


@given(SCORES, st.integers(1, 3))
def test_each_group_keeps_one_of_each_non_dominated_score(scores, groups):
    group = np.arange(len(scores)) % groups
    kept = non_dominated(np.array(scores, float), Feedback(), group)
    for each in range(groups):
        own = sorted(scores[index] for index in kept if group[index] == each)
        assert own == paper.distinct_front(scores[each::groups])


@pytest.mark.parametrize("gap", [0.005, 0.02, 0.1])
def test_representatives_are_few_and_leave_no_more_than_the_gap(gap):
    pop, poi = np.random.default_rng(0).random((2, 4000))
    scores = np.column_stack([pop, poi, 5 + pop**2 + poi**2])
    chosen = representatives(scores, gap, Feedback())
    assert paper.gap(scores[chosen], scores) <= gap + 1e-12
    assert len(chosen) < 0.6 / gap**2


# POP, POI and DIST of each route in the paper's table, then its three percentages.
PAPER = {
    51: (1.8, 7.4, 12380.9, -5.26, -2.63, 18.26),
    62: (1.8, 7.8, 12932.1, -5.26, 2.63, 14.61),
    73: (2.0, 8.5, 13555.2, 5.26, 11.84, 10.50),
    74: (2.0, 8.3, 13388.2, 5.26, 9.21, 11.59),
    75: (2.0, 8.3, 13485.3, 5.26, 9.21, 11.09),
    76: (2.0, 8.5, 13745.7, 5.26, 11.84, 9.24),
    78: (2.0, 8.2, 13157.1, 5.26, 7.89, 13.12),
    79: (1.9, 8.1, 12990.1, 0.00, 6.58, 14.10),
    80: (2.0, 8.3, 13336.1, 5.26, 9.21, 11.94),
    83: (2.0, 8.3, 13526.6, 5.26, 9.21, 10.68),
    85: (1.9, 7.7, 12425.1, 0.00, 1.32, 17.96),
    90: (2.1, 8.7, 14047.6, 10.53, 14.47, 7.25),
    91: (2.0, 8.6, 13880.6, 5.26, 13.16, 8.35),
    92: (2.0, 8.6, 13977.7, 5.26, 13.16, 7.70),
    93: (2.1, 8.8, 14238.1, 10.53, 15.79, 5.99),
    95: (2.0, 8.5, 13649.5, 5.26, 11.84, 9.87),
    96: (2.0, 8.3, 13482.4, 5.26, 9.21, 11.11),
    97: (2.0, 8.6, 13828.4, 5.26, 13.16, 8.69),
    100: (2.0, 8.6, 14018.9, 5.26, 13.16, 7.44),
}


def test_gains_are_those_of_the_papers_table():
    table = np.array(list(PAPER.values()))
    found = percent_gains(table[:, :3], np.array([1.9, 7.6, 15145.6]))
    assert (found[:, :2].round(2) == table[:, 3:5]).all()
    # The paper's last digit of length is often one off, and three rows contradict their own DIST.
    off = np.abs(found[:, 2].round(2) - table[:, 5]) > 0.0101
    assert dict(zip(np.array(list(PAPER))[off], found[off, 2].round(2))) == {
        75: 10.96,
        79: 14.23,
        96: 10.98,
    }


def test_the_shortlist_by_hand():
    scores = np.array(
        [(10, 10, 10), (16, 16, 13), (20, 12, 20), (12, 20, 20), (12, 12, 10.5)], float
    )
    assert shortlist(scores, np.array([11.0, 11, 14]), (1, 1, 1)) == {
        0: ("shortest",),
        1: ("balanced",),
        2: ("most people",),
        3: ("most places",),
        4: ("best against the existing line",),
    }
    assert shortlist(scores, None, (1, 0, 0))[2] == ("balanced", "most people")


def test_service_by_hand():
    service = Service(speed=20, dwell=30, headway=10, layover=20, cost_per_km=2, cost_per_hour=50)
    assert minutes_at_speed(10_000, 22, service) == 40
    both_ways = operation_at_headway(20_000, 80, service)
    assert both_ways.vehicles == 10  # a cycle of 96 minutes
    assert operation_at_headway(10_000, 40, service).vehicles == 5
    assert both_ways.cost == 96 * 20 * 2 + 10 * 16 * 50
    assert operation_at_headway(20_000, 80, Service()).cost is None


@given(st.lists(st.text("a->\\", min_size=1, max_size=5), min_size=2, max_size=5))
def test_any_ids_survive_a_route(ids):
    assert route_ids(route_text(ids), set(ids)) == ids


def test_an_unescaped_arrow_in_a_known_id_does_not_split():
    assert route_ids("O->a->b->D", {"O", "a->b", "D"}) == ["O", "a->b", "D"]


@given(st.text("a 站", max_size=60), st.integers(6, 20))
def test_text_is_cut_into_pieces_that_fit(text, size):
    cut = pieces(text, size)
    assert "".join(cut) == text
    assert all(len(piece.encode()) <= size for piece in cut)
