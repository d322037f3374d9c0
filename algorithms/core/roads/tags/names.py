"""The names of streets, which their stops take."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any, Callable

from .keys import spelling
from .values import nested, parts, texts

# In letters and digits alone, the likeliest first.
_USUAL = (
    *("name", "names", "namesprimary", "namesprim", "fullname", "fullstreetname", "streetname"),
    *("streetnam", "stname", "roadname", "rdname", "name1", "street", "stlabel"),
)
_HINT = re.compile("name|street|stra(ss|ß|at)|nom|calle|名")
# A field about the name, or the name of something else.
_OTHER = re.compile(
    r"(id|code|lang|type|side|dir|num|no)$|^(alt|old|from|to|left|right)_"
    "|cross|county|city|town|state|district|ward|owner|user|file|layer|class|econom|bridge|tunnel"
)
NUMBER_FIELDS = ("ref", "road_classification_number", "roadnumber")


def name_field(fields: Iterable[str], values: Callable[[str], Iterable[Any]]) -> str | None:
    """Returns the likeliest field of street names that holds words, or None.

    ``values`` gives a field's distinct cells.
    """
    ranks = {field: rank for field in fields if (rank := _rank(spelling(field))) is not None}
    ranked = sorted(ranks, key=ranks.__getitem__)
    if len(ranked) == 1 and ranks[ranked[0]] == 0:
        return ranked[0]  # which spares a pass over the layer
    return next((field for field in ranked if any(map(_is_words, values(field)))), None)


def street_name(cell: Any) -> str:
    """Returns one street name from a cell.

    Of a list it is the first by the alphabet, as lists have no order.
    """
    if isinstance(found := nested(cell), dict):
        cell = found.get("primary") or found.get("name")
    return min((part for text in texts(cell) for part in parts(text)[:1]), default="")


def _rank(name: str) -> int | None:
    if (plain := name.replace("_", "")) in _USUAL:
        return _USUAL.index(plain)
    if not _HINT.search(name) or _OTHER.search(name):
        return None
    return len(_USUAL) + ("name" not in name)


def _is_words(cell: Any) -> bool:
    name = street_name(cell)
    # A letter alone is a code, unless it is a Chinese word.
    return any(map(str.isalpha, name)) and (len(name) > 1 or not name.isascii())
