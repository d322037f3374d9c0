"""The places that people travel to, from nodes and areas, each once."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..feedback import Feedback
from ..polylines import Polylines
from ..text import listing, tr
from .blocks import NODE, RELATION, TYPE_NAMES, WAY, Tags, positions_in
from .box import Box, metres_per_degree
from .categories import CAMPUSES, Class, classify
from .rings import Polygon, contains, distance_to_edge, inner_point, join_rings, nest, ring_area
from .selection import Relation, Selection

# Metres within which two of a kind with one name are one place: a node is often put at the gate.
_SAME_NAME_REACH = 30.0
# Metres within which a nameless school or hospital is a building of its neighbour's campus.
_CAMPUS_REACH = 150.0
# How many of its nearest kin a place is compared with, so that a heap of them takes no longer.
_MOST_NEAR, _MOST_IN_CAMPUS = 20, 1000
_ON_EDGE = 0.5  # metres: a node of an area's outline is in the area


class Place(NamedTuple):
    """A place is somewhere that people travel to, mapped as a node or as an area."""

    osm_type: str  # node, way or relation
    osm_id: int
    name: str
    category: str
    tag: str  # such as amenity=school
    weight: float
    lonlat: tuple[float, float]  # inside the area, if it is one
    polygons: list[Polygon]  # in degrees; none for a node, or an area whose rings do not close


@dataclass
class _Candidate:
    element: tuple[int, int]  # type and id
    name: str
    what: Class
    point: np.ndarray
    polygons: list[Polygon]

    @property
    def rings(self) -> list[np.ndarray]:
        return [ring for polygon in self.polygons for ring in polygon]


def is_area(tags: Tags, categories: Collection[str]) -> bool:
    """Tells whether a relation with these tags is a place."""
    return tags.get("type") == "multipolygon" and classify(tags, categories) is not None


def read_places(
    found: Selection, categories: Collection[str], box: Box | None, feedback: Feedback
) -> list[Place]:
    """Returns the places, each once: nodes, then ways, then relations, each in order of id."""
    families = defaultdict(list)
    for one in _candidates(found, categories, feedback):
        families[one.what.family].append(one)
    kept = [one for group in families.values() for one in _once_each(group, feedback)]
    if box:
        kept = [one for one in kept if _touches(one, box, feedback)]
    return [
        Place(
            osm_type=TYPE_NAMES[one.element[0]],
            osm_id=one.element[1],
            name=one.name,
            category=one.what.category,
            tag=f"{one.what.key}={one.what.value}",
            weight=one.what.weight,
            lonlat=(float(one.point[0]), float(one.point[1])),
            polygons=one.polygons,
        )
        for one in sorted(kept, key=lambda one: one.element)
    ]


def _candidates(
    found: Selection, categories: Collection[str], feedback: Feedback
) -> Iterator[_Candidate]:
    for osm_id, tags in found.node_tags.items():
        feedback.check()
        if what := classify(tags, categories):
            point = found.lonlat[found.node(osm_id)]
            yield _Candidate((NODE, osm_id), tags.get("name", ""), what, point, [])
    lost = []
    for kind, area in _areas(found):
        feedback.check()
        if not (what := classify(area.tags, categories)):
            continue
        if shape := _shape(area, found.centres.get((kind, area.osm_id)), found, feedback):
            yield _Candidate((kind, area.osm_id), area.tags.get("name", ""), what, *shape)
        else:
            lost.append(f"{TYPE_NAMES[kind]} {area.osm_id}")
    if lost:
        text = tr(
            "Places that are left out, as the extract has neither their outline nor their centre: "
            '{count:,} ({ids}). From Overpass, ask for "out center" or "out geom".'
        )
        feedback.warn(text.format(count=len(lost), ids=listing(lost, 3)))


def _areas(found: Selection) -> Iterator[tuple[int, Relation]]:
    """Yields each closed way as a multipolygon of one, then the multipolygons, with their types.

    A way that is given without its nodes may be closed.
    """
    ways = np.flatnonzero(np.diff(found.first) > 3)
    closed = ways[found.refs[found.first[ways]] == found.refs[found.first[ways + 1] - 1]]
    for way in np.union1d(closed, np.flatnonzero(np.diff(found.first) == 0)):
        osm_id = int(found.way_ids[way])
        yield WAY, Relation(osm_id, found.way_tags[way], [(WAY, osm_id, "outer")])
    for relation in found.relations:
        if relation.tags.get("type") == "multipolygon":
            yield RELATION, relation


def _shape(
    area: Relation, centre: np.ndarray | None, found: Selection, feedback: Feedback
) -> tuple[np.ndarray, list[Polygon]] | None:
    """Returns a point for an area, and its polygons; None if the file does not say where it is.

    An area that the extract's edge cuts keeps the part within it.
    """
    outer: list[list[int]] = []
    inner: list[list[int]] = []
    for kind, ref, role in area.members:
        way = found.way(ref) if kind == WAY else None
        if way is not None and (refs := found.refs[found.run(way)].tolist()):
            (inner if role == "inner" else outer).append(refs)
    if polygons := nest(_rings(outer, found), _rings(inner, found), feedback):
        return inner_point(polygons[0]), polygons
    if centre is not None:
        return centre, []
    outline = _located([ref for refs in outer for ref in refs], found)
    return (outline.mean(axis=0), []) if len(outline) else None


def _rings(ways: list[list[int]], found: Selection) -> list[np.ndarray]:
    corners = (_located(ring[:-1], found) for ring in join_rings(ways))
    return [np.vstack([xy, xy[:1]]) for xy in corners if len(xy) > 2]


def _located(refs: list[int], found: Selection) -> np.ndarray:
    nodes = positions_in(found.node_ids, np.array(refs, dtype=np.int64))
    return found.lonlat[nodes[nodes >= 0]]


def _once_each(group: list[_Candidate], feedback: Feedback) -> Iterator[_Candidate]:
    """Yields each place of one family once. The largest takes in its parts and its repeats."""
    group.sort(key=lambda one: (-sum(ring_area(part[0]) for part in one.polygons), one.element))
    tree = cKDTree([one.point for one in group])
    settled = np.zeros(len(group), dtype=bool)
    for index, place in enumerate(group):
        if settled[index]:
            continue
        feedback.check()
        settled[index] = True
        scale = metres_per_degree(place.point[1])
        reach = _CAMPUS_REACH / scale[0]
        if place.polygons:
            reach += np.abs(np.concatenate(place.rings) - place.point).max()
        most = _MOST_IN_CAMPUS if place.polygons and place.what.value in CAMPUSES else _MOST_NEAR
        near = tree.query(place.point, most, p=np.inf, distance_upper_bound=reach)[1]
        near = np.sort(near[near < len(group)])
        for other in near[~settled[near]].tolist():
            feedback.check()
            if _is_part_of(group[other], place, scale):
                settled[other] = True
                _take_in(group[other], place)
        yield place


def _is_part_of(part: _Candidate, place: _Candidate, scale: np.ndarray) -> bool:
    if part.what.kind != place.what.kind and "building" not in (part.what.key, place.what.key):
        return False
    campus = place.what.value in CAMPUSES
    if part.name and part.name.casefold() == place.name.casefold():
        reach = _SAME_NAME_REACH
    elif campus and not part.name and place.what.category in ("education", "health"):
        reach = _CAMPUS_REACH
    elif place.polygons and (campus or not part.name or not place.name):
        reach = _ON_EDGE
    else:
        return False
    if not place.polygons:
        return math.hypot(*(part.point - place.point) * scale) <= reach
    rings = place.rings
    return contains(rings, part.point) or distance_to_edge(rings, part.point, scale) <= reach


def _take_in(part: _Candidate, place: _Candidate) -> None:
    if place.what.key == "building" and part.what.key != "building":  # its use says more
        place.what, place.name = part.what, part.name or place.name
    place.name = place.name or part.name


def _touches(place: _Candidate, box: Box, feedback: Feedback) -> bool:
    feedback.check()
    if box.holds(place.point):
        return True
    rings = place.rings
    return bool(rings) and (
        bool(box.touches(Polylines.of(rings)).any()) or contains(rings, np.array(box[:2]))
    )
