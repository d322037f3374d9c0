"""Short ways to declare one parameter, each with its help."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)

from ..core.text import tr
from ..inputs.compat import ADVANCED, OPTIONAL, TABLES

Parameter = QgsProcessingParameterDefinition


def explained(parameter: Parameter, help: str) -> Parameter:
    parameter.setHelp(help)
    return parameter


def advanced(*parameters: Parameter) -> list[Parameter]:
    for each in parameters:
        each.setFlags(each.flags() | ADVANCED)
    return list(parameters)


def only(parameters: list[Parameter], *names: str) -> list[Parameter]:
    return [each for each in parameters if each.name() in names]


def source(name: str, label: str, help: str, *kinds: Any, optional: bool = True) -> Parameter:
    return explained(
        QgsProcessingParameterFeatureSource(name, label, list(kinds), None, optional), help
    )


def table(name: str, label: str, help: str, optional: bool = True) -> Parameter:
    """Declares a source that may also be a table with coordinate columns."""
    return source(name, label, help, TABLES, optional=optional)


def field(name: str, label: str, help: str, layer: str, many: bool = False) -> Parameter:
    parameter = QgsProcessingParameterField(
        name, label, parentLayerParameterName=layer, allowMultiple=many, optional=True
    )
    return explained(parameter, help)


def number(name: str, label: str, help: str, default: float | None, least: int = 0) -> Parameter:
    """Declares a number, which is optional if it has no default."""
    kind = QgsProcessingParameterNumber.Type.Double
    parameter = QgsProcessingParameterNumber(name, label, kind, default, default is None, least)
    parameter.setMetadata({"widget_wrapper": {"decimals": 2}})
    return explained(parameter, help)


def added(parameter: Parameter) -> Parameter:
    """Makes optional a parameter that came after the first release, as saved models lack it."""
    parameter.setFlags(parameter.flags() | OPTIONAL)
    return parameter


def integer(name: str, label: str, help: str, default: int | None, least: int = 0) -> Parameter:
    kind = QgsProcessingParameterNumber.Type.Integer
    parameter = QgsProcessingParameterNumber(name, label, kind, default, default is None, least)
    return explained(parameter, help)


def flag(name: str, label: str, help: str, default: bool) -> Parameter:
    return explained(QgsProcessingParameterBoolean(name, label, default), help)


def text(name: str, label: str, help: str, default: str | None = None) -> Parameter:
    return explained(QgsProcessingParameterString(name, label, default, optional=True), help)


def choice(name: str, label: str, help: str, options: list[str], default: int | None) -> Parameter:
    parameter = QgsProcessingParameterEnum(name, label, options, False, default, default is None)
    return explained(parameter, help)


def sink(name: str, label: str, help: str, kind: Any, usual: bool = True) -> Parameter:
    """Declares an output layer, which is optional unless it is OUTPUT.

    The dialog starts with an optional one off unless it is ``usual``.
    """
    parameter = QgsProcessingParameterFeatureSink(name, label, kind, None, name != "OUTPUT", usual)
    return explained(parameter, help)


def report(help: str) -> Parameter:
    parameter = QgsProcessingParameterFileDestination(
        "REPORT", tr("Report"), tr("HTML files") + " (*.html)", None, True
    )
    return explained(parameter, help)
