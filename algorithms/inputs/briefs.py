"""What a feed knows of a line, so that a planner need not type it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..core.advice.brief import Brief
from ..core.advice.interchanges import main_interchanges
from ..core.feedback import Feedback
from ..core.gtfs.context import FeedContext
from ..core.gtfs.directions import Direction
from ..core.planning import window
from ..core.planning.request import Request
from ..core.planning.standing import Standing
from ..core.roads.candidates import Siting
from ..core.service import Service
from ..core.stops import Stops, unused
from ..core.text import tr
from .feeds import line_name, line_shape, line_stops
from .projection import Projection, wgs84


@dataclass
class FeedBriefs:
    """``typed`` names the fields of the service that the planner gave: they win over the feed."""

    context: FeedContext
    name: str  # of the feed
    projection: Projection
    service: Service
    typed: set[str]

    def of(self, line: Direction, request: Request, feedback: Feedback) -> Brief:
        context, projection = self.context, self.projection
        stops, back = line_stops(projection, line), context.opposite(line)
        request = replace(request, existing=stops, existing_shape=line_shape(projection, line))
        runs = context.service(line)
        known = {"headway": runs.headway, "hours": None if runs.is_part_day else runs.hours}
        service = replace(
            self.service, headway_is_assumed=not (runs.headway or "headway" in self.typed)
        )
        if runs.headway and "headway" not in self.typed:
            service = replace(service, headway=runs.headway)
        if known["hours"] and "hours" not in self.typed:
            service = replace(service, hours=known["hours"])
        missing = [name for name, value in (known | {"speed": runs.minutes}).items() if not value]
        warn_of_assumed(service, set(missing) - self.typed, feedback)
        return Brief(
            line_name(line),
            self._with_standing_stops(request),
            service,
            back=line_stops(projection, back) if back else None,
            back_shape=line_shape(projection, back) if back else None,
            interchanges=main_interchanges(stops.xy, context.interchanges(line)),
            other_stops=self._metres(context.other_stops(line).lonlat),
            timetabled=None if "speed" in self.typed else runs.minutes,
        )

    def _metres(self, lonlat: np.ndarray) -> np.ndarray:
        return self.projection.to_metres(lonlat.reshape(-1, 2), wgs84(), self.name)

    @cached_property
    def _standing_xy(self) -> np.ndarray:
        return self._metres(
            np.array([(each.lon, each.lat) for each in self.context.standing_stops])
        )

    def _with_standing_stops(self, request: Request) -> Request:
        """The planner's own standing stops serve any direction."""
        xy, (low, high) = self._standing_xy, window.for_request(request)
        rows = np.flatnonzero(((xy >= low) & (xy <= high)).all(axis=1))
        near = [self.context.standing_stops[row] for row in rows]
        stops = Stops(
            [each.stop_id for each in near], [each.name for each in near], xy[rows], layer=self.name
        )
        standing = Standing(
            np.repeat(stops.xy, [len(each.bearings) for each in near], axis=0),
            np.array([bearing.degrees for each in near for bearing in each.bearings]),
        )
        own, taken = request.given_stops, set(stops.ids)
        own = replace(own, ids=[unused(name, taken) for name in own.ids])
        siting = request.candidates if isinstance(request.candidates, Siting) else Siting()
        siting = replace(siting, existing=stops + own)
        return replace(request, candidates=siting, standing=standing + Standing.of(own.xy))


def warn_of_assumed(service: Service, names: set[str], feedback: Feedback) -> None:
    """``names`` are fields of the service that neither a feed nor the planner gave."""
    if "headway" in names:
        text = tr(
            "A bus every {minutes:g} minutes is assumed. Set HEADWAY before quoting vehicles "
            "or cost."
        )
        feedback.warn(text.format(minutes=service.headway))
    if "speed" in names:
        text = tr("A speed of {speed:g} km/h between stops is assumed. Set SPEED if you know it.")
        feedback.warn(text.format(speed=service.speed))
    if "hours" in names and (service.cost_per_km or service.cost_per_hour):
        text = tr("{hours:g} hours of service a day are assumed. Set SERVICE_HOURS.")
        feedback.warn(text.format(hours=service.hours))
