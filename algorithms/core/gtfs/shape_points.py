"""Reads shapes.txt: the points of each shape, in order."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
import pandas as pd

from ..feedback import Feedback
from ..text import listing, tr
from .archive import Archive
from .columns import numbers, positions
from .ids import Ids
from .sequences import Sequences
from .tally import Tally


def read_shapes(
    archive: Archive, shape_ids: pd.Series, feedback: Feedback
) -> dict[str, np.ndarray]:
    """Reads the shapes that trips name, each (n, 2) in lon/lat, by the ids that the trips use."""
    shapes = _all_shapes(archive, feedback)
    cited = shape_ids[shape_ids != ""].drop_duplicates()
    known = Ids(list(shapes), "shape_id", "shapes.txt")
    places = known.find(cited)
    known.report("trips.txt", feedback)
    if len(missing := cited[places < 0]):
        feedback.warn(
            tr(
                "Shapes named in trips.txt with no usable rows in shapes.txt: {count} ({ids}; row "
                "{rows}). Their trips have stops only."
            ).format(count=len(missing), ids=listing(missing), rows=listing(missing.index))
        )
    found = {key: shapes[known[place]] for key, place in zip(cited, places) if place >= 0}
    return {key: shape for key, shape in found.items() if len(shape)}


def _all_shapes(archive: Archive, feedback: Feedback) -> dict[str, np.ndarray]:
    numbering: dict[str, int] = defaultdict(lambda: len(numbering))
    file, order, measure = "shapes.txt", "shape_pt_sequence", "shape_dist_traveled"
    points = Sequences(file, order, measure, place=2, per_bin=256)
    unplaced, not_degrees, unnamed = Tally(), Tally(), Tally()
    needed = ["shape_id", "shape_pt_lon", "shape_pt_lat", order]
    for chunk in archive.chunks(file, needed, [measure]):
        lonlat, placed, absent = positions(chunk["shape_pt_lon"], chunk["shape_pt_lat"])
        kept = placed & (chunk["shape_id"].to_numpy() != "")
        unplaced.add(chunk.index[absent])
        not_degrees.add(chunk.index[~placed & ~absent])
        unnamed.add(chunk.index[placed & ~kept])
        shape = np.array([numbering[key] for key in chunk["shape_id"][kept].tolist()], dtype=int)
        values = np.column_stack([lonlat, numbers(chunk[measure])])
        points.add(shape, chunk[order][kept], values[kept])
    for rows, fault in (
        (unplaced, tr("no coordinates")),
        (not_degrees, tr("coordinates that are not degrees of latitude and longitude")),
        (unnamed, tr("no shape_id")),
    ):
        if rows:
            feedback.warn(
                tr("Rows of shapes.txt skipped for having {fault}: {count} (row {rows}).").format(
                    fault=fault, count=rows.count, rows=rows
                )
            )
    ids = list(numbering)
    shapes = {ids[key]: values[:, :2].copy() for key, values in points.drain(ids, feedback)}
    for text in points.repeats():
        feedback.warn(text)
    return shapes
