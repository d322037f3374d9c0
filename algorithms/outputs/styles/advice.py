"""How the layers that only advice has are drawn."""

from __future__ import annotations

from typing import Any

from ...core import palette
from ...core.advice import works as work
from ...core.text import tr
from .renderers import Shortlist, equals, role_rules
from .symbols import by_rules, line, marker


def returns(layer: Any, shortlist: Shortlist) -> None:
    """Draws the return of the first option only, as the others would hide it."""
    label = tr("Return: {option}")
    by_rules(layer, [
        (label.format(option=words.lower()), test, line(colour, 0.45, 0.8, dashes="3;1.5"))
        for words, test, colour in role_rules(shortlist)[:1]
    ])  # fmt: skip


def return_stops(layer: Any, shortlist: Shortlist) -> None:
    by_rules(layer, [
        (words, test, marker("white", 1.3, colour, 0.3))
        for words, test, colour in role_rules(shortlist)[:1]
    ])  # fmt: skip


def works(layer: Any) -> None:
    lost, new = palette.CHANGE_COLOURS["lost"], palette.CHANGE_COLOURS["new"]
    symbols = {
        work.BUILT: marker(new, 3.2, shape="square"),
        work.TAKEN_OVER: marker(new, 2.8),
        work.DROPPED: marker(lost, 2.8, lost, 0.7, "cross2"),
        work.JOINED: marker(new, 2.6, shape="diamond"),
        work.LEFT: marker(lost, 2.6, shape="diamond"),
        work.KEPT: marker(palette.CHANGE_COLOURS["kept"], 1.4),
    }
    labels = work.action_labels()
    by_rules(layer, [(labels[key], equals("Action", key), each) for key, each in symbols.items()])
