"""Today's map, from a file that may hold older versions, or keep its nodes within its ways."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Callable, NamedTuple, TypeVar

import numpy as np

from ..arrays import run_starts
from ..feedback import Feedback
from ..text import tr
from .blocks import NODE, RELATION, WAY, Block, Source, positions_in

_Read = TypeVar("_Read")


class _Newest(NamedTuple):
    """The newest are the last states of the elements of one type that a file has in several."""

    ids: np.ndarray  # sorted
    states: np.ndarray  # as ``_states`` gives them


class _UnorderedError(Exception):
    """An unordered error means that ids do not rise through the file, so that some may repeat."""


def read_current(
    source: Source, read: Callable[[Source], _Read], name: str, feedback: Feedback
) -> _Read:
    """Calls ``read`` on the newest version of each element, without those that were deleted."""
    try:
        return read(_Current(source, None))
    except _UnorderedError:
        # Only such a file pays for the time and the memory of listing every id.
        newest = [_newest(source, kind, feedback.part(0, 0)) for kind in (NODE, WAY, RELATION)]
    if count := sum(len(each.ids) for each in newest):
        text = tr(
            "Objects that {file} has in several versions: {count:,}. Only the newest is used, "
            "and none if that is a deletion."
        )
        feedback.warn(text.format(file=name, count=count))
    return read(_Current(source, newest))


class _Current:
    def __init__(self, source: Source, newest: list[_Newest] | None) -> None:
        self._source, self._newest = source, newest
        self.has_locations = source.has_locations

    def blocks(
        self, kind: int, feedback: Feedback, ids: np.ndarray | None = None
    ) -> Iterator[Block]:
        last = np.zeros(0, dtype=np.int64)
        for block in self._source.blocks(kind, feedback, ids):
            gone = np.zeros(len(block.ids), dtype=bool) | block.deleted
            if self._newest:
                gone |= _superseded(block, self._newest[kind])
            elif not block.implied:
                run, last = np.append(last, block.ids), block.ids[-1:]
                if (run[1:] <= run[:-1]).any():
                    raise _UnorderedError
            yield block.take(np.flatnonzero(~gone)) if gone.any() else block
        # These come last, as the first copy of a node gives its place.
        if kind == NODE and self.has_locations:
            for ways in self.blocks(WAY, feedback.part(1, 1)):
                yield ways.located_nodes()


def _states(block: Block) -> np.ndarray:
    """Returns a number for each element that rises with its version, and is odd if deleted."""
    return 2 * block.versions() + block.deleted


def _newest(source: Source, kind: int, feedback: Feedback) -> _Newest:
    parts = [np.zeros((2, 0), dtype=np.int64)]
    for block in source.blocks(kind, feedback):
        parts.append(np.array([block.ids, _states(block)]))
    ids, states = np.hstack(parts)
    # Overpass may repeat an element without its version, and that copy is no older.
    ids, states = ids[states > 0], states[states > 0]
    order = np.lexsort((-states, ids))
    ids, states = ids[order], states[order]
    first = np.flatnonzero(run_starts(ids))
    first = first[states[first] != states[np.append(first, len(ids))[1:] - 1]]
    return _Newest(ids[first], states[first])


def _superseded(block: Block, newest: _Newest) -> np.ndarray:
    at = positions_in(newest.ids, block.ids)
    old = at >= 0
    if old.any():
        states = _states(block)[old]
        old[old] = (states > 0) & (states < newest.states[at[old]])
    return old
