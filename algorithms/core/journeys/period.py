"""The date and hour that journeys are timed at."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..errors import UserError
from ..feedback import Caveat, Feedback
from ..gtfs.clocks import service_time
from ..gtfs.timing import DAY, HOUR, clock
from ..network.days import not_running
from ..network.network import Network
from ..text import listing, tr
from .settings import JourneySettings


@dataclass(frozen=True)
class Period:
    """A period is the window of one day in which journeys set out."""

    date: datetime.date | None  # None if no feed has a calendar
    start: int  # seconds after midnight
    window: float  # minutes
    zone: str = ""

    @property
    def moment(self) -> int:
        """Returns its start as the feeds count time."""
        return service_time(self.date, self.start, self.zone)

    def __str__(self) -> str:
        hours = clock(self.start)
        if self.window:
            hours += "–" + clock(self.start + round(60 * self.window))
        return f"{self.date.isoformat()}, {hours}" if self.date else hours


def choose_period(
    networks: Sequence[Network],
    settings: JourneySettings,
    feedback: Feedback,
    line_id: str = "",
    stop_ids: Sequence[str] = (),
) -> Period:
    """Returns the window at the time that is set, or else in the busiest hour, and says which.

    Given a line of the first network, it is one in which that line runs: with these very
    stops if it ever does, since a branch may not feel a change to them.
    """
    start, pattern = settings.time, _with_only(networks[0], line_id, stop_ids)
    if start is None:
        departures, own = _by_hour(networks), _by_hour([pattern], line_id) > 0
        start = HOUR * _busiest(departures * own if line_id and own.any() else departures)
    period = Period(networks[0].day.date, start, settings.window, networks[0].day.zone)
    idle = [
        network.day.feed.agencies or number
        for number, network in enumerate(networks, 1)
        if not in_service(network, period)
    ]
    if len(idle) == len(networks):
        raise no_service(networks, period)
    if line_id and not in_service(networks[0], period, line_id):
        raise no_service(networks[:1], period, line_id)
    if line_id and not in_service(pattern, period, line_id):
        text = tr(
            "Only another branch of the line runs at {period}, so journeys may show nothing of a "
            "change. Clear TIME."
        )
        feedback.warn(Caveat(text.format(period=period)))
    if idle:
        text = tr("Feeds with no service at {period}: {names}. Try another DATE or TIME.")
        feedback.warn(Caveat(text.format(period=period, names=listing(idle))))
    text = tr("Journeys start at {period}, at evenly spread moments ({count}).")
    feedback.info(text.format(period=period, count=len(settings.leaving())))
    return period


def _with_only(network: Network, line_id: str, stop_ids: Sequence[str]) -> Network:
    """Returns a network in which a line has only its trips with these stops, if there are any."""
    line, stops = network.lines.get(line_id), tuple(map(network.stops.row_of.get, stop_ids))
    trips = tuple(trip for trip in line.trips if trip.stops == stops) if line else ()
    return network.with_line(replace(line, trips=trips)) if line and trips else network


def in_service(network: Network, period: Period, line_id: str = "") -> bool:
    """Tells whether a trip is under way in the window, or in the hour that a shorter one opens."""
    start = period.moment
    end = start + max(60 * period.window, HOUR)
    return any(
        start - trip.seconds - trip.slack <= trip.start + shift <= end
        for trip, shift in network.trips_around(line_id)
    )


def warn_if_idle(network: Network, line_id: str, period: Period, feedback: Feedback) -> None:
    """Says so if a proposed line has no trip in the period, where it can change nothing."""
    if not in_service(network, period, line_id):
        text = tr("The proposed line does not run at {period}. Try another TIME.")
        feedback.warn(Caveat(text.format(period=period)))


def no_service(networks: Sequence[Network], period: Period, line_id: str = "") -> UserError:
    """Returns the error for a period in which nothing runs, or a line does not."""
    has_trips = line_id in networks[0].lines if line_id else any(n.lines for n in networks)
    spans = _spans(_by_hour(networks, line_id) > 0)
    if not (has_trips and spans):
        return not_running([network.day.feed for network in networks], period.date, line_id)
    what = tr("Nothing runs")
    if line_id:
        what = tr("Line {name} does not run").format(name=networks[0].lines[line_id].name)
    text = tr("{what} at {period}. Set TIME to an hour with service: {hours}.")
    return UserError(text.format(what=what, period=period, hours=listing(spans)))


def _by_hour(networks: Sequence[Network], line_id: str = "") -> np.ndarray:
    """Counts the trips that start in each of the 24 hours of the date."""
    hours = [
        (trip.start + shift) // HOUR
        for network in networks
        for trip, shift in network.trips_around(line_id)
        if 0 <= trip.start + shift < DAY
    ]
    return np.bincount(np.array(hours, dtype=np.int64), minlength=24)


def _busiest(departures: np.ndarray) -> int:
    """Returns the hour with most of (24,) departures; of equals, the nearest to the morning peak.

    An hour of the night must have twice as many, since there it is most often a flaw of the feed.
    """
    hours = np.arange(24)
    weighted = departures * np.where((hours >= 6) & (hours < 20), 2, 1)
    return int(np.lexsort((np.abs(hours - 8), -weighted))[0])


def _spans(served: np.ndarray) -> list[str]:
    """Words each stretch of hours in a (24,) mask, from one time to another."""
    edges = HOUR * np.flatnonzero(np.diff(served.astype(int), prepend=0, append=0))
    return [f"{clock(first)}–{clock(end)}" for first, end in edges.reshape(-1, 2).tolist()]
