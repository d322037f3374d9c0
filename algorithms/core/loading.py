"""Data that is kept between questions."""

from __future__ import annotations

from typing import Callable, Generic, TypeVar

import numpy as np

from . import boxes
from .feedback import Feedback

T = TypeVar("T")


class Loaded(Generic[T]):
    """Loaded data is what ``load`` gave for a box, kept for reuse. A box of None is everywhere."""

    def __init__(self, load: Callable[[np.ndarray | None, Feedback], T]) -> None:
        self._load = load
        self._box: np.ndarray | None = None
        self._data: T | None = None
        self._warnings: list[str] = []

    def covering(self, box: np.ndarray | None, feedback: Feedback) -> T:
        """Returns the data for at least this box, and repeats the warnings that it came with."""
        if self._data is None or not boxes.contains(self._box, box):
            if self._data is not None and self._box is not None and box is not None:
                box = boxes.joined(self._box, box)
            loading = feedback.muted()
            self._data = self._load(box, loading)
            self._box, self._warnings = box, loading.warnings
        feedback.repeat(self._warnings)
        return self._data
