"""Finds the routes that the rules allow under one measure of progress, bridging gaps if need be."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ...arrays import offsets
from ...errors import NoRouteError
from ...feedback import Feedback
from ...rules import Rules
from ...search.expansion import expand_states
from ...search.front import LEAST_UNPROVEN, too_large
from ...search.graph import Graph
from ...search.states import LENGTH_SLACK, States, TooLarge
from ...text import sentences, tr
from ..spaces.search_space import Legs, SearchSpace
from .linking import ProgressMeasure, link

# Long legs may be this many times the longest that cannot be avoided, to leave a choice of stops.
_LEEWAY = 1.25
_REACH_GROWTH = 1.6  # of the longest leg tried, each time; more would make needless legs
_MORE_LONG_LEGS = 8  # than the fewest, to meet a limit on length
# The links and moves that an approximate search is cut down to. Roads make each cost more.
_STRAIGHT, _ON_ROADS = (80_000, 2_000_000), (30_000, 500_000)
_LINKS_A_NODE = 16  # are always kept, so that a long line is not taken for a dense one


@dataclass(eq=False)
class Corridor:
    """A corridor holds every route that is feasible under one measure of progress.

    It is ready to be searched.
    """

    measure: ProgressMeasure
    graph: Graph
    legs: Legs
    every_state: States  # with any number of long legs
    states: States
    long_legs: int  # the most that ``states`` allow
    whole: Graph | None = None  # with every link, if routes had to be left out

    @property
    def may_repeat_a_stop(self) -> bool:
        """Tells whether a route may call at one stop twice, as a loop does at its terminal.

        Steady progress in a straight line rules it out.
        """
        graph = self.graph
        steady = self.measure.is_straight and len(self.measure.sections) == 1
        return not steady and len(np.unique(graph.stop_row)) < graph.size

    def allowing(self, long_legs: int, max_length: float) -> Corridor | None:
        """Returns the corridor held to these long legs and metres, or None if no route is left."""
        states = self.every_state.limited(self.graph.long, long_legs).trimmed(max_length)
        return replace(self, states=states, long_legs=long_legs) if states else None


@dataclass
class CorridorBuilder:
    """A corridor builder makes the corridors that the rules allow in one search space."""

    space: SearchSpace
    rules: Rules
    tolerance: float | None  # None where there is no front to find, and every link must stay
    feedback: Feedback
    horizon: float = 0.0  # metres; a corridor can later be widened to routes of this length

    def within(self, measure: ProgressMeasure, reach: float, max_length: float) -> Corridor | None:
        """Returns the corridor of legs up to ``reach`` metres, or None if it has no route.

        It allows the fewest long legs with which a route keeps to ``max_length``.
        """
        graph, legs = self._link(measure, reach, max_length)
        return self._corridor(measure, graph, legs, max_length)

    def _link(
        self, measure: ProgressMeasure, reach: float, max_length: float
    ) -> tuple[Graph | None, Legs]:
        longest = max(max_length, self.horizon)
        return link(self.space, measure, self.rules, reach, longest, self.feedback)

    def _corridor(
        self, measure: ProgressMeasure, graph: Graph | None, legs: Legs, max_length: float
    ) -> Corridor | None:
        if graph is None or graph.least_through(graph.length).min() > max_length + LENGTH_SLACK:
            return None
        whole, (graph, states, complete) = graph, self._expanded(graph, legs)
        if states is None or states.shortest > max_length + LENGTH_SLACK:
            return None
        fewest = round(states.distances(graph.long[states.link].astype(float))[1][0])
        corridor = Corridor(
            measure, graph, legs, states, states, fewest, None if complete else whole
        )
        counts = range(fewest, fewest + _MORE_LONG_LEGS)
        return next(filter(None, (corridor.allowing(count, max_length) for count in counts)), None)

    def _expanded(self, graph: Graph, legs: Legs) -> tuple[Graph, States | None, bool]:
        """Returns the graph, its states, and whether they still have every route.

        Where there are too many routes, they are cut down.
        """
        exact = self.tolerance is None or self.tolerance < LEAST_UNPROVEN
        links, moves = _ON_ROADS if self.space.on_roads else _STRAIGHT
        whole = exact or len(graph.tail) <= max(links, _LINKS_A_NODE * graph.size)
        if not whole:
            graph = _sparser(graph, max(6, links // graph.size // 2))
        if (conflict := self.space.conflicts(legs, graph.leg, self.feedback)) is not None:
            without_loops = replace(graph, conflict=conflict).trimmed(conflict.diagonal() == 0)
            if without_loops is None:
                return graph, None, whole
            graph = without_loops
        try:
            states, complete = expand_states(graph, self.feedback, np.inf if exact else moves)
        except TooLarge:
            raise too_large(np.inf if self.tolerance is None else self.tolerance) from None
        return replace(graph, conflict=None), states, whole and complete

    def narrowest(self, measure: ProgressMeasure, max_length: float) -> Corridor | None:
        """Returns the corridor whose longest leg is as short as can be, or None if there is none.

        It takes for granted that this leg must be a long one.
        """
        if max_length < self.space.least_length - LENGTH_SLACK and not measure.follows_line:
            return None
        tried, reach = self.rules.max_spacing, self.rules.max_spacing
        while reach < min(max_length, 2 * self.space.least_length + self.rules.max_spacing):
            reach *= _REACH_GROWTH
            graph, legs = self._link(measure, reach, max_length)
            if graph is not None:
                caps = np.unique(graph.length[graph.length > tried])
                if corridor := self._least_cap(measure, graph, legs, caps, max_length):
                    return corridor
            tried = reach
        return None

    def _least_cap(
        self,
        measure: ProgressMeasure,
        graph: Graph,
        legs: Legs,
        caps: np.ndarray,
        max_length: float,
    ) -> Corridor | None:
        """Returns the corridor under the least cap on a leg's length that leaves a route.

        The ``caps`` are in rising order. It is None if none of them leaves a route.
        """

        def joined(cap: float) -> bool:
            cost = np.where(graph.length <= cap, graph.length, 1e12)
            return bool(graph.least_through(cost).min() <= min(max_length + LENGTH_SLACK, 1e11))

        # Rule 5 is slow to test and seldom matters, so find the least cap without it first.
        low, high = 0, len(caps)
        while low < high:
            self.feedback.check()
            middle = (low + high) // 2
            low, high = (low, middle) if joined(caps[middle]) else (middle + 1, high)
        found, high, middle = None, len(caps), low
        while low < high:
            capped = graph.trimmed(graph.length <= caps[middle])
            corridor = self._corridor(measure, capped, legs, max_length)
            low, high, found = (low, middle, corridor) if corridor else (middle + 1, high, found)
            middle = (low + high) // 2
        return found

    def bridged(self, measure: ProgressMeasure, max_length: float) -> Corridor | None:
        """Returns the corridor whose long legs may be somewhat longer than is needed, or None."""
        narrowest = self.narrowest(measure, max_length)
        if narrowest is None:
            return None
        return self.within(measure, _LEEWAY * narrowest.graph.length.max(), max_length) or narrowest

    def no_route(self, measure: ProgressMeasure) -> NoRouteError:
        """Returns an error that says where the chain of stops breaks, and what would mend it."""
        stops, rules = self.space.stops, self.rules
        ends = [stops.label(self.space.stop_row[self.space.waypoints[end][0]]) for end in (0, -1)]
        text = tr(
            'There is no feasible route from "{origin}" to "{destination}" with stops {least:g} '
            "to {most:g} m apart."
        ).format(
            origin=ends[0], destination=ends[1], least=rules.min_spacing, most=rules.max_spacing
        )
        if self._link(measure, rules.max_spacing, np.inf)[0] and rules.smooth:
            hint = tr("Only the smoothness rule stands in the way: try turning SMOOTH off.")
            text = sentences(text, hint)
        narrowest = self.narrowest(measure, np.inf)
        if narrowest is None:
            advice = tr("Move a terminal or a via point, or add stops.")
            if self.space.least_length < 2 * rules.min_spacing:
                advice = tr("They are {metres:.0f} m apart. Lower MIN_SPACING, or move a terminal.")
            return NoRouteError(sentences(text, advice.format(metres=self.space.least_length)))
        graph, used = narrowest.graph, narrowest.every_state.link
        worst = used[graph.length[used].argmax()]
        gap = [graph.stop_row[graph.tail[worst]], graph.stop_row[graph.head[worst]]]
        before, after = (f'"{stops.ids[row]}"' + _street(stops.names[row]) for row in gap)
        advice = tr(
            "The chain breaks between stop {before} and stop {after}. The smallest MAX_SPACING "
            "that works is {spacing} m: set that, turn on BRIDGE_GAPS, or add stops there."
        ).format(before=before, after=after, spacing=math.ceil(graph.length[worst] - 1e-7))
        return NoRouteError(sentences(text, advice))


def _street(name: str) -> str:
    return f" ({name})" if name else ""


def _sparser(graph: Graph, most: int) -> Graph:
    """Keeps a few links at each stop, mostly the shortest, and those of the shortest path."""
    through = graph.least_through(graph.length)
    keep = graph.long | (through <= through.min() + 1e-6)
    if graph.rationed is not None:
        keep |= ~(graph.rationed[graph.tail] | graph.rationed[graph.head])
    for end in (graph.tail, graph.head):
        order = np.lexsort((graph.length, end))
        first = offsets(end, graph.size)
        rank, count = np.arange(len(end)) - first[end[order]], np.diff(first)[end[order]]
        keep[order] |= (rank < most // 2) | (rank % (4 * count // most + 1) == 0)
    return graph.trimmed(keep) or graph
