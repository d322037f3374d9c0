"""What a committee reads first."""

import pytest
from support.reports import GAINS, Page, advice, plan, route, today

from routefront.algorithms.core.feedback import Caveat


def first_on_the_map(page):
    return page.find(tag="figure")[0]["data_first"]


def test_advice_leads_with_its_gains_and_its_losses_in_context():
    page = Page(advice())
    assert page.answer == (
        "We advise Option 2: it reaches 10.0% more people and 25.0% more places, and is 2.0 "
        "minutes quicker. Of today’s people, 1,240 (12.4%) lose their stop. That leaves 40 with "
        "no other line within walking distance."
    )
    points = page.find(css="points")[0]["text"]
    assert "about 5,400 people can reach more places, and nobody can reach fewer" in points
    assert "7.70 km in 38.0 minutes, against 8.10 km in 41.0 today" in points
    assert "0 on the way out and 1 on the return" in points
    assert "4, against 5 today, if a bus runs every 10 min, which is assumed" in points
    assert first_on_the_map(page) == "r2"
    assert page.find(css="back") and page.find(css="lost")
    assert page.find(tag="details", open="")[0]["text"].endswith("stops|Quay|Quay (1)|Quay")


def test_one_person_is_not_people():
    page = Page(advice(Pop_lost=1, Better_off=1))
    assert "one (12.4%) loses their stop" in page.answer
    assert "one person can reach more places" in page.text


def test_to_keep_the_line_shows_the_line_and_orders_no_works():
    page = Page(advice(advises=False))
    assert page.answer == "Keep today’s line. Quay."
    assert first_on_the_map(page) == "today"
    assert [e["text"].split("|")[0] for e in page.find(open="")] == ["Today’s line"]


@pytest.mark.parametrize(
    ("advises", "ending"),
    [(True, "The advice is Option 2."), (False, "The advice is to keep today’s line. Quay.")],
)
def test_a_chosen_option_leads_without_hiding_the_advice(advises, ending):
    page = Page(advice(advises=advises, chosen=3))
    assert page.answer.startswith("Option 3 was chosen") and page.answer.endswith(ending)
    assert "1.5 minutes slower" in page.answer
    assert "No way back was found" in page.text
    assert first_on_the_map(page) == "r3"


def test_a_chosen_option_that_is_worse_does_not_speak_for_the_others():
    page = Page(plan([route(1, ("balanced",), **GAINS), route(2, pop=5)], today(), chosen=2))
    assert page.answer.startswith("Option 2 does not beat today’s line")
    assert page.find(tag="thead")[0]["text"] == "Today|Option 2|Chosen|Option 1|Balanced"


def test_caveats_stand_beside_the_figures_and_trifles_at_the_end():
    page = Page(plan([route()], warnings=["Trifle", Caveat("Doubt")]))
    assert [e["text"] for e in page.find(css="cautions")] == ["Doubt"]
    assert page.find(href="#cautions") and page.find(id="cautions")
    assert page.find(id="warnings")[0]["text"] == "Trifle"
    assert page.text.index("Doubt") < page.text.index("The shortlist") < page.text.index("Trifle")


def test_the_map_names_streets_and_numbers_stops_as_the_list_does():
    page = Page(plan([route()], name="High Street"))
    assert "High Street" in [e["text"] for e in page.find(css="streets")]
    discs = {e["text"] for e in page.find(tag="g") if e.get("transform")}
    assert discs == {"Quay|1", "Mill|2", "Park|3"}
