"""The core's search on a plain table, without QGIS."""

import numpy as np

from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.planning.planner import plan
from routefront.algorithms.core.planning.request import Request, Terminals
from routefront.algorithms.core.planning.table_setup import straight_space
from routefront.algorithms.core.rules import Rules
from routefront.algorithms.core.stops import Stops


def as_stops(table):
    values = np.array(list(table.values()), dtype=float)
    return Stops(list(table), [""] * len(table), values[:, :2], values[:, 2:], "table")


def optimise(table, *, rules=None, demand=None, feedback=None, **options):
    """The ids and the scores of the front's routes."""
    feedback, stops = feedback or Feedback(), as_stops(table)
    if demand:
        stops.values = None
    request = Request(Terminals("O", "D"), rules or Rules(), **options)
    found = plan(straight_space(stops, request, feedback), request, lambda _: demand, feedback)
    ids = [[stops.ids[row] for row in route.stops] for route in found.routes]
    return ids, [(route.pop, route.poi, route.dist) for route in found.routes]
