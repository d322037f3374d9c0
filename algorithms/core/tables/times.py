"""The time of day that a cell holds."""

from __future__ import annotations

import re

# A spreadsheet may put a date before a time, and counts a time past midnight as the next day's.
_CLOCK = re.compile(
    r"(?:(\d{4})[-/](\d\d)[-/](\d\d)[T ])?(\d{1,2}):([0-5]\d)(?::([0-5]\d)(?:\.0+)?)?\s*([ap]m)?",
    re.IGNORECASE,
)
_SECOND_DAY_OF_A_SHEET = {(1899, 12, 31), (1900, 1, 1)}
_LATEST = 48 * 3600


def clock_seconds(text: str) -> int | None:
    """Returns the seconds after midnight, or None if the text is not a time."""
    if not (found := _CLOCK.fullmatch(text)):
        return None
    *day, hours, minutes, seconds = (int(part or 0) for part in found.groups()[:6])
    if found[7]:
        hours = hours % 12 + 12 * (found[7].lower() == "pm")
    hours += 24 * (tuple(day) in _SECOND_DAY_OF_A_SHEET)
    time = 3600 * hours + 60 * minutes + seconds
    return time if time <= _LATEST else None
