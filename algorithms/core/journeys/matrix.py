"""Median door-to-door times from some points to others."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .. import capacity
from ..boxes import box_around
from ..errors import UserError
from ..feedback import Feedback
from ..geography import Geography
from ..text import tr
from .settings import NEVER, JourneySettings
from .streets import load_streets, point_spots, stop_spots
from .timetable import Timetable
from .transit import Transit, from_platforms, neighbours_together, to_platforms, with_transfers
from .walks import Spots, Walking, Walks

_ORIGINS_AT_ONCE = 2000  # whose walks are held, so that memory does not grow with the origins


class Ends(NamedTuple):
    """The ends are the points of one layer that journeys start from, or those that they go to."""

    ids: list[str]
    xy: np.ndarray  # (n, 2) metres
    layer: str  # its name, for messages


def check_pairs(origins: Ends, destinations: Ends) -> None:
    if len(origins.xy) * len(destinations.xy) > capacity.TRAVEL_TIMES:
        text = tr(
            "{origins:,} origins by {destinations:,} destinations are more than {most:,} pairs, "
            "which is the limit. Select some of the ORIGINS at a time."
        )
        sizes = {"origins": len(origins.xy), "destinations": len(destinations.xy)}
        raise UserError(text.format(most=capacity.TRAVEL_TIMES, **sizes))


def travel_times(
    area: Geography,
    timetable: Timetable,
    starts: Ends,
    ends: Ends,
    settings: JourneySettings,
    feedback: Feedback,
) -> np.ndarray:
    """Returns the median door-to-door times as (starts, ends) int16 seconds.

    A time is NEVER where the median is over the longest journey.
    """
    box = box_around(np.vstack([timetable.xy, starts.xy, ends.xy]), 0)
    streets = load_streets(area, box, settings, feedback)
    point_spots(streets, starts.xy, starts.ids, starts.layer, feedback)
    spots = point_spots(streets, ends.xy, ends.ids, ends.layer, feedback)
    return Destinations(streets, spots, settings).seconds(timetable, starts.xy, feedback)


class Destinations:
    """Destinations are spots on the streets, to which journeys by any timetable are timed."""

    def __init__(self, streets: Walking, spots: Spots, settings: JourneySettings) -> None:
        self._streets, self._spots, self._settings = streets, spots, settings
        self._walks: dict[bytes, tuple[Spots, Walks, Walks]] = {}  # by the timetable's stops

    def seconds(self, timetable: Timetable, starts: np.ndarray, feedback: Feedback) -> np.ndarray:
        """Returns the (starts, destinations) median seconds from some (n, 2) points."""
        streets, ends = self._streets, self._spots
        stops, between, egress = self._walks_from(timetable.xy, feedback.part(0, 0.15))
        changes, none = with_transfers(between, timetable, streets.pace), Walks.joined()
        sizes, egress = (len(timetable.xy), 0, len(ends.xy)), from_platforms(egress, timetable)
        transit = Transit(self._settings, timetable.runs, *sizes, changes, none, egress, none)

        seconds = np.full((len(starts), len(ends.xy)), NEVER, dtype=np.int16)
        groups = np.array_split(neighbours_together(starts), -(-len(starts) // _ORIGINS_AT_ONCE))
        for done, rows in enumerate(groups):
            part = feedback.part(0.15, 1).part(done / len(groups), (done + 1) / len(groups))
            access, direct = streets.walks(starts[rows], [stops, ends], part.part(0, 0.1))
            direct = _with_staying(direct, starts[rows], ends.xy)
            access = to_platforms(access, timetable)
            group = replace(transit, origins=len(rows), access=access, direct=direct)
            for batch, medians in group.medians(np.arange(len(rows)), part.part(0.1, 1)):
                seconds[rows[batch]] = medians
        return seconds

    def _walks_from(self, xy: np.ndarray, feedback: Feedback) -> tuple[Spots, Walks, Walks]:
        """Returns some stops on the streets, and the walks from them to each other and onward."""
        if (found := self._walks.pop(xy.tobytes(), None)) is None:
            stops = stop_spots(self._streets, xy, feedback)
            between, egress = self._streets.walks(xy, [stops, self._spots], feedback)
            found = stops, between, egress
        # Those of today's timetable and of the latest proposal are kept.
        self._walks = dict(list(self._walks.items())[-1:]) | {xy.tobytes(): found}
        return found


def _with_staying(direct: Walks, origins: np.ndarray, destinations: np.ndarray) -> Walks:
    """Returns the direct walks, with no time for a destination that is at the origin itself.

    It would otherwise take a walk to the street and back.
    """
    same = (origins[direct.start] == destinations[direct.end]).all(axis=1)
    return replace(direct, seconds=np.where(same, 0, direct.seconds).astype(np.int16))
