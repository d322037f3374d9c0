"""Compare two networks, on a street where every figure can be worked by hand."""

import pytest
from qgis.core import QgsProcessingException
from support.feeds import ORIGIN
from support.reports import Page
from support.running import legend, make_layer, rows
from support.timetables import Schedule

HOUR = 3600


def layer(name, features):
    shapes = [(f"Point ({ORIGIN[0] + x / 1e5} {ORIGIN[1]})", values) for x, values in features]
    return make_layer("Point", shapes, "EPSG:4326", name)


def feed(path, lines, year=2025):
    """Each line is (name, first stop, hours, headway), and takes ten minutes to the centre."""
    built = Schedule()
    built.service("own", "1111111", f"{year}0101", f"{year}1231")
    built.place(west=(0, 0), centre=(10_000, 0), east=(20_000, 0))
    for name, stop, (first, last), headway in lines:
        for start in range(first * HOUR, last * HOUR, 60 * headway):
            built.trip(name, [(stop, start), ("centre", start + 600)], "own")
    return built.zip(path)


TODAY = [("1", "west", (6, 22), 10), ("2", "east", (6, 9), 20)]
PROPOSED = [("1", "west", (6, 19), 30), ("2", "east", (6, 22), 10)]


@pytest.fixture
def compare(run, tmp_path):
    def compared(proposed=PROPOSED, year=2025, **more):
        people = [(0, {"population": 100, "old": 50}), (20_000, {"population": 300, "old": 0})]
        given = {
            "INPUT": feed(tmp_path / "today.zip", TODAY),
            "PROPOSED": feed(tmp_path / "new.zip", proposed, year),
            "POPULATION": layer("people", people),
            "POIS": layer("places", [(10_000, {"name": "market"})]),
        }
        return run("comparenetworks", **given | more)

    return compared


def test_the_day_is_the_mean_of_its_periods_by_their_hours(compare):
    result = compare()
    # The west has the market for 16 hours and then 13, and the east for 3 and then 16.
    assert result["ACCESS_BEFORE"] == pytest.approx((100 * 16 + 300 * 3) / 400 / 16)
    assert result["ACCESS_AFTER"] == pytest.approx((100 * 13 + 300 * 16) / 400 / 16)
    west, east = sorted(rows(result["OUTPUT"]), key=lambda row: row["People"])
    assert (west["Evening_old"], west["Evening_new"], east["Midday_old"]) == (1, 0, 0)
    assert west["Difference"] == pytest.approx(-3 / 16) and result.warned("1.3 times")


def test_hours_vehicles_and_cost(compare):
    result = compare(COST_PER_HOUR=60)
    assert (result["HOURS_BEFORE"], result["HOURS_AFTER"]) == pytest.approx((105 / 6, 122 / 6))
    assert (result["COST_BEFORE"], result["COST_AFTER"]) == pytest.approx((1050, 1220))
    assert min(result["VEHICLES_BEFORE"], result["VEHICLES_AFTER"]) >= 3


def test_lines_are_classed_by_their_daytime_headway(compare):
    result = compare(LINES="TEMPORARY_OUTPUT")
    found = {(row["Network"], row["line"]): row for row in rows(result["LINES"])}
    assert [found["today", "1"][name] for name in ("Headway", "Class")] == [10, 1]
    assert [found["proposed", "1"][name] for name in ("Midday", "Evening", "Class")] == [
        30,
        None,
        3,
    ]
    assert [found["today", "2"][name] for name in ("AM", "Midday", "Class")] == [20, None, 5]
    assert legend(result["LINES"]) == ["Proposed", "Today"]


def test_the_report_says_who_gains_who_loses_and_who_has_a_frequent_bus(compare, tmp_path):
    compare(GROUP_FIELDS=["old"], REPORT=tmp_path / "report.html")
    page = Page((tmp_path / "report.html").read_text(encoding="utf-8"))
    assert "People who gain: 300. People who lose: 100." in page.answer
    assert "Everyone|400|400 (100.0%)|400 (100.0%)|100 (25.0%)|300 (75.0%)" in page.text
    assert "old|50|50 (100.0%)|50 (100.0%)|50 (100.0%)|0 (0.0%)" in page.text


def test_a_network_against_itself_differs_in_nothing(compare):
    result = compare(TODAY)
    for name in ("ACCESS", "HOURS", "VEHICLES"):
        assert result[f"{name}_BEFORE"] == result[f"{name}_AFTER"] > 0


def test_one_time_is_one_window(compare):
    result = compare(TIME="12:00")
    assert (result["ACCESS_BEFORE"], result["ACCESS_AFTER"]) == (0.25, 1)


def test_a_feed_of_another_year_is_read_on_a_day_of_the_same_kind(compare):
    assert compare(year=2030, DATE="2025-01-19").warned("2025-01-19", "read on 2030-01-13")
    assert compare(DATE="2025-01-15", PROPOSED_DATE="2025-01-19").warned("different kinds of day")
    with pytest.raises(QgsProcessingException, match=r"Set PROPOSED_DATE to .* 2030-01-01"):
        compare(year=2030, PROPOSED_DATE="2025-01-15")
