"""Counted riders in a comparison of two networks, and in a design."""

import datetime

import pytest
from support import cross_town
from support.cross_town import demand
from support.reports import Page
from support.written import trips_on

from routefront.algorithms.core.riders.network_riders import mean_wait

pytestmark = pytest.mark.usefixtures("qgis_app")


def counts(folder, rows):
    path = folder / "riders.csv"
    path.write_text(
        "line,stop_id,boardings,alightings\n"
        + "".join(",".join(map(str, row)) + "\n" for row in rows)
    )
    return str(path)


def all_of(line, corners, **boardings):
    """Rows for every stop of both ways, with riders only where they are named."""
    stops = dict.fromkeys(cross_town.stop_ids(corners) + cross_town.stop_ids(corners[::-1]))
    return [(line, key, *boardings.get(key, (0, 0))) for key in stops]


def test_a_mean_wait_by_hand():
    assert mean_wait([0, 600, 1200]) == 5
    assert mean_wait([0, 300, 1200]) == (5 * 2.5 + 15 * 7.5) / 20


def test_a_comparison_counts_who_loses_a_stop_and_who_waits_longer(run, tmp_path):
    feeds = [
        cross_town.schedule(lines).zip(tmp_path / f"{name}.zip")
        for name, lines in (
            ("today", {"1": ("WCE", 10), "2": ("CN", 30)}),
            ("new", {"1": ("WC", 30), "2": ("CN", 10)}),
        )
    ]
    rows = all_of(1, "WCE", W=(100, 0), E=(30, 0), C=(0, 130)) + all_of(2, "CN", N=(7, 0), C=(0, 7))
    town = cross_town.layers(demand({"WCE": 100, "CN": 50}, {"C": 10}))
    given = {"INPUT": feeds[0], "PROPOSED": feeds[1], "TIME": "08:00", **town}
    result = run(
        "comparenetworks", **given, BOARDINGS=counts(tmp_path, rows), REPORT=tmp_path / "r.html"
    )
    figures = [result[name] for name in ("RIDERS", "RIDERS_LOSE_STOP", "RIDERS_WAIT_LONGER")]
    assert figures == pytest.approx([137, 30, 100])
    page = Page((tmp_path / "r.html").read_text(encoding="utf-8"))
    assert "Of today’s 137 boardings a day, 30 lose their stop and 100 wait longer." in page.answer
    assert run("comparenetworks", **given)["RIDERS"] is None


def test_a_design_keeps_enough_buses_for_the_counted_load(run, tmp_path):
    """Hardly anybody lives along line 2, but its buses leave S with 25 riders each."""
    feed = cross_town.schedule({"1": ("WC", 30), "2": ("CS", 15)}).zip(tmp_path / "today.zip")
    town = cross_town.layers(demand({"WC": 300, "CS": 1}, {"C": 30}))
    given = {
        "INPUT": feed,
        **town,
        "LEVEL": 0,
        "CUTOFF": 30,
        "EFFORT": 6,
        "MAX_WORSE_OFF": 100,
        "FLEET": 200,
    }
    riders = counts(tmp_path, all_of(2, "CS", S=(64 * 25, 0), C=(0, 64 * 25)))

    def departures(**more):
        result = run("designnetwork", **given, **more, PROPOSED=tmp_path / "new.zip")
        trips = trips_on(result["PROPOSED"], datetime.date(2025, 1, 15), "2")
        return sum(stops[0] == "S" for *_, stops in trips), result

    kept, result = departures(BOARDINGS=riders)
    assert departures()[0] < 64 * 2 * 25 / 70 <= kept
    assert result["RIDERS"] == pytest.approx(1600) and result.warned("no riders in BOARDINGS", "1")
