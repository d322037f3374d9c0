"""Isochrones as a layer."""

from __future__ import annotations

from functools import partial

from ..core.feedback import Feedback
from ..core.journeys.isochrones import Isochrone
from ..core.journeys.matrix import Ends
from ..core.text import listing, tr
from ..inputs.projection import Projection
from .comparison import PROPOSED, TODAY
from .datasets import Layer
from .styles import renderers


def isochrones_layer(
    sides: list[list[Isochrone]], origins: Ends, projection: Projection, feedback: Feedback
) -> Layer:
    """Returns a feature for each isochrone, given today's and then any of a proposal."""
    rows = [(name, each) for name, side in zip((TODAY, PROPOSED), sides) for each in side]
    found = [each for _, each in rows]
    drawn = {each.origin for each in found}
    if lacking := [key for row, key in enumerate(origins.ids) if row not in drawn]:
        text = tr("Origins from which nothing can be reached, and that have no area: {ids}.")
        feedback.warn(text.format(ids=listing(lacking)))
    minutes = sorted({each.minutes for each in found})
    style = partial(renderers.isochrones, minutes=minutes, networks=(TODAY, PROPOSED)[: len(sides)])
    layer = Layer.of_areas(projection, [each.polygons for each in found], style)
    layer.add("from_id", [origins.ids[each.origin] for each in found], str)
    layer.add("Network", [name for name, _ in rows], str)
    return layer.add_all({
        "minutes": [each.minutes for each in found],
        "Area": [each.area for each in found],
        "People": [each.people for each in found],
        "Places": [each.places for each in found],
    }, float)  # fmt: skip
