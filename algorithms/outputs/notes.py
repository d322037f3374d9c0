"""What every report has beside its results."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..core.roads.network import Network


@dataclass
class RunNotes:
    inputs: list[tuple[str, str]]  # what each is for, and what it is called
    assumptions: list[tuple[str, str]]  # each setting, and its value
    warnings: list[str]


def background_roads(network: Network | None) -> list[np.ndarray]:
    return network.edges.take(np.flatnonzero(network.attributes.street)).split() if network else []
