"""Keeps users' text from running as a formula when a spreadsheet opens our CSV."""

from __future__ import annotations

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def guard(text: str) -> str:
    """Puts an apostrophe before text that would run, or that ``unguard`` would shorten."""
    return "'" + text if text.lstrip("'").startswith(_FORMULA_STARTS) else text


def unguard(text: str) -> str:
    """Removes the apostrophe that ``guard`` put before text, and is its exact inverse."""
    guarded = text.startswith("'") and text.lstrip("'").startswith(_FORMULA_STARTS)
    return text[1:] if guarded else text
