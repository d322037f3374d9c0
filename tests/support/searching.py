"""The core's search on a plain table, without QGIS."""

import numpy as np

from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.planning.request import Request, Terminals
from routefront.algorithms.core.planning.study_area import StudyArea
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
    request = Request(stops, Terminals("O", "D"), rules or Rules(), **options)
    found = StudyArea(demand=demand and (lambda *_: demand)).plan(request, feedback)
    ids = [[stops.ids[row] for row in route.stops] for route in found.routes]
    return ids, [(route.pop, route.poi, route.dist) for route in found.routes]
