"""The classes that a map of access is drawn in, the same for the layer and the report."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..text import tr
from .access import NOTICED
from .measuring import Access

_MARKED, _LARGE = 0.05, 0.15  # of a cell's places
# Blue for gains and vermilion for losses, as on the map of who loses a stop.
_CHANGE_COLOURS = ("#00508c", "#3f92c8", "#b3d5ea", "#ecebe7", "#f8cfae", "#e8894a", "#b04400")
_REACH_COLOURS = ("#0b4d8c", "#2b7bba", "#6aaed6", "#abd0e6", "#e3eef7")


class MapClass(NamedTuple):
    """A map class is one entry in the legend of a map of access: a label and a colour."""

    label: str
    colour: str


def map_classes(access: Access) -> tuple[list[MapClass], np.ndarray]:
    """Returns the classes from best to worst, and the (cells,) class of each cell."""
    people = access.cells.weights[:, 0]
    if access.after is None:
        labels, member = _by_reach(access.before)
    else:
        labels, member = _by_change(access.before, access.after)
    colours = _REACH_COLOURS if access.after is None else _CHANGE_COLOURS
    text = tr("{what} (people: {count:,.0f})")
    return [
        MapClass(text.format(what=label, count=people[member == number].sum()), colour)
        for number, (label, colour) in enumerate(zip(labels, colours))
    ], member


def _by_change(before: np.ndarray, after: np.ndarray) -> tuple[list[str], np.ndarray]:
    steps = (NOTICED, _MARKED, _LARGE)
    size = sum(np.abs(after - before) > step * before for step in steps)
    labels = [
        tr("Gain over {much:.0%}"),
        tr("Gain {some:.0%} to {much:.0%}"),
        tr("Gain {least:.0%} to {some:.0%}"),
        tr("Within {least:.0%}"),
        tr("Lose {least:.0%} to {some:.0%}"),
        tr("Lose {some:.0%} to {much:.0%}"),
        tr("Lose over {much:.0%}"),
    ]
    member = len(steps) - np.sign(after - before).astype(int) * size
    return [label.format(least=NOTICED, some=_MARKED, much=_LARGE) for label in labels], member


def _by_reach(places: np.ndarray) -> tuple[list[str], np.ndarray]:
    """Returns the labels of classes by places within reach, and the class of each cell.

    The classes have about as many cells each, and are cut at numbers of two figures.
    """
    shares = np.arange(1, len(_REACH_COLOURS)) / len(_REACH_COLOURS)
    cuts = sorted({float(f"{cut:.2g}") for cut in np.quantile(places, shares)} - {0}) or [1]
    words = [f"{cut:,.0f}" if cut >= 10 else f"{cut:g}" for cut in cuts]
    labels = [
        tr("Under {high} places").format(high=words[0]),
        *(tr("{low} to {high} places").format(low=a, high=b) for a, b in zip(words, words[1:])),
        tr("{low} places or more").format(low=words[-1]),
    ]
    return labels[::-1], len(cuts) - np.searchsorted(cuts, places, "right")
