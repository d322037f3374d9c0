"""The state of one open result: the chosen option, its edits, and the pins and closures."""

from __future__ import annotations

import time
from dataclasses import replace
from typing import Any, Callable

import numpy as np
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ..core.errors import UserError
from ..core.feedback import Feedback
from ..core.text import tr
from ..parameters.stored import restored_parameters
from .bench import Bench, Ground, StopEdit
from .keeping import keep
from .option import Findings, Option
from .rerun import algorithm_named
from .result import Result
from .worker import Worker

_PATIENCE = 0.25  # seconds


class Explorer(QObject):
    """An explorer holds one open result: the chosen option, its edits, its pins and closures."""

    changed = pyqtSignal()  # what is shown
    refilled = pyqtSignal()  # the options themselves, or the ground under them
    said = pyqtSignal(str)

    def __init__(self, result: Result) -> None:
        super().__init__()
        self.result, self.worker = result, Worker()
        self.option: Option | None = min(result.options, key=lambda x: x.precedence, default=None)
        self.shown = self.option  # another while a stop is being dragged
        self.ground: Ground | None = None  # None until the study area is loaded
        self.past: list[Option] = []
        self.future: list[Option] = []
        self.is_settling = False  # whether an edit is still being scored
        self._bench: Bench | None = None
        self._asked: tuple[object, object] | None = None  # the latest edit, and its work
        self._unanswered_since = 0.0
        self._last_edit: tuple[object, Option] | None = None

    @property
    def today(self) -> Option | None:
        return self.ground.today if self.ground else self.result.today

    def load(self) -> None:
        result = self.result
        try:
            algorithm = algorithm_named(result.record.algorithm)
            parameters = restored_parameters(algorithm, result.record.parameters, result.project)
        except UserError as error:
            self.said.emit(str(error))
            return
        bench = Bench(algorithm, parameters, result.project.transformContext(), result.crs)
        self.worker.naming = algorithm.naming()
        self._bench, options = bench, list(result.options)

        def loaded(ground: Ground) -> None:
            self.ground = ground
            self.said.emit("")
            self._apply_marks()
            self.refilled.emit()

        self.said.emit(tr("Loading the roads and the people…"))
        self.worker.run(lambda _: bench.load(options, self.worker), loaded, self.said.emit)

    def stop(self) -> None:
        self.worker.stop(self._bench.free if self._bench else None)
        self._bench = self.ground = None

    def ask(
        self, work: Callable[[Bench, Feedback], Any], then: Callable[[Any], None], kind: str = ""
    ) -> None:
        if (bench := self._bench) and self.ground:
            self.worker.run(lambda feedback: work(bench, feedback), then, self.said.emit, kind)

    def pick(self, option: Option) -> None:
        """Chooses an option. An edit that has not been kept can be got back by undoing."""
        if self.option and option is not self.option:
            if self.option.base:
                self.past.append(self.option)
            self.future.clear()
            self._choose(option)

    def resume(self, number: str, edit: Option | None) -> None:
        """Goes back to the option that was chosen, and to an edit of it that was not kept."""
        for option in self.result.options:
            if str(option.number) == number:
                self.option = self.shown = option
                if edit and edit.base and edit.base.stops.ids == option.stops.ids:
                    self.past, self.option = [option], replace(edit, base=option)
                    self.shown = self.option

    def edit(self, edit: StopEdit, *, final: bool) -> None:
        start, bench = self.option, self._bench
        if not (start and bench and self.ground) or self.is_settling:
            return
        self.is_settling = final

        def done(option: Option) -> None:
            self.is_settling &= not final
            self._unanswered_since = 0.0
            if self.option is start and final:
                if option is not start:
                    self.past.append(start)
                    self.future.clear()
                self.said.emit("")
                self._choose(option)
            elif self.option is start:
                self.shown = option
                self.changed.emit()

        def failed(text: str) -> None:
            self.is_settling &= not final
            self._unanswered_since = 0.0
            self.shown = self.option
            self.said.emit(text)
            self.changed.emit()

        # A hand lets go where it last was, and that answer is ready or on its way.
        key = start, edit.stop, None if edit.xy is None else edit.xy.tolist()

        def work(feedback: Feedback) -> Option:
            if self._last_edit is None or self._last_edit[0] != key:
                self._last_edit = key, bench.edited(start, edit, feedback)
            return self._last_edit[1]

        # The last spot is answered soonest by dropping the one before, but a hand that keeps
        # moving must still see something.
        earlier, self._asked = self._asked, (key, work)
        self._unanswered_since = self._unanswered_since or time.monotonic()
        if earlier and earlier[0] != key and time.monotonic() - self._unanswered_since < _PATIENCE:
            self.worker.abandon(earlier[1])
        self.worker.run(work, done, failed, "edit")

    def undo(self) -> None:
        self._step(self.past, self.future)

    def redo(self) -> None:
        self._step(self.future, self.past)

    def keep(self, then: Callable[[], None] | None = None) -> None:
        if not (option := self.option):
            return

        def add(outputs: dict[str, Any]) -> None:
            if self.option is not option:  # kept already, by a double click
                return
            number = keep(self.result, option, outputs)
            self.result.read()
            self.past.clear()
            self.future.clear()
            self.option = next(each for each in self.result.options if each.number == number)
            self.refilled.emit()
            self._choose(self.option)
            self.said.emit(tr("Kept as option {number}.").format(number=number))
            if then:
                then()

        self.ask(
            lambda bench, feedback: bench.outputs(option, self.result, {"STOPS"}, feedback), add
        )

    def pin(self, name: str, xy: np.ndarray) -> None:
        self.result.record.pins.append({"name": name, "xy": [xy.tolist()]})
        self._marked()

    def close_street(self, xy: np.ndarray, on: Option | None) -> None:
        def add(closure: dict[str, Any]) -> None:
            if closure not in self.result.record.closures:
                self.result.record.closures.append(closure)
                self._marked()

        self.ask(lambda bench, feedback: bench.street_at(xy, on, feedback), add)

    def unmark(self, row: int) -> None:
        """Takes away a pin or, counting on from those, a closure."""
        pins, closures = self.result.record.pins, self.result.record.closures
        if 0 <= row < len(pins) + len(closures):
            pins.pop(row) if row < len(pins) else closures.pop(row - len(pins))
            self._marked()

    def _step(self, source: list[Option], other: list[Option]) -> None:
        if source and self.option:
            other.append(self.option)
            self._choose(source.pop())

    def _choose(self, option: Option) -> None:
        self.option = self.shown = option
        self.changed.emit()
        if option.findings is None:
            self._find_out(option)

    def _find_out(self, option: Option) -> None:
        def found(findings: Findings) -> None:
            option.findings = findings
            self.changed.emit()

        self.ask(lambda bench, feedback: bench.findings(option, feedback), found, "findings")

    def _marked(self) -> None:
        self.result.save()
        self._apply_marks()
        self.said.emit(tr("Choose Plan again to search with these pins and closures."))
        self.changed.emit()

    def _apply_marks(self) -> None:
        record = self.result.record
        record = replace(record, pins=list(record.pins), closures=list(record.closures))

        def applied(_: None) -> None:
            self._last_edit = None
            for option in (*self.result.options, *self.past, *self.future):
                if option is not self.option:
                    option.findings = None
            if self.option:
                self._find_out(self.option)

        self.ask(lambda bench, _: bench.mark(record), applied)
