"""Counts the rows that share a fault, for one warning about them all."""

from __future__ import annotations

from collections.abc import Sequence

from ..text import listing, tr

_SHOWN = 5


class Tally:
    """A tally counts the rows that share a fault.

    It keeps only the first few, since a fault may be in every one of millions of rows.
    """

    def __init__(self) -> None:
        self.count = 0
        self.first: list[object] = []

    def __bool__(self) -> bool:
        return self.count > 0

    def __str__(self) -> str:
        shown, rest = listing(self.first, _SHOWN), self.count - len(self.first)
        return tr("{shown} and {count} more").format(shown=shown, count=rest) if rest else shown

    def add(self, items: Sequence[object]) -> None:
        self.count += len(items)
        self.first.extend(items[: _SHOWN - len(self.first)])
