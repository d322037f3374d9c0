"""The figures that advice adds to those of any plan, or puts in their place."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..feedback import Feedback
from ..objectives import BENEFITS, POP
from ..planning.figures.comparison import Figures
from .advice import Advice
from .levels import LEVELS
from .losses import left_with_none
from .round_trips import RoundTrip
from .verdicts import time_gains


def add_figures(advice: Advice, other_stops: np.ndarray | None, feedback: Feedback) -> None:
    appraisal, verdicts, round_trips = advice.appraisal, advice.verdicts, advice.round_trips
    plan, routes = appraisal.plan, appraisal.plan.routes
    if plan.existing is None or appraisal.comparison is None:
        raise ValueError("Advice needs an existing line.")
    trips = [advice.trips.get(route) for route in routes]
    ways = [round_trips.way(route, plan.stops, plan.existing.stops) for route in routes]
    timing = round_trips.running
    minutes = [(timing.minutes if trip else timing.estimate)(way) for way, trip in zip(ways, trips)]
    verdicts.time_gain = time_gains(minutes, advice.today.one_way)
    no_slower = np.array(list(map(round_trips.is_no_slower, trips)), dtype=bool)
    appraisal.figures |= {
        "Minutes": minutes,
        "Beats": (verdicts.beats & no_slower).tolist(),
        "Change": [LEVELS[level].name for level in verdicts.level],
        "Advised": [route is advice.advised for route in routes],
        "Robust": verdicts.robust.tolist(),
        "Time_gain": (verdicts.time_gain.round(6) + 0.0).tolist(),
        "Loss": (verdicts.loss.round(6) + 0.0).tolist(),
        "Merit": verdicts.merit.round(6).tolist(),
        **_round_trip_figures(advice, trips, feedback),
    }
    appraisal.base_figures |= _round_trip_figures(advice, [advice.today], feedback)
    appraisal.base_figures["Minutes"] = [advice.today.one_way]
    if access := advice.access:
        changes = access.of(
            [trip or replace(advice.today, out=way) for way, trip in zip(ways, trips)]
        )
        appraisal.figures |= dict(
            zip(("Access", "Better_off", "Worse_off"), map(list, zip(*changes)))
        )
        reruns = (access.reruns.get(route.identity) for route in routes)
        appraisal.figures["Access_run"] = [each.access if each else None for each in reruns]
    if other_stops is not None:
        lost = appraisal.comparison.before - appraisal.comparison.kept
        none = np.minimum(left_with_none(plan, other_stops, feedback), lost).round(6)
        other = (lost - none).round(6) + 0.0
        appraisal.figures |= {
            "Lost_other": other[:, POP].tolist(),
            "Lost_none": none[:, POP].tolist(),
        }
        for column, group in enumerate(plan.scorer.groups, BENEFITS.stop):
            appraisal.group_losses[group] = other[:, column].tolist(), none[:, column].tolist()


def _round_trip_figures(
    advice: Advice, trips: list[RoundTrip | None], feedback: Feedback
) -> Figures:
    operations = []
    for trip in trips:
        feedback.check()
        operations.append(trip and trip.operation)
    backs, built = [trip and trip.back for trip in trips], advice.round_trips.stops_built
    return {
        "Vehicles": [each.vehicles if each else None for each in operations],
        "Cost": [each.cost if each else None for each in operations],
        "Headway": [advice.service.headway] * len(trips),
        "Round_dist": [trip and trip.metres for trip in trips],
        "Round_min": [trip and trip.minutes for trip in trips],
        "Both_ways": [trip and trip.both_ways for trip in trips],
        "Back_loss": [trip.back_loss if trip and trip.back else None for trip in trips],
        "Back_made": [back and int(built(back).sum()) for back in backs],
    }
