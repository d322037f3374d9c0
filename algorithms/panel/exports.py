"""Takes the chosen option out of the panel: as a report, as layers or as a feed."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsMemoryProviderUtils, QgsProject

from ..core.feedback import Feedback
from ..core.text import tr
from ..outputs.datasets import Layer
from ..outputs.formats import fields_of, fill
from ..outputs.record import mark_run
from ..outputs.styles.applying import style_layer
from .bench import Bench
from .explorer import Explorer
from .files import announce_report, ask_for_report, write_whole
from .private import show_dialog


def save_report(explorer: Explorer, interface: Any) -> None:
    if (option := explorer.option) is None:
        return
    path = ask_for_report(interface, tr("option-{number}.html").format(number=option.number))
    if path is None:
        return

    def write(bench: Bench, feedback: Feedback) -> None:
        report = bench.outputs(option, explorer.result, {"REPORT"}, feedback)["REPORT"]
        write_whole(tr("The report"), path, report.write)

    explorer.ask(write, lambda _: explorer.said.emit(announce_report(interface, path)))


def add_layers(explorer: Explorer) -> None:
    """Adds layers of the option alone, for a print layout or to save in any format."""
    option, names = (
        explorer.option,
        {
            "CHANGES": tr("Who loses and who gains"),
            "BASELINE": tr("Existing line"),
            "STOPS": tr("Route stops"),
        },
    )
    if option is None:
        return

    def add(outputs: dict[str, Any]) -> None:
        layers: dict[str, Any] = {}
        for name, made in outputs.items():
            if isinstance(made, Layer):
                title = names.get(name, option.name)
                layers[name] = layer = QgsMemoryProviderUtils.createMemoryLayer(
                    title, fields_of(made), made.kind, made.crs
                )
                fill(layer.dataProvider(), made, Feedback())
                layer.updateExtents()
                if made.style:
                    style_layer(layer, made.style)
        mark_run(layers, f"{explorer.result.record.title}: {option.name}", "", None)
        QgsProject.instance().addMapLayers(list(layers.values()))
        explorer.said.emit(tr("The layers are added, and will be saved with the project."))

    explorer.ask(
        lambda bench, feedback: bench.outputs(option, explorer.result, set(names), feedback), add
    )


def feed_dialog(explorer: Explorer) -> Any:
    """Opens and returns the dialog of Export a route as GTFS, filled in.

    A feed needs more than the panel knows.
    """
    result, option = explorer.result, explorer.option
    parameters = {"ROUTES": result.id, "PATH_INDEX": option.number if option else None}
    stops = result.layer("STOPS")
    parameters["STOPS"] = None if stops is None else stops.id()
    for name, entry in result.record.parameters.items():
        # The others are a run's own, though the export has some of the same name.
        if name not in ("PATH_INDEX", "START_DATE"):
            in_project = result.project.mapLayer(entry.get("layer", "")) is not None
            keys = ("layer",) if in_project else ("value", "path", "source")
            parameters[name] = next((entry[key] for key in keys if key in entry), None)
    if option and option.figures.get("Proposal"):  # which holds its own speed and headway
        parameters["FEED"] = parameters.pop("INPUT", None)
    elif explorer.ground:  # which may have come from a feed
        service = explorer.ground.service
        parameters |= {"SPEED": service.speed, "DWELL": service.dwell, "HEADWAY": service.headway}
        parameters |= {"LAYOVER": service.layover, "SERVICE_HOURS": service.hours}
    parameters.pop("INPUT", None)
    parameters = {"ROADS": None} | parameters
    return show_dialog("exportgtfs", parameters)
