"""The points that a table's coordinate columns describe."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import product

import numpy as np

from ..datum import Datum
from ..errors import UserError
from ..feedback import Feedback
from ..text import listing, tr
from . import headers
from .cells import is_missing
from .table import Table

_NUMBER = r"[+-]?(?:\d{1,30}(?:\.\d{0,40})?|\.\d{1,40})(?:e[+-]?\d\d?)?"
# Each has a decimal point, so that 114,05 is never taken for two numbers.
PAIR = re.compile(r"([+-]?\d{1,12}\.\d{1,40})\s*[,，;\s]\s*([+-]?\d{1,12}\.\d{1,40})")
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


def coordinate_fields(table: Table, x_field: str = "", y_field: str = "") -> tuple[str, ...]:
    """Returns the fields of X and of Y, or the one that holds both, or none.

    Those that name their datum go before other degrees, and WGS 84 before the other datums.
    """
    is_chosen, named = bool(x_field or y_field), _fields_with_a_datum(table)
    plain = [field for field in table.columns if not headers.datum_and_role(field)]
    if named and not is_chosen:
        others = _axis_fields(replace(table, columns={f: table.columns[f] for f in plain}), "", "")
        if not all(field and not headers.says_degrees(field) for field in others):
            return named
    x, y = _axis_fields(table, x_field, y_field)
    if x and y:
        return x, y
    both = None if is_chosen or table.find("wkt") else table.find("location")
    return (both,) if both and any(map(PAIR.search, table.texts(both))) else ()


def names_degrees(table: Table) -> bool:
    """Tells whether the coordinate headers say longitude and latitude rather than X and Y."""
    fields = coordinate_fields(table)
    return bool(fields) and all(headers.says_degrees(table.header(field)) for field in fields)


def named_datum(table: Table, x_field: str = "", y_field: str = "") -> Datum | None:
    """Returns the datum that the coordinates' headers name, if they do."""
    found = map(headers.datum_and_role, coordinate_fields(table, x_field, y_field))
    return next((each[0] for each in found if each), None)


def _fields_with_a_datum(table: Table) -> tuple[str, ...]:
    fields = {headers.datum_and_role(field): field for field in reversed(table.columns)}
    for datum, roles in product(Datum, (("x", "y"), ("location",))):
        if all((datum, role) in fields for role in roles):
            return tuple(fields[datum, role] for role in roles)
    return ()


def _axis_fields(table: Table, x_field: str, y_field: str) -> tuple[str | None, str | None]:
    x, y = table.find("x", x_field), table.find("y", y_field)
    degrees = {f: cells for f, cells in table.columns.items() if headers.says_degrees(f)}
    if (x in degrees) != (y in degrees):
        # Beside lon and lat, a lone "X" or "y" is something else, such as R's row numbers.
        angles = Table(table.name, degrees, table.rows, repeats=table.repeats)
        return x if x_field else angles.find("x") or x, y if y_field else angles.find("y") or y
    return x, y


def _coordinates(table: Table, x_field: str, y_field: str) -> np.ndarray:
    fields = coordinate_fields(table, x_field, y_field)
    if len(fields) == 2:
        return np.column_stack(list(map(table.numbers, fields)))
    if fields:
        xy = _pairs(table, fields[0])
        return xy[:, ::-1] if headers.says_latitude_first(fields[0]) else xy
    wkt = None if x_field or y_field else table.find("wkt")
    if wkt:
        return _wkt_points(table, wkt)
    raise UserError(
        tr(
            "{table} has no pair of coordinate fields. Its fields are: {fields}. "
            "Name two of them X and Y, or lon and lat."
        ).format(table=table.name, fields=table.field_list("x", "y", "wkt"))
    )


def _pairs(table: Table, field: str) -> np.ndarray:
    xy = np.full((len(table), 2), np.nan)
    for index, text in enumerate(table.texts(field)):
        if match := PAIR.fullmatch(text.strip("()[]'\" ")) or _WKT_POINT.fullmatch(text):
            xy[index] = [float(number) for number in match.groups("nan")]
        elif not is_missing(text.strip("[]")):
            problem = tr(
                "{table}, field “{field}”, {place}: this is not one pair of coordinates. Write it "
                "as 114.0589,22.5327."
            )
            raise UserError(problem.format(table=table.name, field=field, place=table.place(index)))
    return xy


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
