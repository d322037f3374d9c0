"""The answer to a question: some routes, and the line that they would replace."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ..roads.restricted import RestrictedNetwork
from ..roles import precedence
from ..stops import Stops
from .figures.scoring import Scorer
from .route import Route
from .standing import Standing


@dataclass
class Plan:
    """A plan holds the routes that were found, and the line that they would replace."""

    routes: list[Route]
    existing: Route | None
    scorer: Scorer
    max_length: float = np.inf  # metres; the longest route that was looked for
    network: RestrictedNetwork | None = None  # None where legs are straight
    caveats: list[str] = field(default_factory=list)  # the warnings that bear on its figures
    standing: Standing | None = None

    @property
    def stops(self) -> Stops:
        """Returns the table that the routes' stops are rows of."""
        return self.scorer.stops

    @property
    def shortlist(self) -> list[Route]:
        """Returns the routes that have a role, starting with the one to look at first."""
        named = [route for route in self.routes if route.roles]
        return sorted(named, key=lambda route: precedence(route.roles))
