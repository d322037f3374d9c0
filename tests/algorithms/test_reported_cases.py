"""The journeys of the shared cases, each of which another tool once got wrong."""

import pytest
from support.running import rows

USUAL = {"INPUT": "feed.zip", "ROADS": "roads.osm", "ORIGINS": "from.csv", "DESTINATIONS": "to.csv"}
WEST_TO_EAST = {"ROADS": "road.osm", "ORIGINS": "ends.csv", "DESTINATIONS": "ends.csv"}
CASES = [
    ("boarding-area-hides-transfer", WEST_TO_EAST | {"INPUT": "with-area/stops.txt"}, {}, 50),
    ("false-restrictions-warning", {}, {}, 15),
    ("feeds-in-two-time-zones", {"OTHER_FEEDS": "rail.zip"}, {}, 25),
    ("frequencies-past-midnight", {}, {"TIME": "08:05"}, 15),
    ("frequency-from-closed-stop", WEST_TO_EAST | {"INPUT": "feed/stops.txt"}, {}, 15),
    ("headway-with-thousands", {}, {"TIME": "08:05"}, 35),
    ("headways-in-step", {}, {"WINDOW": 60}, 40),
    ("locations-on-ways", {"ROADS": "roads.osm.pbf"}, {}, 3),
    ("old-version-of-a-way", {"ROADS": "merged.osm.pbf"}, {}, 13),
    ("pathways-ignored", {}, {}, 45),
    ("point-on-an-island", {}, {}, 15),
    ("rides-in-no-time", {}, {}, 25),
    ("staying-seated", {}, {}, 25),
    ("walk-through-locked-gate", {}, {}, 13),
]


@pytest.mark.parametrize(("case", "files", "more", "minutes"), CASES, ids=[c[0] for c in CASES])
def test_the_right_minutes(run, shared, case, files, more, minutes):
    if not (folder := shared / "cases" / case).exists():
        pytest.skip("the shared folder has no cases")
    given = {name: folder / file for name, file in (USUAL | files).items()}
    when = {"DATE": "2027-01-13", "TIME": "08:00", "WINDOW": 0} | more
    result = run("traveltimes", **given, **when)
    (found,) = (row["minutes"] for row in rows(result["OUTPUT"]) if row["minutes"])
    assert found == pytest.approx(minutes, abs=0.15) and not result.warned("RESTRICTIONS")
