"""The plugin as QGIS sees it: the provider, the models, tasks, the zip and the command line."""

import os
import subprocess
import sys
import zipfile

import pytest
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
)
from qgis.PyQt.QtCore import QEventLoop, QTimer
from support import running
from support.checkout import ROOT
from support.command import qgis_process
from support.feeds import FeedBuilder
from support.running import legend, rows
from support.towns import TEMPORARY
from tools import package, reference, translations

LAYERS = ("ROADS", "POPULATION", "POIS")
# Each algorithm is a module and each model a file, so this tells if the provider lacks one.
ALGORITHM_COUNT = len(list(ROOT.glob("resources/models/*.model3"))) + sum(
    "(Algorithm):" in module.read_text(encoding="utf-8") for module in ROOT.glob("algorithms/*.py")
)


@pytest.fixture(scope="module")
def town(qgis_app, tmp_path_factory):
    """The sample town as files, with its roads in degrees, so that pyproj is used."""
    folder = tmp_path_factory.mktemp("town")
    files = {name: folder / f"{name}.gpkg" for name in (*LAYERS, "EXISTING")}
    town = dict(running.run("samplecity", SIZE=4, **files))
    for name in ("ROADS", "EXISTING"):
        options = {"TARGET_CRS": "EPSG:4326", "OUTPUT": folder / f"{name}_degrees.gpkg"}
        town[name] = running.run("native:reprojectlayer", INPUT=town[name], **options)["OUTPUT"]
    return town


def some(town, *names):
    return {name: town[name] for name in (*LAYERS, *names)}


def routes(layer):
    return [(row["Route"], round(row["Pop"], 3), round(row["Dist"], 3)) for row in rows(layer)]


def test_every_algorithm_and_parameter_has_help_and_an_icon(qgis_app):
    algorithms = qgis_app.plugin.provider.algorithms()
    assert len(algorithms) == ALGORITHM_COUNT
    for algorithm in algorithms:
        assert len(algorithm.shortHelpString()) > 80
        if algorithm not in qgis_app.plugin.provider.models():
            assert os.path.exists(algorithm.svgIconPath())
            assert all(parameter.help() for parameter in algorithm.parameterDefinitions())


def test_planroute_shows_a_handful_of_inputs(qgis_app):
    definitions = qgis_app.plugin.provider.algorithm("planroute").parameterDefinitions()
    shown = [p for p in definitions if not (p.flags() & p.Flag.FlagAdvanced or p.isDestination())]
    assert {"RADIUS", "MUST_SERVE"} <= {each.name() for each in shown}
    assert len(shown) <= 7 + 2


def test_the_generated_files_have_not_drifted(qgis_app):
    assert reference.PAGE.read_text(encoding="utf-8") == reference.page(), "run: make generated"
    assert translations.TEMPLATE.read_text(encoding="utf-8") == translations.template()


def test_the_plugin_can_be_unloaded_and_loaded_again(qgis_app):
    registry = QgsApplication.processingRegistry()
    qgis_app.plugin.unload()
    assert registry.algorithmById("routefront:planroute") is None
    qgis_app.plugin.initProcessing()
    assert registry.algorithmById("routefront:planroute")


def test_planroute_runs_again_and_again_as_a_background_task(qgis_app, town):
    """pyproj's transformers crash in a worker thread on the second or third run."""
    fronts = []
    for _ in range(4):
        context, feedback, loop = QgsProcessingContext(), QgsProcessingFeedback(), QEventLoop()
        algorithm = QgsApplication.processingRegistry().algorithmById("routefront:planroute")
        parameters = some(town, "EXISTING") | {"OUTPUT": TEMPORARY, "CHANGES": TEMPORARY}
        task, outcome = QgsProcessingAlgRunnerTask(algorithm, parameters, context, feedback), {}
        task.executed.connect(lambda _, results, outcome=outcome: outcome.update(results))
        task.executed.connect(loop.quit)
        QTimer.singleShot(300_000, loop.quit)
        QgsApplication.taskManager().addTask(task)
        loop.exec()
        layer = context.getMapLayer(outcome["OUTPUT"])
        assert layer.renderer().type() == "RuleRenderer"
        fronts.append(routes(layer))
    assert fronts[0] and fronts == [fronts[0]] * 4


@pytest.mark.parametrize("with_line", [False, True])
def test_the_paper_model_equals_its_steps(run, town, tmp_path, with_line):
    ends = {name: town[name] for name in ("ORIGIN_POINT", "DESTINATION_POINT")}
    names = (
        "indicators:Stops",
        "pattern:Clusters",
        "network:Links",
        "routes:Routes",
        "front:Front",
    )
    files = {name: tmp_path / f"{name.split(':')[1]}.gpkg" for name in names}
    line = {"EXISTING": town["EXISTING"]} if with_line else {}
    report = {"compare:Report": tmp_path / "report.html"}
    qgis_process(
        "routefront:The paper step by step", **some(town), **ends, **files, **line, **report
    )
    stops = run("candidatestops", ROADS=town["ROADS"])["OUTPUT"]
    stops = run("stopindicators", INPUT=stops, POPULATION=town["POPULATION"], POIS=town["POIS"])[
        "OUTPUT"
    ]
    front = run(
        "paretofront", ROUTES=run("generateroutes", INPUT=stops, **ends)["OUTPUT"], INPUT=stops
    )
    assert routes(files["front:Front"]) == routes(front["OUTPUT"])
    assert all(map(legend, files.values()))
    assert report["compare:Report"].exists() == with_line


def test_the_gtfs_model_equals_its_steps(run, town, tmp_path):
    builder, places = FeedBuilder(), [row["geometry"].asPoint() for row in rows(town["EXISTING"])]
    builder.route("r", "5")
    builder.trips("r", builder.stops([(point.x(), point.y()) for point in places]))
    feed, front = builder.zip(tmp_path / "feed.zip"), tmp_path / "front.gpkg"
    qgis_process(
        "routefront:Improve a GTFS line",
        FEED=feed,
        ROUTE="5",
        **some(town),
        **{"plan:Front": front},
    )
    line = run("importgtfs", INPUT=feed, ROUTE="5")["OUTPUT"]
    assert routes(front) == routes(run("planroute", EXISTING=line, **some(town))["OUTPUT"])
    assert legend(front)


def install(profile, unpack):
    plugins = profile / "profiles" / "default" / "python" / "plugins"
    plugins.mkdir(parents=True)
    unpack(plugins)
    environment = os.environ | {"ROUTEFRONT_PROFILE": str(profile)}
    enable = [str(ROOT / ".ci" / "qgis_process"), "plugins", "enable", "routefront"]
    subprocess.run(enable, env=environment, check=True, capture_output=True)


def test_the_zip_meets_the_repositorys_rules_and_plans_a_route(town, tmp_path):
    file = package.write(tmp_path)
    names = zipfile.ZipFile(file).namelist()
    assert {name.split("/")[0] for name in names} == {"routefront"}
    assert "routefront/LICENSE" in names and file.stat().st_size < 25e6
    assert not [
        name
        for name in names
        if "test" in name.split("/")[1] or "/." in name or name.endswith(".pyc")
    ]
    needed = ("name", "description", "about", "version", "author", "email", "tracker", "repository")
    assert all(package.metadata()[key] for key in (*needed, "homepage", "qgisMaximumVersion"))

    install(tmp_path / "profile", zipfile.ZipFile(file).extractall)
    files = {"OUTPUT": tmp_path / "front.gpkg", "REPORT": tmp_path / "report.html"}
    answer = qgis_process("planroute", tmp_path / "profile", **some(town, "EXISTING"), **files)
    assert answer["results"]["BASE_POP"] > 0 and rows(files["OUTPUT"])


@pytest.mark.parametrize("library", ["pandas", "shapely", "scipy"])
def test_a_missing_library_gives_the_install_command(library):
    script = f"""
import sys
sys.modules["{library}"] = None
from support import application, checkout
checkout.register()
assert len(application.start().plugin.provider.algorithms()) == {ALGORITHM_COUNT}
from qgis.core import QgsProcessingException
from support.running import run
try:
    run("samplecity")
except QgsProcessingException as error:
    print(error)
"""
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=ROOT / "tests", capture_output=True, text=True
    )
    assert f"apt install python3-{library}" in done.stdout, done.stderr
