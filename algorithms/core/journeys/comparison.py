"""Two networks side by side, on the same people and places."""

from __future__ import annotations

import datetime
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..feedback import Caveat, Feedback
from ..gtfs.feed import Feed
from ..network.days import busy_day, departures_by_service, not_running, runs_on, services_on
from ..network.frequencies import LineFrequency, daytime_periods, frequent_stops, line_frequencies
from ..network.network import Network
from ..network.operation import Operation, operation_of_network
from ..network.service import Service
from ..text import tr
from .day import Window, mean_access, measure_day
from .measuring import Access, AccessMeter
from .timetable import Projector

# A feed may overlap a date with only a few trips, as where one timetable gives way to the next.
_HARDLY_RUNS = 0.25  # of the trips of its own busy day


class Side(NamedTuple):
    """A side is one of two networks, with all that is said of it alone."""

    network: Network
    operation: Operation
    lines: list[LineFrequency]
    near_any: np.ndarray  # people within reach of a stop: everyone, and then each group
    near_frequent: np.ndarray


@dataclass
class NetworkComparison:
    """A network comparison holds today's network and a proposed one, and the access of both."""

    before: Side
    after: Side
    windows: list[Window]
    residents: np.ndarray  # everyone, and then each group
    radius: float  # metres
    frequent: float  # minutes
    to_metres: Projector

    @cached_property
    def day(self) -> Access:
        return mean_access(self.windows)

    @cached_property
    def by_period(self) -> dict[int, Access]:
        """Returns the access in each of ``PERIODS`` that was measured."""
        numbers = sorted({each.period for each in self.windows} - {-1})
        return {
            n: mean_access([each for each in self.windows if each.period == n]) for n in numbers
        }


def compare_networks(
    meter: AccessMeter,
    proposed: Network,
    service: Service,
    radius: float,
    frequent: float,
    feedback: Feedback,
) -> NetworkComparison:
    """Compares a network with the meter's first. Its other networks run beside both."""
    today, *others = meter.today
    windows = measure_day(meter, [proposed, *others], feedback.part(0, 0.9))
    people = meter.residents([*meter.today, proposed], feedback)
    periods = daytime_periods([today, proposed])

    def near(network: Network, stops: np.ndarray) -> np.ndarray:
        xy = meter.to_metres(network.stops.lonlat)[stops]
        return people.weights[cKDTree(xy).query(people.xy)[0] <= radius].sum(axis=0)

    before, after = (
        Side(
            network,
            operation_of_network(network, service, feedback.part(0.9, 0.9)),
            line_frequencies(network),
            near(network, network.served),
            near(network, frequent_stops(network, frequent, periods)),
        )
        for network in (today, proposed)
    )
    residents = people.weights.sum(axis=0)
    return NetworkComparison(before, after, windows, residents, radius, frequent, meter.to_metres)


def day_to_compare(today: Feed, proposed: Feed) -> datetime.date | None:
    """Returns the day that a proposal was edited for, if today's feed runs then."""
    date = proposed.edited_on
    return date if date and runs_on(today, date, today.trips) else None


def proposed_network(
    feed: Feed, date: datetime.date | None, today: Network, feedback: Feedback
) -> Network:
    """Returns a feed's network on a date; else on today's, or on a day like it when it runs."""
    if date is None:
        date = _day_like(feed, today)
        if date != today.day.date:
            text = tr(
                "PROPOSED has little or no service on {today}, so it is read on {date}. Set "
                "PROPOSED_DATE for another day."
            )
            feedback.warn(text.format(today=today.day.date, date=date))
    network = Network.of(feed, date, feedback)
    if not network.lines:
        raise not_running([feed], date, parameter="PROPOSED_DATE")
    network.day.warn_of_faults(feedback)
    if feed.edited_on and services_on(feed, feed.edited_on) != services_on(feed, date):
        text = tr(
            "PROPOSED was last edited for {edited}, and {date} runs another timetable. Set DATE to "
            "{edited} to see those changes."
        )
        feedback.warn(Caveat(text.format(edited=feed.edited_on, date=date)))
    if date and today.day.date and _kind_of_day(date) != _kind_of_day(today.day.date):
        text = tr("{today} and {date} are different kinds of day, such as a weekday and a Sunday.")
        feedback.warn(Caveat(text.format(today=today.day.date, date=date)))
    return network


def _day_like(feed: Feed, today: Network) -> datetime.date | None:
    date, busy = today.day.date, busy_day([feed])
    if date is None or busy is None:
        return date or busy
    todays = today.day.feed
    share = _trips_on(todays, date) / max(_trips_on(todays, busy_day([todays])), 1)
    if _trips_on(feed, date) > _HARDLY_RUNS * share * _trips_on(feed, busy):
        return date
    days_on = (date.weekday() - busy.weekday()) % 7 if _kind_of_day(date) else 0
    return busy + datetime.timedelta(days=days_on)


def _trips_on(feed: Feed, date: datetime.date | None) -> int:
    departures = departures_by_service(feed.trips)
    return sum(departures[service] for service in services_on(feed, date))


def _kind_of_day(date: datetime.date) -> int:
    """Returns 0 for a weekday, 1 for a Saturday and 2 for a Sunday."""
    return max(date.weekday() - 4, 0)
