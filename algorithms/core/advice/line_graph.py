"""The legs that a changed line may take, beside today's own."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..feedback import Feedback
from ..planning.route import Route
from ..planning.spaces.road_space import RoadLegs, RoadSearchSpace
from ..planning.window import BESIDE_A_LINE
from ..rules import SAME, Rules


@dataclass(frozen=True, eq=False)
class Stretch:
    """A stretch is a way from one of today's calls to a later one, by none of them in between."""

    first: int  # among today's calls
    last: int
    links: np.ndarray


class LineGraph:
    """A line graph has today's calls and other sites as its nodes, in order along the line.

    No link passes a call that is ``pinned``, or replaces a leg between two that are ``unknown``.
    """

    def __init__(
        self,
        space: RoadSearchSpace,
        sites: np.ndarray,
        rules: Rules,
        pinned: np.ndarray,
        unknown: np.ndarray,
        feedback: Feedback,
    ) -> None:
        if (today := space.existing) is None or (calls := space.calls) is None:
            raise ValueError("Advice needs a space that keeps to the line.")
        self.space, self.today = space, today
        along, shift = space.beside(today)
        on_the_line = np.isfinite(space.on_the_line(today))
        sites = sites & ~(np.isin(space.stop_row, today.stops) & on_the_line)
        sites &= (shift <= BESIDE_A_LINE) & (along > SAME) & (along < today.dist - SAME)
        sites &= ~np.isin(space.stop_row, today.stops[[0, -1]])
        call = np.append(np.flatnonzero(calls >= 0), np.full(sites.sum(), -1))
        positions = np.append(calls[calls >= 0], np.flatnonzero(sites))
        order = np.argsort(along[positions], kind="stable")
        self.position, self.call = positions[order], call[order]
        self.along = along[self.position]
        self.xy, self.shift = space.xy[self.position], shift[self.position]
        self.is_on_the_line = on_the_line[self.position]

        legs = space.legs(np.sort(positions), rules.max_spacing, feedback)
        if not isinstance(legs, RoadLegs):
            raise ValueError("Advice needs roads.")
        node = np.zeros(len(space.stop_row), dtype=np.int64)
        node[self.position] = np.arange(len(positions))
        tail, head = node[legs.tail], node[legs.head]
        first = self.call[tail]
        is_own = (first >= 0) & (self.call[head] == first + 1)
        is_own &= np.abs(legs.length - np.append(today.gaps, 0)[first]) < 1e-6

        stays = np.append(pinned, False)[self.call]
        skips = np.cumsum(stays)[head] - stays[head] > np.cumsum(stays)[tail]
        frozen = unknown[:-1] & unknown[1:] & np.isin(np.arange(len(today.gaps)), first[is_own])
        metres = np.interp(self.along, today.along, np.append(0, np.cumsum(today.gaps * frozen)))
        is_free = legs.sensible & rules.long_enough(legs.length) & ~skips
        rows = np.flatnonzero(
            (head > tail) & (is_own | (is_free & (metres[head] <= metres[tail] + SAME)))
        )
        rows = rows[np.lexsort((tail[rows], head[rows]))]
        self.legs, self.leg, self.tail, self.head = legs, rows, tail[rows], head[rows]
        self.length, self.follows_the_line = legs.length[rows], legs.on_reference[rows]
        self.is_own = is_own[rows]
        # Today's legs that are open, by their first call.
        self.own = {
            int(self.call[self.tail[link]]): np.array([link])
            for link in np.flatnonzero(self.is_own)
        }

    @property
    def todays_stretches(self) -> list[Stretch]:
        return [Stretch(call, call + 1, links) for call, links in sorted(self.own.items())]

    def rows(self, stretch: Stretch) -> np.ndarray:
        """Returns the rows of a stretch's stops, after the first and up to the last."""
        return self.space.stop_row[self.position[self.head[stretch.links]]]

    def route(self, changes: list[Stretch], feedback: Feedback) -> Route | None:
        """Returns today's line with some changes, or None if a closed street is left on it."""
        starting, links, call = {each.first: each for each in changes}, [], 0
        while call < len(self.today.gaps):
            if call in starting:
                links.append(starting[call].links)
            elif call in self.own:
                links.append(self.own[call])
            else:
                return None
            call = starting[call].last if call in starting else call + 1
        return self.space.routes(self.legs, [self.leg[np.concatenate(links)]], feedback)[0]
