"""Wording shared by every message: translation and short lists."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Callable

_translate: Callable[[str], str] = str


def install_translator(translate: Callable[[str], str]) -> None:
    """Lets the host supply Qt's translations, which the core cannot import."""
    global _translate
    _translate = translate


def tr(text: str) -> str:
    """Translates a string literal. Fill its ``{named}`` gaps afterwards, with ``format``."""
    return _translate(text)


def by_count(count: float, one: str, other: str) -> str:
    """For the few sentences that cannot be worded as "Stops: 1"."""
    return one if count == 1 else other


def listing(items: Iterable[object], most: int = 5) -> str:
    """Joins the first few items, and counts the rest."""
    words = [str(item) for item in items]
    shown = ", ".join(words[:most])
    if len(words) <= most:
        return shown
    return tr("{shown} and {count} more").format(shown=shown, count=len(words) - most)
