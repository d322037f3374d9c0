"""Section 4.2 of the paper: people and places at each stop."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.text import tr
from .layers import parameters
from .layers.compat import POINTS
from .layers.declare import advanced, flag, sink

if TYPE_CHECKING:
    from .layers.job import Job


class StopIndicators(Algorithm):
    ID, GROUP = "stopindicators", "stops"

    def displayName(self) -> str:
        return tr("Count people and places at stops")

    def shortHelpString(self) -> str:
        return tr(
            "Adds to each stop the people (pop) and places (poi) within its reach. Raster cells "
            "and polygons are shared by area, also where they are larger than the catchment."
        )

    def declare(self) -> list[Any]:
        normalize = tr("Scale pop and poi so that the least is 0 and the most is 1.")
        return [
            *parameters.stops(figures=False),
            *parameters.demand(),
            flag("NORMALIZE", tr("Scale to 0-1"), normalize, False),
            *advanced(*parameters.roads(optional=True)),
            sink("OUTPUT", tr("Stops with indicators"), tr("The stops, with pop and poi."), POINTS),
        ]

    def work(self, job: Job) -> None:
        from .core.demand.catchment import normalised
        from .layers import styles
        from .layers.output import Layer
        from .layers.read_demand import demand_reader
        from .layers.read_stops import own_id, read_points

        source = job.source("INPUT")
        frame = job.frame(source)
        reader = demand_reader(job, frame)
        stops, table = read_points(job, source, frame, job.text("ID_FIELD"))
        demand = reader(stops.xy)
        totals = demand.of_each(stops.xy, job.feedback)
        if job.flag("NORMALIZE"):
            totals = normalised(totals)
        shown = 0 if totals[:, 0].any() else 1
        style = partial(styles.indicators, field=("pop", "poi")[shown], values=totals[:, shown])
        layer = Layer.of_points(frame, stops.xy, style).add("ID", stops.ids)
        layer.add("pop", totals[:, 0]).add("poi", totals[:, 1])
        for group, values in zip(demand.groups, totals[:, 2:].T):
            layer.add(group, values)
        job.outputs["OUTPUT"] = layer.add_own(
            source, table, but=own_id(table, job.text("ID_FIELD"))
        )
