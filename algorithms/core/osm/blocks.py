"""A run of OpenStreetMap elements in flat arrays: what either file format is read into."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Callable, Optional, Protocol

import numpy as np

from ..arrays import ranges
from ..feedback import Feedback

NODE, WAY, RELATION = range(3)
TYPE_NAMES = ("node", "way", "relation")
LONGEST_TEXT = 255  # characters: OpenStreetMap's own limit on a key, a value or a role
# Bytes that any file may unpack to, as small and regular ones pack very well.
UNPACKING_ALLOWANCE = 2 * 2**20

Tags = dict[str, str]
TagFilter = Mapping[str, Optional[Collection[str]]]  # the values wanted of each key; None for all


class DamagedError(Exception):
    """A damaged error means that the file breaks the rules of its format."""


def require(sound: object) -> None:
    if not sound:
        raise DamagedError


def _empty() -> np.ndarray:
    return np.zeros(0, dtype=np.int64)


@dataclass
class Block:
    """A block holds elements of one type. Keys, values and roles index ``strings()``."""

    strings: Callable[[], list[str]]  # not read until needed: most blocks are outside the box
    ids: np.ndarray
    tag_first: np.ndarray  # where each element's tags start, then their total
    keys: np.ndarray
    values: np.ndarray
    lonlat: np.ndarray = field(default_factory=_empty)  # (n, 2) degrees; of areas, a centre or NaN
    ref_first: np.ndarray = field(default_factory=_empty)  # as ``tag_first``, for ``refs``
    refs: np.ndarray = field(default_factory=_empty)  # ids of ways' nodes or relations' members
    ref_types: np.ndarray = field(default_factory=_empty)  # of members
    roles: np.ndarray = field(default_factory=_empty)
    ref_lonlat: np.ndarray = field(default_factory=_empty)  # of ways that place their nodes; or NaN
    deleted: np.ndarray | bool = False
    read_versions: Callable[[], np.ndarray] | None = None  # seldom needed, so not read until then
    implied: bool = False  # its ways are only drawn within relations, so real ones go before them

    def versions(self) -> np.ndarray:
        """Returns each element's version, or 0 where the file gives none."""
        versions = self.read_versions() if self.read_versions else _empty()
        if not len(versions):
            return np.zeros(len(self.ids), dtype=np.int64)
        require(len(versions) == len(self.ids))
        return versions.clip(0, 2**31)

    def take(self, rows: np.ndarray) -> Block:
        """Returns a block of these elements, none of which may be deleted."""
        tag, tag_first = _runs(self.tag_first, rows)
        ref, ref_first = _runs(self.ref_first, rows) if len(self.ref_first) else (_empty(),) * 2
        parts = {"ids": rows, "lonlat": rows, "keys": tag, "values": tag}
        parts |= dict.fromkeys(("refs", "ref_types", "roles", "ref_lonlat"), ref)
        taken = {name: all_[at] for name, at in parts.items() if len(all_ := getattr(self, name))}
        taken |= {"tag_first": tag_first, "ref_first": ref_first, "deleted": False}
        return replace(self, read_versions=lambda: self.versions()[rows], **taken)

    def located_nodes(self) -> Block:
        """Returns the nodes whose places these ways give, without tags."""
        lonlat = self.ref_lonlat.reshape(-1, 2)
        rows = np.flatnonzero(np.isfinite(lonlat).all(axis=1))
        no_tags = np.zeros(len(rows) + 1, dtype=np.int64), _empty(), _empty()
        return Block(self.strings, self.refs[rows], *no_tags, lonlat[rows])

    def with_ref(self, marked: np.ndarray) -> np.ndarray:
        """Marks the elements that hold any of the marked refs."""
        return _any_in_run(marked, self.ref_first)

    def with_tag(self, wanted: TagFilter) -> np.ndarray:
        """Marks the elements that have any of these tags."""
        hit = np.zeros(len(self.keys), dtype=bool)
        keys = [(at, key) for at, key in self._distinct(self.keys) if key in wanted]
        for key in {key for _, key in keys}:
            rows = np.flatnonzero(np.isin(self.keys, [at for at, text in keys if text == key]))
            values = wanted[key]
            hit[rows] = True if values is None else self._passing(self.values[rows], values)
        return _any_in_run(hit, self.tag_first)

    def tags(self, rows: np.ndarray, keep: Callable[[str], object]) -> list[Tags]:
        """Returns the tags of these elements, with only the keys to keep."""
        found: list[Tags] = [{} for _ in range(len(rows))]
        tag, owner = ranges(self.tag_first[rows], np.diff(self.tag_first)[rows])
        if len(tag):
            keys, values, strings = self.keys[tag], self.values[tag], self.strings()
            require(values.min() >= 0 and values.max() < len(strings))
            kept = self._passing(keys, {key for _, key in self._distinct(keys) if keep(key)})
            for row, key, value in zip(*(part[kept].tolist() for part in (owner, keys, values))):
                found[row][strings[key]] = strings[value]
        return found

    def members(self, row: int) -> list[tuple[int, int, str]]:
        """Returns the type, id and role of each member of a relation."""
        run = slice(self.ref_first[row], self.ref_first[row + 1])
        names = dict(self._distinct(self.roles[run]))
        roles = [names[role] for role in self.roles[run].tolist()]
        return list(zip(self.ref_types[run].tolist(), self.refs[run].tolist(), roles))

    def _distinct(self, positions: np.ndarray) -> list[tuple[int, str]]:
        if not len(positions):
            return []
        strings, distinct = self.strings(), np.unique(positions).tolist()
        require(distinct[0] >= 0 and distinct[-1] < len(strings))
        return [(position, strings[position]) for position in distinct]

    def _passing(self, positions: np.ndarray, texts: Collection[str]) -> np.ndarray:
        return np.isin(positions, [at for at, text in self._distinct(positions) if text in texts])


class Source(Protocol):
    """A source is an open extract, in either format, that can be read block by block many times."""

    has_locations: bool  # whether its ways may give the places of their nodes

    def blocks(
        self, kind: int, feedback: Feedback, ids: np.ndarray | None = ...
    ) -> Iterator[Block]:
        """Yields the blocks of one type. Given sorted ``ids``, it may skip those with none."""


def spans_any(span: tuple[int, int], ids: np.ndarray | None) -> bool:
    """Tells whether any of the sorted ids lies within ``span``, ends included, or ids is None."""
    return ids is None or bool(ids.searchsorted(span[0]) < ids.searchsorted(span[1], "right"))


def positions_in(sorted_ids: np.ndarray, ids: np.ndarray) -> np.ndarray:
    """Returns where each id is among the sorted ones, or -1."""
    if not len(sorted_ids):
        return np.full(len(ids), -1)
    at = np.minimum(np.searchsorted(sorted_ids, ids), len(sorted_ids) - 1)
    return np.where(sorted_ids[at] == ids, at, -1)


def _runs(first: np.ndarray, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Returns the positions in these elements' runs, and where each run starts among those."""
    counts = np.diff(first)[rows]
    return ranges(first[rows], counts)[0], np.append(0, np.cumsum(counts))


def _any_in_run(marked: np.ndarray, first: np.ndarray) -> np.ndarray:
    return np.diff(np.searchsorted(np.flatnonzero(marked), first)) > 0
