"""Undoes the changes in an option that do not pay for themselves.

The search moves a stop for the least gain, but each change has to be explained to somebody.
"""

from __future__ import annotations

from difflib import SequenceMatcher
from typing import Callable

import numpy as np

from ..planning.pool import Pool
from .judge import Judge, Verdicts

Allowed = Callable[[Pool, Verdicts], np.ndarray]  # gives an (options,) mask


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
