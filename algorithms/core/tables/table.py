"""Columns from a file or a layer, found by role and read as text or numbers."""

from __future__ import annotations

import contextlib
import dataclasses
import math
import re
from collections.abc import Iterable
from typing import Any, Callable

import numpy as np

from ..errors import UserError
from ..feedback import Feedback
from ..text import listing, tr
from . import headers
from .cells import POINT, Readings, cell_text, degree_readings, readings
from .thousands import looks_grouped, looks_misread, proven_marks

_FIELDS_AT_A_GLANCE = 8  # a longer list is led by the likely ones
_FIELDS_LISTED = 60
_LONGEST_QUOTE = 40
_NUMBER_TYPES = {int, float, bool, type(None), np.float64, np.float32, np.int64, np.int32}
# Postcodes, telephone numbers and long serial numbers, which a number would not keep.
_CODE = re.compile(r"\+|-?0\d|-?\d{16}")


@dataclasses.dataclass
class Table:
    """A table holds the columns of a file or a layer, and where the user finds each row."""

    name: str
    columns: dict[str, list[Any]]
    rows: list[int]  # as the user sees them: row numbers or feature ids
    row_word: str = "row"  # or "feature"
    separator: str = ""  # of the text file that the table came from
    repeats: dict[str, str] = dataclasses.field(default_factory=dict)  # renamed field: its header
    # Every value of a field in the layer, where these rows are only a part of it.
    distinct: Callable[[str], Iterable[Any]] | None = None

    def __len__(self) -> int:
        return len(self.rows)

    def take(self, indices: Iterable[int]) -> Table:
        """Returns a table of the rows at these positions, in this order."""
        kept = [int(index) for index in indices]
        columns = {field: [cells[i] for i in kept] for field, cells in self.columns.items()}
        return dataclasses.replace(self, columns=columns, rows=[self.rows[i] for i in kept])

    def place(self, index: int) -> str:
        """Returns where the user finds the row at this position: "row 7" or "feature 7"."""
        wording = tr("feature {number}") if self.row_word == "feature" else tr("row {number}")
        return wording.format(number=self.rows[index])

    def field_list(self, *roles: str, chosen: str = "") -> str:
        """Lists the fields, for an error about one sought for these roles or by this name."""
        fields = list(self.columns)
        if len(fields) > _FIELDS_AT_A_GLANCE:
            fields = headers.likely_first(fields, roles, chosen)
        return listing(map(_shortened, fields), _FIELDS_LISTED) or tr("none")

    def header(self, field: str) -> str:
        """Returns the field's name before a repeated one was made unique."""
        return self.repeats.get(field, field)

    def named(self, name: str) -> str | None:
        """Returns the field of this name, in any letter case, or None."""
        if name in self.columns:
            return name
        wanted = headers.folded(name)
        return next((field for field in self.columns if headers.folded(field) == wanted), None)

    def find(self, role: str, chosen: str = "") -> str | None:
        """Returns the field that the user chose, or else the best for the role, or None."""
        if chosen:
            field = self.named(chosen)
            if field is None:
                raise UserError(
                    tr(
                        "{table} has no field “{field}”. Choose one of its fields: {fields}."
                    ).format(
                        table=self.name, field=chosen, fields=self.field_list(role, chosen=chosen)
                    )
                )
            return field
        fields = self._candidates(role)
        if any(self.texts(other) != self.texts(fields[0]) for other in fields[1:]):
            raise UserError(
                tr(
                    "{table} has more than one field that could be “{role}”: {fields}. "
                    "Choose one, or rename the others."
                ).format(table=self.name, role=headers.usual_name(role), fields=listing(fields))
            )
        return fields[0] if fields else None

    def require(self, role: str, chosen: str = "", parameter: str = "") -> str:
        """Returns the field that the user chose, or else the best for the role.

        Having neither is an error, which names ``parameter`` as where to choose the field.
        """
        field = self.find(role, chosen)
        if field is not None:
            return field
        if parameter:
            message = tr(
                "{table} has no “{role}” field. Its fields are: {fields}. "
                "Choose one with {parameter}, or rename one to “{role}”."
            )
        else:
            message = tr(
                "{table} has no “{role}” field. Its fields are: {fields}. Rename one to “{role}”."
            )
        raise UserError(
            message.format(
                table=self.name,
                role=headers.usual_name(role),
                fields=self.field_list(role),
                parameter=parameter,
            )
        )

    def texts(self, field: str) -> list[str]:
        return [cell_text(value) for value in self.columns[field]]

    def texts_or_blanks(self, name: str) -> list[str]:
        """Returns the texts of the field of this name, in any letter case, or else blanks."""
        return self.texts(field) if (field := self.named(name)) else [""] * len(self)

    def numbers(self, field: str) -> np.ndarray:
        """Returns the column as floats, with NaN where a value is missing."""
        values = self.columns[field]
        if set(map(type, values)) <= _NUMBER_TYPES:
            with contextlib.suppress(OverflowError):
                numbers = np.array(values, dtype=float)
                if not np.isinf(numbers).any():
                    return numbers
        both = self._readings(field)
        if (None, None) in both:
            raise self._refusal(
                tr(
                    "{table}, field “{field}”, {place}: “{value}” is not a number. "
                    "Correct it or leave it empty."
                ),
                field,
                both.index((None, None)),
            )
        point, comma = np.array(both, dtype=float).T
        doubtful = np.flatnonzero(np.abs(point - comma) > 0)
        if not doubtful.size:
            return np.where(np.isnan(point), comma, point)
        marks = (
            proven_marks(both)
            or proven_marks(self._all_readings(field))
            or self._marks_elsewhere(field, doubtful[0])
        )
        if len(marks) != 1:
            raise self._refusal(
                tr(
                    "{table}, field “{field}”, {place}: “{value}” could have a decimal mark or a "
                    "thousands separator. Save the numbers without thousands separators, and "
                    "those with decimals with other than three of them."
                ),
                field,
                doubtful[0],
            )
        return point if marks == {POINT} else comma

    def counts(self, field: str, feedback: Feedback) -> np.ndarray:
        """Returns a column of counts as floats, with NaN where a value is missing.

        Counts often come from another source than the coordinates. So the column's own look comes
        first, and no 1.250 is taken for a decimal in silence.
        """
        if set(map(type, self.columns[field])) <= _NUMBER_TYPES:
            return self._stored_counts(field, feedback)
        both = self._readings(field)
        point, comma = np.array(both, dtype=float).T
        doubtful = np.flatnonzero(np.abs(point - comma) > 0)
        if not doubtful.size or (None, None) in both:
            return self._stored_counts(field, feedback)
        whole_column, first = self._all_readings(field), doubtful[0]
        if proven_marks(whole_column):
            return self.numbers(field)
        grouped = np.where(np.abs(point) > np.abs(comma), point, comma)
        assumed = looks_grouped(whole_column)
        numbers = grouped if assumed else self.numbers(field)
        if assumed or numbers[first] != grouped[first]:
            text = tr(
                "{table}, field “{field}”, {place}: “{value}” was read as {number:g}, and so on "
                "({count} in all). If that is wrong, save the numbers without thousands "
                "separators, and those with decimals with other than three of them."
            )
            feedback.warn(
                self._about(text, field, first, number=numbers[first], count=doubtful.size)
            )
        return numbers

    def _stored_counts(self, field: str, feedback: Feedback) -> np.ndarray:
        numbers = self.numbers(field)
        if looks_misread(numbers):
            text = tr(
                "{table}, field “{field}”, {place}: “{value}” was read as a decimal, but the "
                "field looks like thousands. If it is, save it without thousands separators."
            )
            feedback.warn(self._about(text, field, int(np.argmax(numbers % 1 > 0))))
        return numbers

    def amounts(self, field: str, feedback: Feedback) -> np.ndarray:
        """Returns the column as counts or weights, with missing and negative values as 0."""
        numbers = self.counts(field, feedback)
        blank = tr("{table}, field “{field}”: empty values count as 0 ({count} in all: {places}).")
        negative = tr(
            "{table}, field “{field}”: negative values count as 0 ({count} in all: {places})."
        )
        for message, faulty in ((blank, np.isnan(numbers)), (negative, numbers < 0)):
            if faulty.any():
                places = listing(map(self.place, np.flatnonzero(faulty)))
                feedback.warn(
                    message.format(table=self.name, field=field, count=faulty.sum(), places=places)
                )
        return np.where(numbers > 0, numbers, 0.0)

    def typed(self, field: str, feedback: Feedback | None = None) -> list[Any]:
        """Returns the column for an output: all ints, floats or text, with None for blanks."""
        is_id = field in self._candidates("id")
        numbers = None if is_id else self._plain_numbers(field, feedback or Feedback())
        return numbers or [text or None for text in self.texts(field)]

    def _plain_numbers(self, field: str, feedback: Feedback) -> list[Any] | None:
        values = self.columns[field]
        kinds = set(map(type, values)) - {type(None)}
        if kinds == {int}:
            return list(values) if all(abs(value or 0) < 2**63 for value in values) else None
        if bool in kinds or any(isinstance(v, str) and _CODE.match(v.strip()) for v in values):
            return None
        if kinds != {float} and (None, None) in map(degree_readings, values[:100]):
            return None  # spares reading a long column of words to its end
        is_count = field in self._fields_for("pop", "poi")
        is_measure = is_count or field in self._fields_for("x", "y")
        if str in kinds and not is_measure and looks_grouped(self._readings(field)):
            return None  # as text, it keeps both readings
        try:
            numbers = self.counts(field, feedback) if is_count else self.numbers(field)
        except UserError:
            return None
        present = numbers[~np.isnan(numbers)]
        if not present.size:
            return None
        whole = float not in kinds and (present % 1 == 0).all() and np.abs(present).max() < 2**53
        convert = int if whole else float
        return [None if math.isnan(number) else convert(number) for number in numbers.tolist()]

    def _candidates(self, role: str) -> list[str]:
        return headers.best_fields(role, {field: self.header(field) for field in self.columns})

    def _fields_for(self, *roles: str) -> set[str]:
        return {field for role in roles for field in self._candidates(role)}

    def _all_readings(self, field: str) -> list[Readings]:
        """Returns the readings of a field's values in the whole layer.

        That way, a number does not depend on how much was read.
        """
        if self.distinct is None:
            return self._readings(field)
        return [readings(value) for value in self.distinct(field)]

    def _readings(self, field: str) -> list[Readings]:
        read = degree_readings if headers.says_degrees(self.header(field)) else readings
        return [read(value) for value in self.columns[field]]

    def _marks_elsewhere(self, field: str, doubtful: int) -> set[int]:
        """Returns the decimal marks that the rest of the table shows, surest evidence first."""
        measures = self._fields_for("x", "y", "pop", "poi")
        labels = self._fields_for("id", "name", "route")
        if marks := self._marks_in(measures - {field}):
            return marks
        if self.separator == "," and "." in cell_text(self.columns[field][doubtful]):
            return {POINT}
        return self._marks_in(set(self.columns) - measures - labels - {field})

    def _marks_in(self, fields: set[str]) -> set[int]:
        columns = (self._readings(field) for field in fields)
        return {mark for both in columns if (None, None) not in both for mark in proven_marks(both)}

    def _refusal(self, message: str, field: str, index: int) -> UserError:
        return UserError(self._about(message, field, index))

    def _about(self, message: str, field: str, index: int, **more: object) -> str:
        value, place = _shortened(cell_text(self.columns[field][index])), self.place(index)
        return message.format(table=self.name, field=field, place=place, value=value, **more)


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "…"
