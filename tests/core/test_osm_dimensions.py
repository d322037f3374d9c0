"""Limits on height, width and weight in each spelling."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from routefront.algorithms.core.roads.dimensions import bus_limits, metres, tonnes


@pytest.mark.parametrize(
    ("read", "expected", "texts"),
    [
        (metres, 3.5, ["3.5", "3,5 m", "3.5m", " 3.50  Metres", "350 cm", "3,500 mm"]),
        (metres, 3.5, ["4;3.5", "default|3.5|4", "4, 3.5", "none; 3,5"]),
        (metres, 3.81, ["12'6\"", "12' 6\"", "12'6", "12′6″", "12'6''", "12 ft 6 in", "12.5 ft"]),
        (metres, 3.6576, ["12'", "12'0\"", '144"']),
        (metres, None, ["", "default", "none", "below_default", "0", "-3", "nan", "3 t", "1e9"]),
        (tonnes, 7.5, ["7.5", "7.5 t", "7,5t", "7.5 T", "7500 kg", "7,500 kg", "12;7.5"]),
        (tonnes, 9.071847, ["10 st", "20000 lbs", "20,000 lb"]),
        (tonnes, None, ["lbs", "none", "unsigned", "3 m"]),
    ],
)
def test_spellings(read, expected, texts):
    assert {text: read(text) for text in texts} == dict.fromkeys(texts, expected)


@given(st.text("0123456789.,;|'\" mtkgfinsx-²٣"))
def test_any_text_gives_a_positive_figure_or_none(text):
    assert all(value is None or value >= 0 for value in (metres(text), tonnes(text)))


@pytest.mark.parametrize(
    ("tags", "expected"),
    [
        ({"maxheight": "3", "maxwidth": "2.2", "maxweight": "7.5"}, (3, 2.2, 7.5)),
        ({"maxweight": "3.5", "maxweight:bus": "none"}, (None, None, None)),
        ({"maxweight": "3.5", "maxweight:psv": "18"}, (None, None, 18)),
        ({"maxweight": "3.5", "maxweight:conditional": "none @ psv"}, (None, None, None)),
        ({"maxweight": "3.5", "maxweight:conditional": "none @ delivery"}, (None, None, 3.5)),
        ({"maxweight:conditional": "7.5 @ (Mo-Fr 07:00-09:00; 16)"}, (None, None, 7.5)),
        ({"maxheight:bus": "none", "maxheight:physical": "2.8"}, (2.8, None, None)),
        ({"maxweight:hgv": "3.5"}, (None, None, None)),
    ],
)
def test_the_limits_for_a_bus(tags, expected):
    assert bus_limits(tags) == expected
