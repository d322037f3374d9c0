"""GCJ-02 and BD-09 back to WGS 84."""

import numpy as np
import pytest

from routefront.algorithms.core.datum import Datum, converted, inside_china

# Kunming, Beijing, Ürümqi, Harbin and Sanya in WGS 84, then in GCJ-02 and BD-09 as the package
# coord-convert 0.2.1 gives them.
WGS84, GCJ02, BD09 = np.array(
    [
        ((102.7123, 25.0406), (102.713741625, 25.037627352), (102.720155014, 25.04391532)),
        ((116.3975, 39.9087), (116.403743573, 39.910103499), (116.410116586, 39.91644275)),
        ((87.6168, 43.8256), (87.619649949, 43.826805393), (87.626099771, 43.832949795)),
        ((126.6424, 45.7567), (126.648369816, 45.758651102), (126.654999329, 45.764345564)),
        ((109.5119, 18.2528), (109.515984295, 18.251094792), (109.522531792, 18.256876554)),
    ]
).swapaxes(0, 1)
MILLIMETRE = 1e-8  # in degrees


@pytest.mark.parametrize(("datum", "points"), [(Datum.GCJ02, GCJ02), (Datum.BD09, BD09)])
def test_reference_points(datum, points):
    given = points.copy()
    assert np.abs(converted(given, datum) - WGS84).max() < MILLIMETRE
    assert (given == points).all()
    assert converted(np.empty((0, 2)), datum).shape == (0, 2)


def test_points_outside_china_are_left_alone():
    points = np.array([(-51.2, -30.0), GCJ02[0], (139.7, 35.7), (np.nan, np.nan)])
    assert inside_china(points).tolist() == [False, True, False, False]
    np.testing.assert_array_equal(converted(points, Datum.GCJ02)[[0, 2, 3]], points[[0, 2, 3]])
