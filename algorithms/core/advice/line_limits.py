"""What binds the options of one line."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..demand.footprints import uncounted
from ..feedback import Caveat, Feedback
from ..planning.limits import RequiredCall
from ..planning.returns.pairing import among, partners
from ..planning.route import Route
from ..planning.spaces.road_space import RoadSearchSpace
from ..planning.spaces.todays_legs import calls_of
from ..planning.study_area import StudyArea
from ..roads.layer import UNMAPPED
from ..rules import Rules
from ..text import listing, tr
from .brief import Brief
from .levels import Level

_LOSS_MARGIN = 0.25  # points kept in hand, since people are sampled and a recount will differ
_CLOSEST_STOPS, _CLOSE_LEGS = 100.0, 10  # metres; the percentile of today's legs that is usual
_LOOP_PINS = (0.25, 0.5, 0.75)  # shares of a loop's length at which its options still pass
_LOOP_PIN_REACH = 400.0  # metres


def rules_beside(today: Route, rules: Rules) -> Rules:
    """Returns the rules, eased to suit today's line.

    Stops may be as close as today's often are, and today's own legs are always allowed.
    """
    close = max(float(np.percentile(today.gaps, _CLOSE_LEGS)), _CLOSEST_STOPS)
    return replace(rules, min_spacing=min(rules.min_spacing, close), allows_own_legs=True)


class LineLimits:
    """Line limits are what binds one line's options: the planner's, and what caution keeps."""

    def __init__(
        self,
        area: StudyArea,
        space: RoadSearchSpace,
        today: Route,
        brief: Brief,
        feedback: Feedback,
    ) -> None:
        self._space, self._today, xy = space, today, space.stops.xy[today.stops]
        self.asked = brief.request.limits_in(space, feedback)  # by the planner
        self.free_hand = replace(
            self.asked, required_calls=self.asked.required_calls + self._loop_pins()
        )
        self.interchanges = [space.stops.label(row) for row in today.stops[brief.interchanges]]
        self.unknown = self._beyond_the_data(area, feedback)  # (calls,)
        # Today's calls that every cautious option makes.
        self.pinned = self.unknown | np.isin(np.arange(len(xy)), brief.interchanges)
        for required in self.asked.required_calls:
            if (serving := np.isin(today.stops, required.stops)).sum() == 1:
                self.pinned |= serving
        self.pinned[[0, -1]] = False
        self.shared = np.zeros(len(xy), dtype=bool)
        if line := brief.request.existing:
            self.shared = np.isin(line.ids, list(brief.shared_stops))
        self.kept_ids = set(brief.shared_stops)  # in either direction
        if back := brief.back:
            footprints = area.demand_near(back.xy, feedback).footprints
            self.kept_ids |= set(back.take(np.flatnonzero(uncounted(footprints, back.xy))).ids)
            self.shared |= np.append(np.isin(back.ids, list(brief.shared_stops)), False)[
                partners(xy, back.xy)
            ]
        self.shared[[0, -1]] = False
        if space.calls is not None:  # a stop on a closed street cannot be kept
            self.pinned &= space.calls >= 0
            self.shared &= space.calls >= 0

    def most_change(self, level: Level) -> tuple[float, float]:
        """Returns the loss and the stops to build that a level allows, or the planner if less."""
        loss, stops = self.asked.most_change
        own = level.loss - _LOSS_MARGIN, level.most_new_stops(len(set(self._today.stops)))
        return min(loss, own[0]), min(stops, own[1])

    def are_called_at(self, route: Route) -> bool:
        """Tells whether a route has every stop that a cautious option must."""
        xy = self._space.stops.xy
        kept = among(xy[self._today.stops[self.pinned | self.shared]], xy[route.stops])
        return bool(kept.all()) and all(
            required.is_made_by(route.stops) for required in self.asked.required_calls
        )

    def _loop_pins(self) -> tuple[RequiredCall, ...]:
        today, stops = self._today, self._space.stops
        calls = np.searchsorted(today.along, np.multiply(_LOOP_PINS, today.dist))
        return tuple(
            RequiredCall(
                stops.label(row), np.flatnonzero(among(stops.xy, stops.xy[[row]], _LOOP_PIN_REACH))
            )
            for row in (today.stops[calls] if today.is_loop else ())
        )

    def _beyond_the_data(self, area: StudyArea, feedback: Feedback) -> np.ndarray:
        """Marks today's calls beyond the roads, the people or the places, and warns of them.

        Dropping a stop where nobody is counted would seem to cost nothing.
        """
        space, network = self._space, self._space.router.network
        xy = space.stops.xy[self._today.stops]
        arcs = calls_of(network, space.references[-1], self._today.along)[1].arc
        beyond = uncounted(area.demand_near(xy, feedback).footprints, xy)
        beyond |= network.attributes.no_stop[arcs // 2] == UNMAPPED
        if len(rows := self._today.stops[1:-1][beyond[1:-1]]):
            text = tr(
                "Today's stops that are beyond the data on roads, people or places: {count} "
                "({names}). What they serve is not known, so the advice keeps them."
            )
            names = listing(map(space.stops.label, rows))
            feedback.warn(Caveat(text.format(count=len(rows), names=names)))
        return beyond
