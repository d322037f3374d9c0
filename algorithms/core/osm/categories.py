"""Which tags make a place, of what category, and how much it weighs by default."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from .blocks import TagFilter, Tags

# A weight is a rough guess at the trips that a place draws, with a small shop as 1. A row is a
# weight, a key, and its values; * stands for any value that is listed nowhere else.
_WEIGHTS = {
    "education": (
        (50, "amenity", "university"),
        (25, "amenity", "college"),
        (15, "amenity", "school"),
        (5, "amenity", "library"),
        (3, "amenity", "kindergarten childcare"),
        (2, "amenity", "music_school language_school prep_school training"),
        (1, "amenity", "driving_school dancing_school"),
        (10, "building", "university college school"),
        (3, "building", "kindergarten"),
    ),
    "health": (
        (50, "amenity", "hospital"),
        (8, "amenity", "clinic"),
        (4, "amenity", "doctors nursing_home"),
        (3, "amenity", "social_facility"),
        (2, "amenity", "dentist pharmacy"),
        (1, "amenity", "veterinary"),
        (50, "healthcare", "hospital"),
        (8, "healthcare", "clinic centre"),
        (4, "healthcare", "doctor"),
        (2, "healthcare", "dentist pharmacy"),
        (1, "healthcare", "*"),
        (10, "building", "hospital"),
    ),
    "shops": (
        (30, "shop", "mall"),
        (10, "shop", "department_store"),
        (8, "shop", "supermarket"),
        (8, "amenity", "marketplace"),
        (2, "shop", "convenience doityourself furniture garden_centre"),
        (1, "shop", "*"),
        (0.5, "shop", "kiosk newsagent lottery tobacco"),
    ),
    "food_and_drink": (
        (4, "amenity", "food_court"),
        (1, "amenity", "restaurant cafe fast_food pub bar biergarten"),
        (0.5, "amenity", "ice_cream"),
    ),
    "work_and_services": (
        (10, "amenity", "townhall"),
        (10, "man_made", "works"),
        (5, "amenity", "courthouse prison"),
        (5, "office", "government"),
        (3, "amenity", "post_office police public_building"),
        (3, "tourism", "hotel"),
        (2, "amenity", "bank coworking_space embassy fire_station research_institute"),
        (2, "office", "*"),
        (1, "tourism", "hostel guest_house motel"),
        (1, "craft", "*"),
    ),
    "leisure": (
        (15, "leisure", "stadium"),
        (15, "tourism", "theme_park zoo"),
        (5, "leisure", "sports_centre water_park ice_rink"),
        (5, "amenity", "cinema"),
        (5, "tourism", "aquarium"),
        (3, "leisure", "park fitness_centre sports_hall beach_resort"),
        (3, "natural", "beach"),
        (2, "leisure", "bowling_alley golf_course marina dance"),
        (2, "amenity", "nightclub casino public_bath"),
        (1, "leisure", "miniature_golf amusement_arcade escape_game"),
        (0.5, "leisure", "playground"),
        (1, "tourism", "attraction"),
    ),
    "culture_and_worship": (
        (10, "amenity", "conference_centre exhibition_centre"),
        (5, "amenity", "theatre arts_centre concert_hall"),
        (5, "tourism", "museum"),
        (3, "amenity", "place_of_worship community_centre events_venue music_venue"),
        (2, "amenity", "social_centre crematorium"),
        (2, "landuse", "cemetery"),
        (1, "tourism", "gallery"),
    ),
    "interchanges": (
        (30, "railway", "station"),
        (30, "aeroway", "terminal"),
        (20, "amenity", "bus_station"),
        (10, "amenity", "ferry_terminal"),
        (10, "railway", "halt"),
        (10, "aerialway", "station"),
    ),
}
CATEGORIES = tuple(_WEIGHTS)

# Grounds that hold buildings or parts with their own tag, and names of their own.
CAMPUSES = {
    *("university", "college", "school", "kindergarten", "hospital", "mall", "works", "prison"),
    *("stadium", "sports_centre", "park", "zoo", "theme_park", "cemetery", "bus_station"),
}
_SYNONYMS = {"doctor": "doctors", "centre": "clinic", "halt": "station"}
_SCHOOLS = ("school", "college", "university")  # each may be housed in a building of the others
_GONE = ("disused", "abandoned", "vacant", "closed", "demolished")
_NOT_A_VALUE = {"", "no", "none", "empty", "construction", "proposed", *_GONE}
_OPEN_AIR = {"park", "playground", "beach", "attraction"}  # nobody's destination when private


class Class(NamedTuple):
    """A class is one reading of a place's tags: its category, the tag, and its weight."""

    category: str
    key: str
    value: str
    weight: float

    @property
    def kind(self) -> str:
        return _SYNONYMS.get(self.value, self.value)

    @property
    def family(self) -> tuple[str, str]:
        """Returns what two tags share when they may describe the same place."""
        return self.category, "school" if self.value in _SCHOOLS else self.kind


_TABLE = {
    (key, value): (category, float(weight))
    for category, rows in _WEIGHTS.items()
    for weight, key, values in rows
    for value in values.split()
}
_KEYS = {key for key, _ in _TABLE}
PLACE_KEYS = {*_KEYS, *_GONE, "name", "access", "type"}
PLACE_TAGS: TagFilter = {
    **dict.fromkeys(_KEYS),
    # Most ways in a file have one of these keys, and few of them are places.
    **{
        wanted: {value for key, value in _TABLE if key == wanted}
        for wanted in ("building", "landuse", "natural")
    },
}


def classify(tags: Tags, categories: Collection[str]) -> Class | None:
    """Returns the heaviest reading of the tags within these categories; None if it is no place."""
    if any(tags.get(key) == "yes" for key in _GONE):
        return None
    private = tags.get("access") in ("private", "no")
    classes = []
    for key in sorted(_KEYS & tags.keys()):
        for value in map(str.strip, tags[key].split(";")):
            if value in _NOT_A_VALUE or (private and value in _OPEN_AIR):
                continue
            if row := _TABLE.get((key, value)) or _TABLE.get((key, "*")):
                classes.append(Class(row[0], key, value, row[1]))
    # A building's tag says what it was built as: trust it only with a name and no other use.
    uses = [one for one in classes if one.key != "building"]
    if uses or not tags.get("name") or "amenity" in tags:
        classes = uses
    chosen = [one for one in classes if one.category in categories]
    return max(chosen, key=lambda one: one.weight, default=None)
