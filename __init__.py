"""RouteFront: bus routes that cannot be bettered on people, places and length at once.

Copyright RouteFront contributors. SPDX-License-Identifier: GPL-2.0-or-later
"""

from __future__ import annotations

from typing import Any


def classFactory(iface: Any) -> Any:
    # Imported here so that the core can be used without QGIS.
    from .plugin import RouteFrontPlugin

    return RouteFrontPlugin(iface)
