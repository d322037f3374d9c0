"""Every vehicle that runs in a period, from one feed or several."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Callable, NamedTuple

import numpy as np

from ..feedback import Caveat, Feedback
from ..gtfs.feed import Feed, FeedRoute
from ..gtfs.timing import Timing, unpack
from ..gtfs.transfers import transfer_times
from ..text import listing, tr
from .period import HOUR, Period, choose_period, no_service, trips_around
from .settings import JourneySettings

Projector = Callable[[np.ndarray], np.ndarray]  # from (n, 2) longitude and latitude to metres

_EARLIER = HOUR  # trips that end this long before the window are kept: a proposal may be slower


class Run(NamedTuple):
    """One vehicle's trip. Arrays are (calls,), and times are seconds from the window's start."""

    stops: np.ndarray
    arrivals: np.ndarray
    departures: np.ndarray
    boards: np.ndarray  # whether people may get on
    alights: np.ndarray  # and off
    route: FeedRoute | None = None


@dataclass
class Timetable:
    period: Period
    xy: np.ndarray  # (stops, 2) metres, of those that the runs call at
    runs: list[Run]
    transfers: dict[tuple[int, int], float]  # as ``transfer_times`` gives them


def build_timetable(
    feeds: Sequence[Feed],
    to_metres: Projector,
    settings: JourneySettings,
    feedback: Feedback,
    route: FeedRoute | None = None,
) -> Timetable:
    """Says which date and hour it is for. A ``route`` of the first feed must run then."""
    period = choose_period(feeds, settings, route)
    places = [to_metres(feed.lonlat) for feed in feeds]
    runs: list[Run] = []
    transfers: dict[tuple[int, int], float] = {}
    idle, first = [], 0
    for number, (feed, xy) in enumerate(zip(feeds, places), 1):
        own = list(_runs(feed, xy, period, settings.horizon, feedback))
        runs += [run._replace(stops=run.stops + first) for run in own]
        times = transfer_times(feed.transfers, feed.stop_ids, feed.stations, feedback)
        transfers.update({(a + first, b + first): time for (a, b), time in times.items()})
        first += len(xy)
        if not _in_service(own, period):
            idle.append(listing(sorted({each.agency for each in feed.routes} - {""})) or number)
    if len(idle) == len(feeds):
        raise no_service(feeds, period)
    if route and not _in_service([run for run in runs if run.route is route], period):
        raise no_service(feeds, period, route)
    if idle:
        text = tr("Feeds with no service at {period}: {names}. Try another DATE or TIME.")
        feedback.warn(Caveat(text.format(period=period, names=listing(idle))))
    if not all(feed.calendar.services for feed in feeds):
        feedback.warn(
            Caveat(tr("A feed has no calendar, so all its trips are taken to run daily."))
        )
    text = tr("Journeys start at {period}, at evenly spread moments ({count}).")
    feedback.info(text.format(period=period, count=len(settings.leaving())))

    used = np.unique(np.concatenate([run.stops for run in runs]))
    row = np.full(first, -1)
    row[used] = np.arange(len(used))
    return Timetable(
        period,
        np.vstack(places)[used],
        [run._replace(stops=row[run.stops]) for run in runs],
        {(row[a], row[b]): time for (a, b), time in transfers.items() if min(row[a], row[b]) >= 0},
    )


def _in_service(runs: list[Run], period: Period) -> bool:
    """Whether any is under way in the window, or in the hour that a shorter window opens."""
    end = max(60 * period.window, HOUR)
    return any(run.departures[0] <= end and run.arrivals[-1] >= 0 for run in runs)


def _runs(
    feed: Feed, xy: np.ndarray, period: Period, horizon: int, feedback: Feedback
) -> Iterator[Run]:
    timings: dict[bytes, Timing | None] = {}
    noted: dict[str, set[str]] = defaultdict(set)
    texts = _trip_warnings()
    for route, trip, shift in trips_around(feed, period.date, feed.routes):
        feedback.check()
        if trip.timing not in timings:
            timings[trip.timing] = unpack(trip.timing, xy)
        timing = timings[trip.timing]
        if timing is None:
            if shift == 0:
                noted["untimed"].add(trip.trip_id)
            continue
        starts = [start - timing.departures[0] for each in trip.frequencies for start in each]
        for start in starts or [trip.start or 0]:
            at = start + shift - period.start
            if at + timing.departures[0] <= horizon and at + timing.arrivals[-1] >= -_EARLIER:
                times = at + timing.arrivals, at + timing.departures
                yield Run(timing.stops, *times, timing.boards, timing.alights, route)
                for fault in ("is_filled", "is_cut", "is_mended"):
                    if getattr(timing, fault):
                        noted[fault].add(trip.trip_id)
    for fault, ids in noted.items():
        text = texts[fault].format(count=len(ids), ids=listing(sorted(ids), 3))
        feedback.warn(Caveat(text) if fault == "untimed" else text)


def _trip_warnings() -> dict[str, str]:
    return {
        "untimed": tr(
            "Trips left out for having fewer than two times in stop_times.txt: {count} ({ids})."
        ),
        "is_filled": tr("Trips whose blank times were filled in by distance: {count} ({ids})."),
        "is_cut": tr(
            "Trips used only from their first time in stop_times.txt to their last: {count} "
            "({ids}). Give each a time at both ends."
        ),
        "is_mended": tr(
            "Trips whose times in stop_times.txt go backwards, and were held at the time before: "
            "{count} ({ids})."
        ),
    }
