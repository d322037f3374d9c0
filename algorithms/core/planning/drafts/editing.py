"""Moves, adds and drops the stops of a draft, putting each where a bus can serve it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...arrays import lengths
from ...errors import UserError
from ...feedback import Feedback
from ...polylines import Polylines
from ...stops import SAME_STOP, Stops
from ...text import tr
from .draft_scorer import Draft, DraftScorer


def dropped(draft: Draft, index: int) -> Draft:
    if len(draft.stops) <= 2:
        raise UserError(tr("A route needs two stops. Move this one instead."))
    return replace(draft, stops=draft.stops.take(np.delete(np.arange(len(draft.stops)), index)))


def moved(
    draft_scorer: DraftScorer,
    draft: Draft,
    index: int,
    xy: np.ndarray,
    planned: Stops,
    feedback: Feedback,
) -> Draft:
    others = draft.stops.take(np.delete(np.arange(len(draft.stops)), index))
    return added(draft_scorer, replace(draft, stops=others), index, xy, planned, feedback)


def added(
    draft_scorer: DraftScorer,
    draft: Draft,
    index: int,
    xy: np.ndarray,
    planned: Stops,
    feedback: Feedback,
) -> Draft:
    """Returns the draft with a call added before stop ``index``.

    The call is at a known stop near the point, or else on the road there. ``planned`` are the stops
    that the route had at first, so that one can be put back.
    """

    def calling_at(stop: Stops) -> Draft:
        rows = np.insert(np.arange(len(draft.stops)), index, len(draft.stops))
        return replace(draft, stops=(draft.stops + replace(stop, values=None)).take(rows))

    known = planned + draft_scorer.known_stops(feedback.muted())[0]
    new = Stops([_new_id(known.ids + draft.stops.ids)], [""], xy[None])
    neighbours = draft.stops.ids[max(index - 1, 0) : index + 1]
    suits = ~np.isin(known.ids, neighbours)
    distance = lengths(known.xy - xy)
    if not draft_scorer.has_roads:
        # Without roads the candidates are all that is known of where a bus can stop.
        row = int(np.where(suits, distance, np.inf).argmin())
        return calling_at(known.take([row]))

    drive = draft_scorer.drive(calling_at(new), feedback.muted())
    network, position = drive.network, drive.positions.take([index])
    new.xy, new.names = network.at(position), [network.attributes.name[position.arc[0] // 2]]
    distance = np.minimum(distance, lengths(known.xy - new.xy))
    near = np.flatnonzero(suits & (distance <= SAME_STOP))
    if standing := draft_scorer.standing():
        facing = np.repeat(network.bearing(position), len(near))
        spots = known.xy[near]
        near = near[standing.near(spots, facing, 1) | ~standing.near(spots, None, 1)]
    return calling_at(known.take([near[distance[near].argmin()]]) if len(near) else new)


def place_in_order(line: np.ndarray, along: np.ndarray, xy: np.ndarray) -> int:
    """Returns the index for a stop added at a point. One beyond a terminal becomes the terminal."""
    drawn = Polylines.of([line])
    share = drawn.nearest(xy[None]).offset[0] / max(drawn.length[0], 1e-9)
    return len(along) if share >= 1 - 1e-9 else int(np.searchsorted(along, share * along[-1]))


def _new_id(taken: list[str]) -> str:
    ids = set(taken)
    return next(f"N{n}" for n in range(1, len(ids) + 2) if f"N{n}" not in ids)
