"""What a run leaves on its layers, so that the desktop can group them and the panel can open.

The record is a property of the layer of options. It is saved with the project but not with the
layer's file, since it names the user's other files.
"""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass, field
from typing import Any

from ..core.errors import UserError
from ..core.text import tr

RECORD = "routefront/run"
NETWORK = "routefront/network"  # in its place, for a run that opens a whole network
SCENARIO = "routefront/scenario"  # what the planner has done to that network
MADE = "routefront/made"  # on a temporary layer, which is saved with the project
NO_WARNING = "skipMemoryLayersCheck"  # QGIS's own
DESIGN, OPEN_NETWORK = "routefront:designnetwork", "routefront:opennetwork"
SHOWN = "routefront/shown"  # the chosen option's number, on the layer that the panel has open
FORMAT = 1  # raise it only for a change that an older release would misread
_ARRIVAL = "routefront_arrival"  # a Qt property, which is never saved


@dataclass
class Record:
    """A record says how a run was made: its algorithm, parameters, layers, pins and closures."""

    title: str
    algorithm: str  # its id
    parameters: dict[str, Any]  # as ``stored_parameters`` gives them
    layers: dict[str, str]  # the id of each output's layer
    # Made in the panel, in the layer's CRS: {"name": ..., "xy": [[x, y], ...]}.
    pins: list[dict[str, Any]] = field(default_factory=list)
    closures: list[dict[str, Any]] = field(default_factory=list)

    def write(self, layer: Any) -> None:
        key = NETWORK if self.algorithm in (DESIGN, OPEN_NETWORK) else RECORD
        layer.setCustomProperty(key, json.dumps({"format": FORMAT, **asdict(self)}))

    @classmethod
    def read(cls, layer: Any) -> Record:
        damaged = tr('"{layer}" does not say how it was planned. Plan the line again.')
        newer = tr('"{layer}" was planned by a newer RouteFront. Update the plugin to explore it.')
        try:
            stored = json.loads(layer.customProperty(RECORD) or layer.customProperty(NETWORK))
            if stored["format"] > FORMAT:
                raise UserError(newer.format(layer=layer.name()))
            marks = ([_mark(each) for each in stored[name]] for name in ("pins", "closures"))
            inputs = {name: dict(value) for name, value in stored["parameters"].items()}
            title, algorithm = str(stored["title"]), str(stored["algorithm"])
            return cls(title, algorithm, inputs, dict(stored["layers"]), *marks)
        except (AttributeError, KeyError, TypeError, ValueError) as error:
            raise UserError(damaged.format(layer=layer.name())) from error


def _mark(stored: dict[str, Any]) -> dict[str, Any]:
    return {"name": str(stored["name"]), "xy": [[float(x), float(y)] for x, y in stored["xy"]]}


def has_record(layer: Any) -> bool:
    return bool(layer.customProperty(RECORD))


def has_network(layer: Any) -> bool:
    return bool(layer.customProperty(NETWORK))


def is_run(layer: Any) -> bool:
    """Says whether a panel can open the layer, as a run on one line or on a network."""
    return has_record(layer) or has_network(layer)


def own_record(layer: Any) -> Record:
    """Returns a layer's record. A duplicate's names the duplicate alone, as it has no others."""
    record = Record.read(layer)
    if record.layers.get("OUTPUT") != layer.id():
        record.layers = {"OUTPUT": layer.id()}
    return record


def mark_made(layer: Any) -> None:
    """Marks a temporary layer to be saved with the project, so that QGIS need not warn of it."""
    if layer.providerType() == "memory":
        for key in (MADE, NO_WARNING):
            layer.setCustomProperty(key, 1)


def forget_run(layer: Any) -> None:
    """Removes the record from a layer whose file has been written anew."""
    for key in (SCENARIO, NETWORK, RECORD):
        layer.removeCustomProperty(key)


def mark_run(
    layers: dict[str, Any], title: str, algorithm: str, parameters: dict[str, Any] | None
) -> None:
    """Marks a run's layers as newly arrived, and writes its record on the layer of options.

    ``layers`` are by output, from the bottom of the map up. With no ``parameters``, no record is
    written.
    """
    ids = {name: layer.id() for name, layer in layers.items()}
    for layer in layers.values():
        mark_made(layer)
        layer.setProperty(_ARRIVAL, json.dumps([title, list(ids.values())[::-1]]))
    if parameters is not None and "OUTPUT" in layers:
        Record(title, algorithm, parameters, ids).write(layers["OUTPUT"])


def take_arrival(layer: Any) -> tuple[str, list[str]] | None:
    """Returns the title of a new layer's run, and the ids of that run's layers from the top.

    It does so only once for a layer that was just made, and otherwise returns None.
    """
    text = layer.property(_ARRIVAL)
    if not text:
        return None
    layer.setProperty(_ARRIVAL, "")
    title, ids = json.loads(text)
    return title, ids
