"""Each shortlisted option's stops, numbered as on the map, and the gaps between them."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import zip_longest

import numpy as np

from ..palette import EXISTING_COLOUR
from ..text import clauses, tr
from .markup import Markup, folded, join, note, section, tag
from .model import RouteView
from .quantities import metres
from .wording import full_name, route_colour


def stops_section(
    shortlist: Sequence[RouteView], lead: RouteView | None, today: RouteView | None
) -> Markup:
    """Returns the section that lists the stops of each option on the shortlist.

    Without a ``lead``, the report is about today's line, which is then listed first.
    """
    entries = [(full_name(route), route, route_colour(route)) for route in shortlist]
    if today and not lead:
        entries.insert(0, (tr("Today’s line"), today, EXISTING_COLOUR))
    lists = (
        folded(name, _stop_list(route, today is not None), is_open=not row, colour=colour)
        for row, (name, route, colour) in enumerate(entries)
    )
    return section(
        tr("Stops and spacing"),
        note(tr("The numbers are those on the map. Each distance is from the stop before.")),
        lists,
        class_="folds",
    )


def _stop_list(route: RouteView, has_existing: bool) -> Markup:
    gaps = [None, *map(metres, route.gaps)]
    items = (
        tag(
            "li",
            tag(
                "span",
                name or tr("Unnamed stop"),
                # With no line today every stop is new, and saying so adds nothing.
                tag("em", tr("new")) if is_new and has_existing else None,
            ),
            tag("span", gap, class_="gap"),
        )
        for name, is_new, gap in zip_longest(route.stop_names, route.stop_is_new, gaps)
    )
    removed = tr("Stops removed: {names}.").format(names=clauses(route.removed_stops))
    return join(
        _spacing(route.gaps) if len(route.gaps) else None,
        tag("ol", items),
        note(removed) if route.removed_stops else None,
    )


def _spacing(gaps: np.ndarray) -> Markup:
    text = tr("{count} stops, {least} to {most} apart, {mean} on average.").format(
        count=len(gaps) + 1,
        least=metres(np.min(gaps)),
        most=metres(np.max(gaps)),
        mean=metres(np.mean(gaps)),
    )
    return note(text)
