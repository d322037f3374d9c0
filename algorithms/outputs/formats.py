"""Writes a layer or a raster to a file, losing nothing to the format's limits."""

from __future__ import annotations

import contextlib
import csv
import os
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, ogr
from qgis.core import (
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFeatureSink,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsRasterFileWriter,
    QgsVectorFileWriter,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from ..core import wkb
from ..core.feedback import Feedback
from ..core.tables.continuation import clipped, continued, pieces
from ..core.tables.formulas import guard
from ..core.text import listing, tr
from ..inputs.compat import NO_GEOMETRY, POINT
from ..inputs.projection import wgs84
from .datasets import Layer, Raster, free_name

TEXT_TABLES = {".csv": ",", ".tsv": "\t"}
_ROWS_AT_ONCE = 10_000  # of a text file, between two checks for a cancel
_WORKBOOKS = (".xlsx", ".ods")
_SHAPEFILE_TEXT, _WORKBOOK_TEXT, _WORKBOOK_ROWS = 254, 32_000, 1_048_575


def write_layer(
    layer: Layer, path: str, context: QgsCoordinateTransformContext, feedback: Feedback
) -> None:
    """Writes a layer to a file, and raises ``OSError`` unless the file then holds every feature."""
    suffix = os.path.splitext(path)[1].lower()
    if suffix in TEXT_TABLES:
        return _write_text(_as_table(layer, feedback), path, TEXT_TABLES[suffix], feedback)
    if suffix in _WORKBOOKS:
        if len(layer.geometries) > _WORKBOOK_ROWS:
            raise OSError(tr("a workbook cannot hold so many rows"))
        layer = _split_text(_as_table(layer, feedback), _WORKBOOK_TEXT, feedback)
        if suffix == ".ods":  # GDAL writes text that starts like this as a formula
            layer.columns = [
                [f" {v}" if isinstance(v, str) and v.startswith("of:=") else v for v in column]
                for column in layer.columns
            ]
    elif suffix == ".shp":
        layer = _split_text(_short_names(layer, feedback), _SHAPEFILE_TEXT, feedback)
    elif "json" in suffix and not layer.crs.authid().startswith("EPSG:"):
        layer = _in_wgs84(layer, context, feedback)
    else:
        layer = without_key_clash(layer)

    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = QgsVectorFileWriter.driverForExtension(suffix)
    options.fileEncoding = "UTF-8"
    if suffix == ".gpkg" and not layer.indexed:
        options.layerOptions = ["SPATIAL_INDEX=NO"]
    with _gdal_failures():
        fields = fields_of(layer)
        writer = QgsVectorFileWriter.create(path, fields, layer.kind, layer.crs, context, options)
        try:
            if writer.hasError():
                raise OSError(writer.errorMessage())
            fill(writer, layer, feedback)
        finally:
            sip.delete(writer)  # closes the file, even while a traceback holds the writer
        if not os.path.exists(path):  # QGIS adds the driver's first extension to any other
            os.replace(next(Path(path).parent.iterdir()), path)
        if layer.geometries and not _holds(path, len(layer.geometries)):
            raise OSError(tr("the file came out incomplete"))
    return None


def _holds(path: str, count: int) -> bool:
    """Tells whether a file has so many features, as some drivers never notice a failed write.

    It asks GDAL, as QGIS would keep the file open in its pool, and Windows could not then move it.
    """
    dataset = ogr.Open(path)
    if dataset is None or not dataset.GetLayerCount():
        return False
    layer = dataset.GetLayer(0)
    if layer.GetFeatureCount() != count:
        return False
    return not path.endswith(".shp") or layer.GetFeature(count - 1) is not None


@contextlib.contextmanager
def _gdal_failures() -> Iterator[None]:
    """Raises GDAL's first failure within the block as an ``OSError``.

    A full disk often shows only when the file is closed.
    """
    failures: list[str] = []
    gdal.PushErrorHandler(
        lambda level, _, text: failures.extend([text] * (level >= gdal.CE_Failure))
    )
    try:
        yield
    except (OSError, RuntimeError) as error:
        failures.append(str(error))
    finally:
        gdal.PopErrorHandler()
    if failures:
        raise OSError(failures[0][:200])


def fields_of(layer: Layer) -> QgsFields:
    fields = QgsFields()
    for field in layer.fields:
        fields.append(field)
    return fields


def fill(sink: Any, layer: Layer, feedback: Feedback) -> None:
    fields = fields_of(layer)
    for index, (data, *values) in enumerate(zip(layer.geometries, *layer.columns)):
        if index % 500 == 0:
            feedback.check()
        feature = QgsFeature(fields)
        if layer.kind != NO_GEOMETRY:
            feature.setGeometry(_geometry(data))
        feature.setAttributes(values)
        if not sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert):
            raise OSError(sink.lastError() or tr("a feature was refused"))
    if not sink.flushBuffer():
        raise OSError(sink.lastError() or tr("a feature was refused"))


def without_key_clash(layer: Layer) -> Layer:
    """Returns a layer with any ``fid`` or ``geom`` field renamed, unless it can serve as the key.

    GeoPackage takes ``fid`` for its key, and would refuse repeats or reorder the rows.
    """
    fields = [QgsField(field) for field in layer.fields]
    for field, values in zip(fields, layer.columns):
        name = field.name().lower()
        is_key = name == "fid" and all(type(value) is int for value in values)
        if name in ("fid", "geom") and not (is_key and (np.diff([0, *values]) > 0).all()):
            field.setName(free_name(field.name(), [each.name() for each in fields]))
    return replace(layer, fields=fields)


def _geometry(data: bytes) -> QgsGeometry:
    geometry = QgsGeometry()
    geometry.fromWkb(data)
    return geometry


def _in_wgs84(layer: Layer, context: QgsCoordinateTransformContext, feedback: Feedback) -> Layer:
    """Returns a layer moved to WGS 84, or as it is if it has no CRS, and warns either way.

    GeoJSON can name a CRS only by its EPSG code, and is read as WGS 84 without one.
    """
    if not layer.crs.isValid():
        feedback.warn(tr("GeoJSON cannot say that a layer has no CRS, so it will pass for WGS 84."))
        return layer
    feedback.warn(tr("GeoJSON cannot name this CRS, so the file is in WGS 84."))
    transform, moved = QgsCoordinateTransform(layer.crs, wgs84(), context), []
    for geometry in map(_geometry, layer.geometries):
        geometry.transform(transform)
        moved.append(bytes(geometry.asWkb()))
    return replace(layer, crs=wgs84(), geometries=moved)


def _as_table(layer: Layer, feedback: Feedback) -> Layer:
    """Returns a layer with its geometry and CRS as columns, so that the next step can read it."""
    if layer.kind == NO_GEOMETRY:
        return layer
    located: dict[str, list[Any]] = {}
    if layer.kind == POINT:
        located["X"], located["Y"] = wkb.parse(layer.geometries).parts.xy.T.tolist()
    else:
        located["WKT"] = []
        for data in layer.geometries:
            feedback.check()
            located["WKT"].append(_geometry(data).asWkt(9 if layer.crs.isGeographic() else 4))
    if layer.crs.isValid():
        located["CRS"] = [layer.crs.authid() or layer.crs.toWkt()] * len(layer.geometries)
    table = replace(layer, kind=NO_GEOMETRY, fields=[], columns=[])
    for field, values in zip(layer.fields, layer.columns):
        if field.name().upper() not in located or located[field.name().upper()] != values:
            field = QgsField(field)
            field.setName(free_name(field.name(), [*located, *table.names]))
            table.add(field, values)
    return table.add_all(located)


def _short_names(layer: Layer, feedback: Feedback) -> Layer:
    fields, changes = [QgsField(field) for field in layer.fields], []
    for field in fields:
        if len((name := field.name()).encode()) > 10:
            taken = [each.name() for each in fields]
            options = (free_name(clipped(name, size), taken) for size in (10, 8, 6))
            field.setName(next(option for option in options if len(option.encode()) <= 10))
            changes.append(f"{name} → {field.name()}")
    if changes:
        feedback.warn(
            tr("A shapefile's field names have ten characters, so these were cut: {names}.").format(
                names=listing(changes)
            )
        )
    return replace(layer, fields=fields)


def _split_text(layer: Layer, size: int, feedback: Feedback) -> Layer:
    split, further = replace(layer, fields=[], columns=[]), {}
    for field, values in zip(layer.fields, layer.columns):
        feedback.check()
        longest = max((len(v.encode()) for v in values if isinstance(v, str)), default=0)
        if longest > size:
            cut = [pieces(value, size) if value else [value] for value in values]
            values = [each[0] for each in cut]
            for part in range(1, max(map(len, cut))):
                column = [each[part] if part < len(each) else None for each in cut]
                further[continued(field.name(), part + 1)] = column
            feedback.warn(
                tr(
                    "This format holds {size} characters in a cell, so the field {field} carries "
                    "on in {next} and so on. RouteFront joins them again; a GeoPackage keeps "
                    "it whole."
                ).format(size=size, field=field.name(), next=continued(field.name(), 2))
            )
        if longest and size == _SHAPEFILE_TEXT:
            field = QgsField(field)
            field.setLength(min(longest, size))
        split.add(field, values)
    return split.add_all(further, str)


def _write_text(table: Layer, path: str, separator: str, feedback: Feedback) -> None:
    # Excel reads UTF-8 only behind a byte-order mark.
    plain = all(_is_ascii(values) for values in (table.names, *table.columns))
    with open(path, "w", encoding="utf-8" if plain else "utf-8-sig", newline="") as file:
        writer = csv.writer(file, delimiter=separator)
        writer.writerow(_cells(table.names))
        for start in range(0, len(table.geometries), _ROWS_AT_ONCE):
            feedback.check()
            rows = slice(start, start + _ROWS_AT_ONCE)
            writer.writerows(zip(*(_cells(column[rows]) for column in table.columns)))


def _is_ascii(values: list[Any]) -> bool:
    return set(map(type, values)) <= {int, float} or all(map(str.isascii, map(str, values)))


def _cells(values: list[Any]) -> list[Any]:
    """Returns values as the cells of a text file, guarded so that none runs as a formula.

    A table may have millions, so each text is guarded once and plain numbers are passed by.
    """
    kinds = set(map(type, values))
    if kinds <= {int, float}:
        return values
    if kinds != {str}:
        dates = (QDate, QDateTime, QTime)
        values = [v.toString(Qt.DateFormat.ISODate) if isinstance(v, dates) else v for v in values]
        return [guard(value) if isinstance(value, str) else value for value in values]
    guarded = {text: guard(text) for text in set(values)}
    return [guarded[text] for text in values]


def write_raster(raster: Raster, path: str) -> None:
    rows, columns = raster.values.shape
    memory = gdal.GetDriverByName("MEM").Create("", columns, rows, 1, gdal.GDT_Float32)
    memory.SetGeoTransform(raster.transform)
    if raster.crs.isValid():
        memory.SetProjection(raster.crs.toWkt())
    memory.GetRasterBand(1).WriteRaster(0, 0, columns, rows, raster.values.astype("f4").tobytes())
    name = QgsRasterFileWriter.driverForExtension(os.path.splitext(path)[1]) or "GTiff"
    with _gdal_failures():
        if raster.warp_to:
            crs = (
                raster.warp_to.authid()
                if raster.warp_to.authid().startswith("EPSG")
                else raster.warp_to.toWkt()
            )
            memory = gdal.Warp("", memory, format="MEM", dstSRS=crs, resampleAlg="bilinear")
        options = ["COMPRESS=DEFLATE"] if name == "GTiff" else []
        gdal.GetDriverByName(name).CreateCopy(path, memory, options=options)
