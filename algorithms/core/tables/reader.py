"""Reads a table from a text file or a workbook."""

from __future__ import annotations

import re
from pathlib import Path

from ..errors import UserError
from ..feedback import Feedback
from ..text import tr
from . import limits
from .decoding import decode
from .delimited import split_rows
from .layout import build_table
from .table import Table

_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|html|head|meta|table)", re.IGNORECASE)


def read_table(path: str, feedback: Feedback, *, sheet: str = "", encoding: str = "") -> Table:
    """Reads the table in a file, whose content rather than its extension tells the format."""
    name = Path(path).name
    try:
        limits.check_file_size(name, Path(path).stat().st_size)
        data = Path(path).read_bytes()
        if data.startswith(_WORKBOOK_SIGNATURES):
            from .workbook import read_workbook  # GDAL is slow to import

            return read_workbook(data, name, feedback, sheet)
    except OSError as error:
        raise UserError(
            tr(
                "{file} cannot be read ({reason}). Check the path, and close the file in other "
                "programs."
            ).format(file=path, reason=error.strerror)
        ) from None
    text = decode(data, name, feedback, encoding)
    if _MARKUP.match(text):
        raise UserError(
            tr(
                "{file} is a web page or XML, not a table. "
                "Open it in a spreadsheet and save it as xlsx or CSV."
            ).format(file=name)
        )
    rows, separator = split_rows(text, name, feedback)
    return build_table(rows, name, feedback, separator)
