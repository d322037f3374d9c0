"""A line's public name, out of one that also says which way it goes."""

from __future__ import annotations

import re
import unicodedata

from ..gtfs.ids import as_number

_BETWEEN_ENDS = re.compile(r"\s*(?:<?[-=]+>|[→➔⇒↔]|[-–—]+|至)\s*")
_WAY = r"上行|下行|去程|回程|返程|正向|反向|inbound|outbound|ida|vuelta|volta"
# In brackets: the ends, a direction, or a former number.
_NOTE = re.compile(rf"{_WAY}|.+方向|开?往.+|原.+|(?:to|towards) .+", re.IGNORECASE)
_LAST_WORD = re.compile(rf"(?<=.)(?:[\s_-]+|(?=[一-鿿]))(?:{_WAY})$", re.IGNORECASE)


def public_name(name: str) -> str:
    """Returns 107路 for 107路(甲-乙) or 107路上行, and "Bus 5" for "Bus 5: A => B"."""
    name = " ".join(unicodedata.normalize("NFKC", name).split())
    while (start := _last_bracket(name)) > 0:
        inside = name[start + 1 : -1]
        if not (_BETWEEN_ENDS.search(inside) or _NOTE.fullmatch(inside)):
            break
        name = name[:start].rstrip()
    number, colon, ends = name.partition(":")
    return (
        number.strip()
        if number and colon and _BETWEEN_ENDS.search(ends)
        else _LAST_WORD.sub("", name)
    )


def name_key(name: str) -> object:
    """Returns what is the same for 7 and 07, for M1 and m1, and for "A - B" and "B - A"."""
    name = public_name(name).casefold()
    if (number := as_number(name)) is not None:
        return number
    ends = _BETWEEN_ENDS.split(name)
    return frozenset(ends) if len(ends) > 1 and not any(map(str.isdigit, ends)) else name


def _last_bracket(name: str) -> int:
    """Returns where the bracket that ends a name opens, or -1. It may hold others."""
    depth = 0
    for place in reversed(range(len(name) if name.endswith(")") else 0)):
        depth += (name[place] == ")") - (name[place] == "(")
        if not depth:
            return place
    return -1
