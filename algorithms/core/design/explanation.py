"""The chosen design with all that is said of it."""

from __future__ import annotations

from typing import NamedTuple

from ..feedback import Feedback, caveats
from ..network.network import Network
from ..riders.network_riders import Effects
from .caveats import warnings_on
from .designer import Design, Front
from .edit_rows import Row
from .grouping import grouped
from .sentences import advice_in_words, change_in_words
from .verdict import Verdict
from .workshop import Workshop


class LineChange(NamedTuple):
    """A line change says what becomes of one line, in a sentence and as edits."""

    words: str
    rows: list[Row]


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
    if chosen is None:
        return Explanation(
            front, None, advice, [], front.today.network, effects(front.today.network)
        )
    feedback.repeat(caveats(chosen.warnings))
    groups, network = grouped(workshop, chosen, front.today, feedback)
    in_words = [
        ChangeGroup(
            [
                LineChange(change_in_words(workshop, chosen, each), chosen.rows.of(each))
                for each in group.drafts
            ],
            100 * group.gain,
            group.hours,
        )
        for group in groups
    ]
    return Explanation(front, chosen, advice, in_words, network, effects(network))
