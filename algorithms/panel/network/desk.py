"""A network's inputs, loaded again to answer the panel. All of it runs in the worker."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import Any, Callable, NamedTuple

import numpy as np
from qgis.core import QgsProcessingContext

from ...core.advice.evidence import doubt_access
from ...core.design.verdict import losing_a_tenth
from ...core.errors import UserError
from ...core.feedback import Doubt, Feedback
from ...core.journeys.access import per_person
from ...core.journeys.classes import MapClass, map_classes
from ...core.journeys.comparison import NetworkComparison, compare_networks
from ...core.journeys.isochrones import USUAL_MINUTES, Isochrone, IsochroneMap
from ...core.journeys.matrix import Ends
from ...core.journeys.measuring import AccessMeter
from ...core.journeys.period import Period, choose_period
from ...core.network.frequencies import FREQUENT, LineFrequency, line_frequencies
from ...core.network.network import Network
from ...core.network.operation import Operation, operation_of_network
from ...core.network.service import Service
from ...core.network.trips import Line
from ...core.proposals.edit_cells import line_cell
from ...core.proposals.edit_table import EditTable, Row
from ...core.report.scenario import scenario_lead
from ...core.scenarios.builder import Builder
from ...core.scenarios.scenario import Scenario
from ...core.scenarios.sketching import Sketcher
from ...core.text import tr
from ...inputs.feeds import FeedPlane
from ...outputs.comparison import comparison_file
from ...outputs.datasets import File
from ...outputs.feeds import network_file
from ...parameters.boardings import read_network_riders
from ...parameters.design import read_fixed_lines
from ...parameters.feeds import feed_name
from ...parameters.job import Job
from ...parameters.journey_settings import (
    read_access_meter,
    read_costs,
    read_journey_settings,
    read_today,
)
from ...parameters.presentation import read_scenario_notes
from ...parameters.projections import network_projection
from ...parameters.study_area import LAYERS, read_road_area


class State(NamedTuple):
    """A state is a scenario's network, with what it takes to run it and today's."""

    scenario: Scenario
    network: Network
    lines: list[LineFrequency]
    operation: Operation
    today: Operation
    warnings: list[str]
    can_undo: bool
    can_redo: bool


class Gains(NamedTuple):
    """The gains are what a scenario does to the places within people's reach through the day."""

    before: float  # places, for the mean resident
    after: float
    better_off: float  # people
    worse_off: float
    lose_a_tenth: float  # share of all people
    cells: list[tuple[MapClass, np.ndarray]]  # the (n, 5, 2) degrees of each class's squares
    warnings: list[str]


class Reach(NamedTuple):
    """A reach is the isochrones of one point, today and in a scenario, in degrees."""

    period: Period
    today: list[Isochrone]
    proposed: list[Isochrone]


class Desk:
    """A desk holds today's network and the scenarios so far, and works out what each one does."""

    def __init__(self, algorithm: Any, parameters: dict[str, Any], transforms: Any) -> None:
        self._algorithm, self._parameters, self._transforms = algorithm, parameters, transforms
        self.scenario = Scenario()
        self._past: list[Scenario] = []
        self._future: list[Scenario] = []
        self._meter: AccessMeter | None = None
        self._land: IsochroneMap | None = None

    def load(self, listener: Any) -> tuple[dict[str, str], list[str]]:
        """Returns how edits name each of today's lines, by its id, and those that were FIXED."""
        self._context = QgsProcessingContext()
        self._context.setTransformContext(self._transforms)
        self._job = job = Job(self._algorithm, self._parameters, self._context, listener)
        self._settings, self._networks = read_journey_settings(job), read_today(job)
        self.network = self._today = self._networks[0]
        day, self._service = self._today.day, read_costs(job)
        if any(map(job.given, LAYERS)):
            found = read_access_meter(job, self._networks, self._settings)
            self._meter, self._area, self._projection = found
        else:
            self._projection = network_projection(job, day.feed)
            self._area = read_road_area(job, self._projection)
        self._plane = FeedPlane(self._projection)
        self._builder = Builder(self._today, self._table_of)
        self.sketcher = Sketcher(self._today, self._plane)
        self._operations: dict[Service, Operation] = {}
        cells = {key: line_cell(day, line) for key, line in self._today.lines.items()}
        fixed = read_fixed_lines(job, day.feed) if job.takes("FIXED") else ()
        return cells, [cell for key, cell in cells.items() if key in fixed]

    def warm_up(self, _: Feedback) -> object:
        """Works out what the first change of a route would otherwise wait for."""
        return self.sketcher.tracer, self._today.day.bearings

    def free(self) -> None:
        self.__dict__.clear()

    def price(self, cost_per_hour: float | None) -> None:
        self._service = replace(self._service, cost_per_hour=cost_per_hour)

    def line(self, line_id: str) -> Line:
        if line_id not in self.network.lines:
            raise UserError(tr("Pick a line first, in the table or on the map."))
        return self.network.lines[line_id]

    def running_line(self, line_id: str) -> Line:
        if not (line := self.line(line_id)).trips:
            raise UserError(
                tr("Line {name} does not run. Give it a headway.").format(name=line.name)
            )
        return line

    def begin(self, scenario: Scenario, feedback: Feedback) -> State:
        """Starts from a stored scenario, with any change off that the feed no longer allows."""
        for group in [each.group for each in scenario.changes]:
            so_far = tuple(each for each in scenario.changes if each.group <= group)
            try:
                self._builder.network(Scenario(so_far), feedback.muted())
            except UserError as error:
                text = tr("A change can no longer be made, and is unticked: {problem}")
                self._job.feedback.warn(Doubt(text.format(problem=error)))
                scenario = scenario.ticked(group, is_on=False)
        return self._moved(scenario, [], [], feedback)

    def change(self, make: Callable[[Desk], Scenario], feedback: Feedback) -> State:
        if (scenario := make(self)) == self.scenario:
            return self._moved(scenario, self._past, self._future, feedback)
        return self._moved(scenario, [*self._past, self.scenario], [], feedback)

    def undo(self, feedback: Feedback) -> State:
        if not self._past:
            return self.change(lambda desk: desk.scenario, feedback)
        return self._moved(
            self._past[-1], self._past[:-1], [*self._future, self.scenario], feedback
        )

    def redo(self, feedback: Feedback) -> State:
        if not self._future:
            return self.change(lambda desk: desk.scenario, feedback)
        past = [*self._past, self.scenario]
        return self._moved(self._future[-1], past, self._future[:-1], feedback)

    def gains(self, feedback: Feedback) -> Gains | None:
        """Returns None where no people and places were given."""
        if self._meter is None:
            return None
        # The town warns only as it is read, and its warnings hold for every scenario.
        self._meter.town(self._networks, self._job.feedback)
        feedback.repeat(self._job.feedback.warnings)
        day = self._compared(self.network, feedback).day
        before, change = per_person(day.before, day.people), day.change
        classes, member = map_classes(day)
        rings = self._plane.to_lonlat(day.cells.rings().reshape(-1, 2)).reshape(-1, 5, 2)
        cells = [(each, rings[member == number]) for number, each in enumerate(classes)]
        figures = change.better_off, change.worse_off, float(losing_a_tenth(day)[0])
        return Gains(before, before + change.access, *figures, cells, feedback.warnings)

    def reach(self, lonlat: list[float], feedback: Feedback) -> Reach:
        origin = Ends(["1"], self._plane.from_lonlat(np.array([lonlat])), tr("How far"))
        every, to_metres = [self.network, *self._networks], self._plane.from_lonlat
        if self._land is None or not self._land.covers(every, origin.xy):
            settings = self._settings, USUAL_MINUTES, feedback
            self._land = IsochroneMap(self._area, every, origin.xy, to_metres, *settings)
        period, land = choose_period(self._networks, self._settings, feedback), self._land
        try:
            today, proposed = (
                list(map(self._in_degrees, land.isochrones(networks, period, origin, feedback)))
                for networks in (self._networks, [self.network, *self._networks[1:]])
            )
        except UserError as error:
            raise UserError(tr("No street is within a walk of that point.")) from error
        return Reach(period, today, proposed)

    def feed(self, feedback: Feedback) -> File:
        return network_file(self._as_written(feedback), feedback)

    def report(self, feedback: Feedback) -> File:
        feedback.repeat(self._job.feedback.warnings)
        network, job = self._as_written(feedback), self._job
        comparison = self._compared(network, feedback)
        riders = self._riders.effects(network, comparison.radius) if self._riders else None
        notes = replace(read_scenario_notes(job, self._service), warnings=feedback.warnings)
        names = feed_name(job, "INPUT"), tr("Scenario")
        lead = scenario_lead(self.scenario, comparison, riders)
        return comparison_file(comparison, names, job.texts("GROUP_FIELDS"), riders, notes, lead)

    @cached_property
    def _riders(self) -> Any:
        return read_network_riders(self._job, self._projection, self._area, self._today)

    def _moved(
        self, scenario: Scenario, past: list[Scenario], future: list[Scenario], feedback: Feedback
    ) -> State:
        """Makes a scenario the current one, unless it cannot be built."""
        network, service = self._builder.network(scenario, feedback), self._service
        if not any(line.trips for line in network.lines.values()):
            raise UserError(tr("That would leave no line at all."))
        if service not in self._operations:
            self._operations[service] = operation_of_network(self._today, service, feedback)
        operations = operation_of_network(network, service, feedback), self._operations[service]
        self.scenario, self.network, self._past, self._future = scenario, network, past, future
        warnings = [*self._job.feedback.warnings, *feedback.warnings]
        lines = line_frequencies(network)
        return State(scenario, network, lines, *operations, warnings, bool(past), bool(future))

    def _table_of(self, rows: list[Row]) -> EditTable:
        return EditTable.of_rows(rows, self._area, self._plane, self._service)

    def _as_written(self, feedback: Feedback) -> Network:
        """Returns the network just as Edit a network makes it, with the same ids for new stops."""
        return self._table_of(self.scenario.rows).applied(self._today, feedback)

    def _compared(self, network: Network, feedback: Feedback) -> NetworkComparison:
        if self._meter is None:
            raise UserError(tr("A report needs people and places. Open the network with them."))
        near = self._job.positive("RADIUS"), FREQUENT
        comparison = compare_networks(self._meter, network, self._service, *near, feedback)
        doubt_access(comparison.day, feedback)
        return comparison

    def _in_degrees(self, found: Isochrone) -> Isochrone:
        polygons = [list(map(self._plane.to_lonlat, rings)) for rings in found.polygons]
        return found._replace(polygons=polygons)
