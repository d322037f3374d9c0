"""Reads the part of a population raster that the stops can reach."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from osgeo import gdal

from ..core import capacity
from ..core.demand.sampling import SAMPLES, PopulationRaster
from ..core.errors import UserError
from ..core.feedback import Caveat, Feedback
from ..core.text import tr
from .counts import check_band, check_cells, not_people
from .projection import Projection, wgs84
from .vector_source import apart, plainly_degrees

_STRIP = 2_000_000  # cells read between two checks for cancellation
_PATCH = 200  # cells across the part of a raster whose look is judged
_HUGE = 1e12  # people in one cell: more than there are, and below the top of the 64-bit types
# The top of an integer type's range is a usual mark for no data. By name: older GDALs lack Int8.
_TOPS = {"Int8": 2**7 - 1, "Int16": 2**15 - 1, "Int32": 2**31 - 1}
_TOPS |= {"Byte": 2**8 - 1, "UInt16": 2**16 - 1, "UInt32": 2**32 - 1}


@dataclass
class RasterInput:
    """A raster input is one band of a raster that counts the people in each cell."""

    layer: Any  # a QgsRasterLayer
    band: int | None = None  # None: the first, with a warning if there are more

    def read(
        self, projection: Projection, box: np.ndarray, radius: float, feedback: Feedback
    ) -> PopulationRaster:
        """Reads the cells in the box, pooled where they are finer than this radius needs."""
        name = self.layer.name()
        if self.layer.providerType() in ("wms", "arcgismapserver"):
            raise not_people(name, tr('"{layer}" is a background map: its cells hold colours.'))
        try:
            dataset = gdal.Open(self.layer.source())
            if dataset is None:
                raise RuntimeError(gdal.GetLastErrorMsg())
            band = _Band(self, dataset, projection, feedback)
            centre, (across, down), people = band.read(box, radius / SAMPLES)
        except RuntimeError as error:
            text = tr('"{layer}" could not be read ({reason}). Save it as a GeoTIFF and use that.')
            raise UserError(text.format(layer=name, reason=error)) from error
        cells = PopulationRaster(centre, across, down, np.column_stack([people, 0 * people]))
        check_cells(name, cells, band.patch, band.top == _TOPS["Byte"], feedback)
        return cells


class _Band:
    def __init__(
        self, raster: RasterInput, dataset: Any, projection: Projection, feedback: Feedback
    ) -> None:
        layer = raster.layer
        self.projection, self.name, self.feedback = projection, layer.name(), feedback
        self._dataset = dataset  # a band dies with its dataset
        number = raster.band or 1
        words = {"layer": self.name, "count": dataset.RasterCount}
        if number > dataset.RasterCount:
            text = tr('The last band of "{layer}" is {count}. Lower POPULATION_BAND.')
            raise UserError(text.format(**words))
        self.band = dataset.GetRasterBand(number)
        check_band(self.name, dataset, self.band, raster.band is not None, feedback)
        if dataset.RasterCount > 1 and raster.band is None:
            text = tr(
                '"{layer}" has {count} bands. The first was used; POPULATION_BAND picks another.'
            )
            self.feedback.warn(text.format(**words))
        # Before GDAL 3.7, Int8 is a Byte with this note, and its negatives are read as 128 to 255.
        signed = self.band.GetMetadataItem("PIXELTYPE", "IMAGE_STRUCTURE") == "SIGNEDBYTE"
        self.top = _TOPS.get("Int8" if signed else gdal.GetDataTypeName(self.band.DataType), _HUGE)
        self.no_data = [
            (each.min(), each.max()) for each in layer.dataProvider().userNoDataValues(number)
        ]
        self.size = np.array([dataset.RasterXSize, dataset.RasterYSize])
        transform = np.array(dataset.GetGeoTransform()).reshape(2, 3)
        self.origin, self.axes = transform[:, 0], transform[:, 1:].T
        corners = self.origin + np.array([(0, 0), (0, 1), (1, 0), (1, 1)]) * self.size @ self.axes
        self.extent = np.array([corners.min(axis=0), corners.max(axis=0)])
        crs = layer.crs()
        if not crs.isValid() and plainly_degrees(corners, np.abs(self.axes).max() < 0.1):
            text = tr('"{layer}" names no CRS, so WGS 84 longitude and latitude were assumed.')
            self.feedback.warn(text.format(layer=self.name))
            crs = wgs84()
        self.crs = projection.settle(crs, self.name)

    def _metres(self, pixels: np.ndarray) -> np.ndarray:
        return self.projection.to_metres(self.origin + pixels @ self.axes, self.crs, self.name)

    def read(self, box: np.ndarray, step: float) -> tuple[np.ndarray, list[np.ndarray], np.ndarray]:
        """Reads the centres, sides and people of the cells in the box. Tiny cells are pooled."""
        boxes, windows = self.projection.boxes(box, self.crs), []
        for each in boxes:
            corners = np.array([(x, y) for x in each[:, 0] for y in each[:, 1]])
            pixels = (corners - self.origin) @ np.linalg.inv(self.axes)
            low = np.clip(np.floor(pixels.min(axis=0)), 0, self.size).astype(int)
            high = np.clip(np.ceil(pixels.max(axis=0)), 0, self.size).astype(int)
            if (high > low).all():
                windows.append((low, high))
        if not windows:
            raise apart(self.name, self.projection.layer, self.extent, boxes)
        if sum(np.prod(high - low, dtype=float) for low, high in windows) > capacity.RASTER_CELLS:
            raise UserError(
                tr(
                    'More than {most:,} cells of "{layer}" would be read, which is the limit. '
                    "Lower RADIUS, use fewer stops, or give a coarser POPULATION_RASTER."
                ).format(most=capacity.RASTER_CELLS, layer=self.name)
            )
        cell = self._metres(windows[0][0] + np.array([(0, 0), (1, 0), (0, 1)]))
        pool = np.maximum(step // np.hypot(*(cell[1:] - cell[0]).T), 1).astype(int)
        self.undeclared = 0
        parts = [
            part for low, high in windows for part in self._strips(low // pool * pool, high, pool)
        ]
        if self.undeclared:
            self.feedback.warn(
                tr(
                    'Cells of "{layer}" that hold a negative number, or {top:,.0f} or more, that '
                    "is not declared as no data: {count}. They count as 0. If those are people, "
                    "save the raster as Float32."
                ).format(count=self.undeclared, layer=self.name, top=self.top)
            )
        pixels, values = (np.concatenate(column) for column in zip(*parts))
        if not len(values):
            text = tr('"{layer}" has nothing near the stops.')
            self.feedback.warn(Caveat(text.format(layer=self.name)))
        low, high = windows[0]
        size = np.minimum(high - low, _PATCH)
        self.patch = self._values(*((low + high - size) // 2).tolist(), *size.tolist())
        centre = self._metres(pixels + pool / 2)
        sides = [
            2 * (self._metres(pixels + pool / 2 + half) - centre) for half in np.diag(pool / 2)
        ]
        return centre, sides, values

    def _strips(self, low: np.ndarray, high: np.ndarray, pool: np.ndarray) -> Any:
        width = int(high[0] - low[0])
        rows = int((_STRIP // width // pool[1] + 1) * pool[1])
        for top in range(low[1], high[1], rows):
            self.feedback.check()
            values = self._values(int(low[0]), top, width, int(min(rows, high[1] - top)))
            for axis, size in enumerate(pool[::-1]):
                values = np.add.reduceat(values, np.arange(0, values.shape[axis], size), axis)
            row, column = np.nonzero(values)
            yield np.column_stack([column, row]) * pool + (low[0], top), values[row, column]

    def _values(self, left: int, top: int, width: int, height: int) -> np.ndarray:
        band = self.band
        data = band.ReadRaster(left, top, width, height, buf_type=gdal.GDT_Float64)
        mask = band.GetMaskBand().ReadRaster(left, top, width, height, buf_type=gdal.GDT_Byte)
        if data is None or mask is None:
            raise RuntimeError(gdal.GetLastErrorMsg())
        values = np.frombuffer(data).reshape(height, width)
        known = (np.frombuffer(mask, np.uint8).reshape(height, width) > 0) & ~np.isnan(values)
        for least, most in self.no_data:
            known &= (values < least) | (values > most)
        people = values * (band.GetScale() or 1) + (band.GetOffset() or 0)
        wrong = known & ((people < 0) | (values >= self.top))
        self.undeclared += int(wrong.sum())
        return np.where(known & ~wrong, people, 0.0)
