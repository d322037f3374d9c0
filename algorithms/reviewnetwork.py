"""Plan a route for every line of a feed."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.text import tr
from .inputs.compat import LINES
from .parameters import groups, journeys
from .parameters.declare import added, advanced, flag, report, sink

if TYPE_CHECKING:
    from .parameters.job import Job


class ReviewNetwork(Algorithm):
    ID, GROUP = "reviewnetwork", "plan"

    def displayName(self) -> str:
        return tr("Review a whole network")

    def shortHelpString(self) -> str:
        return tr(
            "Goes through every bus line of a GTFS feed, and ranks the lines by room for "
            "improvement.\n"
            "With advice, each line gets that of Improve a line, and they are ranked by the "
            "minutes that riders would save. Without, it gets the best route that beats it on "
            "people, places and length, and loops and lines that leave the data are set aside.\n"
            "Each line is planned on its own, and takes a few seconds."
        )

    def declare(self) -> list[Any]:
        feed, direction = groups.feed()
        lines = tr("A feature for each line: its best option, or the line itself if it has none.")
        help = tr(
            "Gives each line a change that an agency could adopt, or says to keep it. The feed's "
            "headways and speeds are used, and population points on a lattice are spread."
        )
        advise = added(flag("ADVISE", tr("Advise on each line"), help, False))
        advise.setGuiDefaultValueOverride(True)
        return [
            feed,
            *groups.roads(),
            *groups.demand(),
            advise,
            *groups.boardings(),
            *advanced(direction),
            *groups.rules(bridge_gaps=True),
            *groups.search(stretch=True),
            *groups.limits(),
            *advanced(*groups.siting()),
            *groups.service(),
            *map(added, journeys.of_advice()),
            sink("OUTPUT", tr("Network review"), lines, LINES),
            report(tr("The ranking and a map, as one HTML file.")),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.advice.review import review_lines
        from .outputs.review import review_layer, review_report
        from .parameters.briefs import read_reviews
        from .parameters.feeds import feed_name, read_feed_input
        from .parameters.presentation import read_review_notes
        from .parameters.settings import read_search, read_service
        from .parameters.stops import read_siting
        from .parameters.study_area import read_study_area

        projection, service = job.projection(job.source("ROADS")), read_service(job)
        area = read_study_area(job, projection, find_lattice=job.flag("ADVISE"))
        request = read_search(job, projection, read_siting(job, projection), stretch=True)
        feed = read_feed_input(job)
        lines, reviews = read_reviews(job, feed, projection, service)

        network = review_lines(area, reviews, request, service, job.feedback.part(0.05, 0.98))
        outputs: dict[str, Any] = {"OUTPUT": review_layer(lines, reviews, projection)}
        if job.given("REPORT"):
            name = feed.agencies or feed_name(job, "INPUT")
            title = tr("The bus lines of {name}").format(name=name)
            notes, reach = (
                read_review_notes(job),
                None if job.flag("WALK") else job.number("RADIUS"),
            )
            outputs["REPORT"] = review_report(
                title, lines, reviews, network, notes, reach, job.feedback
            )
        return outputs
