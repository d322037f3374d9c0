"""Runs algorithms as a script would, and builds and reads small layers."""

from pathlib import Path

from qgis.core import (
    QgsApplication,
    QgsFeature,
    QgsGeometry,
    QgsProcessingFeedback,
    QgsVectorLayer,
)

UTM = "EPSG:32633"
EAST, NORTH = 500_000.0, 5_000_000.0


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.warnings, self.infos = [], []

    def pushWarning(self, text):
        self.warnings.append(text)

    def pushInfo(self, text):
        self.infos.append(text)


class Result(dict):
    """An algorithm's outputs, with what it said."""

    def __init__(self, outputs, log):
        super().__init__(outputs)
        self.warnings, self.infos = log.warnings, log.infos

    def warned(self, *words):
        return [text for text in self.warnings if all(word in text for word in words)]


def run(name, log=None, **parameters):
    """Runs an algorithm. Its required outputs go to memory unless they are given."""
    import processing  # on the path only once QGIS has started

    name = name if ":" in name else f"routefront:{name}"
    algorithm = QgsApplication.processingRegistry().algorithmById(name)
    for output in algorithm.destinationParameterDefinitions():
        if not output.flags() & output.Flag.FlagOptional:
            parameters.setdefault(output.name(), "TEMPORARY_OUTPUT")
    parameters = {
        key: str(value) if isinstance(value, Path) else value for key, value in parameters.items()
    }
    log = log or Log()
    return Result(processing.run(name, parameters, feedback=log), log)


def opened(layer):
    if isinstance(layer, QgsVectorLayer):
        return layer
    layer = QgsVectorLayer(str(layer), "output", "ogr")
    assert layer.isValid()
    return layer


def legend(layer):
    """The labels of a layer's rule-based style, which a file must bring with it."""
    layer = opened(layer)
    return [rule.label() for rule in layer.renderer().rootRule().children()]


def rows(layer):
    """Each feature as a dict, NULL as None, with its geometry under ``"geometry"``."""
    layer = opened(layer)
    names = layer.fields().names()
    return [
        {
            **{
                name: None if type(value).__name__ == "QVariant" else value
                for name, value in zip(names, feature.attributes())
            },
            "geometry": feature.geometry(),
        }
        for feature in layer.getFeatures()
    ]


def make_layer(kind, features, crs=UTM, name="layer"):
    """A memory layer from ``(wkt, attributes)`` pairs. Field types follow the first values."""
    types = {}
    for _, attributes in features:
        for key, value in attributes.items():
            if types.get(key) is None:
                types[key] = {int: "integer", float: "double", str: "string(0)"}.get(type(value))
    fields = "".join(f"&field={key}:{kind or 'string(0)'}" for key, kind in types.items())
    layer = QgsVectorLayer(f"{kind}?crs={crs}{fields}", name, "memory")
    if not crs:
        layer.setCrs(type(layer.crs())())
    made = []
    for wkt, attributes in features:
        feature = QgsFeature(layer.fields())
        if wkt:
            feature.setGeometry(QgsGeometry.fromWkt(wkt))
        feature.setAttributes([attributes.get(key) for key in types])
        made.append(feature)
    assert layer.dataProvider().addFeatures(made)[0]
    layer.updateExtents()
    return layer


def coordinates(points):
    return ", ".join(f"{EAST + x} {NORTH + y}" for x, y in points)


def points(features, name="points"):
    """A UTM layer from ``(x, y, attributes)``, in metres from (EAST, NORTH)."""
    shapes = [(f"Point ({coordinates([(x, y)])})", attributes) for x, y, attributes in features]
    return make_layer("Point", shapes, name=name)


def lines(features, name="roads"):
    """A UTM layer from ``(vertices, attributes)``, in metres from (EAST, NORTH)."""
    shapes = [(f"LineString ({coordinates(line)})", attributes) for line, attributes in features]
    return make_layer("LineString", shapes, name=name)
