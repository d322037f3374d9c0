"""The paper's graph of stops, as the step-by-step algorithms read it."""

from __future__ import annotations

from ..core.planning.corridor import Corridor, CorridorBuilder
from ..core.planning.search_space import SearchSpace
from ..core.planning.strategy import between_terminals
from ..core.planning.table_setup import straight_space
from .frame import Frame
from .job import Job
from .read_settings import read_request
from .read_stops import read_stops, read_terminals


def read_corridor(job: Job, frame: Frame, *, figures: bool) -> tuple[SearchSpace, Corridor]:
    request = read_request(job, read_terminals(job, frame))
    space = straight_space(read_stops(job, frame, figures=figures), request, job.feedback)
    return space, between_terminals(CorridorBuilder(space, request.rules, None, job.feedback))
