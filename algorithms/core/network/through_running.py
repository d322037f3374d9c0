"""Which trips one vehicle runs on into, with its riders still on board."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from itertools import product

from ..gtfs.geodesy import metres
from ..gtfs.timing import DAY
from .network import Network
from .trips import Trip

_SAME_PLACE = 100.0  # metres from the end of one trip to the start of the next
_LONGEST_STAND = 20 * 60  # seconds; after a longer one in a block, the driver has had a break

DatedTrip = tuple[Trip, int]  # a trip, and the seconds to its day


def through_runs(network: Network, trips: Iterable[DatedTrip]) -> list[list[DatedTrip]]:
    """Joins trips that a rider can stay on through, by block_id or by transfers.txt.

    A trip that only goes back the way that the last one came is not joined to it.
    """
    trips = sorted(trips, key=lambda each: each[0].start + each[1])
    rules, follows = network.day.seat_rules, {}
    by_id: dict[str, list[DatedTrip]] = defaultdict(list)
    last_in: dict[tuple[str, int], DatedTrip] = {}
    for dated in trips:
        if (listed := dated[0].listed) and _is_in_its_block(network, dated[0]):
            by_id[listed.trip_id].append(dated)
            key = listed.block, dated[1]
            earlier = last_in.get(key) if listed.block else None
            if earlier and _runs_on(network, earlier[0], dated[0]):
                follows[earlier] = dated
            last_in[key] = dated
    for (first, second), stays in rules.items():
        for one, other in product(by_id.get(first, ()), by_id.get(second, ())):
            if not stays and follows.get(one) == other:
                del follows[one]
            elif stays and 0 <= _stand(one, other) < DAY / 2:
                follows[one] = other
    runs, continued = [], set(follows.values())
    for dated in (dated for dated in trips if dated not in continued):
        runs.append(run := [dated])
        while run[-1] in follows and follows[run[-1]] not in run:
            run.append(follows[run[-1]])
    return runs


def _is_in_its_block(network: Network, trip: Trip) -> bool:
    """Tells whether a trip is as the feed has it, or changed too little to leave its vehicle."""
    listed, day = trip.listed, network.day
    if listed is None or trip.headway or not (listed.block or day.seat_rules):
        return False
    return trip.keeps_block_of(day.trips(day.line_of[listed.route_id], [listed])[0])


def _runs_on(network: Network, first: Trip, second: Trip) -> bool:
    ends = [first.timing.stops[0], first.timing.stops[-1], *second.timing.stops[[0, -1]]]
    start, end, again, finish = network.stops.lonlat[ends]
    turns_back = metres(start, finish)[0] <= _SAME_PLACE < metres(start, end)[0]
    is_soon = 0 <= _stand((first, 0), (second, 0)) <= _LONGEST_STAND
    lines = {network.day.line_of[each.listed.route_id] for each in (first, second) if each.listed}
    return is_soon and metres(end, again)[0] <= _SAME_PLACE and not (turns_back and len(lines) == 1)


def _stand(first: DatedTrip, second: DatedTrip) -> int:
    return second[0].start + second[1] - (first[0].start + first[1] + first[0].seconds)
