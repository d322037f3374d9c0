"""Whether riders would put up with one drive in place of another."""

from __future__ import annotations

import numpy as np

from ..arrays import run_starts
from ..roads.restricted import RestrictedNetwork

MOST_TURNS_ADDED = 2  # round a corner, but not round three sides of a block
_DETOUR, _DETOUR_SLACK = 1.3, 100.0  # times the metres of the way that is left; metres
_BUSWAY = 100.0  # metres; less is a gate or a way through a junction


def may_replace(network: RestrictedNetwork, arcs: np.ndarray, todays: np.ndarray) -> bool:
    """Tells whether a drive is fit to take the place of today's between the same two stops."""
    return not (_leaves_a_busway(network, arcs, todays) or is_detour(network, arcs, todays))


def _leaves_a_busway(network: RestrictedNetwork, arcs: np.ndarray, todays: np.ndarray) -> bool:
    """Tells whether a drive leaves a busway that today's uses.

    One speed holds on every street, so the time that this costs would not be seen.
    """
    busway = todays[network.attributes.busway[todays // 2]]
    left = np.setdiff1d(network.original[busway], network.original[arcs])
    return bool(network.length[left].sum() >= _BUSWAY)


def is_detour(network: RestrictedNetwork, arcs: np.ndarray, other: np.ndarray) -> bool:
    """Tells whether a drive turns much more than another, or is much longer where they part."""
    arcs = arcs[run_starts(arcs)]  # a leg starts on the arc on which the one before ended
    drive = np.repeat([0, 1], [len(arcs), len(other)])
    turns, others_turns = network.turns_of_drives(np.append(arcs, other), drive, 2)
    if turns - others_turns > MOST_TURNS_ADDED:
        return True
    others = network.original[other].tolist()
    parted, driven = 1, 0.0  # the other's arcs up to the last shared one; the metres since
    for arc in network.original[arcs[1:]].tolist():
        if arc not in others[parted:]:
            driven += network.length[arc]
            continue
        met = others.index(arc, parted)
        if _much_longer(driven, network.length[other[parted:met]].sum()):
            return True
        parted, driven = met + 1, 0.0
    return _much_longer(driven, network.length[other[parted:]].sum())


def _much_longer(metres: float, than: float) -> bool:
    return bool(metres > _DETOUR * than + _DETOUR_SLACK)
