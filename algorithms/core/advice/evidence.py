"""Whether an answer rests on enough people and places to be believed."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from ..demand.footprints import share_outside
from ..demand.sampling import Places
from ..feedback import Doubt, Feedback, caveats
from ..objectives import POI, POP
from ..text import sentences, tr

if TYPE_CHECKING:
    from ..journeys.measuring import Access
    from ..planning.plan import Plan

_FEWEST_PLACES, _FEWEST_PEOPLE = 10, 100  # with fewer, one place or one house is a large gain
_WELL_SPREAD = 2 / 3  # of a line's stops; a few places will do if so many have one
_MOST_OUTSIDE = 0.5  # of a line's stops, beyond a layer's data
_FEWEST_PEOPLED = 0.25  # of a line's stops, with anybody in reach


def doubt_plan(plan: Plan, feedback: Feedback) -> None:
    """Raises a doubt, and adds it to the caveats, where a layer gives a plan almost nothing.

    Today's line is judged, as every gain is against it; without one, all the options together.
    """
    routes = [plan.existing] if plan.existing else plan.routes
    if not routes:
        return
    rows = np.unique(np.concatenate([route.stops for route in routes]))
    coverage, demand = plan.scorer.coverage(rows, feedback), plan.scorer.demand
    if coverage is None or demand is None:
        return
    weights, faults = coverage.weights[coverage.reached(rows)], []
    reaching = coverage.cover[rows] @ coverage.weights > 0
    are_places = [isinstance(layer, Places) for layer in demand.layers]
    if not all(are_places):
        peopled = reaching[:, POP]
        if (people := weights[:, POP].sum()) < _FEWEST_PEOPLE:
            text = tr("People within walking distance of the line: {count:.3g}.")
            faults.append(text.format(count=people))
        elif peopled.mean() < _FEWEST_PEOPLED:
            text = tr("Stops with anybody within walking distance: {count} of {total}.")
            faults.append(text.format(count=peopled.sum(), total=len(rows)))
    # With decay, a place is an item in each of a stop's nested catchments.
    places = math.ceil(np.count_nonzero(weights[:, POI]) / len(demand.radii))
    is_few = max(places, weights[:, POI].sum()) < _FEWEST_PLACES  # a weight may stand for many
    if any(are_places) and is_few and reaching[:, POI].mean() < _WELL_SPREAD:
        faults.append(
            tr("Places within walking distance of the line: {count}.").format(count=places)
        )
    share, layer = share_outside(demand.footprints, plan.stops.xy[rows])
    if share > _MOST_OUTSIDE:
        text = tr('"{layer}" has data for only {share:.0%} of the stops.')
        faults.append(text.format(layer=layer, share=1 - share))
    _doubt(faults, feedback)
    plan.caveats = caveats(feedback.warnings)


def doubt_access(access: Access, feedback: Feedback) -> None:
    """Raises a doubt where access was measured for almost nobody, or to almost nothing."""
    faults = []
    if (people := access.people.sum()) < _FEWEST_PEOPLE:
        faults.append(tr("People near the network: {count:.3g}.").format(count=people))
    if access.places < _FEWEST_PLACES:
        faults.append(tr("Places near the network: {count:.3g}.").format(count=access.places))
    _doubt(faults, feedback)


def _doubt(faults: list[str], feedback: Feedback) -> None:
    if faults:
        opening = tr("This answer rests on almost nothing.")
        advice = tr("Check that the population and the places cover the area, and their fields.")
        feedback.warn(Doubt(sentences(opening, *faults, advice)))
