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
from .layers.compat import POINTS
from .layers.declare import advanced, explained, integer, number, report, sink, table

if TYPE_CHECKING:
    from .layers.job import Job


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
        from .core.report.pattern import pattern_report
        from .layers import styles
        from .layers.output import File
        from .layers.pattern_layers import density_raster, pattern_layer, read_values

        source, neighbours = job.source("INPUT"), job.integer("NEIGHBORS")
        frame = job.frame(source)
        field, rows, xy, values = read_values(job, frame)
        options = {"permutations": job.integer("PERMUTATIONS"), "seed": job.integer("SEED")}
        pattern = analyse(xy, values, neighbours=neighbours, feedback=job.feedback, **options)
        if job.given("DENSITY"):
            job.outputs["DENSITY"] = density_raster(job, frame, xy, values)
        layer = pattern_layer(frame, xy, pattern).add_own(source, rows)
        job.outputs["HOTSPOTS"] = replace(layer, style=styles.hotspots)
        job.outputs["OUTPUT"] = layer
        if job.given("REPORT"):
            page = pattern_report(pattern, layer=source.name, field=field, neighbours=neighbours)
            job.outputs["REPORT"] = File.of_text(page)
        return {"MORAN_I": pattern.moran_i, "Z_SCORE": pattern.z_score, "P_VALUE": pattern.p_value}
