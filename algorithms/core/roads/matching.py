"""Fits an existing line, or a route's waypoints, to the roads."""

from __future__ import annotations

import math

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import lengths
from ..feedback import Caveat, Feedback
from ..polylines import Polylines, Snaps, bend, heading
from ..text import clauses, listing, sentences, tr
from .gaps import gap_between
from .network import OffRoadError, Positions
from .restricted import RestrictedNetwork
from .router import Router
from .tags.classes import CLOSED, MINOR
from .viterbi import CHOICE, MatchedPath, match

FARTHEST_TERMINAL = 500.0  # metres from a road
FARTHEST_STOP = 150.0

# Penalties are in metres of driving that the bus would add to avoid each. For a line's stop:
_PER_METRE, _PER_SQUARE_METRE = 2.0, 0.1  # the kerb is almost free, and the next street is not
_UNLIKELY_STOP = 100.0  # on a motorway or in a tunnel, which may lie under the real street
SKIP = 1500.0  # a longer detour for one stop is likelier a fault in the roads
# What a metre of these roads costs the line, which may well use them.
_LINE_ON_MINOR, _LINE_ON_CLOSED = 1.25, 4.0
_SKIP_DIVERTED = 300.0  # a diversion does not go out of its way for a stop
_MOST_MISSED = 0.2  # of its stops; with more, the roads are not this line's
# A leg of this many times its straight line, plus these metres, suggests a missing street.
_DOUBTFUL_DETOUR, _DOUBTFUL_SLACK = 3.0, 500.0

# For a waypoint, which may take the other carriageway or the main road beside a driveway:
_WAYPOINT_PER_METRE = 5.0
_FREE_MOVE, _FREE_BEYOND_NEAREST = 40.0, 10.0  # metres
_PER_METRE_BEYOND = 1000.0  # any farther only if there is no other way
_NO_STOP_HERE, _NEVER_STOP_HERE = 100.0, 2e5  # on a bridge, say; on a motorway or in a tunnel
# What a metre of a minor street costs a proposal where it is allowed, and where it is not.
_MINOR_ALLOWED, _MINOR_SHUNNED = 2.0, 30.0
_ENTERING_MINOR = 3000.0  # so that no short cut through a side street pays

# Metres. A stored line is on a road this near, is tried this often, and this far from each vertex.
_ON_ROAD, _PROBE, _TIP = 1.0, 25.0, 0.25

_DOUBLED = 400.0  # metres out and back that are worth avoiding
_SAME_STREET = 60.0  # metres; the two carriageways of one road are nearer than this
_SIDE_STREETS = 1200.0  # minor streets this near a waypoint may be used to avoid that


def match_line(
    network: RestrictedNetwork,
    xy: np.ndarray,
    names: list[str],
    feedback: Feedback,
) -> MatchedPath:
    """Returns the likeliest drive of a running line past its stops, (n, 2), whatever is banned."""
    distance = network.edges.nearest(xy).distance
    for end in (0, -1):
        check_near_roads(network, distance[end], tr('The stop "{name}"').format(name=names[end]))
    distance[[0, -1]] = 0
    path = likeliest_drive(line_router(network), xy, distance > FARTHEST_STOP, feedback)
    warn_of_missed(network, path, xy, names, feedback)
    driven, straight = np.diff(path.along), lengths(np.diff(xy[path.served], axis=0))
    for leg in np.flatnonzero(is_doubtful(driven, straight)):
        start, end = (names[index] for index in path.served[leg : leg + 2])
        text = tr(
            'From "{start}" to "{end}" is {straight:.0f} m, but {driven:.0f} m by these roads. '
            "If the bus has a shorter way, add it to the roads, or gains will be overstated."
        )
        feedback.warn(
            Caveat(text.format(start=start, end=end, straight=straight[leg], driven=driven[leg]))
        )
    return path


def line_router(network: RestrictedNetwork) -> Router:
    """Returns the router for a line that already runs."""
    return Router(network, line_factors(network), lenient=True)


def likeliest_drive(
    router: Router, xy: np.ndarray, is_off_road: np.ndarray, feedback: Feedback
) -> MatchedPath:
    """Returns the drive past some stops, without those that are marked or far out of its way."""
    unlikely = router.network.attributes.out_of_reach

    def penalty(snaps: Snaps, _: Positions) -> np.ndarray:
        cost = stop_penalty(snaps.distance) + _UNLIKELY_STOP * unlikely[snaps.line]
        return np.where(is_off_road[snaps.point], np.inf, cost)

    return match(router, xy, penalty, feedback, skip=SKIP)


def is_doubtful(driven: np.ndarray, straight: np.ndarray) -> np.ndarray:
    """Marks the drives that are so roundabout as to suggest a missing street."""
    return driven > _DOUBTFUL_DETOUR * straight + _DOUBTFUL_SLACK


def stop_penalty(distance: np.ndarray) -> np.ndarray:
    return _PER_METRE * distance + _PER_SQUARE_METRE * distance**2


def line_factors(network: RestrictedNetwork) -> np.ndarray:
    """Returns what a metre of each arc costs an existing line, as (arcs,)."""
    kinds = [network.barred, network.use == MINOR]
    return np.select(kinds, [_LINE_ON_CLOSED, _LINE_ON_MINOR], 1.0)


def warn_of_missed(
    network: RestrictedNetwork,
    path: MatchedPath,
    xy: np.ndarray,
    names: list[str],
    feedback: Feedback,
) -> None:
    """Warns of the stops that a line's drive misses. Missing a terminal or many is an error."""
    missed = np.setdiff1d(np.arange(len(xy)), path.served)
    words = {"count": len(missed), "names": listing(names[index] for index in missed)}
    if len(missed) > _MOST_MISSED * len(xy) or {0, len(xy) - 1} & set(missed):
        text = tr(
            'The line leaves the roads of "{layer}": a bus cannot drive to {count} of its '
            "{total} stops ({names})."
        ).format(layer=network.name, total=len(xy), **words)
        advice = _gap_advice(network, xy, missed[-1]) or tr("Use roads that cover the whole line.")
        raise OffRoadError(sentences(text, advice))
    if len(missed):
        text = tr(
            "Stops of the line that are off the roads or up a dead end: {count} ({names}). They "
            "count for people and places, but the line is measured as if it drove past them."
        )
        feedback.warn(Caveat(text.format(**words)))


def arcs_under(network: RestrictedNetwork, line: np.ndarray) -> np.ndarray:
    """Returns the arcs, in order, under a line that was planned on these roads."""
    # A road may since have been cut anywhere, so each segment is tried from tip to tip.
    start, step = line[:-1], np.diff(line, axis=0)
    kept = np.flatnonzero(lengths(step) > 2 * _TIP)
    if not len(kept):
        return kept
    start, step = start[kept], step[kept]
    inset = _TIP * step / lengths(step)[:, None]
    tips = np.stack([start + inset, start + step - inset], axis=1).reshape(-1, 2)
    xy, segment = Polylines(tips, 2 * np.arange(len(kept) + 1)).every(_PROBE)
    snaps = network.plain.edges.nearest(xy)
    forward = network.plain.bearing(Positions(2 * snaps.line, snaps.offset))
    arcs = 2 * snaps.line + (bend(forward, heading(step[segment])) > 90)
    arcs = arcs[snaps.distance <= _ON_ROAD]
    return arcs[np.diff(arcs, prepend=-1) != 0]


def warn_of_breaches(network: RestrictedNetwork, arcs: np.ndarray, feedback: Feedback) -> None:
    """Lists what a route that was not planned on these roads does against their rules."""
    breaches = network.breaches(arcs)
    if streets := network.closures_on(arcs):
        breaches.append(tr("{streets}, in CLOSED").format(streets=streets))
    if breaches:
        text = tr("A route does what the map forbids: {breaches}.")
        feedback.warn(Caveat(text.format(breaches=clauses(breaches))))


def _gap_advice(network: RestrictedNetwork, xy: np.ndarray, missed: int) -> str:
    """Names the gap that parts a missed point from the first, if SNAP would close it."""
    gap = gap_between(network.plain, xy[0], xy[missed or 1])
    if gap is None:
        return ""
    place = network.roads.locate(gap.xy) + (f" ({gap.street})" if gap.street else "")
    return tr(
        "The roads have a gap of {metres:.1f} m at {place}. Mend it, or set SNAP to {snap}."
    ).format(metres=gap.metres, place=place, snap=math.floor(round(gap.metres, 1)) + 1)


def main_road_router(
    network: RestrictedNetwork, opened: np.ndarray, allowed: np.ndarray | bool = False
) -> Router:
    """Returns a router that takes a minor street only where nothing else will do.

    An arc marked in ``opened`` counts as a main road, and a minor one marked in ``allowed`` costs
    only a little more.
    """
    minor = np.where(allowed, _MINOR_ALLOWED, _MINOR_SHUNNED)
    factor = np.select([opened, network.use == CLOSED, network.use == MINOR], [1, np.inf, minor], 1)
    return Router(network, factor, toll=np.where(factor == _MINOR_SHUNNED, _ENTERING_MINOR, 0))


def diverted(
    network: RestrictedNetwork,
    opened: np.ndarray,
    xy: np.ndarray,
    feedback: Feedback,
    ends: Positions | None = None,
) -> MatchedPath:
    """Returns the drive past a line's stops, (n, 2), that keeps off closed roads. It may miss some.

    It starts and stops on the arcs of the two ``ends`` if it can.
    """

    def penalty(snaps: Snaps, positions: Positions) -> np.ndarray:
        cost = stop_penalty(snaps.distance)
        for point, arc in zip((0, len(xy) - 1), network.original[ends.arc] if ends else ()):
            cost += _NEVER_STOP_HERE * (
                (snaps.point == point) & (network.original[positions.arc] != arc)
            )
        return cost

    router = main_road_router(network, opened, True)
    path = match(router, xy, penalty, feedback, skip=_SKIP_DIVERTED)
    if not {0, len(xy) - 1} <= set(path.served):
        raise OffRoadError(
            tr(
                'The roads in CLOSED leave no way between the terminals on "{layer}". Close less, '
                "or move a terminal."
            ).format(layer=network.name)
        )
    return path


def match_waypoints(
    network: RestrictedNetwork,
    opened: np.ndarray,
    xy: np.ndarray,
    names: list[str],
    feedback: Feedback,
) -> MatchedPath:
    """Returns the shortest drive through the terminals and via points, favouring main roads."""
    path = _match_waypoints(main_road_router(network, opened), xy, names, feedback)
    if not _doubles_back(path):
        return path
    # Rather than drive far to turn, a bus would leave or enter by the side streets.
    starts = network.at(Positions(np.arange(len(opened)), np.zeros(len(opened))))
    nearby = cKDTree(xy).query(starts)[0] <= _SIDE_STREETS
    other = _match_waypoints(main_road_router(network, opened, nearby), xy, names, feedback)
    return other if other.along[-1] < path.along[-1] - _DOUBLED else path


def _doubles_back(path: MatchedPath) -> bool:
    """Tells whether a drive, between two waypoints, comes back to where it was well before."""
    xy = Polylines.of([path.line]).every(25)[0]
    along = np.linspace(0, path.along[-1], len(xy))
    section = np.searchsorted(path.along[1:-1], along)
    one, other = cKDTree(xy).query_pairs(_SAME_STREET, output_type="ndarray").T
    return bool(((along[other] - along[one] > _DOUBLED) & (section[one] == section[other])).any())


def _match_waypoints(
    router: Router, xy: np.ndarray, names: list[str], feedback: Feedback
) -> MatchedPath:
    network = router.network
    distance = network.edges.nearest(xy).distance
    for name, metres in zip(names, distance):
        check_near_roads(network, metres, name)
    no_stop = network.attributes.no_stop
    unfit = np.select(
        [network.attributes.out_of_reach, no_stop != ""],
        [_NEVER_STOP_HERE, _NO_STOP_HERE],
        0,
    )

    def penalty(snaps: Snaps, _: Positions) -> np.ndarray:
        free = np.maximum(distance[snaps.point] + _FREE_BEYOND_NEAREST, _FREE_MOVE)
        beyond = np.maximum(snaps.distance - free, 0)
        return _WAYPOINT_PER_METRE * snaps.distance + _PER_METRE_BEYOND * beyond + unfit[snaps.line]

    # A via point up a dead end is served from its mouth.
    choice = np.maximum(FARTHEST_TERMINAL - distance, CHOICE)
    choice[[0, -1]] = CHOICE
    path = match(router, xy, penalty, feedback, choice=choice)
    missed = np.setdiff1d(np.arange(len(xy)), path.served)
    if len(missed):
        text = tr('A bus cannot drive from {start} to {end} on the roads of "{layer}".').format(
            start=names[max(missed[0] - 1, 0)], end=names[max(missed[0], 1)], layer=network.name
        )
        advice = _gap_advice(network, xy, missed[0]) or tr(
            "It would have to turn round, or break a one-way, access or turn rule, or use a "
            "road in CLOSED. Move the points, or "
            "check that the roads join: if they cross without a shared vertex, turn on "
            "JOIN_CROSSINGS, and if they stop short, raise SNAP."
        )
        raise OffRoadError(sentences(text, advice))
    return path


def check_near_roads(network: RestrictedNetwork, distance: float, name: str) -> None:
    if distance > FARTHEST_TERMINAL:
        raise OffRoadError(
            tr(
                '{name} is {distance:.0f} m from the nearest road of "{layer}" that a bus may use; '
                "the limit is {most:.0f} m. Move it, and check its CRS and the order of its "
                "coordinates."
            ).format(
                name=name[:1].upper() + name[1:],
                distance=distance,
                layer=network.name,
                most=FARTHEST_TERMINAL,
            )
        )
