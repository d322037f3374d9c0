"""The search on stop tables, in the paper's model."""

import time
from contextlib import suppress
from itertools import chain, islice
from timeit import repeat

import numpy as np
from support import paper
from support.searching import optimise

from routefront.algorithms.core.errors import UserError

from . import peers
from .measuring import apart, percent, processor, table, timed

TOLERANCES = (0.5, 1, 2, 5)


def ours(file, tolerance, repeats=3):
    """The scores, checked against the rules, and the seconds from stops in memory to routes."""
    stops = paper.read_table(file)
    (routes, scores), seconds = timed(lambda: optimise(stops, tolerance=tolerance), repeats)
    if not all(paper.is_feasible(stops, route) for route in routes[:: len(routes) // 3000 + 1]):
        raise AssertionError(f"an infeasible route in {file}")
    return np.array(scores), seconds


def exact(file):
    stops = paper.read_table(file)

    def attempt():
        try:
            return np.array(optimise(stops, tolerance=0)[1])
        except UserError:
            return None

    return timed(attempt)


def shortfall(scores, reference):
    """How far the worst of the three extremes falls short."""
    most = 1 - scores.max(axis=0)[:2] / reference.max(axis=0)[:2]
    return max(*most, scores[:, 2].min() / reference[:, 2].min() - 1, 0)


def report(files, program):
    references, seconds, rows, exact_rows = {}, {}, [], []
    for file in files:
        (front, took), peak = apart(exact, file)
        result = "stops at its limit" if front is None else f"{len(front):,} routes"
        exact_rows.append((file.stem, result, f"{took:.1f}", f"{peak:.0f}"))
        given = file.with_suffix(".front.csv")
        references[file] = np.loadtxt(given, delimiter=",", skiprows=1) if given.exists() else front
        for tolerance in TOLERANCES:
            (scores, took), peak = apart(ours, file, tolerance)
            seconds[file, tolerance], reference = took, references[file]
            checks = ["", ""]
            if reference is not None:
                checks = [percent(measure(scores, reference)) for measure in (paper.gap, shortfall)]
            rows.append((file.stem, tolerance, len(scores), *checks, f"{took:.2f}", f"{peak:.0f}"))
    header = ("Table", "Tolerance", "Routes", "Gap", "Extremes short by", "Seconds", "MB")
    table("The search", header, rows)
    table("Tolerance 0", ("Table", "Result", "Seconds", "MB"), exact_rows)

    header = ("Table", "Ours", "Pseudocode, 100 paths", "Pseudocode, equal time")
    header += ("NSGA-II, equal time", "NSGA-II, ten times", "Compiled sweep")
    table(
        "Gaps beside the peers", header, (_peers(file, references[file], program) for file in files)
    )


def _peers(file, reference, program):
    (scores, took), _ = apart(ours, file, 1)
    (first, first_took), _ = apart(peers.pseudocode, file, 30, 100)
    (equal, _), _ = apart(peers.pseudocode, file, took)
    evolved, peak = apart(peers.nsga2, file, (took, 10 * took))
    compiled = ""
    if reference is None:  # then the best that any of them knows
        reference = np.vstack([ours(file, 0.5, 1)[0], scores, *evolved])
    elif program:
        _, sweep_took, sweep_peak = peers.sweep(program, file)
        compiled = f"{sweep_took:.1f} s ({sweep_took / took:.1f} times ours), {sweep_peak:.0f} MB"
    gaps = [percent(paper.gap(each, reference)) for each in (scores, first, equal, *evolved)]
    gaps[0] += f" in {took:.2f} s"
    gaps[1] += f" in {first_took:.1f} s"
    gaps[4] += f", {peak:.0f} MB"
    return file.stem, *gaps, compiled


def moved_terminals(files):
    header = (
        "Table",
        "Cases",
        *(f"Worst gap at {each}" for each in TOLERANCES),
        "Extremes short by",
    )
    title = "Terminals swapped, then moved at random, against the exact front"
    table(title, header, map(_moved, files))


def with_terminals_moved(file):
    """The table with its terminals swapped, then with one random pair after another."""
    stops = {f"_{name}": row for name, row in paper.read_table(file).items()}
    chance, ends = np.random.default_rng(len(file.stem)), ("_D", "_O")
    span = paper.dist(stops, *ends)
    while True:
        moved = {dict(zip(ends, "OD")).get(name, name): row for name, row in stops.items()}
        ends = chance.choice(list(stops), 2)
        if 0.4 * span <= paper.dist(moved, "O", "D") <= span:
            yield moved


def beside_sweep(file, program, folder, count=4):
    """In processor seconds."""

    def rows():
        tables = chain([paper.read_table(file)], with_terminals_moved(file))
        for stops in tables:
            with suppress(UserError):
                ours = min(
                    repeat(
                        lambda stops=stops: optimise(stops, tolerance=1),
                        timer=time.process_time,
                        repeat=2,
                        number=1,
                    )
                )
                paper.write_table(folder / "moved.csv", stops)
                theirs = processor([program, folder / "moved.csv"])[0]
                km = paper.dist(stops, "O", "D") / 1000
                yield f"{km:.1f} km", f"{ours:.2f}", f"{theirs:.1f}", f"{theirs / ours:.1f}"

    header = ("Terminals apart", "Ours", "Compiled sweep", "Times ours")
    title = f"{file.stem}: its own terminals, then swapped, then moved"
    table(title, header, islice(rows(), count + 1))


def _moved(file, count=6):
    tables, gaps, worst = with_terminals_moved(file), [], 0
    while len(gaps) < count:
        moved = next(tables)
        try:
            reference = np.array(optimise(moved, tolerance=0)[1])
        except UserError:
            continue
        found = [optimise(moved, tolerance=each) for each in TOLERANCES]
        if not all(paper.is_feasible(moved, route) for routes, _ in found for route in routes):
            raise AssertionError(f"an infeasible route in {file}")
        gaps.append([paper.gap(scores, reference) for _, scores in found])
        worst = max(worst, *(shortfall(np.array(scores), reference) for _, scores in found))
    return file.stem, count, *map(percent, np.max(gaps, axis=0)), percent(worst)
