"""The state of one open network: its scenario, and the answers that follow it."""

from __future__ import annotations

from typing import Any, Callable

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...core.errors import UserError
from ...core.feedback import Feedback
from ...core.proposals.edit_table import Row
from ...core.scenarios.scenario import Scenario
from ...core.text import tr
from ...parameters.stored import restored_parameters
from ..rerun import algorithm_named
from ..worker import Worker
from .desk import Desk, Gains, Reach, State
from .run import NetworkRun


class Workspace(QObject):
    """A workspace sends each change to the desk, and holds its answers for the dock and the map.

    Hours and vehicles come first. Access and isochrones follow, and give way to the next change.
    """

    changed = pyqtSignal()  # the scenario
    measured = pyqtSignal()  # its gains, or its reach
    picked = pyqtSignal()
    said = pyqtSignal(str)

    def __init__(self, run: NetworkRun) -> None:
        super().__init__()
        self.run, self.work, self.worker = run, run.work, Worker()
        self.state: State | None = None
        self.gains: Gains | None = None
        self.reach: Reach | None = None
        self.is_measuring = False
        self.cells: dict[str, str] = {}  # how edits name each of today's lines, by its id
        self.line_id = ""  # of the line that is picked
        self.writing: list[str] = []  # the names of the files that are being saved
        self._desk: Desk | None = None
        self._slow: list[Callable[[Feedback], Any]] = []  # the work that is still wanted

    def load(self) -> None:
        run, work = self.run, self.work
        try:
            algorithm = algorithm_named(run.record.algorithm)
            parameters = restored_parameters(algorithm, run.record.parameters, run.project)
        except UserError as error:
            self.said.emit(str(error))
            return
        self._desk = desk = Desk(algorithm, parameters, run.project.transformContext())
        self.worker.naming = algorithm.naming()

        def load(feedback: Feedback) -> tuple[dict[str, str], list[str], State]:
            cells, fixed = desk.load(self.worker)
            desk.price(work.cost_per_hour)
            return cells, fixed, desk.begin(work.scenario, feedback)

        def loaded(found: tuple[dict[str, str], list[str], State]) -> None:
            self.cells, fixed, state = found
            work.fixed = fixed if work.fixed is None else work.fixed
            self._show(state)
            self._follow()
            self.worker.run(desk.warm_up, lambda _: None, self.said.emit)

        self.said.emit(tr("Loading the network…"))
        self.worker.run(load, loaded, self.said.emit)

    def stop(self) -> None:
        self.worker.stop(self._desk.free if self._desk else None)
        self._desk = self.state = None

    def change(self, make: Callable[[Desk], Scenario]) -> None:
        self.ask(lambda desk, feedback: desk.change(make, feedback), self._keep)

    def add(self, sketch: Callable[[Desk], list[Row]]) -> None:
        """Adds a change that was made by hand."""
        self.change(lambda desk: desk.scenario.plus(sketch(desk), self.cells.values()))

    def try_design(self, design: Scenario) -> None:
        def tried(desk: Desk) -> Scenario:
            is_same = design.design == desk.scenario.design
            return desk.scenario if is_same else design.with_own_changes_of(desk.scenario)

        self.change(tried)

    def undo(self) -> None:
        self.ask(Desk.undo, self._keep)

    def redo(self) -> None:
        self.ask(Desk.redo, self._keep)

    def price(self, cost_per_hour: float | None) -> None:
        def priced(desk: Desk) -> Scenario:
            desk.price(cost_per_hour)
            return desk.scenario

        self.work.cost_per_hour = cost_per_hour
        self.change(priced)

    def pick(self, line_id: str) -> None:
        if line_id != self.line_id:
            self.line_id = line_id
            self.picked.emit()

    def fix(self, line_id: str, *, is_fixed: bool) -> None:
        others = [each for each in self.work.fixed or () if each != self.cells[line_id]]
        self.work.fixed = others + [self.cells[line_id]] * is_fixed
        self.run.save()

    def look_from(self, lonlat: list[float]) -> None:
        """Shows how far one can get from a point, or with none no longer does."""
        self.work.origin, self.reach = lonlat, None
        self.run.save()
        self._follow()

    def ask(self, work: Callable[[Desk, Feedback], Any], then: Callable[[Any], None]) -> None:
        """Puts some work ahead of the measuring, which begins again afterwards."""
        if not ((desk := self._desk) and self.state):
            return
        self._give_way()

        def done(answer: Any) -> None:
            then(answer)
            self._follow()

        def failed(problem: str) -> None:
            self.writing.clear()
            self.changed.emit()  # which puts back whatever was typed or ticked
            self._follow()
            self.said.emit(problem)

        self.worker.run(lambda feedback: work(desk, feedback), done, failed)

    def _keep(self, state: State) -> None:
        self.work.scenario = state.scenario
        self.run.save()
        self._show(state)

    def _show(self, state: State) -> None:
        before, self.state = self.state, state
        if before is None or before.scenario.rows != state.scenario.rows:
            self.gains, self.reach, self.is_measuring = None, None, True
        added = state.network.lines.keys() - before.network.lines.keys() if before else set()
        if len(added) == 1 or self.line_id not in state.network.lines:
            self.line_id = min(added) if len(added) == 1 else ""
        self.said.emit("")
        self.changed.emit()

    def _give_way(self) -> None:
        for work in self._slow:
            self.worker.abandon(work)
        self._slow = []

    def _follow(self) -> None:
        """Asks for whichever of the reach and the gains are not known for this scenario."""
        self._give_way()
        if (origin := self.work.origin) and self.reach is None:
            self._measure(
                lambda desk, said: desk.reach(origin, said), self._reached, self._not_reached
            )
        if self.is_measuring:
            self._measure(Desk.gains, self._gained, self._not_gained)
        self.measured.emit()

    def _measure(
        self,
        measure: Callable[[Desk, Feedback], Any],
        then: Callable[[Any], None],
        failed: Callable[[str], None],
    ) -> None:
        desk = self._desk

        def work(feedback: Feedback) -> Any:
            return measure(desk, feedback) if desk and work in self._slow else None

        def if_wanted(slot: Callable[[Any], None]) -> Callable[[Any], None]:
            def take(answer: Any) -> None:
                if work in self._slow:
                    slot(answer)
                    self.measured.emit()

            return take

        self._slow = [*self._slow, work]
        self.worker.run(work, if_wanted(then), if_wanted(failed))

    def _reached(self, reach: Reach) -> None:
        self.reach = reach

    def _not_reached(self, problem: str) -> None:
        self.work.origin = []
        self.run.save()
        self.said.emit(problem)

    def _gained(self, gains: Gains | None) -> None:
        self.gains, self.is_measuring = gains, False

    def _not_gained(self, problem: str) -> None:
        self.is_measuring = False
        self.said.emit(problem)
