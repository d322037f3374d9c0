"""What binds the options of each level, on one line."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

import numpy as np

from ..arrays import lengths
from ..demand.footprints import uncounted
from ..feedback import Caveat, Feedback
from ..planning.diversions import MOST_TURNS_ADDED
from ..planning.limits import Limits, RequiredCall, Winding
from ..planning.route import Route
from ..planning.spaces.road_space import RoadSearchSpace
from ..planning.study_area import StudyArea
from ..stops import SAME_STOP
from ..text import listing, tr
from .brief import Brief
from .levels import Level

_LOSS_MARGIN = 0.25  # points kept in hand, since people are sampled and a recount will differ
_LEAST_DETOUR, _DETOUR_SHARE = 500.0, 0.07  # in all: metres, or this share of today's if more
_LOOP_PINS = (0.25, 0.5, 0.75)  # shares of a loop's length at which its options still pass
_LOOP_PIN_REACH = 400.0  # metres


class LevelLimits:
    """Level limits hold what binds one line's options at each level of change."""

    def __init__(
        self,
        area: StudyArea,
        space: RoadSearchSpace,
        today: Route,
        brief: Brief,
        feedback: Feedback,
    ) -> None:
        self._area, self._space, self._today, self._feedback = area, space, today, feedback
        self.asked = brief.request.limits_in(space, feedback)  # by the planner
        self.free_hand = replace(
            self.asked, required_calls=self.asked.required_calls + self._loop_pins()
        )
        self.interchanges = self._keeping(today.stops[brief.interchanges])
        # Those of today's line, or of its way round a closure if that has more.
        turns = max(path.turns(space.router.network) for path in space.references)
        detour = max(_LEAST_DETOUR, _DETOUR_SHARE * today.dist)
        self._winding = Winding(detour, turns + MOST_TURNS_ADDED)

    @cached_property
    def cautious_calls(self) -> tuple[RequiredCall, ...]:
        """Returns the calls that every cautious option must make.

        They are worked out once the search has read the demand, which spares reading it twice.
        """
        return self.free_hand.required_calls + self.interchanges + self._beyond_the_data()

    def of(self, level: Level) -> Limits:
        """Returns the limits of a cautious level, or the planner's where they are tighter."""
        loss, stops = self.asked.most_change
        return Limits(
            min(loss, level.loss - _LOSS_MARGIN),
            int(min(stops, level.most_new_stops(len(set(self._today.stops))))),
            self.cautious_calls,
            self._winding,
        )

    def _loop_pins(self) -> tuple[RequiredCall, ...]:
        today = self._today
        if not today.is_loop:
            return ()
        calls = np.searchsorted(today.along, np.multiply(_LOOP_PINS, today.dist))
        return tuple(self._required_call(row, _LOOP_PIN_REACH) for row in today.stops[calls])

    def _beyond_the_data(self) -> tuple[RequiredCall, ...]:
        """Returns a required call at each of today's stops beyond the data, and warns of them.

        Dropping a stop where nobody is counted would seem to cost nothing.
        """
        xy = self._space.stops.xy[self._today.stops]
        beyond = uncounted(self._area.demand_near(xy, self._feedback).footprints, xy)
        beyond[[0, -1]] = False
        if kept := self._keeping(self._today.stops[beyond]):
            text = tr(
                "Today's stops that are beyond the data on people or places: {count} ({names}). "
                "What they serve is not known, so the advice keeps them."
            )
            names = listing(required.name for required in kept)
            self._feedback.warn(Caveat(text.format(count=len(kept), names=names)))
        return kept

    def _keeping(self, rows: np.ndarray) -> tuple[RequiredCall, ...]:
        """Returns a required call at each of these stops that a bus can still reach."""
        reachable = self._space.stop_row[np.isfinite(self._space.least_through)]
        return tuple(self._required_call(row, SAME_STOP) for row in rows[np.isin(rows, reachable)])

    def _required_call(self, row: int, reach: float) -> RequiredCall:
        stops = self._space.stops
        return RequiredCall(
            stops.label(row), np.flatnonzero(lengths(stops.xy - stops.xy[row]) <= reach)
        )
