"""Recounts what a design promises from two written feeds, with nothing of the plugin's."""

import math
from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from . import written

HOUR, DAY = 3600, 24 * 3600
PERIODS = [
    (6 * HOUR, 9 * HOUR),
    (9 * HOUR, 15 * HOUR),
    (15 * HOUR, 19 * HOUR),
    (19 * HOUR, 22 * HOUR),
]


class Run(NamedTuple):
    route: str
    direction: str
    stops: tuple
    times: tuple  # of departure, and at the last stop of arrival; the night's are past 24:00


class Day:
    """What a feed runs on a date."""

    def __init__(self, path, date):
        feed, calls, starts = written.tables(path), defaultdict(list), defaultdict(list)
        self.places = {
            row["stop_id"]: (float(row["stop_lon"]), float(row["stop_lat"]))
            for row in feed["stops"]
        }
        self.names = {row["route_id"]: row.get("route_short_name") for row in feed["routes"]}
        for row in sorted(feed["stop_times"], key=lambda row: int(row["stop_sequence"])):
            if (row.get("pickup_type"), row.get("drop_off_type")) != ("1", "1"):  # else no call
                calls[row["trip_id"]].append(row)
        for row in feed["frequencies"]:
            ends = written.seconds(row["start_time"]), written.seconds(row["end_time"])
            starts[row["trip_id"]] += range(*ends, int(row["headway_secs"]))
        running, self.runs = written.services(feed, date), []
        for trip in (trip for trip in feed["trips"] if trip["service_id"] in running):
            own = calls[trip["trip_id"]]
            texts = [row["departure_time"] for row in own[:-1]] + [own[-1]["arrival_time"]]
            times = np.array(list(map(written.seconds, texts)))
            for start in starts[trip["trip_id"]] or [times[0]]:
                shift = (start - 3 * HOUR) % DAY + 3 * HOUR - times[0]
                stops = tuple(row["stop_id"] for row in own)
                way = trip["route_id"], trip.get("direction_id", "")
                self.runs.append(Run(*way, stops, tuple((times + shift).tolist())))
        self.departures = defaultdict(list)
        for run in self.runs:
            for stop, time in zip(run.stops[:-1], run.times):
                self.departures[stop].append(time)

    @property
    def hours(self):
        return sum(run.times[-1] - run.times[0] for run in self.runs) / HOUR

    @property
    def most_under_way(self):
        steps = sorted(step for r in self.runs for step in ((r.times[0], 1), (r.times[-1], -1)))
        return int(np.cumsum([change for _, change in steps]).max())

    def of(self, route):
        return sorted(run for run in self.runs if run.route == route)

    def buses(self, period):
        return Counter({
            stop: sum(period[0] <= time < period[1] for time in times)
            for stop, times in self.departures.items()
        })  # fmt: skip

    def near(self, lonlat, period, radius=400):
        """Marks the points that have a departure within the radius."""
        stops = [self.places[stop] for stop, count in self.buses(period).items() if count]
        if not stops:
            return np.zeros(len(lonlat), dtype=bool)
        return cKDTree(_on_the_globe(stops)).query(_on_the_globe(lonlat))[0] <= radius

    def legs(self):
        found = defaultdict(list)
        for run in self.runs:
            for start, end, leaves, arrives in zip(
                run.stops, run.stops[1:], run.times, run.times[1:]
            ):
                found[start, end].append((leaves, arrives - leaves))
        return found


def _on_the_globe(lonlat):
    lon, lat = np.radians(lonlat).T
    across = 6_378_137 / np.sqrt(1 - 0.00669438 * np.sin(lat) ** 2)
    flat = across * np.cos(lat)
    return np.column_stack(
        [flat * np.cos(lon), flat * np.sin(lon), across * 0.99330562 * np.sin(lat)]
    )


def changed_routes(today, new):
    return sorted(
        key for key in {run.route for run in today.runs + new.runs} if today.of(key) != new.of(key)
    )


def loss(today, new, lonlat, people):
    """The percent of those with a bus near today who have none, in the worst period."""
    shares = [0]
    for period in PERIODS:
        had, has = (day.near(lonlat, period) for day in (today, new))
        shares += [100 * people[had & ~has].sum() / people[had].sum()] if people[had].any() else []
    return max(shares)


def quicker_legs(today, new):
    """The legs on which a bus beats all of today's within an hour and a half, or the nearest."""
    found, todays = [], today.legs()
    for leg, passes in new.legs().items():
        if leg in todays:
            leaves, seconds = np.array(todays[leg]).T
            for time, took in set(passes) - set(todays[leg]):
                apart = np.abs(leaves - time)
                if took < seconds[apart <= apart.min() + 1.5 * HOUR].min() - 1:
                    found.append((leg, time, took))
    return found


def thinned_corridors(today, new):
    """The stops with a bus every ten minutes that keep under half of them in a period."""
    return [
        (stop, period)
        for period in PERIODS
        for now in [new.buses(period)]
        for stop, count in today.buses(period).items()
        if count >= (period[1] - period[0]) / 600 and now[stop] < count / 2
    ]


def worse_ends(today, new):
    """The stops that keep a bus, but whose first is later or whose last is earlier."""
    return [
        stop
        for stop, times in today.departures.items()
        if (now := new.departures.get(stop)) and (min(now) > min(times) or max(now) < max(times))
    ]


def uneven_periods(today, new):
    """The directions and periods with new departures that keep to no clock-face headway.

    The first and the last trip of each pattern may be off it.
    """
    found = []
    for route in changed_routes(today, new):
        for direction in {run.direction for run in new.of(route)}:
            now, was = (
                sorted(run.times[0] for run in day.of(route) if run.direction == direction)
                for day in (new, today)
            )
            patterns = defaultdict(list)
            for run in (run for run in new.of(route) if run.direction == direction):
                patterns[run.stops].append(run.times[0])
            ends = {end(times) for times in patterns.values() for end in (min, max)}
            for low, high in PERIODS:
                own = [time for time in now if low <= time < high]
                inner = [time for time in own if time not in ends]
                gaps = {b - a for a, b in zip(own, own[1:]) if not {a, b} & ends}
                if not set(inner) <= set(was) and (
                    len(gaps) > 1 or math.gcd(HOUR, *gaps) != min(gaps, default=HOUR)
                ):
                    found.append((route, direction, low // HOUR, sorted(gaps)))
    return found
