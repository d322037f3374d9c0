"""Undoes the changes in an option that do not pay for themselves.

The search moves a stop for the least gain, but each change has to be explained to somebody.
"""

from __future__ import annotations

from difflib import SequenceMatcher
from typing import Callable

import numpy as np

from ..planning.pool import Pool
from ..planning.route import Route
from .judge import Judge, Verdicts

MOST_TURNS_ADDED = 2  # by one change: round a corner, but not round three sides of a block

Allowed = Callable[[Pool, Verdicts], np.ndarray]  # gives an (options,) mask


def straightened(option: Pool, today: Route, draw: Callable[[Pool], list[Route]]) -> Pool:
    """Puts today's stops back wherever a change takes the bus round a block."""
    while undone := _each_stretch_undone(option, today.stops):
        turns = np.array([route.turns or 0 for route in draw(option + undone)])
        if turns[0] - turns[1:].min() <= MOST_TURNS_ADDED:
            break
        option = undone.take(turns[1:].argmin(keepdims=True))
    return option


def tidied(option: Pool, judge: Judge, allowed: Allowed) -> Pool:
    """Puts today's stops back, a stretch at a time, while that adds merit and is allowed."""
    merit = judge.weigh(option).merit[0]
    while undone := _each_stretch_undone(option, judge.today.stops):
        verdicts = judge.weigh(undone)
        merits = np.where(allowed(undone, verdicts), verdicts.merit, -np.inf)
        if merits.max() <= merit:
            break
        option, merit = undone.take(merits.argmax(keepdims=True)), merits.max()
    return option


def _each_stretch_undone(option: Pool, today: np.ndarray) -> Pool:
    """Their scores are not worked out."""
    corridor, stops = option.corridors[0], option.stops()[0]
    matcher = SequenceMatcher(None, stops.tolist(), today.tolist(), autojunk=False)
    found = (
        corridor.links_through(np.concatenate([stops[:start], today[first:last], stops[end:]]))
        for kind, start, end, first, last in matcher.get_opcodes()
        if kind != "equal"
    )
    links = [each for each in found if each is not None]
    return Pool([corridor] * len(links), links, np.repeat(option.scores, len(links), axis=0))
