"""A made-up town to try things on."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsProcessingOutputString,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterRasterDestination,
)

from .base import Algorithm
from .core.text import tr
from .inputs.compat import LINES, POINTS, POLYGONS
from .parameters.declare import explained, integer, number, sink

if TYPE_CHECKING:
    from .parameters.job import Job


class SampleCity(Algorithm):
    ID, GROUP = "samplecity", "data"

    def displayName(self) -> str:
        return tr("Make a sample town")

    def shortHelpString(self) -> str:
        return tr(
            "Makes up a town with everything that Plan a route needs: roads with one-way pairs "
            "and a river, people, places, and a bus line that can be improved. It lies in open "
            "sea, in UTM zone 31 north, so that nobody takes it for a real one.\n"
            "For Improve a line and Review a whole network, ask for its GTFS feed too."
        )

    def declare(self) -> list[Any]:
        people = tr("Blocks with population, elderly and low_income.")
        raster = QgsProcessingParameterRasterDestination(
            "POPULATION_RASTER", tr("Population as a raster"), None, True, False
        )
        feed = QgsProcessingParameterFileDestination(
            "FEED", tr("GTFS feed"), "GTFS (*.zip)", None, True, False
        )
        return [
            integer("SEED", tr("Seed"), tr("The same seed gives the same town."), 1),
            number("SIZE", tr("Width (km)"), tr("From 2 to 40."), 6),
            sink("ROADS", tr("Roads"), tr("With OpenStreetMap's tags."), LINES),
            sink("POPULATION", tr("Population"), people, POLYGONS),
            sink("POIS", tr("Places"), tr("With name, category and weight."), POINTS),
            sink("EXISTING", tr("Existing line's stops"), tr("In the order of seq."), POINTS),
            sink("RIVER", tr("River"), tr("For the map only."), POLYGONS),
            explained(raster, tr("The same people, in cells of 100 m.")),
            explained(feed, tr("Four bus lines: 1 is the existing line, and 4 is a loop.")),
            QgsProcessingOutputString("ORIGIN_POINT", tr("The existing line's first stop")),
            QgsProcessingOutputString("DESTINATION_POINT", tr("The existing line's last stop")),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.sampletown.town import make_town
        from .outputs.town import town_outputs

        size, feedback = job.number("SIZE"), job.feedback.part(0, 0.5)
        seed, with_lines = job.integer("SEED"), job.given("FEED")
        town = make_town(seed=seed, size_km=size, feedback=feedback, with_lines=with_lines)
        context, with_raster = job.context.transformContext(), job.given("POPULATION_RASTER")
        return town_outputs(town, context, job.feedback, with_raster=with_raster)
