"""How the messages of one run name parameters.

The core is shared by algorithms with different parameters, and cannot know who is reading. So it
writes every name in capitals, and ``tr`` has the message reworded here before its gaps are filled:
the names of layers, fields and stops are then never touched.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

NAME = re.compile(r"(?<![A-Za-z0-9_{])[A-Z][A-Z_]+(?![A-Za-z0-9_}])")
_SENTENCE = re.compile(r"(.+?)(\.\s+|\.$|。|$)", re.S)
_BEFORE_ALTERNATIVE = re.compile(r"(?=, or |，或)|(?<=[A-Z]{2})(?= or | 或)")
_OR = re.compile(r"^(,? or |，或者?| 或者?)")
_GAPS_FOR_NAMES = ("name", "parameter", "source", "other")


@dataclass(frozen=True)
class Naming:
    """A naming says what each of an algorithm's parameters is called, and which it lacks."""

    own: Mapping[str, str]  # by name: the name itself for a script, and the label for a dialog
    lacked: Collection[str]  # those that only other algorithms have
    others: Collection[str] = ()  # those algorithms' titles, which a message may send the user to

    def reworded(self, text: str) -> str:
        """Returns a message without its advice on lacked parameters, and with the others named."""
        if self._lacks(text):
            parts = [
                (self._usable(sentence, is_first=not number), end)
                for number, (sentence, end) in enumerate(_SENTENCE.findall(text))
            ]
            text = "".join(sentence + end for sentence, end in parts if sentence).rstrip()
        return NAME.sub(lambda found: self.called(found[0]), text)

    def called(self, name: str) -> str:
        """Returns what to call a parameter. One that is lacked becomes plain words."""
        return name.lower().replace("_", " ") if name in self.lacked else self.own.get(name, name)

    def _lacks(self, text: str) -> bool:
        return any(name in self.lacked for name in NAME.findall(text))

    def _usable(self, sentence: str, *, is_first: bool) -> str:
        """Returns a sentence less the alternatives that the user cannot take.

        The first opens with the cause, and a gap may hold it, so those always stay.
        """
        if any(title in sentence for title in self.others):
            return sentence
        parts = _BEFORE_ALTERNATIVE.split(sentence)
        kept = [
            part
            for number, part in enumerate(parts)
            if not self._lacks(part)
            or (is_first and not number)
            or "{" in part
            or any(name in self.own for name in NAME.findall(part))
        ]
        text = _OR.sub("", "".join(kept))
        return text if kept[:1] == parts[:1] else text[:1].upper() + text[1:]


class Message(str):
    """A message is text under a naming, which also names the parameters put into its gaps."""

    written: str
    naming: Naming

    @classmethod
    def of(cls, written: str, naming: Naming) -> Message:
        message = cls(naming.reworded(written))
        message.written, message.naming = written, naming
        return message

    def format(self, *values: Any, **words: Any) -> str:
        text, naming = self.written, self.naming
        for gap in _GAPS_FOR_NAMES:
            name = words.get(gap)
            if isinstance(name, str) and (name in naming.own or name in naming.lacked):
                # In quotation marks, it is something of the user's that is called the same.
                text = re.sub(rf'(?<!["“]){{{gap}}}', name, text)
        return naming.reworded(text).format(*values, **words)
