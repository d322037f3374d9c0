"""HTML and SVG in which text is escaped unless it was built here."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape

from ..text import sentences

_EMPTY_ELEMENTS = frozenset({"circle", "line", "path", "rect"})


class Markup(str):
    """Markup is text that is already HTML. Any operation on it gives an untrusted ``str`` again."""


def join(*children: object) -> Markup:
    """Joins children into markup. It escapes text, flattens iterables and skips None."""
    return Markup("".join(map(_render, children)))


def tag(name: str, /, *children: object, **attributes: object) -> Markup:
    """Returns an element with these children and attributes.

    ``class_`` stands for ``class``, and ``data_x`` for ``data-x``. What is None is left out.
    """
    opening = name + "".join(
        f' {key.rstrip("_").replace("_", "-")}="{escape(str(value))}"'
        for key, value in attributes.items()
        if value is not None
    )
    if name in _EMPTY_ELEMENTS and not children:
        return Markup(f"<{opening}/>")
    return Markup(f"<{opening}>{join(*children)}</{name}>")


def section(heading: str, *children: object, class_: str | None = None) -> Markup:
    return tag("section", tag("h2", heading), *children, class_=class_)


def folded(heading: str, body: Markup, *, is_open: bool, colour: str) -> Markup:
    """Returns a body that folds away under its heading. What is left folded is not printed."""
    summary = tag("summary", tag("h3", heading))
    return tag("details", summary, body, open="" if is_open else None, style=f"--route:{colour}")


def note(*parts: str | None) -> Markup:
    return tag("p", sentences(*parts), class_="note")


def table(headings: Sequence[object], rows: Iterable[Markup], class_: str | None = None) -> Markup:
    head = tag("thead", tag("tr", (tag("th", heading, scope="col") for heading in headings)))
    return tag("div", tag("table", head, tag("tbody", rows), class_=class_), class_="scroll")


def row(heading: object, *cells: object, **attributes: object) -> Markup:
    return tag("tr", tag("th", heading, scope="row"), (tag("td", c) for c in cells), **attributes)


def swatch(shape: str, colour: str | None = None) -> Markup:
    """Returns a symbol for a legend, in one of the shapes that the style sheet knows."""
    return tag("span", class_=f"swatch {shape}", style=f"color:{colour}" if colour else None)


def legend(entries: Iterable[tuple[object, str]]) -> Markup:
    return tag("ul", (tag("li", symbol, text) for symbol, text in entries), class_="legend")


def _render(child: object) -> str:
    if isinstance(child, Markup):
        return child
    if isinstance(child, str):
        return escape(child)
    if isinstance(child, Iterable):
        return join(*child)
    return "" if child is None else escape(str(child))
