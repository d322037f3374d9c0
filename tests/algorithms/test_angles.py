"""Coordinates typed as degrees, minutes and seconds."""

import pytest
from support.running import rows


@pytest.mark.parametrize(
    ("lon", "lat", "expected"),
    [
        ("51°13′48″E", "30°1′30″N", (51.23, 30.025)),
        ("51°13′48″W", "30°1′30″S", (-51.23, -30.025)),
        ("E 51°13.8′", "S 30°1.5′", (51.23, -30.025)),
        ("-0°30′", "-0°0′36″", (-0.5, -0.01)),
    ],
)
def test_south_and_west_are_negative(run, tmp_path, lon, lat, expected):
    file = tmp_path / "places.csv"
    file.write_text(f"name,longitude,latitude\nMarket,{lon},{lat}\n", encoding="utf-8")
    (row,) = rows(run("importpoints", INPUT=file)["OUTPUT"])
    point = row["geometry"].asPoint()
    assert (point.x(), point.y()) == pytest.approx(expected)
