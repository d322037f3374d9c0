"""Plan a route for every line of a feed."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.text import tr
from .layers import parameters
from .layers.compat import LINES
from .layers.declare import advanced, report, sink

if TYPE_CHECKING:
    from .layers.job import Job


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
        feed, direction = parameters.feed()
        lines = tr("A feature for each line: its best proposal, or the line itself if it has none.")
        return [
            feed,
            *parameters.roads(),
            *parameters.demand(),
            *advanced(direction),
            *parameters.rules(bridge_gaps=True),
            *parameters.search(stretch=True),
            *advanced(*parameters.siting()),
            *parameters.service(),
            sink("OUTPUT", tr("Network review"), lines, LINES),
            report(tr("The ranking and a map, as one HTML file.")),
        ]

    def work(self, job: Job) -> None:
        from .core.planning.request import USUAL_STRETCH, Terminals
        from .core.planning.review import Review, review_lines
        from .layers.feed_import import line_stops, read_lines
        from .layers.read_demand import demand_reader
        from .layers.read_roads import read_siting, roads_under
        from .layers.read_settings import read_request
        from .layers.review_outputs import hand_in_review

        frame = job.frame(job.source("ROADS"))
        demand, siting = demand_reader(job, frame), read_siting(job, frame)
        request = read_request(job, Terminals())
        request.max_stretch = USUAL_STRETCH
        lines = read_lines(job)
        reviews = [Review(line_stops(frame, line), line.is_loop) for line in lines]
        network = roads_under(job, frame, [review.stops for review in reviews])
        feedback = job.feedback.part(0.1, 0.98)
        review_lines(reviews, network, siting, request, demand(network.edges.xy), feedback)
        hand_in_review(job, frame, lines, reviews, network)
