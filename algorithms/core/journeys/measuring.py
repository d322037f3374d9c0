"""Access over a whole town: as it is, or before and after a proposal."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from scipy.spatial import cKDTree

from .. import capacity
from ..errors import UserError
from ..feedback import Caveat, Feedback, caveats
from ..gtfs.feed import Feed, FeedRoute
from ..gtfs.lookup import label
from ..planning.drafts.stored_routes import StoredRoute
from ..planning.route import Route
from ..planning.study_area import StudyArea
from ..service import Service
from ..stops import SAME_STOP, Stops
from ..text import tr
from .access import Accessibility
from .cells import Cells, Weighted, even_cells
from .courses import Course, Option, regular_runs
from .district import read_district
from .period import Period
from .replacing import line_like, without_line
from .settings import JourneySettings
from .timetable import Projector, Run, Timetable, build_timetable

USUAL_CELLS = 2500  # of people, and of places: a town in well under a minute
_SHORTEST_HEADWAY = 1.0  # minutes


@dataclass
class Proposal:
    route: StoredRoute
    stops: Stops
    side: str = ""  # of the kerb, if it is known
    service: Service = field(default_factory=Service)
    replaces: FeedRoute | None = None  # of the first feed
    keeps_departures: bool = True  # those of the line that it replaces, in place of the headway


@dataclass
class DrivenLine:
    """Today's line or a proposal, as it goes into the timetable."""

    name: str
    ways: list[tuple[Stops, Route]]  # out, then any way back
    option: Option
    runs: list[Run] = field(default_factory=list)

    def trips(self, way: int, window: float) -> list[Run]:
        """Those of the way out (0) or back (1) that start in a window of so many minutes."""
        own = (run for run in self.runs if (run.stops[0] >= len(self.option.out.xy)) == way)
        return [run for run in own if 0 <= run.departures[0] < max(60 * window, 1)]


@dataclass
class Access:
    period: Period
    settings: JourneySettings
    cells: Cells  # of people
    places: float  # in all
    before: np.ndarray  # (cells,) places within reach
    after: np.ndarray | None  # None without a proposal
    streets: list[np.ndarray]  # (n, 2) metres each, for a map
    today: DrivenLine | None
    proposed: DrivenLine | None


def measure_access(
    area: StudyArea,
    feeds: Sequence[Feed],
    to_metres: Projector,
    settings: JourneySettings,
    feedback: Feedback,
    proposal: Proposal | None = None,
    cell_size: float | None = None,
) -> Access:
    settings, replaced = settings.for_access(), proposal.replaces if proposal else None
    timetable = build_timetable(feeds, to_metres, settings, feedback, replaced)
    today, proposed = None, None
    if proposal and replaced:
        timetable, today, proposed = _replacement(
            area, timetable, feeds[0], replaced, proposal, to_metres, settings, feedback.part(0, 0)
        )
    elif proposal:
        proposed = _driven(area, proposal.route, proposal.stops, proposal, feedback.part(0, 0))
        proposed.runs = _at_headway(proposed, proposal.service, settings)

    stops = np.vstack([timetable.xy, *([proposed.option.xy] if proposed else [])])
    streets, people, places = read_district(area, stops, settings, feedback)
    cells = _cells(people, cell_size), _cells(places, cell_size)
    access = Accessibility.of(timetable, streets, *cells, settings, feedback.part(0, 0.2))
    text = tr(
        "Access is measured for {people:,.0f} people in {cells:,} cells. People and places beyond "
        "the ground that the stops and the streets cover are not read."
    )
    feedback.info(text.format(people=access.people.weights[:, 0].sum(), cells=len(access.people)))
    first, second = feedback.part(0.2, 0.6 if proposed else 1), feedback.part(0.6, 1)
    before = (
        access.with_line(today.option.xy, today.runs, first)
        if today
        else access.within_reach(first)
    )
    after = access.with_line(proposed.option.xy, proposed.runs, second) if proposed else None
    total, lines = float(access.places.weights.sum()), streets.walkways.edges.split()
    return Access(
        timetable.period, settings, access.people, total, before, after, lines, today, proposed
    )


def _cells(points: Weighted, size: float | None) -> Cells:
    cells = even_cells(points, USUAL_CELLS, size)
    if len(cells) > capacity.ACCESS_CELLS:
        text = tr("CELL_SIZE gives {count:,} cells, and the limit is {most:,}. Raise or clear it.")
        raise UserError(text.format(count=len(cells), most=capacity.ACCESS_CELLS))
    return cells


def _replacement(
    area: StudyArea,
    timetable: Timetable,
    feed: Feed,
    route: FeedRoute,
    proposal: Proposal,
    to_metres: Projector,
    settings: JourneySettings,
    feedback: Feedback,
) -> tuple[Timetable, DrivenLine, DrivenLine]:
    """The rest of the timetable, today's line and the proposal.

    Both are made from their stops alone: the drive, the way back and the running times. So only
    what the proposal changes can tell them apart.
    """
    own = proposal.stops.take(proposal.route.stops)
    line = line_like(feed, route, own.xy, to_metres, feedback)
    timetable, departures = without_line(timetable, feed, line, to_metres, feedback)
    if not departures.workings:
        text = tr("No trip of line {name} goes the option's way at {period}. Try another TIME.")
        raise UserError(text.format(name=label(route), period=timetable.period))
    standing = Stops(line.stop_ids, line.stop_names, to_metres(line.lonlat), layer=label(route))
    said = feedback.muted()
    today = _driven(area, StoredRoute(0, np.arange(len(standing))), standing, proposal, said)
    feedback.repeat(caveats(said.warnings))
    stored = StoredRoute(proposal.route.number, np.arange(len(own)))
    proposed = _driven(area, stored, _moved_onto(own, standing, feedback), proposal, feedback)
    today.name = label(route)
    today.runs = departures.runs(today.option, today.option)
    if proposal.keeps_departures:
        if len(proposed.ways) == 1:  # a loop, which has no way back to run those trips on
            departures.workings = [each for each in departures.workings if not each.is_back]
        proposed.runs = departures.runs(proposed.option, today.option)
        if not departures.has_return and len(proposed.ways) > 1:
            text = tr("Line {name} has no way back in the feed, so the option runs one way too.")
            feedback.warn(Caveat(text.format(name=label(route))))
    else:
        pace = departures.pace(today.option)
        proposed.runs = _at_headway(proposed, proposal.service, settings, pace)
    return timetable, today, proposed


def _moved_onto(stops: Stops, standing: Stops, feedback: Feedback) -> Stops:
    """A stop beside one of today's is that stop, which a layer may have put on the centre line."""
    distance, nearest = cKDTree(standing.xy).query(stops.xy)
    same = distance <= SAME_STOP
    text = tr(
        "Stops of the option that are taken to be today's, within {near:g} m: {count} of {total}."
    )
    feedback.info(text.format(count=same.sum(), total=len(same), near=SAME_STOP))
    return replace(stops, xy=np.where(same[:, None], standing.xy[nearest], stops.xy))


def _driven(
    area: StudyArea, route: StoredRoute, stops: Stops, proposal: Proposal, feedback: Feedback
) -> DrivenLine:
    ways = area.round_trip(route, stops, feedback, proposal.side)
    courses = [Course.timed(own.xy, way.along, proposal.service) for own, way in ways]
    return DrivenLine(str(route.number), ways, Option(*courses))


def _at_headway(
    line: DrivenLine, service: Service, settings: JourneySettings, pace: float = 1.0
) -> list[Run]:
    if service.headway < _SHORTEST_HEADWAY:
        text = tr("HEADWAY is {headway:g} minutes. Set it to {least:g} or more.")
        raise UserError(text.format(headway=service.headway, least=_SHORTEST_HEADWAY))
    both_ways = len(line.ways) > 1
    return regular_runs(
        line.option, service.headway, settings.horizon, both_ways=both_ways, pace=pace
    )
