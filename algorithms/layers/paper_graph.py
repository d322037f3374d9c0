"""The paper's graph of stops, as the step-by-step algorithms read it."""

from __future__ import annotations

from ..core.planning.corridor import Corridor, Surveyor
from ..core.planning.strategy import between_terminals
from ..core.planning.table_setup import straight_ways
from ..core.planning.ways import Ways
from .frame import Frame
from .job import Job
from .read_settings import read_request
from .read_stops import read_stops, read_terminals


def read_corridor(job: Job, frame: Frame, *, figures: bool) -> tuple[Ways, Corridor]:
    request = read_request(job, read_terminals(job, frame))
    ways = straight_ways(read_stops(job, frame, figures=figures), request, job.feedback)
    return ways, between_terminals(Surveyor(ways, request.rules, None, job.feedback))
