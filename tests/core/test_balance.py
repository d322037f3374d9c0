"""The measure of a change, and the choice among options whose balances are given."""

from types import SimpleNamespace

import numpy as np
import pytest

from routefront.algorithms.core.advice.access import OptionAccess
from routefront.algorithms.core.advice.balance import Balance, Tally
from routefront.algorithms.core.advice.choice import Obstacle, Rule
from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.journeys.access import Change


def balance(saved, walked=0, works=0):
    return Balance(quicker=Tally(1, saved), farther=Tally(1, walked), works=works)


def test_a_tally_counts_only_those_who_notice():
    assert Tally.of(np.array([10, 20, 30, 40]), np.array([2, 0.5, 0.001, -3])) == (30, 30)


@pytest.mark.parametrize(
    ("given", "is_worthwhile"),
    [
        ((60,), True),
        ((59,), False),
        ((301, 200), True),
        ((299, 200), False),
        ((299, 0, 200), False),
    ],
)
def test_what_is_clearly_better_than_doing_nothing(given, is_worthwhile):
    assert balance(*given).is_worthwhile == is_worthwhile


def chosen(*balances, blocked=(), harmful=()):
    options = [
        SimpleNamespace(trip=SimpleNamespace(balance=b, row=n), margin=b.margin, merit=b.merit)
        for n, b in enumerate(balances)
    ]
    rule = Rule(None, None)
    rule.obstacle = lambda option: Obstacle.SLOWER if option.trip.row in blocked else None
    best, reason = rule.choose(options, [], lambda trip: trip.row in harmful)
    return best.trip.row if best else reason


def test_the_widest_margin_wins_and_not_the_most_merit():
    assert chosen(balance(1000, 600), balance(300), balance(200)) == 1


def test_the_next_best_is_tried_and_the_true_reason_is_given():
    two = balance(300), balance(200)
    assert chosen(*two, blocked=[0]) == chosen(*two, harmful=[0]) == 1
    assert "slower" in chosen(*two, blocked=[0, 1])
    assert "journeys worse" in chosen(*two, blocked=[0], harmful=[1])
    assert "too little" in chosen(balance(30)) and "No change" in chosen(balance(30, 40))


@pytest.mark.parametrize(
    ("change", "luck", "is_harm"),
    [(-0.003, 0, False), (-0.9, 0, True), (-0.9, 0.5, False), (-1.1, 0.5, True), (5, 0, False)],
)
def test_a_fall_in_access_within_noise_decides_nothing(change, luck, is_harm):
    today = SimpleNamespace(before=np.array([837.0]), people=np.array([1.0]))
    journeys = SimpleNamespace(today=today, shifted=lambda s, _: Change(luck * np.sign(s), 0, 0))
    access = OptionAccess(lambda _: journeys, Feedback())
    access.rerun = lambda _: Change(change, 0, 0)
    assert access.does_harm(None) == is_harm
