"""The paper's two algorithms, as plainly as they can be written, and checks that share no code
with the plugin. A table is a dict of id to (x, y, pop, poi), in input order.
"""

import csv
import math

import numpy as np


def dist(table, one, other):
    return math.sqrt(
        (table[one][0] - table[other][0]) ** 2 + (table[one][1] - table[other][1]) ** 2
    )


def can_move(table, here, there, least, most):
    return (
        least <= dist(table, here, there) <= most
        and dist(table, "O", there) > dist(table, "O", here)
        and dist(table, "D", there) < dist(table, "D", here)
    )


def is_smooth(table, path, there):
    """The last stop is the nearest. A tie is allowed, where the paper goes by the ids."""
    return min(dist(table, stop, there) for stop in path) == dist(table, path[-1], there)


def paths(table, least=300, most=800, smooth=True, path=("O",), step=lambda: None):
    """Algorithm 1, as a generator. ``step`` is called at every stop that it visits."""
    step()
    if path[-1] == "D":
        yield list(path)
        return
    for there in table:
        if there == "O" or there in path or not can_move(table, path[-1], there, least, most):
            continue
        if not smooth or is_smooth(table, path, there):
            yield from paths(table, least, most, smooth, (*path, there), step)


def score(table, path):
    return (
        sum(table[stop][2] for stop in path),
        sum(table[stop][3] for stop in path),
        sum(dist(table, one, other) for one, other in zip(path, path[1:])),
    )


def dominates(one, other):
    return one[0] >= other[0] and one[1] >= other[1] and one[2] <= other[2] and one != other


def front(scores):
    """Algorithm 2: the positions of the scores that no other dominates."""
    return [n for n, own in enumerate(scores) if not any(dominates(s, own) for s in scores)]


def distinct_front(scores):
    kept = []
    for each in sorted({rounded(s) for s in scores}, key=lambda s: (s[2], -s[0], -s[1])):
        if not any(dominates(other, each) for other in kept):
            kept.append(each)
    return sorted(kept)


def rounded(score):
    return tuple(round(value, 5) for value in score)


def is_feasible(table, path, least=300, most=800):
    return (path[0], path[-1]) == ("O", "D") and all(
        can_move(table, path[n - 1], path[n], least, most) and is_smooth(table, path[:n], path[n])
        for n in range(1, len(path))
    )


def gap(found, reference):
    """The least g for which each reference score has a found one within g on all three."""
    found, reference = np.asarray(found, dtype=float), np.asarray(reference, dtype=float)
    if not len(found):
        return math.inf
    top = np.maximum(reference.max(axis=0), 1e-12)
    worst = 0.0
    for part in np.array_split(reference, len(reference) * len(found) // 2_000_000 + 1):
        short = np.maximum(
            (part[:, :1] - found[:, 0]) / top[0], (part[:, 1:2] - found[:, 1]) / top[1]
        )
        worst = max(
            worst, np.maximum(short, found[:, 2] / part[:, 2:] - 1).min(axis=1).max(initial=0)
        )
    return worst


def random_table(seed, stops=22, length=2400, width=900):
    chance = np.random.default_rng(seed)
    xy = chance.uniform((0, -width / 2), (length, width / 2), (stops, 2)).round(2)
    places = [(0.0, 0.0), (float(length), 0.0), *map(tuple, xy.tolist())]
    names = ["O", "D", *(f"S{n}" for n in range(stops))]
    # Small counts of places make for ties.
    rows = [(*xy, int(chance.integers(0, 900)), int(chance.integers(0, 4))) for xy in places]
    return {names[n]: rows[n] for n in chance.permutation(len(names))}


def read_table(path):
    with open(path, encoding="utf-8") as file:
        return {row[0]: tuple(map(float, row[1:])) for row in list(csv.reader(file))[1:]}


def table_rows(table):
    return [["ID", "X", "Y", "pop", "poi"], *([name, *row] for name, row in table.items())]


def write_table(path, table):
    with open(path, "w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(table_rows(table))
    return str(path)
