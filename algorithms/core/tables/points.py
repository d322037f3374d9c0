"""The points that a table's coordinate columns describe."""

from __future__ import annotations

import re

import numpy as np

from ..errors import UserError
from ..feedback import Feedback
from ..text import listing, tr
from . import headers
from .cells import is_missing
from .table import Table

_NUMBER = r"[+-]?(?:\d{1,30}(?:\.\d{0,40})?|\.\d{1,40})(?:e[+-]?\d\d?)?"
_WKT_POINT = re.compile(
    rf"(?:SRID=\d+;\s*)?(?:MULTI)?POINT\s*(?:(?:ZM|Z|M)\s*)?"
    rf"(?:EMPTY|(?:\(\s*){{1,2}}({_NUMBER})\s+({_NUMBER})(?:\s+{_NUMBER}){{0,2}}(?:\s*\)){{1,2}})",
    re.IGNORECASE,
)


def table_points(
    table: Table, feedback: Feedback, *, x_field: str = "", y_field: str = ""
) -> tuple[Table, np.ndarray]:
    """Returns the rows that have coordinates, and those coordinates as an (n, 2) array."""
    xy = _coordinates(table, x_field, y_field)
    missing = np.isnan(xy).any(axis=1)
    if missing.all():
        raise UserError(
            tr("No row of {table} has coordinates. Fill them in, or choose other fields.").format(
                table=table.name
            )
        )
    if not missing.any():
        return table, xy
    feedback.warn(
        tr("{table}: rows without coordinates are left out ({count} in all: {places}).").format(
            table=table.name,
            count=missing.sum(),
            places=listing(map(table.place, np.flatnonzero(missing))),
        )
    )
    return table.take(np.flatnonzero(~missing)), xy[~missing]


def looks_geographic(xy: np.ndarray) -> bool:
    """Tells whether every point is a possible longitude and latitude, in that order."""
    return bool(len(xy) and (np.abs(xy) <= (180, 90)).all())


def names_degrees(table: Table) -> bool:
    """Tells whether the coordinate headers say longitude and latitude rather than X and Y."""
    fields = _axis_fields(table, "", "")
    return all(field and headers.says_degrees(table.header(field)) for field in fields)


def _axis_fields(table: Table, x_field: str, y_field: str) -> tuple[str | None, str | None]:
    x, y = table.find("x", x_field), table.find("y", y_field)
    degrees = {f: cells for f, cells in table.columns.items() if headers.says_degrees(f)}
    if (x in degrees) != (y in degrees):
        # Beside lon and lat, a lone "X" or "y" is something else, such as R's row numbers.
        angles = Table(table.name, degrees, table.rows, repeats=table.repeats)
        return x if x_field else angles.find("x") or x, y if y_field else angles.find("y") or y
    return x, y


def _coordinates(table: Table, x_field: str, y_field: str) -> np.ndarray:
    x, y = _axis_fields(table, x_field, y_field)
    if x and y:
        return np.column_stack([table.numbers(x), table.numbers(y)])
    wkt = None if x_field or y_field else table.find("wkt")
    if wkt:
        return _wkt_points(table, wkt)
    raise UserError(
        tr(
            "{table} has no pair of coordinate fields. Its fields are: {fields}. "
            "Name two of them X and Y, or lon and lat."
        ).format(table=table.name, fields=table.field_list("x", "y", "wkt"))
    )


def _wkt_points(table: Table, field: str) -> np.ndarray:
    xy = np.full((len(table), 2), np.nan)
    for index, text in enumerate(table.texts(field)):
        if match := _WKT_POINT.fullmatch(text):
            xy[index] = [float(number) for number in match.groups("nan")]
        elif not is_missing(text):
            raise UserError(
                tr(
                    "{table}, field “{field}”, {place}: the geometry is not a single point such "
                    "as POINT (102.7 25.0). Open the file as a layer in QGIS and use that."
                ).format(table=table.name, field=field, place=table.place(index))
            )
    return xy
