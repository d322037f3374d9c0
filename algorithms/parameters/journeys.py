"""The parameters of journeys by the timetable."""

from __future__ import annotations

from qgis.core import QgsProcessingParameterMultipleLayers

from ..core.text import tr
from ..inputs.compat import FILES
from . import groups
from .declare import Parameter, advanced, explained, flag, integer, number, only, table, text

_FOR_WALKING = ("ROADS", "CLASS_FIELD", "ROAD_CLASSES", "ONEWAY_FIELD", "JOIN_CROSSINGS", "SNAP")
_FOR_ACCESS = (
    *("POPULATION", "POPULATION_RASTER", "POIS", "POPULATION_FIELD", "POPULATION_BAND"),
    *("POI_WEIGHT_FIELD", "GROUP_FIELDS"),
)


def feed() -> list[Parameter]:
    return only(groups.feed(), "INPUT")


def proposed_feed() -> Parameter:
    (proposed,) = feed()
    proposed.setName("PROPOSED")
    proposed.setDescription(tr("Proposed GTFS feed"))
    return explained(proposed, tr("The network to set against the first, from any source."))


def proposed_date() -> Parameter:
    help = tr("Empty: the same date, or a day like it if the feed does not run then.")
    return text("PROPOSED_DATE", tr("Date of the proposed feed"), help)


def streets() -> list[Parameter]:
    """Declares the parameters of the roads, less the bans on buses."""
    return only(groups.roads(optional=True), *_FOR_WALKING)


def people_and_places() -> list[Parameter]:
    """Declares the parameters of demand, less the reach of a stop."""
    return only(groups.demand(), *_FOR_ACCESS)


def date() -> Parameter:
    return text("DATE", tr("Date"), tr("As 2027-01-31. Empty: a busy ordinary weekday."))


def period() -> list[Parameter]:
    time = tr("When the window of departures opens, as 08:00. Empty: the busiest hour.")
    return [date(), text("TIME", tr("Time"), time)]


def cell_size() -> Parameter:
    help = tr("Empty: 200 m, or as much more as keeps the cells to 2,500.")
    return number("CELL_SIZE", tr("Side of a cell (m)"), help, None, 50)


def radius() -> Parameter:
    help = tr("People within this straight line of a stop are counted as near it.")
    return number("RADIUS", tr("Near a stop (m)"), help, 400)


def journeys() -> list[Parameter]:
    others = tr("Further GTFS feeds of the same place, such as its railway's.")
    feeds = QgsProcessingParameterMultipleLayers(
        "OTHER_FEEDS", tr("Other GTFS feeds"), FILES, optional=True
    )
    window = tr("People set out at moments spread over this long, and the median time counts.")
    moments = tr("How many moments of the window are tried. Empty: 13 in an hour.")
    walk = tr("To the first stop, between two stops, from the last, or all the way.")
    rides = tr("3 rides are 2 changes.")
    return advanced(
        explained(feeds, others),
        number("WINDOW", tr("Window of departures (min)"), window, 60),
        integer("DEPARTURES", tr("Departures in the window"), moments, None, 1),
        number("WALK_SPEED", tr("Walking speed (km/h)"), tr("Along streets and paths."), 4.8),
        number("MAX_WALK", tr("Longest walk (min)"), walk, 15),
        integer("MAX_RIDES", tr("Most rides"), rides, 3, 1),
    )


def max_time() -> Parameter:
    help = tr("Pairs that are farther apart get no row.")
    return number("MAX_TIME", tr("Longest journey (min)"), help, 90)


def cutoff() -> Parameter:
    help = tr(
        "Door to door. A place counts in full up to 5 minutes less, by half at this time, and not "
        "at all from 5 minutes more."
    )
    return number("CUTOFF", tr("Within reach (min)"), help, 45)


def proposal(routes: str) -> list[Parameter]:
    """Declares a route of an earlier step, given the help for its layer."""
    stops = tr("The route stops that came with the routes, or the stops that they were made from.")
    replaces = tr(
        "The id, number or name of the feed's line that the route takes the place of. Empty: the "
        "route is added."
    )
    headway = tr("Empty: the departures of the line that is replaced, or 10 for an added line.")
    return [
        table("ROUTES", tr("Proposed routes"), routes),
        text("REPLACES", tr("Line that the route replaces"), replaces),
        *advanced(
            table("STOPS", tr("Route stops"), stops),
            groups.path_index(tr("The route to try.")),
            number("HEADWAY", tr("Headway (min)"), headway, None),
            *only(groups.timetable(), "SPEED", "DWELL"),
        ),
    ]


def of_advice() -> list[Parameter]:
    help = tr(
        "Checks that a change does not lower the places that people can reach. Off is faster."
    )
    return advanced(
        flag("JOURNEYS", tr("Measure journeys"), help, True), *period(), cutoff(), *journeys()
    )
