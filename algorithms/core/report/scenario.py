"""How a report on a planner's own scenario opens."""

from __future__ import annotations

from ..journeys.comparison import NetworkComparison
from ..riders.network_riders import Effects
from ..scenarios.scenario import Scenario
from ..text import tr
from .comparison import Lead, comparison_answer, lines_in_words
from .markup import section, tag


def scenario_lead(
    scenario: Scenario, comparison: NetworkComparison, riders: Effects | None
) -> Lead:
    title = tr("A bus network for {hours:,.0f} hours a day")
    notes = [tag("li", row["note"]) for row in scenario.rows if row.get("note")]
    changes = section(tr("The changes, in order"), tag("ul", notes), class_="changes")
    return Lead(
        tr("Scenario"),
        title.format(hours=comparison.after.operation.hours),
        lines_in_words(comparison),
        comparison_answer(comparison, riders),
        changes if notes else None,
    )
