"""Whether a narrower search finds a route that the default one should have."""

import numpy as np
from qgis.core import QgsProcessingException
from support import cities, paper
from support.running import rows, run

from .measuring import percent, table

NARROWER = ("MAX_LENGTH", "MAX_SHIFT", "MAX_SPACING")


def scores(front):
    return [(row["Pop"], row["POI"], row["Dist"]) for row in front]


def long_legs(row):
    return (np.diff(np.array(row["StopsAt"].split(), dtype=float)) > 800.01).sum()


def row(shared, city, name, choice):
    today = run("importgtfs", INPUT=cities.feed(shared, city), LINES="TEMPORARY_OUTPUT", **choice)
    given = cities.city_layers(shared, city)
    given |= {"EXISTING": today["OUTPUT"], "EXISTING_SHAPE": today["LINES"]}
    default = run("planroute", **given)
    front = rows(default["OUTPUT"])
    shortest = front[0]["Dist"]
    longest, most_long = max(1.5 * shortest, default["BASE_DIST"]), max(map(long_legs, front))
    lengths = [shortest + share * (longest - shortest) for share in (0.3, 0.7)]

    def gap(parameter, values):
        found = list(front)
        for value in values:
            try:
                found += rows(run("planroute", **given, **{parameter: value})["OUTPUT"])
            except QgsProcessingException:  # it leaves no route
                continue
        legal = [each for each in found if each["Dist"] <= longest and long_legs(each) <= most_long]
        return percent(paper.gap(scores(front), scores(legal)))

    return f"{city} {name}", *map(gap, NARROWER, (lengths, (100, 400), (550, 700)))


def report(shared):
    found = (row(shared, *line) for line in cities.every_line(shared))
    table("The default front's gap to those of narrower searches", ("Line", *NARROWER), found)
