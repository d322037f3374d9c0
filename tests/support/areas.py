"""Study areas of hand-drawn towns, without QGIS."""

import numpy as np

from routefront.algorithms.core.demand.catchment import Demand
from routefront.algorithms.core.demand.sampling import PopulationShapes
from routefront.algorithms.core.planning.study_area import StudyArea
from routefront.algorithms.core.polylines import Polylines
from routefront.algorithms.core.roads.layer import Roads
from routefront.algorithms.core.roads.tags.attributes import read_attributes
from routefront.algorithms.core.roads.tags.survey import Schema
from routefront.algorithms.core.stops import Stops
from routefront.algorithms.core.tables.table import Table
from routefront.algorithms.core.wkb import Shapes


class Town:
    """Roads as ``(vertices, tags)`` and people as rows of (x, y, people, places).

    Like a layer, it gives only what touches the box that is asked for. It counts its readings.
    """

    def __init__(self, roads, people):
        self.roads, self.people = roads, np.array(people, dtype=float)
        self.readings = {"roads": 0, "demand": 0}

    def area(self, **options):
        return StudyArea(roads=self.read_roads, demand=self.read_demand, **options)

    def read_roads(self, box, feedback):
        self.readings["roads"] += 1
        kept = [(np.array(xy, dtype=float), tags) for xy, tags in self.roads if touches(xy, box)]
        keys = {key for _, tags in self.roads for key in tags}
        columns = {key: [tags.get(key) for _, tags in kept] for key in sorted(keys)}
        attributes = read_attributes(Table("roads", columns, [0] * len(kept)), Schema(), feedback)
        return Roads("roads", Polylines.of([xy for xy, _ in kept]), attributes, Schema())

    def read_demand(self, box, feedback):
        self.readings["demand"] += 1
        xy = self.people[:, :2]
        near = self.people[((xy >= box[0] - 400) & (xy <= box[1] + 400)).all(axis=1)]
        return Demand([PopulationShapes(Shapes.of_points(near[:, :2]), near[:, 2:])], 400)

    def served(self, xy):
        """The people and places within 400 m of any of these points, counted plainly."""
        reached = (np.hypot(*(self.people[:, None, :2] - xy).T) <= 400).any(axis=0)
        return tuple(self.people[reached, 2:].sum(axis=0))


def touches(xy, box):
    return box is None or (np.all(np.min(xy, 0) <= box[1]) and np.all(np.max(xy, 0) >= box[0]))


def grid_town(width=4000, height=2000, step=500, seed=0):
    """Two-way main roads, a feature for each side of a block, and people scattered over them."""
    roads = [
        ([(x, y), end], {"highway": "primary", "oneway": "no"})
        for x in range(0, width + 1, step)
        for y in range(0, height + 1, step)
        for end in ((x + step, y), (x, y + step))
        if end[0] <= width and end[1] <= height
    ]
    chance, count = np.random.default_rng(seed), width * height // 20_000
    xy = chance.uniform((0, 0), (width, height), (count, 2))
    return Town(roads, np.column_stack([xy, chance.integers(0, (60, 2), (count, 2))]))


def stops_at(*places, prefix="S"):
    ids = [f"{prefix}{number}" for number in range(len(places))]
    return Stops(ids, [""] * len(places), np.array(places, dtype=float), layer="stops")
