"""Whole streets, put together from the short edges that a road layer is cut into."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import offsets, ranges
from ..feedback import Feedback
from .network import TURN, Positions, RoadNetwork

_RENAMING = 10  # degrees that a change of name counts for, so that at a fork the name decides


@dataclass
class StreetChains:
    """Street chains are the streets as chains of arcs, laid end to end on one running distance."""

    arcs: np.ndarray  # (n,) street after street, each in order
    arc_start: np.ndarray  # (n,) metres on the running distance
    street: np.ndarray  # (n,) of each arc
    start: np.ndarray  # (streets,) metres on the running distance
    length: np.ndarray  # (streets,) metres

    def positions(self, distance: np.ndarray) -> Positions:
        """Returns the positions at these (n,) metres on the running distance."""
        index = np.searchsorted(self.arc_start, distance, side="right") - 1
        return Positions(self.arcs[index], distance - self.arc_start[index])


def find_streets(network: RoadNetwork, edges: np.ndarray, feedback: Feedback) -> StreetChains:
    """Chains these (n,) edges. The order of the layer's features makes no difference."""
    arcs = np.column_stack([2 * edges, 2 * edges + 1]).ravel()
    arcs = arcs[np.argsort(network.tail[arcs], kind="stable")]
    partner = _partners(network, arcs)
    feedback.check()
    chain, street = _chains(network, arcs, partner)
    length = network.length[chain]
    total = np.bincount(street, length) if len(street) else length
    return StreetChains(chain, np.cumsum(length) - length, street, np.cumsum(total) - total, total)


def _partners(network: RoadNetwork, arcs: np.ndarray) -> dict[int, int]:
    """Pairs off the arcs that leave each node, those most nearly in line first."""
    first = offsets(network.tail[arcs], network.tail.max() + 1)
    degree = np.diff(first)[network.tail[arcs]]
    index, owner = ranges(first[network.tail[arcs]], degree)
    one, other = arcs[owner], arcs[index]
    bend = network.bend_between(one ^ 1, other)
    fits = (one < other) & ((bend <= TURN) | (degree[owner] == 2))
    renamed = network.attributes.name[one // 2] != network.attributes.name[other // 2]
    # Ties go by heading, so that the order of the features does not matter.
    tie = network.street_heading[one] + network.street_heading[other]
    order = np.lexsort((tie[fits], np.round(bend + _RENAMING * renamed, 3)[fits]))
    partner: dict[int, int] = {}
    for a, b in zip(one[fits][order].tolist(), other[fits][order].tolist()):
        if a not in partner and b not in partner:
            partner[a], partner[b] = b, a
    return partner


def _chains(
    network: RoadNetwork, arcs: np.ndarray, partner: dict[int, int]
) -> tuple[np.ndarray, np.ndarray]:
    """Returns an arc for each edge, street after street, and the street of each."""
    # Each street starts at its western end; rings come last.
    x, y = np.round(network.start_xy[arcs], 2).T
    inner = np.isin(arcs, list(partner))
    chain: list[int] = []
    street: list[int] = []
    seen: set[int] = set()
    for arc in arcs[np.lexsort((network.street_heading[arcs], y, x, inner))].tolist():
        number = street[-1] + 1 if street else 0
        while arc >= 0 and arc // 2 not in seen:
            seen.add(arc // 2)
            chain.append(arc)
            street.append(number)
            arc = partner.get(arc ^ 1, -1)
    return np.array(chain, dtype=np.int64), np.array(street, dtype=np.int64)
