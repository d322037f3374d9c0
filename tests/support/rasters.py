"""Writes small GeoTIFFs."""

import numpy as np
from osgeo import gdal, osr

from .running import EAST, NORTH, UTM


def write_raster(path, *bands, cell=100, corner=(EAST - 1000, NORTH + 1000), crs=UTM, nodata=None):
    rows, columns = np.shape(bands[0])
    dataset = gdal.GetDriverByName("GTiff").Create(
        str(path), columns, rows, len(bands), gdal.GDT_Float32
    )
    dataset.SetGeoTransform((corner[0], cell, 0, corner[1], 0, -cell))
    if crs:
        system = osr.SpatialReference()
        system.SetFromUserInput(crs)
        dataset.SetProjection(system.ExportToWkt())
    for number, values in enumerate(bands, 1):
        band = dataset.GetRasterBand(number)
        band.WriteRaster(0, 0, columns, rows, np.asarray(values, dtype="f4").tobytes())
        if nodata is not None:
            band.SetNoDataValue(nodata)
    return str(path)
