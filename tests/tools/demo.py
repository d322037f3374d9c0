"""Plans a route in the sample town through ``qgis_process``, advises, and designs its network."""

import sys
import textwrap
from pathlib import Path

from qgis.core import QgsProject, QgsVectorLayer
from support import application
from support.command import qgis_process
from support.running import rows, run

from .picture import draw

TOWN, LINE = {"SIZE": 3, "SEED": 2}, "1"  # those that the menu opens

INPUTS = ("ROADS", "POPULATION", "POIS", "EXISTING")
ADVICE = {"OUTPUT": "options", "STOPS": "stops", "RETURN": "returns", "WORKS": "works"}
DESIGN = {
    "OUTPUT": "networks.gpkg",
    "LINES": "lines.gpkg",
    "EDITS": "edits.csv",
    "PROPOSED": "proposed.zip",
    "REPORT": "report.html",
}
# With the usual limits, this small town is told to keep its network.
DESIGN_LIMITS = {"CUTOFF": 30, "LEVEL": 2, "EFFORT": 60, "FLEET": 115, "MAX_WORSE_OFF": 20}
# From the top of the map down.
TITLES = {
    "STOPS": "Stops",
    "BASELINE": "Today's line",
    "OUTPUT": "Pareto front",
    "POIS": "Places",
    "ROADS": "Roads",
    "RIVER": "River",
    "POPULATION": "People in each block",
}


def main(folder):
    folder.mkdir(parents=True, exist_ok=True)
    names = {name: name.lower() for name in (*TITLES, "EXISTING")} | {"OUTPUT": "front"}
    files = {name: folder.resolve() / f"{stem}.gpkg" for name, stem in names.items()}
    print("Making the sample town and planning a route with qgis_process...")
    feed = folder.resolve() / "gtfs.zip"
    town = {name: files[name] for name in (*INPUTS, "RIVER")}
    qgis_process("samplecity", **TOWN, FEED=feed, **town)
    wanted = {name: files[name] for name in (*INPUTS, "OUTPUT", "STOPS", "BASELINE")}
    qgis_process("planroute", **wanted, REPORT=folder.resolve() / "report.html")

    application.start()
    print_shortlist(rows(files["OUTPUT"]), rows(files["BASELINE"])[0])
    layers = [QgsVectorLayer(str(files[name]), title, "ogr") for name, title in TITLES.items()]
    legend = [*layers[2:0:-1], layers[0], layers[3], layers[-1]]
    draw(folder / "map.png", layers, layers[2], legend=legend, margin=1.35)
    project = QgsProject()
    project.setCrs(layers[0].crs())
    for layer in reversed(layers):
        project.layerTreeRoot().insertLayer(0, project.addMapLayer(layer, False))
    project.write(str(folder.resolve() / "demo.qgs"))
    print(f"\nIn {folder}: map.png, report.html, the styled layers, and demo.qgs for QGIS.")

    print(f"\nAdvising on line {LINE} of the town's feed, in {folder / 'advice'}...\n")
    print(textwrap.fill(advise(folder.resolve() / "advice", feed, files), 100))
    print(f"\nDesigning the town's whole network, in {folder / 'design'}, with")
    print(" ".join(f"{name}={value}" for name, value in DESIGN_LIMITS.items()), "...\n")
    print(textwrap.fill(design(folder.resolve() / "design", feed, files), 100))


def advise(folder, feed, town):
    """The answer, as the log gives it."""
    folder.mkdir(exist_ok=True)
    given = {name: town[name] for name in ("ROADS", "POPULATION", "POIS")}
    wanted = {name: folder / f"{stem}.gpkg" for name, stem in ADVICE.items()}
    report = folder / "report.html"
    result = run("improveline", INPUT=feed, ROUTE=LINE, **given, **wanted, REPORT=report)
    return next(text for text in result.infos if text.startswith(("We advise", "Keep")))


def design(folder, feed, town):
    """The answer, as the log gives it."""
    folder.mkdir(exist_ok=True)
    given = {name: town[name] for name in ("ROADS", "POPULATION", "POIS")}
    wanted = {name: folder / file for name, file in DESIGN.items()}
    result = run("designnetwork", INPUT=feed, **DESIGN_LIMITS, **given, **wanted)
    return next(text for text in result.infos if text.startswith(("Network", "Keep", "No network")))


def print_shortlist(front, today):
    print(f"\n{len(front)} routes cannot be bettered. The shortlist:\n")
    print(f"{'Route':>5} {'People':>8} {'Places':>7} {'km':>6} {'Stops':>5}  Role")
    for row in [*(row for row in front if row["Role"]), today]:
        print(
            f"{row['PathIndex'] or '':>5} {row['Pop']:8,.0f} {row['POI']:7,.0f} "
            f"{row['Dist'] / 1000:6.2f} {row['Stops']:5}  {row.get('Role', 'the existing line')}"
        )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
