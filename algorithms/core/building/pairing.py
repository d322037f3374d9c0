"""Gathers given ways into lines, and tells the way out from the way back."""

from __future__ import annotations

from collections import defaultdict
from itertools import combinations

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from ..arrays import lengths
from ..errors import UserError
from ..feedback import Caveat, Feedback
from ..gtfs.lines import run_together
from ..polylines import Polylines
from ..stops import SAME_STOP, unused
from ..text import listing, sentences, tr
from .given import GivenLine, GivenWay
from .names import name_key, public_name

_OUT = {"0", "上行", "去程", "正向", "out", "outbound", "up", "ida", "aller", "hin"}
_BACK = {"下行", "回程", "返程", "反向", "back", "inbound", "down", "vuelta", "volta", "retour"}
DIRECTION_WORDS = _OUT, _BACK | {"1"}
_STEP = 100.0  # metres between the points at which two ways are compared


def lines_of(ways: list[GivenWay], feedback: Feedback) -> list[GivenLine]:
    """Ways are one line if they share an id, or a public name and most of their streets."""
    ways = _without_stubs(ways, feedback)
    groups: dict[tuple[str, object], list[int]] = defaultdict(list)
    for row, way in enumerate(ways):
        groups["id", way.label.line_id or row].append(row)
        groups["name", name_key(str(way.label))].append(row)
    pairs = [
        (one, other)
        for (kind, _), rows in groups.items()
        for one, other in combinations(rows, 2)
        if kind == "id" or _are_one_line(ways[one], ways[other], feedback)
    ]
    links = coo_matrix((np.ones(len(pairs)), np.reshape(pairs, (-1, 2)).T), (len(ways),) * 2)
    members = defaultdict(list)
    for way, line in zip(ways, connected_components(links, directed=False)[1]):
        members[line].append(way)
    lines, repeated = [], []
    taken: set[str] = set()
    for own in members.values():
        name, ids = public_name(str(own[0].label)), {way.label.line_id for way in own}
        taken.add(key := unused((len(ids) == 1 and ids.pop()) or name, taken))
        kept = [
            way for n, way in enumerate(own) if not any(_repeats(way, each) for each in own[:n])
        ]
        repeated += [name] * (len(own) - len(kept))
        lines.append(GivenLine(key, name, _by_direction(kept)))
    if repeated:
        text = tr("Directions that are given more than once, and are used once: {count} ({names}).")
        feedback.warn(text.format(count=len(repeated), names=listing(dict.fromkeys(repeated))))
    return lines


def order_against(one: np.ndarray, other: np.ndarray) -> float:
    """Returns from 1, if one (n, 2) line runs the way that another does, to -1 if against it."""
    here, there = (Polylines.of([line]).every(_STEP)[0] for line in (one, other))
    steps = np.sign(np.diff(cKDTree(there).query(here)[1]))
    return float(steps.sum() / max(np.abs(steps).sum(), 1))


def _without_stubs(ways: list[GivenWay], feedback: Feedback) -> list[GivenWay]:
    """Drops a stop that only repeats the one before, and a way that is then no journey."""
    twice = []
    for way in (way for way in ways if len(way.stops)):
        stops = way.stops
        is_same = np.array([a == b for a, b in zip(stops.labels(), stops.labels()[1:])], dtype=bool)
        is_again = lengths(np.diff(stops.xy, axis=0)) <= np.where(is_same, SAME_STOP, 0.1)
        twice += [str(way.label)] * int(is_again.sum())
        way.stops = stops.take(np.flatnonzero(np.append(True, ~is_again)))
    if twice:
        text = tr("Stops that only repeat the one before, and are left out: {count} ({names}).")
        feedback.warn(text.format(count=len(twice), names=listing(dict.fromkeys(twice))))
    if stubs := [str(way.label) for way in ways if len(way.stops) < 2]:
        text = tr("Lines with fewer than two stops: {count} ({names}).")
        text = text.format(count=len(stubs), names=listing(stubs))
        if len(stubs) == len(ways):
            raise UserError(sentences(text, tr("No other is left. Check LINE_FIELD, and the CRS.")))
        feedback.warn(Caveat(sentences(text, tr("They are left out."))))
    return [way for way in ways if len(way.stops) > 1]


def _are_one_line(one: GivenWay, other: GivenWay, feedback: Feedback) -> bool:
    feedback.check()
    if one.label[:2] == other.label[:2] and one.label.direction != other.label.direction:
        return True
    return run_together(cKDTree(one.stops.xy), cKDTree(other.stops.xy))


def _repeats(way: GivenWay, other: GivenWay) -> bool:
    if len(way.stops) != len(other.stops) or way.service != other.service:
        return False
    return bool((lengths(way.stops.xy - other.stops.xy) <= SAME_STOP).all())


def _by_direction(ways: list[GivenWay]) -> tuple[list[GivenWay], list[GivenWay]]:
    """Goes by the ways' own words if there are just two, and else by how they run."""
    words = [way.label.direction.casefold() for way in ways]
    if len(set(words)) == 2 and all(words):
        out = min(words, key=lambda word: (word not in _OUT, word in _BACK, word * word.isdigit()))
        is_back = [word != out for word in words]
    else:
        main = max(ways, key=lambda way: len(way.stops)).stops.xy
        is_back = [order_against(way.stops.xy, main) < 0 for way in ways]
        is_back = [each != is_back[0] for each in is_back]
    out_ways, back_ways = ([way for way, b in zip(ways, is_back) if b == back] for back in (0, 1))
    return out_ways, back_ways
