"""One run of an algorithm: the values of its parameters, and its feedback."""

from __future__ import annotations

from typing import Any, Callable

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingParameterFeatureSource,
    QgsVectorLayer,
)

from ..core.errors import UserError
from ..core.feedback import Feedback
from ..core.osm.names import is_extract
from ..core.tables.reader import read_table
from ..core.text import tr
from ..inputs.bare_points import bare_point_crs
from ..inputs.extract_source import ExtractSource
from ..inputs.geopackage import GeoPackageSource, is_geopackage
from ..inputs.layer_source import LayerSource
from ..inputs.projection import Projection, wgs84
from ..inputs.table_source import TableSource
from ..inputs.vector_source import VectorSource
from ..outputs.locations import file_of, is_given, is_table_file, layer_of, plain_value
from .layers import extract_of, is_whole, with_layers_named

_EXTRACT_READERS = {
    "ROADS": ExtractSource.of_roads,
    "POIS": ExtractSource.of_places,
    "RESTRICTIONS": ExtractSource.of_restrictions,
}


class Job:
    """A job is one run of an algorithm: it reads the parameters' values and holds the feedback."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback | None,
    ) -> None:
        self.algorithm, self.context, self.feedback = algorithm, context, Feedback(feedback)
        self.parameters, warnings = with_layers_named(algorithm, parameters, context)
        self.feedback.repeat(warnings)
        self._main: VectorSource | None = None  # the input that the projection was made for
        self._sources: dict[str, VectorSource] = {}
        self.has_checked_datums = False

    def takes(self, name: str) -> bool:
        return self.algorithm.parameterDefinition(name) is not None

    def given(self, name: str) -> bool:
        """Tells whether the user gave a parameter a value.

        A reader must not ask about one that was not declared.
        """
        if not self.takes(name):
            raise KeyError(name)
        return is_given(self.parameters.get(name), self.context)

    def _as(self, kind: str, name: str, *more: Any) -> Any:
        return getattr(self.algorithm, f"parameterAs{kind}")(
            self.parameters, name, self.context, *more
        )

    def number(self, name: str) -> float:
        value = self._as("Double", name)
        if not np.isfinite(value):
            raise UserError(tr("{name} is not a number. Give it one.").format(name=name))
        return value

    def positive(self, name: str) -> float:
        if (value := self.number(name)) <= 0:
            raise UserError(
                tr("{name} is {value:g}. Set it above zero.").format(name=name, value=value)
            )
        return value

    def optional_number(self, name: str) -> float | None:
        return self.number(name) if self.given(name) else None

    def integer(self, name: str) -> int:
        return self._as("Int", name)

    def optional_integer(self, name: str) -> int | None:
        return self.integer(name) if self.given(name) else None

    def choice(self, name: str) -> int:
        return self._as("Enum", name)

    def choices(self, name: str) -> list[int]:
        return self._as("Enums", name) if self.given(name) else []

    def extent_in_degrees(self, name: str) -> list[float] | None:
        """Returns an extent's west, south, east and north, or None if it is not given."""
        if not self.given(name):
            return None
        box = self._as("Extent", name, wgs84())
        return [box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()]

    def flag(self, name: str) -> bool:
        return self._as("Boolean", name)

    def text(self, name: str) -> str:
        return self._as("String", name).strip()

    def texts(self, name: str) -> list[str]:
        if not self.given(name):
            return []
        return self._as(
            "Strings" if hasattr(self.algorithm, "parameterAsStrings") else "Fields", name
        )

    def file(self, name: str) -> str:
        return self._as("File", name)

    def files(self, name: str) -> list[str]:
        return self._as("FileList", name) if self.given(name) else []

    def crs(self, name: str) -> QgsCoordinateReferenceSystem | None:
        crs = self._as("Crs", name)
        return crs if crs.isValid() else None

    def raster(self, name: str) -> Any:
        layer = self._as("RasterLayer", name)
        if layer is None:
            raise UserError(self.algorithm.invalidRasterError(self.parameters, name))
        return layer

    def point(self, name: str, projection: Projection) -> np.ndarray | None:
        """Returns a point as (2,) metres, or None if it is not given."""
        if not self.given(name):
            return None
        value = plain_value(self.parameters[name], self.context)
        named = "[" in value if isinstance(value, str) else hasattr(value, "crs")
        point, crs = self._as("Point", name, projection.crs), projection.crs
        xy = np.array([[point.x(), point.y()]])
        if named and (own := self._as("PointCrs", name)).isValid():
            projection.settle(own, name)
        elif self._main:
            crs = bare_point_crs(xy, name, self._main, projection)
        return projection.to_metres(xy, crs, name)[0] if crs.isValid() else xy[0]

    def source(self, name: str) -> VectorSource:
        if name not in self._sources:
            self._sources[name] = self._open(name)
        return self._sources[name]

    def optional_source(self, name: str) -> VectorSource | None:
        return self.source(name) if self.given(name) else None

    def extract(self, name: str) -> str:
        """Returns the path of the OpenStreetMap extract that an input is; empty if it is none."""
        definition = self.algorithm.parameterDefinition(name)
        return extract_of(definition, self.parameters.get(name), self.context)

    def restrictions_of(self, name: str) -> VectorSource | None:
        """Returns the turn restrictions of the extract that some roads are from, if any.

        It finds them even if the roads are only a selection.
        """
        if isinstance(roads := self.source(name), ExtractSource):
            return roads.restrictions
        path = file_of(self.parameters.get(name), self.context)[0]
        return ExtractSource.of_restrictions(path, self.feedback) if is_extract(path) else None

    def _open(self, name: str) -> VectorSource:
        value = self.parameters.get(name)
        if extract := self.extract(name):
            return _EXTRACT_READERS[name](extract, self.feedback)
        layer, whole = layer_of(value, self.context), is_whole(value, self.context)
        path, sheet = file_of(value, self.context)
        if isinstance(layer, QgsVectorLayer):
            whole &= layer.fields().count() == layer.dataProvider().fields().count()  # no join
        has_points = isinstance(layer, QgsVectorLayer) and layer.isSpatial()
        # Our reader copes with titles, encodings and decimal commas that QGIS's would misread.
        if whole and is_table_file(path) and not has_points:
            return TableSource(read_table(path, self.feedback, sheet=sheet), self.feedback)
        features = self._as("Source", name)
        if features is None:
            raise UserError(self.algorithm.invalidSourceError(self.parameters, name))
        source = LayerSource(features, self.feedback)
        if whole and is_geopackage(path):
            source = GeoPackageSource(features, path, sheet, self.feedback)
        return source if source.has_geometry else TableSource(source.attributes(), self.feedback)

    def is_changed(self, name: str) -> bool:
        """Tells whether a parameter differs from its default, which a dialog always passes."""
        usual = self.algorithm.parameterDefinition(name).defaultValue()
        if not self.given(name):
            return False
        return bool((self.text(name) if isinstance(usual, str) else self.number(name)) != usual)

    def projection(self, source: VectorSource, near: np.ndarray | None = None) -> Projection:
        """Returns the metres for a run with this main input, true around ``near`` or the input."""
        if not len(source.sample):
            raise UserError(
                tr('"{layer}" has no features with a geometry. Choose another layer.').format(
                    layer=source.name
                )
            )
        self._main = source
        crs = source.crs if source.crs.isValid() else self._projected_crs()
        xy = source.sample if near is None else near
        return Projection(crs, xy, source.name, self.context.transformContext(), self.feedback)

    def _projected_crs(self) -> QgsCoordinateReferenceSystem:
        """Returns the first projected CRS among the inputs, for a main input that has no CRS."""
        readers: dict[str, Callable[[str], QgsCoordinateReferenceSystem]] = {
            "source": lambda name: self.source(name).crs,
            "raster": lambda name: self.raster(name).crs(),
            "point": lambda name: self._as("PointCrs", name),
        }
        for each in self.algorithm.parameterDefinitions():
            # The paper's table of routes has no coordinates at all.
            if each.type() in readers and self.given(name := each.name()) and name != "ROUTES":
                crs = readers[each.type()](name)
                if crs.isValid() and not crs.isGeographic():
                    return crs
        return QgsCoordinateReferenceSystem()

    def layer_names(self) -> list[tuple[str, str]]:
        """Returns what each input that was opened is for, and what it is called."""
        return [
            (each.description(), self._sources[each.name()].name)
            for each in self.algorithm.parameterDefinitions()
            if isinstance(each, QgsProcessingParameterFeatureSource)
            and each.name() in self._sources
        ]
