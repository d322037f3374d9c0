"""Algorithm 1 of the paper: the first routes that a depth-first search meets.

Every state leads to the destination, so the search meets none of the dead ends in which the
pseudocode can wander for minutes, and finds the same paths in the same order.
"""

from __future__ import annotations

import numpy as np

from ..feedback import Feedback
from .graph import Graph
from .states import States

_PROGRESS_EVERY = 1000  # paths, so that reporting costs little beside searching


def first_paths(graph: Graph, states: States, most: int, feedback: Feedback) -> list[np.ndarray]:
    """Returns the links of each of the first ``most`` paths, trying stops in input order."""
    order = np.lexsort((graph.stop_row[graph.head[states.link]], states.source))
    link, target = states.link[order], states.target[order]
    first, last = states.first_move, states.size - 1
    paths: list[np.ndarray] = []
    path: list[int] = []
    choices = [iter(range(first[0], first[1]))]
    while choices and len(paths) < most:
        move = next(choices[-1], None)
        if move is None:
            choices.pop()
            del path[-1:]
        elif target[move] == last:
            paths.append(link[[*path, move]])
            if len(paths) % _PROGRESS_EVERY == 0:
                feedback.progress(len(paths) / most)
        else:
            path.append(move)
            choices.append(iter(range(first[target[move]], first[target[move] + 1])))
    return paths
