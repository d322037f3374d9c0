"""Checks routes against a road layer, sharing no code with the plugin: OGR, shapely and dicts."""

import math
from collections import defaultdict

import numpy as np
from osgeo import gdal, ogr, osr
from shapely import wkb
from shapely.geometry import LineString, Point, Polygon
from shapely.ops import unary_union

# The plugin joins loose ends within 2 m.
ON_ROAD = 2.1
NOT_ROADS = {"footway", "path", "steps", "cycleway", "bridleway", "track", "corridor"}


def reference(crs):
    system = osr.SpatialReference()
    system.SetFromUserInput(crs)
    system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return system


def read(path, crs):
    """(attributes, shapely geometry in the CRS) for each feature of the file's first layer."""
    dataset = ogr.Open(str(path))
    layer = dataset.GetLayer(0)
    transform = osr.CoordinateTransformation(layer.GetSpatialRef(), reference(crs))
    found = []
    for feature in layer:
        geometry = feature.GetGeometryRef()
        geometry.Transform(transform)
        found.append((feature.items(), wkb.loads(bytes(geometry.ExportToWkb()))))
    return found


class Roads:
    """Every segment that a bus may legally drive, in each direction that it may, by grid cell."""

    def __init__(self, path, crs):
        self.cells = defaultdict(list)
        for tags, line in read(path, crs):
            if tags["highway"] in NOT_ROADS:
                continue
            implied = (
                tags.get("junction") in ("roundabout", "circular") or tags["highway"] == "motorway"
            )
            oneway = tags.get("oneway:bus") or tags.get("oneway:psv") or tags.get("oneway")
            oneway = oneway or ("yes" if implied else "no")
            for a, b in zip(line.coords, line.coords[1:]):
                for start, end in {"yes": [(a, b)], "-1": [(b, a)]}.get(oneway, [(a, b), (b, a)]):
                    (west, east), (south, north) = map(sorted, zip(a, b))
                    for x in range(int(west - 3) // 50, int(east + 3) // 50 + 1):
                        for y in range(int(south - 3) // 50, int(north + 3) // 50 + 1):
                            self.cells[x, y].append((*start, *end))
        self.checked = set()

    def allows(self, a, b):
        """Whether a legal segment runs beside a to b, the same way."""
        (x, y), size = ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2), math.dist(a, b)
        for x0, y0, x1, y1 in self.cells[int(x) // 50, int(y) // 50]:
            dx, dy = x1 - x0, y1 - y0
            if not (span := math.hypot(dx, dy)):
                continue
            share = min(max(((x - x0) * dx + (y - y0) * dy) / span**2, 0), 1)
            near = math.hypot(x0 + share * dx - x, y0 + share * dy - y) <= ON_ROAD
            if near and ((b[0] - a[0]) * dx + (b[1] - a[1]) * dy) / (span * size) > 0.9:
                return True
        return False

    def faults(self, line):
        steps = [(a, b) for a, b in zip(line.coords, line.coords[1:]) if math.dist(a, b) > 0.05]
        found = [f"illegal at {a}" for a, b in set(steps) - self.checked if not self.allows(a, b)]
        self.checked.update(steps)
        for (a, b), (c, d) in zip(steps, steps[1:]):
            dot = (b[0] - a[0]) * (d[0] - c[0]) + (b[1] - a[1]) * (d[1] - c[1])
            if dot / (math.dist(a, b) * math.dist(c, d)) < math.cos(math.radians(175)):
                found.append(f"turns round at {b}")
        return found


def raster_cells(path, crs):
    dataset = gdal.Open(str(path))
    west, width, _, north, _, height = dataset.GetGeoTransform()
    data = dataset.ReadRaster(buf_type=gdal.GDT_Float64)
    values = np.frombuffer(data).reshape(dataset.RasterYSize, -1)
    transform = osr.CoordinateTransformation(reference(dataset.GetProjection()), reference(crs))
    square = ((0, 0), (1, 0), (1, 1), (0, 1))
    cells = []
    for row, column in zip(*np.nonzero(values > 0)):
        ring = [(west + (column + x) * width, north + (row + y) * height) for x, y in square]
        cells.append(
            (values[row, column], Polygon([p[:2] for p in transform.TransformPoints(ring)]))
        )
    return cells


def people(parameters, crs):
    """(count, geometry) for the population that these parameters name."""
    if "POPULATION_RASTER" in parameters:
        return raster_cells(parameters["POPULATION_RASTER"], crs)
    path = str(parameters["POPULATION"])
    if not path.endswith(".csv"):
        return [(row["population"], shape.buffer(0)) for row, shape in read(path, crs)]
    table = np.genfromtxt(path, delimiter=",", names=True)
    transform = osr.CoordinateTransformation(reference("EPSG:4326"), reference(crs))
    return [
        (
            np.nan_to_num(row["population"]),
            Point(transform.TransformPoint(row["lon"], row["lat"])[:2]),
        )
        for row in table
    ]


class Counter:
    """Counts by exact intersection with the union of circles."""

    def __init__(self, items):
        self.items = items
        self.counts = np.array([count for count, _ in items], dtype=float)
        self.boxes = np.array([shape.bounds for _, shape in items])
        self.are_points = all(shape.geom_type == "Point" for _, shape in items)

    def within(self, stops, radius=400):
        xy = np.array([(stop.x, stop.y) for stop in stops])[:, None]
        apart = np.maximum(np.maximum(self.boxes[:, :2] - xy, xy - self.boxes[:, 2:]), 0)
        near = np.flatnonzero(np.hypot(*apart.T).min(axis=1) <= radius)
        if self.are_points:
            return self.counts[near].sum()
        union = unary_union([stop.buffer(radius, 64) for stop in stops])
        pairs = (self.items[index] for index in near)
        return sum(count * shape.intersection(union).area / shape.area for count, shape in pairs)


def line_of(row):
    return LineString([(point.x(), point.y()) for point in row["geometry"].vertices()])
