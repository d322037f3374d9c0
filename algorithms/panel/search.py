"""Runs a result's algorithm again in the background, with the pins and closures added."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
from qgis.core import (
    QgsApplication,
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsGeometryCollection,
    QgsPointXY,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ..core.errors import UserError
from ..core.feedback import Feedback
from ..core.text import tr
from ..inputs.compat import TEMPORARY
from ..inputs.projection import Projection
from ..inputs.stops import read_points
from ..outputs.record import Record
from ..parameters.job import Job
from ..parameters.stored import restored_parameters
from .result import Result
from .worker import Worker


def algorithm_of(record: Record) -> Any:
    """Returns a new instance of the algorithm that a record names.

    A project may name any algorithm, but only RouteFront's own searches are run for it.
    """
    algorithm = QgsApplication.processingRegistry().algorithmById(record.algorithm)
    if not (record.algorithm.startswith("routefront:") and hasattr(algorithm, "question")):
        text = tr('These options came from "{algorithm}", which this RouteFront does not have.')
        raise UserError(text.format(algorithm=record.algorithm))
    return algorithm.create()


class _Log(QgsProcessingFeedback):
    def __init__(self) -> None:
        super().__init__(False)
        self.error = ""

    def reportError(self, error: str | None, fatalError: bool = False) -> None:
        self.error = error or ""


class Search(QObject):
    """A search runs a result's algorithm again in the background, with its pins and closures.

    Nothing that it reads belongs to the project, and it touches the project only at the end.
    """

    progressed = pyqtSignal(float)
    ended = pyqtSignal(str)  # with what went wrong, if anything

    def __init__(self, result: Result) -> None:
        super().__init__()
        self._project, self._crs = result.project, result.crs
        record = result.record
        self._record = replace(record, pins=list(record.pins), closures=list(record.closures))
        self._algorithm, self._transforms = algorithm_of(record), self._project.transformContext()
        self._parameters = restored_parameters(self._algorithm, record.parameters, self._project)
        self._log, self._worker = _Log(), Worker()
        self._log.progressChanged.connect(self.progressed)
        self._worker.run(self._run, self._add, self.ended.emit)

    def cancel(self) -> None:
        self._log.cancel()

    def stop(self) -> None:
        self.cancel()
        self._worker.stop()

    def _run(self, _: Feedback) -> dict[str, Any]:
        context = QgsProcessingContext()
        context.setTransformContext(self._transforms)
        sinks = {
            each.name(): each.description()
            for each in self._algorithm.destinationParameterDefinitions()
            if each.type() == "sink" and each.name() in (*self._record.layers, "STOPS")
        }
        parameters = self._parameters | dict.fromkeys(sinks, TEMPORARY) | {"PATH_INDEX": None}
        if self._record.pins:
            parameters["MUST_SERVE"] = self._pins(context)
        if self._record.closures:
            parameters["CLOSED"] = self._closures(context)
        results, fine = self._algorithm.run(parameters, context, self._log)
        if self._log.isCanceled():
            raise UserError(tr("Cancelled."))
        if not fine:
            raise UserError(self._log.error)
        layers = {}
        for name in filter(results.get, sinks):
            layers[name] = layer = context.takeResultLayer(results[name])
            layer.setName(sinks[name])
            layer.moveToThread(self.thread())
        return layers

    def _add(self, layers: dict[str, Any]) -> None:
        if self._log.isCanceled():
            raise UserError(tr("Cancelled."))
        # The new record would name this search's own copies of the inputs.
        fresh = Record.read(layers["OUTPUT"])
        pins, closures = (
            [each | {"xy": self._in_crs_of(layers["OUTPUT"], each["xy"])} for each in marks]
            for marks in (self._record.pins, self._record.closures)
        )
        inputs = self._record.parameters
        replace(fresh, parameters=inputs, pins=pins, closures=closures).write(layers["OUTPUT"])
        self._project.addMapLayers(list(layers.values()))
        self.ended.emit("")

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
