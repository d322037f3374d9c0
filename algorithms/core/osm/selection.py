"""The elements that are wanted, picked out of a file one block at a time."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Callable, NamedTuple

import numpy as np

from ..arrays import offsets, ranges, run_starts
from ..feedback import Feedback
from .blocks import NODE, RELATION, WAY, Block, Source, TagFilter, Tags, positions_in, require
from .box import WORLD, Box

# Metres around the box in which nodes are kept. A way is found by its nodes, and one that cuts a
# corner has none inside; few roads run 2 km without a node.
_MARGIN = 1000.0
# A way serves a few relations. A file in which they take more nodes than this many times all the
# ways' own, and the allowance, is built to exhaust memory.
_MOST_REUSE, _REUSE_ALLOWANCE = 20, 200_000
_NO_IDS = np.zeros(0, dtype=np.int64)


class Wanted(NamedTuple):
    """The wanted tags say which elements of each type to keep, and which of their keys."""

    nodes: TagFilter
    ways: TagFilter
    relation: Callable[[Tags], bool]
    key: Callable[[str], object]
    most_reuse: int = _MOST_REUSE


class Relation(NamedTuple):
    """A relation is an OpenStreetMap element that groups others, each in a role."""

    osm_id: int
    tags: Tags
    members: list[tuple[int, int, str]]  # type, id and role


@dataclass
class Selection:
    """A selection holds the nodes, ways and relations kept from a file, each in order of id."""

    node_ids: np.ndarray
    lonlat: np.ndarray  # (nodes, 2) in degrees
    node_tags: dict[int, Tags]  # by id, of the wanted nodes alone
    way_ids: np.ndarray
    way_tags: list[Tags]
    first: np.ndarray  # where each way's refs start, then their total
    refs: np.ndarray  # node ids
    relations: list[Relation]
    ways_nearby: int  # how many ways of any kind are in and near the box
    centres: dict[tuple[int, int], np.ndarray]  # by type and id, where the file gives them
    conflicts: list[int]  # the ids of ways that are there twice, with no version to choose by

    @cached_property
    def nodes(self) -> np.ndarray:
        """Returns the row of each ref's node, or -1 if it is not in the file."""
        return positions_in(self.node_ids, self.refs)

    def way(self, osm_id: int) -> int | None:
        """Returns the row of the way with this id, or None if there is none."""
        return _row(self.way_ids, osm_id)

    def node(self, osm_id: int) -> int | None:
        return _row(self.node_ids, osm_id)

    def run(self, way: int) -> slice:
        """Returns a way's stretch of ``refs`` and ``nodes``."""
        return slice(self.first[way], self.first[way + 1])


def select(source: Source, wanted: Wanted, box: Box | None, feedback: Feedback) -> Selection:
    """Returns what is wanted in and near the box, and all that it is made of, wherever that is."""
    nodes, ways = _Nodes(wanted), _Ways(wanted)
    area = box.grown(_MARGIN) if box else WORLD
    for block in source.blocks(NODE, feedback.part(0, 0.45)):
        nodes.add(block, area.holds(block.lonlat))
    near_nodes = nodes.merged()[0]

    near_ids = [_NO_IDS]
    for block in source.blocks(WAY, feedback.part(0.45, 0.8)):
        near = np.ones(len(block.ids), dtype=bool)
        if box:
            near = block.with_ref(positions_in(near_nodes, block.refs) >= 0) | _centred(block, area)
        if near.any():
            near_ids.append(block.ids[near])
            ways.add(block, near & block.with_tag(wanted.ways))
    nearby = {NODE: near_nodes, WAY: np.sort(np.concatenate(near_ids))} if box else None
    relations = _relations(source, wanted, nearby, area, ways.centres, feedback.part(0.8, 0.85))

    lacking = np.setdiff1d(_member_ids(relations, WAY), np.concatenate(ways.ids))
    for block in source.blocks(WAY, feedback.part(0.85, 0.92), lacking):
        ways.add(block, positions_in(lacking, block.ids) >= 0)
    way_ids, way_tags, first, refs = ways.merged()
    rows = positions_in(way_ids, _member_ids(relations, WAY))
    most = wanted.most_reuse * len(refs) + _REUSE_ALLOWANCE
    require(np.diff(first)[rows[rows >= 0]].sum() <= most)

    if box:
        needed = np.append(refs, _member_ids(relations, NODE))
        lacking = np.unique(needed[positions_in(near_nodes, needed) < 0])
        for block in source.blocks(NODE, feedback.part(0.92, 1), lacking):
            nodes.add(block, positions_in(lacking, block.ids) >= 0)
    count = sum(map(len, near_ids))
    found = (*nodes.merged(), nodes.tags, way_ids, way_tags, first, refs, relations)
    return Selection(*found, count, ways.centres, ways.conflicts())


class _Nodes:
    def __init__(self, wanted: Wanted) -> None:
        self.wanted = wanted
        self.ids, self.lonlat = [_NO_IDS], [np.zeros((0, 2))]
        self.tags: dict[int, Tags] = {}

    def add(self, block: Block, chosen: np.ndarray) -> None:
        require(WORLD.holds(block.lonlat).all())
        if chosen.any():
            self.ids.append(block.ids[chosen])
            self.lonlat.append(block.lonlat[chosen])
            rows = np.flatnonzero(chosen & block.with_tag(self.wanted.nodes))
            self.tags.update(zip(block.ids[rows].tolist(), block.tags(rows, self.wanted.key)))

    def merged(self) -> tuple[np.ndarray, np.ndarray]:
        if len(self.ids) > 1:
            ids = np.concatenate(self.ids)
            order = _once_each(ids)
            self.ids, self.lonlat = [ids[order]], [np.concatenate(self.lonlat)[order]]
        return self.ids[0], self.lonlat[0]


class _Ways:
    def __init__(self, wanted: Wanted) -> None:
        self.wanted = wanted
        self.ids, self.counts, self.refs = [_NO_IDS], [_NO_IDS], [_NO_IDS]
        self.tags: list[Tags] = []
        self.centres: dict[tuple[int, int], np.ndarray] = {}

    def add(self, block: Block, chosen: np.ndarray) -> None:
        rows = np.flatnonzero(chosen)
        at, owner = ranges(block.ref_first[rows], np.diff(block.ref_first)[rows])
        moves_on = run_starts(owner, block.refs[at])  # some ways name a node twice in a row
        self.ids.append(block.ids[rows])
        self.counts.append(np.bincount(owner[moves_on], minlength=len(rows)))
        self.refs.append(block.refs[at[moves_on]])
        self.tags += block.tags(rows, self.wanted.key)
        self.centres |= _centres(WAY, block, rows)

    def conflicts(self) -> list[int]:
        """Returns the ids of the ways that were added twice with different tags."""
        ids = np.concatenate(self.ids)
        order = np.argsort(ids, kind="stable")
        again = np.flatnonzero(~run_starts(ids[order]))
        pairs = zip(order[again - 1].tolist(), order[again].tolist())
        return sorted({int(ids[a]) for a, b in pairs if self.tags[b] not in ({}, self.tags[a])})

    def merged(self) -> tuple[np.ndarray, list[Tags], np.ndarray, np.ndarray]:
        ids, counts = np.concatenate(self.ids), np.concatenate(self.counts)
        order = _once_each(ids)
        at, owner = ranges((np.cumsum(counts) - counts)[order], counts[order])
        tags = [self.tags[row] for row in order.tolist()]
        return ids[order], tags, offsets(owner, len(order)), np.concatenate(self.refs)[at]


def _relations(
    source: Source,
    wanted: Wanted,
    nearby: dict[int, np.ndarray] | None,
    area: Box,
    centres: dict[tuple[int, int], np.ndarray],
    feedback: Feedback,
) -> list[Relation]:
    """Returns the wanted relations, in order of id, and adds their centres to ``centres``.

    ``nearby``, if given, has the sorted ids, by type, of which a relation must hold one,
    unless its centre is in the area.
    """
    found = {}
    for block in source.blocks(RELATION, feedback):
        rows = np.arange(len(block.ids))
        if nearby:
            near = np.zeros(len(block.refs), dtype=bool)
            for kind, ids in nearby.items():
                near |= (block.ref_types == kind) & (positions_in(ids, block.refs) >= 0)
            rows = rows[block.with_ref(near) | _centred(block, area)]
        centres |= _centres(RELATION, block, rows)
        for row, tags in zip(rows.tolist(), block.tags(rows, wanted.key)):
            if wanted.relation(tags):
                feedback.check()
                osm_id, members = int(block.ids[row]), block.members(row)
                if tags.get("type") != "route":  # which may well pass a way twice
                    members = list(dict.fromkeys(members))
                found[osm_id] = Relation(osm_id, tags, members)
    return [found[osm_id] for osm_id in sorted(found)]


def _centred(block: Block, area: Box) -> np.ndarray:
    """Marks the ways or relations whose centre is given, and is in the area."""
    return area.holds(block.lonlat) if len(block.lonlat) else np.zeros(len(block.ids), dtype=bool)


def _centres(kind: int, block: Block, rows: np.ndarray) -> dict[tuple[int, int], np.ndarray]:
    rows = rows[_centred(block, WORLD)[rows]]
    return {(kind, int(block.ids[row])): block.lonlat[row].copy() for row in rows.tolist()}


def _member_ids(relations: list[Relation], wanted: int) -> np.ndarray:
    ids = [ref for relation in relations for kind, ref, _ in relation.members if kind == wanted]
    return np.array(ids, dtype=np.int64)


def _once_each(ids: np.ndarray) -> np.ndarray:
    """Returns one row for each id, in order of id. Overpass may give an element twice."""
    order = np.argsort(ids, kind="stable")
    return order[run_starts(ids[order])]


def _row(sorted_ids: np.ndarray, osm_id: int) -> int | None:
    row = int(sorted_ids.searchsorted(osm_id))
    return row if row < len(sorted_ids) and sorted_ids[row] == osm_id else None
