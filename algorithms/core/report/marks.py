"""Warnings on many lines, each said once, with a mark on the rows that it bears on."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..text import listing, tr
from .markup import Markup, join, section, tag


class Marks:
    """Marks number the kinds of warning among some rows, in the order in which they come.

    Two warnings are of a kind if they differ only in their figures and names.
    """

    def __init__(self, by_row: Sequence[Sequence[str]]) -> None:
        self._by_row = by_row
        kinds = dict.fromkeys(_kind(text) for texts in by_row for text in texts)
        self._numbers = {kind: number for number, kind in enumerate(kinds, 1)}

    def links(self, texts: Sequence[str]) -> Markup:
        return join(
            tag("a", f"⚠{number}", href=f"#warning{number}", title=text, class_="mark")
            for number, text in self._numbered(texts).items()
        )

    def in_words(self, texts: Sequence[str]) -> str:
        marks = " ".join(f"⚠{number}" for number in self._numbered(texts))
        return tr("See the warnings on this line: {marks}.").format(marks=marks) if marks else ""

    def section(self, names: Sequence[str]) -> Markup | None:
        """Lists each kind in the words of its first row, with the names of the others."""
        items = []
        for number in self._numbers.values():
            found = (
                (name, self._numbered(own).get(number)) for name, own in zip(names, self._by_row)
            )
            (first, text), *others = [(name, text) for name, text in found if text]
            also = tr("The same goes for: {names}.")
            if any(other != text for _, other in others):
                also = tr("The same goes for these, with figures of their own: {names}.")
            also = also.format(names=listing([name for name, _ in others], len(others)))
            said = tr("Line {name}: {warning}").format(name=first, warning=text)
            items.append(
                tag("li", said, tag("small", also) if others else None, id=f"warning{number}")
            )
        heading = tr("Warnings on single lines")
        return section(heading, tag("ol", items, class_="marked")) if items else None

    def _numbered(self, texts: Sequence[str]) -> dict[int, str]:
        return dict(sorted((self._numbers[_kind(text)], text) for text in reversed(texts)))


def _kind(text: str) -> str:
    """Returns a warning's first words, without figures or what is quoted or in brackets."""
    words = re.sub(r'"[^"]*"|“[^”]*”|\([^)]*\)|（[^）]*）|[\d.,]*\d', "", text)
    return re.split("[.:。：]", words)[0]
