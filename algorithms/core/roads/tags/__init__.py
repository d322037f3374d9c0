"""What a road's attributes mean for a bus and for someone on foot."""

from .attributes import RoadAttributes, read_attributes
from .classes import CLOSED, MAIN, MINOR, NO_ROAD
from .survey import Schema, Survey, survey_layer

__all__ = [
    "CLOSED",
    "MAIN",
    "MINOR",
    "NO_ROAD",
    "RoadAttributes",
    "Schema",
    "Survey",
    "read_attributes",
    "survey_layer",
]
