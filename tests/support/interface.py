"""What a script can rely on, as plain values, and the ways in which a later version breaks it."""

import sys

from qgis.core import QgsApplication, QgsWkbTypes

from .running import opened, run

_ANY_GEOMETRY, _ANY_TABLE = -1, 5
_LAYER_KINDS = {_ANY_GEOMETRY: "geometry", 0: "point", 1: "line", 2: "polygon", _ANY_TABLE: "table"}
_UNBOUNDED = 2**31 - 1


def instance(name):
    """A fresh instance, because the registry's own copy of a model lacks its outputs."""
    return QgsApplication.processingRegistry().createAlgorithmById(f"routefront:{name}")


def algorithms():
    """The parameters and outputs of each of the provider's algorithms and models, by name."""
    provider = QgsApplication.processingRegistry().providerById("routefront")
    return {
        each.name(): {
            "parameters": {p.name(): _parameter(p) for p in each.parameterDefinitions()},
            "outputs": {output.name(): output.type() for output in each.outputDefinitions()},
        }
        for each in map(instance, sorted(each.name() for each in provider.algorithms()))
    }


def _parameter(parameter):
    kind = parameter.type()
    facts = {"type": kind}
    if parameter.flags() & parameter.Flag.FlagOptional:
        facts["optional"] = True
    if isinstance(parameter.defaultValue(), (bool, int, float, str)):
        facts["default"] = parameter.defaultValue()
    if kind == "number":
        if parameter.dataType() == parameter.Type.Integer:
            facts["type"] = "integer"
        bounds = {"min": parameter.minimum(), "max": parameter.maximum()}
        facts |= {key: value for key, value in bounds.items() if abs(value) < _UNBOUNDED}
    if kind == "enum":
        facts["options"] = parameter.options()
    if kind in ("enum", "field") and parameter.allowMultiple():
        facts["multiple"] = True
    if kind == "source":
        facts["takes"] = sorted(_LAYER_KINDS[int(each)] for each in parameter.dataTypes())
    return facts


def breaches(released, current):
    """A sentence for each change that could break a script or a model. Additions cannot."""
    found = []
    for name, old in released.items():
        if name not in current:
            found.append(f"{name} is gone")
            continue
        new = current[name]
        for key, facts in old["parameters"].items():
            found += [f"{name}: {key} {how}" for how in _changes(facts, new["parameters"].get(key))]
        found += [
            f"{name}: {key} is new and not optional"
            for key, facts in new["parameters"].items()
            if key not in old["parameters"] and not facts.get("optional")
        ]
        found += [
            f"{name}: {key} is no longer an {kind}"
            for key, kind in old["outputs"].items()
            if new["outputs"].get(key) != kind
        ]
    return found


def _changes(old, new):
    if new is None:
        return ["is gone"]
    most, options, takes = sys.float_info.max, old.get("options", []), new.get("takes", [])
    broken = {
        "has another type": new["type"] != old["type"],
        "has another default": new.get("default") != old.get("default"),
        "is no longer optional": old.get("optional") and not new.get("optional"),
        "no longer takes several": old.get("multiple") and not new.get("multiple"),
        "has a higher minimum": new.get("min", -most) > old.get("min", -most),
        "has a lower maximum": new.get("max", most) < old.get("max", most),
        "has other options": new.get("options", [])[: len(options)] != options,
        "takes fewer layers": "table" not in takes and set(old.get("takes", [])) - set(takes),
    }
    return [how for how, is_so in broken.items() if is_so]


def run_script(script, folder):
    """Runs each step, and gives the geometry and field types of the layers that it lists.

    A value that starts with ``./`` is a file in the folder. A step writes each of its ``layers``
    there, as ``step.NAME.gpkg``.
    """
    found = {}
    for name, step in script.items():
        parameters = {
            key: folder / value if str(value).startswith("./") else value
            for key, value in step["parameters"].items()
        }
        files = {key: folder / f"{name}.{key.replace(':', '.')}.gpkg" for key in step["layers"]}
        run(f"routefront:{step['algorithm']}", **parameters, **files)
        found[name] = {key: schema(file) for key, file in files.items()}
    return found


def schema(file):
    layer = opened(file)
    fields = {field.name(): field.typeName() for field in layer.fields() if field.name() != "fid"}
    return {"geometry": QgsWkbTypes.displayString(layer.wkbType()), **fields}
