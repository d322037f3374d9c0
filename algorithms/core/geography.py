"""A place's roads, people and places, read when they are first needed and then kept.

Everything is in metres on one plane. Data is read again only to cover more ground.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Callable, Optional

import numpy as np

from . import boxes
from .demand.catchment import Demand
from .demand.walking import SCRAP, Walkways
from .feedback import Feedback
from .loading import Loaded
from .roads.layer import Roads
from .roads.restricted import RestrictedNetwork

# Gives at least the roads that touch a box; all of them for None.
RoadReader = Callable[[Optional[np.ndarray], Feedback], Roads]
# Gives at least the people and places that bear on stops inside a box.
DemandReader = Callable[[np.ndarray, Feedback], Demand]


class Geography:
    """A geography gives the roads and the demand in any box.

    With ``walk``, the reach of a stop is measured along the streets.
    """

    def __init__(
        self,
        *,
        roads: RoadReader | None = None,
        demand: DemandReader | None = None,
        walk: bool = False,
        has_closures: bool = False,
    ) -> None:
        self.has_closures = has_closures  # which come with the roads
        self._read_roads, self._read_demand, self._walk = roads, demand, walk
        self._roads = Loaded(self._load_roads)
        self._demand = Loaded(self._load_demand)
        self._last_network: tuple[object, RestrictedNetwork, list[str]] | None = None

    @property
    def has_roads(self) -> bool:
        return self._read_roads is not None

    @property
    def has_demand(self) -> bool:
        return self._read_demand is not None

    def load(self, box: np.ndarray, feedback: Feedback) -> None:
        """Reads a box ahead of many questions, to spare growing towards it in steps."""
        if self._read_roads:
            self._roads.covering(box, feedback)
        if self._read_demand:
            self._demand.covering(box, feedback)

    def demand_near(self, xy: np.ndarray, feedback: Feedback) -> Demand:
        """Returns the people and places that bear on stops at these points, (n, 2)."""
        return self._demand.covering(boxes.box_around(xy, 0), feedback)

    def roads(self, box: np.ndarray, feedback: Feedback) -> Roads:
        """Returns the roads and paths in a box, for walking on."""
        return self._roads.covering(box, feedback).within(box)

    def network(self, box: np.ndarray | None, feedback: Feedback) -> RestrictedNetwork:
        """Returns the roads that a bus may drive, in a box or everywhere."""
        key = None if box is None else box.tolist()
        if self._last_network is None or self._last_network[0] != key:
            # Only the box's own roads are used, so that no answer depends on what was loaded.
            building = feedback.muted()
            network = RestrictedNetwork(self._roads.covering(box, building).within(box), building)
            self._last_network = key, network, building.warnings
        feedback.repeat(self._last_network[2])
        return self._last_network[1]

    def _load_roads(self, box: np.ndarray | None, feedback: Feedback) -> Roads:
        if self._read_roads is None:
            raise ValueError("This geography has no roads.")
        return self._read_roads(box, feedback)

    def _load_demand(self, box: np.ndarray | None, feedback: Feedback) -> Demand:
        if self._read_demand is None or box is None:
            raise ValueError("This geography has no demand.")
        demand = self._read_demand(box, feedback)
        if not self._walk:
            return demand
        # One radius reaches the people, and a second the other lines' stops that they walk to.
        streets = boxes.box_around(box, 2 * demand.radius + SCRAP)
        walkways = Walkways(
            self._roads.covering(streets, feedback.muted()).within(streets), feedback
        )
        return replace(demand, walkways=walkways)
