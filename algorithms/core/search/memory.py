"""What a state must remember of a route's stops to know what the next one adds.

Each kind gives a state a tag, carries tags along a link, and prices the moves between states.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .. import limits
from ..feedback import Feedback
from .gains import Covered, Gains
from .graph import Graph


class Nothing:
    """Each stop adds its own figures: right for sums, and enough to ask only about lengths."""

    def __init__(self, graph: Graph, gains: Gains) -> None:
        self.graph, self.alone = graph, gains.alone
        self.most_states = limits.STATES

    def carry(self, tags: Sequence[int], node: int, onward: int) -> Sequence[int]:
        return tags

    def price(
        self, tags: list[int], state: np.ndarray, link: np.ndarray, feedback: Feedback
    ) -> np.ndarray:
        """The (people, places) added by taking each link from each state."""
        return self.alone[self.graph.site[self.graph.head[link]]]


class LastStop(Nothing):
    """A stop adds what the two before it have not covered: nearly right, and never too low."""

    def __init__(self, graph: Graph, gains: Covered) -> None:
        super().__init__(graph, gains)
        self.gains = gains

    def carry(self, tags: Sequence[int], node: int, onward: int) -> Sequence[int]:
        return [node] * len(tags)

    def price(
        self, tags: list[int], state: np.ndarray, link: np.ndarray, feedback: Feedback
    ) -> np.ndarray:
        graph = self.graph
        pairs, which = np.unique(link * graph.size + np.array(tags)[state], return_inverse=True)
        link, before = np.divmod(pairs, graph.size)
        earlier = graph.site[np.column_stack([before, graph.tail[link]])]
        return self.gains.added(graph.site[graph.head[link]], earlier, feedback)[which]


class EveryCell(Nothing):
    """The tag is the set of covered cells that a later stop could reach, as bits: exactly right."""

    def __init__(self, graph: Graph, gains: Covered) -> None:
        super().__init__(graph, gains)
        self.gains = gains
        self.most_states = min(limits.STATES, limits.STATE_BYTES // gains.bits.shape[1])
        self.own = [int.from_bytes(gains.bits[site].tobytes(), "little") for site in graph.site]
        self.ahead = [0] * graph.size
        for tail, head in zip(graph.tail[::-1].tolist(), graph.head[::-1].tolist()):
            self.ahead[tail] |= self.own[head] | self.ahead[head]

    def carry(self, tags: Sequence[int], node: int, onward: int) -> Sequence[int]:
        return [(tag | self.own[node]) & self.ahead[onward] for tag in tags]

    def price(
        self, tags: list[int], state: np.ndarray, link: np.ndarray, feedback: Feedback
    ) -> np.ndarray:
        width = self.gains.bits.shape[1]
        added = np.zeros((len(link), 2))
        for start in range(0, len(link), 1024):
            feedback.check()
            part = slice(start, start + 1024)
            covered = b"".join(tags[each].to_bytes(width, "little") for each in state[part])
            tail, head = (
                self.gains.bits[self.graph.site[end[link[part]]]]
                for end in (self.graph.tail, self.graph.head)
            )
            before = np.frombuffer(covered, dtype=np.uint8).reshape(-1, width)
            added[part] = self.gains.weigh(head & ~(tail | before))
        return added
