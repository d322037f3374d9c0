"""Merit, and the choice among options whose figures are given."""

from types import SimpleNamespace

import numpy as np
import pytest

from routefront.algorithms.core.advice.choice import Candidate, Chooser, advised
from routefront.algorithms.core.advice.levels import MODEST
from routefront.algorithms.core.advice.round_trips import Obstacle
from routefront.algorithms.core.advice.verdicts import Verdicts
from routefront.algorithms.core.journeys.access import Change


def verdict(people=(0, 0, 0), places=(0, 0, 0), time=0, made=0, changed=0):
    gains = np.column_stack([people, places]).astype(float)[None]
    return Verdicts(gains, *(np.array([each]) for each in (time, 0, made, changed, True, 0)))


@pytest.mark.parametrize(
    ("given", "merit"),
    [
        ({"people": (1, 2, 6)}, 3),
        ({"places": (4, 4, 4)}, 1),
        ({"time": 3}, 1.5),
        ({"changed": 2}, -0.2),
        ({"changed": 1, "made": 1}, -0.5),
    ],
)
def test_merit_by_hand(given, merit):
    assert verdict(**given).merit[0] == pytest.approx(merit)


@pytest.mark.parametrize(
    ("given", "beats"),
    [
        ({"time": 2}, True),
        ({"time": 1.9}, False),
        ({"people": (0, 5, 0), "time": -0.1}, False),
        ({"people": (-0.3, 5, 5)}, False),
        ({"people": (0, 5, 0), "places": (0, 0, -0.4)}, True),
        ({"people": (0, 5, 0), "places": (0, 0, -0.6)}, False),
    ],
)
def test_what_beats_todays_line(given, beats):
    assert verdict(**given).beats[0] == beats


def chosen(*options):
    """Each is (merit, estimate, rerun), by falling merit. Returns which wins, and the obstacles."""
    trips = [SimpleNamespace(estimate=Change(*a), rerun=Change(*b)) for _, a, b in options]
    candidates = [
        Candidate(None, None, MODEST, merit, trip, True)
        for (merit, _, _), trip in zip(options, trips)
    ]
    access = SimpleNamespace(
        of=lambda asked: [trip.estimate for trip in asked], rerun=lambda trip: trip.rerun
    )
    chooser = Chooser(None, None, SimpleNamespace(obstacle=lambda *_: None), (), access, None)
    chooser._hopefuls = lambda *_: [(each, each.merit) for each in candidates]
    chooser.candidate = lambda option: option
    best = chooser.best(None, SimpleNamespace(distinct=lambda: None))
    return best and candidates.index(best), chooser.obstacles


def gain(places):
    return places, 100, 0


def test_of_options_close_in_merit_the_one_with_most_access_wins():
    close = [(10, gain(1), gain(1)), (9.8, gain(3), gain(3)), (9.5, gain(2), gain(2))]
    assert chosen(*close, (5, gain(9), gain(9))) == (1, set())


@pytest.mark.parametrize("harm", [(-0.1, 100, 0), (0.1, 0, 1100)])
def test_harm_by_the_rerun_or_by_the_estimate_is_a_veto(harm):
    sound, veto = (9.8, gain(1), gain(1)), {Obstacle.ACCESS}
    assert chosen((10, gain(5), harm), sound) == (1, veto)
    assert chosen((10, harm, gain(5)), sound) == (1, veto)
    assert chosen((10, gain(5), harm)) == (None, veto)


def test_a_modest_change_must_be_clearly_better_than_standing_stops():
    standing, near, clear = (SimpleNamespace(merit=merit) for merit in (3, 4.9, 5))
    assert advised(standing, near) is standing and advised(standing, clear) is clear
