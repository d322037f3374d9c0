"""Feeds built from tables of stops, and from drawn lines."""

import json
import random

import numpy as np
import pytest
from qgis.core import QgsProcessingException
from support.built import DAY, build, degrees, length, table
from support.running import make_layer
from support.written import files

from routefront.algorithms.core.building.names import name_key, public_name
from routefront.algorithms.core.datum import Datum, converted

pytestmark = pytest.mark.usefixtures("qgis_app")

X = {"A": 0, "B": 500, "C": 1000, "D": 1500}
BOTH = {("1", 0): ["A B C D"], ("1", 1): ["D C B A"]}


def calls(names="ABCD", shift=0):
    """(number, name, lon, lat) along a street, at the right-hand kerb."""
    kerb = -6 if X[names[0]] < X[names[-1]] else 6
    return [(n, name, *degrees(X[name] + shift, kerb)) for n, name in enumerate(names, 1)]


def usual(folder, *more):
    rows = [
        ("1", way, *call) for way, names in enumerate(("ABCD", "DCBA")) for call in calls(names)
    ]
    return table(folder / "stops.csv", "line direction seq name lon lat", [*rows, *more])


def drawn(features, name="lines"):
    def wkt(parts):
        lines = (", ".join("{} {}".format(*degrees(*xy)) for xy in part) for part in parts)
        return f"MultiLineString ({', '.join(f'({line})' for line in lines)})"

    shapes = [(wkt(parts), attributes) for parts, attributes in features]
    return make_layer("MultiLineString", shapes, "EPSG:4326", name)


def dots(features):
    shapes = [("Point ({} {})".format(*degrees(x, y)), fields) for x, y, fields in features]
    return make_layer("Point", shapes, "EPSG:4326", "stops")


@pytest.mark.parametrize(
    ("given", "name"),
    [
        ("107路(甲-乙)", "107路"),
        ("107路（甲站(东)—乙）", "107路"),
        ("107路上行", "107路"),
        ("107路(往火车站)", "107路"),
        ("M282路(B线)(甲-甲)", "M282路(B线)"),
        ("Bus 5: Mill => Quay", "Bus 5"),
        ("12 outbound", "12"),
        ("Florida", "Florida"),
        ("B-12", "B-12"),
    ],
)
def test_a_public_name(given, name):
    assert public_name(given) == name


def test_names_that_are_one():
    assert name_key("07") == name_key("７") and name_key("Mill - Quay") == name_key("quay - mill")
    assert name_key("1-2") != name_key("2-1")


def test_a_feed_by_hand(tmp_path):
    result = build(tmp_path, usual(tmp_path), HEADWAY=20, SPEED=30, SERVICE_HOURS=2)
    feed = result.feed
    assert feed.ways == BOTH and (result["LINE_COUNT"], result["STOP_COUNT"]) == (1, 8)
    # 1.3 times 1,500 m at 500 m a minute, and two stops.
    assert feed.departures("1") == [(360 + 20 * n, 274) for n in range(6)]
    assert feed.routes["1"]["routefront_assumed"] == "headway hours speed"
    assert result.warned("every 20 minutes is assumed", "1 (1)") and result.warned("30 km/h")
    before = files(feed.path)
    build(tmp_path, usual(tmp_path), HEADWAY=20, SPEED=30, SERVICE_HOURS=2)
    assert files(feed.path) == before


@pytest.mark.parametrize(
    ("header", "labels"),
    [
        ("线路名称 站序 站点名称 经度 纬度", [["1(A-D)"], ["1(D-A)"]]),
        ("线路 方向 站序 站名 经度 纬度", [["1", "上行"], ["1", "下行"]]),
        ("route_id direction_id stop_sequence stop_name stop_lon stop_lat", [[1, 0], [1, 1]]),
        ("line_id line_name seq name X Y", [[900, "1(A-D)"], [901, "1(D-A)"]]),
        ("line dir order station lng lat", [["1", "1"], ["1", "2"]]),
    ],
)
def test_usual_headers_in_any_order_of_rows(tmp_path, header, labels):
    rows = [(*own, *call) for own, names in zip(labels, ("ABCD", "DCBA")) for call in calls(names)]
    others = rows[1:]
    random.Random(1).shuffle(others)
    assert build(tmp_path, table(tmp_path / "s.csv", header, [rows[0], *others])).feed.ways == BOTH


def test_numbers_that_start_again_are_the_way_back(tmp_path):
    rows = [("1", *call) for names in ("ABCD", "DCBA") for call in calls(names)]
    header = "line seq name lon lat"
    assert build(tmp_path, table(tmp_path / "s.csv", header, rows)).feed.ways == BOTH
    with pytest.raises(QgsProcessingException, match=r"several stops numbered 1 \(row 2, row 3\)"):
        build(tmp_path, table(tmp_path / "s.csv", header, sorted(rows)))


def test_merged_cells_and_mistyped_places_are_counted(tmp_path):
    rows = [("1" if call[0] == 1 else "", *call) for call in calls()] + [("", 5, "E", 0.0, 0.0)]
    result = build(tmp_path, table(tmp_path / "s.csv", "line seq name lon lat", rows))
    assert result.feed.ways == BOTH
    assert result.warned("of the one above", "4 in all") and result.warned("far from", "row 6")
    assert result.warned("return mirrors") and "return" in str(result.feed.routes)


def test_stops_that_are_out_of_order_are_doubted(tmp_path):
    rows = [("1", f"S{n}", *degrees(300 * (n * 5 % 12), 0)) for n in range(12)]
    assert build(tmp_path, table(tmp_path / "s.csv", "line name lon lat", rows)).warned("zigzag")


@pytest.mark.parametrize("listed", [repr, json.dumps, ";".join, "|".join])
def test_stops_listed_in_a_cell(tmp_path, listed):
    def row(names):
        places = [f"{lon:.7f},{lat:.7f}" for *_, lon, lat in calls(names)]
        return f"1({names[0]}-{names[-1]})", listed(list(names)), listed(places), 12

    rows = [row("ABCD"), row("DCBA"), row("ABCD"), ("2", listed(["A"]), row("AB")[2], 5)]
    result = build(
        tmp_path, table(tmp_path / "s.csv", "linename stationname stationgeo 间隔", rows)
    )
    assert result.feed.ways == BOTH and len(result.feed.departures("1")) == 80
    assert result.warned("more than once", "1 (1)") and result.warned("not as many", "row 5")


def test_namesakes_at_one_kerb_are_one_stop_and_those_across_are_not(tmp_path):
    feed = build(
        tmp_path, usual(tmp_path, *(("2", 0, *c) for c in calls("BC", 20))), RETURNS=False
    ).feed
    assert len(feed.stops) == 8 and feed.ids["2", 0] == [feed.ids["1", 0][0][1:3]]
    assert (
        len(build(tmp_path, usual(tmp_path, *(("2", 0, *c) for c in calls("BC", 90)))).feed.stops)
        == 10
    )


@pytest.mark.parametrize(
    ("ids", "kept"), [("a b c d b c", True), ("1 2 3 4 1 2", False), ("1 2 3 4 5 6", False)]
)
def test_ids_are_kept_unless_they_only_number_rows(tmp_path, ids, kept):
    own = [*(("1", *call) for call in calls()), *(("2", *call) for call in calls("BC"))]
    rows = [(*row, key) for row, key in zip(own, ids.split())]
    feed = build(tmp_path, table(tmp_path / "s.csv", "line seq name lon lat stop_id", rows)).feed
    assert feed.ways["2", 0] == ["B C"] and len(feed.stops) == 4
    assert (set(feed.stops) == set("abcd")) == kept


def test_two_towns_lines_of_one_number_stay_apart(tmp_path):
    rows = [
        (f"1({a})", *call)
        for a, shift in (("A-D", 0), ("P-Q", 9000))
        for call in calls("ABCD", shift)
    ]
    feed = build(tmp_path, table(tmp_path / "s.csv", "line seq name lon lat", rows)).feed
    assert [row["route_short_name"] for row in feed.routes.values()] == ["1", "1"]


def test_a_table_of_service(tmp_path):
    rows = [
        ("01", "", "07:00", "09:00", 30, 9),
        ("1", "1", "0800", "0830", 10, ""),
        ("7", "", "", "", 5, ""),
    ]
    service = table(tmp_path / "v.csv", "line direction start end headway minutes", rows)
    result = build(tmp_path, usual(tmp_path), SERVICE=service)
    assert result.feed.departures("1") == [(start, 540) for start in (420, 450, 480, 510)]
    assert [start for start, _ in result.feed.departures("1", 1)] == [420, 450, 480, 490, 500, 510]
    assert result.warned("name no line", "row 4: 7") and not result.warned("assumed")
    assert not result.feed.routes["1"]["routefront_assumed"]


def test_hours_past_midnight_and_branches_that_share_a_headway(tmp_path):
    rows = [("1", p, *call) for p, names in enumerate(("ABCD", "ABC")) for call in calls(names)]
    stops = table(tmp_path / "s.csv", "line pattern seq name lon lat", rows)
    service = table(tmp_path / "v.csv", "线路 运营时间 发车间隔", [("1", "23:00～01:00", "30分钟")])
    feed = build(tmp_path, stops, SERVICE=service).feed
    assert [start for start, _ in feed.departures("1")] == [1380, 1410, 1440, 1470]


@pytest.mark.parametrize(
    ("header", "row", "words"),
    [
        ("line headway", ("1", "often"), "“headway”, row 2: “often”"),
        ("line headway", ("1", "0"), "row 2"),
        ("line start headway", ("1", "noon", 5), "“start”, row 2"),
        ("line buses", ("1", 5), "no field “headway”"),
        ("line headway", ("9", 5), "name no line"),
    ],
)
def test_service_that_cannot_be_read_is_named(tmp_path, header, row, words):
    with pytest.raises(QgsProcessingException, match=words):
        build(tmp_path, usual(tmp_path), SERVICE=table(tmp_path / "v.csv", header, [row]))
    assert not (tmp_path / "built.zip").exists()


def one_way_pair():
    """Eastwards along y = 0 and over a hump, and westwards along y = 120."""
    east = [(-50, 0), (600, 0), (600, -150), (900, -150), (900, 0), (1550, 0)]
    parts = east, [(1550, 0), (1550, 120), (-50, 120), (-50, 0)]
    return drawn([([part], {"highway": "primary", "oneway": "yes"}) for part in parts], "roads")


def test_roads_give_the_shape_and_a_legal_return(tmp_path):
    stops = table(tmp_path / "s.csv", "line seq name lon lat", [("1", *call) for call in calls()])
    result = build(tmp_path, stops, ROADS=one_way_pair(), SPEED=36, DWELL=0)
    feed = result.feed
    assert length(feed.shapes["1", 0][0]) == pytest.approx(1800, abs=3)
    assert feed.departures("1")[0][1] == 180 and result.warned("planned on the roads")
    assert (feed.lonlat(feed.ids["1", 1][0][1:-1])[:, 1] > degrees(0, 120)[1]).all()


KERBS = [
    (x, y, {"name": name + side}) for name, x in X.items() for y, side in ((-6, "e"), (6, "w"))
]


@pytest.mark.parametrize(("side", "out", "back"), [(0, "e", "w"), (1, "w", "e")])
def test_a_drawn_line_takes_the_stops_at_its_own_kerb(tmp_path, side, out, back):
    pieces = [[(0, 0), (400, 0)], [(1500, 0), (900, 0)], [(400, 0), (900, 0)]]
    lines = drawn([(pieces, {"name": "1"}), ([[(700, 900), (700, -900)]], {"name": "2"})])
    across = [(694, y, {"name": name}) for y, name in ((890, "N"), (25, "X"), (-890, "S"))]
    stops = dots([*KERBS[::-1], *across, (300, 400, {"name": "idle"})])
    result = build(tmp_path, stops, LINES=lines, SIDE=side)
    assert result.feed.ways["1", 0] == [" ".join(name + out for name in "ABCD")]
    assert result.feed.ways["1", 1] == [" ".join(name + back for name in "DCBA")]
    assert result.feed.ways["2", 0] == ["N X S"] and result.warned("no line calls", "idle")


def test_stops_that_name_their_line_are_its_only_ones(tmp_path):
    lines = drawn([([[(0, 0), (1500, 0)]], {"线路": name, "发车间隔": 30}) for name in "12"])
    own = (("1", "CADB"), ("2", "DA"))
    stops = dots([(X[s], 0, {"线路": line, "站名": s}) for line, names in own for s in names])
    feed = build(tmp_path, stops, LINES=lines).feed
    assert feed.ways == BOTH | {("2", 0): ["A D"], ("2", 1): ["D A"]}
    assert len(feed.departures("2")) == 32


def test_a_datum_is_undone_in_stops_and_lines_alike(tmp_path):
    def shifted(xy):
        return converted(np.array([degrees(*xy)]), Datum.WGS84, Datum.BD09)[0]

    shape = ", ".join("{} {}".format(*shifted(xy)) for xy in [(0, 0), (250, 300), (500, 0)])
    lines = make_layer("LineString", [(f"LineString ({shape})", {"line": "1"})], "EPSG:4326")
    rows = [("1", x, "S", *shifted((x, 0))) for x in (0, 500)]
    stops = table(tmp_path / "s.csv", "line seq name lon lat", rows)
    feed = build(tmp_path, stops, LINES=lines, DATUM=2).feed
    assert feed.shapes["1", 0][0][1] == pytest.approx(degrees(250, 300), abs=1e-6)
    assert feed.lonlat(feed.ids["1", 0][0])[1] == pytest.approx(degrees(500, 0), abs=1e-6)


def test_later_reports_say_what_was_assumed(run, tmp_path):
    feed = build(tmp_path, usual(tmp_path)).feed.path
    edits = table(tmp_path / "e.csv", "action line percent", [("speed", "1", 10)])
    edited = run("editnetwork", INPUT=feed, DATE=str(DAY), EDITS=edits)["OUTPUT"]
    people = dots([(x, 50, {"population": 500}) for x in range(0, 1501, 100)])
    run("measureaccess", INPUT=edited, POPULATION=people, POIS=people, REPORT=tmp_path / "r.html")
    assert "headways were assumed on 1" in (tmp_path / "r.html").read_text(encoding="utf-8")
