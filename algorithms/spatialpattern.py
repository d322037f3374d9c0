"""Section 5.1 of the paper: how an indicator clusters."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingParameterField,
    QgsProcessingParameterRasterDestination,
)

from .base import Algorithm
from .core.text import tr
from .inputs.compat import POINTS
from .parameters.declare import advanced, explained, integer, number, report, sink, table

if TYPE_CHECKING:
    from .parameters.job import Job


class SpatialPattern(Algorithm):
    ID, GROUP = "spatialpattern", "stops"

    def displayName(self) -> str:
        return tr("Analyse the spatial pattern")

    def shortHelpString(self) -> str:
        return tr(
            "Shows whether and where high and low values cluster: kernel density, global Moran's "
            "I, local Moran clusters and Getis-Ord Gi* hot spots, over each point's nearest "
            "neighbours."
        )

    def declare(self) -> list[Any]:
        field = QgsProcessingParameterField("FIELD", tr("Field"), None, "INPUT", optional=True)
        density = QgsProcessingParameterRasterDestination("DENSITY", tr("Density"), None, True)
        near = tr("How many of its nearest points are a point's neighbours.")
        bandwidth = tr("The radius of the density's kernel. Empty: chosen from the points' spread.")
        clusters = tr("The points with their local statistics, drawn by Moran cluster.")
        hotspots = tr("The same points, drawn by Gi* hot and cold spot.")
        return [
            table("INPUT", tr("Points"), tr("Stops with indicators, or any points."), False),
            explained(field, tr("The value to analyse. Empty: pop.")),
            integer("NEIGHBORS", tr("Neighbours"), near, 8, 1),
            *advanced(
                number("BANDWIDTH", tr("Bandwidth (m)"), bandwidth, None),
                integer(
                    "PERMUTATIONS", tr("Permutations"), tr("Shuffles for the p values."), 999, 19
                ),
                integer("SEED", tr("Seed"), tr("The same seed gives the same p values."), 0),
            ),
            sink("OUTPUT", tr("Clusters"), clusters, POINTS),
            sink("HOTSPOTS", tr("Hot spots"), hotspots, POINTS),
            explained(density, tr("The kernel density of the value, per square kilometre.")),
            report(tr("The figures and a Moran scatter plot, as one HTML file.")),
            QgsProcessingOutputNumber("MORAN_I", tr("Global Moran's I")),
            QgsProcessingOutputNumber("Z_SCORE", tr("Its z score")),
            QgsProcessingOutputNumber("P_VALUE", tr("Its p value, by permutation")),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.pattern.autocorrelation import analyse
        from .core.pattern.density import default_bandwidth
        from .core.report.pattern import pattern_report
        from .inputs.stops import read_values
        from .outputs.datasets import File
        from .outputs.pattern import density_raster, pattern_layer
        from .outputs.styles import renderers

        source, neighbours = job.source("INPUT"), job.integer("NEIGHBORS")
        projection = job.projection(source)
        field, rows, xy, values = read_values(source, projection, job.text("FIELD"))

        options = {"permutations": job.integer("PERMUTATIONS"), "seed": job.integer("SEED")}
        pattern = analyse(xy, values, neighbours=neighbours, feedback=job.feedback, **options)
        outputs: dict[str, Any] = {
            "MORAN_I": pattern.moran_i,
            "Z_SCORE": pattern.z_score,
            "P_VALUE": pattern.p_value,
        }
        if job.given("DENSITY"):
            width = job.positive("BANDWIDTH") if job.given("BANDWIDTH") else default_bandwidth(xy)
            outputs["DENSITY"] = density_raster(projection, xy, values, width, job.feedback)
        if job.given("REPORT"):
            page = pattern_report(pattern, layer=source.name, field=field, neighbours=neighbours)
            outputs["REPORT"] = File.of_text(page)
        layer = pattern_layer(projection, xy, pattern).add_own(source, rows)
        return outputs | {"HOTSPOTS": replace(layer, style=renderers.hotspots), "OUTPUT": layer}
