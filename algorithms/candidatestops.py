"""Section 4.1 of the paper: where a stop could stand."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.errors import UserError
from .core.text import tr
from .inputs.compat import POINTS
from .parameters import groups
from .parameters.declare import sink

if TYPE_CHECKING:
    from .parameters.job import Job


class CandidateStops(Algorithm):
    ID, GROUP = "candidatestops", "stops"

    def displayName(self) -> str:
        return tr("Place candidate stops")

    def shortHelpString(self) -> str:
        return tr(
            "Places stops at a regular interval along the roads that a bus may use, clear of "
            "junctions, and never on a motorway, ramp, roundabout, bridge or tunnel. A stop "
            "slides along its street to find a place before it is given up.\n"
            "A stop's id comes from where it stands, so it is the same from run to run."
        )

    def declare(self) -> list[Any]:
        placed = tr("ID, the street's name, and existing, which is 1 for a stop that was kept.")
        rejected = tr("Each point that was given up, with the reason.")
        return [
            *groups.roads(),
            *groups.siting(),
            sink("OUTPUT", tr("Candidate stops"), placed, POINTS),
            sink("REJECTED", tr("Rejected stops"), rejected, POINTS, usual=False),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.roads.candidates import place_stops
        from .outputs.datasets import Layer
        from .outputs.styles import renderers
        from .parameters.stops import read_siting
        from .parameters.study_area import read_road_area

        feedback, projection = job.feedback, job.projection(job.source("ROADS"))
        siting = read_siting(job, projection)
        network = read_road_area(job, projection).network(None, feedback).plain

        placed = place_stops(network, network.main, siting, siting.existing, feedback)
        stops = siting.existing + placed.stops if siting.existing else placed.stops
        if not stops and not placed.rejected:
            text = tr(
                '"{layer}" has no bus road long enough for a stop. Check ROAD_CLASSES and INTERVAL.'
            )
            raise UserError(text.format(layer=network.name))
        if placed.reasons:
            text = tr(
                "Points that were no place for a stop: {count}. REJECTED gives each with its "
                "reason."
            )
            feedback.warn(text.format(count=len(placed.reasons)))
        feedback.info(tr("Candidate stops: {count}.").format(count=len(stops)))

        style = partial(renderers.rejected, reasons=set(placed.reasons))
        rejected = Layer.of_stops(projection, placed.rejected, style).add(
            "reason", placed.reasons, str
        )
        kept = [row < len(stops) - len(placed.stops) for row in range(len(stops))]
        layer = Layer.of_stops(projection, stops, renderers.candidates).add("existing", kept, int)
        return {"REJECTED": rejected, "OUTPUT": layer}
