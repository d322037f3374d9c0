"""Reads how an exported route is run: as it was advised, but for what is typed."""

from __future__ import annotations

from dataclasses import replace

from ..core.errors import UserError
from ..core.network.network import Network
from ..core.network.service import Service
from ..core.plane import MapPlane
from ..core.planning.study_area import StudyArea
from ..core.proposals.proposal import Proposal
from ..core.text import tr
from .feeds import read_feed_input
from .job import Job
from .proposals import ChosenRoute, networks_with_line
from .settings import read_timetable

_OF_THE_SERVICE = {
    "SPEED": "speed",
    "DWELL": "dwell",
    "HEADWAY": "headway",
    "SERVICE_HOURS": "hours",
}


def read_exported_service(job: Job, stored: Proposal | None) -> Service:
    service = read_timetable(job)
    if stored is None:
        return service
    kept = (field for name, field in _OF_THE_SERVICE.items() if not job.is_changed(name))
    return replace(service, **{field: getattr(stored.service, field) for field in kept})


def read_exported_line(
    job: Job, chosen: ChosenRoute, area: StudyArea, plane: MapPlane, service: Service
) -> tuple[Network, str]:
    """Returns FEED's network with the option in place of its line, and that line's id."""
    feed, stored = read_feed_input(job, "FEED"), chosen.stored
    if not (stored and any(route.line_id == stored.line_id for route in feed.routes)):
        raise UserError(
            tr(
                "The route was not advised on a line of FEED. Clear FEED, or put the route into it "
                "with Edit a network."
            )
        )
    (network,) = networks_with_line(job, [feed], stored.line_id, stored)
    typed = stored.typed | {
        field for name, field in _OF_THE_SERVICE.items() if job.is_changed(name)
    }
    ways = chosen.ways(area, plane, network, stored.line_id, job)
    proposal = replace(stored, ways=ways, service=service, typed=typed)
    return proposal.applied(network, job.feedback), stored.line_id
