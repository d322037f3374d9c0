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


def reported(run, tmp_path, **more):
    """Two options, by the mill and by the school, against a line that calls at neither."""
    routes = [(None, {"Route": f"Quay->{name}->Park"}) for name in ("Mill", "School")]
    result = run(
        "compareroutes",
        ROUTES=make_layer("None", routes),
        INPUT=stops(*PLACES),
        EXISTING=points([(*PLACES[name], {"ID": name, "line": "7A"}) for name in ("Quay", "Park")]),
        REPORT=tmp_path / "report.html",
        **crowd([(0, 0, 170), (800, 600, 30), (800, -600, 70)]),
        **more,
    )
    return result, (tmp_path / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("number", [1, 2])
def test_the_report_names_the_line_and_leads_with_the_chosen_option(run, tmp_path, number):
    result, page = reported(run, tmp_path, PATH_INDEX=number)
    assert texts(page, "h1") == ["Line 7A: Quay to Park"]
    assert f'class="answer">Option {number} ' in page and 'class="gained"' in page
    assert not re.search(r"Route \d", page + " ".join(result.infos))


def test_an_option_that_is_not_there_is_warned_of(run, tmp_path):
    assert reported(run, tmp_path, PATH_INDEX=9)[0].warned("no option 9")


def test_weighted_figures_say_so(run, tmp_path):
    for more in ({}, {"DECAY": True}, {"OTHER_STOPS": stops("Mill")}):
        assert ("weighted, not head counts" in reported(run, tmp_path, **more)[1]) == bool(more)


@pytest.mark.parametrize(
    ("more", "words"),
    [({}, "if a bus runs every 10 min, which is assumed"), ({"HEADWAY": 30}, "for a bus every 30")],
)
def test_the_headway_stands_beside_the_vehicles(run, tmp_path, more, words):
    rows = texts(reported(run, tmp_path, **more)[1], "tr")
    assert any(row.startswith(f"Vehicles {words}") for row in rows)
