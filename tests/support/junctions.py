"""A tiny extract with a direct way and a way round, and drives on it."""

from .extracts import Map, degrees, metres
from .running import make_layer, rows
from .towns import TEMPORARY

WEST, EAST = (0, 0), (2000, 0)
# The direct way passes A, B, C and D. The way round leaves at A and comes back at D.
A, B, C, D = (400, 0), (800, 0), (1200, 0), (1600, 0)
ROUND = [A, (600, 400), (1400, 400), D]
STOPS = [WEST, (500, 0), (1000, 0), (1500, 0), EAST]


class Town(Map):
    """``ids`` of its ways by name. Side streets leave B and C for the south."""

    def __init__(self, middle="", *, bypass=True):
        super().__init__()
        self.named = {
            "west": self.way([WEST, A], "highway=primary name=West"),
            "first": self.way([A, B], "highway=primary name=First"),
            "middle": self.way([B, (900, 0), C], f"highway=primary name=Middle {middle}"),
            "last": self.way([C, D], "highway=primary name=Last"),
            "east": self.way([D, EAST], "highway=primary name=East"),
            "lane": self.way([B, (800, -200)], "highway=residential name=Lane"),
            "alley": self.way([C, (1200, -200)], "highway=residential name=Alley"),
        }
        if bypass:
            self.named["round"] = self.way(ROUND, "highway=primary name=Round")

    def restrict(self, start, via, end, tags="restriction=no_straight_on"):
        """``via`` is a point, or the names of ways with spaces between."""
        vias = (
            [("w", self.named[name], "via") for name in via.split()]
            if isinstance(via, str)
            else [("n", self.node(via), "via")]
        )
        members = [("w", self.named[end], "to"), *vias, ("w", self.named[start], "from")]
        tags = tags if isinstance(tags, dict) else dict(tag.split("=") for tag in tags.split())
        self.relation(members, {"type": "restriction"} | tags)
        return self


def click(point):
    return "{},{} [EPSG:4326]".format(*degrees(*point))


def drawn(kind, *features, name="drawn"):
    """A layer in degrees. A feature is a list of points in metres, or that and its attributes."""
    pairs = [each if isinstance(each, tuple) else (each, {}) for each in features]
    form = "Polygon (({}))" if kind == "Polygon" else f"{kind} ({{}})"
    shapes = [
        (form.format(", ".join("{} {}".format(*degrees(*xy)) for xy in points)), attributes)
        for points, attributes in pairs
    ]
    return make_layer(kind, shapes, "EPSG:4326", name)


def demand():
    spots = [(x, y) for x in range(-95, 2200, 200) for y in range(-195, 700, 200)]
    people = drawn("Point", *(([xy], {"population": 10}) for xy in spots), name="people")
    return {"POPULATION": people, "POIS": people}


def todays_line(stops=STOPS):
    return drawn("Point", *(([xy], {"seq": n, "ID": f"E{n}"}) for n, xy in enumerate(stops, 1)))


def plan(run, roads, origin=WEST, destination=EAST, **parameters):
    if "EXISTING" not in parameters:
        parameters |= {"ORIGIN_POINT": click(origin), "DESTINATION_POINT": click(destination)}
    return run("planroute", ROADS=roads, STOPS=TEMPORARY, **(demand() | parameters))


def lonlat(row):
    return [(point.x(), point.y()) for point in row["geometry"].vertices()]


def way_of(points):
    """Which way a drive, in degrees, takes."""
    return "round" if max(y for _, y in metres(points)) > 300 else "direct"


def ways(result, output="OUTPUT"):
    return {way_of(lonlat(row)) for row in rows(result[output])}
