"""The figures that advice adds to those of any plan."""

from __future__ import annotations

import numpy as np

from ..feedback import Feedback
from ..objectives import BENEFITS, POP
from ..planning.figures.comparison import Figures
from ..planning.route import Route
from .advice import Advice
from .levels import LEVELS
from .losses import left_with_none


def add_figures(advice: Advice, other_stops: np.ndarray | None, feedback: Feedback) -> None:
    appraisal, verdicts = advice.appraisal, advice.verdicts
    routes, today = appraisal.plan.routes, appraisal.plan.existing
    if today is None or appraisal.comparison is None:
        raise ValueError("Advice needs an existing line.")
    appraisal.figures |= {
        "Change": [LEVELS[level].name for level in verdicts.level],
        "Advised": [route is advice.advised for route in routes],
        "Robust": verdicts.robust.tolist(),
        "Time_gain": (verdicts.time_gain.round(6) + 0.0).tolist(),
        "Loss": (verdicts.loss.round(6) + 0.0).tolist(),
        "Merit": verdicts.merit.round(6).tolist(),
    }
    appraisal.figures |= _round_trip_figures(advice, routes, today)
    appraisal.base_figures |= _round_trip_figures(advice, [today], today)
    if access := advice.access:
        changes = zip(*access.estimates(routes))
        appraisal.figures |= dict(zip(("Access", "Better_off", "Worse_off"), map(list, changes)))
        reruns = (access.reruns.get(route.identity) for route in routes)
        appraisal.figures["Access_run"] = [each.access if each else None for each in reruns]
    if other_stops is not None:
        lost = appraisal.comparison.before - appraisal.comparison.kept
        none = np.minimum(left_with_none(appraisal.plan, other_stops, feedback), lost).round(6)
        other = (lost - none).round(6) + 0.0
        appraisal.figures |= {
            "Lost_other": other[:, POP].tolist(),
            "Lost_none": none[:, POP].tolist(),
        }
        for column, group in enumerate(appraisal.plan.scorer.groups, BENEFITS.stop):
            appraisal.group_losses[group] = other[:, column].tolist(), none[:, column].tolist()


def _round_trip_figures(advice: Advice, routes: list[Route], today: Route) -> Figures:
    """For vehicles and cost off the shortlist, the return changes by as much as the way out."""
    service, trips = advice.service, [advice.trips.get(route) for route in routes]
    ways, sizes = 1 if today.is_loop else 2, []
    for route, trip in zip(routes, trips):
        longer = ways * (route.dist - today.dist)
        one_way = [service.minutes(each.dist, len(each.stops)) for each in (route, today)]
        todays, slower = advice.trips[today], ways * (one_way[0] - one_way[1])
        estimate = todays.metres + longer, todays.minutes + slower
        sizes.append((trip.metres, trip.minutes) if trip else estimate)
    backs = [trip and trip.back for trip in trips]
    return {
        "Vehicles": [service.fleet(minutes) for _, minutes in sizes],
        "Cost": [service.cost_of_a_day(*size) for size in sizes],
        "Headway": [service.headway] * len(routes),
        "Round_dist": [trip and trip.metres for trip in trips],
        "Round_min": [trip and trip.minutes for trip in trips],
        "Both_ways": [trip and trip.both_ways for trip in trips],
        "Back_loss": [trip.back_loss if trip and trip.back else None for trip in trips],
        "Back_made": [back and int(back.built.sum()) for back in backs],
    }
