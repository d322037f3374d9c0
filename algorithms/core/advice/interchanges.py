"""The stops that a line keeps for the sake of other lines."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ..arrays import lengths
from ..network.context import Interchange
from ..network.network import Network
from ..riders.network_counts import buses_at_stops

_FEWEST_ROUTES = 3  # other routes at a stop, for it to be an interchange between buses
_MOST_BETWEEN_BUSES = 2  # along a trunk road every stop meets many routes
# Metres within which stops serve one station, and one centre.
_SAME_STATION, _SAME_CENTRE = 300.0, 1000.0


def main_interchanges(xy: np.ndarray, meetings: Sequence[Interchange]) -> list[int]:
    """Returns a line's calls at each station of another mode, and where most routes meet.

    ``xy`` is the line's (n, 2) stops. The terminals are always kept, so they are not returned.
    """
    kept, between_buses = [0, len(xy) - 1], 0
    for call in sorted(range(len(xy)), key=lambda call: -meetings[call].routes):
        apart, meeting = lengths(xy[kept] - xy[call]).min(), meetings[call]
        if meeting.has_other_mode and apart > _SAME_STATION:
            kept.append(call)
        elif meeting.routes >= _FEWEST_ROUTES and apart > _SAME_CENTRE:
            between_buses += 1
            kept += [call] if between_buses <= _MOST_BETWEEN_BUSES else []
    return sorted(kept[2:])


def stops_to_keep(network: Network) -> dict[str, frozenset[str]]:
    """Returns the ids of the shared stops that each bus line may not drop.

    The line that calls least at a stop keeps it. So lines can be advised on one at a time, and
    their advice never leaves it without a bus.
    """
    callers, kept = defaultdict(list), defaultdict(set)
    for key, line in network.lines.items():
        for row, buses in buses_at_stops(line).items() if line.is_bus else ():
            callers[row].append((-buses, line.name, key))
    for row, lines in callers.items():
        if len(lines) > 1:
            kept[max(lines)[-1]].add(network.stops.ids[row])
    return {key: frozenset(ids) for key, ids in kept.items()}
