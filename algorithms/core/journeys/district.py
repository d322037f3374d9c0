"""The streets, people and places that a timetable can bear on."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..boxes import box_around
from ..errors import UserError
from ..feedback import Feedback
from ..geography import Geography
from ..text import tr
from .cells import Weighted, people_and_places
from .settings import JourneySettings
from .streets import load_streets, stop_spots
from .walks import Walking


class District(NamedTuple):
    """A district holds the streets, people and places that a timetable can bear on."""

    streets: Walking
    people: Weighted
    places: Weighted


def read_district(
    area: Geography,
    stops: np.ndarray,
    settings: JourneySettings,
    feedback: Feedback,
    within: np.ndarray | None = None,
) -> District:
    """Reads the streets, people and places round some (n, 2) stops.

    They are those in the box within a walk of the stops and of the streets, cut to ``within``.
    """
    box = box_around(stops, settings.walk_metres)
    box = box if within is None else _overlap(box, within)
    streets = load_streets(area, box, settings, feedback)
    if streets.walkways:
        box = _overlap(box, box_around(streets.walkways.edges.xy, settings.walk_metres))
    stop_spots(streets, stops, feedback)
    people, places = people_and_places(area.demand_near(box, feedback), box, feedback)
    for found, text in (
        (people, tr("Nobody lives near the feed's stops. Check POPULATION and its field.")),
        (places, tr("There are no places near the feed's stops. Check POIS and its weights.")),
    ):
        if not len(found.xy):
            raise UserError(text)
    return District(streets, people, places)


def _overlap(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.array([np.maximum(one[0], other[0]), np.minimum(one[1], other[1])])
