"""The frame that every report shares."""

from __future__ import annotations

import datetime
import os
from collections.abc import Sequence
from pathlib import Path
from string import Template

from ..feedback import Caveat, Doubt, caveats, doubts
from ..text import sentences, tr
from .markup import Markup, join, section, tag
from .model import NetworkView, PlanView

_RESOURCES = Path(__file__).resolve().parents[3] / "resources" / "report"


def page(
    *,
    kind: str,
    title: str,
    answer: str,
    body: Markup,
    change: str = "",
    warnings: Sequence[str] = (),
) -> str:
    """Returns a report as one file, styles and script included, that opens with ``answer``.

    Any doubts among the ``warnings`` come before that answer, and then what would ``change``.
    """
    doubt = sentences(*doubts(warnings))
    header = tag(
        "header",
        tag("p", kind, " · ", tag("time", _date().isoformat()), class_="kind"),
        tag("h1", title),
        tag("p", tag("strong", doubt), class_="answer") if doubt else None,
        tag("p", change, class_="change") if change else None,
        tag("p", answer, class_="answer"),
    )
    return Template(_resource("page.html")).substitute(
        # A translation gives its own language's code here, for screen readers.
        language=join(tr("en")),
        title=join(title),
        style=_resource("report.css") + _resource("map.css"),
        script=_resource("zoom.js") + _resource("report.js"),
        body=join(header, tag("main", body), tag("footer", tr("Made with RouteFront for QGIS."))),
    )


def coverage_caveat() -> str:
    return tr(
        "These figures measure coverage, the people and places within walking distance of a stop. "
        "Coverage is not a ridership forecast."
    )


def warnings_link(warnings: list[str]) -> Markup:
    """Puts the caveats beside the answer, and tells of the lesser warnings at the end."""
    text = tr("Lesser warnings ({count}) are at the end.").format(count=len(_lesser(warnings)))
    link = tag("p", tag("a", text, href="#warnings"), class_="note")
    beside = [text for text in caveats(warnings) if not isinstance(text, Doubt)]
    return join(cautions(beside), link if _lesser(warnings) else None)


def cautions(texts: Sequence[str]) -> Markup | None:
    items = (tag("li", text) for text in texts)
    return tag("ul", items, class_="cautions", id="cautions") if texts else None


def background(view: PlanView | NetworkView) -> Markup:
    """Returns the sections on a run's inputs, its assumptions and its lesser warnings."""
    lists = ((tr("Inputs"), view.inputs), (tr("Assumptions"), view.assumptions))
    facts = tag(
        "div",
        (section(heading, definitions(pairs)) for heading, pairs in lists if pairs),
        class_="pair",
    )
    if not (lesser := _lesser(view.warnings)):
        return facts
    items = tag("ul", (tag("li", text) for text in lesser), id="warnings")
    return join(facts, section(tr("Lesser warnings"), items))


def definitions(pairs: list[tuple[str, str]], class_: str = "facts") -> Markup:
    entries = (tag("div", tag("dt", name), tag("dd", value)) for name, value in pairs)
    return tag("dl", entries, class_=class_)


def _lesser(warnings: list[str]) -> list[str]:
    return [text for text in warnings if not isinstance(text, Caveat)]


def _date() -> datetime.date:
    """Returns today's date, or that of SOURCE_DATE_EPOCH if it is set.

    Fixing the date lets a report be made again byte for byte.
    """
    try:
        seconds = int(os.environ["SOURCE_DATE_EPOCH"])
        return datetime.datetime.fromtimestamp(seconds, datetime.timezone.utc).date()
    except (KeyError, ValueError, OverflowError, OSError):
        return datetime.date.today()


def _resource(name: str) -> str:
    return (_RESOURCES / name).read_text(encoding="utf-8")
