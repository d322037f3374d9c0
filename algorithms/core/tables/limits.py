"""How large a table may be. A million rows of ten fields fit."""

from __future__ import annotations

from ..errors import UserError
from ..text import tr

MEGABYTE = 1_000_000
MOST_FILE_BYTES = 200 * MEGABYTE
MOST_UNPACKED_BYTES = 500 * MEGABYTE
MOST_CELLS = 12_000_000
MOST_ROWS = 2_000_000
MOST_COLUMNS = 2_000


def check_file_size(name: str, size: int) -> None:
    if size > MOST_FILE_BYTES:
        limit = tr("{count} MB").format(count=MOST_FILE_BYTES // MEGABYTE)
        raise _too_large(name, limit)


def check_unpacked_size(name: str, size: int) -> None:
    if size > MOST_UNPACKED_BYTES:
        limit = tr("{count} MB when unpacked").format(count=MOST_UNPACKED_BYTES // MEGABYTE)
        raise _too_large(name, limit)


def check_shape(name: str, rows: int, columns: int) -> None:
    if columns > MOST_COLUMNS:
        raise _too_large(name, tr("{count} columns").format(count=MOST_COLUMNS))
    if rows > MOST_ROWS:
        raise _too_large(name, tr("{count} rows").format(count=MOST_ROWS))
    if rows * columns > MOST_CELLS:
        raise _too_large(name, tr("{count} cells").format(count=MOST_CELLS))


def _too_large(name: str, limit: str) -> UserError:
    return UserError(
        tr(
            "{file} is over the limit of {limit}. Keep only the rows and columns that you need, "
            "or convert it to a GeoPackage and use that."
        ).format(file=name, limit=limit)
    )
