"""Which of today's numbers each redrawn route has."""

from __future__ import annotations

from collections.abc import Collection, Sequence

import numpy as np
from scipy.optimize import linear_sum_assignment

from .ground import Ground
from .plans import NEW, Draft, Plan
from .routes import Form, Route, form_of, likeness

_SAME_LINE = 0.5  # of its stops in common with today's, for a route to keep that number

Numbered = tuple[str, Route]


def numbered(
    ground: Ground,
    routes: Sequence[Route],
    idle: Sequence[str],
    new_ids: Sequence[str],
    preferred: Collection[str] = (),
) -> list[Numbered]:
    """Gives each route the id of the idle line of today's that it most resembles, or a new one."""
    todays = [ground.routes[key][0] for key in idle]
    alike = np.array([[_resemblance(route, each) for each in todays] for route in routes])
    alike = alike + (alike > 0) * np.array([key in preferred for key in idle])
    lines = list(zip(new_ids, routes))
    for row, column in zip(*linear_sum_assignment(alike, maximize=True)):
        if alike[row, column]:
            # Its way out is that which is most like today's.
            route, out = routes[row], todays[column].out
            is_turned = route.back and likeness(route.back, out) > likeness(route.out, out)
            lines[row] = idle[column], route.turned() if is_turned else route
    return lines


def renumbered(ground: Ground, drafts: dict[str, Draft]) -> dict[str, tuple[Plan, Plan]]:
    """Returns, by their new ids, the plans before and after of routes that should swap numbers.

    A line that drifts from today's route keeps its number, though a later one may be more like it.
    """
    plans = {each.plan.route: each.plan for each in drafts.values() if each.plan.route}
    idle = [key for key, each in drafts.items() if each.plan.moves_stops and key in ground.routes]
    fresh = [key for n in range(2 * len(drafts)) if (key := f"{NEW}{n}") not in drafts]
    new_ids = [
        plan.line_id if plan.line_id.startswith(NEW) else key
        for plan, key in zip(plans.values(), fresh)
    ]
    found = {}
    for old, (key, route) in zip(
        plans, numbered(ground, list(plans), idle, new_ids) if plans else ()
    ):
        if key != (plan := plans[old]).line_id:
            if not ground.forms.get(key, Form()).admits(form_of(route, ground.graph)):
                return {}
            minutes = plan.minutes if route == old else plan.minutes[::-1]
            found[key] = plan, Plan(key, route, plan.headways, minutes)
    return found


def _resemblance(route: Route, todays: Route) -> float:
    """Returns the share of the stops of either that both have, or 0 if they are not one line."""
    own, other = route.out + route.back, todays.out + todays.back
    if likeness(own, other) < _SAME_LINE:
        return 0.0
    return len({*own} & {*other}) / len({*own, *other})
