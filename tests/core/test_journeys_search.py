"""Seeded small timetables, from their files to the medians, against a plain search.

The plain one is Dijkstra's, a person at a time, and shares no code with the plugin.
"""

import heapq
import math
import random
from collections import defaultdict
from dataclasses import replace

import numpy as np
import pytest
from support.timetables import Schedule, seconds_between, settings, timetable_of

from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.journeys.access import Accessibility
from routefront.algorithms.core.journeys.cells import Cells
from routefront.algorithms.core.journeys.profiles import profile_medians
from routefront.algorithms.core.journeys.settings import NEVER
from routefront.algorithms.core.journeys.walks import Walking

DAY, BLOCK, STEP, SIZE = 86_400, 400, 50, 6
# The days on which each service runs, counted from the Wednesday that is asked for.
SERVICES = {"daily": (-1, 0, 1), "tuesday": (-1,), "not_today": (-1, 1), "only_today": (0,)}


class World:
    def __init__(self, seed):
        self.chance = chance = random.Random(seed)
        self.streets = [
            [(x * BLOCK, y * BLOCK), ((x + dx) * BLOCK, (y + dy) * BLOCK)]
            for x in range(SIZE)
            for y in range(SIZE)
            for dx, dy in ((1, 0), (0, 1))
            if max(x + dx, y + dy) < SIZE and (dx or x == 0 or chance.random() < 0.6)
        ]
        self.beside = defaultdict(set)
        for (x, y), (far_x, far_y) in self.streets:
            spots = [(x + n * (far_x > x), y + n * (far_y > y)) for n in range(0, BLOCK + 1, STEP)]
            for one, other in zip(spots, spots[1:]):
                self.beside[one].add(other)
                self.beside[other].add(one)
        self.start = chance.choice((600, 8 * 3600, DAY - 1200))
        self.settings = settings(
            time=self.start,
            window=chance.choice((0, 10, 30)),
            departures=chance.choice((1, 3, 4, 5)),
            max_walk=chance.choice((3.1, 6.2, 10.1)),
            max_rides=chance.randint(1, 4),
            max_time=chance.choice((20, 40, 90)),
        )
        self.xy, self.rules, self.vehicles = {}, {}, []
        self.feeds = [self.feed(name) for name in "ab"[: chance.randint(1, 2)]]

    def spots(self, count):
        return self.chance.choices(sorted(self.beside), k=count)

    def feed(self, name):
        chance, feed = self.chance, Schedule()
        feed.service("tuesday", "0100000", "20250101", "20251231")
        feed.service("not_today", "1111111", "20250101", "20251231", removed=["20250115"])
        feed.service("only_today", added=["20250115"])
        stops = [f"s{number}" for number in range(chance.randint(5, 12))]
        station = chance.sample(stops, 2)
        for stop, spot in zip(stops, self.spots(len(stops))):
            self.xy[name, stop] = spot
            feed.place(**{stop: (*spot, "station" * (stop in station))})
        self.transfers(feed, name, stops, station)
        for route in range(chance.randint(4, 8)):
            calls = chance.sample(stops, chance.randint(2, 5))
            calls += calls[:1] * (chance.random() < 0.2)
            for _ in range(chance.randint(1, 5)):
                self.trip(feed, name, str(route), calls)
        feed.trip("sure", [(stops[0], self.start + 60), (stops[1], self.start + 600)])
        for day in SERVICES["daily"]:
            times = (self.start + day * DAY + after for after in (60, 600))
            self.vehicles.append([((name, s), t, t, 0, 0) for s, t in zip(stops, times)])
        return feed

    def transfers(self, feed, name, stops, station):
        def rule(one, other, kind, seconds):
            straight = round(math.dist(self.xy[name, one], self.xy[name, other]))
            self.rules[(name, one), (name, other)] = (straight, 0, seconds, math.inf)[kind]

        whole = self.chance.choice((0, 2))
        for one in station:
            for other in station:
                rule(one, other, whole, 200)
        for _ in range(self.chance.randint(0, 6)):
            row = *self.chance.choices(stops, k=2), self.chance.randrange(4), 300
            feed.transfer(*row)
            rule(*row)
        if whole:
            feed.transfer("station", "station", whole, 200)

    def trip(self, feed, name, route, stops):
        chance, calls = self.chance, []
        first = (self.start + chance.randint(-900, 3000)) % DAY
        time = first = first + DAY * (first < 7200 and chance.random() < 0.5)
        in_no_time = 0  # metres; a timetable that claims many is not believed
        for stop, following in zip(stops, [*stops[1:], stops[-1]]):
            dwell = chance.choice((0, 0, 45))
            pickup, drop_off = chance.choice([(0, 0)] * 6 + [(1, 0), (0, 1), (2, 3)])
            calls.append((stop, time, time + dwell, pickup, drop_off))
            ride = chance.choice((0, 60, 120, 200, 500))
            in_no_time += math.dist(self.xy[name, stop], self.xy[name, following])
            ride = ride or int(in_no_time > 800)
            time, in_no_time = time + dwell + ride, 0 if ride else in_no_time
        service = chance.choice(["daily", "daily", *SERVICES])
        trip, shifts = feed.trip(route, calls, service), [0]
        if chance.random() < 0.3:
            feed.every(trip, first + 100, first + 2100, 500)
            shifts = [first + after - calls[0][2] for after in (100, 600, 1100, 1600)]
        for shift in (shift + day * DAY for shift in shifts for day in SERVICES[service]):
            self.vehicles.append(
                [((name, stop), a + shift, d + shift, *rules) for stop, a, d, *rules in calls]
            )

    def walks(self, start):
        """Seconds to each spot that is within one walk."""
        found, edge = {start: 0}, {start}
        for metres in range(STEP, int(60 * self.settings.max_walk) + 1, STEP):
            edge = {other for spot in edge for other in self.beside[spot]} - found.keys()
            found.update(dict.fromkeys(edge, metres))
        return found

    def arrivals(self, origin, leaving):
        """The earliest time at each spot."""
        best = {spot: leaving + walk for spot, walk in self.walks(origin).items()}
        queue = [(best[xy], 0, "waits", stop) for stop, xy in self.xy.items() if xy in best]
        heapq.heapify(queue)
        seen = set()
        while queue:
            time, rides, state, stop = heapq.heappop(queue)
            if (rides, state, stop) in seen:
                continue
            seen.add((rides, state, stop))
            if state == "alighted":
                walks = self.walks(self.xy[stop])
                for spot, walk in walks.items():
                    best[spot] = min(best.get(spot, math.inf), time + walk)
                for other, xy in self.xy.items():
                    change = self.rules.get((stop, other), walks.get(xy, math.inf))
                    if change < math.inf:
                        heapq.heappush(queue, (time + change, rides, "waits", other))
            elif rides < self.settings.max_rides:
                for calls in self.vehicles:
                    aboard = False
                    for at, arrival, departure, pickup, drop_off in calls:
                        if aboard and drop_off != 1:
                            heapq.heappush(queue, (arrival, rides + 1, "alighted", at))
                        aboard |= at == stop and pickup != 1 and departure >= time
        return best

    def medians(self, origin, destinations):
        count = self.settings.departures if self.settings.window else 1
        part = 60 * self.settings.window / count
        moments = [self.start + round((number + 0.5) * part) for number in range(count)]
        found = [(self.arrivals(origin, moment), moment) for moment in moments]
        for spot in destinations:
            times = sorted(best.get(spot, math.inf) - moment for best, moment in found)
            yield times[count // 2] if times[count // 2] <= 60 * self.settings.max_time else None


@pytest.mark.parametrize("first", range(0, 400, 50))
def test_times_equal_those_of_a_plain_search(first, tmp_path):
    ridden = 0
    for seed in range(first, first + 50):
        world = World(seed)
        stops = list(world.xy.values())
        origins, destinations = world.spots(2) + stops[:2], world.spots(5) + stops
        feeds = [feed.read(tmp_path) for feed in world.feeds]
        found = seconds_between(feeds, world.streets, origins, destinations, world.settings)
        assert found == [list(world.medians(each, destinations)) for each in origins], seed
        ridden += sum(time is not None and time > 610 for row in found for time in row)
    assert ridden > 500


@pytest.mark.parametrize("first", range(0, 200, 50))
def test_working_back_from_the_destinations_gives_the_same_times(first, tmp_path):
    ridden = 0
    for seed in range(first, first + 50):
        world = World(seed)
        timetable = timetable_of(
            [f.read(tmp_path) for f in world.feeds], world.settings, Feedback()
        )
        xy = np.array(world.spots(4) + list(world.xy.values()), dtype=float)
        cells = Cells(xy, np.ones((len(xy), 1)), xy, np.ones(len(xy)))
        town = Accessibility(
            Walking(None, world.settings), cells, cells, world.settings, Feedback()
        )
        transit = replace(town.transit(timetable, Feedback()), settings=world.settings)
        if transit.runs and not any(run.headway for run in transit.runs):
            ((_, forwards),) = transit.medians(np.arange(len(xy)), Feedback())
            ((_, backwards),) = profile_medians(transit, Feedback())
            longest = 60 * world.settings.max_time
            assert (np.where(backwards > longest, NEVER, backwards) == forwards).all(), seed
            ridden += ((forwards > 610) & (forwards < NEVER)).sum()
    assert ridden > 200
