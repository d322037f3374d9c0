"""Fits an existing line to the roads by its shape, and bridges the streets that they lack.

The line is measured on the roads rather than on the shape, so that it and the proposals are
measured alike. Where no drive follows the shape, that stretch of it is added as a one-way street.
Proposals may take it too, unless the shape seems just to skip a way round that the roads do have.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..alignment import Alignment, align, points_along, stretch
from ..arrays import lengths
from ..feedback import Caveat, Feedback
from ..polylines import Polylines, Snaps, bend, heading, without_repeats
from ..text import clauses, listing, tr
from .layer import UNMAPPED
from .matching import FARTHEST_STOP, SKIP, line_factors, match_line, stop_penalty, warn_of_missed
from .network import OffRoadError, Positions
from .restricted import RestrictedNetwork
from .router import Router
from .viterbi import MatchedPath, match

_ON_SHAPE = 100.0  # metres; a stop farther than this from the shape is not on it
_MOST_OFF_SHAPE = 0.2  # of the stops; with more, the shape is another line's
_AT_STOP = 1.0  # metres; a shape with a vertex this near each stop, and no more, only joins them
_GUIDE_STEP = 120.0  # metres between guide points: less than a drive round a block
_ON_ROAD = 40.0  # metres; a shape drawn between two carriageways is nearer than this to each
_BAND = 1000.0  # metres round the line that hold any drive that it could take
# A road this far from the shape costs double, and more by the square, up to a ceiling.
_ASTRAY, _MOST_FACTOR = 30.0, 8.0
_FOLLOWING = 2.0  # the most for a road that follows it from one guide point to the next
_OPPOSED, _FACING_BACK = 100.0, 300.0  # degrees from the shape's heading, and the penalty for it
# Leaving the roads costs these metres, and this many times its length: more than a road beside it.
_LEAP_TOLL, _LEAP_FACTOR = 400.0, 4.0
# A shape may skip from stop to stop. It has, if it runs these metres straight across country where
# the roads take less than this many times as far.
_LEAST_SKIP, _WAY_ROUND = 100.0, 3.0
_TIP = 10.0  # metres of shape left out at each end of a bridge, for a smooth joint
_MOST_BRIDGED = 0.25  # of the line's length; with more, the roads are not this line's
_AGREES = 0.03  # of the shape's length, which is about as well as shapes are drawn


def match_existing(
    network: RestrictedNetwork,
    xy: np.ndarray,
    names: list[str],
    shape: np.ndarray | None,
    feedback: Feedback,
    *,
    may_leave: bool = False,
) -> tuple[RestrictedNetwork, MatchedPath]:
    """Returns the network for proposals, and how a bus drives a line's stops and shape, if any.

    The map may be out of date, so that network allows whatever the line does. If the line
    ``may_leave`` the roads, any part of it that does becomes a street of its own.
    """
    aligned = None if shape is None else _usable_shape(shape, xy, feedback)
    guides = [aligned and _Guide(aligned, xy)]
    if may_leave := may_leave and (network.edges.nearest(xy).distance <= FARTHEST_STOP).sum() > 1:
        guides.append(_Guide.of_stops(xy))
    for guide in guides:
        said = feedback.muted()
        try:
            if guide:
                network, path = _match_shape(network, guide, xy, names, said, may_leave=may_leave)
            else:
                path = match_line(network, xy, names, said)
        except OffRoadError:
            if guide is guides[-1]:
                raise
        else:
            feedback.repeat(said.warnings)
            break
    if breaches := network.breaches(path.arcs):
        text = tr(
            "Today's line does what the map forbids, so options may do so too: {breaches}. Check "
            "these on the street."
        )
        feedback.warn(text.format(breaches=clauses(breaches)))
    return network.allowing(path.arcs), path


def _match_shape(
    network: RestrictedNetwork,
    guide: _Guide,
    xy: np.ndarray,
    names: list[str],
    feedback: Feedback,
    *,
    may_leave: bool,
) -> tuple[RestrictedNetwork, MatchedPath]:
    path, length = guide.match(network, feedback, may_leap=True), guide.along[-1]
    if bridges := _bridges(network, guide, path):
        most = np.inf if may_leave else _MOST_BRIDGED * length
        bridges = [_Bridge(each.line) for each in bridges] if may_leave else bridges
        _tell_of_bridges(network, bridges, most, xy, names, feedback)
        streets, skips = zip(*bridges)
        network = RestrictedNetwork(
            network.roads.with_streets(streets, np.array(skips)), feedback.muted()
        )
    if bridges or path.leaps:
        path = guide.match(network, feedback, may_leap=False)
    path = guide.stops_of(path)
    warn_of_missed(network, path, xy, names, feedback)
    if guide.is_drawn and abs(path.along[-1] - length) > _AGREES * length:
        text = tr(
            "Today's line is {driven:.2f} km by these roads, but its shape is {shape:.2f} km. "
            "Gains in length are in doubt by that much: check the line on a map."
        )
        feedback.warn(Caveat(text.format(driven=path.along[-1] / 1000, shape=length / 1000)))
    return network, path


def _usable_shape(shape: np.ndarray, xy: np.ndarray, feedback: Feedback) -> Alignment | None:
    if len(shape) == len(xy) and lengths(shape - xy).max() <= _AT_STOP:
        feedback.info(tr("The line's shape only joins its stops, so they alone are followed."))
        return None
    aligned = align(shape, xy, feedback)
    off = int((aligned.distance > _ON_SHAPE).sum())
    if off > _MOST_OFF_SHAPE * len(xy) or not aligned.length:
        text = tr(
            "The shape is not used, as it misses {count} of the line's {total} stops. Today's "
            "length is that of the shortest drive past its stops, and may be wrong."
        )
        feedback.warn(Caveat(text.format(count=off, total=len(xy))))
        return None
    return aligned


class _Guide:
    """A guide holds the points that lead a drive: the stops, and others on the shape in between."""

    def __init__(self, aligned: Alignment, stops: np.ndarray, *, is_drawn: bool = True) -> None:
        self.shape, self.is_drawn = aligned.line, is_drawn
        between = [
            np.linspace(start, end, int((end - start) // _GUIDE_STEP) + 2)[1:-1]
            for start, end in zip(aligned.along, aligned.along[1:])
            if is_drawn
        ]
        along = np.concatenate([aligned.along, *between])
        order = np.argsort(along, kind="stable")
        self.along = along[order]  # (points,) metres along the shape
        self.stop_points = np.flatnonzero(order < len(stops))
        self.xy = points_along(self.shape, self.along)
        self.heading = heading(
            points_along(self.shape, self.along + _TIP)
            - points_along(self.shape, self.along - _TIP)
        )
        # A shape may end short of its terminals, whose own places must then lead the way.
        on = np.flatnonzero(aligned.distance <= _ON_SHAPE)
        beyond = np.r_[: on[0], on[-1] + 1 : len(stops)]
        self.on_shape = ~np.isin(np.arange(len(along)), self.stop_points[beyond])
        self.xy[self.stop_points[beyond]] = stops[beyond]

    @classmethod
    def of_stops(cls, xy: np.ndarray) -> _Guide:
        """Returns the guide of a line with no shape, which runs straight where it has no road."""
        along = np.append(0, np.cumsum(lengths(np.diff(xy, axis=0))))
        return cls(Alignment(without_repeats(xy), along, np.zeros(len(xy))), xy, is_drawn=False)

    def match(
        self, network: RestrictedNetwork, feedback: Feedback, *, may_leap: bool
    ) -> MatchedPath:
        farthest = np.where(self.on_shape, _ON_ROAD, FARTHEST_STOP)

        def penalty(snaps: Snaps, positions: Positions) -> np.ndarray:
            opposed = bend(network.bearing(positions), self.heading[snaps.point]) > _OPPOSED
            cost = stop_penalty(snaps.distance)
            cost += _FACING_BACK * (opposed & self.on_shape[snaps.point] & self.is_drawn)
            return np.where(snaps.distance > farthest[snaps.point], np.inf, cost)

        def leap(start: np.ndarray, end: int) -> np.ndarray:
            cost = _LEAP_TOLL + _LEAP_FACTOR * (self.along[end] - self.along[start])
            return np.where(self.on_shape[start] & self.on_shape[end], cost, np.inf)

        is_bridge = np.repeat(network.attributes.no_stop == UNMAPPED, 2)
        router = Router(
            network,
            np.where(is_bridge, 1, line_factors(network) * self._factors(network)),
            lenient=True,
        )
        return match(
            router,
            self.xy,
            penalty,
            feedback,
            choice=_ON_ROAD,
            skip=SKIP,
            leap=leap if may_leap else None,
        )

    def _factors(self, network: RestrictedNetwork) -> np.ndarray:
        """Returns how much dearer each arc is for lying away from the shape, as (arcs,)."""
        edges = network.edges
        if not self.is_drawn:
            return np.ones(2 * len(edges))
        corners = self.xy.min(axis=0) - _BAND, self.xy.max(axis=0) + _BAND
        factor = np.full(len(edges), np.inf)
        factor[edges.touching(np.array(corners))] = _MOST_FACTOR
        reach = _ASTRAY * np.sqrt(_MOST_FACTOR)
        near = np.unique(edges.within(Polylines.of([self.shape]).every(reach)[0], reach).line)
        if len(near):
            xy, edge = edges.take(near).every(_ASTRAY)
            distance = Polylines.of([self.shape]).nearest(xy).distance
            dearer = np.minimum(1 + (distance / _ASTRAY) ** 2, _MOST_FACTOR)
            mean = np.bincount(edge, dearer) / np.bincount(edge)
            # A long road may follow the shape for a while, wherever else it goes.
            follows = _ASTRAY * np.bincount(edge, distance <= _ASTRAY) >= _GUIDE_STEP
            factor[near] = np.where(follows, np.minimum(mean, _FOLLOWING), mean)
        return np.repeat(factor, 2)

    def stops_of(self, path: MatchedPath) -> MatchedPath:
        """Returns a drive through the guide's points with only the stops as its points."""
        kept = np.flatnonzero(np.isin(path.served, self.stop_points))
        served = np.searchsorted(self.stop_points, path.served[kept])
        return replace(
            path, positions=path.positions.take(kept), along=path.along[kept], served=served
        )


class _Bridge(NamedTuple):
    line: np.ndarray  # (n, 2) metres
    is_skip: bool = False


def _bridges(network: RestrictedNetwork, guide: _Guide, path: MatchedPath) -> list[_Bridge]:
    """Returns the pieces of the shape that a drive with leaps leaves undriven."""
    if not len(path.served):
        return [_Bridge(guide.shape)]
    spots, along = network.at(path.positions), guide.along[path.served]
    bridges = []
    if path.served[0] > 0 and guide.on_shape[0]:
        bridges.append(_Bridge(np.vstack([_inside(guide.shape, -_TIP, along[0]), spots[0]])))
    for first, last in _runs(path.leaps):
        line = np.vstack(
            [spots[first], _inside(guide.shape, along[first], along[last]), spots[last]]
        )
        bridges.append(_Bridge(line, _is_skip(network, line, path.positions.take([first, last]))))
    if path.served[-1] < len(guide.xy) - 1 and guide.on_shape[-1]:
        rest = _inside(guide.shape, along[-1], guide.along[-1] + _TIP)
        bridges.append(_Bridge(np.vstack([spots[-1], rest])))
    return bridges


def _runs(leaps: list[int]) -> list[tuple[int, int]]:
    """Returns the positions at which each run of leaps starts and lands.

    ``leaps`` has the position at which each single leap lands.
    """
    starts = [index - 1 for index in leaps if index - 1 not in leaps]
    return list(zip(starts, (index for index in leaps if index + 1 not in leaps)))


def _inside(shape: np.ndarray, start: float, end: float) -> np.ndarray:
    middle = (start + end) / 2
    return stretch(shape, max(min(start + _TIP, middle), 0), max(end - _TIP, middle))


def _is_skip(network: RestrictedNetwork, line: np.ndarray, ends: Positions) -> bool:
    steps = lengths(np.diff(line, axis=0))
    longest = steps.argmax()
    if steps[longest] < _LEAST_SKIP or not _metres_off_road(network, line[longest : longest + 2]):
        return False
    most, router = _WAY_ROUND * steps.sum(), Router(network, line_factors(network), lenient=True)
    return bool(router.reach(ends.take([0]), np.zeros(1), ends.take([1]), most)[0][0] <= most)


def _metres_off_road(network: RestrictedNetwork, line: np.ndarray) -> float:
    drawn = Polylines.of([line])
    off = network.edges.nearest(drawn.every(_TIP)[0]).distance > _ASTRAY
    return float(off.mean() * drawn.length[0])


def _tell_of_bridges(
    network: RestrictedNetwork,
    bridges: list[_Bridge],
    most_metres: float,
    xy: np.ndarray,
    names: list[str],
    feedback: Feedback,
) -> None:
    def told(text: str, lines: list[np.ndarray]) -> str:
        nearest = (names[lengths(xy - line[len(line) // 2]).argmin()] for line in lines)
        metres, near = Polylines.of(lines).length.sum(), listing(dict.fromkeys(nearest))
        return text.format(metres=metres, layer=network.name, names=near)

    streets = [bridge.line for bridge in bridges if not bridge.is_skip]
    if sum(_metres_off_road(network, line) for line in streets) > most_metres:
        text = tr(
            'The line leaves the roads of "{layer}": a bus cannot drive {metres:.0f} m of its '
            "shape (near {names}). Use roads that cover the whole line."
        )
        raise OffRoadError(told(text, streets))
    if streets:
        text = tr(
            'For {metres:.0f} m, today\'s line goes where "{layer}" has no road that a bus may '
            "drive that way (near {names}). Its shape is followed there, and options may do so "
            "too."
        )
        feedback.warn(told(text, streets))
    if skips := [bridge.line for bridge in bridges if bridge.is_skip]:
        text = tr(
            "For {metres:.0f} m, today's shape runs straight across country (near {names}). It is "
            "measured so, but options go round by road. If there is a street, add it to the "
            "roads; if not, today's line is longer than is said."
        )
        feedback.warn(Caveat(told(text, skips)))
