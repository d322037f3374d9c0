"""Writes the reference from the provider."""

from support import application
from support.checkout import ROOT

PAGE = ROOT / "docs" / "reference.md"
KINDS = {
    "extent": "extent",
    "multilayer": "files",
    "source": "layer",
    "raster": "raster",
    "field": "field",
    "number": "number",
    "boolean": "yes or no",
    "string": "text",
    "enum": "choice",
    "point": "point",
    "file": "file",
    "crs": "CRS",
    "sink": "new layer",
    "rasterDestination": "new raster",
    "fileDestination": "new file",
}


def parameter_row(parameter):
    default = parameter.defaultValue()
    if isinstance(default, bool):
        default = str(default).lower()
    elif isinstance(default, (int, float)):
        default = f"{default:g}"
    elif not isinstance(default, str):
        default = "" if parameter.flags() & parameter.Flag.FlagOptional else "required"
    text = f"{parameter.description()}. {parameter.help()}"
    if parameter.type() == "enum":
        text += " " + "; ".join(f"`{n}` {name}" for n, name in enumerate(parameter.options())) + "."
    return f"| `{parameter.name()}` | {KINDS[parameter.type()]} | {default} | {text} |"


def page():
    from routefront.algorithms.outputs.fields import field_aliases
    from routefront.algorithms.provider import ALGORITHMS

    provider = application.start().plugin.provider
    algorithms = [provider.algorithm(each.ID) for each in ALGORITHMS]
    lines = [
        "# Reference",
        "",
        "Written from the provider by `make generated`. Distances are metres, whatever the CRS.",
        "A parameter that has been described once is only named after that.",
        "",
        "| Group | Algorithm | Id |",
        "|---|---|---|",
        *(
            f"| {each.group()} | {each.displayName()} | [`{each.id()}`](#{each.name()}) |"
            for each in algorithms
        ),
    ]
    described = {}
    for algorithm in algorithms:
        lines += ["", f"## {algorithm.name()}", "", f"**{algorithm.displayName()}.** "]
        lines[-1] += algorithm.shortHelpString().replace("\n", "\n\n")
        lines += ["", "| Name | Type | Default | Meaning |", "|---|---|---|---|"]
        repeats = {}
        for parameter in algorithm.parameterDefinitions():
            row = parameter_row(parameter)
            if described.setdefault(row, algorithm.name()) == algorithm.name():
                lines.append(row)
            else:
                repeats.setdefault(described[row], []).append(f"`{parameter.name()}`")
        lines += [
            f"| `{each.name()}` | result | | {each.description()}. |"
            for each in algorithm.outputDefinitions()
            if not algorithm.parameterDefinition(each.name())
        ]
        for other, names in repeats.items():
            lines += ["", f"As in [{other}](#{other}): {', '.join(names)}."]
    lines += ["", "## Fields", "", "| Field | Meaning |", "|---|---|"]
    lines += [f"| `{name}` | {alias} |" for name, alias in field_aliases().items()]
    lines += [
        "",
        "Each of `GROUP_FIELDS` gives two fields, named by its first six letters and `_bef` or "
        "`_aft`: that group served before and after.",
    ]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
