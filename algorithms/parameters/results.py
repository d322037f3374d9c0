"""The outputs that several algorithms share."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingOutputNumber, QgsProcessingParameterFileDestination

from ..core.text import tr
from ..inputs.compat import LINES, POINTS, POLYGONS
from .declare import Parameter, advanced, explained, report, sink
from .groups import path_index


def front() -> Parameter:
    help = tr("The routes that cannot be bettered, shortest first. Role marks the shortlist.")
    return sink("OUTPUT", tr("Pareto front"), help, LINES)


def route_stops() -> Parameter:
    return sink("STOPS", tr("Route stops"), tr("The stops of every route, in order."), POINTS)


def comparison(*, usual_changes: bool = False) -> list[Any]:
    """Declares what is said of routes beside their own layer, mostly against an existing line."""
    baseline = tr("The existing line as it was measured, with its figures.")
    changes = tr(
        "Where people keep, lose and gain a stop within walking distance under the chosen option."
    )
    catchments = tr("The land within walking distance of each option of the shortlist.")
    return [
        *advanced(
            path_index(
                tr("The option that the report leads with, and whose losses and gains are mapped.")
            )
        ),
        sink("BASELINE", tr("Existing line"), baseline, LINES),
        sink("CHANGES", tr("Who loses and who gains"), changes, POLYGONS, usual_changes),
        sink("CATCHMENTS", tr("Catchments"), catchments, POLYGONS, usual=False),
        report(tr("One HTML file with the answer, the map, plots and assumptions. Opens offline.")),
        QgsProcessingOutputNumber("BASE_POP", tr("People that the existing line serves")),
        QgsProcessingOutputNumber("BASE_POI", tr("Places that the existing line serves")),
        QgsProcessingOutputNumber("BASE_DIST", tr("Length of the existing line (m)")),
    ]


def advice() -> list[Any]:
    options = tr("At three levels of change. Advised marks the advice, and Role the shortlist.")
    back = tr("The way back of each option of the shortlist, with its turn at each end.")
    works = tr("The stops and streets that the chosen option keeps, drops, takes over and builds.")
    return [
        sink("OUTPUT", tr("Options"), options, LINES),
        route_stops(),
        sink("RETURN", tr("Returns"), back, LINES),
        sink("RETURN_STOPS", tr("Returns' stops"), tr("In order."), POINTS, usual=False),
        sink("WORKS", tr("List of works"), works, POINTS, usual=False),
        *comparison(usual_changes=True),
        proposed(
            tr("Today's whole feed with the advice, or the chosen option, in place of the line.")
        ),
        QgsProcessingOutputNumber("ADVISED", tr("The advised option, or 0 to keep today's line")),
    ]


def proposed(help: str) -> Parameter:
    return feed("PROPOSED", tr("Proposed feed"), help, optional=True)


def feed(name: str, label: str, help: str, *, optional: bool = False) -> Parameter:
    parameter = QgsProcessingParameterFileDestination(name, label, "GTFS (*.zip)", None, optional)
    parameter.setCreateByDefault(not optional)
    return explained(parameter, help)


def two_networks() -> list[Any]:
    """Declares the figures of today's network and of a proposed one."""
    figures = {
        "ACCESS_BEFORE": tr("Places within reach per resident today"),
        "ACCESS_AFTER": tr("Places within reach per resident as proposed"),
        "HOURS_BEFORE": tr("Running hours today"),
        "HOURS_AFTER": tr("Running hours as proposed"),
        "VEHICLES_BEFORE": tr("Vehicles today"),
        "VEHICLES_AFTER": tr("Vehicles as proposed"),
        "COST_BEFORE": tr("Cost of a day today"),
        "COST_AFTER": tr("Cost of a day as proposed"),
        "RIDERS": tr("Counted boardings a day"),
        "RIDERS_LOSE_STOP": tr("Counted boardings that lose their stop"),
        "RIDERS_WAIT_LONGER": tr("Counted boardings that wait longer"),
    }
    return [QgsProcessingOutputNumber(name, label) for name, label in figures.items()]
