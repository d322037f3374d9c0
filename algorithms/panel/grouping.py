"""Gathers the layers of one run into a group that is named for the line."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsLayerTreeGroup, QgsProject

from .private import results_group_name

_RUN = "routefront/group"  # on a group: the id of its run's top layer


def gather(project: QgsProject, layer: Any, title: str, order: list[str]) -> None:
    """Moves a layer into its run's group. ``order`` has the run's layer ids from the top down."""
    root = project.layerTreeRoot()
    node = root.findLayer(layer.id())
    if node is None:
        return
    groups = _groups(root)
    group = next((each for each in groups if each.customProperty(_RUN) == order[0]), None)
    if group is None:
        names = {each.name() for each in groups}
        titles = (title if n == 1 else f"{title} ({n})" for n in range(1, len(names) + 2))
        # QGIS puts new layers beside the current one, which may be in an earlier run's group.
        parent = node.parent() if _is_chosen_for_results(node.parent()) else root
        group = parent.insertGroup(0, next(name for name in titles if name not in names))
        group.setCustomProperty(_RUN, order[0])
    above = order[: order.index(layer.id())]
    copy = node.clone()
    group.insertChildNode(sum(each in above for each in group.findLayerIds()), copy)
    node.parent().removeChildNode(node)
    group.setExpanded(True)


def group_of(project: QgsProject, layer_id: str) -> Any:
    """Returns the group of a layer's run, or None if the layer is no longer in it."""
    node = project.layerTreeRoot().findLayer(layer_id)
    return node.parent() if node is not None and node.parent().customProperty(_RUN) else None


def _groups(group: Any) -> list[QgsLayerTreeGroup]:
    return [each for child in group.findGroups() for each in (child, *_groups(child))]


def _is_chosen_for_results(group: Any) -> bool:
    name = results_group_name()
    return bool(name) and group.name() == name
