"""Overture's segments, whose rules are put into OpenStreetMap's tags."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ...polylines import Polylines
from ...tables.table import Table
from .keys import GENERAL_MODES, HEADINGS, SHAPEFILE_NAME, spelling
from .values import Tags, nested, texts, words

RULES = ("access_restrictions", "road_flags", "level_rules", "subclass_rules")
_PROPERTIES = ("class", "subtype", "subclass", "speed_limits", *RULES)
_MODES = {"car": "motorcar"} | {mode: mode for mode in ("vehicle", "motor_vehicle", "bus", "foot")}
_ACCESS = {"denied": "no", "allowed": "yes", "designated": "designated"}
_LOCAL_PURPOSES = {"at_destination", "as_customer", "to_deliver"}
_NEAR_VERTEX = 0.5  # metres; shares of a length are rounded, and a cut this near is at the vertex


def segment_fields(fields: Iterable[str]) -> dict[str, str]:
    """Returns the field of each of Overture's properties; none if the layer is not Overture's."""
    named = {spelling(field): field for field in fields}
    found = {
        name: field
        for name in _PROPERTIES
        if (field := named.get(name) or named.get(name[:SHAPEFILE_NAME]))
    }
    typical = found.keys() & RULES or (
        "subtype" in found and named.keys() & {"names", "connectors"}
    )
    return found if typical else {}


def segment_tags(cells: Mapping[str, Any]) -> Tags:
    """Returns the tags of a segment with these properties. A limit on a part holds for it all."""
    if words(cells.get("subtype")) not in ((), ("road",)):
        return {"highway": ("no",)}  # a railway or a waterway
    tags = access_tags(cells.get("access_restrictions"))
    flags = {flag for rule in _rules(cells.get("road_flags")) for flag in words(rule.get("values"))}
    subclasses = [rule.get("value") for rule in _rules(cells.get("subclass_rules"))]
    tags |= {key: ("yes",) for key in ("bridge", "tunnel") if f"is_{key}" in flags}
    if "is_link" in flags or "link" in (cells.get("subclass"), *subclasses):
        tags["link"] = ("yes",)
    if levels := [rule.get("value") for rule in _rules(cells.get("level_rules"))]:
        tags["layer"] = words(levels)
    if speeds := _speed_limits(cells.get("speed_limits")):
        tags["maxspeed"] = speeds
    if flags & {"is_under_construction", "is_abandoned"}:
        tags["highway"] = ("construction",)
    return tags


def access_tags(cell: Any) -> Tags:
    """Returns the tags for a cell of ``access_restrictions``, in which a later rule overrides."""
    tags: Tags = {}
    for rule in _rules(cell):
        when = rule["when"] if isinstance(rule.get("when"), dict) else {}
        value, heading = _access_value(rule, when), when.get("heading")
        if not value:
            continue
        modes = [_MODES.get(mode) for mode in words(when.get("mode"))] or ["access"]
        for mode in filter(None, modes):
            key, stated, adds = f"{mode}:{heading}" if heading in HEADINGS else mode, value, False
            # A one-way street binds a bus that is only told that it may use the road.
            if heading in HEADINGS and value == "no" and mode in GENERAL_MODES:
                key, stated, adds = "oneway", "-1" if heading == "forward" else "yes", True
            if when.get("during") or _span(rule) != (0, 1):
                stated, adds = f"{stated} @ (in part)", True
            tags[key] = (*tags.get(key, ()), stated) if adds else (stated,)
    return tags


def is_unread(cell: Any) -> bool:
    """Tells whether a cell of rules holds something else, as when a shapefile has cut it short."""
    return nested(cell) is None and bool(texts(cell))


def cut_at_rules(
    table: Table, lines: Polylines, row: np.ndarray, fields: Mapping[str, str]
) -> tuple[Table, Polylines, np.ndarray]:
    """Cuts lines where a rule starts or ends, and gives each piece a row with its own rules.

    ``row``, (lines,), is each line's row in the table, here and in the result.
    """
    ruled = [fields[name] for name in RULES if name in fields]
    if not ruled:
        return table, lines, row
    whole = np.bincount(row)[row] == 1  # the shares of a feature in parts cannot be placed
    pieces, rows, changed = [], [], {}
    for line, at in enumerate(row.tolist()):
        rules = {field: _rules(table.columns[field][at]) for field in ruled}
        spans = [_span(rule) for found in rules.values() for rule in found]
        shares = sorted({0.0, 1.0}.union(*spans))
        if len(shares) == 2 or not whole[line]:
            pieces.append(lines[line])
            rows.append(at)
            continue
        for start, end, piece in _pieces(lines[line], shares):
            changed[len(rows)] = {field: _within(rules[field], start, end) for field in ruled}
            pieces.append(piece)
            rows.append(at)
    table = table.take(rows)
    for at, cells in changed.items():
        for field, cell in cells.items():
            table.columns[field][at] = cell
    return table, Polylines.of(pieces), np.arange(len(rows))


def _rules(cell: Any) -> list[dict[str, Any]]:
    found = nested(cell) or []
    return [rule for rule in ([found] if isinstance(found, dict) else found) if type(rule) is dict]


def _speed_limits(cell: Any) -> tuple[str, ...]:
    limits = (limit for rule in _rules(cell) for limit in _rules(rule.get("max_speed")))
    return tuple(f"{limit.get('value')} {limit.get('unit')}" for limit in limits)


def _access_value(rule: dict[str, Any], when: dict[str, Any]) -> str | None:
    value = _ACCESS.get(str(rule.get("access_type")))
    users = {*words(when.get("using")), *words(when.get("recognized"))}
    if when.get("vehicle") or (users and value == "no"):
        return None  # a limit on size, or on others than a bus
    # Leave for some is a bar to the rest.
    return ("destination" if users & _LOCAL_PURPOSES else "private") if users else value


def _span(rule: dict[str, Any]) -> tuple[float, float]:
    """Returns the shares of the segment's length between which a rule holds."""
    try:
        start, end = sorted(min(1.0, max(0.0, float(share))) for share in rule["between"])
    except (KeyError, TypeError, ValueError):
        return 0.0, 1.0
    return start, end


def _within(rules: list[dict[str, Any]], start: float, end: float) -> list[dict[str, Any]]:
    held = [rule for rule in rules if _span(rule)[0] <= start and end <= _span(rule)[1]]
    return [rule | {"between": None} for rule in held]


def _pieces(xy: np.ndarray, shares: list[float]) -> list[tuple[float, float, np.ndarray]]:
    """Returns each share, the next, and the line between them, where that has any length."""
    along = np.append(0, np.cumsum(np.hypot(*np.diff(xy, axis=0).T)))
    cuts = np.array(shares) * along[-1]
    nearest = along[np.abs(along[:, None] - cuts).argmin(axis=0)]
    cuts = np.where(np.abs(nearest - cuts) <= _NEAR_VERTEX, nearest, cuts)
    tips = np.column_stack([np.interp(cuts, along, axis) for axis in xy.T])
    found = []
    for n in np.flatnonzero(np.diff(cuts) > 0):
        inner = xy[(along > cuts[n]) & (along < cuts[n + 1])]
        found.append((shares[n], shares[n + 1], np.vstack([tips[n], inner, tips[n + 1]])))
    return found
