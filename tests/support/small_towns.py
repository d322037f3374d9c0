"""Small seeded towns whose routes can all be listed."""

import heapq
import math

import numpy as np

from support import paper
from support.towns import road


class Town:
    """Two rows of wide blocks, some streets one-way, with a stop on most streets.

    Streets that face each other are too far apart to count as doubling back, and the blocks are
    uneven enough that no two drives between stops are within a few turns' worth of each other.
    """

    def __init__(self, seed):
        chance = np.random.default_rng(seed)
        spot = {
            (column, row): tuple(
                (np.array([420 * column, 420 * row]) + chance.uniform(-50, 50, 2)).round()
            )
            for column in range(7)
            for row in range(3)
        }
        self.roads, self.next, self.stops = [], {}, {}
        for (column, row), start in spot.items():
            for end in filter(None, (spot.get((column + 1, row)), spot.get((column, row + 1)))):
                middle = tuple(np.array(start) + chance.uniform(0.3, 0.7) * np.subtract(end, start))
                oneway = chance.choice(["no", "yes", "-1"], p=[0.7, 0.2, 0.1])
                ends = {(0, 1): "O", (5, 1): "D"} if end[0] - start[0] > 300 else {}
                oneway = "no" if (column, row) in ends else str(oneway)
                self.roads.append(road(start, end, oneway=oneway))
                self.stops[ends.get((column, row), f"S{len(self.stops)}")] = middle
                for a, b in {"yes": [(start, end)], "-1": [(end, start)]}.get(
                    oneway, [(start, end), (end, start)]
                ):
                    self.next.setdefault(a, []).append(middle)
                    self.next.setdefault(middle, []).append(b)
        self.people = chance.uniform((-200, -200), (2800, 1100), (250, 2)).round(1)
        self.counts = chance.integers(1, 60, 250)
        self.is_place = chance.random(250) < 0.3
        drives = self.legs((), self.stops["O"], math.inf)
        passed = next((passed for stop, _, _, passed in drives if stop == "D"), ())
        self.course = (self.stops["O"], *passed)

    def legs(self, came_from, start, most=800):
        """(stop, the vertex before it, length, vertices passed) of each shortest drive."""
        names = {xy: name for name, xy in self.stops.items()}
        queue, seen = [(0.0, came_from, start, ())], set()
        while queue:
            length, before, here, passed = heapq.heappop(queue)
            if length > most or (before, here) in seen:
                continue
            seen.add((before, here))
            if here in names and length:
                yield names[here], before, length, passed
            for onward in self.next.get(here, []):
                if onward != before:
                    step = length + math.dist(here, onward), here, onward, (*passed, onward)
                    heapq.heappush(queue, step)

    def routes(self, path, before, length, visited):
        if path[-1] == "D":
            yield path, length
            return
        here = self.stops[path[-1]]
        for stop, came_from, leg, passed in self.legs(before, here):
            allowed = 1.55 * math.dist(here, self.stops[stop]) + 250 * (
                path[-1] == "O" or stop == "D"
            )
            on_course = any(
                self.course[n : n + len(passed) + 1] == (here, *passed) for n in range(30)
            )
            if (
                leg >= 300
                and (leg <= allowed or on_course)
                and paper.can_move(self.stops, path[-1], stop, 0, math.inf)
                and paper.is_smooth(self.stops, path, stop)
                and not visited & set(passed)
            ):
                yield from self.routes(
                    [*path, stop], came_from, length + leg, visited | set(passed)
                )

    def score(self, path, length):
        xy = np.array([self.stops[stop] for stop in path])
        reached = (np.hypot(*(self.people[:, None] - xy).T) <= 400).any(axis=0)
        return (
            int(self.counts[reached].sum()),
            int((reached & self.is_place).sum()),
            round(length, 3),
        )
