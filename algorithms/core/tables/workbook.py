"""The sheets of xlsx, xls and ods files, read through GDAL."""

from __future__ import annotations

import contextlib
import io
import lzma
import re
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from osgeo import gdal

from ..errors import UserError
from ..feedback import Feedback
from ..text import listing, tr
from . import limits
from .cells import is_number
from .decoding import repair
from .headers import count_roles, folded
from .layout import ROWS_SEARCHED, Row, build_table, filled_rows, header_position
from .table import Table

# Every cell as text and no row as a header: GDAL would take a title for the header, and 007 for 7.
_OPTIONS = {
    f"OGR_{driver}_{option}": value
    for driver in ("XLSX", "XLS", "ODS")
    for option, value in (("HEADERS", "DISABLE"), ("FIELD_TYPES", "STRING"))
}
# How a numeric cell with a fraction or exponent comes out, whatever the workbook's language.
_STORED_FLOAT = re.compile(r"-?(?:0|[1-9]\d*)(?:\.0|\.\d*[1-9]|(?:\.\d+)?[eE][+-]\d{1,3})")
_CELL_COLUMN = re.compile(rb'<(?:\w+:)?c r="([A-Z]{1,3})\d')
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, ValueError)


def read_workbook(data: bytes, name: str, feedback: Feedback, sheet: str = "") -> Table:
    """Reads the named sheet, or else the first of those that look most like a table."""
    try:
        driver = _zipped_format(data, name, feedback) if data.startswith(b"PK") else "XLS"
    except (*_ZIP_FAULTS, RuntimeError, OSError) as error:
        raise _unreadable(name, str(error)) from None
    if gdal.GetDriverByName(driver) is None:
        raise UserError(
            tr("This QGIS cannot read {format} files. Save {file} as CSV.").format(
                format=driver, file=name
            )
        )
    # GDAL goes by the extension, which may be wrong, and its xls reader needs a real file.
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, f"workbook.{driver.lower()}")
        copy.write_bytes(data)
        with _opened(copy, driver, name) as sheets:
            chosen, *rivals = (
                [_named_sheet(sheets, sheet, name)] if sheet else _best_sheets(sheets, name)
            )
            rows = list(filled_rows(_records(sheets[chosen], name), name, feedback))
            others = [title for title in sheets if title != chosen]
    if rivals:
        feedback.warn(
            tr(
                "{file}: reading the sheet “{sheet}”, not {others}. For another, put "
                "|layername={other} after the file's name, or set SHEET in Import points."
            ).format(file=name, sheet=chosen, others=listing(rivals), other=rivals[0])
        )
    elif others and not sheet:
        feedback.info(
            tr("{file}: reading the sheet “{sheet}”, not {others}.").format(
                file=name, sheet=chosen, others=listing(others)
            )
        )
    table = build_table(_repaired(rows, name, feedback), name, feedback)
    for field, cells in table.columns.items():
        feedback.check()
        table.columns[field] = _with_floats(cells)
    return table


def _zipped_format(data: bytes, name: str, feedback: Feedback) -> str:
    """Returns the driver for a zipped workbook, once it is known to be whole and within limits."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        limits.check_unpacked_size(name, sum(member.file_size for member in archive.infolist()))
        for member in archive.infolist():
            with archive.open(member) as stream:
                # GDAL holds a sheet as a full grid, so one far cell costs a column of memory.
                rows = width = 0
                while chunk := stream.read(limits.MEGABYTE):
                    feedback.check()
                    rows += chunk.count(b"</row>")
                    width = max([width, *map(_column_number, set(_CELL_COLUMN.findall(chunk)))])
                    limits.check_shape(name, rows, width)
        return "ODS" if "content.xml" in archive.namelist() else "XLSX"


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("@")) * 26**place for place, letter in enumerate(letters[::-1]))


@contextlib.contextmanager
def _opened(path: Path, driver: str, name: str) -> Iterator[dict[str, Any]]:
    """Yields the sheets by title. Any failure is an error: GDAL would go on with part of one."""
    failures = []

    def collect(level: int, _code: int, message: str) -> None:
        if level >= gdal.CE_Failure:
            failures.append(message)

    previous = {key: gdal.GetThreadLocalConfigOption(key, None) for key in _OPTIONS}
    for key, value in _OPTIONS.items():
        gdal.SetThreadLocalConfigOption(key, value)
    gdal.PushErrorHandler(collect)
    sheets: dict[str, Any] = {}
    try:
        dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR, allowed_drivers=[driver])
        for index in range(dataset.GetLayerCount() if dataset is not None else 0):
            sheets[_text(dataset.GetLayer(index).GetName())] = dataset.GetLayer(index)
        if not sheets:
            raise _unreadable(name, tr("no sheet was found"))
        yield sheets
    except RuntimeError as error:
        failures.append(str(error))
    finally:
        dataset = None  # closes the file, which Windows could not delete otherwise
        gdal.PopErrorHandler()
        for key, value in previous.items():
            gdal.SetThreadLocalConfigOption(key, value)
    if failures:
        raise _unreadable(name, _text(failures[0]).replace(str(path), name))


def _unreadable(name: str, reason: str) -> UserError:
    return UserError(
        tr(
            "{file} cannot be read as a workbook ({reason}). It may be damaged or have a password. "
            "Open it in a spreadsheet and save the sheet as CSV."
        ).format(file=name, reason=reason)
    )


def _named_sheet(sheets: dict[str, Any], wanted: str, name: str) -> str:
    for title in (wanted, *sheets):
        if title in sheets and folded(title) == folded(wanted):
            return title
    raise UserError(
        tr("{file} has no sheet “{sheet}”. Choose one of its sheets: {sheets}.").format(
            file=name, sheet=wanted, sheets=listing(sheets, 20)
        )
    )


def _best_sheets(sheets: dict[str, Any], name: str) -> list[str]:
    def fit(title: str) -> tuple[int, bool, bool]:
        records = filter(any, _records(sheets[title], name))
        rows = [cells for cells, _ in zip(records, range(ROWS_SEARCHED))]
        if len(rows) < 2:
            return 0, False, bool(rows)
        header, *body = rows[header_position(rows) :]
        has_numbers = any(is_number(cell) for cells in body for cell in cells)
        # Two known headers mark a table. More do not make a later sheet the one that is meant.
        return min(count_roles(header), 2) if body else 0, has_numbers, True

    fits = {title: fit(title) for title in sheets}
    return [title for title in sheets if fits[title] == max(fits.values())]


def _records(sheet: Any, name: str) -> Iterator[list[str]]:
    fields = range(sheet.GetLayerDefn().GetFieldCount())
    limits.check_shape(name, sheet.GetFeatureCount(), len(fields))
    sheet.ResetReading()
    while (feature := sheet.GetNextFeature()) is not None:
        yield [_text(feature.GetFieldAsString(field)).strip() for field in fields]


def _text(value: str | bytes) -> str:
    """Returns a value from GDAL as valid text.

    GDAL hands over invalid UTF-8 as bytes or with surrogates, depending on its version.
    """
    if isinstance(value, bytes):
        return value.decode("utf-8", "replace")
    return value if value.isascii() else value.encode("utf-8", "replace").decode()


def _repaired(rows: list[Row], name: str, feedback: Feedback) -> list[Row]:
    texts = [cell for row in rows for cell in row.cells if not cell.isascii()]
    joined = repair("\0".join(texts), name, feedback).replace("\ufeff", "")
    mended = dict(zip(texts, joined.split("\0")))
    return [Row(number, [mended.get(cell, cell) for cell in cells]) for number, cells in rows]


def _with_floats(cells: list[str]) -> list[Any]:
    """Turns numeric cells back into numbers, so that 1.234 is not in doubt and 12.0 is 12.

    GDAL does not say which cells were text. A column with a number that can only have been typed,
    such as 1,5 or 1.200, stays text and is judged like one from a CSV file.
    """
    values = [float(cell) if _STORED_FLOAT.fullmatch(cell) else cell for cell in cells]
    texts = (value for value in values if isinstance(value, str))
    typed = any(("." in text or "," in text) and is_number(text) for text in texts)
    return cells if typed else values
