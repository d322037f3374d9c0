"""The real job at a large city's scale: its time beside release 1.0.0, and its gap.

Times are processor seconds, which other work on the machine disturbs less than the clock's.
"""

import subprocess
import time
from contextlib import suppress
from dataclasses import replace
from statistics import median
from unittest import mock

import numpy as np
from support import checkout, cities, paper
from support.command import arguments
from support.running import opened, run

from routefront.algorithms.core import capacity
from routefront.algorithms.core.errors import UserError
from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.planning.limits import Limits
from routefront.algorithms.core.planning.route import scores_of
from routefront.algorithms.core.planning.study_area import StudyArea

from .measuring import percent, processor, table

FIRST_RELEASE = "98979ae"
KILOMETRES = (10, 20, 30)
NARROWER = (0.25, 0.6)  # of the way from the shortest route to the longest allowed
EXACT_STATES = 60_000  # past this the exact front is not to be had in a benchmark's time


def first_release(folder):
    """Its ``qgis_process``, warmed up; None where there is no history."""
    folder = folder / "1.0.0"
    if not folder.exists():
        archive = subprocess.run(
            ["git", "-C", checkout.ROOT, "archive", FIRST_RELEASE], capture_output=True
        )
        if archive.returncode:
            return None
        folder.mkdir()
        subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
        processor([folder / ".ci" / "qgis_process", "list"])
    return folder / ".ci" / "qgis_process"


def trivial(folder, repeats=3):
    command = arguments(
        "native:pointtolayer", INPUT="0,0 [EPSG:4326]", OUTPUT=folder / "point.gpkg"
    )
    return median(processor(command)[0] for _ in range(repeats))


def between_trivial_runs(folder, command):
    """Its seconds, those in trivial runs, and its peak MB. A shared machine's speed drifts."""
    before, (seconds, peak), after = trivial(folder, 1), processor(command), trivial(folder, 1)
    return seconds, 2 * seconds / (before + after), peak


def far_apart(town, kilometres):
    """The town's layers, with terminals this far apart, west to east through its middle."""
    roads = opened(town["ROADS"])
    x, y = roads.extent().center()
    ends = (f"{x + side * 500 * kilometres},{y} [{roads.crs().authid()}]" for side in (-1, 1))
    layers = {name: town[name] for name in ("ROADS", "POIS", "POPULATION_RASTER")}
    return layers | dict(zip(("ORIGIN_POINT", "DESTINATION_POINT"), ends))


def beside_first_release(folder, title, cases):
    old = first_release(folder)

    def row(name, command):
        seconds, times, peak = between_trivial_runs(folder, command)
        cells = [name, f"{seconds:.1f}", f"{times:.1f}", f"{peak:.0f}"]
        if not old:
            return *cells, "", "", ""
        before, peak = processor([old, *command[1:]])
        return *cells, f"{before:.1f}", f"{peak:.0f}", f"{seconds / before:.2f}"

    header = (
        "Case",
        "Seconds",
        "Times a trivial run",
        "MB",
        "1.0.0: seconds",
        "MB",
        "Share of its time",
    )
    table(title, header, (row(*each) for each in cases))


def long_lines(folder, town):
    outputs = {"OUTPUT": folder / "front.gpkg"}
    cases = [
        (f"{km} km", arguments("planroute", **far_apart(town, km), **outputs)) for km in KILOMETRES
    ]
    beside_first_release(folder, "planroute in the 36 km town", cases)


def review(folder, shared):
    given = {
        "INPUT": cities.feed(shared, "porto_alegre"),
        **cities.city_layers(shared, "porto_alegre"),
    }
    command = arguments("reviewnetwork", **given, OUTPUT=folder / "review.gpkg")
    beside_first_release(folder, "reviewnetwork", [("Porto Alegre", command)])


def advising(folder, shared):
    def row(line):
        given = {"INPUT": cities.feed(shared, line["city"]), "TRIP": line["trip_id"]}
        given |= cities.city_layers(shared, line["city"])
        given |= {"OUTPUT": folder / "options.gpkg", "REPORT": folder / "advice.html"}
        commands = (arguments("improveline", **given, JOURNEYS=each) for each in (False, True))
        runs = (between_trivial_runs(folder, command) for command in commands)
        return f"{line['city']} {line['name']}", *(
            f"{times:.1f} times, {peak:.0f} MB" for _, times, peak in runs
        )

    title = "improveline, against a trivial run"
    table(title, ("Line", "Without journeys", "With journeys"), map(row, cities.real_lines(shared)))


def refusal(folder, shared):
    line = next(each for each in cities.real_lines(shared) if each["name"] == "42")
    given = cities.city_layers(shared, line["city"]) | cities.terminals(line)
    command = arguments(
        "planroute", **given, MAX_SPACING=50_000, INTERVAL=20, OUTPUT=folder / "no.gpkg"
    )
    seconds, peak = processor(command, refused=True)
    table(
        "Refusing",
        ("Case", "Seconds", "MB"),
        [("MAX_SPACING=50000 INTERVAL=20", f"{seconds:.1f}", f"{peak:.0f}")],
    )


def loaded(parameters):
    """The study area and the request of a run of planroute, and its plan."""
    asked, plan = [], StudyArea.plan

    def spy(area, request, feedback):
        asked.extend([area, request, plan(area, request, feedback)])
        return asked[-1]

    with mock.patch.object(StudyArea, "plan", spy):
        run("planroute", **parameters)
    return asked


def with_its_line(shared, line):
    feed = {"INPUT": cities.feed(shared, line["city"]), "TRIP": line["trip_id"]}
    today = run("importgtfs", **feed, LINES="TEMPORARY_OUTPUT")
    return cities.city_layers(shared, line["city"]) | {
        "EXISTING": today["OUTPUT"],
        "EXISTING_SHAPE": today["LINES"],
    }


def planning_again(folder, shared):
    unit, seconds = trivial(folder), []
    for line in cities.real_lines(shared):
        area, request, _ = loaded(with_its_line(shared, line))
        start = time.process_time()
        with suppress(UserError):
            area.plan(replace(request, limits=Limits(max_loss=25)), Feedback())
        seconds.append(time.process_time() - start)
    row = f"{median(seconds):.2f}", f"{median(seconds) / unit:.2f}", f"{max(seconds):.2f}"
    title = "Planning again in a loaded study area, with MAX_LOSS 25"
    table(title, ("Median seconds", "Times a trivial run", "Worst seconds"), [row])


def gap_of(parameters):
    """Against the exact front if that can be had; else against longer and narrower searches."""
    area, request, plan = loaded(parameters)
    found = scores_of(plan.routes)

    def front(**changes):
        return scores_of(area.plan(replace(request, **changes), Feedback()).routes)

    with suppress(UserError), mock.patch.object(capacity, "STATES", EXACT_STATES):
        return f"{percent(paper.gap(found, front(tolerance=0)))} (exact)"
    shortest, others = found[:, 2].min(), [front(tolerance=0.5)]
    for share in NARROWER:
        with suppress(UserError):
            others.append(front(max_length=shortest + share * (plan.max_length - shortest)))
    return percent(paper.gap(found, np.vstack(others)))


def gaps(shared):
    def row(line):
        given = cities.city_layers(shared, line["city"]) | cities.terminals(line)
        cases = given, given | {"ROAD_CLASSES": "+residential"}, with_its_line(shared, line)
        return f"{line['city']} {line['name']}", *map(gap_of, cases)

    header = ("Line", "Gap", "With +residential", "Along today's line")
    table(
        "The gap on roads, counted once, at TOLERANCE 1",
        header,
        map(row, cities.real_lines(shared)),
    )


def long_gaps(town):
    rows = ((f"{km} km", gap_of(far_apart(town, km))) for km in KILOMETRES)
    table("The gap in the 36 km town, at TOLERANCE 1", ("Terminals apart", "Gap"), rows)
