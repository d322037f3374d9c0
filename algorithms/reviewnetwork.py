"""Plan a route for every line of a feed."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.text import tr
from .inputs.compat import LINES
from .parameters import groups
from .parameters.declare import advanced, report, sink

if TYPE_CHECKING:
    from .parameters.job import Job


class ReviewNetwork(Algorithm):
    ID, GROUP = "reviewnetwork", "plan"

    def displayName(self) -> str:
        return tr("Review a whole network")

    def shortHelpString(self) -> str:
        return tr(
            "Plans every bus line of a GTFS feed against itself, and ranks the lines by room for "
            "improvement: the mean gain in people, places and length of the best route that beats "
            "each. Loops and lines that leave the data are listed with the reason.\n"
            "Each line is planned on its own, and takes a few seconds."
        )

    def declare(self) -> list[Any]:
        feed, direction = groups.feed()
        lines = tr("A feature for each line: its best proposal, or the line itself if it has none.")
        return [
            feed,
            *groups.roads(),
            *groups.demand(),
            *advanced(direction),
            *groups.rules(bridge_gaps=True),
            *groups.search(stretch=True),
            *groups.limits(),
            *advanced(*groups.siting()),
            *groups.service(),
            sink("OUTPUT", tr("Network review"), lines, LINES),
            report(tr("The ranking and a map, as one HTML file.")),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.planning.review import Review, review_lines
        from .inputs.feeds import line_shape, line_stops
        from .outputs.review import review_layer, review_report
        from .parameters.feeds import read_feed_input, read_lines
        from .parameters.presentation import read_notes
        from .parameters.settings import read_search, read_service
        from .parameters.stops import read_siting
        from .parameters.study_area import read_study_area

        projection = job.projection(job.source("ROADS"))
        area, service = read_study_area(job, projection), read_service(job)
        request, lines = (
            read_search(job, projection, read_siting(job, projection), stretch=True),
            read_lines(job, read_feed_input(job)),
        )

        reviews = [
            Review(line_stops(projection, line), line_shape(projection, line)) for line in lines
        ]
        network = review_lines(area, reviews, request, service, job.feedback.part(0.05, 0.98))
        outputs: dict[str, Any] = {"OUTPUT": review_layer(lines, reviews, projection)}
        if job.given("REPORT"):
            title = Path(job.file("INPUT")).name
            outputs["REPORT"] = review_report(title, lines, reviews, network, read_notes(job))
        return outputs
