"""The layer and the report of a network review."""

from __future__ import annotations

import os

from ..core.gtfs.lines import Line
from ..core.planning.appraisal import Appraisal
from ..core.planning.review import Review
from ..core.report.model import LineReview, NetworkView
from ..core.report.network import network_report
from ..core.roads.network import Network
from ..core.stops import route_text
from . import styles
from .feed_import import add_identity, line_name
from .frame import Frame
from .job import Job
from .output import File, Layer
from .read_settings import read_rules, read_service
from .report_notes import assumptions, background, inputs
from .route_layers import add_figures, group_figures

_FIGURES = (
    *("Pop", "POI", "Dist", "Pop_gain", "POI_gain", "Dist_gain", "Beats", "Pop_kept", "Pop_lost"),
    *("Pop_new", "Stops", "Stops_kept", "Stops_gone", "Stops_new", "LongLegs", "Minutes"),
    *("Vehicles", "Cost"),
)


def hand_in_review(
    job: Job, frame: Frame, lines: list[Line], reviews: list[Review], network: Network
) -> None:
    pairs = sorted(zip(lines, reviews), key=lambda pair: pair[1].rank or len(lines) + 1)
    rules, service = read_rules(job), read_service(job)
    views, shapes, rows, texts = [], [], [], []
    for line, review in pairs:
        view = LineReview(
            line_name(line), line.route_id, review.rank, review.reason, review.room, None, None
        )
        row: dict[str, object] = {"Rank": review.rank, "Room": review.room}
        shape, text = review.stops.xy, None
        if review.plan and (existing := review.plan.existing):
            appraisal = Appraisal.of(review.plan, rules, service, job.feedback.muted())
            view.existing, view.best = (
                appraisal.existing_view(),
                next(iter(appraisal.route_views()), None),
            )
            row |= {"Base_pop": existing.pop, "Base_poi": existing.poi, "Base_dist": existing.dist}
            row |= view.best.figures if view.best else {"Beats": False}
            if view.best:
                groups = group_figures(appraisal.groups[-1], appraisal.groups[:1])[0]
                row |= {name: values[0] for name, values in groups.items()}
            route = [*review.plan.routes, existing][0]
            shape, text = route.line, route_text(review.plan.stops.take(route.stops).ids)
        views.append(view)
        shapes.append(shape)
        rows.append(row)
        texts.append(text)

    layer = add_identity(Layer.of_lines(frame, shapes, styles.review), [line for line, _ in pairs])
    extra = sorted({name for row in rows for name in row if name.endswith(("_bef", "_aft"))})
    names = ("Rank", "Room", "Base_pop", "Base_poi", "Base_dist", *_FIGURES, *extra)
    add_figures(layer, {name: [row.get(name) for row in rows] for name in names})
    layer.add("Reason", [view.reason or None for view in views], str)
    layer.add("Warnings", [review.warnings or None for _, review in pairs], str)
    job.outputs["OUTPUT"] = layer.add("Route", texts, str)
    if job.given("REPORT"):
        notes = background(network), inputs(job), assumptions(job), job.feedback.warnings
        title = os.path.basename(job.file("INPUT").rstrip("/\\"))
        job.outputs["REPORT"] = File.of_text(network_report(NetworkView(title, views, *notes)))
