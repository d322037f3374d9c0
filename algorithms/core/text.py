"""Wording shared by every message: translation and short lists."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Callable

from .naming import Message, Naming

_translate: Callable[[str], str] = str
_naming: ContextVar[Naming | None] = ContextVar("naming", default=None)


def install_translator(translate: Callable[[str], str]) -> None:
    """Lets the host supply the translation for its language."""
    global _translate
    _translate = translate


@contextmanager
def naming_by(naming: Naming | None) -> Iterator[None]:
    """Has the messages that this thread makes meanwhile name parameters in this way."""
    token = _naming.set(naming)
    try:
        yield
    finally:
        _naming.reset(token)


def called(parameter: str) -> str:
    """Returns what messages call a parameter, for a list of them."""
    naming = _naming.get()
    return naming.called(parameter) if naming else parameter


def tr(text: str) -> str:
    """Translates a string literal. Fill its ``{named}`` gaps afterwards, with ``format``."""
    naming = _naming.get()
    return Message.of(_translate(text), naming) if naming else _translate(text)


def translated(text: str) -> str:
    """Translates text that is no string literal, but was read from a shipped model."""
    return _translate(text)


def by_count(count: float, one: str, other: str) -> str:
    """Picks the wording for a count, in the few sentences that cannot be put as "Stops: 1"."""
    return one if count == 1 else other


def sentences(*parts: str | None) -> str:
    """Joins the sentences that are not empty. A Chinese full stop has its own space built in."""
    text = ""
    for part in filter(None, parts):
        text += part if not text or text.endswith("。") else f" {part}"
    return text


def clauses(parts: Iterable[str]) -> str:
    return tr("; ").join(parts)


def listing(items: Iterable[object], most: int = 5) -> str:
    """Joins the first few items, and counts the rest."""
    words = [str(item) for item in items]
    shown = tr(", ").join(words[:most])
    if len(words) <= most:
        return shown
    return tr("{shown} and {count} more").format(shown=shown, count=len(words) - most)
