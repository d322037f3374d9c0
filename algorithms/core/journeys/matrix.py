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
from .walks import Walks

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
    targets = [
        stop_spots(streets, timetable.xy, feedback),
        point_spots(streets, ends.xy, ends.ids, ends.layer, feedback),
    ]
    between, egress = streets.walks(timetable.xy, targets, feedback.part(0, 0.15))
    changes, none = with_transfers(between, timetable, streets.pace), Walks.joined()
    sizes = len(timetable.xy), 0, len(ends.xy)
    transit = Transit(
        settings, timetable.runs, *sizes, changes, none, from_platforms(egress, timetable), none
    )

    seconds = np.full((len(starts.xy), len(ends.xy)), NEVER, dtype=np.int16)
    groups = np.array_split(neighbours_together(starts.xy), -(-len(seconds) // _ORIGINS_AT_ONCE))
    for done, rows in enumerate(groups):
        part = feedback.part(0.15, 1).part(done / len(groups), (done + 1) / len(groups))
        access, direct = streets.walks(starts.xy[rows], targets, part.part(0, 0.1))
        direct = _with_staying(direct, starts.xy[rows], ends.xy)
        group = replace(
            transit, origins=len(rows), access=to_platforms(access, timetable), direct=direct
        )
        for batch, medians in group.medians(np.arange(len(rows)), part.part(0.1, 1)):
            seconds[rows[batch]] = medians
    return seconds


def _with_staying(direct: Walks, origins: np.ndarray, destinations: np.ndarray) -> Walks:
    """Returns the direct walks, with no time for a destination that is at the origin itself.

    It would otherwise take a walk to the street and back.
    """
    same = (origins[direct.start] == destinations[direct.end]).all(axis=1)
    return replace(direct, seconds=np.where(same, 0, direct.seconds).astype(np.int16))
