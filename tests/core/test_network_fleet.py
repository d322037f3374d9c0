"""Vehicles, hours and cost, against scipy's matching and cases worked by hand."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import maximum_bipartite_matching
from support.timetables import EIGHT, WEDNESDAY, Schedule

from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.network.fleet import fewest_vehicles
from routefront.algorithms.core.network.network import Network
from routefront.algorithms.core.network.operation import operation_of, operation_of_network
from routefront.algorithms.core.network.service import Service

TERMINALS = np.array([(0.0, 0), (60, 0), (3000, 0), (3000, 4000), (9000, 500)])
TRIPS = st.lists(
    st.tuples(st.integers(0, 120), st.integers(1, 40), st.integers(0, 4), st.integers(0, 4)),
    min_size=1,
    max_size=40,
)


@given(TRIPS)
def test_the_fleet_is_the_trips_less_the_largest_matching(trips):
    check_against_matching(trips)


@pytest.mark.parametrize("seed", range(5))
def test_the_same_in_a_day_so_full_that_the_first_vehicle_to_hand_will_not_do(seed):
    chance = np.random.default_rng(seed)
    check_against_matching(chance.integers((0, 5, 0, 0), (240, 40, 5, 5), (300, 4)))


def check_against_matching(trips):
    start, minutes, first, last = np.array(trips).T
    starts, free = 60.0 * start, 60.0 * (start + minutes)
    apart = np.linalg.norm(TERMINALS[last][:, None] - TERMINALS[first], axis=2)
    empty = np.maximum(apart - 100, 0) * 1.3 * 3.6 / 40
    matched = maximum_bipartite_matching(csr_matrix(free[:, None] + empty <= starts))
    fleet = fewest_vehicles(starts, free, TERMINALS[first], TERMINALS[last], Feedback())
    assert fleet == len(trips) - (matched >= 0).sum()
    assert fleet >= max(((starts <= moment) & (moment < free)).sum() for moment in starts)


def shuttle(tmp_path, starts, route_type=3):
    """Half an hour each way, with a return that leaves 33 minutes after the way out."""
    feed = Schedule()
    feed.place(a=(0, 0), b=(10_000, 0))
    feed.route("2", "2", route_type=route_type)
    for start in starts:
        feed.trip("1", [("a", start), ("b", start + 1800)])
        feed.trip("1", [("b", start + 1980), ("a", start + 3780)])
    feed.trip("2", [("a", 20 * 3600), ("b", 20 * 3600 + 1800)])
    return Network.of(feed.read(tmp_path), WEDNESDAY, Feedback())


def test_the_peak_sets_the_fleet_and_not_the_mean_headway(tmp_path):
    peak, rest = range(EIGHT, EIGHT + 3600, 600), range(EIGHT + 7200, EIGHT + 36_000, 3960)
    network = shuttle(tmp_path, [*peak, *rest])
    service = Service(layover=10, cost_per_km=2, cost_per_hour=50)
    found = operation_of(network, network.lines["1"].trips, service, Feedback())
    kilometres = 28 * network.lines["1"].trips[0].shape.metres.sum() / 1000
    assert (found.hours, found.vehicles) == (14, 6)
    assert found.cost == pytest.approx(2 * kilometres + 50 * 14)


@pytest.mark.parametrize(("layover", "vehicles"), [(10, 1), (11, 2)])
def test_a_vehicle_rests_before_its_next_trip(tmp_path, layover, vehicles):
    network = shuttle(tmp_path, [EIGHT])
    assert operation_of_network(network, Service(layover=layover), Feedback()).vehicles == vehicles


def test_a_bus_never_runs_a_trams_trip(tmp_path):
    found = operation_of_network(shuttle(tmp_path, [EIGHT], route_type=0), Service(), Feedback())
    assert found == (1.5, 2, None)
