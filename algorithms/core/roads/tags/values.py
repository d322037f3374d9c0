"""What a cell of a road layer holds: nothing, a value, a list of values, or tags."""

from __future__ import annotations

import ast
import json
import re
from typing import Any

from ...tables.cells import cell_text, is_missing

# A road's tags in lower case. A road merged from several ways has several values for a key.
Tags = dict[str, tuple[str, ...]]

_NESTED = (list, tuple, dict)
_QUOTED = r'"([^"\\]*(?:\\.[^"\\]*)*)"'
_PAIR = re.compile(rf"{_QUOTED}\s*(?:=>|:)\s*{_QUOTED}")
_ITEM = re.compile(rf"{_QUOTED}|'([^'\\]*(?:\\.[^'\\]*)*)'|([^,\s][^,]*)")
# A list as Python, numpy, PostgreSQL or GDAL prints it: ['a', 'b'], ['a' 'b'], {a,b}, (2:a,b).
_LIST = re.compile(r"\[(.*)\]|\{(.*)\}|\(\d+:(.*)\)|\((['\"].*)\)", re.S)
_NUMPY_WRAPPING = re.compile(r"\barray(?=\()|,\s*dtype=\w+")
_CONDITION = re.compile(r"([^;@]*)@\s*(?:\([^@]*\)|[^;]*)")


def hashable(cells: list[Any]) -> list[Any]:
    """Returns the cells with lists and maps as JSON text, so that equal ones can be read once."""
    if set(map(type, cells)).isdisjoint(_NESTED):
        return cells
    # What JSON cannot hold is Qt's NULL.
    encode = json.JSONEncoder(default=lambda _: None).encode
    return [encode(cell) if isinstance(cell, _NESTED) else cell for cell in cells]


def nested(cell: Any) -> Any:
    """Returns the list or map that a cell is, or spells as JSON or Python does; else None."""
    if not isinstance(cell, str):
        return cell if isinstance(cell, _NESTED) else None
    text = cell.strip()
    if not text.startswith(("[", "{")):
        return None
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        pass
    if ":" not in text and "(" not in text:
        return None  # a flat list, whose items Python would run together if it has no commas
    try:
        found = ast.literal_eval(re.sub(r"\}\s+\{", "}, {", _NUMPY_WRAPPING.sub("", text)))
    except (ValueError, TypeError, SyntaxError, RecursionError, MemoryError):
        return None
    return found if isinstance(found, _NESTED) else None


def texts(cell: Any) -> tuple[str, ...]:
    """Returns the values in a cell, without the missing ones."""
    items = nested(cell)
    if items is None:
        text = cell_text(cell)
        if not (match := _LIST.fullmatch(text)):
            return () if is_missing(text) else (text,)
        found = _ITEM.findall("".join(match.groups("")))
        items = [_unescaped("".join(groups)) for groups in found]
    return tuple(text for text in map(cell_text, items) if not is_missing(text))


def words(cell: Any) -> tuple[str, ...]:
    """Returns the values in a cell in lower case, without the missing ones.

    A whole number loses the ``.0`` that pandas gives it.
    """
    return tuple(re.sub(r"^(-?\d+)\.0$", r"\1", text.lower()) for text in texts(cell))


def packed_tags(cell: Any) -> dict[str, Any]:
    """Returns the keys and values of an hstore, a map, or a list of pairs."""
    found = nested(cell)
    if isinstance(found, dict):
        return found
    if found is None:
        # This also saves what it can of JSON that a shapefile cut short.
        pairs = _PAIR.findall(cell) if isinstance(cell, str) else []
        return {key: _unescaped(value) for key, value in pairs}
    pairs = [(p.get("key"), p.get("value")) if isinstance(p, dict) else p for p in found]
    return {str(pair[0]): pair[1] for pair in pairs if isinstance(pair, _NESTED) and len(pair) == 2}


def parts(value: str) -> list[str]:
    """Returns the values in OpenStreetMap's ``a;b``."""
    return [part.strip() for part in value.split(";") if part.strip()]


def always(tags: Tags, key: str) -> list[str]:
    """Returns a key's values that have no condition."""
    return [value for value in tags.get(key, ()) if "@" not in value]


def sometimes(tags: Tags, key: str) -> list[str]:
    """Returns a key's values that have a condition, without it: ``no`` for ``no @ (Sa; Su)``."""
    return [found.strip() for value in tags.get(key, ()) for found in _CONDITION.findall(value)]


def each(tags: Tags, *keys: str) -> set[str]:
    """Returns every single value of these keys that has no condition."""
    return {part for key in keys for value in always(tags, key) for part in parts(value)}


def is_set(tags: Tags, key: str) -> bool:
    return bool(each(tags, key) - {"no", "0", "false", "f", "n"})


def _unescaped(text: str) -> str:
    return re.sub(r"\\(.)", r"\1", text) if "\\" in text else text
