"""Access over a whole town: as it is, or before and after a change."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .. import capacity
from ..boxes import box_around
from ..errors import UserError
from ..feedback import Feedback
from ..geography import Geography
from ..network.network import Network
from ..text import tr
from .access import Accessibility, Change
from .cells import Cells, Weighted, even_cells
from .district import read_district
from .period import Period
from .settings import JourneySettings
from .timetable import Projector, Timetable, build_timetable, served_stops
from .walks import Walking

USUAL_CELLS = 2500  # of people, and of places: a town in well under a minute


@dataclass
class Access:
    """Access is the number of places that each cell of people reaches in one period."""

    period: Period
    settings: JourneySettings
    cells: Cells  # of people
    places: float  # in all
    before: np.ndarray  # (cells,) places within reach
    after: np.ndarray | None  # None without a proposal
    streets: Walking

    @property
    def people(self) -> np.ndarray:
        return self.cells.weights[:, 0]

    @property
    def change(self) -> Change:
        after = self.before if self.after is None else self.after
        return Change.between(self.before, after, self.people)


class AccessMeter:
    """An access meter compares today's networks with others, on the same people and places.

    It keeps the streets and today's access, so each further comparison costs one search.
    """

    def __init__(
        self,
        area: Geography,
        today: Sequence[Network],
        to_metres: Projector,
        settings: JourneySettings,
        cell_size: float | None = None,
    ) -> None:
        self.area, self.today, self.to_metres = area, today, to_metres
        self.settings, self._cell_size = settings.for_access(), cell_size
        for network in today:
            network.day.transfers  # noqa: B018  # a feed that is too large is refused at once
        self._towns: dict[bytes, Accessibility] = {}  # by the box round the stops
        self._residents: dict[Accessibility, Weighted] = {}
        self._before: dict[tuple[Accessibility, Period], np.ndarray] = {}

    def measure(
        self, proposed: Sequence[Network] | None, period: Period, feedback: Feedback
    ) -> Access:
        town = self.town([*self.today, *(proposed or ())], feedback.part(0, 0.1))
        is_new, middle = (town, period) not in self._before, 0.1
        if is_new:
            middle = 0.55 if proposed else 1
            part = feedback.part(0.1, middle)
            self._before[town, period] = town.within_reach(
                self._timetable(self.today, period), part
            )
        after = None
        if proposed:
            after = town.within_reach(self._timetable(proposed, period), feedback.part(middle, 1))
        places, before = float(town.places.weights.sum()), self._before[town, period]
        return Access(period, self.settings, town.people, places, before, after, town.streets)

    def residents(self, networks: Sequence[Network], feedback: Feedback) -> Weighted:
        """Returns the people round some networks where they live, before they are put in cells."""
        return self._residents[self.town(networks, feedback)]

    def _timetable(self, networks: Sequence[Network], period: Period) -> Timetable:
        return build_timetable(networks, self.to_metres, period, self.settings.horizon)

    def town(self, networks: Sequence[Network], feedback: Feedback) -> Accessibility:
        """Returns the streets, people and places round some networks."""
        stops = np.unique(served_stops(networks, self.to_metres), axis=0)
        if (key := box_around(stops, 0).tobytes()) not in self._towns:
            streets, people, places = read_district(self.area, stops, self.settings, feedback)
            cells = self._cells(people), self._cells(places)
            town = self._towns[key] = Accessibility(streets, *cells, self.settings, feedback)
            self._residents[town] = people
            text = tr(
                "Access is measured for {people:,.0f} people in {cells:,} cells. People and places "
                "beyond the ground that the stops and the streets cover are not read."
            )
            residents = town.people.weights[:, 0].sum()
            feedback.info(text.format(people=residents, cells=len(town.people)))
        return self._towns[key]

    def _cells(self, points: Weighted) -> Cells:
        cells = even_cells(points, USUAL_CELLS, self._cell_size)
        if len(cells) > capacity.ACCESS_CELLS:
            text = tr(
                "CELL_SIZE gives {count:,} cells, and the limit is {most:,}. Raise or clear it."
            )
            raise UserError(text.format(count=len(cells), most=capacity.ACCESS_CELLS))
        return cells
