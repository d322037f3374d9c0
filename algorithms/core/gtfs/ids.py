"""The ids that a file defines, and matching those that another file cites."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from functools import cached_property

import numpy as np
import pandas as pd

from ..feedback import Feedback
from ..text import listing, tr

_NUMBER = re.compile(r"[0-9]+(\.0+)?|[0-9](\.[0-9]+)?[eE]\+[0-9]{2}")


def as_number(text: str) -> Decimal | None:
    """Returns the number that an id spells, or None if it spells none.

    7, 007 and 7.0 are all one number, since spreadsheets and pandas rewrite ids.
    """
    return Decimal(text) if _NUMBER.fullmatch(text) else None


def first_of_each(table: pd.DataFrame, file: str, feedback: Feedback) -> pd.DataFrame:
    """Returns the first row for each id in the first column, and warns of the rows left out."""
    key = table.columns[0]
    blank = table[key] == ""
    if blank.any() and not blank.all():
        feedback.warn(
            tr("Rows of {file} skipped for having no {column}: {count} (row {rows}).").format(
                file=file, column=key, count=blank.sum(), rows=listing(table.index[blank])
            )
        )
    table = table[~blank]
    repeated = table[key].duplicated()
    if repeated.any():
        feedback.warn(
            tr("{file} repeats the {column} {ids}. The first row of each is used.").format(
                file=file, column=key, ids=listing(table[key][repeated].unique())
            )
        )
    return table[~repeated]


class Ids:
    """The ids are those that one file defines, among which other files' citations are found.

    An id that is not there as typed matches the only one that is the same number.
    """

    def __init__(self, ids: Sequence[str], column: str, file: str) -> None:
        self._index, self._column, self._file = pd.Index(ids, dtype=object), column, file
        self._respelled: dict[str, str] = {}
        self._meant: dict[str, str] = {}

    def __getitem__(self, place: int) -> str:
        return self._index[place]

    def find(self, cited: pd.Series) -> np.ndarray:
        """Returns the place of each cited id among the ids, or -1 where it matches none."""
        codes, distinct = pd.factorize(cited.to_numpy())
        places = self._index.get_indexer(pd.Index(distinct, dtype=object))
        for unknown in np.flatnonzero(places < 0):
            number = as_number(distinct[unknown])
            if number is not None and len(same := self._by_number.get(number, [])) == 1:
                places[unknown] = same[0]
                self._respelled[distinct[unknown]] = self[same[0]]
        return places[codes]

    def meant_by(self, cited: str) -> str:
        """Returns the id that one citation stands for, or the citation itself if there is none."""
        if cited not in self._meant:
            number = None if cited in self._index else as_number(cited)
            same = [] if number is None else self._by_number.get(number, [])
            self._meant[cited] = self[same[0]] if len(same) == 1 else cited
        return self._meant[cited]

    def report(self, citing_file: str, feedback: Feedback) -> None:
        """Warns of the ids matched by number since the last report."""
        pairs, self._respelled = self._respelled, {}
        if pairs:
            feedback.warn(
                tr(
                    "{citing} has an unknown {column}, which is not in {file} as typed and was "
                    "matched by its number: {count} ({pairs}). Write ids alike in both files."
                ).format(
                    citing=citing_file,
                    column=self._column,
                    file=self._file,
                    count=len(pairs),
                    pairs=listing(f"{cited} = {known}" for cited, known in pairs.items()),
                )
            )

    @cached_property
    def _by_number(self) -> dict[Decimal | None, list[int]]:
        places = defaultdict(list)
        for place, text in enumerate(self._index):
            places[as_number(text)].append(place)
        return places
