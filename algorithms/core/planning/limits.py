"""Limits on how much a route may change today's line.

They are applied to everything that the search finds, before the front is thinned. The sizes past
which a run is refused are another matter: see ``capacity.py``.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ..errors import NoRouteError
from ..text import tr


@dataclass(frozen=True)
class Limit:
    parameter: str  # by which the user sets it
    field: str  # of ``Comparison.figures``, such as Pop_lost
    most: float


def within_limits(figures: Mapping[str, Sequence[float]], limits: Sequence[Limit]) -> np.ndarray:
    """The rows of the routes that keep to all the limits. If none does, names one that binds."""
    rows = np.arange(len(figures[limits[0].field]))
    for limit in limits:
        values = np.asarray(figures[limit.field])[rows]
        if values.min() > limit.most:
            raise NoRouteError(
                tr("No route was found within {name} ({most:g}). Raise it to {least:g}.").format(
                    name=limit.parameter, most=limit.most, least=np.ceil(values.min())
                )
            )
        rows = rows[values <= limit.most]
    return rows
