"""Drives given ways on the roads, as far as there are any, for their shapes and their returns."""

from __future__ import annotations

import contextlib
from dataclasses import replace
from functools import cached_property

import numpy as np

from ..alignment import align, points_along, stretch
from ..arrays import lengths
from ..boxes import box_around
from ..feedback import Caveat, Feedback
from ..geography import Geography
from ..gtfs import assumed
from ..network.shapes import DETOUR
from ..planning.kerb import at_kerb, kerb_side
from ..planning.returns.calls import StandingStops
from ..planning.returns.planner import ReturnPlanner
from ..planning.route import Way
from ..planning.spaces.road_space import driven_route
from ..polylines import without_repeats
from ..roads.matching import FARTHEST_STOP, is_doubtful, likeliest_drive, line_router
from ..roads.network import OffRoadError
from ..roads.restricted import RestrictedNetwork
from ..roads.router import Router
from ..roads.shape_matching import match_existing
from ..text import listing, tr
from .given import GivenWay, Label
from .names import public_name

_ON_A_ROAD = 50.0  # metres; a drive begins and ends only at stops that are so near one
_LEAD = 10.0  # metres before and after a gap, which show the way that the bus faces


class Driving:
    """Driving reads the roads in a box when they are first needed, and counts what it assumes."""

    def __init__(self, area: Geography, box: np.ndarray, side: str, feedback: Feedback) -> None:
        self._area, self._box, self._side, self._feedback = area, box, side, feedback
        self._faults: dict[str, list[str]] = {}

    @cached_property
    def _network(self) -> RestrictedNetwork | None:
        return self._area.network(self._box, self._feedback) if self._area.has_roads else None

    @cached_property
    def _router(self) -> Router | None:
        return line_router(self._network) if self._network else None

    @cached_property
    def side(self) -> str:
        return self._side or kerb_side(self._network, self._feedback)

    def bridged(self, runs: list[np.ndarray], label: Label) -> np.ndarray:
        """Returns the (n, 2) line of some runs, with each gap driven or else drawn straight."""
        parts = [runs[0]]
        for before, after in zip(runs, runs[1:]):
            if lengths(before[-1] - after[0]) > 1:
                lead = (points_along(each, np.array([_LEAD])) for each in (before[::-1], after))
                leg = self._legs(np.vstack([next(lead), before[-1], after[0], next(lead)]))[1]
                if leg is None:
                    self._note(tr("Lines with a gap that was drawn straight: {lines}."), label)
                else:
                    self._note(tr("Lines with a gap that was driven on the roads: {lines}."), label)
                    parts.append(leg)
            parts.append(after)
        return without_repeats(np.vstack(parts))

    def drive(self, way: GivenWay) -> None:
        """Gives a way the metres of its legs, and a shape from its first stop to its last."""
        xy = way.stops.xy
        straight = lengths(np.diff(xy, axis=0))
        if way.shape is not None:
            aligned = align(way.shape, xy, self._feedback)
            if np.mean(aligned.distance <= FARTHEST_STOP) >= 0.9 and aligned.length > 0:
                way.shape, way.metres = aligned.line, np.maximum(np.diff(aligned.along), straight)
                return
            self._note(
                tr("Lines whose shape misses their stops, and is not used: {lines}."), way.label
            )
        legs = self._legs(xy)
        way.metres = np.array(
            [
                DETOUR * metres if leg is None else _length(leg)
                for leg, metres in zip(legs, straight)
            ]
        )
        drawn = [xy[row : row + 2] if leg is None else leg for row, leg in enumerate(legs)]
        missing = sum(leg is None for leg in legs)
        way.shape = without_repeats(np.vstack(drawn)) if missing < len(legs) else None
        if missing:
            text = tr(
                "Lines with legs that are on no roads, and are taken to be 1.3 times the straight "
                "line: {lines}."
            )
            self._note(text, way.label)

    def way_back(self, out: GivenWay, standing: StandingStops) -> GivenWay:
        """Returns the way back of a line that has none: across the street, by road, or mirrored."""
        label = out.label._replace(direction="")
        back = GivenWay(label, out.stops.take(range(len(out.stops))[::-1]), None, out.service)
        back.assumed = out.assumed | {assumed.RETURN}
        if planned := None if out.across else self._planned(out, standing):
            back.stops, back.shape = planned.stops, planned.route.line
            self._note(tr("Lines whose return was planned on the roads: {lines}."), label)
        else:
            back.stops = out.across or back.stops
            if out.shape is not None and not self._is_on_the_roads(back.stops.xy):
                back.shape = out.shape[::-1]
            text = tr("Lines whose return mirrors the way out, even up one-way streets: {lines}.")
            if out.across:
                text = tr("Lines that return by the stops across the street: {lines}.")
            self._note(text, label)
        self.drive(back)
        return back

    def warn(self) -> None:
        for text, names in self._faults.items():
            own = list(dict.fromkeys(names))
            lines = tr("{count} ({names})").format(count=len(own), names=listing(own))
            self._feedback.warn(Caveat(text.format(lines=lines)))

    def _note(self, text: str, label: Label) -> None:
        self._faults.setdefault(text, []).append(public_name(str(label)))

    def _is_on_the_roads(self, xy: np.ndarray) -> bool:
        return bool(self._network and self._from_roads(xy).max() <= FARTHEST_STOP)

    def _from_roads(self, xy: np.ndarray) -> np.ndarray:
        """Returns the metres to a road, or infinity far from them all."""
        metres = np.full(len(xy), np.inf)
        if network := self._network:
            low, high = self._extent
            near = ((xy >= low - FARTHEST_STOP) & (xy <= high + FARTHEST_STOP)).all(axis=1)
            metres[near] = network.edges.nearest(xy[near]).distance if near.any() else []
        return metres

    @cached_property
    def _extent(self) -> np.ndarray:
        return box_around(self._network.edges.xy, 0) if self._network else self._box

    def _legs(self, xy: np.ndarray) -> list[np.ndarray | None]:
        """Returns the drive from each stop to the next, or None where the roads show none."""
        legs: list[np.ndarray | None] = [None] * (len(xy) - 1)
        metres = self._from_roads(xy)
        for run in np.split(np.arange(len(xy)), np.flatnonzero(metres > FARTHEST_STOP)):
            on_a_road = run[metres[run] <= _ON_A_ROAD]
            if len(on_a_road) < 2 or self._router is None:
                continue
            rows = np.arange(on_a_road[0], on_a_road[-1] + 1)
            path = likeliest_drive(
                self._router, xy[rows], np.zeros(len(rows), bool), self._feedback
            )
            for number, (first, last) in enumerate(zip(rows[path.served], rows[path.served[1:]])):
                start, end = path.along[number : number + 2]
                straight = np.append(0, np.cumsum(lengths(np.diff(xy[first : last + 1], axis=0))))
                if not is_doubtful(end - start, straight[-1]):
                    cuts = start + (end - start) * straight / max(straight[-1], 1e-9)
                    legs[first:last] = [stretch(path.line, *each) for each in zip(cuts, cuts[1:])]
        return legs

    def _planned(self, out: GivenWay, standing: StandingStops) -> Way | None:
        if not (self._network and self._is_on_the_roads(out.stops.xy)):
            return None
        said, rows = self._feedback.muted(), np.arange(len(out.stops))
        with contextlib.suppress(OffRoadError):
            names = out.stops.labels()
            network, path = match_existing(self._network, out.stops.xy, names, out.shape, said)
            way = Way(out.stops, driven_route(network, path, rows))
            back = ReturnPlanner(network, way, standing, said).today
            ids = ["" if is_new else key for key, is_new in zip(back.stops.ids, back.built)]
            way = Way(replace(back.stops, ids=ids), back.route)
            return at_kerb(way, ~back.built, drives_on_left=self.side == "left")
        return None


def _length(line: np.ndarray) -> float:
    return float(lengths(np.diff(line, axis=0)).sum())
