"""What is known of a line, and of the network round it, before advising on it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Callable

import numpy as np

from ..feedback import Feedback
from ..journeys.options import LineJourneys
from ..planning.request import Request
from ..proposals.running import Workings
from ..riders.counts import LineCounts
from ..stops import Stops


@dataclass
class Usage:
    """A usage is how many buses a line has in a day, and whatever is counted of its riders."""

    buses: float  # each way, at a stop that ``calls`` lacks
    calls: Mapping[str, float] = field(default_factory=dict)  # by stop id
    hours: float = 0.0  # of all its trips; 0 if they are only those of its two ways
    counts: LineCounts = field(default_factory=LineCounts)
    has_table: bool = False  # BOARDINGS was given

    def buses_at(self, stop_id: str, visits: int) -> float:
        """Returns those at one call, of a stop that the line's ways visit so many times."""
        return self.calls[stop_id] / visits if stop_id in self.calls else self.buses


@dataclass
class Brief:
    """A brief is today's line in both directions, how it is run, and what advice must keep."""

    request: Request  # with today's line, and the stops that stand
    workings: Workings
    usage: Usage
    back: Stops | None = None  # today's return, in order
    back_shape: np.ndarray | None = None  # (n, 2) metres
    interchanges: list[int] = field(default_factory=list)  # the main ones, among the line's calls
    shared_stops: frozenset[str] = frozenset()  # ids of those that other lines leave to this one
    other_stops: np.ndarray | None = None  # (n, 2) metres; None where they are not known
    journeys: Callable[[Feedback], LineJourneys] | None = None  # None: access is not measured
