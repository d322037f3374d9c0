"""The input parameters that several algorithms share."""

from __future__ import annotations

from qgis.core import (
    QgsProcessingParameterFile,
    QgsProcessingParameterPoint,
    QgsProcessingParameterRasterLayer,
)

from ..core.text import sentences, tr
from ..inputs.compat import LINES, POLYGONS, SHAPES
from .declare import (
    Parameter,
    added,
    advanced,
    choice,
    explained,
    field,
    flag,
    integer,
    number,
    source,
    table,
    text,
)


def id_field(layer: str = "INPUT") -> list[Parameter]:
    help = tr("The field that names each stop. Empty: ID or a usual synonym, in any letter case.")
    return advanced(field("ID_FIELD", tr("Stop id field"), help, layer))


def stops(*, optional: bool = False, figures: bool = True) -> list[Parameter]:
    help = tr("A point layer, or a CSV file or workbook such as the paper's: ID, X, Y, pop, poi.")
    found = [table("INPUT", tr("Stops"), help, optional), *id_field()]
    if not figures:
        return found
    people = tr("The people that each stop serves. Empty: pop or a usual synonym.")
    places = tr("The places that each stop serves. Empty: poi or a usual synonym.")
    return found + advanced(
        field("POP_FIELD", tr("Stops' people field"), people, "INPUT"),
        field("POI_FIELD", tr("Stops' places field"), places, "INPUT"),
    )


def terminals(*, clicked: bool = False) -> list[Parameter]:
    """Declares the terminals, by id and by point, and the via points.

    Where terminals are usually ``clicked`` on the map, the ids go under Advanced.
    """
    by_id = tr("The id of the stop. A point on the map wins over it, as does an existing line.")
    ids = [
        text("ORIGIN", tr("Origin stop id"), by_id, "O"),
        text("DESTINATION", tr("Destination stop id"), by_id, "D"),
    ]
    by_point = tr(
        "Click the … button, then the map. On roads a stop is placed there; with stops alone, the "
        "nearest is taken. On the command line: x,y [EPSG:4326]."
    )
    points = [
        explained(QgsProcessingParameterPoint(name, label, optional=True), by_point)
        for name, label in (
            ("ORIGIN_POINT", tr("Origin")),
            ("DESTINATION_POINT", tr("Destination")),
        )
    ]
    via = tr(
        "Points that every route serves, in the order of their seq field, else of their features. "
        "For a loop line, give the same place as origin and destination."
    )
    first = points + advanced(*ids) if clicked else ids + points
    return first + advanced(table("VIA", tr("Via points"), via))


def existing(*, optional: bool = True) -> Parameter:
    help = tr(
        "The stops of one line in one direction, in the order of their seq field, else of their "
        "features, as Import a GTFS line gives them. Its ends are the terminals."
    )
    return table("EXISTING", tr("Existing line's stops"), help, optional)


def existing_shape() -> list[Parameter]:
    help = tr(
        "The way that the existing line is driven, such as the Lines of Import a GTFS line. Empty: "
        "it takes the shortest drive past its stops, which can misjudge its length."
    )
    return advanced(source("EXISTING_SHAPE", tr("Existing line's shape"), help, LINES))


def max_spacing() -> Parameter:
    help = tr("The longest leg from one stop to the next; driven metres when there are roads.")
    return number("MAX_SPACING", tr("Longest leg (m)"), help, 800)


def rules(*, bridge_gaps: bool = False) -> list[Parameter]:
    least = tr("The shortest leg from one stop to the next; driven metres when there are roads.")
    smooth = tr("The paper's rule 5: no earlier stop may be nearer to the next than the last is.")
    bridge = tr(
        "Where bridges, motorways or empty land leave no route, allow as few longer legs as will "
        "do, and count them in LongLegs."
    )
    return advanced(
        number("MIN_SPACING", tr("Shortest leg (m)"), least, 300),
        max_spacing(),
        flag("SMOOTH", tr("Forbid zigzags"), smooth, True),
        flag("BRIDGE_GAPS", tr("Bridge gaps with long legs"), bridge, bridge_gaps),
    )


def search(*, stretch: bool = False) -> list[Parameter]:
    tolerance = tr(
        "How far short of the true front the result may fall. Looser is faster and gives fewer "
        "routes. 0 is exact, and suits small problems only."
    )
    length = tr("Empty: no limit.")
    if stretch:
        length = tr("Empty: 1.5 times the shortest route, or the existing line's length if more.")
    shift = tr("Keeps routes within this distance of the existing line. Empty: no limit.")
    return advanced(
        number("TOLERANCE", tr("Tolerance (%)"), tolerance, 1),
        number("MAX_LENGTH", tr("Longest route (m)"), length, None),
        number("MAX_SHIFT", tr("Farthest from the existing line (m)"), shift, None),
    )


def must_serve() -> Parameter:
    help = tr(
        "Points in no order. Every route calls at each that is a stop or on a bus road, and within "
        "walking distance of any other."
    )
    return table("MUST_SERVE", tr("Must serve"), help)


def datum(default: int | None, more: str = "") -> Parameter:
    datums = [tr("As they are"), tr("GCJ-02 (Amap, Tencent)"), tr("BD-09 (Baidu)")]
    help = tr("Chinese web maps shift coordinates by hundreds of metres. This undoes it.")
    return choice("DATUM", tr("Convert to WGS 84 from"), sentences(help, more), datums, default)


def publisher() -> list[Parameter]:
    return [
        text("AGENCY_NAME", tr("Agency"), tr("Who runs the line."), "RouteFront"),
        text("AGENCY_URL", tr("Agency's web address"), tr("In full."), "https://example.org"),
        text("TIMEZONE", tr("Time zone"), tr("Such as Europe/London."), "Etc/UTC"),
    ]


def calendar() -> list[Parameter]:
    return [
        text("START_DATE", tr("First day"), tr("As 2027-01-31. Empty: 1 January of this year.")),
        integer("DAYS", tr("Days of service"), tr("The line runs every day."), 730, 1),
        text("FIRST_DEPARTURE", tr("First departure"), tr("From the origin."), "06:00"),
    ]


def boardings() -> list[Parameter]:
    help = tr(
        "A day's boardings by stop, by line or by both, and alightings if they are counted. Stops "
        "are joined by id, code or position."
    )
    count = tr("Empty: boardings or a usual synonym.")
    return [
        table("BOARDINGS", tr("Counted riders"), help),
        *advanced(field("BOARDINGS_FIELD", tr("Boardings field"), count, "BOARDINGS")),
    ]


def limits() -> list[Parameter]:
    loss = tr("The share of the existing line's people who may lose their stop. Empty: no limit.")
    stops = tr(
        "Stops that would have to be built: those with no stop of the existing line, or other "
        "existing stop, within 25 m. Empty: no limit."
    )
    return [
        must_serve(),
        *advanced(
            number("MAX_LOSS", tr("Most people who lose their stop (%)"), loss, None),
            integer("MAX_NEW_STOPS", tr("Most stops to build"), stops, None),
        ),
    ]


def balance() -> list[Parameter]:
    help = tr("How much this counts when the balanced route is picked. The front is the same.")
    return advanced(
        number("WEIGHT_POP", tr("Balance: weight of people"), help, 1),
        number("WEIGHT_POI", tr("Balance: weight of places"), help, 1),
        number("WEIGHT_DIST", tr("Balance: weight of length"), help, 1),
    )


def roads(*, optional: bool = False) -> list[Parameter]:
    layer = tr(
        "Road centre lines, or an OpenStreetMap extract. OpenStreetMap's tags and Overture's "
        "segments are understood; a layer with no attributes is all two-way bus roads."
    )
    kind = tr("The field that holds each road's class. Empty: highway, fclass or Overture's class.")
    classes = tr(
        "The classes that buses may use, with commas between. Empty: motorway, trunk, primary, "
        "secondary, tertiary, unclassified, their ramps and bus-only roads. Start with + to add "
        "to those, as in +residential."
    )
    oneway = tr(
        "Values: yes, 1 or FT along the line; -1 or TF against it; no, B or empty for both ways. "
        "Empty: a field with a usual name, such as oneway, ONE_WAY or DIR_TRAVEL."
    )
    crossings = tr(
        "Join roads wherever they cross, except at bridges and tunnels. Leave it off for "
        "OpenStreetMap, whose roads share a vertex where they join."
    )
    banned = tr(
        "A line is a banned turn, drawn through its junction the way that it would be driven. A "
        "point is a barrier. An extract given as the roads brings its own."
    )
    closed = tr("No option uses these. The existing line is measured as if they were open.")
    size = tr("A road or a barrier with a lower limit is closed to options.")
    snap = tr("A loose road end this near another road is joined to it.")
    found = [source("ROADS", tr("Roads"), layer, LINES, optional=optional)]
    return found + advanced(
        field("CLASS_FIELD", tr("Road class field"), kind, "ROADS"),
        text("ROAD_CLASSES", tr("Road classes open to buses"), classes),
        field("ONEWAY_FIELD", tr("One-way field"), oneway, "ROADS"),
        flag("JOIN_CROSSINGS", tr("Join roads where they cross"), crossings, False),
        number("SNAP", tr("Join loose road ends within (m)"), snap, 2),
        source("RESTRICTIONS", tr("Banned turns and barriers"), banned, SHAPES),
        source("CLOSED", tr("Closed streets and areas"), closed, SHAPES),
        added(number("BUS_HEIGHT", tr("Bus's height (m)"), size, 3)),
        added(number("BUS_WIDTH", tr("Bus's width (m)"), size, 2.5)),
        added(number("BUS_WEIGHT", tr("Bus's weight (t)"), size, 12)),
    )


def siting() -> list[Parameter]:
    interval = tr("The distance between candidate stops along a street.")
    clearance = tr("No new stop is placed nearer than this to a junction.")
    keep = tr("Stops that are on the street already. A route may call at them, or not.")
    avoid = tr("No new stop is placed inside these polygons.")
    return [
        number("INTERVAL", tr("Candidate stops every (m)"), interval, 150),
        number("CLEARANCE", tr("Clearance from junctions (m)"), clearance, 30),
        table("EXISTING_STOPS", tr("Existing stops that may be used"), keep),
        source("AVOID", tr("Areas without stops"), avoid, POLYGONS),
    ]


def demand() -> list[Parameter]:
    people = tr("Points, polygons (shared by area), or a table with coordinates.")
    raster = tr("People in each cell, as from WorldPop, in place of a layer. Shared by area.")
    places = tr(
        "Shops, schools, jobs and the like: points, polygons, a table with coordinates, or an "
        "OpenStreetMap extract. A polygon is served if any part of it is within walking distance."
    )
    count = tr("The number of people. Empty: population or a usual synonym.")
    band = tr("Empty: the first band.")
    weight = tr("How much each place counts, such as its jobs. Empty: each counts as 1.")
    radius = tr("People and places this near a stop are served.")
    walk = tr(
        "Measure walking distance along streets and paths rather than straight. Needs the roads."
    )
    other = tr("The stops of the other lines. Leave out those that only this line serves.")
    other_weight = tr("What people and places that those stops serve count for, from 0 to 1.")
    group = tr("Further counts in the population layer, such as the elderly, to report on.")
    decay = tr(
        "People and places count in full within a third of the walking distance, for two thirds "
        "within two thirds of it, and for a third beyond that. Figures are then not head counts."
    )
    spread = tr(
        "For points that are the centres of a grid: each is shared over a square this wide. Empty: "
        "they count as points, except for advice, which finds the width by itself."
    )
    raster_layer = QgsProcessingParameterRasterLayer(
        "POPULATION_RASTER", tr("Population as a raster"), optional=True
    )
    found = [
        table("POPULATION", tr("Population"), people),
        explained(raster_layer, raster),
        table("POIS", tr("Places (points of interest)"), places),
        number("RADIUS", tr("Walking distance (m)"), radius, 400),
    ]
    found += advanced(
        field("POPULATION_FIELD", tr("Population field"), count, "POPULATION"),
        integer("POPULATION_BAND", tr("Population raster's band"), band, None, 1),
        field("POI_WEIGHT_FIELD", tr("Weight field of places"), weight, "POIS"),
        flag("WALK", tr("Measure walking distance by the streets"), walk, False),
        table("OTHER_STOPS", tr("Stops of other lines"), other),
        number("OTHER_WEIGHT", tr("Weight of those already served"), other_weight, 0.5),
        field("GROUP_FIELDS", tr("Groups of people"), group, "POPULATION", True),
        added(flag("DECAY", tr("Count the near for more"), decay, False)),
        number("SPREAD", tr("Population points stand for cells of (m)"), spread, None),
    )
    return found


def timetable() -> list[Parameter]:
    return [
        number("SPEED", tr("Speed (km/h)"), tr("The mean speed between stops."), 25),
        number("DWELL", tr("Dwell (s)"), tr("The time at each stop between the terminals."), 20),
        number("HEADWAY", tr("Headway (min)"), tr("The time from one bus to the next."), 10),
        number("LAYOVER", tr("Layover (%)"), tr("Rest at the terminals, on top of running."), 10),
        number("SERVICE_HOURS", tr("Hours of service"), tr("The hours of service in a day."), 16),
    ]


def service() -> list[Parameter]:
    help = tr("In any currency. Cost is for a day, in both directions.")
    return advanced(
        *timetable(),
        number("COST_PER_KM", tr("Cost of a kilometre"), help, None),
        number("COST_PER_HOUR", tr("Cost of a vehicle hour"), help, None),
    )


def service_of_a_feed() -> list[Parameter]:
    """Declares the service's parameters, with the feed to say whatever is left empty."""
    parameters = service()
    for each in parameters:
        if each.name() in ("SPEED", "HEADWAY", "SERVICE_HOURS"):
            text = tr("Empty: the feed's, or else {usual:g}.").format(usual=each.defaultValue())
            explained(added(each), sentences(each.help(), text)).setDefaultValue(None)
    return parameters


def routes() -> Parameter:
    help = tr("Routes from an earlier step, or the paper's CSV file of PathIndex and Route.")
    return table("ROUTES", tr("Routes"), help, optional=False)


def path_index(help: str) -> Parameter:
    usual = tr("Empty: the advised, else the best against the existing line, else the balanced.")
    return integer("PATH_INDEX", tr("Chosen option (PathIndex)"), sentences(help, usual), None, 1)


def line(if_empty: str) -> list[Parameter]:
    route = tr("Its route_id, public number or name.")
    trip = tr("A trip_id, for the stops of exactly that trip.")
    return [
        text("ROUTE", tr("Line"), sentences(route, if_empty)),
        *advanced(text("TRIP", tr("Trip"), trip)),
    ]


def feed(*, optional: bool = False) -> list[Parameter]:
    help = tr("A GTFS zip, or its unpacked folder. In the dialog, pick any file in the folder.")
    files = tr("GTFS feeds") + " (*.zip *.txt);;" + tr("All files") + " (*)"
    direction = tr("The feed's direction_id. Empty: that of the most frequent pattern.")
    return [
        explained(
            QgsProcessingParameterFile(
                "INPUT", tr("GTFS feed"), optional=optional, fileFilter=files
            ),
            help,
        ),
        choice("DIRECTION", tr("Direction"), direction, ["0", "1"], None),
    ]
