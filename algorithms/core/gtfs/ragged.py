"""Puts the values of a row that has too many or too few into the right columns."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement

from ..errors import UserError
from ..feedback import Feedback
from ..text import tr
from .tally import Tally

_MOST_COMMAS = 8  # in the names of one row; the readings to try grow fast with their number
_TEXT = re.compile(r".*_(name|desc|headsign)")
_WHOLE = r"\d+(\.0*)?"
# What a column holds, by its name. Degrees need their decimals, to tell them from a house number.
_FORMS = {
    r".*_(lat|lon)": r"[-+]?\d{1,3}[.,]\d+(e-\d+)?",
    r".*_sequence|route_type|headway_secs|exception_type|.*day": _WHOLE,
    r"(.*_)?date": rf"{_WHOLE}|\d+-\d+-\d+",
    r"(arrival|departure|start|end)_time": r"(\d+:\d+(:\d+)?)?",
    r"direction_id|.*_type|wheelchair_.*|bikes_allowed|timepoint": r"(\d(\.0*)?)?",
    r"shape_dist_traveled": r"[\d.]*",
    r".*_color": r"[\da-f]{0,6}",
    r".*_url": r"(\S+\.\S+)?",
    r".*_timezone": r"(\S+/\S+|utc)?",
}


class RaggedRows:
    """Ragged rows are those of a file with more or fewer values than its header.

    A reading of such a row is taken only if every ``used`` column then holds its kind of value.
    """

    def __init__(self, file: str, header: list[str], used: Sequence[str]) -> None:
        self._file, self._header = file, header
        self._texts = [column for column, name in enumerate(header) if _TEXT.fullmatch(name)]
        self._forms = [
            (column, form, name in used)
            for column, name in enumerate(header)
            if (form := _form_of(name))
        ]
        self._joined, self._cut, self._filled, self._skipped = Tally(), Tally(), Tally(), Tally()

    def fit(self, row: int, values: list[str]) -> list[str]:
        """Returns a row's values as one for each column, or none if the row must be skipped."""
        width = len(self._header)
        is_short = len(values) < width
        best: tuple[int, list[str], Tally | None] | None = None
        for reading, tally in self._fillings(values) if is_short else self._shortenings(values):
            misfits = [
                used for column, form, used in self._forms if not form.fullmatch(reading[column])
            ]
            if not any(misfits) and (best is None or len(misfits) < best[0]):
                best = len(misfits), reading, tally
                if not misfits:
                    break
        if best is None:
            # After a mere trailing comma, the fault is the value's own and is named later.
            if not is_short and not "".join(values[width:]).strip():
                return values[:width]
            best = 0, [], self._skipped
        if best[2] is not None:
            best[2].add([row])
        return best[1]

    def report(self, feedback: Feedback) -> None:
        joined = tr(
            "Rows of {file} with more values than the header, read as a name that holds a comma: "
            "{count} (row {rows}). Check them, and put such names in quotes."
        )
        cut = tr(
            "Rows of {file} with more values than the header, read without the last: "
            "{count} (row {rows}). Check them against the header."
        )
        filled = tr(
            "Rows of {file} with fewer values than the header, read with the rest as blank: "
            "{count} (row {rows}). Check them against the header."
        )
        for tally, text in ((self._joined, joined), (self._cut, cut), (self._filled, filled)):
            if tally:
                feedback.warn(text.format(file=self._file, count=tally.count, rows=tally))
        if self._skipped:
            feedback.warn(self._skipped_text())

    def refuse_if_skipped(self) -> None:
        """Raises an error if any row was skipped.

        It is for a file that gave no row at all, which would otherwise be taken for an empty one.
        """
        if self._skipped:
            raise UserError(self._skipped_text())

    def _skipped_text(self) -> str:
        return tr(
            "Rows of {file} skipped for having more or fewer values than the header: {count} "
            "(row {rows}). Give each {width} values, with quotes round any that holds a comma."
        ).format(
            file=self._file, count=self._skipped.count, rows=self._skipped, width=len(self._header)
        )

    def _fillings(self, values: list[str]) -> Iterator[tuple[list[str], Tally | None]]:
        """Yields a short row with blanks at its end, then in place of each name or time.

        Each reading comes with the tally that counts such rows.
        """
        blanks = [""] * (len(self._header) - len(values))
        yield values + blanks, self._filled
        for column in reversed(range(len(values))):
            if column in self._texts or self._header[column].endswith("_time"):
                yield values[:column] + blanks + values[column:], self._filled

    def _shortenings(self, values: list[str]) -> Iterator[tuple[list[str], Tally | None]]:
        """Yields the readings of a long row, the likeliest first, each with its tally or None.

        The order is: commas as in prose, trailing commas, other commas, spare values.
        """
        width = len(self._header)
        has_blank_end = not "".join(values[width:]).strip()
        # A space after every comma is the file's style, and tells nothing.
        if 0 < sum(value.startswith(" ") for value in values) < len(values) - 1:
            for reading in self._joinings(values, spaced=True):
                yield reading, self._joined
        if has_blank_end:
            yield values[:width], None
        for reading in self._joinings(values, spaced=False):
            yield reading, self._joined
        yield values[:width], None if has_blank_end else self._cut

    def _joinings(self, values: list[str], *, spaced: bool) -> Iterator[list[str]]:
        """Yields each way to give a row's surplus commas to names, with the rest at its end."""
        width = len(self._header)
        # A line's number is the last name in which to expect a comma.
        texts = sorted(self._texts, key=lambda column: "short" in self._header[column])
        for commas in range(1, min(len(values) - width, _MOST_COMMAS) + 1):
            if "".join(values[width + commas :]).strip():
                continue
            for columns in combinations_with_replacement(texts, commas):
                reading, tails = values[: width + commas], []
                for column in sorted(columns):
                    tails.append(reading.pop(column + 1))
                    reading[column] += "," + tails[-1]
                if all(tail.strip() and (tail[0] == " " or not spaced) for tail in tails):
                    yield reading


def _form_of(name: str) -> re.Pattern[str] | None:
    for names, form in _FORMS.items():
        if re.fullmatch(names, name):
            return re.compile(rf"\s*({form})\s*", re.IGNORECASE)
    return None
