"""Routes and their stops as layers."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

import numpy as np

from ..core.planning.figures.comparison import Figures
from ..core.planning.route import Route
from ..core.roads.network import RoadNetwork
from ..core.stops import Stops, route_text
from ..core.tables.continuation import clipped
from ..inputs.projection import Projection
from .datasets import Layer, Style, free_name
from .styles import renderers

_WHOLE = (
    *("Rank", "Stops", "LongLegs", "Turns", "Beats", "Vehicles", "Stops_kept", "Stops_gone"),
    *("Stops_new", "Stops_made", "Advised", "Robust", "Back_made", "Departures"),
)
_TEXT = ("Role", "Caveats", "Change", "Keep")


def routes_layer(
    projection: Projection, stops: Stops, routes: list[Route], figures: Figures, style: Style
) -> Layer:
    layer = Layer.of_lines(projection, [route.line for route in routes], style)
    layer.indexed = False  # the routes all cover the same ground
    layer.add("PathIndex", [route.number for route in routes], int)
    texts = [route_text([stops.ids[row] for row in route.stops.tolist()]) for route in routes]
    add_figures(layer.add("Route", texts, str), figures)
    if any(route.turns is not None for route in routes):
        # With these a later step can find the stops on the line, which has many more vertices.
        at = [" ".join(f"{metres:.2f}" for metres in route.along) for route in routes]
        layer.add("StopsAt", at, str)
    return layer


def add_figures(layer: Layer, figures: Figures) -> None:
    for name, values in figures.items():
        layer.add(name, values, str if name in _TEXT else int if name in _WHOLE else float)


def front_layer(
    projection: Projection,
    stops: Stops,
    routes: list[Route],
    figures: Figures,
    ranks: list[int],
    groups: dict[str, str] | None = None,
) -> Layer:
    """Returns a layer of routes with their ranks and roles, the roles next to the objectives."""
    named: Figures = {"Role": [role_text(route) for route in routes], "Rank": ranks}
    first = {name: figures[name] for name in ("Pop", "POI", "Dist")}
    shortlist = [route.roles for route in routes if route.roles]
    style = partial(
        renderers.front, shortlist=shortlist, lengths=figures["Dist"], groups=groups or {}
    )
    return routes_layer(projection, stops, routes, first | named | figures, style)


def role_text(route: Route) -> str | None:
    return ", ".join(route.roles) or None


def group_figures(
    before: dict[str, float],
    after: list[dict[str, float]],
    losses: Mapping[str, tuple[list[float], list[float]]] | None = None,
) -> tuple[Figures, dict[str, str]]:
    """Returns fields for each group served before and after, and the group of each field."""
    figures: Figures = {}
    groups: dict[str, str] = {}
    stems: list[str] = []
    for group in after[0] if after else before:
        options = (free_name(clipped(group, size), stems) for size in (6, 4, 3))
        stems.append(next(option for option in options if len(option.encode()) <= 6))
        if before:
            figures[f"{stems[-1]}_bef"] = [before[group]] * len(after)
        figures[f"{stems[-1]}_aft"] = [each[group] for each in after]
        for suffix, values in zip(("oth", "non"), (losses or {}).get(group, ())):
            figures[f"{stems[-1]}_{suffix}"] = values
        groups[stems[-1]] = group
    return figures, groups


def stops_layer(
    projection: Projection, stops: Stops, routes: list[Route], roads: RoadNetwork | None
) -> Layer:
    rows = np.concatenate([route.stops for route in routes])
    counts = [len(route.stops) for route in routes]
    seq = np.concatenate([np.arange(1, count + 1) for count in counts])
    ends = np.select([seq == 1, seq == np.repeat(counts, counts)], ["origin", "destination"], "")
    shortlist = [route.roles for route in routes if route.roles]
    layer = Layer.of_points(
        projection, stops.xy, partial(renderers.route_stops, shortlist=shortlist)
    )
    layer.geometries = [layer.geometries[row] for row in rows.tolist()]
    layer.indexed = False
    layer.add("PathIndex", np.repeat([route.number for route in routes], counts))
    layer.add("seq", seq).add("ID", np.array(stops.ids, dtype=object)[rows])
    layer.add("name", np.array([name or None for name in stops.names], dtype=object)[rows], str)
    layer.add("Along", np.concatenate([route.along for route in routes]))
    if roads:
        bearings = [route.bearings for route in routes if route.bearings is not None]
        layer.add("Bearing", np.concatenate(bearings).round(1) % 360)
        # Later steps trust this field, so it never holds a guess.
        layer.add("Side", [roads.side] * len(rows), str)
    layer.add("Terminal", [text or None for text in ends.tolist()], str)
    return layer.add("Role", np.repeat(np.array(list(map(role_text, routes)), object), counts), str)
