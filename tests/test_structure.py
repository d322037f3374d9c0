"""Imports run one way: from the algorithms down to the core."""

import ast
import graphlib
import importlib.util

from support.checkout import ROOT
from tools.translations import source_files


def imports():
    found = {}
    for path in source_files():
        module = ".".join(("routefront", *path.relative_to(ROOT).with_suffix("").parts))
        found[module] = names = set()
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"), feature_version=(3, 9))):
            if isinstance(node, ast.Import):
                names.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                relative = "." * node.level + (node.module or "")
                base = importlib.util.resolve_name(relative, module.rpartition(".")[0])
                names.update({base}, (f"{base}.{alias.name}" for alias in node.names))
    return found


def level(module):
    packages = ("core", "inputs", "outputs", "parameters", "panel")
    return next((n for n, name in enumerate(packages) if f"algorithms.{name}" in module), 5)


def test_the_core_imports_no_qgis_and_nothing_imports_upwards():
    graph = imports()
    for module, names in graph.items():
        assert all(level(name) <= level(module) for name in names & graph.keys()), module
        if level(module) == 0:
            assert not {name.split(".")[0] for name in names} & {"qgis", "processing"}, module


def test_there_are_no_import_cycles():
    graph = imports()
    order = graphlib.TopologicalSorter({key: names & graph.keys() for key, names in graph.items()})
    assert len(list(order.static_order())) == len(graph)


def test_inputs_need_no_processing_context():
    for module, names in imports().items():
        assert level(module) != 1 or "qgis.core.QgsProcessingContext" not in names, module


CORE = (
    "gtfs",
    "network",
    "journeys",
    "riders",
    "planning",
    "building",
    "proposals",
    "design",
    "scenarios",
    "advice",
    "report",
)


def test_the_cores_packages_import_downwards():
    def place(module):
        name = module.partition("algorithms.core.")[2].split(".")[0]
        return CORE.index(name) if name in CORE else -1

    for module, names in imports().items():
        assert level(module) or max(map(place, names), default=-1) <= place(module), module
