"""Work that is too large is refused before it is done."""

import pytest
from qgis.core import QgsProcessingException

from routefront.algorithms.core import capacity


def test_legs_too_tangled_to_compare_are_refused(run, monkeypatch):
    town = run("samplecity", SIZE=2, ROADS="TEMPORARY_OUTPUT", POIS="TEMPORARY_OUTPUT")
    given = {name: town[name] for name in ("ROADS", "POIS", "ORIGIN_POINT", "DESTINATION_POINT")}
    monkeypatch.setattr(capacity, "CONFLICTS", 10)
    with pytest.raises(QgsProcessingException, match=r"cross or double back.*MAX_SPACING"):
        run("planroute", **given, MAX_SPACING=5000, INTERVAL=60)
