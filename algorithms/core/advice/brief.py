"""What is known of a line, and of the network round it, before advising on it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Callable

import numpy as np

from ..feedback import Feedback
from ..journeys.options import LineJourneys
from ..planning.request import Request
from ..proposals.running import Workings
from ..stops import Stops


@dataclass
class Brief:
    """A brief is today's line in both directions, how it is run, and what advice must keep."""

    request: Request  # with today's line, and the stops that stand
    workings: Workings
    back: Stops | None = None  # today's return, in order
    back_shape: np.ndarray | None = None  # (n, 2) metres
    interchanges: list[int] = field(default_factory=list)  # the main ones, among the line's calls
    other_stops: np.ndarray | None = None  # (n, 2) metres; None where they are not known
    journeys: Callable[[Feedback], LineJourneys] | None = None  # None: access is not measured
