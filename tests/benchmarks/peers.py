"""Other ways to the same front."""

import contextlib
import itertools
import subprocess
import time

import numpy as np
from support import paper
from support.searching import as_stops

from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.planning.fronts.paper import stop_network
from routefront.algorithms.core.planning.request import Request, Terminals
from routefront.algorithms.core.search.dominance import non_dominated

from .measuring import process


def pseudocode(file, seconds, most=None):
    """The scores of the paths that Algorithm 1 finds in the time, and the time that it took."""
    table, scores, start = paper.read_table(file), [], time.perf_counter()

    def step():
        if time.perf_counter() - start > seconds:
            raise TimeoutError

    with contextlib.suppress(TimeoutError):
        for path in itertools.islice(paper.paths(table, step=step), most):
            scores.append(paper.score(table, path))
    return scores, time.perf_counter() - start


def corridor_of(table):
    stops = as_stops(table)
    return stops, stop_network(Request(stops, Terminals("O", "D")), Feedback())[1]


def nsga2(file, budgets):
    """The front of all that NSGA-II has evaluated by each of these times.

    A genome gives each stop a priority, and a route always takes the allowed next stop with the
    highest. Every genome is thus a feasible route, and every route has a genome. The graph of
    states comes free of charge, the population is decoded at once, and nothing found is forgotten.
    """
    from pymoo.algorithms.moo.nsga2 import NSGA2
    from pymoo.core.problem import Problem

    stops, corridor = corridor_of(paper.read_table(file))
    graph, states = corridor.graph, corridor.states
    value = np.column_stack(
        [stops.values[graph.stop_row[states.node[states.target]]], states.value[:, 2]]
    )
    first, counts = states.first_move[:-1], np.diff(states.first_move)
    options = first[:, None] + np.minimum(np.arange(counts.max()), counts[:, None] - 1)
    seen = []

    class Routes(Problem):
        def _evaluate(self, genomes, out, *_, **__):
            state = np.zeros(len(genomes), dtype=int)
            score = np.tile([*stops.values[graph.stop_row[0]], 0.0], (len(genomes), 1))
            while len(going := np.flatnonzero(state < states.size - 1)):
                moves = options[state[going]]
                priority = genomes[going[:, None], states.node[states.target[moves]]]
                move = moves[np.arange(len(going)), priority.argmax(axis=1)]
                score[going] += value[move]
                state[going] = states.target[move]
            seen.append(score)
            out["F"] = score * (-1, -1, 1)

    algorithm = NSGA2(pop_size=100, eliminate_duplicates=False)
    algorithm.setup(Routes(graph.size, 3, xl=0.0, xu=1.0), termination=("n_gen", 10**9), seed=1)
    start, reached = time.perf_counter(), []
    for budget in budgets:
        while time.perf_counter() - start < budget:
            algorithm.next()
        reached.append(len(seen))
    evaluated = (np.vstack(seen[:count]) for count in reached)
    return [scores[non_dominated(scores, Feedback())] for scores in evaluated]


def compile_sweep(shared, folder):
    source = shared and shared / "bench" / "sweep.cpp"
    if not (source and source.exists()):
        return None
    subprocess.run(["g++", "-O2", "-o", folder / "sweep", source], check=True)
    return str(folder / "sweep")


def sweep(program, file):
    """The compiled sweep's front, seconds and peak memory."""
    text, seconds, peak = process([program, str(file)])
    return np.loadtxt(text.splitlines()[1:], delimiter=",", ndmin=2), seconds, peak
