"""Designs a network again in the background, for the panel's budget and fixed lines."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ...outputs.record import DESIGN, Record
from ..rerun import Rerun
from .run import NetworkRun


class Redesign(Rerun):
    """A redesign is a new run. The planner's own changes go over to it, on for the fixed lines."""

    def __init__(self, run: NetworkRun) -> None:
        self._earlier, work = run, replace(run.work)
        self._work = work
        values = {"BUDGET": work.budget, "FIXED": "\n".join(work.fixed or ())}
        values |= {"COST_PER_HOUR": work.cost_per_hour, "PATH_INDEX": None}
        self._inputs = {k: v for k, v in run.record.parameters.items() if k not in values}
        self._inputs |= {name: {"value": value} for name, value in values.items() if value}
        super().__init__(run.project, DESIGN, self._inputs, ("OUTPUT", "LINES", "EDITS"))

    def record(self, layer: Any) -> None:
        replace(Record.read(layer), parameters=self._inputs).write(layer)
        work, designed = self._work, NetworkRun(self._project, layer).work.scenario
        earlier = self._earlier.layer()  # on which the planner may have gone on working
        own = work if earlier is None else NetworkRun(self._project, earlier).work
        scenario = designed.with_own_changes_of(own.scenario, work.fixed or ())
        replace(work, scenario=scenario).write(layer)
