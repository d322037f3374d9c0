"""The rules that a route made by hand breaks, in words."""

from __future__ import annotations

import numpy as np

from ...arrays import lengths
from ...errors import UserError
from ...feedback import Feedback
from ...polylines import Polylines
from ...rules import Rules
from ...stops import SAME_STOP, Stops
from ...text import listing, tr
from ..figures.appraisal import Appraisal
from ..limits import required_calls_at
from ..plan import Plan
from ..request import Request
from ..route import Route
from ..spaces.road_waypoints import STOP_TO_ROAD
from .drive import Drive
from .driver import Driver
from .planned_path import ROUNDING

_SHIFT_STEP = 25.0  # metres between the points at which the distance from today's line is taken
_SHIFT_SLACK = 1.0  # metres; the search takes it at other points


def of_spacing(plan: Plan, rules: Rules) -> list[str]:
    route, found = plan.routes[0], []
    names = [plan.stops.label(row) for row in route.stops]
    excused = _like_todays(route, plan.existing if rules.allows_own_legs else None, rules)
    for start, end, gap, fine in zip(names, names[1:], route.gaps.tolist(), excused):
        if fine:
            continue
        if gap < rules.min_spacing - ROUNDING:
            text = tr('"{start}" to "{end}" is {gap:.0f} m, under MIN_SPACING ({limit:.0f} m)')
            found.append(text.format(start=start, end=end, gap=gap, limit=rules.min_spacing))
        elif gap > rules.max_spacing + ROUNDING:
            text = tr('"{start}" to "{end}" is {gap:.0f} m, over MAX_SPACING ({limit:.0f} m)')
            found.append(text.format(start=start, end=end, gap=gap, limit=rules.max_spacing))
    return found


def _like_todays(route: Route, today: Route | None, rules: Rules) -> np.ndarray:
    """Returns a (legs,) mask of the legs whose spacing today's line excuses.

    They are today's own legs that are not long, and the long ones if they are no more and no longer
    than today's.
    """
    if today is None:
        return np.zeros(len(route.gaps), dtype=bool)
    own = set(zip(today.stops, today.stops[1:]))
    is_own = np.array([leg in own for leg in zip(route.stops, route.stops[1:])])
    is_long = rules.too_long(route.gaps - ROUNDING)
    few = is_long.sum() <= rules.too_long(today.gaps).sum()
    return (is_own & ~is_long) | (is_long & few & (route.gaps <= today.gaps.max() + ROUNDING))


def on_roads(plan: Plan, drive: Drive, driver: Driver, feedback: Feedback) -> list[str]:
    """Lists the rules of the road that a drive breaks, and warns if it takes minor streets.

    What today's line does too is no breach, as the map may be out of date.
    """
    network, route = drive.network, plan.routes[0]
    stops = plan.stops.take(route.stops)
    arcs = np.concatenate([run.arcs for run in drive.runs])
    found = network.breaches(arcs)
    if streets := network.closures_on(arcs):
        found.append(tr("it uses {streets}, in CLOSED").format(streets=streets))
    text = tr('a U-turn in the street at "{name}"')
    found += [text.format(name=stops.label(stop)) for stop in drive.turns_round]

    is_new = ~plan.standing.near(stops.xy, None) if plan.standing else np.ones(len(stops), bool)
    distance = lengths(network.at(drive.positions) - stops.xy)
    unfit = network.attributes.out_of_reach[drive.positions.arc // 2]
    for stop in np.flatnonzero(distance > STOP_TO_ROAD + ROUNDING):
        text = tr('the bus passes {metres:.0f} m from "{name}", which counts as served even so')
        found.append(text.format(metres=distance[stop], name=stops.label(stop)))
    text = tr('"{name}" is on a motorway or in a tunnel')
    found += [text.format(name=stops.label(stop)) for stop in np.flatnonzero(unfit & is_new)]

    if len(minor := arcs[~driver.usual[arcs]]):
        names = dict.fromkeys(name or tr("unnamed") for name in network.attributes.name[minor // 2])
        text = tr("The route takes minor streets ({names}). Check that a bus can.")
        feedback.warn(text.format(names=listing(names)))
    return found


def of_limits(appraisal: Appraisal, request: Request, driver: Driver | None) -> list[str]:
    plan, limits = appraisal.plan, request.limits
    route, today, found = plan.routes[0], plan.existing, []
    if request.max_length and route.dist > request.max_length + ROUNDING:
        text = tr("it is {metres:.0f} m long, over MAX_LENGTH ({limit:.0f} m)")
        found.append(text.format(metres=route.dist, limit=request.max_length))
    if today and request.max_shift is not None:
        xy = Polylines.of([route.line]).every(_SHIFT_STEP)[0] if driver else route.line
        shift = Polylines.of([today.line]).nearest(xy).distance.max()
        if shift > request.max_shift + _SHIFT_SLACK:
            text = tr("it goes {metres:.0f} m from today's line, over MAX_SHIFT ({limit:.0f} m)")
            found.append(text.format(metres=shift, limit=request.max_shift))
    if today and today.pop and limits.max_loss is not None:
        loss = 100 * appraisal.figures["Pop_lost"][0] / today.pop
        if round(loss, 6) > limits.max_loss:
            text = tr("{loss:.1f}% of today's people lose their stop, over MAX_LOSS ({limit:g}%)")
            found.append(text.format(loss=loss, limit=limits.max_loss))
    built = appraisal.figures.get("Stops_made", [len(route.stops)])[0]
    if limits.max_new_stops is not None and built > limits.max_new_stops:
        text = tr("the stops to build come to {count}, over MAX_NEW_STOPS ({limit})")
        found.append(text.format(count=built, limit=limits.max_new_stops))
    text = tr('it does not serve "{name}", in MUST_SERVE')
    return found + [text.format(name=name) for name in _unserved(plan, request, driver)]


def _unserved(plan: Plan, request: Request, driver: Driver | None) -> list[str]:
    """Returns the names of the points that must be served and that the route misses.

    It uses the search's own test, with a candidate at each point that is on a bus road.
    """
    points, stops = request.must_serve, plan.stops
    if not points:
        return []
    if driver:
        roads = driver.network.edges.take(np.unique(np.flatnonzero(driver.usual) // 2))
        stops += points.take(np.flatnonzero(roads.nearest(points.xy).distance < SAME_STOP))
    standing = request.standing
    one_way = standing.near(stops.xy, None) if standing else np.zeros(len(stops), dtype=bool)

    def is_served(point: Stops) -> bool:
        try:
            (required,) = required_calls_at(point, stops, one_way, request.reach, Feedback())
        except UserError:  # no stop at all is near it
            return False
        return bool(np.isin(required.stops, plan.routes[0].stops).any())

    return [points.label(row) for row in range(len(points)) if not is_served(points.take([row]))]
