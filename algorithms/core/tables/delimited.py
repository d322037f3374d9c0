"""Text to rows of cells, with the separator worked out from the text.

The ``csv`` module will not do: its limit on a cell's length is shared by the whole process, and
one unclosed quote makes it swallow the rest of a file.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

from ..feedback import Feedback
from . import limits
from .formulas import unguard
from .headers import count_roles
from .layout import ROWS_SEARCHED, Row, filled_rows, header_position

# In order of preference: a comma is the likeliest to be there for another reason.
_SEPARATORS = ("\t", ";", "|", ",", "，")
_DECLARATION = re.compile(r'"?sep=([^\w\r\n"])"?[,;\t ]*(?:\r\n?|\n)', re.IGNORECASE)
_LINE = re.compile(r"([^\r\n]*)(?:\r\n?|\n|\Z)")
_SAMPLE_LENGTH = 2_000_000


def split_rows(text: str, name: str, feedback: Feedback) -> tuple[list[Row], str]:
    """Returns the rows that hold anything, numbered as in a spreadsheet, and the separator."""
    if declared := _DECLARATION.match(text):
        text, separator = text[declared.end() :], declared[1]
    else:
        separator = _likeliest_separator(text[:_SAMPLE_LENGTH])
    return list(filled_rows(_records(text, separator), name, feedback)), separator


def _likeliest_separator(sample: str) -> str:
    fits = {separator: _fit(sample, separator) for separator in _SEPARATORS}
    best = max(fits, key=fits.__getitem__)
    # Any title has spaces, so they separate only where nothing else reveals a known header.
    roles, _, regular = _fit(sample, " ")
    return " " if not fits[best][0] and roles >= 2 and regular > 0.5 else best


def _fit(sample: str, separator: str) -> tuple[int, bool, float]:
    """Returns how well a separator suits the text, as three measures to compare in turn.

    They are the count of known headers, whether there are several columns, and the share of rows
    that fit them.
    """
    records = (cells for cells in _records(sample, separator) if any(cells))
    rows = list(islice(records, ROWS_SEARCHED))
    if not rows:
        return 0, False, 0
    header, *body = rows[header_position(rows) :]
    regular = sum(len(cells) == len(header) for cells in body) / max(len(body), 1)
    return count_roles(header), len(header) > 1, regular


def _records(text: str, separator: str) -> Iterator[list[str]]:
    gap = re.escape(separator)
    # A quote that is not closed at the end of a cell is plain text. ="007" is Excel's way to
    # keep leading zeros.
    cell_pattern = re.compile(
        rf' *(?:=?"([^"]*(?:""[^"]*)*)" *?|([^{gap}\r\n]*))(?:({gap})|\r\n?|\n|\Z)'
    )
    position = 0
    while position < len(text) and (line := _LINE.match(text, position)):
        if '"' in line[1]:
            cells, position = _quoted_record(text, position, cell_pattern)
        else:
            # One cell past the limit is enough to refuse the row.
            cells = line[1].split(separator.strip(" ") or None, limits.MOST_COLUMNS)
            position = line.end()
        yield [(unguard(cell) if "'" in cell else cell).strip() for cell in cells]


def _quoted_record(
    text: str, position: int, cell_pattern: re.Pattern[str]
) -> tuple[list[str], int]:
    cells: list[str] = []
    while len(cells) <= limits.MOST_COLUMNS and (match := cell_pattern.match(text, position)):
        quoted, plain, more = match.groups()
        cells.append(plain if quoted is None else quoted.replace('""', '"'))
        position = match.end()
        if not more:
            break
    return cells, position
