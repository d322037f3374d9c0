"""A feed's bus lines for a list to pick from. Only routes.txt is read, so it is quick."""

from __future__ import annotations

import contextlib
import re

from ..feedback import Feedback
from .archive import Archive
from .columns import numbers
from .routes import Agency, FeedRoute


def bus_routes(path: str) -> list[FeedRoute]:
    """Returns the bus routes in the order of their public numbers, without their trips."""
    wanted = ["route_short_name", "route_long_name", "route_type"]
    with contextlib.closing(Archive(path, Feedback())) as archive:
        table = archive.table("routes.txt", ["route_id"], wanted).drop_duplicates("route_id")
    routes = (
        FeedRoute(key, short, long, Agency(), float(kind), [])
        for (key, short, long, _), kind in zip(table.to_numpy(), numbers(table["route_type"]))
    )
    return sorted((route for route in routes if route.route_id and route.is_bus), key=_in_order)


def _in_order(route: FeedRoute) -> str:
    """Returns a sort key by which 9 comes before 10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), route.name.casefold())
