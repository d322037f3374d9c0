"""The figures that advice adds to those of any plan, or puts in their place."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..feedback import Feedback
from ..objectives import BENEFITS, POP
from ..planning.figures.comparison import Figures
from .advice import Advice
from .losses import left_with_none
from .reaches import are_robust
from .round_trips import RoundTrip

OF_RIDERS = (
    *("Merit", "Riders", "Quicker", "Quick_min", "Slower", "Slow_min", "Nearer", "Near_min"),
    *("Farther", "Far_min", "Newcomers", "New_min", "Works_min"),
)


def add_figures(advice: Advice, other_stops: np.ndarray | None, feedback: Feedback) -> None:
    appraisal, options = advice.appraisal, advice.options
    plan, routes = appraisal.plan, appraisal.plan.routes
    if plan.existing is None or appraisal.comparison is None:
        raise ValueError("Advice needs an existing line.")
    trips, ways = [each.trip for each in options], [each.way for each in options]
    minutes = list(map(advice.round_trips.running.minutes, ways))
    appraisal.figures |= {
        "Minutes": minutes,
        "Beats": [each.beats_today for each in options],
        "Change": [each.level.name for each in options],
        "Advised": [route is advice.advised for route in routes],
        "Robust": are_robust(advice.gains).tolist(),
        "Time_gain": [round(100 * (1 - each / advice.today.one_way), 6) + 0.0 for each in minutes],
        "Loss": [round(each.loss, 6) + 0.0 for each in options],
        **_rider_figures(advice, trips),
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


def _rider_figures(advice: Advice, trips: list[RoundTrip | None]) -> Figures:
    riders = advice.round_trips.riders

    def of(trip: RoundTrip | None) -> list[float | None]:
        if not (trip and riders):
            return [None] * len(OF_RIDERS)
        found = trip.balance
        tallies = *found.quicker, *found.slower, *found.nearer, *found.farther, *found.newly_served
        return [
            round(each, 3) + 0.0 for each in (found.merit, riders.riders, *tallies, found.works)
        ]

    return dict(zip(OF_RIDERS, map(list, zip(*map(of, trips)))))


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
        "Both_ways": [trip.shares[0] if trip else None for trip in trips],
        "Back_loss": [trip.shares[1] if trip and trip.back else None for trip in trips],
        "Back_made": [back and int(built(back).sum()) for back in backs],
    }
