"""The levels of change that a design may be allowed."""

from __future__ import annotations

from enum import IntEnum

from ..text import tr


class Level(IntEnum):
    """A level is the most change that is allowed."""

    HEADWAYS = 0
    FEW_LINES = 1
    REDESIGN = 2


def level_names() -> list[str]:
    return [tr("Headways alone"), tr("Headways and a few lines"), tr("A redesign")]
