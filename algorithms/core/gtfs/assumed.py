"""What was assumed in building a feed, which a further column of routes.txt records."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from ..feedback import Caveat, Feedback
from ..text import clauses, tr

# The column holds these words, with spaces between. They are a stored format.
COLUMN = "routefront_assumed"
HEADWAY, HOURS, SPEED, RETURN, STOPS = "headway", "hours", "speed", "return", "stops"


def warn_of(cells: Sequence[str], feedback: Feedback) -> None:
    """Says what was assumed, given the column's cell for each line."""
    counts = Counter(word for cell in cells for word in set(cell.split()))
    wording = {
        HEADWAY: tr("headways were assumed on {count}"),
        HOURS: tr("hours of service were assumed on {count}"),
        SPEED: tr("running times were assumed on {count}"),
        RETURN: tr("the return was assumed on {count}"),
        STOPS: tr("some stops were assumed on {count}"),
    }
    if said := [text.format(count=counts[word]) for word, text in wording.items() if counts[word]]:
        text = tr("The feed was built with no timetable. Of its {total} lines, {assumed}.")
        feedback.warn(Caveat(text.format(total=len(cells), assumed=clauses(said))))
