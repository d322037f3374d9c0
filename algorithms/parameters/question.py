"""What an algorithm that plans one line asks, once its parameters are read."""

from __future__ import annotations

from typing import NamedTuple

from ..core.planning.request import Request
from ..core.planning.study_area import StudyArea
from ..core.service import Service
from ..inputs.projection import Projection


class Question(NamedTuple):
    """The panel reads it again, so that it judges an edit as the run judged its own routes."""

    projection: Projection
    area: StudyArea
    request: Request
    service: Service
