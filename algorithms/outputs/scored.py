"""A route that was made by hand, as layers and a report."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ..core.feedback import Feedback
from ..core.planning.drafts.draft_scorer import Scored
from ..core.text import clauses
from ..inputs.projection import Projection
from .plan import Presentation, plan_outputs
from .styles import renderers


def scored_outputs(
    scored: Scored, projection: Projection, shown: Presentation, feedback: Feedback
) -> dict[str, Any]:
    """As a plan's, with the rules that it breaks. Alone, a route has no role to be styled by."""
    shown = replace(shown, path_index=None)
    outputs = plan_outputs(scored.appraisal, projection, shown, feedback.muted())
    route = outputs["OUTPUT"].add("Breaches", [clauses(scored.breaches) or None], str)
    route.style = renderers.one_route
    if "STOPS" in outputs:
        outputs["STOPS"].style = renderers.stops_of_one_route
    return outputs
