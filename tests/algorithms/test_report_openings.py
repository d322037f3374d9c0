"""What reports say first, whom their maps credit, and which assumptions they list."""

import pytest
from support.bus_town import usual_town
from support.reports import Page
from support.running import lines, run


def page_of(name, town, folder, **more):
    path = folder / "report.html"
    run(name, **town.parameters(folder) | more, REPORT=path)
    return Page(path.read_text(encoding="utf-8"))


def test_advice_opens_with_the_streets_and_stops_that_change(qgis_app, tmp_path):
    page = page_of("improveline", usual_town(), tmp_path, ROUTE="1", JOURNEYS=False)
    assert page.change == (
        "It takes in Main Street. It leaves Hill Road. It no longer calls at Stop H. "
        "It also calls at Stop V."
    )
    assert page.text.startswith("On the map")


def test_a_review_is_titled_by_its_agency_and_lists_only_what_it_used(qgis_app, tmp_path):
    town = usual_town()
    town.feed.tables["agency.txt"][0]["agency_name"] = "<i>Vale</i> Buses"
    advice = page_of("reviewnetwork", town, tmp_path, ADVISE=True, JOURNEYS=False)
    assert advice.find(tag="h1")[0]["text"] == "The bus lines of <i>Vale</i> Buses"
    assert "It leaves Hill Road." in advice.answer
    assert not [x for x in ("Headway (min)", "Most rides") if x in advice.text]
    assert "Headway (min)" in page_of("reviewnetwork", town, tmp_path).text


@pytest.mark.parametrize("name", ["improveline", "reviewnetwork", "measureaccess"])
@pytest.mark.parametrize("tags", [{}, {"osm_id": "1"}])
def test_a_map_credits_openstreetmap_for_its_roads_alone(qgis_app, tmp_path, name, tags):
    town = usual_town()
    roads = lines([(way, own | tags) for way, own in town.roads.values()])
    more = {"ROUTE": "1", "JOURNEYS": False} if name == "improveline" else {}
    credits = page_of(name, town, tmp_path, ROADS=roads, **more).find(css="credit")
    assert [each["text"] for each in credits] == ["Roads © OpenStreetMap contributors"] * len(tags)
