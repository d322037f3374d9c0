"""A run's layers in the project, as options."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from qgis.core import QgsProcessingContext, QgsProcessingFeatureSource, QgsProject

from ..core.feedback import Feedback
from ..inputs.layer_source import LayerSource
from ..inputs.projection import Projection
from ..inputs.routes import read_route_stops, read_routes
from ..outputs.record import own_record
from .grouping import show_run
from .option import Option


class Result:
    """A result is a run's layers in the project, read as options.

    It holds layers by id only, as any of them may be removed at any time.
    """

    def __init__(self, project: QgsProject, layer: Any) -> None:
        self.project, self.record = project, own_record(layer)
        self.id, self.crs = layer.id(), layer.crs()
        self.options: list[Option] = []
        self.today: Option | None = None
        self.read()

    def layer(self, output: str = "OUTPUT") -> Any:
        layer = self.project.mapLayer(self.record.layers.get(output, ""))
        return layer if layer is not None and layer.isValid() else None

    def read(self) -> None:
        self.options = self._options("OUTPUT", "STOPS")
        self.today = next(iter(self._options("BASELINE", "")), None)

    def save(self) -> None:
        if (layer := self.layer()) is not None:
            self.record.write(layer)
            self.project.setDirty(True)

    def show_layers(self, shown: bool) -> None:
        show_run(self.project, self.record.layers, shown)

    def _options(self, routes_output: str, stops_output: str) -> list[Option]:
        context, feedback = QgsProcessingContext(), Feedback()

        def source(output: str) -> LayerSource | None:
            layer = self.layer(output)
            if layer is None or not layer.featureCount():
                return None
            return LayerSource(QgsProcessingFeatureSource(layer, context), feedback)

        lines, points = source(routes_output), source(stops_output)
        if lines is None:
            return []
        if points and self.layer(stops_output).subsetString():
            points = None  # some routes' stops are filtered out, so all are found on the lines
        transforms = self.project.transformContext()
        projection = Projection(lines.crs, lines.sample, lines.name, transforms, feedback)
        known = read_route_stops(points, projection) if points else None
        routes, stops = read_routes(lines, projection, known)
        stops = replace(stops, xy=projection.from_metres(stops.xy))
        features = lines.fetch(None, None)
        shapes = dict(zip(features.shapes.feature.tolist(), features.shapes.parts.split()))
        return [
            Option(
                route.number,
                {name: column[row] for name, column in features.table.columns.items()},
                stops.take(route.stops),
                shapes[row],
                route.along,
                route.roles,
            )
            for row, route in enumerate(routes)
        ]
