"""The places within reach of each cell of people, and how a proposal changes them."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

import numpy as np

from ..errors import UserError
from ..feedback import Caveat, Feedback
from ..text import tr
from .cells import Cells
from .profiles import profile_medians, suits_profiles
from .settings import JourneySettings
from .streets import on_streets
from .timetable import Timetable
from .transit import Transit, from_platforms, neighbours_together, to_platforms, with_transfers
from .walks import Spots, Walking, Walks

NOTICED = 0.01  # of a cell's places; those who gain or lose less are neither better nor worse off


class Change(NamedTuple):
    """A change is what a proposal does to the places that people can reach."""

    access: float  # more places within reach, for the mean resident
    better_off: float  # people who gain over 1% of theirs
    worse_off: float

    @classmethod
    def between(cls, before: np.ndarray, after: np.ndarray, people: np.ndarray) -> Change:
        """Compares the places within reach of each cell, weighted by its people."""
        return cls(
            per_person(after - before, people),
            float(people[after - before > NOTICED * before].sum()),
            float(people[before - after > NOTICED * before].sum()),
        )


def per_person(places: np.ndarray, people: np.ndarray) -> float:
    """Returns the mean of each cell's places over its people, or 0 if there is nobody."""
    return float((places * people).sum() / people.sum()) if people.any() else 0.0


class StopWalks(NamedTuple):
    """Stop walks lead from some stops to others, to the people and to the places."""

    stops: Walks
    people: Walks
    places: Walks


class Accessibility:
    """Accessibility counts the places that people reach by any timetable.

    It keeps the walks from every stop that it has met, so another timetable costs only its search.
    """

    def __init__(
        self,
        streets: Walking,
        people: Cells,
        places: Cells,
        settings: JourneySettings,
        feedback: Feedback,
    ) -> None:
        self.streets, self._settings = streets, settings.for_access()
        self.people = _on_streets(people, streets, tr("people"), feedback)
        self.places = _on_streets(places, streets, tr("places"), feedback)
        self._ends = [streets.spots(cells.xy, feedback) for cells in (self.people, self.places)]
        (self._direct,) = streets.walks(self.people.xy, self._ends[1:], feedback)
        self._sites: dict[tuple[float, float, int], int] = {}
        self._walks = StopWalks(Walks.joined(), Walks.joined(), Walks.joined())

    def within_reach(self, timetable: Timetable, feedback: Feedback) -> np.ndarray:
        """Returns the places within reach of each cell of people."""
        transit = self.transit(timetable, feedback.part(0, 0.2))
        found, order = np.zeros(len(self.people)), neighbours_together(self.people.xy)
        if suits_profiles(transit):
            for places, seconds in profile_medians(transit, feedback.part(0.2, 1)):
                found += self.count(seconds, places)
            return found
        for cells, seconds in transit.medians(order, feedback.part(0.2, 1)):
            found[cells] = self.count(seconds)
        return found

    def transit(self, timetable: Timetable, feedback: Feedback) -> Transit:
        """Joins a timetable to the streets, the people and the places."""
        sites = self._sites_of(timetable.xy, feedback)
        row = np.full(len(self._sites), -1, dtype=np.int32)
        row[sites] = np.arange(len(sites))
        stops, people, places = (walks.starting_at(row) for walks in self._walks)
        changes = with_transfers(stops.reversed().starting_at(row), timetable, self.streets.pace)
        sizes = len(sites), len(self.people), len(self.places)
        access, egress = (
            to_platforms(people.reversed(), timetable),
            from_platforms(places, timetable),
        )
        return Transit(
            self._settings, timetable.runs, *sizes, changes, access, egress, self._direct
        )

    def walks_from(self, xy: np.ndarray, stops: Spots, feedback: Feedback) -> StopWalks:
        return StopWalks(*self.streets.walks(xy, [stops, *self._ends], feedback))

    def count(self, seconds: np.ndarray, places: np.ndarray | slice = slice(None)) -> np.ndarray:
        """Returns the places within reach of each cell, given the median seconds to each place.

        A place counts in full up to the soft edge, by half at the cutoff, and not at all beyond.
        """
        settings = self._settings
        end, width = round(60 * settings.max_time), max(round(120 * settings.soft_edge), 1)
        spare = np.clip(end - seconds, 0, width)
        # Not a matrix product, whose rounding may differ from one run to the next.
        return (spare * self.places.weights[places, 0]).sum(axis=1) / width

    def _sites_of(self, xy: np.ndarray, feedback: Feedback) -> list[int]:
        """Numbers some stops as the walks do, and walks from those that are new."""
        # A copy, so that a cancel leaves no stop that is numbered and has no walks.
        known, numbers, sites = len(self._sites), dict(self._sites), []
        met: Counter[tuple[float, float]] = Counter()
        for x, y in xy.tolist():
            met[x, y] += 1  # two stops in one place are still two
            sites.append(numbers.setdefault((x, y, met[x, y]), len(numbers)))
        if len(numbers) > known:
            every = np.array(list(numbers))[:, :2]
            found = self.walks_from(every[known:], self.streets.spots(every, feedback), feedback)
            stops, people, places = (walks.shifted(start=known) for walks in found)
            back = stops.take(np.flatnonzero(stops.end < known)).reversed()
            self._sites = numbers
            self._walks = StopWalks(
                Walks.joined(self._walks.stops, stops, back),
                Walks.joined(self._walks.people, people),
                Walks.joined(self._walks.places, places),
            )
        return sites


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
