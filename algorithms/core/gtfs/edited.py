"""The date for which a feed was edited, which its zip carries as a comment.

Taking trips away makes a day less busy. Without this, the next step would choose another.
"""

from __future__ import annotations

import datetime
import zipfile

_OPENING = b"Edited by RouteFront for "


def comment_for(date: datetime.date | None) -> bytes:
    return _OPENING + date.isoformat().encode() if date else b""


def edited_on(path: str) -> datetime.date | None:
    try:
        with zipfile.ZipFile(path) as archive:
            comment = archive.comment
        if comment.startswith(_OPENING):
            return datetime.date.fromisoformat(comment[len(_OPENING) :].decode())
    except (OSError, ValueError, zipfile.BadZipFile):
        pass  # a folder, or a comment of somebody else's
    return None
