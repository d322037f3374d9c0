"""What a dialog must know of extracts. It imports nothing heavy."""

from __future__ import annotations

from pathlib import Path

from ..text import tr

_SUFFIXES = (".pbf", ".osm", ".osm.gz", ".osm.bz2")


def is_extract(path: str | Path) -> bool:
    """Tells whether a file is named as an extract."""
    return str(path).lower().endswith(_SUFFIXES)


def category_names() -> dict[str, str]:
    """Returns what to call each category in a dialog or a legend."""
    return {
        "education": tr("Education"),
        "health": tr("Health"),
        "shops": tr("Shops"),
        "food_and_drink": tr("Food and drink"),
        "work_and_services": tr("Work and services"),
        "leisure": tr("Leisure"),
        "culture_and_worship": tr("Culture and worship"),
        "interchanges": tr("Transport interchanges"),
    }
