"""What is judged once from a whole road layer, so that no result depends on the part read."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterable, Iterator
from typing import Any, Callable

from ...errors import UserError
from ...tables.table import Table
from ...text import listing, tr
from ..dimensions import BusSize
from . import direction, keys, names, overture
from .classes import KNOWN, MAIN, MINOR, NO_ROAD, main_classes, mostly_known
from .values import packed_tags, parts, words

Values = Callable[[str], Iterable[Any]]  # a field's distinct cells in the whole layer

_ONEWAY_KEYS = frozenset(keys.ONEWAYS + keys.BY_HEADING)
_OPENSTREETMAP_FIELDS = ("osm_id", "osmid", "osm_way_id", "other_tags", "junction")


@dataclasses.dataclass(frozen=True)
class Schema:
    """A schema is what the user says of the road layer. Empty fields mean OpenStreetMap's."""

    class_field: str = ""
    classes: str = ""
    oneway_field: str = ""
    join_crossings: bool = False
    snap: float = 2.0
    bus: BusSize = dataclasses.field(default_factory=BusSize)


@dataclasses.dataclass
class Survey:
    """A survey says where a layer keeps its tags, and what its words mean."""

    tag_fields: list[tuple[str, str]]  # each field and its key; "class" is CLASS_FIELD's
    packed_fields: list[str]  # those that hold many tags
    segment_fields: dict[str, str]  # Overture's
    name_fields: list[str]  # in order of preference
    ways_field: str | None  # OSMnx's, which lists the ways that it merged
    openstreetmap: bool = False  # whether its lines are drawn and tagged by OpenStreetMap's rules
    kind_key: str = "highway"  # the key that says what a line is
    class_key: str = "highway"  # the key that says whether buses use it
    main: frozenset[str] | None = None  # the classes that they use; None for all
    unknown_use: int = MAIN  # of a class that is neither listed nor OpenStreetMap's
    implies_oneways: bool = False
    oneway_words: dict[str, direction.Ways] = dataclasses.field(
        default_factory=direction.WORDS.copy
    )
    warnings: list[str] = dataclasses.field(default_factory=list)

    @property
    def fields(self) -> list[str]:
        """Returns the fields that are worth reading."""
        tagged = [field for field, _ in self.tag_fields]
        found = [*tagged, *self.packed_fields, *self.name_fields, *self.segment_fields.values()]
        return [field for field in dict.fromkeys([*found, self.ways_field]) if field]

    def field_of(self, key: str) -> str | None:
        return next((field for field, held in self.tag_fields if held == key), None)


def survey_layer(header: Table, values: Values, schema: Schema) -> Survey:
    """Works out where a whole layer keeps its tags, and what its words mean.

    ``header`` has the layer's fields, with rows or without.
    """
    fields = list(header.columns)
    named = (names.name_field(fields, values), *map(header.named, names.NUMBER_FIELDS))
    survey = Survey(
        tag_fields=list(keys.tag_fields(fields).items()),
        packed_fields=[field for field in fields if keys.spelling(field) in keys.PACKED_FIELDS],
        segment_fields=overture.segment_fields(fields),
        name_fields=[field for field in named if field],
        ways_field=header.named("osmid"),
    )
    if clashing := keys.clashing_fields(fields):
        survey.warnings.append(
            tr(
                'Fields of "{layer}" had their names cut and numbered ({fields}), so each is taken '
                "to hold in both directions. Save the roads as a GeoPackage, which keeps names."
            ).format(layer=header.name, fields=listing(clashing))
        )
    _judge_classes(survey, header, values, schema)
    _judge_oneways(survey, header, values, schema)
    return survey


def _judge_classes(survey: Survey, header: Table, values: Values, schema: Schema) -> None:
    field = survey.field_of("highway")
    if not field and (field := header.named("fclass") or survey.segment_fields.get("class")):
        survey.tag_fields.append((field, "highway"))
    if field:
        classes = _single(values(field))
    else:
        classes = _single(tags.get("highway") for tags in _packed(survey, values))
        field = survey.packed_fields[0] if classes else None
    # Others have an fclass too. Anywhere else, one of OpenStreetMap's words is enough.
    own = field != header.named("fclass") and not KNOWN.isdisjoint(classes)
    survey.openstreetmap = known = own or mostly_known(classes)
    chosen = header.find("name", schema.class_field) if schema.class_field else None
    if chosen and chosen != field:
        field, classes = chosen, _single(values(chosen))
        survey.tag_fields.append((field, "class"))
        survey.class_key, known = "class", mostly_known(classes)
        if not survey.openstreetmap:
            survey.kind_key = "class"
            survey.openstreetmap = known and any(map(header.named, _OPENSTREETMAP_FIELDS))
    # Overture borrows the classes, but spells its one-ways out.
    survey.implies_oneways = (survey.openstreetmap or not field) and not survey.segment_fields

    listed = bool(schema.classes.strip(" ,;"))
    if field and (known or listed):
        survey.main = main_classes(schema.classes)
        survey.unknown_use = NO_ROAD if known else MINOR
        if listed and survey.main.isdisjoint(classes):
            raise UserError(
                tr(
                    'No road of "{layer}" has a class in ROAD_CLASSES ({wanted}). Its field '
                    '"{field}" holds {values}.'
                ).format(
                    layer=header.name,
                    wanted=schema.classes,
                    field=field,
                    values=listing(sorted(classes), 12),
                )
            )
    elif field:
        survey.warnings.append(
            tr(
                'The classes in field "{field}" of "{layer}" ({values}) are not OpenStreetMap\'s, '
                "so all count as bus roads. List those that are in ROAD_CLASSES."
            ).format(field=field, layer=header.name, values=listing(sorted(classes)))
        )
    elif listed:
        raise UserError(
            tr(
                'ROAD_CLASSES is set, but "{layer}" has no highway field. Choose the field '
                "that holds the class as CLASS_FIELD."
            ).format(layer=header.name)
        )
    else:
        text = tr('"{layer}" has no class field, so all its roads count as bus roads.')
        survey.warnings.append(text.format(layer=header.name))


def _judge_oneways(survey: Survey, header: Table, values: Values, schema: Schema) -> None:
    field, found = _oneway_field(header, values, schema)
    survey.tag_fields = [pair for pair in survey.tag_fields if _letters(pair[0]) != "oneway"]
    if field:
        survey.tag_fields.append((field, "oneway"))
        # Geofabrik's files have fclass, and HERE's have DIR_TRAVEL.
        from_to = bool(header.named("fclass")) or "dir" in field.lower()
        survey.oneway_words = direction.field_words(found, from_to=from_to)
        if not schema.oneway_field and _letters(field) != "oneway":
            text = tr(
                'The one-way streets of "{layer}" are read from its field "{field}". If that is '
                "wrong, choose ONEWAY_FIELD."
            )
            survey.warnings.append(text.format(layer=header.name, field=field))
        if "" in found and "f" in found and survey.oneway_words["f"] == direction.BOTH:
            text = tr(
                'F and T in field "{field}" of "{layer}" are read as false and true. If they are '
                "directions, fill its empty values with B."
            )
            survey.warnings.append(text.format(layer=header.name, field=field))
    if found.isdisjoint(survey.oneway_words) and not _has_oneway_tags(survey, values):
        survey.warnings.append(
            tr(
                'No one-way information was found in "{layer}", so routes may run the wrong way '
                "along one-way streets. If a field holds it, choose that as ONEWAY_FIELD."
            ).format(layer=header.name)
        )


def _oneway_field(header: Table, values: Values, schema: Schema) -> tuple[str | None, set[str]]:
    """Returns the one-way field, or None, and its distinct words, with "" for empty cells."""

    def distinct(field: str) -> set[str]:
        found = (value for cell in values(field) for value in words(cell) or ("",))
        return {direction.word(part) for value in found for part in value.split(";")}

    if schema.oneway_field:
        field = header.require("name", schema.oneway_field, "ONEWAY_FIELD")
        return field, distinct(field)
    fields = {_letters(field): field for field in reversed(header.columns)}
    for name in (*direction.FIELDS, *direction.VAGUE_FIELDS):
        found = distinct(fields[name]) if name in fields else set()
        if found - {""} and (name in direction.FIELDS or direction.tells_directions(found)):
            return fields[name], found
    return None, set()


def _has_oneway_tags(survey: Survey, values: Values) -> bool:
    """Tells whether any road has a direction, other than in the one-way field."""
    fields = [field for field, key in survey.tag_fields if key in _ONEWAY_KEYS]
    if any(
        direction.word(value.partition("@")[0]) in direction.WORDS
        for field in fields
        for cell in values(field)
        for value in words(cell)
    ):
        return True
    if any(keys.KEYS.get(key) in _ONEWAY_KEYS for tags in _packed(survey, values) for key in tags):
        return True
    rules = survey.segment_fields.get("access_restrictions")
    cells = values(rules) if rules else ()
    return any(not _ONEWAY_KEYS.isdisjoint(overture.access_tags(cell)) for cell in cells)


def _packed(survey: Survey, values: Values) -> Iterator[dict[str, Any]]:
    return (packed_tags(cell) for field in survey.packed_fields for cell in values(field))


def _single(cells: Iterable[Any]) -> set[str]:
    """Returns every single value in these cells."""
    return {part for cell in cells for value in words(cell) for part in parts(value)}


def _letters(field: str) -> str:
    return keys.spelling(field).replace("_", "")
