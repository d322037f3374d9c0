"""The way back for a route: today's return, moved only where the way out has moved."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, partial
from typing import Callable

import numpy as np

from ...alignment import align, points_along
from ...arrays import lengths
from ...feedback import Feedback
from ...polylines import Polylines, without_repeats
from ...roads.network import OffRoadError
from ...roads.restricted import RestrictedNetwork
from ...roads.shape_matching import match_existing
from ...stops import Stops
from ...text import tr
from ..diversions import may_replace
from ..route import Route, Way
from ..spaces.road_space import driven_route
from ..standing import Standing
from .calls import SAME_SITE, Calls, Passing, StandingStops, WantedStops, calls_along
from .driving import ByRoad, along_its_own, mirrored, opposite
from .pairing import PAIRED, SAME_STREET, among, distance_to, unpartnered
from .turning import turning

_MOVED = SAME_STREET  # metres by which the way out must move for the return to follow it
_TWINNED = 150.0  # metres: a stop with one of today's return so near needs no other
# A return is worth a look if it is this many times the way out, plus these metres.
_LONG_RETURN, _LONG_RETURN_SLACK = 1.25, 300.0

Turns = tuple[np.ndarray, np.ndarray]  # each (n, 2) metres: from the way out, and back to it


@dataclass(eq=False)
class Return:
    """A return is the way back of a line, and the turns that join it to the way out."""

    stops: Stops  # in order
    route: Route  # from its first stop to its last; its stops are the rows of ``stops``
    built: np.ndarray  # (stops,) bool
    find_turns: Callable[[], Turns]

    @property
    def way(self) -> Way:
        return Way(self.stops, self.route)

    @cached_property
    def turns(self) -> Turns:
        return self.find_turns()

    @property
    def line(self) -> np.ndarray:
        """Returns the drive from the end of the way out to its start."""
        return without_repeats(np.vstack([self.turns[0], self.route.line, self.turns[1]]))

    @property
    def turning(self) -> float:
        return float(Polylines.of(self.turns).length.sum())

    @property
    def dist(self) -> float:
        return self.route.dist + self.turning


class ReturnPlanner:
    """A return planner gives the way back for any way out that takes the place of ``out``.

    ``back`` is the return that runs today. Where that is not known, it is planned like any other.
    Without a network, returns mirror the way out.
    """

    def __init__(
        self,
        network: RestrictedNetwork | None,
        out: Way,
        standing: StandingStops,
        feedback: Feedback,
        back: Stops | None = None,
        back_shape: np.ndarray | None = None,
    ) -> None:
        self.network, self._out, self._standing, self._feedback = network, out, standing, feedback
        self._known: dict[bytes, Passing | None] = {}
        running = self._running(back, back_shape) if back else None
        self.is_known = running is not None
        self._todays = calls = running or self._from_scratch()
        self._by_road, self.is_open = None, True
        if self.network and (arcs := calls.route.arcs) is not None:
            self._by_road = ByRoad.as_today(self.network, arcs, feedback)
            self.is_open = not self.network.closed[arcs].any()
        self.today = Return(*calls, partial(self._turns, out, calls.route))
        self._from_out = distance_to(out.route.line, calls.stops.xy)

    def of(self, out: Way, *, may_detour: bool = False) -> Return | None:
        """Returns today's, with its stops changed in pairs with those of the way out.

        It follows where the way out has moved, if it can. None means that nothing of it will do.
        """
        todays, xy = self._todays, out.stops.xy
        moved_ends = lengths(xy[[-1, 0]] - self._out.stops.xy[[-1, 0]]) > _MOVED
        passed = distance_to(out.route.line, todays.stops.xy) <= self._from_out + _MOVED
        passed[[0, -1]] = ~moved_ends
        paired = ~unpartnered(self._out.stops.xy, xy, todays.stops.xy)
        moved = distance_to(self._out.route.line, xy) > _MOVED
        added = ~among(xy, self._out.stops.xy) & (distance_to(todays.route.line, xy) <= PAIRED)
        moved[[-1, 0]] = added[[-1, 0]] = False
        for end, outs_end in zip((0, -1), (-1, 0)):
            if moved_ends[end]:
                moved[outs_end] = not self._ends_at_a_stop(passed, xy[outs_end], end)
        if moved_ends.any():
            paired[np.flatnonzero(passed)[[0, -1]] if passed.any() else []] = True

        if moved.any() or not (passed.all() and self.is_open):
            found = self._spliced(
                out,
                passed & paired,
                moved | added,
                paired | ~passed,
                bool(moved_ends.any()),
                may_detour,
            )
            if found or moved_ends.any() or not self.is_open:
                return found
        return self._on_its_own_streets(out, paired | ~passed, added)

    def following(self, out: Way) -> Return:
        """Returns the one that keeps closest to this way out, planned afresh if need be."""
        found = self.of(out, may_detour=True)
        return found or ReturnPlanner(self.network, out, self._standing, self._feedback).today

    def warn_of_planned(self) -> None:
        """Says how a return that nobody gave came about, and how far it strays."""
        out, (stops, route, _) = self._out, self._todays
        if self.network is None:
            text = tr(
                "ROADS is not given, so the return mirrors the way out, even up one-way streets."
            )
            self._feedback.warn(text)
        kept = int(Standing.of(out.stops.xy).near(stops.xy, None, SAME_SITE).sum())
        if not kept == len(stops) == len(out.stops):
            text = tr(
                "The return keeps {kept} of the {total} stop sites, and has {added} of its own."
            )
            self._feedback.warn(
                text.format(kept=kept, total=len(out.stops), added=len(stops) - kept)
            )
        if route.dist > _LONG_RETURN * out.route.dist + _LONG_RETURN_SLACK:
            text = tr("The return is {back:.1f} km, against {out:.1f} km out. Check it on a map.")
            self._feedback.warn(text.format(back=route.dist / 1000, out=out.route.dist / 1000))

    def _running(self, back: Stops, shape: np.ndarray | None) -> Calls | None:
        rows, none_built = np.arange(len(back)), np.zeros(len(back), dtype=bool)
        if self.network is None:
            if shape is None:
                return Calls(back, Route.straight(rows, back.xy), none_built)
            aligned = align(shape, back.xy, self._feedback)
            return Calls(back, Route(rows, np.diff(aligned.along), aligned.line), none_built)
        said, calls = self._feedback.muted(), None
        try:
            self.network, path = match_existing(
                self.network, back.xy, back.labels(), shape, said, may_leave=True
            )
            calls = Calls(back, driven_route(self.network, path, rows), none_built)
        except OffRoadError as error:
            said.warn(str(error))
        for text in said.warnings:
            self._feedback.warn(type(text)(tr("On the return: {warning}").format(warning=text)))
        return calls

    def _from_scratch(self) -> Calls:
        out, count = self._out.route, len(self._out.stops)
        stops = self._out.stops.take(range(count - 1, -1, -1))
        wanted = WantedStops(stops, np.zeros(count, dtype=bool), stops.xy)
        if self.network is None:
            passing = mirrored(out, wanted, out.dist - out.along[::-1], None)
        elif found := ByRoad.against(self.network, out, self._feedback).past(wanted):
            passing = found
        else:
            text = tr('No way back was found on the roads of "{layer}". Use a wider area.')
            raise OffRoadError(text.format(layer=self.network.name))
        return calls_along(passing, wanted, self._standing, None)

    def _ends_at_a_stop(self, kept: np.ndarray, terminal: np.ndarray, end: int) -> bool:
        """Tells whether today's return has a stop at a new terminal, and keeps none beyond it."""
        distance = lengths(self._todays.stops.xy - terminal)
        if distance.min() > _TWINNED:
            return False
        call = int(distance.argmin())
        kept[slice(call) if end == 0 else slice(call, None)] = False
        kept[call] = True
        return True

    def _twinned(self, out: Way, kept: np.ndarray, new: np.ndarray) -> np.ndarray:
        """Returns the calls, of some that are new to the way out, that need a stop opposite."""
        needs = new.copy()
        needs[1:-1] &= ~among(out.stops.xy[1:-1], self._todays.stops.xy[kept], _TWINNED)
        return np.flatnonzero(needs)

    def _on_its_own_streets(self, out: Way, kept: np.ndarray, added: np.ndarray) -> Return:
        """Returns today's drive, calling at the stops kept and opposite those added."""
        todays, twinned = self._todays, self._twinned(out, kept, added)
        if kept.all() and not len(twinned):
            return self.today
        route, stops = (
            todays.route,
            todays.stops.take(np.flatnonzero(kept)) + out.stops.take(twinned),
        )
        along = np.append(route.along[kept], opposite(route, out.route, twinned))
        along[[0, kept.sum() - 1]] = -np.inf, np.inf
        order = np.argsort(along, kind="stable")
        along = along[order].clip(0, route.dist)
        wanted = WantedStops(stops.take(order), order < kept.sum(), points_along(route.line, along))
        passing = along_its_own(self.network, route, along)
        calls = calls_along(passing, wanted, self._without(~kept), self._only(kept))
        calls.route.turns = route.turns
        return Return(*calls, lambda: self.today.turns)

    def _spliced(
        self,
        out: Way,
        keeps: np.ndarray,
        new: np.ndarray,
        may_call: np.ndarray,
        has_new_end: bool,
        may_detour: bool,
    ) -> Return | None:
        """Returns one that calls at these stops of today's, and opposite the way out's new ones."""
        todays, route = self._todays, out.route
        kept, twinned = np.flatnonzero(keeps), self._twinned(out, keeps, new)
        stops = todays.stops.take(kept) + out.stops.take(twinned)
        if len(stops) < 2:
            return None
        places = route.dist - route.along[twinned]
        if len(kept):
            # The terminals pin the fit, so that it measures from the end of the way out.
            pinned = np.vstack([route.line[-1], stops.xy[: len(kept)], route.line[0]])
            places = np.append(align(route.line[::-1], pinned, self._feedback).along[1:-1], places)
        first = len(stops) - 1 if len(out.stops) - 1 in twinned else 0
        places[[first, len(kept) if 0 in twinned else len(kept) - 1]] = -np.inf, np.inf
        order = np.argsort(places, kind="stable")
        spots = np.vstack([todays.route.spots[kept], stops.xy[len(kept) :]])
        wanted = WantedStops(stops.take(order), order < len(kept), spots[order])
        if self._by_road is None:
            passing = mirrored(route, wanted, places[order], Way(todays.stops, todays.route))
        else:
            if (key := wanted.spots.tobytes() + route.line.tobytes()) not in self._known:
                self._known[key] = self._by_road.past(wanted, route)
            found = self._known[key]
            if not (found and (has_new_end or may_detour or self._may_take(found))):
                return None
            passing = found
        calls = calls_along(passing, wanted, self._without(~may_call), self._only(may_call))
        if has_new_end:
            return Return(*calls, partial(self._turns, out, calls.route))
        return Return(*calls, lambda: self.today.turns)

    def _only(self, calls: np.ndarray) -> StandingStops:
        """Returns some of the stops of today's return, with the directions that they serve."""
        stops, bearings = (
            self._todays.stops.take(np.flatnonzero(calls)),
            self._todays.route.bearings,
        )
        return StandingStops(
            stops, Standing.of(stops.xy, None if bearings is None else bearings[calls])
        )

    def _without(self, dropped: np.ndarray) -> StandingStops:
        """Returns the standing stops, less those that the return is to drop."""
        standing, ids = (
            self._standing.standing,
            self._todays.stops.take(np.flatnonzero(dropped)).ids,
        )
        gone = self._standing.stops.xy[np.isin(self._standing.stops.ids, ids)]
        rows = ~among(standing.xy, gone, 1e-3)
        return StandingStops(
            self._standing.stops, Standing(standing.xy[rows], standing.bearing[rows])
        )

    def _may_take(self, passing: Passing) -> bool:
        todays = self._todays.route.arcs
        if self.network is None or passing.arcs is None or todays is None or not self.is_open:
            return True
        return may_replace(self.network, passing.arcs, todays)

    def _turns(self, out: Way, back: Route) -> Turns:
        if self.network is None:
            return back.line[[0, 0]], back.line[[-1, -1]]
        return turning(self.network, out, back, self._feedback)
