"""The words and numbers on a map, grouped by the zoom at which the style sheet shows them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from .frame import WIDTH, Frame
from .labels import ROOMS, Label, placed, rooms_of_numbers, street_labels, width_of
from .markup import Markup, join, tag
from .model import RouteView

_RISE = 18.0  # pixels from a terminal to its name
_BOLD = 1.25  # a terminal's name is this much wider than a street's


def stop_numbers(frame: Frame, route: RouteView, *, marks_new: bool) -> Markup:
    """Returns a disc for each stop of a route, numbered as in the list of stops."""
    stops, discs = frame.place(route.stop_xy), defaultdict(list)
    for row, (at, room) in enumerate(zip(stops.tolist(), rooms_of_numbers(stops))):
        disc = tag(
            "g",
            tag("title", route.stop_names[row]),
            tag("path", d="M0 0h0", class_="ring"),
            tag("path", d="M0 0h0", class_="face"),
            tag("text", row + 1),
            transform=f"translate({at.real:.0f} {at.imag:.0f})",
            class_="new" if marks_new and route.stop_is_new[row] else None,
        )
        discs[room].append(disc)
    return _by_room(discs, "numbers")


def terminal_names(frame: Frame, route: RouteView) -> Markup:
    return join(_text(label, "name") for label in _terminals(frame, route))


def street_names(
    frame: Frame, roads: Sequence[np.ndarray], names: Sequence[str], route: RouteView
) -> Markup:
    """Returns the names of the streets, placed to keep clear of this route."""
    rows = [row for row in frame.roads_drawn if names[row]] if len(names) else []
    line = frame.place(route.line)
    drawn = frame.place_each([roads[row] for row in rows])
    labels = street_labels(drawn, [names[row] for row in rows], line)
    fixed = [Label("00", at) for at in frame.place(route.stop_xy).tolist()]
    # Twice as long, since a terminal's name may run to either side.
    fixed += [each._replace(text=each.text * 2) for each in _terminals(frame, route)]
    found = placed(labels, fixed, line, complex(WIDTH, frame.height))
    return _by_room({room: list(map(_text, each)) for room, each in found.items()}, "streets")


def _terminals(frame: Frame, route: RouteView) -> list[Label]:
    """Returns each terminal's label, above or below it, wherever it hides less of the line."""
    stops, line, labels = frame.place(route.stop_xy), frame.place(route.line), []
    for row in (0,) if abs(stops[0] - stops[-1]) < _RISE * ROOMS[3] else (0, -1):
        text, offsets = route.stop_names[row], (line - stops[row]) / ROOMS[2]
        near = offsets[(abs(offsets.real) < _BOLD * width_of(text) / 2) & (abs(offsets.imag) < 40)]
        above, clear = near.imag.sum() >= 0, 1.5 * _RISE * ROOMS[0]
        if not clear < stops[row].imag < frame.height - clear:  # a phone would cut it off
            above = stops[row].imag > clear
        labels.append(Label(text, stops[row], rise=_RISE if above else -_RISE))
    return labels


def _text(label: Label, class_: str | None = None) -> Markup:
    turn = round(float(np.degrees(np.angle(label.heading))))
    move = f"translate({label.at.real:.0f} {label.at.imag:.0f})"
    # At the map's edge a terminal's name runs inwards.
    side = ("start", None, None, None, "end")[int(np.clip(5 * label.at.real / WIDTH, 0, 4))]
    return tag(
        "text",
        label.text,
        transform=f"{move}rotate({turn})" if turn else move,
        dy=f"{-label.rise / 11:.1f}em" if label.rise else None,
        class_=class_,
        style=f"text-anchor:{side}" if class_ and side else None,
    )


def _by_room(items: Mapping[float, list[Markup]], class_: str) -> Markup:
    return join(
        tag("g", items[room], class_=class_, style=f"--room:{room}")
        for room in ROOMS[::-1]
        if items.get(room)
    )
