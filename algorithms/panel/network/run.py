"""A run that opened or designed a network, and what the planner has done with it since."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from typing import Any

from qgis.core import QgsProcessingContext, QgsProcessingFeatureSource, QgsProject

from ...core.design.levels import level_names
from ...core.errors import UserError
from ...core.feedback import Feedback
from ...core.roles import ADVISED
from ...core.scenarios.scenario import Scenario, checked_row
from ...core.text import tr
from ...inputs.layer_source import LayerSource
from ...outputs.record import DESIGN, SCENARIO, own_record

FORMAT = 1  # raise it only for a change that an older release would misread
_FIGURES = ("Gain", "Hours", "Vehicles")


@dataclass(eq=False)
class FrontDesign:
    """A front design is one network of a design's front, or today's, as the panel lists it."""

    scenario: Scenario
    name: str
    measured: dict[str, float | None]
    is_advised: bool = False
    note: str = ""  # the limits that it breaks
    base: None = None

    @property
    def roles(self) -> tuple[str, ...]:
        return (ADVISED,) * self.is_advised


@dataclass
class Work:
    """The work is all that the planner has set in the panel. It is saved with the project."""

    scenario: Scenario
    budget: float = 100.0  # percent of today's hours
    cost_per_hour: float | None = None
    fixed: list[str] | None = None  # lines, as edits name them; None for those of the run
    origin: list[float] = field(default_factory=list)  # of the isochrones, in degrees

    def write(self, layer: Any) -> None:
        stored = {**vars(self), "format": FORMAT, "scenario": self.scenario.stored()}
        layer.setCustomProperty(SCENARIO, json.dumps(stored))

    @classmethod
    def read(cls, layer: Any) -> Work:
        stored = json.loads(layer.customProperty(SCENARIO))
        if stored["format"] > FORMAT:
            text = tr(
                '"{layer}" was planned by a newer RouteFront. Update the plugin to explore it.'
            )
            raise UserError(text.format(layer=layer.name()))
        cost, fixed = stored["cost_per_hour"], stored["fixed"]
        return cls(
            Scenario.restored(stored["scenario"]),
            float(stored["budget"]),
            None if cost is None else float(cost),
            None if fixed is None else list(map(str, fixed)),
            list(map(float, stored["origin"][:2])),
        )


class NetworkRun:
    """A network run holds a layer by its id, with its record, its designs and the work on it."""

    def __init__(self, project: QgsProject, layer: Any) -> None:
        self.project, self.id, self.record = project, layer.id(), own_record(layer)
        try:
            self.designs = _designs(layer) if self.record.algorithm == DESIGN else []
            self.work = Work.read(layer) if layer.customProperty(SCENARIO) else self._first_work()
        except (AttributeError, KeyError, TypeError, ValueError) as error:
            text = tr('The changes that are stored with "{layer}" are damaged. Make the run again.')
            raise UserError(text.format(layer=layer.name())) from error

    def layer(self) -> Any:
        return self.project.mapLayer(self.id)

    def save(self) -> None:
        if (layer := self.layer()) is not None:
            self.work.write(layer)
            self.project.setDirty(True)

    def _given(self, name: str) -> float | None:
        value = self.record.parameters.get(name, {}).get("value")
        return None if value in (None, "") else float(value)

    def _first_work(self) -> Work:
        number = self._given("PATH_INDEX")
        shown = (
            x for x in self.designs if (x.scenario.design == number if number else x.is_advised)
        )
        scenario = next((each.scenario for each in shown), Scenario())
        return Work(scenario, self._given("BUDGET") or 100.0, self._given("COST_PER_HOUR"))


def _designs(layer: Any) -> list[FrontDesign]:
    if not (layer.isValid() and layer.featureCount()):
        return []
    context = QgsProcessingContext()
    columns = (
        LayerSource(QgsProcessingFeatureSource(layer, context), Feedback()).attributes().columns
    )
    found = []
    for values in zip(*columns.values()):
        row = dict(zip(columns, values))
        number, edits = int(row["PathIndex"]), map(checked_row, json.loads(row["Edits"]))
        found.append(
            FrontDesign(
                Scenario.of_design(number, edits),
                f"{number}. {level_names()[int(row['Level'])]}",
                {name: float(row[name]) for name in _FIGURES},
                bool(row["Advised"]),
                str(row["Breaches"] or ""),
            )
        )
    return found
