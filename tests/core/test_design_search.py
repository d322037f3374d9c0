"""The search's quick figures and its moves, against the full measure and the rules of a route."""

import numpy as np
import pytest
from support import cross_town
from support.cross_town import Study, demand

from routefront.algorithms.core.design.designer import Designer
from routefront.algorithms.core.design.grouping import Group, best_first
from routefront.algorithms.core.design.headways import menu_for
from routefront.algorithms.core.design.levels import Level
from routefront.algorithms.core.design.moves import Moves
from routefront.algorithms.core.design.numbering import renumbered
from routefront.algorithms.core.design.plans import NEW, Plan
from routefront.algorithms.core.design.routes import Form, Route, form_of
from routefront.algorithms.core.feedback import Feedback

LINES = {"1": ("WCE", 12), "2": ("NCS", 15), "3": ("CEF", 20), "4": ("CSF", 20)}


@pytest.fixture(scope="module")
def workshop(tmp_path_factory):
    town = demand({"WCE": 100, "NCS": 60, "EFS": 30}, {"WCE": 2, "NCS": 3, "EFS": 1})
    study = Study(tmp_path_factory.mktemp("town"), LINES, town)
    return Designer(study.ground(level=Level.REDESIGN), 0, Feedback()).workshop


def route(workshop, corners):
    row_of = workshop.ground.today.stops.row_of
    return Route(
        *(tuple(map(row_of.get, cross_town.stop_ids(way))) for way in (corners, corners[::-1]))
    )


def mean(workshop, sample, places):
    return workshop.panel.span_weights @ (places * sample.people).sum(axis=1)


def measured(workshop, drafts):
    places = workshop.panel.access_of(workshop.network(drafts), Feedback())
    return workshop.panel.span_weights @ places @ workshop.panel.people[:, 0]


def test_a_sample_finds_about_the_access_of_the_full_measure(workshop):
    drafts = list(workshop.todays.values())
    samples = [workshop.panel.sample(np.random.default_rng(seed)) for seed in range(4)]
    found = [mean(workshop, each, workshop.sampled_access(drafts, each)) for each in samples]
    assert np.mean(found) == pytest.approx(measured(workshop, drafts), rel=0.04)


@pytest.mark.parametrize(("corners", "headway"), [("WCN", 10), ("NCEF", 15), ("WCSF", 6)])
def test_a_line_is_valued_without_a_search_as_a_search_would(workshop, corners, headway):
    others = [workshop.todays[key] for key in "234"]
    draft = workshop.drafter.draft(Plan("1", route(workshop, corners), (headway,) * 4))
    opening = workshop.opening(others)
    sample = opening.sample
    searched = mean(
        workshop, sample, workshop.sampled_access([*others, draft], sample) - opening.access
    )
    assert mean(workshop, sample, opening.gains(workshop.runs(draft))) == pytest.approx(
        searched, rel=0.03
    )
    courses = workshop.outliner.of_route("1", draft.plan.route).courses
    for at_a_glance, within in ((False, 0.12), (True, 0.25)):
        prospect = opening.prospect(courses, at_a_glance=at_a_glance)
        (gains,) = prospect.gains(np.array([60 * headway / workshop.panel.tick]), len(sample.homes))
        assert mean(workshop, sample, gains) == pytest.approx(searched, rel=within)


def test_every_move_makes_a_route_that_can_be_driven_between_terminals(workshop):
    graph, routes = workshop.ground.graph, [own[0] for own in workshop.ground.routes.values()]
    moves, made = Moves(graph, np.random.default_rng(1)), set()
    for number in range(900):
        made.add(moves.next_route(routes[: number % 3], routes, joining=number % 2))
        made.update(moves.two_routes(routes[: 1 + number % 2]) or ())
    made.discard(None)
    for out, back, _ in made:
        assert graph.is_open(out) and graph.is_open(back)
        assert {(out[-1], back[0]), (back[-1], out[0])} <= set(graph.terminals)
    for corners in ("WCN", "WC", "WCEF", "NCSF", "ECS"):
        assert {route(workshop, corners), route(workshop, corners[::-1])} & made, corners


def test_a_route_that_a_rider_could_not_learn_is_refused(workshop):
    def faults(out, back):
        form = form_of(
            Route(route(workshop, out).out, route(workshop, back).out), workshop.ground.graph
        )
        return {name for name, own, most in zip(Form._fields, form, Form()) if own > most}

    assert faults("WCN", "NCW") == set()
    assert faults("CEF", "FSC") == {"unpaired", "parting"}
    assert faults("CEFS", "SFEC") == {"wandering"}
    assert faults("WCNCE", "ECNCW") == {"wandering", "repeats"}
    assert faults("CS", "SC") == {"shortness"}


def test_a_days_headways_divide_the_hour_and_never_leap():
    menu = menu_for(8)
    days = {tuple(day) for day in menu.minutes[menu.days].tolist()}
    assert all(60 % each == 0 for each in menu.running) and menu.running.min() == 5
    assert {(10, 20, 10, 20), (30, 0, 30, 0), (60, 60, 60, 0)} <= days
    assert not {(10, 30, 10, 10), (30, 0, 30, 30), (0, 30, 30, 30)} & days


@pytest.mark.parametrize(
    ("gains", "joined"),
    [
        ([9, 4, 3, 4.5, 1], [9, 7, 4.5, 1]),
        ([1, 2, 3], [3, 3]),
        ([5, 2, -1], [5, 1]),
        ([-2], [-2]),
        ([1] * 10, [2, 2, 1, 1, 1, 1, 1, 1]),
    ],
)
def test_groups_are_joined_until_each_gains_no_more_than_the_last(gains, joined):
    groups = best_first([Group([number], gain, 1) for number, gain in enumerate(gains)])
    assert [group.gain for group in groups] == joined
    assert [each for group in groups for each in group.drafts] == list(range(len(gains)))


def test_a_number_goes_to_the_route_that_is_most_like_its_line(workshop):
    plans = [
        Plan("1", route(workshop, "WCS"), (20,) * 4),
        Plan(f"{NEW}0", route(workshop, "ECW"), (30,) * 4, (5, 10)),
    ]
    drafts = workshop.todays | {plan.line_id: workshop.drafter.draft(plan) for plan in plans}
    swaps = dict(renumbered(workshop.ground, drafts).values())
    assert swaps[plans[1]] == Plan("1", route(workshop, "WCE"), (30,) * 4, (10, 5))
    assert swaps[plans[0]].line_id.startswith(NEW)
