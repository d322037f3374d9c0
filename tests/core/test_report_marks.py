"""Warnings on many lines are said once."""

from support.reports import Page, route, today

from routefront.algorithms.core.report.model import LineReview, NetworkView
from routefront.algorithms.core.report.network import network_report

SHORT = "Today's line is {} km by these roads. Check the line on a map."
OUTSIDE = 'Stops outside "<b>people</b>": 3 of 9.'


def review(*warnings, **more):
    lines = [
        LineReview(
            name, name, rank, "", 90 - rank, today(), route(), own, change=f"It leaves {name}."
        )
        for rank, (name, own) in enumerate(zip("ABC", warnings), 1)
    ]
    return Page(network_report(NetworkView("Town", lines, [], [], [], [], advises=True, **more)))


def test_each_kind_of_warning_is_said_once_and_marked_on_its_rows():
    page = review([SHORT.format(3.1)], [OUTSIDE], [OUTSIDE, SHORT.format(12.45)])
    assert [each["href"] for each in page.find(css="mark")] == [
        f"#warning{n}" for n in (1, 2, 1, 2)
    ]
    assert [page.find(id=f"warning{n}")[0]["text"] for n in (1, 2)] == [
        f"Line A: {SHORT.format(3.1)}|The same goes for these, with figures of their own: C.",
        f"Line B: {OUTSIDE}|The same goes for: C.",
    ]
    assert page.text.count("Check the line") == page.text.count("Stops outside") == 1


def test_the_headline_says_what_changes_and_only_points_to_warnings():
    answer = review([SHORT.format(3.1)], []).answer
    assert "Line A gains most. It leaves A." in answer
    assert answer.endswith("See the warnings on this line: ⚠1.") and "Check" not in answer
