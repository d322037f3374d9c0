"""The places within reach of each cell of people, and how a line changes them."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..errors import UserError
from ..feedback import Caveat, Feedback
from ..text import tr
from .cells import Cells
from .settings import JourneySettings
from .streets import on_streets, stop_spots
from .timetable import Run, Timetable
from .transit import Transit, neighbours_together, with_transfers
from .walks import Spots, Walking, Walks

NOTICED = 0.01  # of a cell's places; those who gain or lose less are neither better nor worse off


class Change(NamedTuple):
    access: float  # more places within reach, for the mean resident
    better_off: float  # people who gain over 1% of theirs
    worse_off: float

    @classmethod
    def between(cls, before: np.ndarray, after: np.ndarray, people: np.ndarray) -> Change:
        """Each argument is (cells,)."""
        return cls(
            per_person(after - before, people),
            float(people[after - before > NOTICED * before].sum()),
            float(people[before - after > NOTICED * before].sum()),
        )


def per_person(places: np.ndarray, people: np.ndarray) -> float:
    """The mean of (cells,) places over the (cells,) people; 0 if there is nobody."""
    return float((places * people).sum() / people.sum()) if people.any() else 0.0


class LineWalks(NamedTuple):
    """From stops that the timetable lacks."""

    stops: Walks
    people: Walks
    places: Walks
    own: Walks


@dataclass
class Accessibility:
    """A timetable with its people and places, to which a line can be added."""

    transit: Transit
    streets: Walking
    people: Cells
    places: Cells
    spots: list[Spots]  # of the stops, the people and the places

    @classmethod
    def of(
        cls,
        timetable: Timetable,
        streets: Walking,
        people: Cells,
        places: Cells,
        settings: JourneySettings,
        feedback: Feedback,
    ) -> Accessibility:
        """Cells with no street within a walk are left out."""
        stops = stop_spots(streets, timetable, feedback)
        people = _on_streets(people, streets, tr("people"), feedback)
        places = _on_streets(places, streets, tr("places"), feedback)
        homes, goals = (streets.spots(cells.xy, feedback) for cells in (people, places))
        between, egress = streets.walks(stops.xy, [stops, goals], feedback.part(0, 0.7))
        access, direct = streets.walks(people.xy, [stops, goals], feedback.part(0.7, 1))
        transit = Transit(
            settings.for_access(),
            timetable.runs,
            len(stops.xy),
            len(people),
            len(places),
            with_transfers(between, timetable, streets.pace),
            access,
            egress,
            direct,
        )
        return cls(transit, streets, people, places, [stops, homes, goals])

    def within_reach(self, feedback: Feedback) -> np.ndarray:
        """(cells,) places, by the timetable as it is."""
        return self._measure(self.transit, feedback)

    def with_line(self, xy: np.ndarray, runs: list[Run], feedback: Feedback) -> np.ndarray:
        """(cells,) places, with these runs too. They call at rows of the (n, 2) stops ``xy``."""
        old, walks = self.transit, self.walks_from(xy, feedback.part(0, 0.05))
        rows = np.arange(len(xy))
        staying = Walks(rows, rows, np.zeros(len(xy), dtype=np.int16))
        leaving = walks.stops.shifted(start=old.stops)
        own = Walks.joined(walks.own, staying).shifted(old.stops, old.stops)
        transit = replace(
            old,
            runs=old.runs + [run._replace(stops=run.stops + old.stops) for run in runs],
            stops=old.stops + len(xy),
            changes=Walks.joined(old.changes, leaving, leaving.reversed(), own),
            access=Walks.joined(old.access, walks.people.shifted(start=old.stops).reversed()),
            egress=Walks.joined(old.egress, walks.places.shifted(start=old.stops)),
        )
        return self._measure(transit, feedback.part(0.05, 1))

    def walks_from(self, xy: np.ndarray, feedback: Feedback) -> LineWalks:
        ends = [*self.spots, self.streets.spots(xy, feedback)]
        return LineWalks(*self.streets.walks(xy, ends, feedback))

    def count(self, seconds: np.ndarray) -> np.ndarray:
        """(cells,) places within reach, given the (cells, places) median seconds to them.

        A place counts in full up to the soft edge, by half at the cutoff, and not at all beyond.
        """
        settings = self.transit.settings
        end, width = round(60 * settings.max_time), max(round(120 * settings.soft_edge), 1)
        spare = np.clip(end - seconds, 0, width)
        # Not a matrix product, whose rounding may differ from one run to the next.
        return (spare * self.places.weights[:, 0]).sum(axis=1) / width

    def _measure(self, transit: Transit, feedback: Feedback) -> np.ndarray:
        found = np.zeros(len(self.people))
        for cells, seconds in transit.medians(neighbours_together(self.people.xy), feedback):
            found[cells] = self.count(seconds)
        return found


def _on_streets(cells: Cells, streets: Walking, what: str, feedback: Feedback) -> Cells:
    spots = streets.spots(cells.xy, feedback)
    near = on_streets(spots, tr("cells of {what}").format(what=what), feedback)
    if not near.any():
        text = tr("None of the {what} have a street within a walk. Give ROADS that cover them.")
        raise UserError(text.format(what=what))
    if not near.all():
        text = tr(
            "Journeys leave out {count:,.0f} of the {total:,.0f} {what}, for having no street near."
        )
        amount = cells.weights[:, 0]
        feedback.warn(Caveat(text.format(count=amount[~near].sum(), total=amount.sum(), what=what)))
    return cells.take(np.flatnonzero(near))
