"""Lines of a GTFS feed as layers."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.text import tr
from .inputs.compat import LINES, POINTS
from .parameters import groups
from .parameters.declare import sink

if TYPE_CHECKING:
    from .parameters.job import Job


class ImportGtfs(Algorithm):
    ID, GROUP = "importgtfs", "data"

    def displayName(self) -> str:
        return tr("Import a GTFS line")

    def shortHelpString(self) -> str:
        return tr(
            "Takes one line from a GTFS feed, with its stops in order, ready to be the existing "
            "line of Plan a route. A route with several stop patterns gives its most frequent. "
            "With no line named, it takes every bus route."
        )

    def declare(self) -> list[Any]:
        feed, direction = groups.feed()
        route, trip = groups.line(tr("Empty: every bus route."))
        lines = tr("The feed's shape cut at the terminals, or straight legs where it has none.")
        return [
            feed,
            route,
            direction,
            trip,
            sink("OUTPUT", tr("Line's stops"), tr("The stops, numbered by seq."), POINTS),
            sink("LINES", tr("Lines"), lines, LINES),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .outputs.feeds import line_stops_layer, lines_layer
        from .parameters.feeds import read_feed_input, read_lines

        feed = read_feed_input(job)
        lines = read_lines(
            job, feed, route=job.text("ROUTE"), trip=job.text("TRIP"), each_route=True
        )
        return {"LINES": lines_layer(lines), "OUTPUT": line_stops_layer(lines)}
