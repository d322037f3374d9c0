"""Turns a table with a row for each line, and its stops in a cell, into a row for each stop."""

from __future__ import annotations

import ast
from dataclasses import replace

from ..errors import UserError
from ..feedback import Caveat, Feedback
from ..tables.headers import best_fields, datum_and_role
from ..tables.points import PAIR
from ..tables.table import Table
from ..text import listing, sentences, tr

_SEPARATORS = ("|", ";", "；", "→", "->", ">", "、", ",", "，", " - ", "—", "-", " ")


def has_lists(table: Table) -> bool:
    return _field_of_places(table) is not None


def row_for_each_stop(table: Table, feedback: Feedback) -> Table:
    """Returns the stops of every list, with their line's cells and its row's number."""
    places = _field_of_places(table) or ""
    lists = {places: [PAIR.findall(text) for text in table.texts(places)]}
    counts = list(map(len, lists[places]))
    lists[places] = [list(map(",".join, pairs)) for pairs in lists[places]]
    for field in filter(None, map(table.find, ("stop_name", "stop_id"))):
        items = list(map(_items, table.texts(field), counts))
        if any(len(each) > 1 for each in items):
            lists[field] = items
    fits = [
        all(len(each[row]) == count for each in lists.values()) for row, count in enumerate(counts)
    ]
    if unfit := [row for row, count in enumerate(counts) if not (count and fits[row])]:
        text = tr(
            "{table}: lines whose stops have no coordinates, or not as many as names: {count} "
            "({places})."
        ).format(table=table.name, count=len(unfit), places=listing(map(table.place, unfit)))
        if len(unfit) > len(table) / 2:
            raise UserError(sentences(text, tr("Separate the stops of each list with semicolons.")))
        feedback.warn(Caveat(sentences(text, tr("They are left out."))))
    kept = sorted(set(range(len(table))) - set(unfit))
    stops = table.take(row for row in kept for _ in range(counts[row]))
    columns = {field: [item for row in kept for item in each[row]] for field, each in lists.items()}
    others = {field: cells for field, cells in stops.columns.items() if not _is_of_a_stop(field)}
    return replace(stops, columns=others | columns | {"pattern": list(stops.rows)})


def _field_of_places(table: Table) -> str | None:
    named = {field: datum_and_role(field) for field in table.columns}
    fields = sorted((found, field) for field, found in named.items() if found)
    plain = best_fields("location", {field: field for field in table.columns})
    for field in (*(field for (_, role), field in fields if role == "location"), *plain):
        if any(len(PAIR.findall(text)) > 1 for text in table.texts(field)[:100]):
            return field
    return None


def _is_of_a_stop(field: str) -> bool:
    """Tells whether a line's own field, such as its number or centre, would pass for a stop's."""
    roles = "x", "y", "location", "stop_order", "stop_id"
    return bool(datum_and_role(field)) or any(best_fields(role, {field: field}) for role in roles)


def _items(text: str, count: int) -> list[str]:
    """Splits a list. Of the ways to, one that gives so many items wins."""
    if text.startswith("["):
        try:
            return [str(item).strip() for item in ast.literal_eval(text)]
        except (ValueError, SyntaxError, TypeError, MemoryError, RecursionError):
            text = text.strip("[]")
    ways = [[item.strip(" '\"") for item in text.strip(mark).split(mark)] for mark in _SEPARATORS]
    return next((way for way in ways if len(way) == count), max(ways[:-2], key=len))
