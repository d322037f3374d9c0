"""The report gives the figures of the layers, under the right words."""

import html
import re

import pytest
from support.running import make_layer, points
from support.towns import crowd

PLACES = {"Quay": (0, 0), "Mill": (800, 600), "School": (800, -600), "Park": (1600, 0)}


def stops(*names):
    return points([(*PLACES[name], {"ID": name, "name": name}) for name in names])


@pytest.fixture
def page(run, tmp_path):
    """The proposal calls at the school, with 70 people, in place of the mill, with 30."""
    run(
        "compareroutes",
        ROUTES=make_layer("None", [(None, {"Route": "Quay->School->Park"})]),
        INPUT=stops(*PLACES),
        EXISTING=stops("Quay", "Mill", "Park"),
        REPORT=tmp_path / "report.html",
        **crowd([(0, 0, 170), (800, 600, 30), (800, -600, 70)]),
    )
    return (tmp_path / "report.html").read_text(encoding="utf-8")


def texts(page, tag):
    """The words in each element of this kind."""
    found = re.findall(rf"(?s)<{tag}\b[^>]*>(.*?)</{tag}>", page)
    return [" ".join(html.unescape(re.sub("<[^>]+>", " ", each)).split()) for each in found]


def test_the_table_says_who_keeps_loses_and_gains_a_stop(page):
    assert {
        "People 200 240 +20.0%",
        "People who keep a stop – 170",
        "People who lose their stop – 30",
        "People who gain a stop – 70",
        "Stops kept – 2",
        "Stops removed – 1",
    } <= set(texts(page, "tr"))


def test_the_list_of_stops_marks_the_new_and_names_the_removed(page):
    assert {"Quay", "School new 1,000 m", "Park 1,000 m"} <= set(texts(page, "li"))
    assert "Stops removed: Mill." in texts(page, "p")
