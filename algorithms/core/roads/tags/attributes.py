"""The attributes of roads, from their tags."""

from __future__ import annotations

from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np

from ...arrays import run_starts
from ...feedback import Feedback
from ...polylines import Polylines
from ...tables.table import Table
from ...text import listing, tr
from ..dimensions import BusSize, bus_limits
from . import access, direction, keys, speed
from .classes import CLOSED, KNOWN, MAIN, MOTORWAYS, NO_ROAD, class_use
from .lookup import Tagged, look_up
from .survey import Schema, Survey, survey_layer
from .values import Tags, each, hashable, is_set, texts


@dataclass
class RoadAttributes:
    """The road attributes say what the tags mean, in arrays with a value for each road."""

    use: np.ndarray
    forward: np.ndarray
    backward: np.ndarray
    no_stop: np.ndarray  # why a bus may not stop here, or ""; nobody crosses a "motorway"
    level: np.ndarray  # 0 on the ground
    roundabout: np.ndarray
    street: np.ndarray  # whether it makes a junction, as a driveway does not
    walkable: np.ndarray
    fast: np.ndarray  # whether its traffic is too fast for a new stop
    busway: np.ndarray  # whether it is closed to cars and open to buses
    name: np.ndarray
    part_raised: np.ndarray  # whether only some unknown part of it is the bridge or tunnel

    @cached_property
    def out_of_reach(self) -> np.ndarray:
        """Marks the motorways and tunnels.

        A stop that seems to be on one of these is on another road, above it or beside it.
        """
        return np.isin(self.no_stop, ("motorway", "tunnel"))

    def take(self, rows: np.ndarray) -> RoadAttributes:
        return RoadAttributes(*(getattr(self, field.name)[rows] for field in fields(self)))


_TYPES = {"use": int, "forward": bool, "backward": bool, "no_stop": str, "level": int}
_TYPES |= {"roundabout": bool, "street": bool, "walkable": bool, "fast": bool, "busway": bool}


def read_attributes(
    table: Table, schema: Schema, feedback: Feedback, survey: Survey | None = None
) -> RoadAttributes:
    """Reads the attributes of a table's roads from their tags, and warns of doubtful values.

    ``survey`` is of the layer that the table is part of. Without it, the table is all of it.
    """
    if survey is None:
        survey = survey_layer(table, lambda field: set(hashable(table.columns[field])), schema)
    feedback.repeat(survey.warnings)
    tagged = look_up(table, survey, feedback)
    read = []
    for tags in tagged.tags:
        feedback.check()
        read.append(_attributes_of(tags, survey, schema.bus))
    columns = {
        name: np.array([found[name] for found in read], dtype=kind)[tagged.which]
        for name, kind in _TYPES.items()
    }
    _warn_of_doubts(table, tagged, survey, [found["use"] for found in read], feedback)
    attributes = RoadAttributes(**columns, name=tagged.name, part_raised=np.zeros(len(table), bool))
    if survey.ways_field:
        _ground_merged_bridges(attributes, table, survey.ways_field, schema, feedback)
    return attributes


def _ground_merged_bridges(
    attributes: RoadAttributes, table: Table, field: str, schema: Schema, feedback: Feedback
) -> None:
    """Marks merged bridges and tunnels as partly raised, and warns of those on bus roads.

    OSMnx calls a whole edge a bridge if any of its ways is one, and does not say which. Such an
    edge is put on the ground, unless crossings are to be joined.
    """
    raised = np.flatnonzero(attributes.level != 0)
    merged = [row for row in raised if len(texts(table.columns[field][row])) > 1]
    attributes.part_raised[merged] = True
    if not schema.join_crossings:
        attributes.level[merged] = 0  # or they would pass over the junctions at their ends
    if count := np.count_nonzero(attributes.use[merged] == MAIN):
        feedback.warn(
            tr(
                'Bus roads of "{layer}" that were merged from ways of which some are bridges or '
                "tunnels: {count}. The middle third of each is taken to be that part, so check "
                "new stops near bridges, or save the roads from OSMnx with simplify=False."
            ).format(count=count, layer=table.name)
        )


def with_raised_parts(
    lines: Polylines, attributes: RoadAttributes
) -> tuple[Polylines, RoadAttributes]:
    """Lets stops stand on the outer thirds of roads that are only partly a bridge or a tunnel."""
    vague = np.flatnonzero(
        attributes.part_raised & np.isin(attributes.no_stop, ("bridge", "tunnel"))
    )
    if not len(vague):
        return lines, attributes
    thirds = np.outer(lines.length[vague], (1 / 3, 2 / 3))
    lines, road = lines.cut(np.repeat(vague, 2), thirds.ravel())
    attributes = attributes.take(road)
    outer = run_starts(road) | run_starts(road[::-1])[::-1]
    attributes.no_stop[outer & np.isin(road, vague)] = ""
    return lines, attributes


def _attributes_of(tags: Tags, survey: Survey, bus: BusSize) -> dict[str, Any]:
    """Returns the attributes of a road with these tags, by name.

    Where merged ways differ, each trait is that of the way that allows a bus least.
    """
    kinds = each(tags, survey.kind_key)
    roundabout = bool(each(tags, "junction") & {"roundabout", "circular"})
    implied = survey.implies_oneways and (roundabout or bool(kinds & MOTORWAYS))
    traffic = direction.traffic_ways(tags, survey.oneway_words, implied=implied)
    use, ways = access.bus_use(tags, kinds, _class_use(tags, survey), traffic)
    if not bus.fits(
        bus_limits({key: ";".join(tags[key]) for key in keys.SIZE_LIMITS if key in tags})
    ):
        use = min(use, CLOSED)
    bridge = is_set(tags, "bridge")
    tunnel = is_set(tags, "tunnel") and each(tags, "tunnel") != {"culvert"}
    ramp = "link" in tags or any(kind.endswith("_link") for kind in kinds)
    reasons = {
        "motorway": "motorway" in kinds and "link" not in tags,
        "ramp": ramp,
        "roundabout": roundabout,
        "bridge": bridge,
        "tunnel": tunnel,
    }
    storey = max((2 + int(n) for n in each(tags, "layer") & {"2", "3", "4"}), default=1)
    # In OpenStreetMap's own layers, a line of no known class is a river, a wall or the like.
    is_way = not survey.openstreetmap or use > NO_ROAD or bool(kinds & KNOWN)
    return {
        "use": use,
        "forward": "forward" in ways,
        "backward": "backward" in ways,
        "no_stop": next((reason for reason, holds in reasons.items() if holds), ""),
        "level": (bridge - tunnel) * storey,
        "roundabout": roundabout,
        "street": use == MAIN or (use > NO_ROAD and kinds != {"service"}),
        "walkable": is_way and access.is_walkable(tags, kinds),
        "fast": speed.is_fast(tags, kinds),
        "busway": access.is_busway(tags, kinds, use),
    }


def _class_use(tags: Tags, survey: Survey) -> int:
    if survey.main is None:
        return MAIN
    return class_use(each(tags, survey.class_key), survey.main, survey.unknown_use)


def _warn_of_doubts(
    table: Table, tagged: Tagged, survey: Survey, uses: list[int], feedback: Feedback
) -> None:
    def warn(text: str, values: list[set[str]]) -> None:
        """Warns of the roads with doubtful ``values``, which are given for each set of tags."""
        rows = np.flatnonzero(np.array([bool(found) for found in values], bool)[tagged.which])
        if len(rows):
            shown = listing(sorted(set().union(*values)))
            place = table.place(rows[0])
            feedback.warn(text.format(count=len(rows), layer=table.name, values=shown, place=place))

    driven = [tags if use > NO_ROAD else {} for tags, use in zip(tagged.tags, uses)]
    warn(
        tr(
            'Roads of "{layer}" with tags that could not be read: {count} (field {values}, first '
            "in {place}). If a shapefile cut them short, save the roads as a GeoPackage."
        ),
        [set(tags.get("unread", ())) for tags in tagged.tags],
    )
    if survey.main is not None and survey.unknown_use == NO_ROAD:
        warn(
            tr(
                'Lines of "{layer}" that have a class that is not known, and are left out: '
                "{count} ({values}; first in {place}). To use them, add it to ROAD_CLASSES after "
                "a +."
            ),
            [each(tags, survey.class_key) - KNOWN - survey.main for tags in tagged.tags],
        )
    warn(
        tr(
            'Roads of "{layer}" with a one-way value that is not understood and is ignored: '
            "{count} ({values}; first in {place}). Use yes, -1 or no."
        ),
        [direction.unread_oneways(tags, survey.oneway_words) for tags in driven],
    )
    warn(
        tr(
            'Roads of "{layer}" with a one-way value that leaves no sure direction: {count} '
            "({values}; first in {place}). They count as closed. Use yes, -1 or no to open them."
        ),
        [direction.closing_oneways(tags, survey.oneway_words) for tags in driven],
    )
    warn(
        tr(
            'Roads of "{layer}" with an access value that is not understood and is ignored: '
            "{count} ({values}; first in {place}). Use yes, destination or no."
        ),
        [access.unread_access(tags) for tags in driven],
    )
    warn(
        tr(
            'Roads of "{layer}" with a rule that holds only at times: {count} ({values}; first in '
            "{place}). A restriction is taken to hold always, and a permission never."
        ),
        [
            {key for key in keys.RESTRICTIONS if "@" in "".join(tags.get(key, ()))}
            for tags in driven
        ],
    )
