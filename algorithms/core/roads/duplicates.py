"""Roads that are stored more than once, whose every shared vertex would pass for a junction."""

from __future__ import annotations

import dataclasses

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from ..arrays import lengths, offsets, ranges, run_starts
from ..feedback import Feedback
from ..polylines import Polylines, cross
from .tags.attributes import RoadAttributes
from .tags.classes import NO_ROAD

_SAME_LINE = 0.1  # metres; degrees saved with six decimals are no truer than this
_LEAST_SHARED = 5.0  # metres; the arms of a narrow fork are that near for less than this
_PIECE = 40.0  # metres; segments are indexed in pieces of at most this length
_MOST_PIECES = 10_000  # to a segment, so that a stray vertex cannot fill the memory
_PARALLEL = np.radians(3)  # more than rounding turns a segment of a few metres


def merge_copies(
    lines: Polylines, attributes: RoadAttributes, feedback: Feedback
) -> tuple[Polylines, RoadAttributes, int]:
    """Keeps each stretch of road (in metres) once, and counts the lines that lost a stretch.

    Copies run along one another on one level, however they are split. The one that a bus may
    use most freely is kept, with the directions of all that are as free.
    """
    used = attributes.use > NO_ROAD  # a path that is drawn twice harms no walk
    pairs = _overlaps(lines, used, attributes.level, feedback)
    if not len(pairs):
        return lines, attributes, 0
    lines, node = _with_shared_vertices(lines, pairs)
    feedback.check()

    start = lines.segments[node[lines.segments] != node[lines.segments + 1]]
    line, tail, head = lines.owner[start], node[start], node[start + 1]
    stretch = np.minimum(tail, head) * len(node) + np.maximum(tail, head)
    stretch = np.where(used[line], stretch, -1 - np.arange(len(line)))
    order = np.lexsort((_preference(lines, attributes)[line], attributes.level[line], stretch))
    opens = run_starts(stretch[order], attributes.level[line[order]])
    keeper = np.empty(len(start), dtype=np.int64)
    keeper[order] = order[opens][np.cumsum(opens) - 1]
    feedback.check()

    def any_copy(holds: np.ndarray) -> np.ndarray:
        return np.bincount(keeper, holds, len(keeper)) > 0

    as_free = attributes.use[line] == attributes.use[line[keeper]]
    ahead, back = attributes.forward[line], attributes.backward[line]
    same_way = tail == tail[keeper]
    traits = {
        "forward": any_copy(as_free & np.where(same_way, ahead, back)),
        "backward": any_copy(as_free & np.where(same_way, back, ahead)),
        "walkable": any_copy(attributes.walkable[line]),
        "fast": any_copy(attributes.fast[line]),
        "busway": any_copy(attributes.busway[line]),
    }

    is_kept = keeper == np.arange(len(keeper))
    kept = np.flatnonzero(is_kept)
    gaps = np.cumsum(~is_kept)
    opens = run_starts(*(key[kept] for key in (line, gaps, *traits.values())))
    first = kept[opens]
    merged = dataclasses.replace(
        attributes.take(line[first]), **{name: held[first] for name, held in traits.items()}
    )
    return _chained(lines.xy, start[kept], opens), merged, len(np.unique(line[~is_kept]))


def _overlaps(
    lines: Polylines, used: np.ndarray, level: np.ndarray, feedback: Feedback
) -> np.ndarray:
    """Returns the segments that run along one another, (pairs, 2), each as its first vertex."""
    start = lines.segments[used[lines.owner[lines.segments]]]
    vector = lines.xy[start + 1] - lines.xy[start]
    length = np.hypot(*vector.T)
    start, vector, length = start[length > 0], vector[length > 0], length[length > 0]
    if not len(start):
        return np.zeros((0, 2), dtype=np.int64)
    counts = np.minimum(np.ceil(length / _PIECE), _MOST_PIECES).astype(np.int64)
    index, segment = ranges(np.zeros(len(counts), dtype=np.int64), counts)
    middle = lines.xy[start[segment]] + ((index + 0.5) / counts[segment])[:, None] * vector[segment]
    # Twice the angle is the same either way along a line. With it as two more axes, only pieces
    # that are both near and parallel are neighbours.
    angle = 2 * np.arctan2(vector[:, 1], vector[:, 0])
    slant = np.column_stack([np.cos(angle), np.sin(angle)]) * _PIECE / (2 * _PARALLEL)
    feedback.check()
    tree = cKDTree(np.hstack([middle, slant[segment]]), balanced_tree=False)
    feedback.check()
    one, other = segment[tree.query_pairs(_PIECE, output_type="ndarray")].T
    feedback.check()
    pairs = np.column_stack([start[one], start[other]])[one != other]
    pairs = pairs[level[lines.owner[pairs[:, 0]]] == level[lines.owner[pairs[:, 1]]]]
    pairs = pairs[_shared(lines.xy, *pairs.T) > 0]
    return _without_forks(lines, pairs[_shared(lines.xy, *pairs.T[::-1]) > 0])


def _without_forks(lines: Polylines, pairs: np.ndarray) -> np.ndarray:
    """Returns the pairs of segments whose lines share some metres, or most of the shorter line."""
    key = np.unique(pairs.min(axis=1) * len(lines.xy) + pairs.max(axis=1))
    pairs = np.column_stack(np.divmod(key, len(lines.xy)))
    line = lines.owner[pairs]
    couple = np.unique(line[:, 0] * len(lines) + line[:, 1], return_inverse=True)[1]
    shared = np.bincount(couple, _shared(lines.xy, *pairs.T))[couple]
    return pairs[shared >= np.minimum(_LEAST_SHARED, lines.length[line].min(axis=1) / 2)]


def _beside(xy: np.ndarray, start: np.ndarray, vertex: np.ndarray) -> tuple[np.ndarray, ...]:
    """Returns how far along each segment a vertex lies, how far left, and the segment's length."""
    origin = xy.take(start, axis=0)
    vector, relative = xy.take(start + 1, axis=0) - origin, xy.take(vertex, axis=0) - origin
    length = np.maximum(lengths(vector), 1e-12)
    return np.add(*(vector * relative).T) / length, cross(vector, relative) / length, length


def _shared(xy: np.ndarray, one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """Returns the metres over which two segments are abreast; 0 unless they keep together there."""
    (near, near_side, length), (far, far_side, _) = (_beside(xy, one, other + n) for n in (0, 1))
    ends = np.clip([near, far], 0, length)
    with np.errstate(divide="ignore", invalid="ignore"):
        sides = near_side + (ends - near) / (far - near) * (far_side - near_side)
        together = (np.abs(sides) <= _SAME_LINE).all(axis=0)
    abreast = np.abs(ends[1] - ends[0])
    return np.where(together & (abreast > np.minimum(_SAME_LINE, length / 2)), abreast, 0.0)


def _with_shared_vertices(lines: Polylines, pairs: np.ndarray) -> tuple[Polylines, np.ndarray]:
    """Gives overlapping segments each other's vertices. Also numbers each vertex by its spot."""
    spots, node = np.unique(lines.xy[:, 0] + 1j * lines.xy[:, 1], return_inverse=True)
    places = np.column_stack([spots.real, spots.imag])
    copied = np.zeros(len(spots), dtype=bool)
    copied[node[pairs]] = copied[node[pairs + 1]] = True
    close = cKDTree(places, balanced_tree=False).query_pairs(_SAME_LINE, output_type="ndarray")
    close = close[copied[close].all(axis=1)]
    graph = coo_matrix((np.ones(len(close)), tuple(close.T)), (len(spots),) * 2)
    group = connected_components(graph, directed=False)[1]
    node = np.unique(group, return_index=True)[1][group][node]
    xy = places[node]

    start = np.tile(pairs.T.ravel(), 2)
    vertex = np.concatenate([pairs.T[::-1].ravel() + end for end in (0, 1)])
    along, _, length = _beside(xy, start, vertex)
    apart = (node[vertex] != node[start]) & (node[vertex] != node[start + 1])
    inside = apart & (along > 0) & (along < length)
    after = np.concatenate([np.arange(len(xy)), start[inside]])
    order = np.lexsort((np.concatenate([np.zeros(len(xy)), along[inside]]), after))
    node = np.concatenate([node, node[vertex[inside]]])[order]
    return Polylines(places[node], offsets(lines.owner[after], len(lines))), node


def _preference(lines: Polylines, attributes: RoadAttributes) -> np.ndarray:
    """Returns each line's rank among its copies, by what it is, never by its place in the layer."""
    last = lines.first[1:] - 1
    vertices = (lines.first[:-1], last, np.minimum(lines.first[:-1] + 1, last))
    keys = (
        -attributes.use,
        attributes.no_stop == "",
        attributes.no_stop,
        ~attributes.street,
        attributes.name == "",
        attributes.name.astype(str),
        *(axis for vertex in vertices for axis in lines.xy[vertex].T),
    )
    return np.argsort(np.lexsort(keys[::-1]))


def _chained(xy: np.ndarray, start: np.ndarray, opens: np.ndarray) -> Polylines:
    """Returns lines made of the segments that start at these vertices.

    ``opens`` marks the first segment of each line.
    """
    closes, line = np.roll(opens, -1), np.cumsum(opens) - 1
    vertex, owner = np.append(start, start[closes] + 1), np.append(line, line[closes])
    return Polylines(xy[vertex[np.lexsort((vertex, owner))]], offsets(owner, int(opens.sum())))
