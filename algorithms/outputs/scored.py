"""A route that was made by hand, as layers and a report."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ..core.advice.drafts import Judged
from ..core.feedback import Feedback
from ..core.report.advice import advice_answer
from ..core.report.views import advice_view, route_views
from ..core.text import clauses
from ..inputs.projection import Projection
from .advice import add_proposals
from .feeds import network_file
from .plan import Presentation, plan_outputs
from .styles import renderers


def scored_outputs(
    judged: Judged, projection: Projection, shown: Presentation, feedback: Feedback
) -> dict[str, Any]:
    """Returns the outputs of a plan for one route, with the rules that it breaks.

    One route has no role to be styled by.
    """
    (scored, advice), shown = judged, replace(shown, path_index=None)
    view = advice_view(advice, None) if advice else None
    outputs = plan_outputs(scored.appraisal, projection, shown, feedback.muted(), view)
    route = outputs["OUTPUT"].add("Breaches", [clauses(scored.breaches) or None], str)
    route.style = renderers.one_route
    if "STOPS" in outputs:
        outputs["STOPS"].style = renderers.stops_of_one_route
    if advice and view:
        feedback.info(advice_answer(view, route_views(scored.appraisal)[0]))
        add_proposals(route, advice)
        if "PROPOSED" in shown.wanted:
            outputs["PROPOSED"] = network_file(advice.proposed(scored.route, feedback), feedback)
    return outputs
