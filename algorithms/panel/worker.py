"""A thread that does one job after another, and hands each answer back to the desktop's own."""

from __future__ import annotations

import threading
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, Callable

from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal

from ..core.errors import Cancelled, UserError
from ..core.feedback import Feedback
from ..core.naming import Naming
from ..core.text import naming_by, tr


class Worker(QObject):
    """A worker does one job after another in a thread, and hands each answer to the desktop.

    It is also the listener of its jobs' feedback, through which they are cancelled.
    """

    _finished = pyqtSignal(object, object, object)

    def __init__(self) -> None:
        super().__init__()
        self._thread = ThreadPoolExecutor(1, "RouteFront")
        self.naming: Naming | None = None  # of the algorithm whose work it does
        self._stopped = threading.Event()
        self._jobs: dict[Future, str] = {}
        self._abandoned: object = object()  # work that is no longer wanted
        self._in_hand: object = None
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def is_busy(self) -> bool:
        return bool(self._jobs)

    def run(
        self,
        work: Callable[[Feedback], Any],
        then: Callable[[Any], None],
        failed: Callable[[str], None],
        kind: str = "",
    ) -> None:
        """Queues a job, whose answer goes to ``then`` and whose error goes to ``failed``.

        A job of some ``kind`` takes the place of any of that kind that has yet to start.
        """
        for waiting, own in list(self._jobs.items()):
            if kind and own == kind and waiting.cancel():
                del self._jobs[waiting]
        job = self._thread.submit(self._do, work)
        self._jobs[job] = kind
        job.add_done_callback(lambda done: self._finished.emit(done, then, failed))

    def _do(self, work: Callable[[Feedback], Any]) -> Any:
        self._in_hand = work
        with naming_by(self.naming):
            return work(Feedback(self))

    def abandon(self, work: object) -> None:
        """Asks one job to give up, if it has not ended. Nothing is said if it does."""
        if work is self._in_hand:
            self._abandoned = work

    def stop(self, last: Callable[[], None] | None = None) -> None:
        """Waits for the job in hand to give up. No answer comes after this.

        ``last`` runs in the thread, to free there what was made there.
        """
        if self._stopped.is_set():
            return
        self._stopped.set()
        for job in self._jobs:
            job.cancel()
        self._jobs.clear()
        if last:
            self._thread.submit(last)
        self._thread.shutdown()

    def _deliver(
        self, job: Future, then: Callable[[Any], None], failed: Callable[[str], None]
    ) -> None:
        if self._jobs.pop(job, None) is None:
            return
        try:
            then(job.result())
        except UserError as error:
            failed(str(error))
        except Cancelled:
            pass
        except Exception as error:
            failed(tr("That went wrong: {error}").format(error=repr(error)))
            raise  # for QGIS to show and log

    def isCanceled(self) -> bool:
        return self._stopped.is_set() or self._in_hand is self._abandoned

    def setProgress(self, percent: float) -> None:
        pass

    def pushInfo(self, text: str) -> None:
        pass

    def pushWarning(self, text: str) -> None:
        pass
