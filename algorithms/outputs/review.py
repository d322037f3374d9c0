"""The layer and the report of a network review."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..core.advice.figures import OF_RIDERS
from ..core.advice.review import Review
from ..core.feedback import Feedback, caveats
from ..core.gtfs.directions import Direction
from ..core.report.model import LineReview, NetworkView
from ..core.report.network import network_report
from ..core.report.views import existing_view, route_views
from ..core.roads.network import RoadNetwork
from ..core.stops import route_text
from ..core.text import sentences
from ..inputs.projection import Projection
from .datasets import File, Layer
from .feeds import add_identity
from .notes import RunNotes, add_areas, background_roads, road_names
from .routes import add_figures, group_figures
from .styles import renderers

_OF_GROUPS = ("_bef", "_aft", "_oth", "_non")
_FIGURES = (
    *("Pop", "POI", "Dist", "Pop_gain", "POI_gain", "Dist_gain", "Beats", "Pop_kept", "Pop_lost"),
    *("Pop_new", "Stops", "Stops_kept", "Stops_gone", "Stops_new", "LongLegs", "Minutes"),
    *("Vehicles", "Cost", "Stops_made", "Headway", "Departures"),
)
_OF_ADVICE = (
    *("Advised", "Change", "Robust", "Time_gain", "Loss", "Lost_other", "Lost_none", "Round_min"),
    *("Both_ways", "Back_made", "Keep", "Access", "Better_off", "Worse_off", *OF_RIDERS),
)


def review_layer(lines: list[Direction], reviews: list[Review], projection: Projection) -> Layer:
    lines, reviews = _by_rank(lines, reviews)
    shapes, texts = zip(*map(_shown_route, reviews))
    rows = list(map(_figures, reviews))
    advises = any(review.brief for review in reviews)
    style = renderers.advice_review if advises else renderers.review
    layer = add_identity(Layer.of_lines(projection, shapes, style), lines)
    extra = sorted({name for row in rows for name in row if name.endswith(_OF_GROUPS)})
    extra += _OF_ADVICE if advises else ()
    names = ("Rank", "Room", "Base_pop", "Base_poi", "Base_dist", *_FIGURES, *extra)
    add_figures(layer, {name: [row.get(name) for row in rows] for name in names})
    layer.add("Reason", [review.reason or None for review in reviews], str)
    layer.add("Warnings", [sentences(*review.warnings) or None for review in reviews], str)
    return layer.add("Route", texts, str)


def review_report(
    title: str,
    lines: list[Direction],
    reviews: list[Review],
    network: RoadNetwork,
    notes: RunNotes,
    reach: float | None,
    feedback: Feedback,
) -> File:
    """Returns the report of a network review.

    Without a ``reach`` in a straight line, the areas that lose and gain are not drawn.
    """
    views = list(map(_view, *_by_rank(lines, reviews)))
    for line in views:
        if reach and line.best and line.existing:
            feedback.check()
            add_areas([line.best], line.existing, reach, None, feedback)
    view = NetworkView(
        title,
        views,
        background_roads(network),
        notes.inputs,
        notes.assumptions,
        notes.warnings,
        advises=any(review.brief for review in reviews),
        road_names=road_names(network),
        weighting=notes.weighting,
        credit=notes.credit,
    )
    return File.of_text(network_report(view))


def _by_rank(lines: list[Direction], reviews: list[Review]) -> tuple[list[Direction], list[Review]]:
    order = sorted(range(len(lines)), key=lambda row: reviews[row].rank or len(lines) + 1)
    return [lines[row] for row in order], [reviews[row] for row in order]


def _shown_route(review: Review) -> tuple[np.ndarray, str | None]:
    """Returns the line and the stop ids of the proposal, or else those of today's line.

    For a line that has no plan, it returns the points of its stops and None.
    """
    plan = review.appraisal.plan if review.appraisal else None
    if plan is None or plan.existing is None:
        return review.stops.xy, None
    route = [*plan.routes, plan.existing][0]
    return route.line, route_text(plan.stops.take(route.stops).ids)


def _figures(review: Review) -> dict[str, Any]:
    row: dict[str, Any] = {"Rank": review.rank, "Room": review.room}
    if review.runs:
        row |= {"Headway": review.runs.headway, "Departures": review.runs.departures}
    appraisal = review.appraisal
    if appraisal is None or (today := appraisal.plan.existing) is None:
        return row | (
            {"Beats": False, "Advised": False, "Keep": review.keep} if review.keep else {}
        )
    row |= {"Base_pop": today.pop, "Base_poi": today.poi, "Base_dist": today.dist}
    if not appraisal.plan.routes:
        return row | {"Beats": False, "Advised": False, "Keep": review.keep or None}
    groups = group_figures(appraisal.groups[-1], appraisal.groups[:1], appraisal.group_losses)[0]
    return {name: values[0] for name, values in (appraisal.figures | groups).items()} | row


def _view(line: Direction, review: Review) -> LineReview:
    today, best = None, None
    if review.appraisal:
        today = existing_view(review.appraisal)
        best = next(iter(route_views(review.appraisal)), None)
    name = line.name
    return LineReview(
        name,
        line.route_id,
        review.rank,
        review.reason,
        review.room,
        today,
        best,
        caveats(review.warnings),
        review.runs.headway if review.runs else None,
        review.keep,
        review.runs.departures if review.runs else None,
        review.change,
    )
