"""Everything that can be drawn or said of advice."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np

from ..core.advice.advice import Advice
from ..core.feedback import Feedback
from ..core.planning.fronts.shortlist import chosen_route
from ..core.planning.returns.planner import Return
from ..core.planning.route import Route
from ..core.proposals.stored import proposal_text
from ..core.report.advice import advice_answer
from ..core.report.views import advice_view
from ..core.stops import route_text
from ..core.text import tr
from ..inputs.projection import Projection
from .datasets import Layer
from .feeds import network_file
from .plan import Presentation, plan_outputs
from .routes import role_text
from .styles import advice as styles

_ROUND_TRIP = ("Round_dist", "Round_min", "Both_ways", "Back_loss")


def advice_outputs(
    advice: Advice, projection: Projection, shown: Presentation, feedback: Feedback
) -> dict[str, Any]:
    chosen = chosen_route(advice.appraisal.plan.routes, shown.path_index)
    if not (advice.advised or shown.path_index) and shown.wanted & {"WORKS", "CHANGES"}:
        text = tr(
            "Option {number} is not advised, but WORKS and CHANGES show it, as today's line has "
            "none. Set PATH_INDEX for another."
        )
        feedback.warn(text.format(number=chosen.number))
    view = advice_view(advice, shown.path_index)
    outputs = plan_outputs(advice.appraisal, projection, shown, feedback, view)
    feedback.info(advice_answer(view))
    trips = ((route, advice.trips.get(route)) for route in advice.appraisal.plan.shortlist)
    returns = {route: trip.back for route, trip in trips if trip and trip.back}
    below: dict[str, Any] = {
        name: outputs.pop(name) for name in ("CATCHMENTS", "CHANGES") if name in outputs
    }
    below["RETURN"] = _returns(advice, returns, projection)
    if "RETURN_STOPS" in shown.wanted:
        below["RETURN_STOPS"] = _return_stops(advice, returns, projection)
    if "WORKS" in shown.wanted:
        outputs["WORKS"] = _works(advice, chosen, projection)
    add_proposals(outputs["OUTPUT"], advice)
    if "PROPOSED" in shown.wanted:
        route = chosen if shown.path_index else advice.advised
        if route is None:
            feedback.warn(tr("The advice is to keep today's line, so PROPOSED has it unchanged."))
        outputs["PROPOSED"] = network_file(advice.proposed(route, feedback), feedback)
    return below | outputs | {"ADVISED": advice.advised.number if advice.advised else 0}


def add_proposals(layer: Layer, advice: Advice) -> None:
    """Stores each option's whole line, so that a later step need not plan it again."""
    trips = map(advice.trips.get, advice.appraisal.plan.routes)
    proposals = [trip and trip.proposal for trip in trips]
    layer.add("Proposal", [each and proposal_text(each) for each in proposals], str)


def _returns(advice: Advice, returns: dict[Route, Return], projection: Projection) -> Layer:
    backs, built = returns.values(), advice.round_trips.stops_built
    style = partial(styles.returns, shortlist=[route.roles for route in returns])
    layer = Layer.of_lines(projection, [back.line for back in backs], style)
    layer.add("PathIndex", [route.number for route in returns], int)
    layer.add("Role", list(map(role_text, returns)), str)
    layer.add("Route", [route_text(back.stops.ids) for back in backs], str)
    layer.add("Dist", [back.dist for back in backs], float)
    layer.add("Turning", [back.turning for back in backs], float)
    layer.add("Stops", [len(back.stops) for back in backs], int)
    layer.add("Stops_made", [int(built(back).sum()) for back in backs], int)
    trips = (advice.trips[route] for route in returns)
    layer.add("Minutes", [trip.minutes - trip.one_way for trip in trips], float)
    for name in _ROUND_TRIP:
        column = advice.appraisal.figures[name]
        layer.add(name, [column[route.number - 1] for route in returns], float)
    return layer


def _return_stops(advice: Advice, returns: dict[Route, Return], projection: Projection) -> Layer:
    calls = [
        (route, back, row) for route, back in returns.items() for row in range(len(back.stops))
    ]
    xy = np.reshape([back.stops.xy[row] for _, back, row in calls], (-1, 2))
    style = partial(styles.return_stops, shortlist=[route.roles for route in returns])
    layer = Layer.of_points(projection, xy, style)
    layer.add("PathIndex", [route.number for route, _, _ in calls], int)
    layer.add("seq", [row + 1 for _, _, row in calls], int)
    layer.add("ID", [back.stops.ids[row] for _, back, row in calls], str)
    layer.add("name", [back.stops.names[row] or None for _, back, row in calls], str)
    layer.add("Built", [advice.round_trips.stops_built(back)[row] for _, back, row in calls], int)
    return layer.add("Role", [role_text(route) for route, _, _ in calls], str)


def _works(advice: Advice, route: Route, projection: Projection) -> Layer:
    works = advice.works_of(route)
    layer = Layer.of_points(
        projection, np.reshape([work.xy for work in works], (-1, 2)), styles.works
    )
    layer.add("PathIndex", [route.number] * len(works), int)
    layer.add("Way", [work.way for work in works], str)
    layer.add("Action", [work.action for work in works], str)
    layer.add("name", [work.name for work in works], str)
    layer.add("ID", [work.stop_id or None for work in works], str)
    return layer.add("Dist", [work.metres for work in works], float)
