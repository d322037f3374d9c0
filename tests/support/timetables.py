"""Small timetables on hand-drawn streets, in metres, for the tests of journeys."""

import datetime

import numpy as np

from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.gtfs.feed import read_feed
from routefront.algorithms.core.journeys.matrix import Ends, travel_times
from routefront.algorithms.core.journeys.period import choose_period
from routefront.algorithms.core.journeys.settings import NEVER, JourneySettings
from routefront.algorithms.core.journeys.timetable import build_timetable
from routefront.algorithms.core.network.network import networks_on

from .areas import Town
from .feeds import ORIGIN, FeedBuilder

WEDNESDAY = datetime.date(2025, 1, 15)
EIGHT = 8 * 3600
STREET = {"highway": "primary", "oneway": "no"}


def to_metres(lonlat):
    """Undoes ``Schedule.place``, to the millimetre."""
    return np.round((lonlat - ORIGIN) * 1e5, 3)


class Flat:
    """The plane of ``Schedule.place``."""

    from_lonlat = staticmethod(to_metres)

    @staticmethod
    def to_lonlat(xy):
        return xy / 1e5 + ORIGIN


def clock(seconds):
    return "" if seconds is None else f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def settings(**changes):
    """One departure at eight on a Wednesday, and a metre a second for ten minutes on foot."""
    usual = {"date": WEDNESDAY, "time": EIGHT, "window": 0, "walk_speed": 3.6, "max_walk": 10}
    return JourneySettings(**usual | changes)


class Schedule(FeedBuilder):
    def __init__(self):
        super().__init__()
        self.service("daily", "1111111", "20250101", "20251231")

    def place(self, **stops):
        """Stops by id, each at (x, y) or at (x, y, station)."""
        for key, (x, y, *station) in stops.items():
            lon, lat = np.array(ORIGIN) + np.array((x, y)) / 1e5
            where = {"stop_lon": lon, "stop_lat": lat, "parent_station": "".join(station)}
            self.add("stops.txt", stop_id=key, **where)

    def trip(self, route, calls, service="daily"):
        """Each call is (stop, arrival), then perhaps a departure, pickup_type and drop_off_type."""
        if all(row["route_id"] != route for row in self.tables["routes.txt"]):
            self.route(route, route)
        key = f"t{len(self.tables['trips.txt'])}"
        self.add("trips.txt", route_id=route, service_id=service, trip_id=key)
        for order, (stop, arrival, *rest) in enumerate(calls):
            departure, pickup, drop_off = [*rest, *(arrival, 0, 0)[len(rest) :]]
            self.add(
                "stop_times.txt",
                trip_id=key,
                stop_id=stop,
                stop_sequence=order,
                arrival_time=clock(arrival),
                departure_time=clock(departure),
                pickup_type=pickup,
                drop_off_type=drop_off,
            )
        return key

    def every(self, trip, start, end, headway, exact=1):
        times = {"start_time": clock(start), "end_time": clock(end), "exact_times": exact}
        self.add("frequencies.txt", trip_id=trip, headway_secs=headway, **times)

    def transfer(self, start, end, kind, seconds="", **more):
        ends = {"from_stop_id": start, "to_stop_id": end}
        self.add("transfers.txt", transfer_type=kind, min_transfer_time=seconds, **ends, **more)

    def read(self, folder):
        return read_feed(str(self.zip(folder / "feed.zip")), Feedback())


def timetable_of(feeds, chosen, feedback):
    networks = networks_on(feeds, chosen.date, feedback)
    period = choose_period(networks, chosen, feedback)
    return build_timetable(networks, to_metres, period, chosen.horizon)


def seconds_between(feeds, streets, origins, destinations, chosen, feedback=None):
    """Rows of seconds, with None for a pair that is too far apart."""
    feedback = feedback or Feedback()
    area = Town([(line, STREET) for line in streets], [(0, 0, 0, 0)]).area()
    timetable = timetable_of(feeds, chosen, feedback)
    starts, ends = (
        Ends(list(map(str, range(len(xy)))), np.array(xy, dtype=float), "points")
        for xy in (origins, destinations)
    )
    found = travel_times(area, timetable, starts, ends, chosen, feedback)
    return [[None if time == NEVER else time for time in row] for row in found.tolist()]
