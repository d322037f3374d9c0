"""The reports, read back by the standard library's HTML parser."""

import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from support.reports import GAINS, Page, advice, plan, route, today

from routefront.algorithms.core import text
from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.pattern.autocorrelation import analyse
from routefront.algorithms.core.report.model import LineReview, NetworkView
from routefront.algorithms.core.report.network import network_report
from routefront.algorithms.core.report.pattern import pattern_report
from routefront.algorithms.core.roles import ROLES


def network(lines, name="Feed"):
    return network_report(NetworkView(name, lines, [], [(name, name)], [], [name]))


def reviews(name="7"):
    return [
        LineReview("3", "c", 2, "", 0.0, today(), None),
        LineReview("Ring", "d", None, f"A loop: {name}", None, None, None),
        LineReview(name, "a", 1, "", 13.33, today(), route(name=name, **GAINS)),
    ]


def pattern(values, name="pop"):
    xy = np.column_stack([np.arange(len(values)) * 100.0, np.zeros(len(values))])
    found = analyse(xy, values, neighbours=2, permutations=99, feedback=Feedback())
    return found, pattern_report(found, layer=name, field=name, neighbours=2)


REPORTS = {
    "advice": advice,
    "keep": lambda name: advice(name, advises=False),
    "plan": lambda name: plan([route(1, ROLES[:1], name=name, **GAINS), route(2)], today(), name),
    "network": lambda name: network(reviews(name), name),
    "pattern": lambda name: pattern(np.arange(30), name)[1],
}


@pytest.mark.parametrize("kind", REPORTS)
@pytest.mark.parametrize("typed", ['<b>&"', "</script>", "'&amp; {0} $title <!--", "昆明站"])
def test_text_shows_as_typed_wherever_a_plain_name_would(kind, typed):
    plain, odd = Page(REPORTS[kind]("Xyzzy")), Page(REPORTS[kind](typed))
    assert typed in odd.text
    assert [e["tag"] for e in odd.elements] == [e["tag"] for e in plain.elements]
    for key in ("text", "data_name"):
        expected = [e.get(key, "").replace("Xyzzy", typed) for e in plain.elements]
        assert [e.get(key, "") for e in odd.elements] == expected


@pytest.mark.parametrize("kind", REPORTS)
def test_a_report_is_repeatable_and_needs_no_other_file(kind, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    html = REPORTS[kind]("Quay")
    assert html == REPORTS[kind]("Quay")
    assert Page(html).find(tag="time")[0]["text"] == "1970-01-02"
    assert not re.search(r'https?:|\bsrc=|href="[^#]|url\(|@import', html)


@pytest.mark.parametrize("kind", REPORTS)
def test_every_word_can_be_translated(kind, monkeypatch):
    def only_the_gaps(phrase):
        return " ".join(["字", *re.findall(r"{\w+}", phrase)])

    monkeypatch.setattr(text, "_translate", only_the_gaps)
    page = Page(REPORTS[kind]("名"))
    words = set(re.findall(r"[A-Za-z]{2,}", page.answer + page.text))
    assert words <= {"Quay", "Mill", "Park", "Ring", "loop"}


def test_reports_load_no_heavy_library():
    script = (
        "import sys, core.report.plan, core.report.network, core.report.pattern;"
        "print(*{'scipy', 'pandas', 'shapely', 'matplotlib', 'qgis'} & set(sys.modules))"
    )
    folder = Path(text.__file__).parents[1]
    assert not subprocess.check_output([sys.executable, "-c", script], cwd=folder).strip()


@pytest.mark.parametrize(
    ("routes", "existing", "answer"),
    [
        (
            [route(1, ("shortest",)), route(2, ROLES[:2], **GAINS)],
            today(),
            "Option 2 beats today’s line: it reaches 10.0% more people and 25.0% more places, and "
            "is 5.0% shorter. With it, 1,240 people lose their stop.",
        ),
        (
            [
                route(1, ROLES[:1], Pop_gain=-3, POI_gain=0.01, Dist_gain=-2, Beats=0, Pop_lost=0),
                route(2, pop=1),
            ],
            today(),
            "No option found beats today’s line on people, places and length at once. As a "
            "trade-off, Option 1 reaches 3.0% fewer people and about as many places, and is 2.0% "
            "longer. With it, nobody loses their stop.",
        ),
        (
            [route(1, ("shortest",), pop=5), route(2, Pop_gain=None, POI_gain=np.inf)],
            today(),
            "Option 2 beats today’s line: it reaches 11,000 people and 250 places, and is 3.80 km",
        ),
        ([route(1), route(2, ("balanced",))], None, "Of 2 options, Option 2 strikes the best"),
        ([route(1), route(2)], None, "Of 2 options, Option 1 heads the shortlist"),
        ([route(poi=0)], None, "Option 1 reaches 11,000 people and 0 places"),
        ([], today(), "No option was found."),
    ],
)
def test_the_plan_leads_with_the_answer(routes, existing, answer):
    assert Page(plan(routes, existing)).answer.startswith(answer)


def test_sums_are_given_as_scores_with_their_fractions():
    page = Page(plan([route(pop=1.9, poi=0.0425)], counted_once=False))
    assert "scores 1.9 for people and 0.0425 for places" in page.answer
    assert "counted twice" in page.text


def test_the_shortlist_stands_beside_today_with_only_the_known_figures():
    best = route(1, ROLES[:1], Vehicles=4, Cost=None, Minutes=np.nan, **GAINS)
    page = Page(plan([best, route(2)], today()))
    rows = [row["text"] for row in page.find(tag="tr")]
    assert "People|10,000|11,000|+10.0%" in rows
    assert "Length|4.00 km|3.80 km|5.0% shorter" in rows
    assert "Quay|1,000|1,100|+10.0%" in rows
    assert "Vehicles|–|4" in rows
    assert not re.search("Cost|Minutes", page.text)
    assert page.find(tag="ol")[0]["text"] == "Quay|Mill|new|1,400 m|Park|2,400 m"
    assert "not a ridership forecast" in page.text


@pytest.mark.parametrize("kind", ["plan", "network"])
def test_whatever_can_be_pointed_at_has_one_line_on_the_map(kind):
    page = Page(REPORTS[kind]("Quay"))
    keys = {e["data_route"] for e in page.elements if "data_route" in e}
    assert len(keys) >= 2
    assert all(len(page.find(tag="path", id=key)) == 1 for key in keys)


def test_the_map_is_north_up_and_its_scale_bar_is_true():
    page = Page(plan([route()]))
    x0, y0, x1, y1 = map(
        int, re.findall(r"\d+", page.find(id="r1")[0]["data_terminals"].replace("h0", ""))
    )
    scale = page.find(css="scale")[0]
    bar = page.elements[page.elements.index(scale) + 1]
    assert scale["text"] == "500 m"
    metre = int(re.search(r"h(\d+)", bar["d"])[1]) / 500
    assert (x1 - x0, y0 - y1) == pytest.approx((3000 * metre, 1000 * metre), rel=0.01)


def test_dots_stand_where_the_axis_labels_say():
    page = Page(plan([route(1, dist=3000), route(2, dist=4000), route(3, dist=5500)]))
    tick = page.find(tag="text", text="4.0") or page.find(tag="text", text="4")
    assert page.find(tag="circle", data_route="r2")[0]["cx"] == tick[0]["x"]


def test_a_huge_front_is_thinned_and_says_so():
    base = route()
    routes = [replace(base, index=i, dist=3000 + i, pop=i) for i in range(1, 50_001)]
    routes[31_000].roles = ("balanced",)
    page = Page(html := plan(routes))
    assert len(html) < 1_000_000
    assert "400 of the 50,000 options" in page.text
    assert all(page.find(id=key) for key in ("r1", "r31001", "r50000"))


def test_the_network_is_ranked_and_the_rest_is_explained():
    page = Page(network(reviews()))
    assert page.answer.startswith("1 of the 2 lines reviewed can be beaten. Line 7 has the most")
    rows = [row["text"] for row in page.find(tag="tr")]
    assert rows[1] == "1|7|a|–|13.3%|10,000|+10.0%|200|+25.0%|4.00 km|5.0% shorter|1,240"
    assert rows[2] == "2|3|c|–|not beaten|10,000|200|4.00 km|–"
    assert rows[-1] == "Ring|d|A loop: 7"


@pytest.mark.parametrize(
    ("chosen", "answer"),
    [([], "No line could"), ([1], "No line could"), ([0], "No option was"), ([2], "the only one")],
)
def test_a_network_with_little_to_say_says_it(chosen, answer):
    assert answer in Page(network([reviews()[i] for i in chosen])).answer


@pytest.mark.parametrize(
    ("values", "finding"),
    [(range(40), "clustered"), ([0, 1] * 20, "dispersed"), ([0, 0, 1, 1] * 10, "no clear pattern")],
)
def test_the_pattern_is_named_and_every_point_is_counted(values, finding):
    found, html = pattern(np.array(values))
    page = Page(html)
    assert finding in page.answer
    counts = [row["text"].split("|")[1] for row in page.find(tag="tr")]
    assert sum(int(count) for count in counts if count.isdigit()) == 2 * 40
    assert f"High among high|{list(found.cluster).count('HH')}|" in page.text
