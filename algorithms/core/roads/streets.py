"""Whole streets, put together from the short edges that a road layer is cut into."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import offsets, ranges
from ..feedback import Feedback
from .network import TURN, Network, Positions


@dataclass
class Streets:
    """Chains of arcs, laid end to end on one running distance."""

    arcs: np.ndarray
    arc_start: np.ndarray
    street: np.ndarray  # of each arc
    start: np.ndarray
    length: np.ndarray

    def positions(self, distance: np.ndarray) -> Positions:
        index = np.searchsorted(self.arc_start, distance, side="right") - 1
        return Positions(self.arcs[index], distance - self.arc_start[index])


def find_streets(network: Network, edges: np.ndarray, feedback: Feedback) -> Streets:
    """At each node, the edges that continue one another most nearly straight are one street."""
    arcs = np.column_stack([2 * edges, 2 * edges + 1]).ravel()
    arcs = arcs[np.argsort(network.tail[arcs], kind="stable")]
    first = offsets(network.tail[arcs], network.tail.max() + 1)
    degree = np.diff(first)[network.tail[arcs]]
    index, owner = ranges(first[network.tail[arcs]], degree)
    one, other = arcs[owner], arcs[index]
    bend = network.bend_between(one ^ 1, other)
    fits = (one < other) & ((bend <= TURN) | (degree[owner] == 2))
    renamed = network.attributes.name[one // 2] != network.attributes.name[other // 2]
    # Ties go by heading, so that the order of the features does not matter.
    tie = network.street_heading[one] + network.street_heading[other]
    order = np.lexsort((tie[fits], np.round(bend + 10 * renamed, 3)[fits]))
    partner: dict[int, int] = {}
    for a, b in zip(one[fits][order].tolist(), other[fits][order].tolist()):
        if a not in partner and b not in partner:
            partner[a], partner[b] = b, a
    feedback.check()

    # Likewise each street starts at its western end; rings come last.
    x, y = np.round(network.at(Positions(arcs, np.zeros(len(arcs)))), 2).T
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
    length = network.length[chain]
    total = np.bincount(street, length) if street else length
    return Streets(
        np.array(chain, dtype=np.int64),
        np.cumsum(length) - length,
        np.array(street, dtype=np.int64),
        np.cumsum(total) - total,
        total,
    )
