"""What a planner allows a design to change, and what it must keep."""

from __future__ import annotations

from dataclasses import dataclass

from ..stops import Stops
from .levels import Level


@dataclass(frozen=True)
class DesignLimits:
    """Design limits bound what a network may cost, and who may lose by it."""

    level: Level = Level.FEW_LINES
    max_changes: int = 6  # lines rerouted, added or removed, at that level
    budget: float = 100.0  # percent of today's hours
    fleet: float = 100.0  # and vehicles
    max_loss: float = 1.0  # percent of those with a bus within ``radius``, in any one period
    max_worse_off: float = 5.0  # percent of people, and of each group
    radius: float = 400.0  # metres
    fixed: frozenset[str] = frozenset()  # ids of lines
    must_serve: Stops | None = None
    max_new_stops: int = 0
    bus_capacity: float = 70.0  # riders

    @property
    def loss_aimed_at(self) -> float:
        """Returns the most loss as a share, with a little in hand, as people are sampled."""
        return 0.95 * self.max_loss / 100
