"""What a road's attributes mean for a bus and for someone on foot."""

from __future__ import annotations

import re
from dataclasses import dataclass, fields

import numpy as np

from ..errors import UserError
from ..feedback import Feedback
from ..tables.cells import cell_text
from ..tables.table import Table
from ..text import listing, tr

NO_ROAD, CLOSED, MINOR, MAIN = range(4)

MAIN_CLASSES = ("motorway", "trunk", "primary", "secondary", "tertiary", "unclassified", "road")
_BUS_ONLY = ("busway", "bus_guideway")
_MINOR = ("residential", "living_street", "service")
_NOT_FOR_VEHICLES = (
    *("footway", "path", "steps", "pedestrian", "cycleway", "bridleway", "corridor", "track"),
    *("platform", "elevator", "construction", "proposed", "abandoned", "raceway", "escape"),
    *(f"track_grade{grade}" for grade in range(1, 6)),
)
_MOTORWAY = ("motorway", "motorway_link")
_ALLOWED = ("yes", "designated", "permissive", "official", "lane")
_LOCAL = ("destination", "customers", "delivery")
_BARRED = ("no", "private", "permit", "military", "emergency", "agricultural", "forestry")
_FALSE = ("", "no", "0", "false", "f", "n")
_FORWARD = ("yes", "1", "true", "y", "ft", "forward")
_BACKWARD = ("-1", "reverse", "tf", "backward")
_BOTH = ("no", "0", "false", "n", "b", "both", "alternating", "reversible")

# The fields that are worth reading, in lower case.
TAGS = (
    *("highway", "fclass", "name", "ref", "oneway", "junction", "bridge", "tunnel", "layer"),
    *("access", "vehicle", "motor_vehicle", "motor_vehi", "bus", "psv", "foot", "busway"),
    *("oneway:bus", "oneway_bus", "oneway:psv", "oneway_psv", "other_tags"),
)


@dataclass(frozen=True)
class Schema:
    """The user's word on the road layer. Empty fields mean OpenStreetMap's."""

    class_field: str = ""
    classes: str = ""
    oneway_field: str = ""
    join_crossings: bool = False
    snap: float = 2.0


@dataclass
class RoadAttributes:
    """A value for each road."""

    use: np.ndarray
    forward: np.ndarray
    backward: np.ndarray
    no_stop: np.ndarray  # why a bus may not stop here, or ""
    level: np.ndarray  # 0 on the ground
    roundabout: np.ndarray
    street: np.ndarray  # whether it makes a junction, as a driveway does not
    walkable: np.ndarray
    name: np.ndarray

    def take(self, rows: np.ndarray) -> RoadAttributes:
        return RoadAttributes(*(getattr(self, field.name)[rows] for field in fields(self)))


class _Tags:
    """Lower-case values by tag, from columns or from the ``other_tags`` of GDAL's OSM driver."""

    def __init__(self, table: Table) -> None:
        self.table = table
        field = table.named("other_tags")
        self.packed = table.texts(field) if field else []

    def column(self, field: str) -> np.ndarray:
        texts = [
            cell_text(value).lower() if value is not None else ""
            for value in self.table.columns[field]
        ]
        return np.array(texts, dtype=object)

    def __call__(self, tag: str) -> np.ndarray:
        for name in (tag, tag.replace(":", "_"), tag[:10]):
            if field := self.table.named(name):
                return self.column(field)
        values = np.full(len(self.table), "", dtype=object)
        pattern = re.compile(f'"{tag}"=>"([^"]*)"')
        for row, text in enumerate(self.packed):
            if match := pattern.search(text):
                values[row] = match[1].lower()
        return values


def _among(values: np.ndarray, *wanted: str) -> np.ndarray:
    lookup = set(wanted)
    return np.fromiter((value in lookup for value in values), dtype=bool, count=len(values))


def read_attributes(table: Table, schema: Schema, feedback: Feedback) -> RoadAttributes:
    tag = _Tags(table)
    kind, use = _classes(tag, schema, feedback)
    use = _with_access(tag, kind, use)
    feedback.check()
    roundabout = _among(tag("junction"), "roundabout", "circular")
    motorway = _among(kind, *_MOTORWAY)
    forward, backward = _directions(tag, schema, roundabout | motorway, feedback)
    bridge = ~_among(tag("bridge"), *_FALSE)
    tunnel = ~_among(tag("tunnel"), *_FALSE, "culvert")
    ramp = np.array([value.endswith("_link") for value in kind], dtype=bool)
    no_stop = np.select(
        [kind == "motorway", ramp, roundabout, bridge, tunnel],
        ["motorway", "ramp", "roundabout", "bridge", "tunnel"],
        "",
    )
    storey = np.array([2 + int(v) if v in ("2", "3", "4") else 1 for v in tag("layer")], dtype=int)
    foot = tag("foot")
    walkable = ~motorway & ~_among(kind, "construction", "proposed") & ~_among(foot, *_BARRED)
    name = np.full(len(table), "", dtype=object)
    for field in (table.named("ref"), table.named("name") or _street_name_field(table)):
        if field:
            texts = np.array(table.texts(field), dtype=object)
            name = np.where(texts != "", texts, name)
    return RoadAttributes(
        use=use,
        forward=forward,
        backward=backward,
        no_stop=no_stop,
        level=(bridge.astype(int) - tunnel) * storey,
        roundabout=roundabout,
        street=(use == MAIN) | ((use > NO_ROAD) & (kind != "service")),
        walkable=walkable | _among(foot, *_ALLOWED),
        name=name,
    )


def is_name_field(field: str) -> bool:
    return bool(re.search("name|street|nom|名", field.lower()))


def _street_name_field(table: Table) -> str | None:
    return next(filter(is_name_field, table.columns), None)


def _classes(tag: _Tags, schema: Schema, feedback: Feedback) -> tuple[np.ndarray, np.ndarray]:
    table = tag.table
    field = table.named("highway") or table.named("fclass")
    if schema.class_field:
        field = table.require("name", schema.class_field, "CLASS_FIELD")
    chosen = [word.strip().lower() for word in re.split("[,;]", schema.classes) if word.strip()]
    if not field:
        if chosen:
            raise UserError(
                tr(
                    'ROAD_CLASSES is set, but "{layer}" has no highway field. Choose the field '
                    "that holds the class as CLASS_FIELD."
                ).format(layer=table.name)
            )
        feedback.warn(
            tr('"{layer}" has no class field, so all its roads count as bus roads.').format(
                layer=table.name
            )
        )
        return np.full(len(table), "", dtype=object), np.full(len(table), MAIN)

    kind = tag.column(field)
    links = [f"{name}_link" for name in MAIN_CLASSES]
    vehicles = _among(kind, *MAIN_CLASSES, *links, *_MINOR, *_BUS_ONLY)
    known = vehicles | _among(kind, *_NOT_FOR_VEHICLES)
    # In OpenStreetMap's own layers, a line of no known class is a river, a wall or the like.
    openstreetmap = known.sum() * 2 > (kind != "").sum()
    if not chosen and not openstreetmap:
        feedback.warn(
            tr(
                'The classes in field "{field}" of "{layer}" ({values}) are not OpenStreetMap\'s, '
                "so all count as bus roads. List those that are in ROAD_CLASSES."
            ).format(field=field, layer=table.name, values=listing(sorted(set(kind))))
        )
        return kind, np.full(len(table), MAIN)
    wanted = [word.lstrip("+ ") for word in chosen]
    if not chosen or chosen[0].startswith("+"):
        wanted += MAIN_CLASSES
    main = _among(kind, *wanted, *(f"{name}_link" for name in wanted), *_BUS_ONLY)
    if chosen and len(kind) and not main.any():
        raise UserError(
            tr(
                'No road of "{layer}" has a class in ROAD_CLASSES ({wanted}). Its field "{field}" '
                "holds {values}."
            ).format(
                layer=table.name,
                wanted=schema.classes,
                field=field,
                values=listing(sorted(set(kind)), 12),
            )
        )
    minor = vehicles if openstreetmap else vehicles | ~known
    return kind, np.select([main, minor], [MAIN, MINOR], NO_ROAD)


def _with_access(tag: _Tags, kind: np.ndarray, use: np.ndarray) -> np.ndarray:
    """The most specific tag decides: bus, psv, motor_vehicle, vehicle, access."""
    general, bus = tag("access"), tag("psv")
    for value in (tag("vehicle"), tag("motor_vehicle")):
        general = np.where(value != "", value, general)
    bus = np.where((value := tag("bus")) != "", value, bus)
    welcome = _among(bus, *_ALLOWED) | _among(general, "bus", "psv") | _among(kind, *_BUS_ONLY)
    cars_barred = _among(general, *_BARRED, "bus", "psv") | (kind == "pedestrian")
    paved = (use > NO_ROAD) | (kind == "pedestrian")
    return np.select(
        [
            _among(bus, *_BARRED),
            paved & welcome & (cars_barred | (bus == "designated")),
            welcome,
            cars_barred,
            _among(general, *_LOCAL),
        ],
        [np.minimum(use, CLOSED), MAIN, use, np.minimum(use, CLOSED), np.minimum(use, MINOR)],
        use,
    )


def _directions(
    tag: _Tags, schema: Schema, implied: np.ndarray, feedback: Feedback
) -> tuple[np.ndarray, np.ndarray]:
    table, value = tag.table, tag("oneway")
    if schema.oneway_field:
        value = tag.column(table.require("name", schema.oneway_field, "ONEWAY_FIELD"))
    for exception in (tag("oneway:psv"), tag("oneway:bus")):
        value = np.where(exception != "", exception, value)
    # Beside B for both, F and T mean from and to, as in Geofabrik's files; else false and true.
    from_to = (value == "b").any() or bool(table.named("fclass"))
    along = _among(value, *_FORWARD, "f" if from_to else "t")
    against = _among(value, *_BACKWARD, *(["t"] if from_to else []))
    both = _among(value, *_BOTH, *([] if from_to else ["f"]))
    unknown = ~(along | against | both) & (value != "")
    if unknown.any():
        feedback.warn(
            tr(
                '{count} roads of "{layer}" have a one-way value that is not understood ({values}) '
                "and is ignored. Use yes, -1 or no."
            ).format(
                count=unknown.sum(), layer=table.name, values=listing(sorted(set(value[unknown])))
            )
        )
    along |= implied & ~against & ~both
    contraflow = _among(tag("busway"), "opposite", "opposite_lane")
    return ~against | contraflow, ~along | contraflow
