"""Reads people and places around the stops that matter."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import partial

import numpy as np

from ..core.boxes import box_around, contains
from ..core.demand.catchment import Demand
from ..core.demand.footprints import BEYOND_POINTS, Footprint, near_cells, near_shapes
from ..core.demand.lattice import cell_width, spread
from ..core.demand.sampling import DemandLayer, Places, PopulationShapes
from ..core.errors import UserError
from ..core.feedback import Caveat, Doubt, Feedback
from ..core.objectives import POI
from ..core.text import tr
from ..core.wkb import LINE, POINT, POLYGON, Shapes
from .counts import check_field, check_people
from .extract_source import ExtractSource
from .likeness import like_roads
from .projection import Projection
from .raster import RasterInput
from .vector_source import Features, VectorSource, apart, overlaps

_SAMPLING_MARGIN = 50.0  # metres; a sample point stands for some land around it
_FEWEST_POINTS = 20  # fewer do not show what area a layer describes
_FEWEST_MAPPED = 10  # places; a whole extract has more in any village
_ELSEWHERE = 5000.0  # metres; a layer with nothing this near is of another place


@dataclass
class DemandInput:
    """A demand input holds the layers of people and places, and says how to count them."""

    projection: Projection
    radius: float  # metres
    population: VectorSource | None = None
    population_field: str = ""
    group_fields: list[str] = field(default_factory=list)
    raster: RasterInput | None = None
    places: VectorSource | None = None
    weight_field: str = ""  # empty: each place counts as 1
    other_stops: VectorSource | None = None
    other_weight: float = 0.5
    decay: bool = False
    spread: float | None = 0.0  # metres across a population point's cell; None: find that out
    _found_spread: str = ""

    def read(self, stops: np.ndarray, feedback: Feedback) -> Demand:
        """Reads all the demand that bears on stops inside the box ``stops``."""
        reach = self.radius + _SAMPLING_MARGIN
        box = box_around(stops, reach)
        wider = box_around(stops, max(reach + (self.spread or 0), BEYOND_POINTS))
        demand = Demand([], self.radius, self.group_fields, other_weight=self.other_weight)
        demand.decay = self.decay
        if self.raster:
            cells = self.raster.read(self.projection, wider, self.radius, feedback)
            demand.layers.append(cells)
            demand.footprints.append(
                Footprint(self.raster.layer.name(), partial(near_cells, cells))
            )
        if self.population:
            people = self._people(self.population, wider, feedback)
            demand.layers += self._spread(people, self.population.name, feedback)
            demand.footprints += self._footprint(self.population, people.shapes)
        if self.places:
            demand.layers.append(self._places(self.places, box, feedback))
            demand.footprints += self._footprint(self.places, None)
        if other := self.other_stops:
            features = other.read(self.projection, [], box_around(box, self.radius))
            demand.other_stops = features.shapes.parts.xy
            if not len(demand.other_stops):
                feedback.warn(tr('"{layer}" has no stop near the routes.').format(layer=other.name))
        return demand

    def _footprint(self, source: VectorSource, shapes: Shapes | None) -> list[Footprint]:
        """Returns the land that a layer describes, or nothing if it has too few points to tell.

        That is the layer's extent or, given its shapes, only the land near those.
        """
        has_areas = shapes is not None and bool((shapes.kind == POLYGON).any())
        if len(source.sample) < _FEWEST_POINTS and not has_areas:
            return []
        crs = self.projection.settle(source.crs, source.name)
        extent = source.extent

        def in_extent(xy: np.ndarray) -> np.ndarray:
            """Tells for each point whether its catchment touches the layer's extent.

            Neighbouring points are settled together.
            """
            boxes = self.projection.boxes(box_around(xy, self.radius), crs)
            touches = any(overlaps(box, extent) for box in boxes)
            if len(xy) == 1 or not touches or all(contains(extent, box) for box in boxes):
                return np.full(len(xy), touches)
            return np.concatenate([in_extent(half) for half in np.array_split(xy, 2)])

        def covers(xy: np.ndarray) -> np.ndarray:
            own = self.projection.from_metres(xy, crs)
            near = ((extent[0] <= own) & (own <= extent[1])).all(axis=1)
            if not near.all():
                near[~near] = in_extent(xy[~near])
            return near & (shapes is None or near_shapes(shapes, xy))

        return [Footprint(source.name, covers, source is self.population)]

    def _people(
        self, source: VectorSource, box: np.ndarray, feedback: Feedback
    ) -> PopulationShapes:
        fields = [self.population_field, *self.group_fields]
        features = self._features(source, fields, box, feedback)
        counts = np.column_stack([_counts(source, features, name, feedback) for name in fields])
        ground = box_around(np.vstack([box, features.shapes.parts.xy]), 0)
        near = np.unique(features.shapes.feature)
        check_people(source.name, self.population_field, counts[near, 0], ground)
        return PopulationShapes(features.shapes, np.insert(counts, POI, 0, axis=1))

    def _spread(self, people: PopulationShapes, name: str, feedback: Feedback) -> list[DemandLayer]:
        points = people.shapes.only(POINT).parts.xy
        if self.spread is None and (width := cell_width(points)):
            self.spread = width  # a wider window must not change it
            self._found_spread = tr(
                'The points of "{layer}" lie on a lattice, so each was spread over a cell '
                "{width:g} m wide. To count them as points, set SPREAD to 0."
            ).format(layer=name, width=width)
        if self._found_spread:
            feedback.warn(self._found_spread)
        if self.spread and not len(points):
            feedback.warn(tr('SPREAD is not used, as "{layer}" has no points.').format(layer=name))
        return list(spread(people, self.spread)) if self.spread else [people]

    def _places(self, source: VectorSource, box: np.ndarray, feedback: Feedback) -> DemandLayer:
        weight = self.weight_field
        features = self._features(source, [weight] if weight else [], box, feedback)
        kinds = features.shapes.kind
        if len(kinds) and (kinds == LINE).all() and like_roads(source.header.columns):
            text = tr('"{layer}" holds roads, not places. Give shops, schools or jobs as POIS.')
            raise UserError(text.format(layer=source.name))
        mapped = len(np.unique(features.shapes.feature))
        if isinstance(source, ExtractSource) and mapped < _FEWEST_MAPPED:
            text = tr(
                '"{layer}" has fewer than {count} places here, so the figures for places rest on '
                "almost nothing. It may hold roads alone: give a whole extract, or another layer."
            )
            feedback.warn(Doubt(text.format(layer=source.name, count=_FEWEST_MAPPED)))
        weights = np.zeros((len(features.table), 2 + len(self.group_fields)))
        weights[:, POI] = _counts(source, features, weight, feedback) if weight else 1
        return Places(features.shapes, weights)

    def _features(
        self, source: VectorSource, fields: list[str], box: np.ndarray, feedback: Feedback
    ) -> Features:
        projection = self.projection
        features = source.read(projection, fields, box)
        if not len(features.table):
            if len(source.sample):
                crs = projection.settle(source.crs, source.name)
                boxes = projection.boxes(box_around(box, _ELSEWHERE), crs)
                if not any(overlaps(each, source.extent) for each in boxes):
                    raise apart(source.name, projection.layer, source.extent, boxes)
            text = tr('"{layer}" has nothing near the stops.')
            feedback.warn(Caveat(text.format(layer=source.name)))
        return features


def _counts(source: VectorSource, features: Features, name: str, feedback: Feedback) -> np.ndarray:
    counts = features.table.amounts(name, feedback)
    check_field(source, name, counts, feedback)
    return counts
