"""Each option's change as a list for the street crew."""

from __future__ import annotations

from collections.abc import Sequence

from ..advice.works import BACK, KEPT, OUT, Work, action_labels
from ..text import tr
from .markup import Markup, folded, note, section, tag
from .model import AdviceView, RouteView
from .quantities import metres
from .wording import full_name, route_colour


def works_section(
    advice: AdviceView, shortlist: Sequence[RouteView], lead: RouteView | None
) -> Markup:
    lists = (
        folded(
            full_name(route),
            _ways(advice.works.get(route.index, [])),
            is_open=route is lead,
            colour=route_colour(route),
        )
        for route in shortlist
    )
    return section(
        tr("The change as a list"),
        note(
            tr(
                "A stop that is taken over stands already, but this line does not call there today."
            ),
            tr("Each stop has its id beside it, and each street the length that is driven."),
        ),
        lists,
        class_="folds" if lead else "folds unprinted",
    )


def _ways(works: list[Work]) -> Markup:
    parts = []
    for way, heading in ((OUT, tr("Way out")), (BACK, tr("Return"))):
        entries = [
            _entry(label, found, in_a_row=action == KEPT)
            for action, label in action_labels().items()
            if (found := [work for work in works if work[:2] == (way, action)])
        ]
        parts += [tag("div", tag("h4", heading), entries)] if entries else []
    return tag("div", parts, class_="pair works")


def _entry(label: str, works: list[Work], *, in_a_row: bool) -> Markup:
    items = tag(
        "ul", (tag("li", _named(work)) for work in works), class_="row" if in_a_row else None
    )
    return tag("div", tag("h5", f"{label} ({len(works)})"), items)


def _named(work: Work) -> str:
    detail = work.stop_id if work.metres is None else metres(work.metres)
    return work.name if detail == work.name else f"{work.name} ({detail})"
