"""The shortlist beside today's line: a column for each route, a row for each figure."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Callable

from ..palette import EXISTING_COLOUR
from ..text import tr
from .advice import advice_notes
from .front import TODAY_KEY, route_key
from .markup import Markup, join, note, section, tag
from .model import AdviceView, Headway, PlanView, RouteView
from .quantities import UNKNOWN, amount, change, kilometres, metres, percent, whole
from .wording import (
    figure,
    gain_badge,
    headway_clause,
    people,
    role_names,
    route_colour,
    route_name,
)

_Row = tuple[str, Callable[[RouteView], object]]  # a cell that is None is not known


def shortlist_section(view: PlanView, shortlist: Sequence[RouteView], caveats: list[str]) -> Markup:
    today = view.existing
    columns = [(route_key(route), route) for route in shortlist]
    headings = [
        _heading(k, route_name(r), role_names(r) or _chosen(r, view), route_colour(r))
        for k, r in columns
    ]
    if today:
        columns.insert(0, (TODAY_KEY, today))
        headings.insert(0, _heading(TODAY_KEY, tr("Today"), "", EXISTING_COLOUR))
    blocks = (
        (tr("People, places and length"), _reach_rows(view)),
        (tr("Groups within walking distance"), _group_rows(view, [route for _, route in columns])),
        (tr("Change from today"), _change_rows(view.counted_once) if today else []),
        (tr("Running the line"), _service_rows(view.headway)),
        *(_advice_blocks(view.advice) if view.advice else ()),
    )
    warned = tr("⚠ The warnings above bear on these figures.")
    table = tag(
        "table",
        tag("thead", tag("tr", tag("td"), headings)),
        (_block(title, rows, columns) for title, rows in blocks),
        class_="shortlist",
        style=f"--column:{min(74 / len(columns), 25):.1f}%",
    )
    return section(
        tr("The shortlist against today’s line") if today else tr("The shortlist"),
        tag("p", tag("a", warned, href="#cautions"), class_="note caveat") if caveats else None,
        tag("div", table, class_="scroll"),
        note(
            tr("An option’s number is its PathIndex in the layer."),
            tr(
                "People lose their stop when no stop of the option is within their walking "
                "distance."
            )
            if figure(shortlist[0], "Pop_lost") is not None
            else None,
        ),
        advice_notes(view.advice) if view.advice else None,
        class_="figures",
    )


def _chosen(route: RouteView, view: PlanView) -> str:
    return tr("Chosen") if route.index == view.chosen else ""


def _heading(key: str, name: str, roles: str, colour: str) -> Markup:
    return tag(
        "th",
        tag("button", name, type="button"),
        tag("small", roles),
        scope="col",
        style=f"border-top-color:{colour}",
        data_route=key,
    )


def _block(title: str, rows: list[_Row], columns: list[tuple[str, RouteView]]) -> Markup | None:
    """Returns a titled block of the table's rows, without those of which nothing is known.

    It is None if that leaves no row.
    """
    lines = []
    for label, cell in rows:
        cells = [(key, cell(route)) for key, route in columns]
        if any(value is not None for _, value in cells):
            data = (tag("td", value or UNKNOWN, data_route=key) for key, value in cells)
            lines.append(tag("tr", tag("th", label, scope="row"), data))
    heading = tag("tr", tag("th", title, scope="rowgroup", colspan=len(columns) + 1))
    return tag("tbody", heading, lines) if lines else None


def _reach_rows(view: PlanView) -> list[_Row]:
    def with_gain(value: str, route: RouteView, name: str) -> Markup:
        return join(value, None if figure(route, name) is None else gain_badge(route, name))

    return [
        (tr("People"), lambda r: with_gain(people(r.pop, view.counted_once), r, "Pop_gain")),
        (tr("Places"), lambda r: with_gain(amount(r.poi), r, "POI_gain")),
        (tr("Length"), lambda r: with_gain(kilometres(r.dist), r, "Dist_gain")),
        (tr("Stops"), lambda r: whole(len(r.stop_xy))),
        _figure_row(tr("Beats today’s line"), "Beats", _yes_or_no),
    ]


def _group_rows(view: PlanView, routes: list[RouteView]) -> list[_Row]:
    def served(group: str, route: RouteView) -> object:
        if group not in route.groups:
            return None
        after = route.groups[group]
        before = view.existing.groups.get(group) if view.existing else None
        if not before or route is view.existing:
            return people(after, view.counted_once)
        gain = tag("span", change(100 * (after / before - 1)), class_="gain")
        return join(people(after, view.counted_once), gain)

    groups = dict.fromkeys(group for route in routes for group in route.groups)
    return [(group, partial(served, group)) for group in groups]


def _change_rows(counted_once: bool) -> list[_Row]:
    count = partial(people, counted_once=counted_once)
    return [
        _figure_row(tr("People who keep a stop"), "Pop_kept", count),
        _figure_row(tr("People who lose their stop"), "Pop_lost", count),
        _figure_row(tr("… and have another line"), "Lost_other", count),
        _figure_row(tr("… and have none"), "Lost_none", count),
        _figure_row(tr("Share of today’s people who lose it"), "Loss", percent),
        _figure_row(tr("People who gain a stop"), "Pop_new", count),
        _figure_row(tr("Stops kept"), "Stops_kept", whole),
        _figure_row(tr("Stops removed"), "Stops_gone", whole),
        _figure_row(tr("Stops new to the line"), "Stops_new", whole),
        _figure_row(tr("Stops to build"), "Stops_made", whole),
    ]


def _service_rows(headway: Headway | None) -> list[_Row]:
    basis = (
        tag("small", headway_clause(headway), class_="caveat" if headway.is_assumed else None)
        if headway
        else None
    )
    return [
        _figure_row(tr("Minutes, one way"), "Minutes", "{:.1f}".format),
        _figure_row(join(tr("Vehicles"), basis), "Vehicles", whole),
        _figure_row(join(tr("Cost a day"), basis), "Cost", amount),
        _figure_row(tr("Turns"), "Turns", whole),
        _figure_row(tr("Length ÷ straight line"), "Directness", "{:.2f}".format),
        _figure_row(tr("Over-long gaps"), "LongLegs", whole),
    ]


def _advice_blocks(advice: AdviceView) -> list[tuple[str, list[_Row]]]:
    def at_reach(row: int, route: RouteView) -> str | None:
        gains = advice.gains_by_reach.get(route.index)
        return join(tag("div", change(gain)) for gain in gains[row][1:]) if gains else None

    def lost(column: list[float], route: RouteView) -> str | None:
        return whole(column[route.index - 1]) if route.index else None

    reaches = [reach for reach, _, _ in next(iter(advice.gains_by_reach.values()), [])]
    robustness: list[_Row] = [
        (metres(reach), partial(at_reach, row)) for row, reach in enumerate(reaches)
    ]
    robustness.append(_figure_row(tr("Robust"), "Robust", _yes_or_no))
    labels = tr("{group}: another line"), tr("{group}: no line")
    groups: list[_Row] = [
        (label.format(group=group), partial(lost, column))
        for group, columns in advice.group_losses.items()
        for label, column in zip(labels, columns)
    ]
    both_ways = [
        _figure_row(tr("Round trip"), "Round_dist", kilometres),
        _figure_row(tr("Round trip, minutes"), "Round_min", "{:.1f}".format),
        _figure_row(tr("People served both ways"), "Both_ways", percent),
        _figure_row(tr("Lose their stop on the return"), "Back_loss", percent),
        _figure_row(tr("Stops to build on the return"), "Back_made", whole),
    ]
    journeys = [
        _figure_row(
            tr("More places within reach of the average resident"), "Access", "{:+.3g}".format
        ),
        _figure_row(tr("People better off"), "Better_off", whole),
        _figure_row(tr("People worse off"), "Worse_off", whole),
    ]
    riders = [
        (label, partial(_tally, count, minutes))
        for label, count, minutes in (
            (tr("Ride quicker"), "Quicker", "Quick_min"),
            (tr("Ride slower"), "Slower", "Slow_min"),
            (tr("Walk less"), "Nearer", "Near_min"),
            (tr("Walk more"), "Farther", "Far_min"),
            (tr("Are newly served"), "Newcomers", "New_min"),
        )
    ]
    totals = [
        _figure_row(tr("Works, as minutes"), "Works_min", whole),
        _figure_row(
            tr("Minutes saved in all"), "Merit", lambda minutes: whole(minutes).replace("-", "−")
        ),
    ]
    return [
        (tr("Riders a day, and their minutes"), [*riders, *totals]),
        (tr("Both directions"), both_ways),
        (tr("Journeys"), journeys),
        (tr("Gain in people, then in places, by walking distance"), robustness),
        (tr("Groups who lose their stop"), groups),
    ]


def _tally(count: str, minutes: str, route: RouteView) -> Markup | None:
    if (riders := figure(route, count)) is None:
        return None
    return join(
        whole(riders),
        tag("small", tr("{minutes} min").format(minutes=whole(figure(route, minutes) or 0))),
    )


def _yes_or_no(yes: float) -> str:
    return tr("Yes") if yes else tr("No")


def _figure_row(label: str, name: str, show: Callable[[float], str]) -> _Row:
    def cell(route: RouteView) -> str | None:
        value = figure(route, name)
        return None if value is None else show(value)

    return label, cell
