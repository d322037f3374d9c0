"""What the reports are given. Coordinates are metres on one plane, north up."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ..network.service import Service


class Headway(NamedTuple):
    """A headway is the minutes between buses, and whether that is assumed or from a timetable."""

    minutes: float
    is_assumed: bool
    is_timetabled: bool = False  # it is only the mean of today's trips, which are what is run


class WayBack(NamedTuple):
    """A way back is the line and the stops of a route's return, as the map draws them."""

    line: np.ndarray  # with its turn at each end
    stop_xy: np.ndarray


class WorkList(NamedTuple):
    """A work list names the stops or streets to which the same thing happens, in one direction."""

    way: str  # each of these in words
    action: str
    names: list[str]
    is_work: bool  # False for the stops that stay as they are


@dataclass
class RouteView:
    """A route view holds what a report shows of one route, proposed or existing.

    ``figures`` may hold ``Pop_gain``, ``POI_gain``, ``Dist_gain`` (percent, positive is better),
    ``Beats``, ``Pop_kept``, ``Pop_lost``, ``Pop_new``, ``Stops_kept``, ``Stops_gone``,
    ``Stops_new``, ``Minutes``, ``Vehicles``, ``Cost`` (a day), ``LongLegs``, ``Turns`` and
    ``Directness``. One that is missing, None or not finite is left out of the report.
    """

    index: int
    roles: tuple[str, ...]  # of roles.ROLES; a route with any is on the shortlist
    pop: float
    poi: float
    dist: float
    line: np.ndarray
    stop_xy: np.ndarray
    stop_names: list[str]
    gaps: np.ndarray  # metres from each stop to the next
    stop_is_new: list[bool]
    figures: dict[str, Any]
    groups: dict[str, float]  # people served of each group, such as the elderly
    removed_stops: list[str]
    removed_xy: np.ndarray = field(default_factory=lambda: np.zeros((0, 2)))
    # The rings of the land that loses a stop within reach, and of the land that gains one.
    lost: list[np.ndarray] = field(default_factory=list)
    gained: list[np.ndarray] = field(default_factory=list)
    back: WayBack | None = None


@dataclass
class AdviceView:
    """An advice view holds what advice adds to a plan.

    The figures of its routes also hold those of ``advice/figures.py``.
    """

    name: str  # of the line
    advised: RouteView | None  # None: keep today's line
    reason: str  # for keeping it
    today: RouteView
    service: Service
    gains_by_reach: dict[int, list[tuple[float, float, float]]]  # metres, and percent gains
    works: dict[int, list[WorkList]]  # each of these by PathIndex, for the options shown
    group_losses: dict[str, tuple[list[float], list[float]]]  # as in an appraisal
    interchanges: list[str]
    journeys: str  # what access is measured by, in words; empty if it is not
    returns: dict[int, WayBack] = field(default_factory=dict)
    todays_return: WayBack | None = None
    is_of_a_draft: bool = False  # it judges one route that was made by hand
    typed: frozenset[str] | None = None  # what wins over the timetable; None if there is none
    riders: str = ""  # how they are known, in words
    caveats: Sequence[str] = ()
    changes: dict[int, str] = field(default_factory=dict)  # each option shown, in a few sentences

    def keeps(self, name: str) -> bool:
        """Tells whether the options keep the timetable's "speed", "headway" or "hours"."""
        return self.typed is not None and name not in self.typed


@dataclass
class PlanView:
    """A plan view holds a front between two terminals, and any line that it would replace."""

    title: str
    routes: list[RouteView]
    existing: RouteView | None
    roads: list[np.ndarray]
    inputs: list[tuple[str, str]]
    assumptions: list[tuple[str, str]]
    warnings: list[str]
    counted_once: bool  # False: figures are sums over stops, and may be normalised
    advice: AdviceView | None = None
    chosen: int | None = None  # the PathIndex that the planner asked for
    road_names: Sequence[str] = ()  # one for each road, or none at all
    weighting: Sequence[str] = ()  # why the figures are not head counts
    headway: Headway | None = None
    credit: str = ""  # for the roads on its map


@dataclass
class LineReview:
    """A line review holds one line of a feed, and the best route that beats it, if any."""

    name: str
    route_id: str
    rank: int | None
    reason: str  # why it was not reviewed, else empty
    room: float | None  # the mean of the three percent gains of ``best``; 0 without one
    existing: RouteView | None
    best: RouteView | None
    caveats: Sequence[str] = ()
    headway: float | None = None  # minutes
    keep: str = ""  # why the advice is to keep it
    departures: int | None = None  # a day, one way
    change: str = ""  # what the advice is, in the names of streets and stops


@dataclass
class NetworkView:
    """A network view holds the review of every line of a feed."""

    title: str
    lines: list[LineReview]
    roads: list[np.ndarray]
    inputs: list[tuple[str, str]]
    assumptions: list[tuple[str, str]]
    warnings: list[str]
    advises: bool = False  # whether each line's best route is advice
    road_names: Sequence[str] = ()  # one for each road, or none at all
    weighting: Sequence[str] = ()  # why the figures are not head counts
    credit: str = ""  # for the roads on its maps
