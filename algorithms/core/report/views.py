"""An appraisal's routes as the reports take them."""

from __future__ import annotations

from ..advice.advice import Advice
from ..advice.reaches import REACHES
from ..advice.round_trips import RoundTrip
from ..advice.works import BACK, KEPT, OUT, Work, action_labels, works_in_words
from ..planning.figures.appraisal import Appraisal
from ..planning.figures.comparison import Figures
from ..planning.route import Route
from ..text import tr
from .model import AdviceView, RouteView, WayBack, WorkList
from .quantities import metres


def route_views(appraisal: Appraisal) -> list[RouteView]:
    plan, comparison = appraisal.plan, appraisal.comparison
    views = [_view(appraisal, each, appraisal.figures, n) for n, each in enumerate(plan.routes)]
    if plan.existing and comparison:
        for view, route, kept in zip(views, plan.routes, comparison.old_stop_kept):
            view.stop_is_new = (~comparison.is_old_stop[route.stops]).tolist()
            view.removed_stops = [plan.stops.label(row) for row in plan.existing.stops[~kept]]
            view.removed_xy = plan.stops.xy[plan.existing.stops[~kept]]
    return views


def existing_view(appraisal: Appraisal) -> RouteView | None:
    existing = appraisal.plan.existing
    return _view(appraisal, existing, appraisal.base_figures, -1) if existing else None


def advice_view(advice: Advice, chosen: int | None = None) -> AdviceView:
    appraisal, plan = advice.appraisal, advice.appraisal.plan
    today, radius = existing_view(appraisal), plan.scorer.demand.radius if plan.scorer.demand else 0
    if today is None:
        raise ValueError("Advice needs an existing line.")
    advised, row = None, {route: number for number, route in enumerate(plan.routes)}
    if advice.advised:
        advised = _view(appraisal, advice.advised, appraisal.figures, row[advice.advised])
    shown = [route for route in plan.routes if route.roles or route.number == chosen]
    shown, running = plan.routes if advice.is_of_a_draft else shown, advice.round_trips.running
    gains = {
        route.number: [
            (share * radius, people, places)
            for share, (people, places) in zip(REACHES, advice.gains[row[route]])
        ]
        for route in shown
    }
    return AdviceView(
        name=advice.name,
        advised=advised,
        reason=advice.reason,
        today=today,
        service=advice.service,
        gains_by_reach=gains,
        works={route.number: _work_lists(advice.works_of(route)) for route in shown},
        group_losses=appraisal.group_losses,
        interchanges=advice.interchanges,
        journeys=advice.access.description if advice.access else "",
        returns={
            route.number: back for route in shown if (back := _way_back(advice.trips.get(route)))
        },
        todays_return=_way_back(advice.today),
        is_of_a_draft=advice.is_of_a_draft,
        typed=running.typed if running.line else None,
        riders=advice.round_trips.riders.basis if advice.round_trips.riders else "",
        caveats=advice.appraisal.plan.caveats,
        changes={route.number: works_in_words(advice.works_of(route)) for route in shown},
    )


def _way_back(trip: RoundTrip | None) -> WayBack | None:
    return WayBack(trip.back.line, trip.back.stops.xy) if trip and trip.back else None


def _work_lists(works: list[Work]) -> list[WorkList]:
    def named(work: Work) -> str:
        detail = work.stop_id if work.metres is None else metres(work.metres)
        return work.name if detail == work.name else f"{work.name} ({detail})"

    return [
        WorkList(heading, label, names, action != KEPT)
        for way, heading in ((OUT, tr("Way out")), (BACK, tr("Return")))
        for action, label in action_labels().items()
        if (names := [named(work) for work in works if work[:2] == (way, action)])
    ]


def _view(appraisal: Appraisal, route: Route, figures: Figures, row: int) -> RouteView:
    stops = appraisal.plan.stops
    return RouteView(
        index=route.number,
        roles=route.roles,
        pop=route.pop,
        poi=route.poi,
        dist=route.dist,
        line=route.line,
        stop_xy=stops.xy[route.stops],
        stop_names=[stops.label(stop) for stop in route.stops.tolist()],
        gaps=route.gaps,
        stop_is_new=[False] * len(route.stops),
        figures={name: column[row] for name, column in figures.items()},
        groups=appraisal.groups[row],
        removed_stops=[],
    )
