"""What an algorithm that plans one line asks, once its parameters are read."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..core.advice.brief import Brief
from ..core.advice.options import rules_beside
from ..core.feedback import Feedback
from ..core.planning.drafts.draft_scorer import DraftScorer
from ..core.planning.request import Request
from ..core.planning.study_area import StudyArea
from ..core.service import Service
from ..inputs.projection import Projection

if TYPE_CHECKING:  # they import pandas, which is slow to load
    from ..core.gtfs.directions import Direction
    from ..core.gtfs.feed import Feed


class Question(NamedTuple):
    """The panel reads it again, so that it judges an edit as the run judged its own routes."""

    projection: Projection
    area: StudyArea
    request: Request
    service: Service
    brief: Brief | None = None  # for advice
    of_feed: tuple[Feed, Direction] | None = None

    def draft_scorer(self, xy: np.ndarray, feedback: Feedback) -> tuple[DraftScorer, Service]:
        """For routes among these points. Advice takes its spacing and speed from today's line."""
        draft_scorer = self.area.draft_scorer(self.request)
        if self.brief and (today := draft_scorer.today(xy, feedback)):
            draft_scorer.request = replace(
                self.request, rules=rules_beside(today, self.request.rules)
            )
            return draft_scorer, self.brief.service_of(today, feedback)
        return draft_scorer, self.service
