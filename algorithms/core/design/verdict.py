"""A designed network as the written feed would be measured, and the limits that it breaks."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..feedback import Feedback
from ..journeys.access import per_person
from ..journeys.comparison import NetworkComparison, compare_networks
from ..journeys.measuring import Access
from ..network.frequencies import FREQUENT, period_names
from ..network.network import Network
from ..text import listing, tr
from .ground import Ground
from .prices import WORSE_OFF
from .provision import OUTSIDE, Provision

_ROUNDING = 1e-9


@dataclass
class Verdict:
    """A verdict holds a network's figures against today's, and judges them by the limits."""

    ground: Ground
    comparison: NetworkComparison
    provision: Provision

    @classmethod
    def of(cls, ground: Ground, network: Network, feedback: Feedback) -> Verdict:
        near = ground.limits.radius, FREQUENT
        comparison = compare_networks(ground.meter, network, ground.service, *near, feedback)
        return cls(ground, comparison, ground.provision_of(network))

    @property
    def network(self) -> Network:
        return self.comparison.after.network

    @property
    def access(self) -> float:
        """Returns the places within reach of the mean resident."""
        day = self.comparison.day
        return per_person(day.before, day.people) + day.change.access

    @property
    def gain(self) -> float:
        """Returns the share of today's access that it adds."""
        return _gain(self.comparison.day)

    @property
    def hours(self) -> float:
        return self.comparison.after.operation.hours

    @property
    def vehicles(self) -> int:
        return self.comparison.after.operation.vehicles

    @cached_property
    def gains(self) -> np.ndarray:
        by_period = self.comparison.by_period
        return np.array([_gain(by_period[n]) if n in by_period else 0 for n in range(OUTSIDE)])

    @cached_property
    def worse_off(self) -> np.ndarray:
        """Returns the share of everyone, and of each group, who lose over a tenth of access."""
        return losing_a_tenth(self.comparison.day)

    @cached_property
    def loss(self) -> float:
        """Returns the share of those with a bus near today who have none, in the worst period."""
        return float(self.ground.guarantees.loss(self.provision).max())

    @property
    def stops_to_build(self) -> int:
        return self.ground.stops_to_build(self.provision)

    @cached_property
    def breaches(self) -> dict[str, str]:
        """Returns how it breaks each limit that it does, by that limit's name."""
        found = self._of_money() | self._of_access() | self._of_stops()
        return {name: text for name, text in found.items() if text}

    def _of_money(self) -> dict[str, str]:
        limits, today = self.ground.limits, self.ground.operation
        hours, vehicles = 100 * self.hours / today.hours, 100 * self.vehicles / today.vehicles
        budget = tr("it runs {share:.1f}% of today's hours, over BUDGET ({limit:g}%)")
        fleet = tr("it needs {share:.1f}% of today's vehicles, over FLEET ({limit:g}%)")
        return {
            "BUDGET": _over(hours, limits.budget, budget),
            "FLEET": _over(vehicles, limits.fleet, fleet),
        }

    def _of_access(self) -> dict[str, str]:
        falling = [period_names()[period] for period in np.flatnonzero(self.gains < -_ROUNDING)]
        period = tr("access falls in a period of the day ({periods}), which no design may do")
        worse = tr(
            "{share:.1f}% of people, or of a group, lose over a tenth of their access, over "
            "MAX_WORSE_OFF ({limit:g}%)"
        )
        return {
            "PERIODS": period.format(periods=listing(falling)) if falling else "",
            "MAX_WORSE_OFF": _over(
                100 * self.worse_off.max(), self.ground.limits.max_worse_off, worse
            ),
        }

    def _of_stops(self) -> dict[str, str]:
        ground, limits, guarantees = self.ground, self.ground.limits, self.ground.guarantees
        loss = tr("{share:.1f}% of people lose the bus near them, over MAX_LOSS ({limit:g}%)")
        places = limits.must_serve.labels() if limits.must_serve else []
        unserved = [places[row] for row in guarantees.unserved(self.provision)]
        lines = ground.lines_on_closed_streets(self.network)
        closed = [self.network.lines[key].name for key in lines if ground.may_reroute(key)]
        is_late = np.isfinite(guarantees.ends_due(self.provision)).any()
        found = {
            "MUST_SERVE": (unserved, tr("it does not serve {names}, in MUST_SERVE")),
            "CLOSED": (closed, tr("lines still use a street in CLOSED: {names}")),
        }
        return {
            "MAX_LOSS": _over(100 * self.loss, limits.max_loss, loss),
            **{
                key: text.format(names=listing(names)) if names else ""
                for key, (names, text) in found.items()
            },
            "CORRIDORS": ""
            if guarantees.is_enough(self.provision)
            else tr("a stop keeps too few of its buses"),
            "ENDS": tr("a stop's first or last bus is worse than today's") if is_late else "",
        }


def losing_a_tenth(access: Access) -> np.ndarray:
    """Returns the share of everyone, and of each group, who lose over a tenth of their access."""
    people, is_worse = access.cells.weights, np.asarray(access.after) < WORSE_OFF * access.before
    return is_worse @ people / np.maximum(people.sum(axis=0), 1e-9)


def _gain(access: Access) -> float:
    before = per_person(access.before, access.people)
    return access.change.access / before if before else 0.0


def _over(share: float, limit: float, text: str) -> str:
    return text.format(share=share, limit=limit) if share > limit + _ROUNDING else ""
