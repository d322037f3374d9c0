"""How near today's lines, as they are measured on the roads, come to their feeds' shapes."""

import numpy as np
from qgis.core import QgsApplication, QgsProcessingContext
from support import cities

from routefront.algorithms.core.advice.feed_briefs import line_shape, line_stops
from routefront.algorithms.core.errors import UserError
from routefront.algorithms.core.feedback import Feedback, caveats
from routefront.algorithms.core.gtfs.directions import direction_of
from routefront.algorithms.core.gtfs.feed import read_feed
from routefront.algorithms.core.gtfs.patterns import patterns_of
from routefront.algorithms.core.roads.matching import FARTHEST_TERMINAL
from routefront.algorithms.core.roads.shape_matching import match_existing
from routefront.algorithms.inputs.feeds import FeedPlane
from routefront.algorithms.parameters.job import Job
from routefront.algorithms.parameters.study_area import read_road_area

from .measuring import table

HEADER = ("City", "Patterns", "Within 3%", "The rest, warned of", "Bridged by the shape")


def measured(shared, city):
    """(line, driven over shape, warnings) for each pattern with a shape and within the roads."""
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("routefront:planroute")
    job = Job(algorithm, cities.city_layers(shared, city), QgsProcessingContext(), None)
    projection = job.projection(job.source("ROADS"))
    network = read_road_area(job, projection).network(None, Feedback())
    feed, plane = read_feed(cities.feed(shared, city), Feedback()), FeedPlane(projection)
    for route in feed.routes:
        for pattern in patterns_of(feed, route):
            line = direction_of(feed, route, pattern, pattern.typical_trip(feed), Feedback())
            stops, shape = line_stops(plane, line), line_shape(plane, line)
            if shape is None or network.edges.nearest(shape).distance.max() > FARTHEST_TERMINAL:
                continue
            said, length = Feedback(), np.hypot(*np.diff(shape, axis=0).T).sum()
            try:
                path = match_existing(network, stops.xy, stops.labels(), shape, said)[1]
                yield line, path.along[-1] / length, said.warnings
            except UserError as error:
                yield line, np.nan, [str(error)]


def row(shared, city):
    found = list(measured(shared, city))
    rest = [(ratio, said) for _, ratio, said in found if not abs(ratio - 1) <= 0.03]
    warned = sum(bool(np.isnan(ratio) or caveats(said)) for ratio, said in rest)
    bridged = sum(any("is followed there" in text for text in said) for *_, said in found)
    return city, len(found), len(found) - len(rest), f"{warned} of {len(rest)}", bridged


def report(shared):
    table("Today's lines against their shapes", HEADER, (row(shared, c) for c in cities.ALL))
