"""Scores routes that are made by hand, one after another, as the answers to one request.

The network and today's drive are kept between routes, so that an edit is scored in an instant.
"""

from __future__ import annotations

import copy
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Callable

import numpy as np

from ... import boxes
from ...demand.footprints import streets_near, warn_of_outside
from ...errors import UserError
from ...feedback import Caveat, Feedback, caveats
from ...network.service import Service
from ...roads.candidates import Siting
from ...roads.closures import closed_edges
from ...roads.restricted import RestrictedNetwork
from ...roads.restrictions import Restrictions
from ...roads.shape_matching import match_existing
from ...search.dominance import non_dominated
from ...stops import Stops, unused
from ...text import tr
from ...wkb import Shapes
from .. import window
from ..figures.appraisal import Appraisal, appraise
from ..figures.scoring import Scorer
from ..fronts.shortlist import shortlist
from ..plan import Plan
from ..request import Request
from ..route import Route, scores_of
from ..spaces.road_space import driven_route
from ..spaces.table_setup import with_line
from ..standing import Standing
from . import breaches, sketch
from .drive import Drive
from .driver import Driver
from .planned_path import ROUNDING, Leg, PlannedPath
from .stored_routes import StoredRoute, measure_routes

# Does some work on the roads in a box, or on more if those will not do.
OnRoads = Callable[[np.ndarray, Callable[[RestrictedNetwork, Feedback], Any], Feedback], Any]
_ROOM_TO_EDIT = 500.0  # metres beyond the stops that are loaded, so that an edit seldom reads more


@dataclass
class Draft:
    """A draft is a list of stops, which keeps to its planned path wherever they have not moved."""

    stops: Stops
    planned_path: PlannedPath | None = None
    bearings: np.ndarray | None = None  # (stops,) degrees that the bus faces; NaN if not known
    number: int = 1  # PathIndex


@dataclass
class Scored:
    """A scored draft holds the appraisal of its route, and the rules that the route breaks."""

    appraisal: Appraisal  # of a plan with one route
    breaches: list[str]  # every rule that it breaks, in words

    @property
    def route(self) -> Route:
        return self.appraisal.plan.routes[0]


class DraftScorer:
    """A draft scorer drives and scores routes made by hand, as the answers to one request.

    It keeps the roads that it has read for the next route.
    """

    def __init__(
        self, request: Request, scorer: Callable[[Stops], Scorer], on_roads: OnRoads | None
    ) -> None:
        self.request, self._scorer, self._on_roads = request, scorer, on_roads
        self._driver: Driver | None = None
        self._box: np.ndarray | None = None
        self._open_network: RestrictedNetwork | None = None  # before ``close``
        self._closed: Shapes | None = None
        self._warnings: list[str] = []  # of the roads and of today's drive
        self._outside: Feedback | None = None  # of stops beyond the data, which is slow to tell

    @property
    def has_roads(self) -> bool:
        return self._on_roads is not None

    def driver(self, xy: np.ndarray, feedback: Feedback) -> Driver:
        """Returns a driver for the roads round these (n, 2) points."""
        return self.driving(xy, lambda driver, _: driver, feedback)

    def today(self, xy: np.ndarray, feedback: Feedback) -> Route | None:
        """Returns the existing line as driven on the roads, or None without a line or roads.

        The roads are read for routes among these points too.
        """
        if not (self.request.existing and self.has_roads):
            return None
        return self._today(self.driver(xy, feedback), np.arange(len(self.request.existing)))

    def close(self, closed: Shapes | None) -> None:
        """Closes these streets, besides those that the roads came with."""
        self._closed = closed
        if self._driver and self._open_network:
            self._driver = self._make_driver(self._open_network, self._driver.today)

    def from_sketch(self, line: np.ndarray, spacing: float, feedback: Feedback) -> Draft:
        """Drives a line, (n, 2), and puts stops along it about ``spacing`` metres apart."""
        if not self.has_roads:
            raise UserError(tr("A sketched line needs ROADS. Give them, or give stops as INPUT."))

        def drawn(driver: Driver, said: Feedback) -> Draft:
            path = sketch.follow(driver.network, driver.usual, line, said)
            standing, rules = self.known_stops(said)[0], self.request.rules
            return Draft(*sketch.with_stops(driver.network, path, standing, rules, spacing, said))

        return self.driving(line, drawn, feedback)

    def drive(self, draft: Draft, feedback: Feedback) -> Drive:
        stops, planned_path = draft.stops, draft.planned_path
        bearings = np.full(len(stops), np.nan) if draft.bearings is None else draft.bearings

        def driven(driver: Driver, said: Feedback) -> Drive:
            network = driver.network
            kept: list[Leg | None] = [None] * (len(stops) - 1)
            if planned_path:
                kept = planned_path.legs_of(stops, network, self.request.existing)
            return Drive(network, driver.drive(stops, kept, bearings, said))

        return self.driving(stops.xy, driven, feedback)

    def score(
        self, draft: Draft, service: Service, feedback: Feedback, *, quick: bool = False
    ) -> Scored:
        """Drives and appraises a draft, and warns of each rule that it breaks.

        If ``quick``, the data is taken to cover it as well as it did the route before.
        """
        request = self.request
        stops, line, rows = self._table(draft.stops, feedback)
        drive = self.drive(draft, feedback) if self.has_roads else None
        route = drive.route(rows) if drive else Route.straight(rows, stops.xy)
        route.number = draft.number
        plan = self._plan([route], stops, line, feedback, quick=quick)
        # It would say that no route of the front beats the line.
        appraisal = appraise(plan, request.rules, service, feedback.muted())

        broken = breaches.of_spacing(plan, request.rules)
        if drive and self._driver:
            broken += breaches.on_roads(plan, drive, self._driver, feedback)
        broken += breaches.of_limits(appraisal, request, self._driver)
        for breach in broken:
            feedback.warn(Caveat(tr("The route breaks a rule: {breach}.").format(breach=breach)))
        return Scored(appraisal, broken)

    def score_stored(self, routes: list[StoredRoute], stops: Stops, feedback: Feedback) -> Plan:
        """Returns the plan of a layer's routes, with roles. Their stops are rows of ``stops``."""
        stops, line = self._with_line(stops, feedback)
        if self.has_roads:
            xy = stops.xy[np.concatenate([route.stops for route in routes])]
            measured = self.driving(xy, partial(measure_routes, routes, stops), feedback)
        else:
            measured = measure_routes(routes, stops, None, feedback)
        plan = self._plan(measured, stops, line, feedback)
        scores, base = scores_of(plan.routes), plan.existing.score if plan.existing else None
        front = non_dominated(scores, feedback)
        for row, roles in shortlist(scores[front], base, self.request.balance).items():
            plan.routes[front[row]].roles = roles
        return plan

    def _plan(
        self,
        routes: list[Route],
        stops: Stops,
        line: np.ndarray,
        feedback: Feedback,
        *,
        quick: bool = False,
    ) -> Plan:
        """Gives routes that were just driven, and today's ``line``, their people and places."""
        network, today = self._driver.network if self._driver else None, None
        if self.request.existing:
            today = self._today(self._driver, line) or Route.straight(line, stops.xy)
        plan = Plan(routes, today, self._scorer(stops), network=network, standing=self.standing())
        plan.scorer.score([*routes, *filter(None, [today])], feedback)
        if (demand := plan.scorer.demand) and not (quick and self._outside):
            self._outside = feedback.muted()
            xy = stops.xy[(today or routes[0]).stops]
            streets = streets_near(network.edges if network else None, xy, demand.radius)
            warn_of_outside(demand.footprints, xy, streets, self._outside)
        feedback.repeat(self._outside.warnings if self._outside else [])
        plan.caveats = caveats(feedback.warnings)
        return plan

    def known_stops(self, feedback: Feedback) -> tuple[Stops, np.ndarray]:
        """Returns the request's own stops, and the rows among them of today's line."""
        return self._with_line(self.request.given_stops, feedback)

    def standing(self) -> Standing:
        """Returns the stops that need not be built, as the search counts them."""
        request, found = self.request, Standing.of(np.zeros((0, 2)))
        if line := request.existing:
            today = self._today(self._driver, np.arange(len(line)))
            found = Standing.of(line.xy, today.bearings if today else None)
        if isinstance(request.candidates, Siting):
            found += request.standing or Standing.of(request.given_stops.xy)
        return found

    def _today(self, driver: Driver | None, rows: np.ndarray) -> Route | None:
        return driven_route(driver.network, driver.today, rows) if driver and driver.today else None

    def _with_line(self, stops: Stops, feedback: Feedback) -> tuple[Stops, np.ndarray]:
        line = self.request.existing
        if not line:
            return stops, np.zeros(0, dtype=np.int64)
        return with_line(stops, line, feedback) if stops else (line, np.arange(len(line)))

    def _table(self, own: Stops, feedback: Feedback) -> tuple[Stops, np.ndarray, np.ndarray]:
        """Returns all the stops, the rows of today's line, and the rows of a draft's ``own``.

        A known stop keeps its row.
        """
        given = self.request.given_stops if own.values is None else own
        stops, line = self._with_line(given, feedback)
        rows: list[int] = []
        for call, (name, xy) in enumerate(zip(own.ids, own.xy)):
            there = np.flatnonzero((np.abs(stops.xy - xy) <= ROUNDING).all(axis=1))
            row = next((row for row in there if stops.ids[row] == name), len(stops))
            if row == len(stops):
                new = Stops([name], [own.names[call]], xy[None], np.zeros((1, 2)), own.layer)
                # One id in two places would send a later step to the wrong one.
                stops += replace(new, ids=[unused(name, [stops.ids[each] for each in rows])])
            rows.append(row)
        return stops, line, np.array(rows)

    def driving(
        self, xy: np.ndarray, work: Callable[[Driver, Feedback], Any], feedback: Feedback
    ) -> Any:
        """Does some work with a driver for the roads round these points, (n, 2)."""
        if self._on_roads is None:
            raise ValueError("This scorer has no roads.")
        line = self.request.existing
        xy = np.vstack([xy, line.xy]) if line else xy
        needed = boxes.box_around(xy, window.BESIDE_A_LINE)
        if self._driver and boxes.contains(self._box, needed):
            feedback.repeat(self._warnings)
            return work(self._driver, feedback)
        box = boxes.box_around(needed, _ROOM_TO_EDIT)
        box = box if self._box is None else boxes.joined(self._box, box)

        def afresh(network: RestrictedNetwork, said: Feedback) -> Any:
            today = None
            if line:
                shape, may_leave = self.request.existing_shape, self.request.may_leave_the_roads
                network, today = match_existing(
                    network, line.xy, line.labels(), shape, said, may_leave=may_leave
                )
            driver, warnings = self._make_driver(network, today), list(said.warnings)
            answer = work(driver, said)
            self._driver, self._open_network = driver, network
            self._box, self._warnings = box, warnings
            return answer

        return self._on_roads(box, afresh, feedback)

    def _make_driver(self, network: RestrictedNetwork, today: Any) -> Driver:
        if self._closed:
            network = copy.copy(network)
            roads = replace(network.roads, restrictions=Restrictions(closed=self._closed))
            shut = closed_edges(network.plain.edges, roads, Feedback())
            network.closed = network.closed | shut[network.original // 2]
        line = self.request.existing
        return Driver(network, today, line.xy if line else np.zeros((0, 2)))
