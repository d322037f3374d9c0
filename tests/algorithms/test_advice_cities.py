"""Advice on a real line, against a recount that shares no code with the plugin."""

from support import cities
from support.recount import LAYERS, City


def test_the_advice_on_a_real_line_is_confirmed(run, shared, tmp_path):
    city, _, choice = next(line for line in cities.every_line(shared) if line[1] == "26")
    layers, feed = cities.city_layers(shared, city), cities.feed(shared, city)
    files = {name: tmp_path / f"{name.lower()}.gpkg" for name in LAYERS}
    files["PROPOSED"] = tmp_path / "proposed.zip"
    assert run("improveline", INPUT=feed, JOURNEYS=False, **choice, **layers, **files)["ADVISED"]
    assert City(layers, feed, cities.METRIC[city]).recount(files, **choice).faults == []
