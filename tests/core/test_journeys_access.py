"""Access, and what a proposal does to it, in a town of square blocks."""

import numpy as np
import pytest
from support.areas import Town, grid_town, stops_at
from support.timetables import EIGHT, STREET, Schedule, seconds_between, settings, to_metres

from routefront.algorithms.core.errors import UserError
from routefront.algorithms.core.feedback import Feedback, caveats
from routefront.algorithms.core.gtfs.directions import select_directions
from routefront.algorithms.core.journeys.access import Change
from routefront.algorithms.core.journeys.cells import Weighted, even_cells
from routefront.algorithms.core.journeys.options import LineJourneys
from routefront.algorithms.core.network.service import Service
from routefront.algorithms.core.planning.drafts.stored_routes import StoredRoute
from routefront.algorithms.core.proposals.proposal import Proposal
from routefront.algorithms.core.report.access_parts import Course
from routefront.algorithms.panel.option import Option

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


def measured(feed, places=None, replaces="", feedback=None, **service):
    feedback, proposal = feedback or Feedback(), None
    if places:
        route = find_route(feed, replaces, feedback) if replaces else None
        stored, keeps = StoredRoute(1, np.arange(len(places))), "headway" not in service
        proposal = Proposal(stored, stops_at(*places), "right", Service(**service), route, keeps)
    area = grid_town(6000, 3000).area()
    return measure_access(area, [feed], to_metres, SETTINGS, feedback, proposal)


def change(access):
    return Change.between(access.before, access.after, access.cells.weights[:, 0])


def test_a_place_fades_over_the_soft_edge(tmp_path):
    feed = Schedule()
    feed.place(a=(0, 0), b=(5000, 0))
    feed.trip("1", [("a", EIGHT), ("b", EIGHT + 1100)])
    # 20, 22.5, 25 and 27.5 minutes away, and one that is too long a walk.
    places = [(5100, 1), (5250, 10), (5400, 100), (5550, 1000), (2500, 10_000)]
    rows = [(0, 0, 7, 0), *((x, 0, 0, weight) for x, weight in places)]
    area = Town([([(0, 0), (6000, 0)], STREET)], rows).area()
    chosen = settings(cutoff=25)
    access = measure_access(area, [feed.read(tmp_path)], to_metres, chosen, Feedback(), None, 50)
    assert access.before.tolist() == [1 + 7.5 + 50 + 250]


def test_access_is_what_the_travel_times_give(feed):
    town = grid_town(6000, 3000)
    town.people = town.people[:250]
    access = measure_access(town.area(), [feed], to_metres, SETTINGS, Feedback(), None, 1)
    places, streets = town.people[town.people[:, 3] > 0, :2], [line for line, _ in town.roads]
    seconds = np.array(seconds_between([feed], streets, access.cells.xy, places, SETTINGS), float)
    counted = np.nan_to_num(np.clip((30 - seconds / 60) / 10, 0, 1)).sum(axis=1)
    assert access.before == pytest.approx(counted) and counted.max() > 5


@pytest.mark.parametrize(
    ("name", "places"), [("1", EAST), ("1", EAST[::-1]), ("3", LOOP), ("3", LOOP[::-1])]
)
def test_a_line_replaced_by_itself_changes_nothing(feed, name, places):
    access = measured(feed, [(x + 3, y - 4) for x, y in places], name, speed=17)
    assert (access.after == access.before).all() and access.proposed.runs


def test_an_added_line_makes_nobody_worse_off(feed):
    access = measured(feed, BY_THE_NORTH)
    assert (access.before == measured(feed).before).all()
    assert (access.after >= access.before).all() and change(access).better_off > 0
    assert [len(access.proposed.trips(way, 60)) for way in (0, 1)] == [6, 6]


def test_a_proposal_runs_todays_trips_both_ways_at_their_own_pace(feed):
    feedback = Feedback()
    access = measured(feed, EAST[::2] + EAST[-1:], "1", feedback, dwell=0)
    out, back = (access.proposed.trips(way, 60) for way in (0, 1))
    trips = sorted((run.departures[0], run.arrivals[-1] - run.departures[0]) for run in out)
    whole, part = ((start, 11 * 90) for start in range(0, 3600, 600)), (300, 1500, 2700)
    assert trips == sorted([*whole, *((start, 6 * 90) for start in part)])
    assert [run.arrivals[-1] for run in back] == list(range(120 + 1100, 4700, 600))
    assert any("go another way" in text for text in caveats(feedback.warnings))


def test_those_along_the_old_way_lose_and_those_along_the_new_gain(feed):
    access = measured(feed, BY_THE_NORTH, "1")
    gain = access.after - access.before
    for spot, sign in (((4250, 500), -1), ((4250, 1500), 1)):
        near = np.hypot(*(access.cells.xy - spot).T) < 300
        assert (sign * gain[near]).min() >= 0 and np.median(sign * gain[near]) > 5


def test_a_headway_replaces_todays_departures(feed):
    assert change(measured(feed, EAST, "1", headway=3)).access > 0
    assert change(measured(feed, EAST, "1", headway=30)).access < 0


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


def course(places):
    xy = np.array(places, dtype=float)
    along = np.append(0, np.cumsum(np.abs(np.diff(xy, axis=0)).sum(axis=1)))
    return Course.timed(xy, along, Service())


@pytest.fixture(scope="module")
def journeys(feed):
    (line,) = select_directions(feed, Feedback(), trip="t0")
    today, area = Option(course(EAST), course(EAST[::-2])), grid_town(6000, 3000).area()
    return LineJourneys(area, [feed], to_metres, SETTINGS, line, today, Feedback())


def test_todays_line_scores_exactly_nothing(journeys):
    mirrored, given = Option(course(EAST)), Option(course(EAST), course(EAST[::-2]))
    assert journeys.scores([mirrored, given], Feedback()) == [(0, 0, 0)] * 2
    assert [journeys.rerun(each, Feedback()) for each in (mirrored, given)] == [(0, 0, 0)] * 2


def test_the_quick_score_is_near_the_rerun(journeys):
    slow = course(EAST)
    options = [
        Option(course(BY_THE_NORTH)),
        Option(course([EAST[0], EAST[-1]])),
        Option(Course(slow.xy, 1.5 * slow.seconds)),
        Option(Course(slow.xy, 0.7 * slow.seconds)),
    ]
    quick = [each.access for each in journeys.scores(options, Feedback())]
    full = [journeys.rerun(each, Feedback()).access for each in options]
    assert quick == pytest.approx(full, rel=0.25)
    assert quick[1:2] == [journeys.scores(options[1:2], Feedback())[0].access]
