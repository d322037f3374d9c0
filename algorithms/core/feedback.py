"""The one channel from the core to whoever runs it."""

from __future__ import annotations

import copy
from collections.abc import Iterable
from typing import Protocol

from .errors import Cancelled
from .text import sentences


class Listener(Protocol):
    """A listener is the part of ``QgsProcessingFeedback`` that the core uses."""

    def isCanceled(self) -> bool: ...
    def setProgress(self, percent: float, /) -> None: ...
    def pushInfo(self, text: str, /) -> None: ...
    def pushWarning(self, text: str, /) -> None: ...


class Caveat(str):
    """A caveat is a warning that bears on the figures, so that it must stand beside them."""


class Doubt(Caveat):
    """A doubt is a caveat that puts the whole answer in question, so that it must come first."""


def doubts(warnings: Iterable[str]) -> list[str]:
    return [text for text in warnings if isinstance(text, Doubt)]


def led_by_doubts(answer: str, warnings: Iterable[str]) -> str:
    return sentences(*doubts(warnings), answer)


def caveats(warnings: Iterable[str]) -> list[str]:
    return [text for text in warnings if isinstance(text, Caveat)]


class Feedback:
    """A feedback channel carries progress, messages and cancellation.

    Without a listener it only collects warnings.
    """

    def __init__(self, listener: Listener | None = None) -> None:
        self.warnings: list[str] = []
        self._listener = listener
        self._start, self._span = 0.0, 1.0
        self._quiet = False

    def check(self) -> None:
        """Raises ``Cancelled`` if asked to stop. Call it several times a second."""
        if self._listener and self._listener.isCanceled():
            raise Cancelled

    def progress(self, fraction: float) -> None:
        if self._listener:
            self._listener.setProgress(100 * (self._start + self._span * fraction))
        self.check()

    def info(self, text: str) -> None:
        if self._listener and not self._quiet:
            self._listener.pushInfo(text)

    def warn(self, text: str) -> None:
        """Says each warning once, and keeps it for the report."""
        if text not in self.warnings:
            self.warnings.append(text)
            if self._listener and not self._quiet:
                self._listener.pushWarning(str(text))

    def repeat(self, warnings: Iterable[str]) -> None:
        """Says the warnings that a muted channel kept."""
        for text in warnings:
            self.warn(text)

    def part(self, start: float, end: float) -> Feedback:
        """Returns a channel like this one, whose 0 to 1 is a stretch of this one's progress."""
        part = copy.copy(self)
        part._start, part._span = self._start + self._span * start, self._span * (end - start)
        return part

    def muted(self) -> Feedback:
        """Returns a channel that shares progress and cancellation, but says no messages.

        It keeps its warnings apart from this one's.
        """
        muted = copy.copy(self)
        muted.warnings, muted._quiet = [], True
        return muted
