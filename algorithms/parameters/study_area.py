"""Reads the groups of roads and demand into a study area."""

from __future__ import annotations

from ..core import capacity
from ..core.errors import UserError
from ..core.planning.study_area import StudyArea
from ..core.roads.dimensions import BusSize
from ..core.roads.tags.survey import Schema
from ..core.text import tr
from ..inputs.demand import DemandInput
from ..inputs.extract_source import ExtractSource
from ..inputs.projection import Projection
from ..inputs.raster import RasterInput
from ..inputs.roads import RoadInput
from ..inputs.vector_source import VectorSource
from .datums import check_layers
from .job import Job
from .unlikely import warn_of_demand, warn_of_roads

LAYERS = ("POPULATION", "POPULATION_RASTER", "POIS")


def read_study_area(
    job: Job, projection: Projection, *, stop_figures: bool = False, find_lattice: bool = False
) -> StudyArea:
    """Checks the parameters now. The layers are read when a question needs them.

    With ``stop_figures``, the stops have figures of their own, so demand may be left out. With
    ``find_lattice``, population points that lie on one are spread unless SPREAD says otherwise.
    """
    asked = (
        any(map(job.given, (*LAYERS, "OTHER_STOPS")))
        or job.flag("WALK")
        or job.flag("DECAY")
        or job.texts("GROUP_FIELDS")
    )
    demand = None
    if asked or not stop_figures:
        demand = _read_demand(job, projection, stop_figures, find_lattice)
    return StudyArea(
        roads=read_roads(job, projection).read if job.given("ROADS") else None,
        demand=demand.read if demand else None,
        walk=job.flag("WALK"),
    )


def read_road_area(job: Job, projection: Projection) -> StudyArea:
    """Reads a study area of roads alone, for an algorithm that takes no demand."""
    roads = read_roads(job, projection).read if job.given("ROADS") else None
    return StudyArea(roads=roads, has_closures=bool(roads) and job.given("CLOSED"))


def read_roads(job: Job, projection: Projection) -> RoadInput:
    schema = Schema(
        job.text("CLASS_FIELD"),
        job.text("ROAD_CLASSES"),
        job.text("ONEWAY_FIELD"),
        job.flag("JOIN_CROSSINGS"),
        job.number("SNAP"),
        BusSize(job.number("BUS_HEIGHT"), job.number("BUS_WIDTH"), job.number("BUS_WEIGHT")),
    )
    roads = job.source("ROADS")
    warn_of_roads(roads)
    check_layers(job)
    own = job.restrictions_of("ROADS")
    restrictions = list(filter(None, [own, job.optional_source("RESTRICTIONS")]))
    closed = job.optional_source("CLOSED")
    return RoadInput(roads, schema, projection, restrictions, closed, _roads_with(own))


def read_streets(job: Job, projection: Projection) -> RoadInput:
    """Reads the roads for walking alone, without what restricts a bus."""
    kind, classes, oneway = map(job.text, ("CLASS_FIELD", "ROAD_CLASSES", "ONEWAY_FIELD"))
    schema = Schema(kind, classes, oneway, job.flag("JOIN_CROSSINGS"), job.number("SNAP"))
    extract = _roads_with(job.restrictions_of("ROADS"))
    check_layers(job)
    return RoadInput(job.source("ROADS"), schema, projection, extract=extract)


def _roads_with(restrictions: VectorSource | None) -> VectorSource | None:
    return restrictions.roads if isinstance(restrictions, ExtractSource) else None


def _read_demand(
    job: Job, projection: Projection, stop_figures: bool, find_lattice: bool
) -> DemandInput:
    radius = job.positive("RADIUS")
    _check(job, radius, stop_figures)
    demand = read_demand_layers(job, projection, radius)
    demand.decay, demand.spread = job.flag("DECAY"), job.optional_number("SPREAD")
    if demand.spread is None and not find_lattice:
        demand.spread = 0
    if demand.spread and not demand.population:
        job.feedback.warn(tr("SPREAD is not used, as it is for the points of POPULATION."))
    demand.other_stops = job.optional_source("OTHER_STOPS")
    demand.other_weight = job.number("OTHER_WEIGHT")
    return demand


def read_demand_layers(job: Job, projection: Projection, radius: float) -> DemandInput:
    """Reads which layers and fields give the people and the places, and nothing of the roads."""
    demand = DemandInput(projection, radius)
    for name in filter(job.given, ("POPULATION", "POIS")):
        warn_of_demand(job.source(name), name)
    if population := job.optional_source("POPULATION"):
        header, demand.population = population.header, population
        chosen = job.text("POPULATION_FIELD")
        demand.population_field = header.require("pop", chosen, "POPULATION_FIELD")
        groups = job.texts("GROUP_FIELDS") if job.takes("GROUP_FIELDS") else []
        demand.group_fields = [header.require("pop", name) for name in groups]
    if job.given("POPULATION_RASTER"):
        band = job.optional_integer("POPULATION_BAND")
        demand.raster = RasterInput(job.raster("POPULATION_RASTER"), band)
    demand.places = job.optional_source("POIS")
    if demand.places and job.text("POI_WEIGHT_FIELD"):
        demand.weight_field = demand.places.header.require("poi", job.text("POI_WEIGHT_FIELD"))
    return demand


def check_one_population(job: Job) -> None:
    if job.given("POPULATION") and job.given("POPULATION_RASTER"):
        raise UserError(tr("POPULATION and POPULATION_RASTER are both set. Clear one of them."))


def _check(job: Job, radius: float, stop_figures: bool) -> None:
    if not any(map(job.given, LAYERS)):
        raise UserError(
            tr("There is nobody to serve. Give POPULATION or POPULATION_RASTER, and POIS.")
        )
    if radius > capacity.RADIUS:
        raise UserError(
            tr("RADIUS is {radius:,.0f} m, and the limit is {most:,.0f} m. Try 400.").format(
                radius=radius, most=capacity.RADIUS
            )
        )
    check_one_population(job)
    if job.texts("GROUP_FIELDS") and not job.given("POPULATION"):
        raise UserError(
            tr("GROUP_FIELDS are fields of POPULATION. Give that layer, or clear them.")
        )
    if job.flag("WALK") and not job.given("ROADS"):
        raise UserError(tr("WALK needs streets to walk on. Give ROADS, or turn WALK off."))
    if job.number("OTHER_WEIGHT") > 1:
        raise UserError(tr("OTHER_WEIGHT is above 1. Set it between 0 and 1."))
    if not job.given("POIS"):
        text = tr("POIS is not given, so places are the stops' own figures, if they have any.")
        job.feedback.warn(text if stop_figures else tr("POIS is not given, so places count as 0."))
    elif not (job.given("POPULATION") or job.given("POPULATION_RASTER")):
        text = tr("No population is given, so people are the stops' own figures, if they have any.")
        job.feedback.warn(
            text if stop_figures else tr("No population is given, so people count as 0.")
        )
