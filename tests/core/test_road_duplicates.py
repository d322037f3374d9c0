"""Roads that are stored more than once."""

import itertools

import numpy as np
import pytest

from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.polylines import Polylines
from routefront.algorithms.core.roads.duplicates import merge_copies
from routefront.algorithms.core.roads.tags.attributes import read_attributes
from routefront.algorithms.core.roads.tags.classes import MAIN
from routefront.algorithms.core.roads.tags.survey import Schema
from routefront.algorithms.core.tables.table import Table

CURVE = [(x, 200 * np.sin(x / 300)) for x in range(0, 1001, 50)]
LENGTH = Polylines.of([np.array(CURVE)]).length[0]


def merged(*roads):
    """From ``(vertices, tags)``."""
    tags = [{"highway": "primary"} | more for _, more in roads]
    columns = {key: [each.get(key) for each in tags] for key in set().union(*tags)}
    found = read_attributes(Table("roads", columns, [0] * len(tags)), Schema(), Feedback())
    return merge_copies(Polylines.of([np.array(xy, float) for xy, _ in roads]), found, Feedback())


def between(one, other, share):
    return tuple(np.add(one, share * np.subtract(other, one)))


CUT = between(CURVE[7], CURVE[8], 0.3)


@pytest.mark.parametrize(
    "copies",
    [
        [CURVE],
        [CURVE[::-1], CURVE],
        [CURVE[:9], CURVE[8:][::-1]],
        [CURVE[4:12]],
        [[*CURVE[:8], CUT], [CUT, *CURVE[8:]]],
        [[between(CURVE[7], CURVE[8], 0.1), CUT]],
        [np.round(CURVE, 1)],
    ],
)
def test_a_stretch_is_kept_once(copies):
    lines, _, count = merged((CURVE, {}), *((xy, {}) for xy in copies))
    assert lines.length.sum() == pytest.approx(LENGTH, abs=0.2) and count


def test_straight_copies_that_share_no_vertex():
    lines, _, _ = merged(([(0, 0), (600, 800)], {}), ([(900, 1200), (300, 400)], {}))
    assert lines.length.sum() == pytest.approx(1500)


@pytest.mark.parametrize(
    ("copy", "tags", "both"),
    [
        (CURVE[::-1], {"oneway": "yes"}, True),
        (CURVE, {"oneway": "-1"}, True),
        (CURVE[::-1], {"oneway": "-1"}, False),
        (CURVE, {"highway": "footway"}, False),
        (CURVE, {"access": "no"}, False),
    ],
)
def test_only_a_copy_that_is_as_free_adds_a_direction(copy, tags, both):
    _, found, _ = merged((copy, tags), (CURVE, {"oneway": "yes"}))
    found = found.take(np.flatnonzero(found.use))  # a path stays beside the road, for walking
    assert (found.use.tolist(), (found.forward & found.backward).tolist()) == ([MAIN], [both])


@pytest.mark.parametrize(
    "other",
    [
        (CURVE, {"tunnel": "yes"}),
        (CURVE, {"highway": None}),
        (np.add(CURVE, (0, 1)), {}),
        ([CURVE[-1], between(CURVE[-2], CURVE[-1], 2)], {}),
        ([CURVE[0], np.add(CURVE[1], (0, 1))], {}),
        ([CURVE[0], np.add(between(*CURVE[:2], 0.03), (0, 0.02)), (40, 90)], {}),
    ],
)
def test_other_roads_are_left_alone(other):
    lines, _, count = merged((CURVE, {}), other)
    assert (len(lines), count) == (2, 0)


def test_the_order_of_the_features_does_not_matter():
    roads = [
        (CURVE[:15], {"name": "Route 9", "oneway": "yes"}),
        (CURVE[5:][::-1], {"name": "Mill Lane", "oneway": "yes"}),
        (CURVE[10:18], {"name": "Mill Lane"}),
        ([CUT, *CURVE[8:12]], {}),
    ]
    results = set()
    for order in itertools.permutations(roads):
        lines, found, count = merged(*order)
        shapes = (xy.tobytes() for xy in lines.split())
        results.add((frozenset(zip(shapes, found.name, found.forward, found.backward)), count))
        assert lines.length.sum() == pytest.approx(LENGTH)
    assert len(results) == 1
