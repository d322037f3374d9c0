"""Access, and what a proposal does to it, in a town of square blocks."""

from dataclasses import replace

import numpy as np
import pytest
from support.areas import Town, grid_town, stops_at
from support.timetables import (
    EIGHT,
    STREET,
    WEDNESDAY,
    Flat,
    Schedule,
    seconds_between,
    settings,
    timetable_of,
    to_metres,
)

from routefront.algorithms.core.errors import UserError
from routefront.algorithms.core.feedback import Feedback, caveats
from routefront.algorithms.core.journeys.access import Accessibility, per_person
from routefront.algorithms.core.journeys.cells import Weighted, even_cells
from routefront.algorithms.core.journeys.district import read_district
from routefront.algorithms.core.journeys.measuring import AccessMeter
from routefront.algorithms.core.journeys.options import LineJourneys
from routefront.algorithms.core.journeys.period import choose_period
from routefront.algorithms.core.journeys.quick import QuickAccess
from routefront.algorithms.core.journeys.settings import NEVER
from routefront.algorithms.core.journeys.timetable import build_timetable, runs_in
from routefront.algorithms.core.journeys.walks import Walking
from routefront.algorithms.core.network.edits import Hours, SetHeadway, SpeedUp, apply
from routefront.algorithms.core.network.network import Network
from routefront.algorithms.core.network.service import Service
from routefront.algorithms.core.planning.drafts.stored_routes import StoredRoute
from routefront.algorithms.core.proposals.proposal import Proposal
from routefront.algorithms.core.proposals.proposer import Proposer

SETTINGS = settings(window=60, cutoff=25)
EAST = [(x, 500) for x in range(250, 6000, 500)]
NORTH = [(3000, y) for y in range(250, 3000, 500)]
LOOP = [(750, 1500), (1500, 1750), (1250, 2500), (500, 2250), (750, 1500)]
BY_THE_NORTH = [*EAST[:2], (1250, 1500), (2250, 1500), (3250, 1500), (4250, 1500), *EAST[-2:]]


def add_line(feed, name, places, first=0, headway=600, leg=90):
    ids = [f"{x}_{y}" for x, y in places]
    known = {row["stop_id"] for row in feed.tables["stops.txt"]}
    feed.place(**{key: xy for key, xy in zip(ids, places) if key not in known})
    for start in range(EIGHT - 3600 + first, EIGHT + 7200, headway):
        feed.trip(name, [(key, start + leg * number) for number, key in enumerate(ids)])


@pytest.fixture(scope="module")
def feed(tmp_path_factory):
    """Line 1 runs east and back, with part-way trips and a branch. Line 2 crosses it."""
    feed = Schedule()
    add_line(feed, "1", EAST)
    add_line(feed, "1", EAST[::-1], first=120, leg=100)
    add_line(feed, "1", EAST[:7], first=300, headway=1200)
    add_line(feed, "1", [*EAST[:2], (1000, 1250), (1000, 1750)], headway=3600)
    add_line(feed, "2", NORTH, headway=900)
    add_line(feed, "2", NORTH[::-1], headway=900)
    add_line(feed, "3", LOOP, leg=150)
    add_line(feed, "3", LOOP[::-1], leg=150, headway=500)
    return feed.read(tmp_path_factory.mktemp("feed"))


def proposal_of(network, places, replaces="", feedback=None, **service):
    area, feedback = grid_town(6000, 3000).area(), feedback or Feedback()
    proposer = Proposer(area, Flat, network, replaces, feedback, "right")
    ways = proposer.of_route(StoredRoute(1, np.arange(len(places))), stops_at(*places))
    typed = service.keys() & {"headway", "speed"} | (set() if replaces else {"speed"})
    return Proposal(ways, Service(**service), replaces, "new", frozenset(typed))


def access_of(area, today, proposed=None, chosen=SETTINGS, cell_size=None, line_id=""):
    period = choose_period([today], chosen, Feedback(), line_id)
    meter = AccessMeter(area, [today], to_metres, chosen, cell_size)
    return meter.measure(proposed and [proposed], period, Feedback())


def network_of(feed):
    return Network.of(feed, WEDNESDAY, Feedback())


def measured(feed, places=None, replaces="", feedback=None, **service):
    """The access, and the trips of the line that start in its window, out and back."""
    today, proposed, trips = network_of(feed), None, []
    if places:
        proposal = proposal_of(today, places, replaces, feedback, **service)
        proposed = proposal.applied(today, feedback or Feedback())
        trips = proposed.lines[proposal.line_in(today)].trips
    access = access_of(grid_town(6000, 3000).area(), today, proposed, line_id=replaces)
    leaving = [trip for trip in trips if EIGHT <= trip.start < EIGHT + 3600]
    return access, [[trip for trip in leaving if trip.direction == way] for way in (0, 1)]


def test_a_place_fades_over_the_soft_edge(tmp_path):
    feed = Schedule()
    feed.place(a=(0, 0), b=(5000, 0))
    feed.trip("1", [("a", EIGHT), ("b", EIGHT + 1100)])
    # 20, 22.5, 25 and 27.5 minutes away, and one that is too long a walk.
    places = [(5100, 1), (5250, 10), (5400, 100), (5550, 1000), (2500, 10_000)]
    rows = [(0, 0, 7, 0), *((x, 0, 0, weight) for x, weight in places)]
    area = Town([([(0, 0), (6000, 0)], STREET)], rows).area()
    chosen = settings(cutoff=25)
    access = access_of(area, network_of(feed.read(tmp_path)), None, chosen, 50)
    assert access.before.tolist() == [1 + 7.5 + 50 + 250]


def test_access_is_what_the_travel_times_give(feed):
    town = grid_town(6000, 3000)
    town.people = town.people[:250]
    access = access_of(town.area(), network_of(feed), cell_size=1)
    places, streets = town.people[town.people[:, 3] > 0, :2], [line for line, _ in town.roads]
    seconds = np.array(seconds_between([feed], streets, access.cells.xy, places, SETTINGS), float)
    counted = np.nan_to_num(np.clip((30 - seconds / 60) / 10, 0, 1)).sum(axis=1)
    assert access.before == pytest.approx(counted) and counted.max() > 5


@pytest.mark.parametrize(
    ("name", "places"), [("1", EAST), ("1", EAST[::-1]), ("3", LOOP), ("3", LOOP[::-1])]
)
def test_a_line_replaced_by_itself_changes_nothing(feed, name, places):
    access, (out, back) = measured(feed, [(x + 3, y - 4) for x, y in places], name)
    assert (access.after == access.before).all() and out + back


def test_an_added_line_makes_nobody_worse_off(feed):
    access, ways = measured(feed, BY_THE_NORTH)
    assert (access.before == measured(feed)[0].before).all()
    assert (access.after >= access.before).all() and access.change.better_off > 0
    assert list(map(len, ways)) == [6, 6]


def test_a_proposal_runs_todays_trips_both_ways_at_their_own_pace(feed):
    feedback = Feedback()
    _, (out, back) = measured(feed, EAST[::2] + EAST[-1:], "1", feedback, dwell=0)
    trips = sorted((trip.start - EIGHT, trip.seconds) for trip in out)
    whole, part = ((start, 11 * 90) for start in range(0, 3600, 600)), (300, 1500, 2700)
    assert trips == sorted([*whole, *((start, 6 * 90) for start in part), (0, 3 * 90)])
    ends = [trip.start - EIGHT + trip.seconds for trip in back]
    assert ends == list(range(120 + 1100, 4700, 600))
    assert any("go another way" in text for text in caveats(feedback.warnings))


def test_those_along_the_old_way_lose_and_those_along_the_new_gain(feed):
    access, (_, back) = measured(feed, BY_THE_NORTH, "1")
    assert max(len(trip.stops) for trip in back) < len(EAST)  # the return follows
    gain = access.after - access.before
    for spot, sign in (((4250, 500), -1), ((4250, 1500), 1)):
        near = np.hypot(*(access.cells.xy - spot).T) < 300
        assert (sign * gain[near]).min() >= 0 and np.median(sign * gain[near]) > 5


def test_a_headway_replaces_todays_departures(feed):
    assert measured(feed, EAST, "1", headway=3)[0].change.access > 0
    assert measured(feed, EAST, "1", headway=30)[0].change.access < 0


def test_a_line_that_does_not_run_then_is_an_error(tmp_path):
    feed = Schedule()
    add_line(feed, "1", EAST)
    feed.trip("night", [("250_500", 3600), ("750_500", 3700)])
    with pytest.raises(UserError, match=r"Line night does not run.*01:00–02:00"):
        measured(feed.read(tmp_path), EAST, "night")


def test_cells_keep_every_person_and_are_few_enough():
    chance = np.random.default_rng(0)
    points = Weighted(chance.uniform(0, 20_000, (50_000, 2)), chance.uniform(0, 9, (50_000, 2)))
    cells = even_cells(points, 1000)
    assert 600 < len(cells) <= 1000
    assert cells.weights.sum(axis=0) == pytest.approx(points.weights.sum(axis=0))
    assert (np.abs(cells.xy - cells.centre) <= cells.side[:, None] / 2).all()


@pytest.fixture(scope="module")
def today(feed):
    return network_of(feed)


@pytest.fixture(scope="module")
def journeys(today):
    meter = AccessMeter(grid_town(6000, 3000).area(), [today], to_metres, SETTINGS)
    return LineJourneys(meter, "1", (), Feedback())


def test_todays_line_scores_exactly_nothing(today, journeys):
    same = proposal_of(today, EAST, "1")
    assert journeys.estimates([same], Feedback()) == [(0, 0, 0)]
    assert journeys.rerun(same, Feedback()) == (0, 0, 0)


def test_the_quick_score_is_near_the_search_on_the_same_cells(today):
    chosen, quiet = replace(SETTINGS.for_access(), departures=7), Feedback()
    period = choose_period([today], chosen, quiet)

    def timetable(network, without=""):
        return build_timetable([network], to_metres, period, chosen.horizon, without)

    area, stops = grid_town(6000, 3000).area(), timetable(today).xy
    streets, *points = read_district(area, stops, chosen, quiet)
    access = Accessibility(streets, *(even_cells(each, 600) for each in points), chosen, quiet)
    quick = QuickAccess(access, timetable(today, "1"), quiet)

    def both(network):
        runs = runs_in(network, network.trips_around("1"), period, chosen.horizon)
        estimate = quick.with_line(to_metres(network.stops.lonlat), runs, quiet)
        found = estimate, access.within_reach(timetable(network), quiet)
        return np.array([per_person(each, access.people.weights[:, 0]) for each in found])

    for option in options_of(today):
        estimate, searched = both(option.applied(today, quiet)) - both(today)
        assert estimate == pytest.approx(searched, rel=0.25)


def options_of(today):
    ends = [EAST[0], EAST[-1]]
    reroutes = (proposal_of(today, places, "1") for places in (BY_THE_NORTH, ends))
    return [*reroutes, SpeedUp("1", -50), SpeedUp("1", 30)]


def test_estimates_rank_options_as_the_reruns_do(today, journeys):
    options = options_of(today)
    quick = [each.access for each in journeys.estimates(options, Feedback())]
    full = [journeys.rerun(each, Feedback()).access for each in options]
    assert np.argsort(quick).tolist() == np.argsort(full).tolist()
    assert np.sign(quick).tolist() == np.sign(full).tolist()
    assert quick[1:2] == [journeys.estimates(options[1:2], Feedback())[0].access]


def test_a_rerun_is_the_towns_own_figure(feed, today, journeys):
    rerun = journeys.rerun(proposal_of(today, BY_THE_NORTH, "1"), Feedback())
    assert rerun == measured(feed, BY_THE_NORTH, "1")[0].change != (0, 0, 0)


def test_people_change_onto_a_proposed_line_and_off_it(tmp_path):
    feed = Schedule()
    feed.place(a=(0, 0), b=(2000, 0), e=(4200, 0), f=(6000, 0))
    feed.trip("1", [("a", EIGHT), ("b", EIGHT + 200)])
    feed.trip("2", [("e", EIGHT + 1100), ("f", EIGHT + 1200)])
    today, chosen = network_of(feed.read(tmp_path)), settings(cutoff=30)
    area = Town([([(0, 0), (6000, 0)], STREET)], [(0, 0, 1, 0), (6000, 0, 0, 1)]).area()
    # It leaves new stops, each a walk of 100 s from the others' own.
    link = Proposer(area, Flat, today, "", Feedback()).of_stops(
        stops_at((2100, 0), (4100, 0)), None
    )
    proposal = Proposal(link, Service(speed=36, headway=5), name="3", typed=frozenset({"speed"}))
    scenario = proposal, SetHeadway("3", 5, Hours(EIGHT, EIGHT + 3600))
    access = access_of(area, today, apply(today, scenario, Feedback()), chosen, 50)
    assert (access.before.tolist(), access.after.tolist()) == ([0], [1])


def test_a_search_backwards_boards_where_people_alight(tmp_path):
    feed = Schedule()
    feed.place(a=(0, 0), b=(3000, 0), c=(6000, 0))
    # Nobody gets off at the first stop or the second, and nobody gets on at the last.
    calls = [("a", 0, 0, 1), ("b", 300, 0, 1), ("c", 600, 1, 0)]
    feed.trip("1", [(key, EIGHT + at, EIGHT + at, on, off) for key, at, on, off in calls])
    chosen, xy = settings(cutoff=20), np.array([(0.0, 0), (3000, 0), (6000, 0)])
    timetable = timetable_of([feed.read(tmp_path)], chosen, Feedback())
    cells = even_cells(Weighted(xy, np.ones((3, 1))), 10, 50)
    access = Accessibility(Walking(None, chosen), cells, cells, chosen, Feedback())
    forwards = access.transit(timetable, Feedback())
    reached = []
    for transit in (forwards, forwards.backwards()):
        ((_, seconds),) = transit.medians(np.arange(3), Feedback())
        reached.append(seconds < NEVER)
    assert reached[0].tolist() == [[True, False, True], [False, True, True], [False, False, True]]
    assert (reached[1] == reached[0].T).all()


def test_without_roads_a_walk_is_longer_than_the_straight_line():
    walking = Walking(None, settings())
    ends = walking.spots(np.array([(300.0, 400), (0, 460), (0, 470)]), Feedback())
    (walks,) = walking.walks(np.zeros((1, 2)), [ends], Feedback())
    assert (walks.end.tolist(), walks.seconds.tolist()) == ([1], [598])


def test_an_estimate_is_a_mean_over_the_whole_town(tmp_path):
    feed = Schedule()
    add_line(feed, "1", EAST)
    add_line(feed, "far", [(19_250, 500), (19_750, 500)])
    today = network_of(feed.read(tmp_path))
    meter = AccessMeter(grid_town(20_000, 1000).area(), [today], to_metres, SETTINGS)
    journeys, option = LineJourneys(meter, "1", (), Feedback()), SpeedUp("1", 30)
    (estimate,) = journeys.estimates([option], Feedback())
    assert estimate.access == pytest.approx(journeys.rerun(option, Feedback()).access, rel=0.25)


def test_after_midnight_the_trips_are_those_of_the_day_before(tmp_path):
    feed = Schedule()
    feed.place(a=(0, 0), b=(5000, 0))
    for day, week, minutes in (("tuesday", "0100000", 10), ("wednesday", "0010000", 20)):
        feed.service(day, week, "20250101", "20251231")
        feed.trip("1", [("a", 25 * 3600), ("b", 25 * 3600 + 60 * minutes)], day)
    (run,) = timetable_of([feed.read(tmp_path)], settings(time=3600), Feedback()).runs
    assert run.arrivals.tolist() == [0, 600]
