"""The translations: that they are whole, that the right one loads, and that runs speak it."""

import os
import re
import subprocess
import zipfile
from string import Formatter

import pytest
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsSettings,
)
from qgis.PyQt.QtCore import QEventLoop
from support import running
from support.command import WRAPPER, qgis_process
from support.running import rows
from tools import package, translations

import routefront
from routefront.algorithms import translation
from routefront.algorithms.core import text

CHINESE = translations.FOLDER / "routefront_zh_CN.ts"
HAN = re.compile("[一-鿿]")
# Parameters, fields and files, which the user must find under those names.
NAMES = re.compile(r"\b(?:[A-Z]{4,}|\w+_\w+|[A-Z][a-z]+[A-Z]\w+|\w+\.txt)\b", re.ASCII)
each_file = pytest.mark.parametrize("file", translations.translated_files(), ids=lambda f: f.stem)


def gaps(phrase):
    return sorted(part[1:] for part in Formatter().parse(phrase) if part[1] is not None)


@each_file
def test_every_string_is_translated_and_none_is_stale(file):
    english, known = translations.messages(), translations.entries(file)
    assert [each for each in english if not known.get(each)] == [], "translate these"
    assert sorted(known.keys() - set(english)) == [], "delete these"
    assert translation.read(file) == known


@each_file
def test_translations_keep_their_placeholders_and_names(file):
    for english, translated in translations.entries(file).items():
        if translated:
            assert gaps(translated) == gaps(english), english
            assert set(NAMES.findall(english)) <= set(NAMES.findall(translated)), english


def test_regenerating_loses_no_translation(tmp_path):
    file = tmp_path / "routefront_xx.ts"
    known = {"Kept <&>": "留 <&>", "Gone": "去"}
    file.write_text(translations.document(list(known), known), encoding="utf-8")
    for _ in range(2):
        translations.update(file, ["Kept <&>", "New"])
        assert translations.entries(file) == known | {"New": ""}
    assert '"vanished">去<' in file.read_text(encoding="utf-8")


def test_a_slip_in_a_translation_leaves_that_string_in_english(tmp_path):
    file = tmp_path / "routefront_xx.ts"
    known = {"{a} m": "{a} 米", "{b:g} m": "{c:g} 米", "{d} m": "{d} 米}", "Cut": "切断"}
    whole = translations.document(list(known), known)
    file.write_text(whole[: whole.index("断")], encoding="utf-8")
    assert translation.read(file) == {"{a} m": "{a} 米"}


@pytest.mark.parametrize("locale", ["zh", "zh_CN", "zh-Hans", "zh_SG", "zh_Hans_HK"])
def test_simplified_locales_get_chinese(locale):
    assert translation.file_for(locale) == CHINESE


@pytest.mark.parametrize("locale", ["zh-Hant", "zh_TW", "zh_HK", "zh_Hant_CN", "en_US", "C", ""])
def test_other_locales_do_not(locale):
    assert translation.file_for(locale) is None


def test_the_language_on_the_command_line_wins(qgis_app, monkeypatch):
    words = ["qgis", "--nologo", "--lang", "zh-Hans", "town.qgz"]
    monkeypatch.setattr(translation.QgsApplication, "arguments", lambda: words)
    assert translation.translations()["Design a network"] == "设计线网"


def test_sentences_are_spaced_as_their_language_wants():
    assert text.sentences("One.", None, "", "Two.") == "One. Two."
    assert text.sentences("一。", "二。") == "一。二。"


@pytest.fixture
def chinese(qgis_app):
    """The provider, once the plugin has been loaded again with QGIS set to Chinese."""

    def reload():
        qgis_app.plugin.unload()
        qgis_app.plugin = routefront.classFactory(None)
        qgis_app.plugin.initProcessing()

    settings = QgsSettings()
    settings.setValue("locale/overrideFlag", True)
    settings.setValue("locale/userLocale", "zh-Hans")
    reload()
    yield qgis_app.plugin.provider
    settings.setValue("locale/overrideFlag", False)
    reload()


@pytest.fixture(scope="module")
def town(qgis_app, tmp_path_factory):
    folder = tmp_path_factory.mktemp("town")
    files = {name: folder / f"{name}.gpkg" for name in ("ROADS", "POPULATION", "POIS")}
    running.run("samplecity", SIZE=3, FEED=folder / "feed.zip", **files)
    return {name: str(file) for name, file in files.items()}, str(folder / "feed.zip")


def test_every_dialog_is_in_chinese(chinese):
    for registered in chinese.algorithms():
        algorithm = registered.create()
        assert algorithm.id() == registered.id() and algorithm.id().isascii()
        shown = [algorithm.displayName(), algorithm.shortHelpString()]
        for each in algorithm.parameterDefinitions():
            assert each.name().isascii()
            shown += [each.description(), each.help()]
        assert [each for each in shown if not HAN.search(each)] == [], algorithm.id()


def test_advice_from_a_worker_thread_is_in_chinese_and_stores_english(chinese, town, tmp_path):
    layers, feed = town
    files = {"OUTPUT": "options.gpkg", "WORKS": "works.gpkg", "REPORT": "report.html"}
    files = {name: str(tmp_path / file) for name, file in files.items()}
    context, feedback, loop = QgsProcessingContext(), QgsProcessingFeedback(), QEventLoop()
    parameters = {"INPUT": feed, "ROUTE": "1", **layers, **files}
    algorithm = chinese.algorithm("improveline")
    task = QgsProcessingAlgRunnerTask(algorithm, parameters, context, feedback)
    task.executed.connect(loop.quit)
    QgsApplication.taskManager().addTask(task)
    loop.exec()

    advice = re.search("建议(采用方案|保留现状线路)", feedback.textLog())[0]
    html = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert '<html lang="zh-Hans">' in html and advice in html and "。 " not in html
    options, works = rows(files["OUTPUT"]), rows(files["WORKS"])
    assert any("best with standing stops" in (row["Role"] or "") for row in options)
    assert {row["Change"] for row in options} <= {"standing stops", "modest", "free hand"}
    assert "stop kept" in {row["Action"] for row in works}
    assert all(name.isascii() for name in (*options[0], *works[0]))


def test_the_zip_runs_a_model_in_the_systems_chinese(town, tmp_path, monkeypatch):
    with zipfile.ZipFile(package.write(tmp_path)) as archive:
        archive.extractall(tmp_path / "profiles" / "default" / "python" / "plugins")
    environment = os.environ | {"ROUTEFRONT_PROFILE": str(tmp_path)}
    enable = [WRAPPER, "plugins", "enable", "routefront"]
    subprocess.run(enable, env=environment, check=True, capture_output=True)
    monkeypatch.delenv("LC_ALL")
    monkeypatch.setenv("LC_CTYPE", "C.UTF-8")
    monkeypatch.setenv("LANG", "zh_CN.UTF-8")
    (layers, feed), report = town, tmp_path / "report.html"
    files = {"plan:Front": tmp_path / "front.gpkg", "plan:Report": report}
    answer = qgis_process(
        "routefront:Improve a GTFS line", tmp_path, FEED=feed, ROUTE="1", **layers, **files
    )
    assert answer["algorithm_details"]["name"] == "改进 GTFS 线路"
    assert "公交线路规划" in report.read_text(encoding="utf-8")
