"""Text too long for one cell of a shapefile or a workbook, carried on in further columns."""

from __future__ import annotations

import dataclasses

from .table import Table


def continued(field: str, part: int) -> str:
    """Returns the name of a field's second, third or later part, within a shapefile's ten bytes."""
    suffix = f"_p{part}"
    return clipped(field, 10 - len(suffix)) + suffix


def clipped(text: str, size: int) -> str:
    return text.encode()[:size].decode(errors="ignore")


def pieces(text: str, size: int) -> list[str]:
    """Cuts text into pieces of at most ``size`` bytes.

    Spaces are kept off the cuts, where readers trim them.
    """
    found = []
    while len(piece := clipped(text, size)) < len(text):
        cut = next(
            (n for n in range(len(piece), 0, -1) if " " not in text[n - 1 : n + 1]), len(piece)
        )
        found.append(text[:cut])
        text = text[cut:]
    return [*found, text]


def rejoined(table: Table) -> Table:
    columns = dict(table.columns)
    for field in table.columns:
        part = 2
        while field in columns and _is_text(columns.get(name := continued(field, part))):
            if name == field or not _is_text(columns[field]):
                break
            pairs = zip(columns[field], columns.pop(name))
            columns[field] = [(start or "") + rest if rest else start for start, rest in pairs]
            part += 1
    return dataclasses.replace(table, columns=columns)


def _is_text(values: list[object] | None) -> bool:
    return values is not None and all(value is None or isinstance(value, str) for value in values)
