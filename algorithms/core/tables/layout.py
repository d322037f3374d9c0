"""Finds the table in rows of cells: below any title, and above any totals and notes."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import zip_longest
from typing import NamedTuple

from ..errors import NoRowsError, UserError
from ..feedback import Feedback
from ..text import listing, tr
from . import limits
from .cells import COMMA, POINT, is_number, readings
from .headers import count_roles, folded
from .table import Table

ROWS_SEARCHED = 100
_RULED_LINE = re.compile(r"[-=_+]+")
_REMARK = re.compile(r"[#*(]|//|.{1,40}?(?::\s|:$|：)")
_TOTAL = re.compile(
    r"(?:(?:grand |sub)?totals?|totale|total g[eé]\w+|sum|suma|soma|summe|gesamt|insgesamt"
    r"|合计|总计|合計|總計):?",
    re.IGNORECASE,
)


class Row(NamedTuple):
    """A row holds the cells of one record, and its number as a spreadsheet shows it."""

    number: int
    cells: list[str]


def filled_rows(records: Iterable[list[str]], name: str, feedback: Feedback) -> Iterator[Row]:
    """Numbers the records from 1, skips the empty ones and keeps to the limits."""
    count = width = 0
    for number, cells in enumerate(records, 1):
        if number % 500 == 0:
            feedback.check()
        if any(cells):
            count, width = count + 1, max(width, len(cells))
            limits.check_shape(name, count, width)
            yield Row(number, cells)


def header_position(rows: list[list[str]]) -> int:
    """Returns the position of the header among the rows.

    It is the row above the data that names most roles, or else the first of about full width.
    """
    widths = [_count_filled(cells) for cells in rows]
    usual = max(Counter(widths).items(), key=lambda item: (item[1] * item[0], item[0]))[0]
    roles = []
    for cells, width in zip(rows, widths):
        roles.append(count_roles(cells[: limits.MOST_COLUMNS]))
        if width >= usual and sum(map(is_number, cells[: limits.MOST_COLUMNS])) >= 2:
            break
    if max(roles) >= 2:
        return max(range(len(roles)), key=lambda i: (roles[i], widths[i]))
    return next(i for i, width in enumerate(widths) if 2 * width > usual)


def build_table(rows: list[Row], name: str, feedback: Feedback, separator: str = "") -> Table:
    """Returns the table in these rows. ``separator`` is that of a text file; a sheet has none."""
    if not rows:
        raise UserError(tr("{file} is empty. Choose a file with a table in it.").format(file=name))
    position = header_position([row.cells for row in rows[:ROWS_SEARCHED]])
    header = rows[position]
    if not count_roles(header.cells) and 2 * _count_numbers(header) >= _count_filled(header.cells):
        raise UserError(
            tr(
                "{file} has no header: row {row} already holds numbers. "
                "Add a row of field names above it, such as ID, X, Y, pop, poi."
            ).format(file=name, row=header.number)
        )
    body = _data_rows(rows[position + 1 :], header, name, feedback)
    if not body:
        raise NoRowsError(
            tr("{file} has no rows below its header (row {row}). Add the data.").format(
                file=name, row=header.number
            )
        )
    if separator:
        _refuse_overlong_rows(body, header, name, separator)
    titles = _merged_titles(rows[position - 1].cells, header.cells) if position else header.cells
    table = Table(name, {}, [row.number for row in body], separator=separator)
    _add_columns(table, zip_longest(titles, *(row.cells for row in body), fillvalue=""), feedback)
    return table


def _count_filled(cells: list[str]) -> int:
    return len(cells) - cells.count("")


def _count_numbers(row: Row) -> int:
    return sum(map(is_number, row.cells))


def _merged_titles(above: list[str], titles: list[str]) -> list[str]:
    """Returns the titles, with blanks filled by known headers from the row above.

    A header cell that is merged over two rows has its text in the upper one.
    """
    if _count_filled(above) < 2:
        return titles
    pairs = zip_longest(titles, above[: len(titles)], fillvalue="")
    return [title or (upper if count_roles([upper]) else "") for title, upper in pairs]


def _data_rows(rows: list[Row], header: Row, name: str, feedback: Feedback) -> list[Row]:
    body = [row for row in rows if row.cells != header.cells and not _is_decoration(row.cells)]
    end = len(body)
    while end > 1 and _is_footer(body, end - 1):
        feedback.check()
        end -= 1
    if end < len(body):
        feedback.info(
            tr("{file}: left out totals or notes below the table (row {rows}).").format(
                file=name, rows=listing(row.number for row in body[end:])
            )
        )
    return body[:end]


def _is_decoration(cells: list[str]) -> bool:
    """Tells whether a row is a comment or a ruled line, which may stand anywhere."""
    if cells[0].startswith("#"):
        return _count_filled(cells) == 1
    return all(_RULED_LINE.fullmatch(cell) for cell in cells if cell)


def _is_footer(body: list[Row], index: int) -> bool:
    """Tells whether a row with no data below it is a total or a note."""
    first, previous, row = body[0], body[index - 1], body[index]
    column, lead = next((i, cell) for i, cell in enumerate(row.cells) if cell)
    numeric = [i for i, cell in enumerate(first.cells) if is_number(cell)]
    lacking = sum(i >= len(row.cells) or not is_number(row.cells[i]) for i in numeric)
    if _TOTAL.fullmatch(lead):
        # Total is also a name for a stop or a filling station.
        return lacking > 0 or any(_adds_up(body[:index], row, i) for i in numeric)
    if is_number(lead) or _count_filled(first.cells) == 1:
        return False
    if _REMARK.match(lead):
        return 2 * lacking >= len(numeric) > 0 or _count_filled(row.cells) == 1
    set_apart = row.number > previous.number + 1
    if _count_filled(row.cells) == 1:
        return set_apart or " " in lead or column in numeric
    # A sentence that its own commas have split.
    return " " in lead and len(row.cells) < len(first.cells) and not _count_numbers(row)


def _adds_up(above: list[Row], total: Row, column: int) -> bool:
    parts = [readings(row.cells[column]) for row in above if column < len(row.cells)]
    for mark in (POINT, COMMA):
        stated = readings(total.cells[column])[mark]
        terms = [term for part in parts if (term := part[mark]) and not math.isnan(term)]
        if stated and len(terms) > 1 and math.isclose(sum(terms), stated):
            return True
    return False


def _refuse_overlong_rows(body: list[Row], header: Row, name: str, separator: str) -> None:
    """Refuses a row with more values than the header has fields.

    A separator inside an unquoted value would put every later value in the wrong field.
    """
    named = max(i for i, cell in enumerate(header.cells, 1) if cell)
    for row in body:
        if len(row.cells) > len(header.cells) and any(row.cells[named:]):
            raise UserError(
                tr(
                    "{file}, row {row} has {count} values, but the header has {fields}. Name every "
                    "column, and put quotes around values that contain the separator “{separator}”."
                ).format(
                    file=name,
                    row=row.number,
                    count=len(row.cells),
                    fields=len(header.cells),
                    separator=tr("tab") if separator == "\t" else separator,
                )
            )


def _add_columns(table: Table, columns: Iterable[tuple[str, ...]], feedback: Feedback) -> None:
    """Adds every column that holds anything, each under a name of its own."""
    titled = []
    for number, (title, *cells) in enumerate(columns, 1):
        feedback.check()
        if title or any(cells):
            titled.append((" ".join(title.split()) or f"field_{number}", cells))
    taken = {folded(title) for title, _ in titled}
    copies: Counter[str] = Counter()
    for title, cells in titled:
        field = title
        if title in table.columns:
            while folded(field) in taken:
                copies[title] += 1
                field = f"{title}_{copies[title] + 1}"
            taken.add(folded(field))
            table.repeats[field] = title
        table.columns[field] = cells
