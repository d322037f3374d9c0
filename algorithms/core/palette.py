"""The colours and legend text that map styles and reports share."""

from __future__ import annotations

from itertools import cycle

from .roles import ROLES
from .text import tr

# Okabe and Ito's colours, which stay apart for colour-blind readers.
# A route with several roles takes the colour of its first.
DISTINCT = ("#d55e00", "#0072b2", "#009e73", "#cc79a7", "#e69f00")
ROLE_COLOURS = dict(zip(ROLES, cycle(DISTINCT)))
EXISTING_COLOUR = "#222222"
NEW_STOP_COLOUR = "#ffd54f"
CHOSEN_COLOUR = "#8e24aa"  # a route that is shown alone; no role has it, nor have losses and gains

# Short to long. Muted, so that the shortlist stands out against the rest of the front.
LENGTH_RAMP = ("#8fc1c9", "#7aa3c2", "#7583b8", "#74609f", "#653c78")

CHANGE_COLOURS = {"kept": "#999999", "lost": "#d55e00", "new": "#0072b2"}

CLUSTER_COLOURS = {
    "HH": "#d7191c",
    "LL": "#2c7bb6",
    "HL": "#fdae61",
    "LH": "#abd9e9",
    "ns": "#c8c8c8",
}

HOTSPOT_COLOURS = {
    3: "#b2182b",
    2: "#ef8a62",
    1: "#fddbc7",
    0: "#c8c8c8",
    -1: "#d1e5f0",
    -2: "#67a9cf",
    -3: "#2166ac",
}


def isochrone_colours(count: int) -> list[str]:
    """Returns a shade for each of so many times, the shortest first."""
    ramp = ("#00664f", "#12876b", "#3fae88", "#79c99e", "#b5e0ad")
    return [ramp[round(n * (len(ramp) - 1) / max(count - 1, 1))] for n in range(count)]


def cluster_label(cluster: str) -> str:
    return {
        "HH": tr("High among high"),
        "LL": tr("Low among low"),
        "HL": tr("High among low"),
        "LH": tr("Low among high"),
        "ns": tr("Not significant"),
    }[cluster]


def hotspot_label(level: int) -> str:
    if level == 0:
        return tr("Not significant")
    label = (
        tr("Hot spot, {level}% confidence") if level > 0 else tr("Cold spot, {level}% confidence")
    )
    return label.format(level=(90, 95, 99)[abs(level) - 1])


# Lines by how often they run, the most frequent first: a colour, and a width in millimetres.
FREQUENCY_STROKES = (
    ("#8e0f2e", 1.1),
    ("#e03b2f", 0.9),
    ("#5b3f9e", 0.6),
    ("#2b8fd6", 0.4),
    ("#8c9aa3", 0.25),
)
