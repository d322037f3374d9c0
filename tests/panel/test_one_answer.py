"""One piece of advice, followed through every algorithm and the panel, has one answer."""

import datetime

import pytest
from qgis.PyQt.QtWidgets import QDialog, QFileDialog
from support.bus_town import BY_THE_VALLEY, usual_town
from support.reports import Page
from support.running import points, rows
from support.written import most_under_way, tables, trips_on

DAY = datetime.date(2025, 1, 15)
PRICES = {"COST_PER_KM": 2, "COST_PER_HOUR": 40}
JOURNEYS = {"CUTOFF": 15, "MAX_WALK": 5, "TIME": "08:00", "DATE": str(DAY)}
FIGURES = ("Pop", "POI", "Dist", "Minutes", "Round_min", "Round_dist", "Vehicles", "Cost")
FIGURES += ("Beats", "Robust", "Time_gain", "Loss", "Both_ways", "Back_made", "Merit")


def figures(row):
    return pytest.approx({name: row[name] for name in FIGURES}, abs=0.02)


@pytest.fixture
def advice(desk, tmp_path):
    """Line 1 runs every 2 minutes and line 2 once an hour, so the valley gains by the change."""
    town = usual_town()
    for row in town.feed.tables["frequencies.txt"]:
        row["headway_secs"] = 120 if row["trip_id"] <= "t002" else 3600
    town.feed.tables["agency.txt"][0]["agency_timezone"] = "Europe/Rome"
    desk.inputs = town.parameters(tmp_path)
    desk.feed = desk.inputs["INPUT"] = str(desk.inputs["INPUT"])
    desk.proposed, desk.report = (str(tmp_path / name) for name in ("new.zip", "advice.html"))
    outputs = {"PROPOSED": desk.proposed, "REPORT": desk.report, "RETURN": "TEMPORARY_OUTPUT"}
    desk.plan("improveline", **desk.inputs, ROUTE="1", **PRICES, **JOURNEYS, **outputs)
    (desk.advised,) = (row for row in rows(desk.layer()) if row["Advised"])
    desk.places = {name: desk.inputs[name] for name in ("ROADS", "POPULATION", "POIS")}
    desk.result = {"ROUTES": desk.layer(), "STOPS": desk.layer("STOPS")}
    return desk


def line_1(feed):
    return trips_on(feed, DAY, "1")


def test_the_proposed_feed_runs_the_advice(advice):
    row, trips = advice.advised, line_1(advice.proposed)
    (back,) = (each for each in rows(advice.layer("RETURN")) if "advised" in each["Role"].lower())
    assert row["Route"] == BY_THE_VALLEY and row["Beats"] and back["Route"] == "Dw->Cw->Vw->Bw->Aw"
    assert {"->".join(stops) for _, _, stops in trips} == {row["Route"], back["Route"]}
    assert {took for _, took, stops in trips if stops[0] == "Ae"} == {round(60 * row["Minutes"])}
    assert [start for start, _, _ in trips] == [start for start, _, _ in line_1(advice.feed)]
    assert row["Vehicles"] >= most_under_way(trips)
    hours = sum(took for _, took, _ in trips) / 3600
    assert row["Cost"] == pytest.approx(40 * hours + 2 * 3 * len(trips), rel=0.002)
    assert tables(advice.proposed)["stops"] == tables(advice.feed)["stops"]


def test_scoreroute_gives_its_figures_and_its_feed(advice, run, tmp_path):
    given = {"INPUT": advice.layer("STOPS"), "ROUTES": advice.layer(), "FEED": advice.feed}
    given |= {"PATH_INDEX": advice.advised["PathIndex"], "PROPOSED": tmp_path / "scored.zip"}
    result = run("scoreroute", **given, **advice.places, ROUTE="1", **PRICES)
    assert figures(rows(result["OUTPUT"])[0]).expected == figures(advice.advised)
    assert line_1(result["PROPOSED"]) == line_1(advice.proposed)


def test_access_is_one_figure(advice, run):
    row, given = advice.advised, {"INPUT": advice.feed, **advice.places, **JOURNEYS}
    measured = run("measureaccess", **given, **advice.result, REPLACES="1")
    compared = run("comparenetworks", **given, PROPOSED=advice.proposed, **PRICES)
    for result in (measured, compared):
        gain = result["ACCESS_AFTER"] - result["ACCESS_BEFORE"]
        assert gain == pytest.approx(row["Access"], abs=1e-9) and gain > 0
    (today,) = rows(advice.layer("BASELINE"))
    saved = compared["COST_BEFORE"] - compared["COST_AFTER"]
    assert saved == pytest.approx(today["Cost"] - row["Cost"], rel=1e-3)


def test_every_export_is_the_advice(advice, run, tmp_path, monkeypatch):
    from qgis import processing  # which is whole only once QGIS has started

    asked = {}
    monkeypatch.setattr(
        processing, "createAlgorithmDialog", lambda _, given: asked.update(given) or QDialog()
    )
    advice.dock.as_feed.trigger()
    advice.settle()
    asked["START_DATE"], expected = "2025-01-01", line_1(advice.proposed)
    from_panel = run("exportgtfs", **asked, OUTPUT=tmp_path / "panel.zip")["OUTPUT"]
    edited = run("editnetwork", INPUT=advice.feed, **advice.result, REPLACES="1")["OUTPUT"]
    alone = run("exportgtfs", **advice.result, START_DATE="2025-01-01")["OUTPUT"]
    assert line_1(from_panel) == line_1(edited) == expected
    assert {trip[1:] for trip in line_1(alone)} == {trip[1:] for trip in expected}
    todays = {row["stop_id"]: row for row in tables(advice.feed)["stops"]}
    for written in map(tables, (from_panel, alone)):
        assert written["routes"][0]["route_short_name"] == "1"
        assert written["agency"][0]["agency_timezone"] == "Europe/Rome"
        for stop in written["stops"]:
            for name in ("stop_lon", "stop_lat"):
                assert float(stop[name]) == pytest.approx(
                    float(todays[stop["stop_id"]][name]), abs=1e-6
                )


def test_the_panels_report_gives_the_advice(advice, tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "panel"), ""))
    advice.press(advice.dock.report)
    first, again = (
        Page((tmp_path / name).read_text(encoding="utf-8"))
        for name in ("advice.html", "panel.html")
    )
    assert again.answer == first.answer and first.answer.startswith("We advise")


def test_a_stop_dragged_along_its_street_and_kept_changes_no_cost(advice):
    advice.take("edit")
    advice.drag(advice.stops()[1], (840, 0))
    advice.press(advice.dock.keep)
    kept = rows(advice.layer())[-1]
    assert kept["Based_on"] == advice.advised["PathIndex"] and kept["Route"] != BY_THE_VALLEY
    for name in ("Minutes", "Round_min", "Vehicles", "Cost", "Beats"):
        assert kept[name] == pytest.approx(advice.advised[name], rel=1e-3), name


def test_todays_line_scored_as_a_route_is_todays_line(advice, run, tmp_path):
    calls = [("Ae", 0, -5), ("Be", 750, -5), ("He", 1500, 295), ("Ce", 2250, -5), ("De", 3000, -5)]
    stops = points([(x, y, {"ID": key}) for key, x, y in calls])
    given = {"FEED": advice.feed, "ROUTE": "1", "PROPOSED": tmp_path / "same.zip"}
    result = run("scoreroute", INPUT=stops, **given, **advice.places, **PRICES)
    (row,), (today,) = rows(result["OUTPUT"]), rows(advice.layer("BASELINE"))
    for name in ("Pop", "Minutes", "Round_min", "Vehicles", "Cost"):
        assert row[name] == pytest.approx(today[name]), name
    assert not row["Beats"] and tables(result["PROPOSED"]) == tables(advice.feed)
