"""The table of travel times, and the layer and the report of access."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ..core.feedback import Feedback
from ..core.journeys.access import per_person
from ..core.journeys.classes import map_classes
from ..core.journeys.matrix import Ends
from ..core.journeys.measuring import Access
from ..core.journeys.settings import NEVER
from ..core.report.access import LineChange, access_report
from ..core.text import tr
from ..inputs.compat import NO_GEOMETRY, make_field
from ..inputs.projection import Projection
from .datasets import File, Layer
from .notes import RunNotes
from .styles import renderers


def times_table(
    origins: Ends, destinations: Ends, seconds: np.ndarray, feedback: Feedback
) -> Layer:
    """Returns a table with a row for each of the (origins, destinations) seconds but NEVER."""
    # Rows share their ids and minutes, or millions of them would fill the memory.
    minutes = np.round(np.arange(NEVER) / 60, 1).astype(object)
    ids = np.array(destinations.ids, dtype=object)
    columns: list[list[Any]] = [[], [], []]
    for origin, row in zip(origins.ids, seconds):
        feedback.check()
        reached = np.flatnonzero(row < NEVER)
        columns[0] += [origin] * len(reached)
        columns[1] += ids[reached].tolist()
        columns[2] += minutes[row[reached]].tolist()
    if left_out := seconds.size - len(columns[0]):
        text = tr("Pairs that take longer than MAX_TIME, and have no row: {count:,} of {total:,}.")
        feedback.warn(text.format(count=left_out, total=seconds.size))
    table = Layer(NO_GEOMETRY, QgsCoordinateReferenceSystem(), [b""] * len(columns[0]))
    for name, kind, values in zip(("from_id", "to_id", "minutes"), (str, str, float), columns):
        table.add(make_field(name, kind), values)
    return table


def access_outputs(
    access: Access,
    change: LineChange | None,
    projection: Projection,
    groups: list[str],
    notes: RunNotes | None,
) -> dict[str, Any]:
    """Returns the layer and the figures of access, with a report if there are ``notes``."""
    outputs = {"OUTPUT": cells_layer(access, projection, groups), **access_figures(access)}
    if notes:
        outputs["REPORT"] = File.of_text(access_report(access, change, groups, notes.view))
    return outputs


def access_figures(access: Access) -> dict[str, Any]:
    after = access.before if access.after is None else access.after
    return {
        "ACCESS_BEFORE": per_person(access.before, access.people),
        "ACCESS_AFTER": per_person(after, access.people),
    }


def cells_layer(access: Access, projection: Projection, groups: list[str]) -> Layer:
    classes, member = map_classes(access)
    style = partial(renderers.access, classes=classes)
    layer = Layer.of_areas(projection, [[[ring]] for ring in access.cells.rings()], style)
    layer.add_all({"People": access.cells.weights[:, 0], "Before": access.before})
    if access.after is not None:
        gain = access.after - access.before
        share = 100 * gain / np.where(access.before > 0, access.before, np.nan)
        layer.add_all({"After": access.after, "Difference": gain, "Reach_gain": share}, float)
    layer.add("Class", member + 1)
    return layer.add_all(dict(zip(groups, access.cells.weights[:, 1:].T)))
