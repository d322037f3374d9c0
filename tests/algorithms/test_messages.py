"""Every message, as every algorithm would say it to a script and in a dialog."""

import re
from string import Formatter

import pytest
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingException
from support.running import Log, lines
from support.towns import TEMPORARY, everywhere, line_through, road
from tools import translations

from routefront.algorithms.core.text import naming_by, tr

CAPITALS = re.compile(r"(?<![A-Za-z0-9_{])[A-Z][A-Z_]+(?![A-Za-z0-9_}])")


@pytest.fixture
def algorithms(qgis_app):
    found = QgsApplication.processingRegistry().providerById("routefront").algorithms()
    return {each.ID: each.create() for each in found if hasattr(each, "ID")}


def names_of(*algorithms):
    return {p.name() for each in algorithms for p in each.parameterDefinitions()} - {"CRS"}


def gaps(text):
    return sorted(gap for _, gap, _, _ in Formatter().parse(text) if gap)


def in_every_language():
    others = (translations.entries(file).values() for file in translations.translated_files())
    texts = [*translations.messages(), *(text for each in others for text in each if text)]
    return [text for text in texts if CAPITALS.search(text)]


@pytest.mark.parametrize("in_dialog", [False, True])
def test_no_message_names_a_parameter_that_its_algorithm_lacks(algorithms, in_dialog):
    known, texts = names_of(*algorithms.values()), in_every_language()
    for algorithm in algorithms.values():
        algorithm.in_dialog, own = in_dialog, names_of(algorithm)
        with naming_by(algorithm.naming()):
            for text in texts:
                said, written = tr(text), set(CAPITALS.findall(text))
                assert set(CAPITALS.findall(said)) & known == (
                    set() if in_dialog else written & own
                )
                assert said and gaps(said) == gaps(text)
                for name in written & own if in_dialog else ():
                    assert algorithm.parameterDefinition(name).description() in said


def test_no_message_names_a_parameter_that_no_algorithm_has(algorithms):
    words = {word for text in translations.messages() for word in CAPITALS.findall(text)}
    assert {word for word in words if "_" in word} <= names_of(*algorithms.values()) | {
        "ONE_WAY",  # fields of roads
        "DIR_TRAVEL",
    }


def test_no_help_gives_a_parameters_name(algorithms):
    known = names_of(*algorithms.values())
    for each in algorithms.values():
        for text in (each.shortHelpString(), *(p.help() for p in each.parameterDefinitions())):
            assert not set(CAPITALS.findall(text)) & known, text


@pytest.mark.parametrize(
    ("written", "said"),
    [
        ("No room. Use less, or raise INTERVAL.", "No room. Use less."),
        ("No room. Raise INTERVAL, or use less.", "No room. Use less."),
        ("No room. Lower MAX_SPACING or raise INTERVAL.", "No room. Lower MAX_SPACING."),
        ("No room. Raise INTERVAL. Or wait.", "No room. Or wait."),
        ("The ROADS have a gap.", "The roads have a gap."),
        ("No. Set RADIUS in Plan a route.", "No. Set radius in Plan a route."),
        ("不足。请缩小范围，或调大 INTERVAL。", "不足。请缩小范围。"),
    ],
)
def test_advice_that_cannot_be_taken_is_left_out(algorithms, written, said):
    with naming_by(algorithms["stopnetwork"].naming()):
        assert tr(written) == said
    assert tr(written) == written


def test_names_in_gaps_are_reworded_but_the_users_own_words_are_not(algorithms):
    algorithms["planroute"].in_dialog = True
    with naming_by(algorithms["planroute"].naming()):
        assert tr("{name} is 0.").format(name="RADIUS") == "“Walking distance (m)” is 0."
        words = {"name": "ROADS", "stops": "VIA ROMA", "parameter": "ID_FIELD"}
        text = tr('"{name}" has {stops}. Set {parameter}, or rename one.')
        assert text.format(**words) == '"ROADS" has VIA ROMA. Rename one.'


def test_a_run_gives_no_advice_on_a_parameter_that_it_lacks(algorithms, run, monkeypatch):
    def work(*_):
        raise MemoryError

    for name, advice in (("samplecity", "area"), ("candidatestops", "area, or raise INTERVAL")):
        monkeypatch.setattr(type(algorithms[name]), "work", work)
        given = {"ROADS": lines([road((0, 0), (900, 0))])} if name == "candidatestops" else {}
        with pytest.raises(QgsProcessingException, match=rf"Use a smaller {advice}\."):
            run(name, **given)


def test_a_dialog_gives_labels_and_a_script_names(algorithms, run):
    given = {"ROADS": lines([road((0, 0), (900, 0))]), "POPULATION": everywhere()["POPULATION"]}
    given |= {"EXISTING": line_through((0, 0), (450, 0), (900, 0)), "OUTPUT": TEMPORARY}
    dialog, log = algorithms["planroute"].createCustomParametersWidget(None), Log()
    assert dialog.algorithm().run(given, QgsProcessingContext(), log)[1]
    assert "“Places (points of interest)” is not given, so places count as 0." in log.warnings
    assert "POIS is not given, so places count as 0." in run("planroute", **given).warnings
