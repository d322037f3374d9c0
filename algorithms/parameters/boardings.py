"""Reads the counted riders, for one line or for a network."""

from __future__ import annotations

from ..core.errors import UserError
from ..core.geography import Geography
from ..core.network.network import Network
from ..core.riders.counts import CountedLine, CountedStops, Counts, LineCounts, joined
from ..core.riders.network_riders import NetworkRiders
from ..core.stops import Stops
from ..core.text import listing, tr
from ..inputs.boardings import read_counts
from ..inputs.feeds import FeedPlane
from ..inputs.projection import Projection
from .job import Job


def read_boardings(job: Job, projection: Projection) -> Counts | None:
    source = job.optional_source("BOARDINGS")
    return read_counts(source, projection, job.text("BOARDINGS_FIELD")) if source else None


def read_layers_counts(job: Job, projection: Projection, stops: Stops) -> LineCounts:
    """Reads the counts of a line that is a layer of stops, and so has no name that they know."""
    if (counts := read_boardings(job, projection)) is None:
        return LineCounts()
    if len(names := sorted(set(counts.lines) - {""})) > 1:
        text = tr(
            '"{table}" (BOARDINGS) has several lines ({names}). Keep only the rows of the existing '
            "line, or give a feed."
        )
        raise UserError(text.format(table=counts.name, names=listing(names)))
    line = CountedLine("", names, (), dict.fromkeys(range(len(stops)), 1.0))
    return joined(counts, CountedStops(stops.ids, (), stops.xy), [line], job.feedback)[""]


def read_network_riders(
    job: Job, projection: Projection, area: Geography, network: Network
) -> NetworkRiders | None:
    if (counts := read_boardings(job, projection)) is None:
        return None
    return NetworkRiders.counted(
        counts, network, area, FeedPlane(projection).from_lonlat, job.feedback
    )
