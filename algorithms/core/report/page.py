"""The frame that every report shares."""

from __future__ import annotations

from pathlib import Path
from string import Template

from ..feedback import caveats
from ..text import tr
from .markup import Markup, join, section, tag
from .model import NetworkView, PlanView

_RESOURCES = Path(__file__).resolve().parents[3] / "resources" / "report"


def page(*, kind: str, title: str, answer: str, body: Markup) -> str:
    """One file with its styles and script inside, that opens with ``answer``."""
    header = tag(
        "header",
        tag("p", kind, class_="kind"),
        tag("h1", title),
        tag("p", answer, class_="answer"),
    )
    return Template(_resource("page.html")).substitute(
        # A translation gives its own language's code here, for screen readers.
        language=join(tr("en")),
        title=join(title),
        style=_resource("report.css"),
        script=_resource("report.js"),
        body=join(header, tag("main", body), tag("footer", tr("Made with RouteFront for QGIS."))),
    )


def coverage_caveat() -> str:
    return tr(
        "These figures measure coverage, the people and places within reach of a stop. "
        "Coverage is not a ridership forecast."
    )


def warnings_link(warnings: list[str]) -> Markup | None:
    """Puts the caveats on the first page, and tells of the small print at the end."""
    if not warnings:
        return None
    text = tr("Read the warnings ({count}) before you quote these figures.")
    link = tag("a", text.format(count=len(warnings)), href="#warnings")
    return join(tag("p", each, class_="note caution") for each in (*caveats(warnings), link))


def background(view: PlanView | NetworkView) -> Markup:
    """Inputs, assumptions and warnings."""
    lists = ((tr("Inputs"), view.inputs), (tr("Assumptions"), view.assumptions))
    facts = tag(
        "div",
        (section(heading, definitions(pairs)) for heading, pairs in lists if pairs),
        class_="pair",
    )
    if not view.warnings:
        return facts
    items = tag("ul", (tag("li", text) for text in view.warnings), id="warnings")
    return join(facts, section(tr("Warnings"), items))


def definitions(pairs: list[tuple[str, str]], class_: str = "facts") -> Markup:
    entries = (tag("div", tag("dt", name), tag("dd", value)) for name, value in pairs)
    return tag("dl", entries, class_=class_)


def _resource(name: str) -> str:
    return (_RESOURCES / name).read_text(encoding="utf-8")
