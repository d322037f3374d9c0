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

    def __init__(self, seed, bans=0):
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
        self.bans, self.restrictions = [], []
        for _ in range(bans):
            self._restrict(chance)
        drives = self.legs((), self.stops["O"], math.inf)
        passed = next((passed for stop, _, _, passed in drives if stop == "D"), ())
        self.course = (self.stops["O"], *passed)

    def _restrict(self, chance):
        """Adds a banned or a prescribed drive between two stops, by one junction or more."""
        starts = [xy for name, xy in self.stops.items() if xy in self.next]
        drive = [starts[chance.integers(len(starts))]]
        for _ in range(chance.choice([2, 4, 6], p=[0.4, 0.45, 0.15])):
            onward = [xy for xy in self.next.get(drive[-1], []) if xy not in drive]
            onward = [xy for xy in onward if xy[0] > drive[-1][0] - 100]  # as routes go east
            if not onward:
                return
            drive.append(onward[chance.integers(len(onward))])
        only = chance.random() < 0.25
        self.restrictions.append((drive, {"restriction": "only" if only else "no"}))
        # A bus that sets off from a stop came along its street, so a ban starts at that stop.
        for at in range(2, len(drive), 2) if only else ():
            self.bans += [(*drive[:at], xy) for xy in self.next[drive[at - 1]] if xy != drive[at]]
        if not only:
            self.bans.append(tuple(drive))

    def breaks_a_ban(self, line):
        """Of a drive's vertices. Each ban is known by its junctions and the streets at its ends."""
        drive = [self.stops["O"]]
        junctions = [xy for xy in line if any(xy in onward for onward in self.next.values())]
        for junction in (xy for xy in junctions if xy not in self.stops.values()):
            if len(drive) > 1:
                drive += [xy for xy in self.next[drive[-1]] if junction in self.next[xy]]
            drive.append(junction)
        drive = (*drive, self.stops["D"])
        return any(
            drive[at : at + len(ban)] == ban for ban in self.bans for at in range(len(drive))
        )

    def _recalled(self, driven):
        """As much of a drive's end as matters to where it may go: never less than two vertices."""
        starts = (driven[at:] for at in range(len(driven) - 2))
        begun = (end for end in starts if any(ban[: len(end)] == end for ban in self.bans))
        return next(begun, driven[-2:])

    def legs(self, came_from, start, most=800):
        """(stop, the last vertices before it, length, vertices passed) of each shortest drive."""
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
                driven = (*before, here, onward)
                if (onward,) != before[-1:] and not any(driven[-len(b) :] == b for b in self.bans):
                    recalled = self._recalled(driven)[:-1]
                    step = length + math.dist(here, onward), recalled, onward, (*passed, onward)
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
