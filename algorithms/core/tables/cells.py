"""What one cell holds: its text, and the number it spells under either decimal mark."""

from __future__ import annotations

import math
import re
from typing import Any, Optional

# A cell's value with a decimal point and with a decimal comma; None where it is no number.
Readings = tuple[Optional[float], Optional[float]]
POINT, COMMA = 0, 1

_MISSING = {"", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", "nil", "\\n"}
_MISSING |= {"-", "--", "–", "—", ".", "..", "...", "…"}
_LONGEST_NUMBER = 100
_PLAIN_SIGNS = str.maketrans("−–－＋．，’\u202f\u2009", "---+.,'  ")
_UNGROUPED = re.compile(r"[+-]?(?:\d+|(?:\d{4,}|0)\.\d+|\d+\.(?:\d\d?|\d{4,}))")
_ANGLE = re.compile(
    r"([NSEW-]?) ?(\d+(?:[.,]\d+)?) ?(?:[°º]|$|(?=[NSEW]))"
    r" ?(?:(\d+(?:[.,]\d+)?) ?['′] ?(?:(\d+(?:[.,]\d+)?) ?(?:\"|″|”|''))?)? ?([NSEW]?)"
)


def _number_pattern(decimal: str, group: str) -> re.Pattern[str]:
    thousands = rf"[1-9]\d{{0,2}}(?P<gap>[{group} '])\d{{3}}(?:(?P=gap)\d{{3}})*"
    lakhs = rf"[1-9]\d?(?:[{group}]\d\d)+[{group}]\d{{3}}"
    return re.compile(
        rf"[+-]?(?:(?:\d+(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][+-]?\d+)?"
        rf"|(?:{thousands}|{lakhs})(?:[{decimal}]\d+)?)"
    )


_WITH_POINT, _WITH_COMMA = _number_pattern(".", ","), _number_pattern(",", ".")


def cell_text(value: Any) -> str:
    """Returns the cell as trimmed text: nothing for a null, and no ``.0`` on a whole number."""
    if isinstance(value, str):
        # Text pasted from web pages brings no-break and zero-width spaces.
        return value.replace("\u00a0", " ").replace("\u200b", "").strip()
    if value is None:
        return ""
    if isinstance(value, float):
        if math.isnan(value):
            return ""
        if value.is_integer() and abs(value) < 1e16:
            return str(int(value))
    return str(value).strip()


def readings(value: Any) -> Readings:
    """Returns the cell as a number under each decimal mark. A missing value is NaN under both."""
    if isinstance(value, (float, bool)):
        return _finite(float(value)), _finite(float(value))
    text = cell_text(value)
    if len(text) > _LONGEST_NUMBER:
        return None, None
    if _UNGROUPED.fullmatch(text):
        number = float(text)
        return number, None if "." in text else number
    if is_missing(text):
        return math.nan, math.nan
    if not text.isascii():
        text = text.translate(_PLAIN_SIGNS)
    digits = text.replace(" ", "").replace("'", "")
    point = comma = None
    if _WITH_POINT.fullmatch(text):
        point = _finite(float(digits.replace(",", "")))
    if _WITH_COMMA.fullmatch(text):
        comma = _finite(float(digits.replace(".", "").replace(",", ".")))
    return point, comma


def degree_readings(value: Any) -> Readings:
    """Returns the cell as an angle under each decimal mark. A missing value is NaN under both.

    An angle has no thousands, and may be like ``25°2'30"N``.
    """
    point, comma = readings(value)
    if point is not None and comma is not None and abs(point - comma) > 0:
        return (point, None) if abs(point) < abs(comma) else (None, comma)
    if point is None and comma is None:
        point = comma = _angle(cell_text(value))
    return point, comma


def is_missing(text: str) -> bool:
    return text.lower() in _MISSING


def is_number(value: Any) -> bool:
    return any(number is not None and not math.isnan(number) for number in readings(value))


def _angle(text: str) -> float | None:
    match = len(text) <= _LONGEST_NUMBER and _ANGLE.fullmatch(text.translate(_PLAIN_SIGNS))
    if not match:
        return None
    before, *parts, after = match.groups("")
    degrees, minutes, seconds = (float(part.replace(",", ".") or 0) for part in parts)
    if (before and after) or minutes >= 60 or seconds >= 60:
        return None
    sign = -1 if before + after in ("-", "S", "W") else 1
    return sign * (degrees + minutes / 60 + seconds / 3600)


def _finite(number: float) -> float | None:
    return None if math.isinf(number) else number
