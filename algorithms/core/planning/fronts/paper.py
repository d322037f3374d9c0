"""The paper's own steps, as they stand: its graph of stops, and Algorithm 1."""

from __future__ import annotations

from ... import capacity
from ...errors import UserError
from ...feedback import Feedback
from ...search.depth_first import first_paths
from ...text import tr
from ..figures.scoring import Scorer
from ..request import Request
from ..route import Route
from ..spaces.search_space import SearchSpace
from ..spaces.table_setup import straight_space
from .corridor import Corridor, CorridorBuilder
from .planner import warn_of_long_legs
from .strategy import between_terminals


def stop_network(request: Request, feedback: Feedback) -> tuple[SearchSpace, Corridor]:
    """Returns the search space of the request's stops, and the corridor between its terminals.

    The corridor has every link that lies on a path, however many they are.
    """
    space = straight_space(request, feedback)
    return space, between_terminals(CorridorBuilder(space, request.rules, None, feedback))


def first_routes(request: Request, most: int, feedback: Feedback) -> list[Route]:
    """Returns the first routes of a depth-first search, numbered and scored."""
    space, corridor = stop_network(request, feedback)
    if min(most, corridor.states.count_paths()) > capacity.PATHS:
        text = tr("MAX_PATHS is over the limit of {most:,}. Lower it, or use Optimise routes.")
        raise UserError(text.format(most=capacity.PATHS))
    paths = first_paths(corridor.graph, corridor.states, most, feedback.part(0.1, 0.6))
    routes = space.routes(corridor.legs, [corridor.graph.leg[path] for path in paths], feedback)
    for number, route in enumerate(routes, 1):
        route.number = number
    Scorer(space.stops).score(routes, feedback)
    warn_of_long_legs(routes, request.rules, feedback)
    return routes
