import numpy as np
import pytest
from osgeo import gdal
from support.running import points, rows
from support.towns import TEMPORARY


@pytest.mark.parametrize("crs", ["EPSG:32633", "EPSG:4326"])
def test_a_rich_east_is_found_and_drawn(run, tmp_path, crs):
    cells = [
        (x, y, {"pop": 100 if x > 900 else 10})
        for x in range(0, 2000, 100)
        for y in range(0, 1000, 100)
    ]
    layer = points([*cells, (50, 50, {"pop": None})])
    layer = run("native:reprojectlayer", INPUT=layer, TARGET_CRS=crs)["OUTPUT"]
    files = {"DENSITY": tmp_path / "density.tif", "REPORT": tmp_path / "report.html"}
    result = run("spatialpattern", INPUT=layer, FIELD="pop", HOTSPOTS=TEMPORARY, **files)
    assert result["MORAN_I"] > 0.9 and result["P_VALUE"] == 0.001
    assert result.warned("Points of", "left out: 1.")
    found = rows(result["OUTPUT"])
    assert [(row["cluster"], np.sign(row["hotspot"])) for row in (found[0], found[-1])] == [
        ("LL", -1),
        ("HH", 1),
    ]
    density = gdal.Open(result["DENSITY"])
    assert density.GetSpatialRef().GetAuthorityCode(None) == crs[5:]
    assert density.GetRasterBand(1).ComputeRasterMinMax()[1] == pytest.approx(10_000, rel=0.2)
    assert "<svg" in files["REPORT"].read_text(encoding="utf-8")
