"""What an algorithm that plans one line asks, once its parameters are read."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..core.advice.brief import Brief
from ..core.advice.drafts import DraftJudge
from ..core.feedback import Feedback
from ..core.network.service import Service
from ..core.planning.request import Request
from ..core.planning.study_area import StudyArea
from ..inputs.projection import Projection
from .briefs import FeedLine

if TYPE_CHECKING:  # they import pandas, which is slow to load
    pass


class Question(NamedTuple):
    """A question holds what a run asks about one line: the study area, the request and the service.

    The panel reads it again, so that it judges an edit as the run judged its own routes.
    """

    projection: Projection
    area: StudyArea
    request: Request
    service: Service
    brief: Brief | None = None  # for advice
    of_feed: FeedLine | None = None

    def draft_judge(self, xy: np.ndarray, feedback: Feedback) -> DraftJudge:
        """Returns the judge of routes among these (n, 2) points."""
        return DraftJudge(self.area, self.request, self.service, self.brief, xy, feedback)
