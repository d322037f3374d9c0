"""Finds and reads the translation for QGIS's language.

Qt Linguist's source files are read as they are, so nothing is compiled and a user can correct one.
"""

from __future__ import annotations

import re
from pathlib import Path

from qgis.core import QgsApplication, QgsSettings
from qgis.PyQt.QtCore import QLocale, QXmlStreamReader

FOLDER = Path(__file__).parents[1] / "resources" / "i18n"


def locale_name() -> str:
    """Returns the whole name of QGIS's locale, such as zh_TW.

    ``QgsApplication.locale`` cuts the system's to two letters, which makes zh_TW pass for zh.
    A language on QGIS's command line comes first, as it does for QGIS.
    """
    words = QgsApplication.arguments()
    for word, following in zip(words, words[1:]):
        if word in ("--lang", "-l"):
            return following
    settings = QgsSettings()
    if settings.value("locale/overrideFlag", False, bool):
        return str(settings.value("locale/userLocale", ""))
    return QLocale.system().name()


def file_for(locale: str) -> Path | None:
    language, *rest = re.split("[-_.@]", locale.lower())
    codes = ["_".join([language, *map(str.upper, rest[:1])]), language]
    if language == "zh":
        is_traditional = "hans" not in rest and {"hant", "tw", "hk", "mo"} & set(rest)
        codes = ["zh_TW" if is_traditional else "zh_CN"]
    files = (FOLDER / f"routefront_{code}.ts" for code in codes)
    return next((file for file in files if file.is_file()), None)


def read(file: Path) -> dict[str, str]:
    """Reads translations by their English. A damaged file gives those before the fault."""
    reader, found, english = QXmlStreamReader(file.read_bytes()), {}, ""
    while not reader.atEnd():
        reader.readNext()
        if reader.isStartElement() and reader.name() == "source":
            english = reader.readElementText()
        elif reader.isStartElement() and reader.name() == "translation":
            text = reader.readElementText()
            # One with other gaps than the English would fail in the middle of a run.
            if text and not reader.hasError() and _gaps(text) == _gaps(english):
                found[english] = text
    return found


def _gaps(text: str) -> set[str]:
    return set(re.findall(r"{[^{}]*}|[{}]", text))


def translations() -> dict[str, str]:
    file = file_for(locale_name())
    return read(file) if file else {}
