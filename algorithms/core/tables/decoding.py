"""Bytes to text: marked encodings, guessed code pages and doubly encoded UTF-8."""

from __future__ import annotations

import codecs
import contextlib
import re

from ..errors import UserError
from ..feedback import Feedback
from ..text import tr
from .headers import count_roles

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# In order of preference, for text that suits several equally.
_CODE_PAGES = {
    "cp1252": "Windows-1252",
    "gb18030": "GBK",
    "cp1250": "Windows-1250",
    "cp1251": "Windows-1251",
    "cp950": "Big5",
    "cp932": "Shift-JIS",
}
# The two-byte codes of punctuation, accented letters and everyday characters.
_EVERYDAY_CODES = {
    "gb18030": re.compile(rb"[\xa1-\xa3\xa8\xb0-\xd7][\xa1-\xfe]"),
    "cp950": re.compile(rb"[\xa1\xa4-\xc6]."),
    "cp932": re.compile(rb"[\x81-\x83\x88-\x98]."),
}
_SAMPLE_LENGTH = 20_000
_NON_ASCII = re.compile(r"[^\x00-\x7f]+")
_STRAY_BYTE = re.compile(r"[\udc80-\udcff]")
_WORD = re.compile(r"[a-z]?[^\x00-\x7f]+[a-z]?")
_LATIN_WORD = re.compile(r"[^\W\d¹²³¼½¾]{1,4}|\w?[\u00a0°ºª–—‘’“”€]\w?")
_CYRILLIC_WORD = re.compile(r"[А-ЯЁІЇЄ]?[а-яёіїє]{2,}|[А-ЯЁІЇЄ]{3,}")
# What Windows-1252 shows for bytes 80 to 9F, back to those bytes.
_WINDOWS_TO_LATIN1 = {
    ord(shown): byte
    for byte in range(0x80, 0xA0)
    for shown in bytes([byte]).decode("cp1252", "ignore")
}


def decode(data: bytes, name: str, feedback: Feedback, encoding: str = "") -> str:
    """Returns the file's text. A byte-order mark wins over ``encoding``, and that over a guess."""
    marked = next((codec for mark, codec in _MARKS if data.startswith(mark)), "")
    codec = marked or encoding or _unmarked_utf16(data) or "utf-8"
    try:
        text = data.decode(codec)
    except LookupError:
        raise UserError(
            tr("“{encoding}” is not a known encoding. Try UTF-8, GBK or Windows-1252.").format(
                encoding=encoding
            )
        ) from None
    except ValueError:
        if encoding or codec != "utf-8":
            raise UserError(
                tr("{file} is not valid {encoding} text. Save it again as UTF-8.").format(
                    file=name, encoding=codec
                )
            ) from None
        text = _decode_by_guess(data, name, feedback)
    text = text.rstrip("\0\x1a")  # padding, and the end-of-file mark of DOS
    if "\0" in text:
        raise UserError(
            tr("{file} is neither text nor a workbook. Save it as CSV or xlsx.").format(file=name)
        )
    return repair(text, name, feedback).replace("\ufeff", "")


def repair(text: str, name: str, feedback: Feedback) -> str:
    """Undoes UTF-8 that was opened as Windows-1252 and saved again: ``SÃ£o`` for ``São``."""
    runs = set(_NON_ASCII.findall(text))
    mended = {run: better for run in runs if (better := _mended(run)) != run}
    # Sound text can hold a pair that only looks garbled, but not as a rule.
    if 2 * len(mended) <= len(runs):
        return text
    feedback.info(tr("{file}: repaired text that was encoded twice as UTF-8.").format(file=name))
    return _NON_ASCII.sub(lambda run: mended.get(run[0], run[0]), text)


def _mended(run: str) -> str:
    with contextlib.suppress(UnicodeError):
        while True:
            run = run.translate(_WINDOWS_TO_LATIN1).encode("latin-1").decode("utf-8")
    return run


def _unmarked_utf16(data: bytes) -> str:
    sample = data[:_SAMPLE_LENGTH]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if abs(even - odd) <= len(sample) / 8:
        return ""
    return "utf-16-le" if odd > even else "utf-16-be"


def _decode_by_guess(data: bytes, name: str, feedback: Feedback) -> str:
    text = data.decode("utf-8", "surrogateescape")
    strays = len(data) - len(text.encode("utf-8", "ignore"))
    non_ascii = len(text) - len(text.encode("ascii", "ignore"))
    if non_ascii >= 5 * strays and (first := _STRAY_BYTE.search(text)):
        feedback.warn(
            tr(
                "{file} is UTF-8 but for a few characters, the first in line {line}. "
                "They were read as Windows-1252: check them."
            ).format(file=name, line=text.count("\n", 0, first.start()) + 1)
        )
        return _STRAY_BYTE.sub(
            lambda byte: byte[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace"),
            text,
        )
    fits = {}
    for codec in _CODE_PAGES:
        feedback.check()
        with contextlib.suppress(UnicodeError):
            fits[codec] = _fit(data.decode(codec), codec)
    codec = max(fits, key=fits.__getitem__, default="cp1252")
    feedback.warn(
        tr(
            "{file} does not say its encoding, and was read as {encoding}. "
            "If names look wrong, save it as UTF-8."
        ).format(file=name, encoding=_CODE_PAGES[codec])
    )
    return data.decode(codec, "replace")


def _fit(text: str, codec: str) -> tuple[int, float]:
    """Returns how many known headers this reading shows, and its share of likely words."""
    roles = count_roles(run for run in _NON_ASCII.findall(text[:_SAMPLE_LENGTH]) if len(run) > 1)
    first = _NON_ASCII.search(text)
    start = max(first.start() - 1, 0) if first else 0
    words = _WORD.findall(text[start : start + _SAMPLE_LENGTH])
    return roles, sum(_likelihood(word, codec) for word in words) / max(len(words), 1)


def _likelihood(word: str, codec: str) -> float:
    """Returns how likely a word is in this encoding, from 0 to 1.

    A word is a run of non-ASCII characters with any small letter on either side.
    """
    if codec in _EVERYDAY_CODES:
        everyday = _EVERYDAY_CODES[codec].fullmatch
        share = sum(bool(everyday(letter.encode(codec, "ignore"))) for letter in word) / len(word)
        # Much GBK text is also everyday Big5, but seldom the other way round.
        return share if codec == "gb18030" else 0.8 * share
    if codec == "cp1251":
        return 0.95 * bool(_CYRILLIC_WORD.fullmatch(word))
    if not _LATIN_WORD.fullmatch(word):
        return 0
    # Two accented letters with no plain one beside them are as likely one Chinese character.
    return 1 if len(word) == 1 or word[0].isascii() or word[-1].isascii() else 0.5 * (len(word) < 3)
