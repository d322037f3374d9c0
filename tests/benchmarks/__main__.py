import os
import sys
import tempfile
from pathlib import Path

from support import application, checkout

from . import peers, search
from .measuring import machine

# In a virtual environment pyproj cannot find its data.
os.environ.setdefault("PROJ_DATA", "/usr/share/proj")

PARTS = ("search", "moved", "sweep", "sorting", "lines", "town", "cancel", "journeys")
PARTS += ("long", "review", "advising", "again", "refusal", "gaps", "long_gaps")
IN_THE_LARGE_TOWN = {"town", "cancel", "long", "long_gaps"}
TABLES = ("newport", "las_palmas", "porto_alegre_8km", "porto_alegre_12km", "porto_alegre_dense")


def main(parts, folder):
    application.start()
    from qgis.core import Qgis

    from . import journeys, scale, whole_runs

    print(f"QGIS {Qgis.QGIS_VERSION} on {machine()}")
    shared = checkout.shared_folder()
    real = [shared / "bench" / f"{name}.csv" for name in TABLES] if shared else []
    sample = whole_runs.town_table(folder, whole_runs.make_town(folder, 6))
    tables = [sample, *filter(Path.exists, real)]
    if "search" in parts:
        search.report(tables, peers.compile_sweep(shared, folder))
    if "moved" in parts:
        search.moved_terminals([each for each in tables if "dense" not in each.stem])
    if "sweep" in parts and (program := peers.compile_sweep(shared, folder)):
        search.beside_sweep(shared / "bench" / "porto_alegre_12km.csv", program, folder)
    if "sorting" in parts:
        whole_runs.sorting(folder, sample)
    if "lines" in parts and shared:
        whole_runs.real_lines(folder, shared)
    if "journeys" in parts and shared:
        journeys.report(folder, shared)
    large = whole_runs.make_town(folder, 36) if IN_THE_LARGE_TOWN & set(parts) else None
    if "long" in parts:
        scale.long_lines(folder, large)
    on_real_cities = {
        "review": scale.review,
        "advising": scale.advising,
        "again": scale.planning_again,
        "refusal": scale.refusal,
        "gaps": lambda _, shared: scale.gaps(shared),
    }
    for part, report in on_real_cities.items():
        if part in parts and shared:
            report(folder, shared)
    if "long_gaps" in parts:
        scale.long_gaps(large)
    if "town" in parts:
        whole_runs.town_size(folder, large)
    if "cancel" in parts:
        whole_runs.cancelling(folder, large, tables, shared)


if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(f"The parts are: {', '.join(PARTS)}")
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1:] or PARTS, Path(scratch))
