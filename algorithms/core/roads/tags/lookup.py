"""Each road's tags and name, from wherever its layer keeps them. Equal cells are read once."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ...feedback import Feedback
from ...tables.table import Table
from . import overture
from .keys import KEYS, SIZE_LIMITS, SPEED_LIMITS
from .names import street_name
from .survey import Survey
from .values import Tags, hashable, packed_tags, words

_BATCH = 5_000  # distinct cells between checks for cancellation


class Tagged(NamedTuple):
    """The tagged roads are the distinct sets of tags, with each road's set and its name."""

    tags: list[Tags]  # the distinct sets; "unread" names the fields that could not be read
    which: np.ndarray  # (roads,): which set each road has
    name: np.ndarray  # (roads,)


def look_up(table: Table, survey: Survey, feedback: Feedback) -> Tagged:
    read, name_of = cache(words), cache(street_name)
    name = np.full(len(table), "", dtype=object)
    # Each source gives its distinct sets of tags, and which of them each road has.
    sources: list[tuple[list[Tags], np.ndarray]] = []

    for field in survey.packed_fields:
        found, index, named = _unpacked(table, field, feedback)
        sources.append(_merged(found, index))
        name = np.where(name == "", named[index], name)

    rows, index = _distinct(table, [field for field, _ in survey.tag_fields])
    found = [{} for _ in rows]
    for tags, row in zip(found, rows):
        for (_, key), cell in zip(survey.tag_fields, row):
            _add(tags, key, read(cell) or _no_limit(key, cell))
    sources.append((found, index))

    if properties := survey.segment_fields:
        feedback.check()
        rows, index = _distinct(table, list(properties.values()))
        sources.append(_merged([_segment(properties, row) for row in rows], index))

    for field in reversed(survey.name_fields):
        given = np.array([name_of(cell) for cell in hashable(table.columns[field])], dtype=object)
        name = np.where(given != "", given, name)
    return Tagged(*_overlaid(sources), name)


def _unpacked(
    table: Table, field: str, feedback: Feedback
) -> tuple[list[Tags], np.ndarray, np.ndarray]:
    """Returns the tags in each distinct cell of a field, each road's cell, and each cell's name."""
    cells, index = _numbered(hashable(table.columns[field]))
    read = cache(words)
    found: list[Tags] = [{} for _ in cells]
    names = np.full(len(cells), "", dtype=object)
    for at, (tags, cell) in enumerate(zip(found, cells)):
        if at % _BATCH == 0:
            feedback.check()
        packed = packed_tags(cell)
        keys = sorted(packed.keys() & KEYS.keys())
        for key, value in zip(keys, hashable([packed[key] for key in keys])):
            _add(tags, KEYS[key], read(value) or _no_limit(key, value))
        if not packed and words(cell):
            tags["unread"] = (field,)
        if name := packed.get("name") or packed.get("ref"):
            names[at] = street_name(name)
    return found, index, names


def _no_limit(key: str, cell: Any) -> tuple[str, ...]:
    """Returns ``("none",)`` for a cell that lifts a limit on size or speed, and otherwise ``()``.

    OpenStreetMap's ``none`` lifts a limit, unlike Python's ``None`` for an empty cell.
    """
    return ("none",) if cell == "none" and key in SIZE_LIMITS + SPEED_LIMITS else ()


def _add(tags: Tags, key: str, values: tuple[str, ...]) -> None:
    if values:
        tags[key] = tags.get(key, ()) + values


def _segment(properties: dict[str, str], row: tuple[Any, ...]) -> Tags:
    cells = dict(zip(properties, row))
    tags = overture.segment_tags(cells)
    unread = [properties[name] for name in overture.RULES if overture.is_unread(cells.get(name))]
    _add(tags, "unread", tuple(unread))
    return tags


def _numbered(items: Iterable[Any]) -> tuple[list[Any], np.ndarray]:
    """Returns the distinct items, and which of them each item is."""
    seen: dict[Any, int] = {}
    index = [seen.setdefault(item, len(seen)) for item in items]
    return list(seen), np.array(index, dtype=np.int64)


def _distinct(table: Table, fields: list[str]) -> tuple[list[tuple[Any, ...]], np.ndarray]:
    columns = [hashable(table.columns[field]) for field in fields]
    return _numbered(zip(*columns) if columns else [()] * len(table))


def _merged(found: list[Tags], index: np.ndarray) -> tuple[list[Tags], np.ndarray]:
    """Returns the distinct sets of tags, and which of them each road has.

    Cells that differ only in tags that are not read have the same set.
    """
    distinct, which = _numbered(tuple(tags.items()) for tags in found)
    return [dict(items) for items in distinct], which[index]


def _overlaid(sources: list[tuple[list[Tags], np.ndarray]]) -> tuple[list[Tags], np.ndarray]:
    """Returns the sets of tags from all the sources together, and which of them each road has.

    A later source's value for a key replaces an earlier one's, but conditions add up.
    """
    choices, index = _numbered(zip(*(index.tolist() for _, index in sources)))
    found: list[Tags] = [{} for _ in choices]
    for tags, choice in zip(found, choices):
        for (sets, _), at in zip(sources, choice):
            for key, values in sets[at].items():
                replaces = any("@" not in value for value in values)
                tags[key] = values + tuple(v for v in tags.get(key, ()) if "@" in v or not replaces)
    return found, index
