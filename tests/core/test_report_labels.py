"""Labels are shown only where they have room."""

from itertools import combinations

import numpy as np
from shapely.geometry import LineString

from routefront.algorithms.core.report import labels


def test_numbers_that_are_shown_together_never_touch():
    stops = np.cumsum(np.random.default_rng(1).uniform(20, 300, 40)) + 0j
    rooms = np.array(labels.rooms_of_numbers(stops))
    assert rooms.all() and rooms[0] == rooms[-1] == labels.ROOMS[0]
    for room in labels.ROOMS:
        assert np.diff(stops[rooms >= room].real).min() >= labels.DISC * room


def test_names_appear_with_the_zoom_and_never_cross():
    steps = range(200, 6000, 200)
    roads = [
        np.array([0, 200 * way]) + complex(x, y) for x in steps for y in steps for way in (1, 1j)
    ]
    names = [f"Street {a.imag:.0f}" if a.imag == b.imag else f"Lane {a.real:.0f}" for a, b in roads]
    route = np.array([200 + 3000j, 5800 + 3000j])
    found = labels.placed(labels.street_labels(roads, names, route), [], route, 6400 + 6400j)
    assert found[labels.ROOMS[0]][0].text == "Street 3000"
    shown = []
    for room in labels.ROOMS[:4]:
        assert found[room]
        shown += found[room]
        lines = [LineString([(at.real / room, at.imag / room) for at in route])]
        for label in shown:
            half = labels.width_of(label.text) / 2
            ends = label.at / room + label.heading * (np.array([-half, half]) - 1j * label.rise)
            lines.append(LineString(np.column_stack([ends.real, ends.imag])))
        assert not any(a.intersects(b) for a, b in combinations(lines, 2))
