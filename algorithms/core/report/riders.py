"""What a change does for a line's riders, in plain terms."""

from __future__ import annotations

from ..advice.balance import CAUTION, PER_STOP_BUILT, PER_STOP_CHANGED, WORTH_A_MEETING
from ..text import by_count, clauses, sentences, tr
from .model import RouteView
from .quantities import whole
from .wording import figure


def riders_sentence(route: RouteView) -> str:
    """Says who saves and who loses how much time; empty if riders are not known."""
    if (merit := figure(route, "Merit")) is None:
        return ""
    groups = (
        (
            "Quicker",
            "Quick_min",
            tr("About {count} riders a day save {time}"),
            tr("{count} save {time}"),
        ),
        (
            "Nearer",
            "Near_min",
            tr("About {count} riders a day walk {time} less"),
            tr("{count} walk {time} less"),
        ),
        (
            "Farther",
            "Far_min",
            tr("About {count} riders a day walk {time} more"),
            tr("{count} walk {time} more"),
        ),
        (
            "Slower",
            "Slow_min",
            tr("About {count} riders a day ride {time} longer"),
            tr("{count} ride {time} longer"),
        ),
    )
    parts: list[str] = []
    for riders, minutes, opening, text in groups:
        if round(count := figure(route, riders) or 0):
            time = duration((figure(route, minutes) or 0) / count)
            parts.append((text if parts else opening).format(count=roughly(count), time=time))
    total = tr("In all, it saves {minutes} minutes of riders’ time a day.")
    if merit < 0:
        total = tr("In all, it costs {minutes} minutes of riders’ time a day.")
    if not parts and abs(merit) < 0.5:
        return tr("It makes no difference to riders.")
    groups_in_words = tr("{clauses}.").format(clauses=clauses(parts)) if parts else ""
    return sentences(groups_in_words, total.format(minutes=roughly(abs(merit))))


def duration(minutes: float) -> str:
    if (seconds := round(60 * minutes)) < 90:
        return by_count(seconds, tr("1 second"), tr("{count} seconds")).format(count=seconds)
    return tr("{count} minutes").format(count=f"{minutes:.2g}" if minutes < 10 else whole(minutes))


def roughly(count: float) -> str:
    return whole(float(f"{count:.2g}"))


def measure_in_words() -> str:
    text = tr(
        "An option beats today’s line if riders gain at least {caution:g} times the minutes that "
        "they lose, and save {least:g} minutes a day in all, and it is no slower. A stop to "
        "build counts as {built:g} minutes a day, and any stop changed as {changed:g}."
    )
    return text.format(
        caution=CAUTION, least=WORTH_A_MEETING, built=PER_STOP_BUILT, changed=PER_STOP_CHANGED
    )
