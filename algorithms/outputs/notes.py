"""What every report has beside its results."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ..core.demand.catchment import Demand
from ..core.feedback import Feedback
from ..core.report.model import Headway, NetworkView, RouteView
from ..core.roads.network import RoadNetwork


@dataclass
class RunNotes:
    """Run notes hold what a report says of the run that made it: inputs, settings and warnings."""

    inputs: list[tuple[str, str]]  # what each is for, and what it is called
    assumptions: list[tuple[str, str]]  # each setting, and its value
    warnings: list[str]
    weighting: list[str] = field(default_factory=list)  # why the figures are not head counts
    headway: Headway | None = None  # None where a feed gives it
    line: str = ""  # the public name of the existing line, if its layer has it
    credit: str = ""  # that a map of the roads must carry

    @property
    def view(self) -> NetworkView:
        """Returns them as a report on access takes them."""
        said = self.inputs, self.assumptions, self.warnings
        return NetworkView("", [], [], *said, credit=self.credit)


def background_roads(network: RoadNetwork | None) -> list[np.ndarray]:
    return network.edges.take(np.flatnonzero(network.attributes.street)).split() if network else []


def road_names(network: RoadNetwork | None) -> list[str]:
    """Returns the name of each of the roads that a report's map has as its background."""
    return network.attributes.name[network.attributes.street].tolist() if network else []


def add_areas(
    routes: list[RouteView],
    today: RouteView,
    radius: float,
    demand: Demand | None,
    feedback: Feedback,
) -> None:
    """Gives each route the land that it takes a stop from, and the land that it gives one to."""
    from ..core.demand.outlines import outline, rings_of  # shapely is slow to import

    old = outline(today.stop_xy, radius, demand, feedback)
    for route in routes:
        new = outline(route.stop_xy, radius, demand, feedback)
        route.lost, route.gained = (
            [ring for polygon in rings_of(shape) for ring in polygon]
            for shape in (old.difference(new), new.difference(old))
        )
