"""What an algorithm that plans one line asks, once its parameters are read."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..core.advice.brief import Brief
from ..core.advice.options import rules_beside
from ..core.feedback import Feedback
from ..core.planning.board import Board
from ..core.planning.request import Request
from ..core.planning.study_area import StudyArea
from ..core.service import Service
from ..inputs.projection import Projection

if TYPE_CHECKING:  # they import pandas, which is slow to load
    from ..core.gtfs.feed import Feed
    from ..core.gtfs.lines import Line


class Question(NamedTuple):
    """The panel reads it again, so that it judges an edit as the run judged its own routes."""

    projection: Projection
    area: StudyArea
    request: Request
    service: Service
    brief: Brief | None = None  # for advice
    of_feed: tuple[Feed, Line] | None = None

    def board(self, xy: np.ndarray, feedback: Feedback) -> tuple[Board, Service]:
        """For routes among these points. Advice takes its spacing and speed from today's line."""
        board = self.area.board(self.request)
        if self.brief and (today := board.today(xy, feedback)):
            board.request = replace(self.request, rules=rules_beside(today, self.request.rules))
            return board, self.brief.service_of(today, feedback)
        return board, self.service
