"""Limits on a vehicle's height, width and weight, as OpenStreetMap writes them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import Callable, NamedTuple

_FOOT, _INCH, _POUND = 0.3048, 0.0254, 0.00045359237
_METRES = {
    **dict.fromkeys(("", "m", "meter", "meters", "metre", "metres"), 1.0),
    **dict.fromkeys(("'", "ft", "foot", "feet"), _FOOT),
    **dict.fromkeys(('"', "in", "inch", "inches"), _INCH),
    "cm": 0.01,
    "mm": 0.001,
}
_TONNES = {
    **dict.fromkeys(("", "t", "ton", "tons", "tonne", "tonnes"), 1.0),
    **dict.fromkeys(("lb", "lbs"), _POUND),
    "kg": 0.001,
    "st": 2000 * _POUND,  # the short ton of the United States
    "lt": 2240 * _POUND,
}
_SMALL_UNITS = ("kg", "lb", "lbs", "mm")  # in these, "7,500" has a thousands mark
_QUOTES = str.maketrans("′’‘´″”“", "''''\"\"\"")
_NUMBER = r"(\d{1,9}(?:[.,]\d{1,9})?|\.\d{1,9})"
_MEASURE = re.compile(rf"{_NUMBER} ?([a-z]*|['\"])")
_FEET_AND_INCHES = re.compile(rf"{_NUMBER} ?(?:'|ft|feet)[ -]?{_NUMBER} ?(?:\"|in|inches)?")
_BUS_EXEMPT = re.compile(r"\b(?:none|no) *@[^@]*\b(?:bus|psv)\b")


class SizeLimits(NamedTuple):
    """Size limits are a height and width in metres and a weight in tonnes; None for no limit."""

    height: float | None
    width: float | None
    weight: float | None


class BusSize(NamedTuple):
    """A bus size is the height, width and weight that are held against the limits on a road."""

    height: float = 3.0  # metres
    width: float = 2.5  # metres
    weight: float = 12.0  # tonnes

    def fits(self, limits: Iterable[float | None]) -> bool:
        """Tells whether the bus is within limits on height, width and weight, in that order.

        A vehicle of just the size on the sign may pass.
        """
        return all(limit is None or size <= limit for size, limit in zip(self, limits))


def metres(text: str) -> float | None:
    """Returns the least length in a tag's value; None if it has no figure, like "default"."""
    return _least(text, _length)


def tonnes(text: str) -> float | None:
    """Returns the least weight in a tag's value, or None."""
    return _least(text, lambda value: _measure(value, _TONNES))


def bus_limits(tags: Mapping[str, str]) -> SizeLimits:
    """Returns what ``maxheight``, ``maxwidth`` and ``maxweight`` in all their forms leave a bus."""
    return SizeLimits(
        _bus_limit(tags, "maxheight", metres),
        _bus_limit(tags, "maxwidth", metres),
        _bus_limit(tags, "maxweight", tonnes),
    )


def _bus_limit(
    tags: Mapping[str, str], key: str, read: Callable[[str], float | None]
) -> float | None:
    """Returns the limit that one key sets for a bus, or None.

    The most specific sign decides, and holds at all hours. Nothing lifts a physical limit.
    """
    values = [tags.get(f"{key}:physical", "")]
    for sign in (f"{key}:bus", f"{key}:psv", key):
        always, at_times = tags.get(sign, ""), tags.get(f"{sign}:conditional", "")
        if _BUS_EXEMPT.search(at_times):
            break
        values += [clause.partition("@")[0] for clause in at_times.split(";") if "@" in clause]
        if always:
            values.append(always)
            break
    return read(";".join(values)) if any(values) else None


def _least(text: str, read: Callable[[str], float | None]) -> float | None:
    plain = " ".join(text.lower().translate(_QUOTES).replace("''", '"').split())
    values = (read(value.strip()) for value in re.split(r"[;|]|, ", plain))
    # A limit of 0 is a slip of the mapper's, and would close the road.
    return min((round(value, 6) for value in values if value), default=None)


def _length(value: str) -> float | None:
    if match := _FEET_AND_INCHES.fullmatch(value):
        feet, inches = (float(number.replace(",", ".")) for number in match.groups())
        return feet * _FOOT + inches * _INCH
    return _measure(value, _METRES)


def _measure(value: str, units: Mapping[str, float]) -> float | None:
    match = _MEASURE.fullmatch(value)
    if not match or match[2] not in units:
        return None
    number, unit = match.groups()
    if unit in _SMALL_UNITS:
        number = re.sub(r"[.,](?=\d{3}$)", "", number)
    return float(number.replace(",", ".")) * units[unit]
