"""Runs a result's algorithm again in the background, with the pins and closures added."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsGeometryCollection,
    QgsPointXY,
    QgsProcessingContext,
    QgsVectorLayer,
)

from ..core.feedback import Feedback
from ..core.text import tr
from ..inputs.projection import Projection
from ..inputs.stops import read_points
from ..outputs.record import Record
from ..parameters.job import Job
from .rerun import Rerun
from .result import Result


class Search(Rerun):
    """A search runs a result's algorithm again, with its pins and closures."""

    def __init__(self, result: Result) -> None:
        self._crs, record = result.crs, result.record
        self._record = replace(record, pins=list(record.pins), closures=list(record.closures))
        layers = (*record.layers, "STOPS")
        super().__init__(result.project, record.algorithm, record.parameters, layers)

    def more_parameters(self, context: QgsProcessingContext) -> dict[str, Any]:
        marks = {"MUST_SERVE": self._pins(context)} if self._record.pins else {}
        return marks | ({"CLOSED": self._closures(context)} if self._record.closures else {})

    def record(self, layer: Any) -> None:
        pins, closures = (
            [each | {"xy": self._in_crs_of(layer, each["xy"])} for each in marks]
            for marks in (self._record.pins, self._record.closures)
        )
        inputs = self._record.parameters
        replace(Record.read(layer), parameters=inputs, pins=pins, closures=closures).write(layer)

    def _in_crs_of(self, layer: Any, xy: list[list[float]]) -> list[list[float]]:
        """Returns points of the old options in the CRS of a new layer.

        The two differ where the old options are in a format that has a CRS of its own.
        """
        projection = Projection(self._crs, np.array(xy), "", self._transforms, Feedback())
        return projection.transform(np.array(xy), self._crs, layer.crs()).tolist()

    def _pins(self, context: QgsProcessingContext) -> QgsVectorLayer:
        points = [(pin["name"], pin["xy"][0]) for pin in self._record.pins]
        job = Job(self._algorithm, self._parameters, context, None)
        if source := job.optional_source("MUST_SERVE"):
            sample, name = np.array([points[0][1]]), source.name
            projection = Projection(self._crs, sample, name, self._transforms, job.feedback)
            given = read_points(source, projection)[0]
            points += zip(given.labels(), projection.from_metres(given.xy).tolist())
        shapes = [(name, QgsGeometry.fromPointXY(QgsPointXY(*xy))) for name, xy in points]
        return self._layer("Point", tr("Pinned stops"), shapes)

    def _closures(self, context: QgsProcessingContext) -> QgsVectorLayer:
        shapes = [
            QgsGeometry.fromPolylineXY([QgsPointXY(*xy) for xy in closure["xy"]])
            for closure in self._record.closures
        ]
        job = Job(self._algorithm, self._parameters, context, None)
        if job.given("CLOSED"):
            source = self._algorithm.parameterAsSource(job.parameters, "CLOSED", context)
            request = QgsFeatureRequest().setDestinationCrs(self._crs, self._transforms)
            shapes += [
                each.geometry() for each in source.getFeatures(request) if each.hasGeometry()
            ]
        # Only as collections can streets and areas share a layer.
        collections = []
        for shape in shapes:
            collection = QgsGeometryCollection()
            collection.addGeometry(shape.constGet().clone())
            collections.append(("", QgsGeometry(collection)))
        return self._layer("GeometryCollection", tr("Closed streets"), collections)

    def _layer(self, kind: str, name: str, shapes: list[tuple[str, Any]]) -> QgsVectorLayer:
        layer = QgsVectorLayer(f"{kind}?field=name:string(0)", name, "memory")
        layer.setCrs(self._crs)
        features = [QgsFeature(layer.fields()) for _ in shapes]
        for feature, (label, geometry) in zip(features, shapes):
            feature.setGeometry(geometry)
            feature.setAttributes([label])
        layer.dataProvider().addFeatures(features)
        layer.updateExtents()
        return layer
