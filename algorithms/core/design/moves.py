"""The moves that make new routes from old. Each joins two halves by the legs between them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import lengths
from .legs import LegGraph
from .routes import PAIRED, Route

_USUAL_LINK = 1500.0  # metres each way between two halves; longer ones are ever less likely
_NEAR, _FAR = 0.1, 4.0  # times that, where two lines should cross, and for a line that is invented
_MOST_REMEMBERED = 2000  # routes, with their halves
_DIRECT = 2.0  # times the straight line between its terminals, that a joined route may well be


class Half(NamedTuple):
    """A half is a route from one terminal to a point on its way, and from there back."""

    out: tuple[int, ...]
    back: tuple[int, ...]


class _Stock:
    """A stock is some halves, as arrays to choose from."""

    def __init__(self, halves: list[Half], graph: LegGraph) -> None:
        self.halves = halves
        ends = [(half.out[0], half.out[-1], half.back[0]) for half in halves]
        self.terminal, self.reached, self.resumed = np.array(ends, dtype=int).reshape(-1, 3).T
        self.metres = np.array([_metres(half, graph) for half in halves])


class Moves:
    """Moves cut, extend, straighten and divert a route, or join it to a part of another."""

    def __init__(self, graph: LegGraph, generator: np.random.Generator) -> None:
        self._graph, self._generator = graph, generator
        self._ends = _Stock(
            [Half((end.departure,), (end.arrival,)) for end in graph.terminals], graph
        )
        pairs = [Half((back,), (out,)) for out, back in graph.waypoints]
        self._waypoints = _Stock(pairs, graph)
        self._stocks: dict[Route, _Stock] = {}

    def next_route(
        self, parents: Sequence[Route], others: Sequence[Route], *, joining: bool
    ) -> Route | None:
        """Makes one move from some parents, the first most often, or from none."""
        generator = self._generator
        if not parents:
            if generator.random() < 0.5:
                return self._invented(others)
            return self._spliced(*(others[row] for row in generator.integers(len(others), size=2)))
        if joining and generator.random() < 0.6:
            return self._spliced(*(parents[row % len(parents)] for row in generator.permutation(2)))
        return self._varied(parents[int(len(parents) * generator.random() ** 2)], others)

    def two_routes(self, routes: Sequence[Route]) -> tuple[Route, Route] | None:
        """Splits one route in two, or has two routes change parts."""
        first, *others = (
            self._at_random(routes[row]) for row in self._generator.permutation(len(routes))
        )
        if not (halves := self._stock(first).halves):
            return None
        half = halves[self._generator.integers(len(halves))]
        rest = _rest_of(first, half)
        if not others:
            one, other = self._joined(half, self._ends), self._joined(rest, self._ends)
        elif (
            row := self._nearby(half, stock := self._stock(others[0]), np.True_, reach=_NEAR)
        ) is None:
            return None
        else:
            one, left = (
                self._linked(half, stock.halves[row]),
                _rest_of(others[0], stock.halves[row]),
            )
            if self._generator.random() < 0.6:
                other = self._linked(rest, left)
            else:
                other = self._joined(left, self._ends)
        return (one, other) if one and other else None

    def _varied(self, route: Route, others: Sequence[Route]) -> Route | None:
        """Returns a route that keeps some of this one, or None if the move leads nowhere."""
        kind, generator = self._generator.random(), self._generator
        if kind < 0.05:
            return route._replace(is_thinned=not route.is_thinned)
        if not (halves := self._stock(route := self._at_random(route)).halves):
            return None
        # Most moves keep most of the route.
        half: Half | None = halves[int(len(halves) * generator.random() ** 0.5)]
        if half and generator.random() < 0.25:
            by_new_stops = self._waypoints.halves and generator.random() < 0.4
            half = self._led_on(half, self._waypoints if by_new_stops else self._either_way(others))
        if kind < 0.35:
            stock = self._ends
        elif kind < 0.55:
            stock = self._stock(route.turned())
        else:
            stock = self._either_way(others)
        joined = self._joined(half, stock) if half else None
        return joined._replace(is_thinned=route.is_thinned) if joined else None

    def _spliced(self, one: Route, other: Route) -> Route | None:
        """Returns a part of one route joined to a part of another."""
        if not (halves := self._either_way([one]).halves):
            return None
        half = halves[int(len(halves) * self._generator.random() ** 0.5)]
        return self._joined(half, self._either_way([other]))

    def _invented(self, others: Sequence[Route]) -> Route | None:
        """Returns a route from one terminal to another, by way of a stop of some line."""
        if not self._ends.halves:
            return None
        start = self._ends.halves[self._generator.integers(len(self._ends.halves))]
        half = self._led_on(start, self._either_way(others), reach=_FAR)
        return self._joined(half, self._ends, reach=_FAR) if half else None

    def _either_way(self, routes: Sequence[Route]) -> _Stock:
        if not routes:
            return self._ends
        return self._stock(self._at_random(routes[self._generator.integers(len(routes))]))

    def _at_random(self, route: Route) -> Route:
        """Returns a route from either of its ends."""
        route = route if route.back else self._opened(route)
        return route.turned() if self._generator.random() < 0.5 else route

    def _opened(self, loop: Route) -> Route:
        """Returns a loop as a way to its farthest stop, and a way back."""
        xy = self._graph.xy[list(loop.out)]
        far = int(lengths(xy - xy[0]).argmax())
        return loop._replace(out=loop.out[: far + 1], back=loop.out[far:])

    def _stock(self, route: Route) -> _Stock:
        """Returns the halves that end wherever the two directions are side by side."""
        if route not in self._stocks:
            if len(self._stocks) >= _MOST_REMEMBERED:
                self._stocks.clear()
            graph, (out, back, _) = self._graph, route
            apart = lengths(graph.xy[list(out)][:, None] - graph.xy[list(back)])
            halves = [
                Half(out[: call + 1], back[across:])
                for call, across in enumerate(apart.argmin(axis=1).tolist())
                if apart[call, across] <= PAIRED
            ]
            drivable = [half for half in halves if all(map(graph.is_open, half))]
            self._stocks[route] = _Stock(drivable, graph)
        return self._stocks[route]

    def _joined(self, half: Half, stock: _Stock, reach: float | None = None) -> Route | None:
        xy = self._graph.xy
        metres = _metres(half, self._graph) + self._links(half, stock) + stock.metres
        is_direct = metres <= _DIRECT * lengths(xy[stock.terminal] - xy[half.out[0]]) + _USUAL_LINK
        row = self._nearby(half, stock, is_direct, reach=reach)
        return None if row is None else self._linked(half, stock.halves[row])

    def _linked(self, half: Half, other: Half) -> Route | None:
        whole = self._extended(half, other.back[0], other.out[-1])
        if whole is None:
            return None
        out, back = whole.out + other.back[1:], other.out[:-1] + whole.back
        return Route(out, back) if min(len(out), len(back)) > 1 else None

    def _led_on(self, half: Half, stock: _Stock, reach: float | None = None) -> Half | None:
        """Returns a half that goes on to where one of some others ends."""
        row = self._nearby(half, stock, np.True_, reach=reach)
        if row is None:
            return None
        return self._extended(half, int(stock.resumed[row]), int(stock.reached[row]))

    def _extended(self, half: Half, to: int, back_from: int) -> Half | None:
        quickest = self._generator.random() < 0.5
        there = self._graph.path(half.out[-1], to, quickest=quickest)
        back = self._graph.path(back_from, half.back[0], quickest=quickest)
        return Half(half.out + there[1:], back[:-1] + half.back) if there and back else None

    def _links(self, half: Half, stock: _Stock) -> np.ndarray:
        """Returns the metres to the end of each of some halves, by the longer direction."""
        there, back = self._graph.metres_from(half.out[-1]), self._graph.metres_to(half.back[0])
        return np.maximum(there[stock.resumed], back[stock.reached])

    def _nearby(
        self, half: Half, stock: _Stock, allowed: np.ndarray | np.bool_, reach: float | None = None
    ) -> int | None:
        scale = _USUAL_LINK * (reach or 10 ** (self._generator.random() - 0.5))
        chance = np.exp(-self._links(half, stock).astype(float) / scale) * allowed
        if not chance.any():
            return None
        return int(np.searchsorted(np.cumsum(chance), self._generator.random() * chance.sum()))


def _metres(half: Half, graph: LegGraph) -> float:
    return float(graph.legs.metres[graph.rows(half.out)].sum())


def _rest_of(route: Route, half: Half) -> Half:
    """Returns the half from a route's other terminal to the same point."""
    return Half(route.back[: len(route.back) - len(half.back) + 1], route.out[len(half.out) - 1 :])
