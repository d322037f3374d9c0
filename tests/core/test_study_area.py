"""A study area keeps its data between questions."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from support.areas import grid_town, stops_at
from support.checkout import ROOT

from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.network.service import Service
from routefront.algorithms.core.planning.drafts.draft_scorer import Draft
from routefront.algorithms.core.planning.request import Request, Terminals
from routefront.algorithms.core.roads.candidates import Siting

LINE = stops_at((100, 500), (700, 500), (1300, 500), (1900, 500), (2400, 500), prefix="E")


def between(origin, destination):
    ends = Terminals(np.array(origin, dtype=float), np.array(destination, dtype=float))
    return Request(Siting(), ends, max_stretch=1.3)


def test_it_plans_twice_and_scores_unseen_stops_reading_its_data_once():
    town = grid_town()
    area = town.area()
    area.load(np.array([(-5000, -5000), (9000, 7000)]), Feedback())
    for request in (between((100, 0), (1900, 500)), between((3900, 2000), (2100, 1500))):
        plan = area.plan(request, Feedback())
        assert plan.routes
        for route in plan.routes:
            assert (route.pop, route.poi) == town.served(plan.stops.xy[route.stops])

    unseen = stops_at((13, 2000), (777, 2000), (1000, 1631))
    route = area.draft_scorer(Request(unseen)).score(Draft(unseen), Service(), Feedback()).route
    assert (route.pop, route.poi) == town.served(unseen.xy) and route.pop > 0
    assert route.dist == pytest.approx(987 + 369)
    assert town.readings == {"roads": 1, "demand": 1}


def test_it_reads_again_only_to_cover_more_ground():
    town = grid_town(width=12_000)
    area, west = town.area(), between((100, 0), (1900, 500))
    first = area.plan(west, Feedback())
    area.plan(replace(west, tolerance=5), Feedback())
    assert town.readings == {"roads": 1, "demand": 1}

    east = area.plan(between((11_900, 0), (10_100, 500)), Feedback())
    assert (east.routes[0].pop, east.routes[0].poi) == town.served(
        east.stops.xy[east.routes[0].stops]
    )
    assert area.plan(west, Feedback()).routes[0].dist == pytest.approx(first.routes[0].dist)
    assert town.readings == {"roads": 2, "demand": 2}


def test_every_question_hears_the_warnings_that_came_with_the_data():
    town = grid_town()
    town.roads[0][1]["oneway"] = "sometimes"
    area = town.area()
    for feedback in (Feedback(), Feedback()):
        area.plan(between((100, 0), (1900, 500)), feedback)
        assert any("sometimes" in warning for warning in feedback.warnings)


def test_a_scorer_scores_a_stop_that_it_was_not_first_asked_about():
    town, stops = grid_town(), stops_at((500, 500), (3500, 1500), (3600, 1500))
    scorer = town.area().scorer(stops)
    for rows in ([0], [1, 2], [0, 2]):
        assert tuple(scorer.totals([np.array(rows)], Feedback())[0]) == town.served(stops.xy[rows])


def test_it_needs_no_qgis():
    script = """
import sys
sys.modules["qgis"] = None
from support import checkout
checkout.register()
from core.test_study_area import *
test_it_plans_twice_and_scores_unseen_stops_reading_its_data_once()
"""
    done = subprocess.run([sys.executable, "-c", script], cwd=ROOT / "tests", capture_output=True)
    assert done.returncode == 0, done.stderr
