"""Gathers the layers of one run into a group that is named for the line."""

from __future__ import annotations

from typing import Any, Callable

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
    if group.name() not in layer.name():  # or every run's would have the same names in a dialog
        layer.setName(f"{layer.name()} · {group.name()}")
    above = order[: order.index(layer.id())]
    copy = node.clone()
    group.insertChildNode(sum(each in above for each in group.findLayerIds()), copy)
    node.parent().removeChildNode(node)
    group.setExpanded(True)


def bring_into_sight(project: QgsProject, layer: Any) -> None:
    """Moves a new layer above the unticked group of a run, into which QGIS has put it."""
    group = group_of(project, layer.id())
    if group is not None and not group.itemVisibilityChecked():
        node, parent = group.findLayer(layer.id()), group.parent()
        parent.insertChildNode(parent.children().index(group), node.clone())
        group.removeChildNode(node)


def show_run(project: QgsProject, layers: dict[str, str], shown: bool) -> None:
    """Ticks or unticks a run's group, or else each of its layers, given their ids by output."""
    root, group = project.layerTreeRoot(), group_of(project, layers["OUTPUT"])
    for node in [group] if group is not None else map(root.findLayer, layers.values()):
        if node is not None:
            node.setItemVisibilityChecked(shown)
    if group is not None:
        group.setExpanded(shown)


def runs_in(project: QgsProject, is_run: Callable[[Any], bool]) -> list[Any]:
    """Returns the layers that have some kind of record, from the top of the legend down."""
    layers = (project.mapLayer(node.layerId()) for node in project.layerTreeRoot().findLayers())
    return [layer for layer in layers if layer is not None and is_run(layer)]


def likeliest_run(project: QgsProject, runs: list[Any], active: Any) -> Any:
    """Returns the one in the current layer's group, or else the first, or None."""
    group = None if active is None else group_of(project, active.id())
    near = group.findLayerIds() if group is not None else [active is not None and active.id()]
    return next((each for each in runs if each.id() in near), runs[0] if runs else None)


def group_of(project: QgsProject, layer_id: str) -> Any:
    """Returns the group of a layer's run, or None if the layer is no longer in it."""
    node = project.layerTreeRoot().findLayer(layer_id)
    return node.parent() if node is not None and node.parent().customProperty(_RUN) else None


def _groups(group: Any) -> list[QgsLayerTreeGroup]:
    return [each for child in group.findGroups() for each in (child, *_groups(child))]


def _is_chosen_for_results(group: Any) -> bool:
    name = results_group_name()
    return bool(name) and group.name() == name
