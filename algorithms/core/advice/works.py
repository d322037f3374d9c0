"""A change as a list for the street crew."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..planning.route import Route, Way
from ..planning.standing import Standing
from ..roads.network import Positions
from ..roads.restricted import RestrictedNetwork
from ..stops import Stops
from ..text import listing, sentences, tr

# These values are stored in users' layers, so they never change and are never translated.
KEPT, DROPPED, TAKEN_OVER, BUILT = "stop kept", "stop dropped", "stop taken over", "stop built"
LEFT, JOINED = "street left", "street joined"
OUT, BACK = "out", "return"

_LEAST_STREET = 40.0  # metres; less is another lane through a junction
_NAMED = 3  # streets or stops, for each thing that happens to them


class Work(NamedTuple):
    """A work is one item on the street crew's list: what happens to a stop or a street, one way."""

    way: str
    action: str
    name: str
    stop_id: str  # empty for a street
    xy: np.ndarray  # (2,) metres
    metres: float | None  # of a street


def action_labels() -> dict[str, str]:
    return {
        BUILT: tr("Stops to build"),
        TAKEN_OVER: tr("Existing stops taken over"),
        DROPPED: tr("Stops dropped"),
        JOINED: tr("Streets joined"),
        LEFT: tr("Streets left"),
        KEPT: tr("Stops kept"),
    }


def works_in_words(found: Sequence[Work]) -> str:
    """Says what a change does in both directions, by the names of its streets and its stops."""

    def names(action: str) -> list[str]:
        own = (work for work in found if work.action == action)
        return list(dict.fromkeys(w.name for w in sorted(own, key=lambda w: -(w.metres or 0))))

    joined, left = names(JOINED), names(LEFT)
    kinds = (
        (tr("It takes in {names}."), [name for name in joined if name not in left]),
        (tr("It leaves {names}."), [name for name in left if name not in joined]),
        (tr("It changes its way in {names}."), [name for name in left if name in joined]),
        (tr("It no longer calls at {names}."), names(DROPPED)),
        (tr("It also calls at {names}."), names(TAKEN_OVER)),
        (tr("It has a new stop at {names}."), names(BUILT)),
    )
    return sentences(*(text.format(names=listing(own, _NAMED)) for text, own in kinds if own))


def works(
    way: str, before: Way, after: Way, built: np.ndarray, network: RestrictedNetwork
) -> list[Work]:
    """Lists what a change of one way does to each stop, and the streets that it leaves and joins.

    ``built`` is a mask of the stops of ``after`` that must be built.
    """

    def calls_at(trip: Way, other: Way) -> np.ndarray:
        standing = Standing.of(trip.stops.xy, trip.route.bearings)
        # Today's line has no sure direction at a stop that its shape misses.
        same = np.isin(other.stops.ids, trip.stops.ids)
        return same | standing.near(other.stops.xy, other.route.bearings)

    def stop(stops: Stops, row: int, action: str) -> Work:
        return Work(way, action, stops.label(row), stops.ids[row], stops.xy[row], None)

    actions = np.select([built, calls_at(before, after)], [BUILT, KEPT], TAKEN_OVER)
    found = [stop(after.stops, row, str(action)) for row, action in enumerate(actions)]
    found += [stop(before.stops, row, DROPPED) for row in np.flatnonzero(~calls_at(after, before))]
    found += _streets(way, LEFT, before.route, after.route, network)
    return found + _streets(way, JOINED, after.route, before.route, network)


def _streets(
    way: str, action: str, route: Route, other: Route, network: RestrictedNetwork
) -> list[Work]:
    """Lists the streets that one route drives and the other does not, in order."""
    if route.arcs is None or other.arcs is None:
        return []
    arcs = route.arcs[~network.with_copies(other.arcs)[route.arcs]]
    names, found = network.attributes.name[arcs // 2], []
    for name in dict.fromkeys(names):
        own = arcs[names == name]
        if (metres := float(network.length[own].sum())) >= _LEAST_STREET:
            middle = own[[len(own) // 2]]
            xy = network.at(Positions(middle, network.length[middle] / 2))[0]
            found.append(Work(way, action, name or tr("Unnamed streets"), "", xy, metres))
    return found
