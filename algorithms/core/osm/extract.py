"""The reading of an OpenStreetMap file into roads, turn restrictions, barriers and places."""

from __future__ import annotations

import contextlib
import tempfile
import zlib
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

import numpy as np

from ..errors import UserError
from ..feedback import Feedback
from ..polylines import Polylines
from ..tables.table import Table
from ..text import listing, tr
from .barriers import BARRIER_KEYS, BARRIER_TAGS, BarrierNode, read_barriers
from .blocks import NODE, DamagedError, Source, TagFilter, Tags
from .box import Box
from .bus_routes import OF_BUS_ROUTES, BusRoutes, bus_routes
from .categories import CATEGORIES, PLACE_KEYS, PLACE_TAGS
from .current import read_current
from .gates import GATE_KEYS, GATE_TAGS, read_gates
from .highways import FIELDS, is_road_key, read_highways
from .pbf import PbfSource
from .places import Place, is_area, read_places
from .restrictions import Restriction, is_restriction, is_restriction_key, read_restrictions
from .selection import Selection, Wanted, select
from .xmlfile import XmlSource

# A city centre has a place for every few ways; its roads alone keep one for every few hundred.
_WAYS_PER_PLACE, _FEWEST_TO_JUDGE = 200, 5


@dataclass
class Extract:
    """An extract holds a file's roads, turn restrictions, barriers and places.

    All are in degrees of longitude and latitude. A part that was not asked for is empty.
    """

    roads: Polylines
    road_table: Table  # a row for each line: osm_id, the common tags, and other_tags
    restrictions: list[Restriction]
    barriers: list[BarrierNode]
    places: list[Place]
    gates: dict[int, str] = field(default_factory=dict)  # what stops walkers, by row of the roads

    @classmethod
    def empty(cls) -> Extract:
        return cls(Polylines.of([]), Table("", {name: [] for name in FIELDS}, []), [], [], [])


def read_extract(
    path: str | Path,
    feedback: Feedback,
    *,
    box: Sequence[float] | None = None,
    roads: bool = True,
    places: bool = True,
    categories: Collection[str] = CATEGORIES,
) -> Extract:
    """Reads PBF or XML, told apart by content. ``roads`` includes restrictions and barriers.

    ``box`` is two opposite corners in degrees: longitude, latitude, longitude, latitude. Ways
    that touch it are kept whole.
    """
    if unknown := sorted(set(categories) - set(CATEGORIES)):
        raise UserError(
            tr("There is no category of place called {unknown}. Choose from {known}.").format(
                unknown=listing(unknown), known=", ".join(CATEGORIES)
            )
        )
    area = None
    if box is not None:
        (west, east), (south, north) = sorted(box[::2]), sorted(box[1::2])
        area = Box(west, south, east, north)
    path, categories = Path(path), categories if places else ()
    with _opened(path, feedback.part(0, 0.85)) as (source, selecting):
        choose = partial(select, wanted=_wanted(roads, categories), box=area, feedback=selecting)
        found = read_current(source, choose, path.name, selecting)
    if found.conflicts:
        text = tr(
            "Ways that {file} has twice, with different tags and no version to tell the newer by: "
            "{count:,} ({ids}). The first of each is used."
        )
        ids = found.conflicts
        feedback.warn(text.format(file=path.name, count=len(ids), ids=listing(ids)))
    highways = read_highways(found, area, path.name, feedback.part(0.85, 0.92))
    extract = Extract(highways.lines, highways.table, [], [], [])
    if roads:
        extract.restrictions = read_restrictions(found, highways, bool(area), path.name, feedback)
        extract.barriers = read_barriers(found, highways, feedback)
        extract.gates = read_gates(found, highways, feedback)
    if categories:
        extract.places = read_places(found, categories, area, feedback)
    if set(categories) == set(CATEGORIES) and _lacks_places(found, len(extract.places)):
        text = tr(
            "{file} has very few places here for its size: only {count}. If it was filtered to "
            "its roads, use a whole extract; otherwise use another layer of places."
        )
        feedback.warn(text.format(file=path.name, count=len(extract.places)))
    feedback.progress(1)
    return extract


def read_bus_routes(path: str | Path, feedback: Feedback) -> BusRoutes:
    """Reads the relations of bus routes, and the bus stops that are mapped."""
    with _opened(Path(path), feedback) as (source, selecting):
        choose = partial(select, wanted=OF_BUS_ROUTES, box=None, feedback=selecting)
        return bus_routes(read_current(source, choose, Path(path).name, selecting))


def first_points(path: str | Path, feedback: Feedback) -> np.ndarray:
    """Returns some of the nodes, (n, 2) degrees, to show where in the world the extract is."""
    with _opened(Path(path), feedback) as (source, reading):

        def first(current: Source) -> np.ndarray:
            blocks = (block for block in current.blocks(NODE, reading) if len(block.ids))
            return next((block.lonlat for block in blocks), np.zeros((0, 2)))

        return read_current(source, first, Path(path).name, reading)


def _lacks_places(found: Selection, places: int) -> bool:
    return found.ways_nearby >= _WAYS_PER_PLACE * max(places, _FEWEST_TO_JUDGE)


def _wanted(roads: bool, categories: Collection[str]) -> Wanted:
    def relation(tags: Tags) -> bool:
        return (roads and is_restriction(tags)) or is_area(tags, categories)

    def key(key: str) -> bool:
        if categories and key in PLACE_KEYS:
            return True
        of_nodes = key in BARRIER_KEYS or key in GATE_KEYS
        return roads and bool(is_road_key(key) or is_restriction_key(key) or of_nodes)

    of_places: TagFilter = PLACE_TAGS if categories else {}
    if not roads:
        return Wanted(of_places, of_places, relation, key)
    nodes = {**of_places, **BARRIER_TAGS, **GATE_TAGS}
    return Wanted(nodes, {**of_places, "highway": None}, relation, key)


@contextlib.contextmanager
def _opened(path: Path, feedback: Feedback) -> Iterator[tuple[Source, Feedback]]:
    """Yields the file's blocks and the progress left. Every fault becomes a ``UserError``."""
    try:
        with contextlib.ExitStack() as files:
            file = files.enter_context(path.open("rb"))
            source: Source
            if b"\tOSMHeader" in file.read(32):
                source = PbfSource(file, path.name, feedback)
            else:
                scratch = files.enter_context(tempfile.TemporaryFile())
                source = XmlSource(file, scratch, feedback.part(0, 0.9))
                feedback = feedback.part(0.9, 1)
            yield source, feedback
    except (DamagedError, zlib.error) as error:
        raise UserError(
            tr(
                "{file} is cut off, damaged, or not an OpenStreetMap extract. Download it again, "
                "as .osm.pbf or .osm, and check that the download finishes."
            ).format(file=path.name)
        ) from error
    except OSError as error:
        raise UserError(
            tr(
                "{file} could not be read: {reason}. Check that it is there, and that the disk "
                "has room for temporary files."
            ).format(file=path.name, reason=error.strerror or error)
        ) from error
    except MemoryError as error:
        raise UserError(
            tr("{file} does not fit in memory. Give an extent around the city.").format(
                file=path.name
            )
        ) from error
