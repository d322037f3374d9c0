"""The chosen design with all that is said of it."""

from __future__ import annotations

from typing import NamedTuple

from ..feedback import Feedback, caveats
from ..network.network import Network
from ..proposals.edit_table import Row
from ..riders.network_riders import Effects
from .caveats import warnings_on
from .designer import Design, Front
from .grouping import grouped
from .plans import Draft
from .sentences import advice_in_words, change_in_words
from .verdict import Verdict
from .workshop import Workshop


class LineChange(NamedTuple):
    """A line change says what becomes of one line, in a sentence and as edits."""

    words: str
    rows: list[Row]  # of which the first has those words as its note


class ChangeGroup(NamedTuple):
    """A change group holds some lines' changes, with what they add to the groups before."""

    lines: list[LineChange]
    gain: float  # percent of today's access
    hours: float


class Explanation(NamedTuple):
    """An explanation holds a front and the network that is written, which may be today's."""

    front: Front
    chosen: Design | None
    advice: str
    groups: list[ChangeGroup]
    network: Network  # as the groups' edits build it
    riders: Effects | None  # on those who were counted
    edits: dict[int, list[Row]]  # the table of each design on the front, by its number

    @property
    def verdict(self) -> Verdict:
        return self.chosen.verdict if self.chosen else self.front.today


def explain(
    workshop: Workshop, front: Front, chosen: Design | None, feedback: Feedback
) -> Explanation:
    def effects(network: Network) -> Effects | None:
        ground = workshop.ground
        return ground.riders.effects(network, ground.limits.radius) if ground.riders else None

    feedback.repeat(warnings_on(workshop.ground, chosen))
    advice = advice_in_words(front, chosen)
    if (chosen.verdict if chosen else front.today).breaches:
        feedback.warn(advice)
    edits = {each.number: _line_by_line(workshop, each) for each in front.designs}
    if chosen is None:
        today = front.today.network
        return Explanation(front, None, advice, [], today, effects(today), edits)
    feedback.repeat(caveats(chosen.warnings))
    groups, network = grouped(workshop, chosen, front.today, feedback)
    in_words = [
        ChangeGroup(
            [_line_change(workshop, chosen, each) for each in group.drafts],
            100 * group.gain,
            group.hours,
        )
        for group in groups
    ]
    edits[chosen.number] = [
        row | {"group": number, "gain": round(group.gain, 3), "hours": round(group.hours, 2)}
        for number, group in enumerate(in_words, 1)
        for line in group.lines
        for row in line.rows
    ]
    return Explanation(front, chosen, advice, in_words, network, effects(network), edits)


def _line_change(workshop: Workshop, design: Design, draft: Draft) -> LineChange:
    words, (first, *others) = change_in_words(workshop, design, draft), design.rows.of(draft)
    return LineChange(words, [first | {"note": words}, *others])


def _line_by_line(workshop: Workshop, design: Design) -> list[Row]:
    """Returns a design's edits with a group for each line, as measured groups take minutes."""
    return [
        row | {"group": number}
        for number, draft in enumerate(design.changed.values(), 1)
        for row in _line_change(workshop, design, draft).rows
    ]
