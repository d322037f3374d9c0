"""Tiny hand-drawn towns, in metres."""

from .running import EAST, NORTH, UTM, lines, points, rows

TEMPORARY = "TEMPORARY_OUTPUT"


def road(*vertices, highway="primary", **tags):
    return list(vertices), {"highway": highway, **tags}


def click(x, y):
    return f"{EAST + x},{NORTH + y} [{UTM}]"


def crowd(places):
    """A layer of people and one of places, each at these (x, y) or (x, y, people)."""
    people = [(x, y, {"population": more[0] if more else 10}) for x, y, *more in places]
    return {"POPULATION": points(people, "people"), "POIS": points(people, "places")}


def everywhere(width=3000, height=1500):
    return crowd((x, y) for x in range(-205, width, 200) for y in range(5 - height, height, 200))


def plan(run, roads, origin, destination, **parameters):
    parameters = (everywhere() if "POIS" not in parameters else {}) | parameters
    ends = {"ORIGIN_POINT": click(*origin), "DESTINATION_POINT": click(*destination)}
    return run("planroute", ROADS=lines(roads), STOPS=TEMPORARY, **ends, **parameters)


def vertices(row):
    return [(round(p.x() - EAST, 2), round(p.y() - NORTH, 2)) for p in row["geometry"].vertices()]


def places(layer):
    return [vertices(row)[0] for row in rows(layer)]


def line_through(*stops):
    named = [(x, y, {"seq": n, "ID": f"E{n}"}) for n, (x, y) in enumerate(stops, 1)]
    return points(named, "line")


def sample_town(run, **parameters):
    names = ("ROADS", "POPULATION", "POIS", "EXISTING")
    town = run("samplecity", **(dict.fromkeys(names, TEMPORARY) | parameters))
    return {name: town[name] for name in names}
