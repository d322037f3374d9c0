"""Legs put end to end."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...polylines import without_repeats
from ...roads.network import Positions
from ...roads.restricted import RestrictedNetwork
from ..route import Route
from .planned_path import Leg


@dataclass
class Drive:
    """A drive is a route's legs on the roads, put end to end."""

    network: RestrictedNetwork
    legs: list[Leg]

    @cached_property
    def positions(self) -> Positions:
        """Returns where the bus stands at each stop."""
        arcs = [self.legs[0].arcs[0], *(leg.arcs[-1] for leg in self.legs)]
        return Positions(
            np.array(arcs), np.array([self.legs[0].start, *(x.end for x in self.legs)])
        )

    @cached_property
    def turns_round(self) -> list[int]:
        """Returns the stops that the bus leaves by the way that it came."""
        original = self.network.original
        return [
            stop
            for stop, (came, goes) in enumerate(zip(self.legs, self.legs[1:]), 1)
            if original[came.arcs[-1]] == original[goes.arcs[0]] ^ 1
        ]

    @cached_property
    def runs(self) -> list[Leg]:
        """Returns the stretches between places where the bus turns round, each as one long leg."""
        original, runs = self.network.original, self.legs[:1]
        for stop, leg in enumerate(self.legs[1:], 1):
            if stop in self.turns_round:
                runs.append(leg)
            else:
                shared = int(original[runs[-1].arcs[-1]] == original[leg.arcs[0]])
                runs[-1] = Leg(np.append(runs[-1].arcs, leg.arcs[shared:]), runs[-1].start, leg.end)
        return runs

    def route(self, stops: np.ndarray) -> Route:
        network = self.network
        gaps = np.array([leg.metres(network) for leg in self.legs])
        line = without_repeats(np.vstack([network.draw(*run) for run in self.runs]))
        turns = sum(network.count_turns(*run) for run in self.runs) + len(self.turns_round)
        arcs = np.concatenate([run.arcs for run in self.runs])
        return Route(stops, gaps, line, turns, network.bearing(self.positions), arcs)
