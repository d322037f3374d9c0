"""The network of each real feed, against the feed's own files."""

import datetime

import pytest
from support.written import files, most_under_way, trips_on

from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.gtfs.directions import select_directions
from routefront.algorithms.core.gtfs.feed import read_feed
from routefront.algorithms.core.network.context import FeedContext
from routefront.algorithms.core.network.edits import apply
from routefront.algorithms.core.network.network import networks_on
from routefront.algorithms.core.network.operation import operation_of_network
from routefront.algorithms.core.network.service import Service
from routefront.algorithms.core.network.writing import write_network

FEEDS = ["duitama/gtfs", "fortaleza/gtfs", "las_palmas/gtfs", "madison/gtfs_2014"]
FEEDS += ["madison/gtfs_2024", "newport/gtfs", "porto/gtfs", "porto_alegre/gtfs"]
FEEDS += ["porto_alegre/rail", "terre_haute/gtfs"]


def network_of(shared, name, date=None):
    feed = read_feed(str(shared / "data" / f"{name}.zip"), Feedback())
    return networks_on([feed], date, Feedback())[0]


@pytest.mark.parametrize("name", FEEDS)
def test_an_empty_scenario_writes_the_feed_as_it_was(shared, name, tmp_path):
    network = apply(network_of(shared, name), [], Feedback())
    write_network(str(tmp_path / "same.zip"), network, Feedback())
    assert files(tmp_path / "same.zip") == files(shared / "data" / f"{name}.zip")
    trips = [(trip.start, trip.seconds, ()) for trip in network.trips]
    vehicles = operation_of_network(network, Service(), Feedback()).vehicles
    assert vehicles >= most_under_way(trips[:: len(trips) // 1500 + 1]) > 0


def test_madisons_vehicles_are_near_those_of_its_own_blocks(shared):
    path, day = shared / "data/madison/gtfs_2014.zip", datetime.date(2014, 10, 7)
    network, trips = network_of(shared, "madison/gtfs_2014", day), trips_on(path, day)
    found = operation_of_network(network, Service(), Feedback())
    assert found.hours == pytest.approx(sum(took for _, took, _ in trips) / 3600, abs=0.02)
    assert found.vehicles == pytest.approx(129, rel=0.1)
    assert found.vehicles >= most_under_way(trips)


def test_a_line_with_a_route_for_each_direction_has_a_return(shared):
    feed = network_of(shared, "duitama/gtfs").day.feed
    context, lines = FeedContext([feed], Feedback()), select_directions(feed, Feedback())
    paired = [(line, back) for line in lines if (back := context.opposite(line))]
    assert len(paired) > 0.8 * len(lines) and len(lines) < len(feed.routes)
    for line, back in paired:
        assert line.route_id != back.route_id and line.name == back.name
        assert context.line_id(line) == context.line_id(back)
