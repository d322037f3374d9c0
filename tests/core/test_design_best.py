"""On towns small enough to try every network, a design is as good as the best.

The networks that are tried leave at the usual minutes, which a design is free to change.
"""

from itertools import combinations, product

import numpy as np
import pytest
from support import cross_town
from support.cross_town import HOUR, Study, demand

from routefront.algorithms.core.design.levels import Level
from routefront.algorithms.core.design.verdict import Verdict
from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.network.edits import Hours, Remove, SetHeadway, apply
from routefront.algorithms.core.network.frequencies import PERIODS
from routefront.algorithms.core.network.service import Service
from routefront.algorithms.core.proposals.edit_table import EditTable
from routefront.algorithms.core.tables.table import Table

HEADWAYS = (5, 6, 7.5, 10, 12, 15, 20, 30, 60)
LOOSE = {"max_worse_off": 100, "fleet": 200}


def spending_it_all(round_trips, hours):
    """Every choice of headways within the hours, in which no line could have the next shorter."""

    def fits(rows):
        return (
            sum(16 * trip / HEADWAYS[row] for trip, row in zip(round_trips, rows)) <= hours + 1e-9
        )

    for rows in filter(fits, product(range(len(HEADWAYS)), repeat=len(round_trips))):
        shorter = ((*rows[:n], row - 1, *rows[n + 1 :]) for n, row in enumerate(rows) if row)
        if not any(map(fits, shorter)):
            yield [HEADWAYS[row] for row in rows]


def round_trip(corners):
    return 2 * (len(cross_town.points(corners)) - 1) * cross_town.LEG / 60


def best_access(ground, networks):
    """The most that any of them gives, of those that keep the limits on the people."""
    verdicts = [Verdict.of(ground, network, Feedback()) for network in networks]
    assert len(verdicts) > 5
    return max(each.access for each in verdicts if set(each.breaches) <= {"ENDS"})


@pytest.mark.parametrize(
    ("people", "places"),
    [
        ({"WC": 300, "CN": 40, "CS": 20}, {"C": 30, "CE": 3}),
        ({"WC": 20, "CN": 200, "CS": 200}, {"C": 20, "CN": 2, "WC": 1}),
        ({"WCE": 100, "CN": 100, "CS": 10}, {"WCE": 1, "CN": 1, "CS": 1}),
    ],
)
def test_no_other_headways_do_better(tmp_path, people, places):
    lines = {"1": ("WCE", 30), "2": ("CN", 20), "3": ("CS", 15)}
    study = Study(tmp_path, lines, demand(people, places))
    ground, day = study.ground(level=Level.HEADWAYS, **LOOSE), Hours(6 * HOUR, 22 * HOUR)
    choices = spending_it_all(
        [round_trip(each[0]) for each in lines.values()], ground.operation.hours
    )
    networks = (
        apply(study.today, [SetHeadway(*each, day) for each in zip(lines, choice)], Feedback())
        for choice in choices
    )
    advised = study.front(level=Level.HEADWAYS, **LOOSE).advised
    assert advised.verdict.access >= best_access(ground, networks)


def timetabled(today, days):
    """Today's network with each line's headways in the four periods."""
    edits = [
        SetHeadway(line, headway, hours, (hours.start, hours.start))
        for line, day in zip(today.lines, days)
        for headway, hours in zip(day, PERIODS)
    ]
    return apply(today, edits, Feedback())


@pytest.mark.parametrize(
    ("people", "places", "budget"),
    [
        ({"WC": 300, "CN": 60}, {"C": 30, "CN": 5}, 100),
        ({"WC": 80, "CN": 100}, {"WC": 1, "CN": 1}, 115),
    ],
)
def test_no_other_headways_by_period_do_better(tmp_path, people, places, budget):
    """Every day of headways is valued by its periods, and the best are measured whole."""
    study = Study(tmp_path, {"1": ("WC", 30), "2": ("CN", 15)}, demand(people, places))
    limits = {"level": Level.HEADWAYS, "budget": budget, **LOOSE}
    ground, menu = study.ground(**limits), np.array(HEADWAYS[2:])
    gains = np.zeros((len(menu), len(menu), len(PERIODS)))
    for rows in np.ndindex(*gains.shape[:2]):
        network = timetabled(study.today, [[menu[row]] * len(PERIODS) for row in rows])
        gains[rows] = Verdict.of(ground, network, Feedback()).gains

    days = np.array(list(product(range(len(menu)), repeat=len(PERIODS))))
    days = days[np.abs(np.diff(np.log2(menu[days]))).max(axis=1) <= 1]  # none leaps
    lengths = np.array([(each.end - each.start) / HOUR for each in PERIODS])
    hours = round_trip("WC") / menu[days] @ lengths
    by_period = gains[days[:, None], days, np.arange(len(PERIODS))]
    fits = hours[:, None] + hours <= ground.operation.hours * budget / 100 + 1e-9
    worth = np.where(fits & (by_period >= 0).all(axis=2), by_period @ lengths, -np.inf)
    best = zip(*np.unravel_index(np.argsort(-worth, axis=None)[:20], worth.shape))
    networks = (timetabled(study.today, menu[days[list(pair)]].tolist()) for pair in best)
    assert study.front(**limits).advised.verdict.access >= best_access(ground, networks)


@pytest.mark.parametrize(
    ("people", "places"),
    [
        ({"WC": 300, "CN": 20, "CS": 20, "CE": 20}, {"CN": 10}),
        ({"WC": 50, "CS": 200, "CN": 50, "CE": 50}, {"CE": 10, "WC": 1}),
    ],
)
def test_no_other_lines_do_much_better(tmp_path, people, places):
    study = Study(tmp_path, {"1": ("WCE", 20), "2": ("NCS", 20)}, demand(people, places))
    ground = study.ground(level=Level.REDESIGN, **LOOSE)
    routes = [f"{one}C{other}" for one, other in combinations("WENS", 2)]

    def network(chosen, headways):
        columns = {
            "action": ["stops"] * len(chosen),
            "line": [f"9{number}" for number in range(len(chosen))],
            "start": ["06:00"] * len(chosen),
            "end": ["22:00"] * len(chosen),
            "headway": headways,
            "out": [">".join(cross_town.stop_ids(each)) for each in chosen],
            "back": [">".join(cross_town.stop_ids(each[::-1])) for each in chosen],
        }
        table = EditTable(
            Table("edits", columns, [2] * len(chosen)), study.area, study.plane, Service()
        )
        return table.applied(apply(study.today, map(Remove, "12"), Feedback()), Feedback())

    networks = (
        network(chosen, headways)
        for count in (2, 3)
        for chosen in combinations(routes, count)
        if set("".join(chosen)) == set("WENSC")
        for headways in spending_it_all(list(map(round_trip, chosen)), ground.operation.hours)
    )
    advised = study.front(level=Level.REDESIGN, **LOOSE).advised
    assert advised.verdict.access >= 0.99 * best_access(ground, networks)


def test_a_town_that_hardly_has_a_bus_is_not_left_so(tmp_path):
    """The gains are then many times today's access, and the prices must rise to match."""
    town = demand({"WC": 300, "CN": 60, "CEF": 1}, {"CN": 10, "C": 20})
    study = Study(tmp_path, {"1": ("WCN", 60), "3": ("CEF", 20)}, town)
    assert study.front(6, level=Level.HEADWAYS, **LOOSE).advised.verdict.gain > 5
