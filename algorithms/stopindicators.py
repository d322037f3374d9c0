"""Section 4.2 of the paper: people and places at each stop."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.text import tr
from .inputs.compat import POINTS
from .parameters import groups
from .parameters.declare import advanced, flag, sink

if TYPE_CHECKING:
    from .parameters.job import Job


class StopIndicators(Algorithm):
    ID, GROUP = "stopindicators", "stops"

    def displayName(self) -> str:
        return tr("Count people and places at stops")

    def shortHelpString(self) -> str:
        return tr(
            "Adds to each stop the people (pop) and places (poi) within walking distance of it. "
            "Raster cells and polygons are shared by area, also where they are larger than the "
            "catchment."
        )

    def declare(self) -> list[Any]:
        normalize = tr("Scale pop and poi so that the least is 0 and the most is 1.")
        return [
            *groups.stops(figures=False),
            *groups.demand(),
            flag("NORMALIZE", tr("Scale to 0-1"), normalize, False),
            *advanced(*groups.roads(optional=True)),
            sink("OUTPUT", tr("Stops with indicators"), tr("The stops, with pop and poi."), POINTS),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.demand.catchment import normalised
        from .inputs.stops import own_id, read_points
        from .outputs.datasets import Layer
        from .outputs.styles import renderers
        from .parameters.study_area import read_study_area

        source, id_field = job.source("INPUT"), job.text("ID_FIELD")
        projection = job.projection(source)
        area = read_study_area(job, projection)
        stops, table = read_points(source, projection, id_field)

        demand = area.demand_near(stops.xy, job.feedback)
        totals = demand.of_each(stops.xy, job.feedback)
        if job.flag("NORMALIZE"):
            totals = normalised(totals)
        shown = 0 if totals[:, 0].any() else 1
        style = partial(renderers.indicators, field=("pop", "poi")[shown], values=totals[:, shown])
        layer = Layer.of_points(projection, stops.xy, style).add("ID", stops.ids)
        layer.add("pop", totals[:, 0]).add("poi", totals[:, 1])
        for group, values in zip(demand.groups, totals[:, 2:].T):
            layer.add(group, values)
        return {"OUTPUT": layer.add_own(source, table, but=own_id(table, id_field))}
