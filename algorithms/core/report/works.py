"""Each option's change as a list for the street crew."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from ..text import tr
from .markup import Markup, folded, note, section, tag
from .model import AdviceView, RouteView, WorkList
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
                "A stop that is taken over exists already, but this line does not call there today."
            ),
            tr("Each stop has its id beside it, and each street the length that is driven."),
        ),
        lists,
        class_="folds" if lead else "folds unprinted",
    )


def _ways(lists: list[WorkList]) -> Markup:
    ways = groupby(lists, key=lambda each: each.way)
    parts = (tag("div", tag("h4", way), map(_entry, own)) for way, own in ways)
    return tag("div", parts, class_="pair works")


def _entry(works: WorkList) -> Markup:
    names = (tag("li", name) for name in works.names)
    items = tag("ul", names, class_=None if works.is_work else "row")
    return tag("div", tag("h5", f"{works.action} ({len(works.names)})"), items)
