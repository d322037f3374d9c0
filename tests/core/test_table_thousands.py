"""Counts with thousands separators, and the fields that an error offers."""

import pytest

from routefront.algorithms.core.errors import UserError
from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.tables.table import Table


def census(cells, x="1.5", field="pop", separator=";"):
    columns = {field: cells, "X": [x] * len(cells)}
    return Table("census", columns, list(range(2, len(cells) + 2)), separator=separator)


@pytest.mark.parametrize("separator", [";", ",", ""])
@pytest.mark.parametrize("x", ["1.5", "1,5", "1"])
@pytest.mark.parametrize("mark", ".,")
def test_three_places_among_whole_numbers_are_thousands(mark, x, separator):
    table = census(["72", f"4{mark}100", "", f"12{mark}006"], x, separator=separator)
    feedback = Feedback()
    assert table.amounts("pop", feedback).tolist() == [72, 4100, 0, 12006]
    assert f"row 3: “4{mark}100” was read as 4100" in feedback.warnings[0]
    assert table.typed("pop") == [72, 4100, None, 12006]


@pytest.mark.parametrize(
    ("cells", "expected", "warns"),
    [
        (["72", "4.100", "2.5"], [72, 4.1, 2.5], False),
        (["72", "4.100", "0.125"], [72, 4.1, 0.125], False),
        (["7200", "4.100"], [7200, 4.1], True),
        (["0", "4.100"], [0, 4.1], True),
        (["3.200", "4.100"], [3.2, 4.1], True),
        ([72, 4.1, 12.006], [72, 4.1, 12.006], True),
        ([72, 4.1, 12.25], [72, 4.1, 12.25], False),
        ([72, 4.123456], [72, 4.123456], False),
    ],
)
def test_decimals_stay_and_doubtful_ones_are_warned_of(cells, expected, warns):
    feedback = Feedback()
    assert census(cells).amounts("pop", feedback).tolist() == expected
    assert bool(feedback.warnings) == warns


def test_a_column_of_unknown_meaning_keeps_both_readings():
    assert census(["72", "4.100"], field="jobs").typed("jobs") == ["72", "4.100"]


@pytest.mark.parametrize(
    ("likely", "chosen"),
    [("POP20", ""), ("pob_2021", ""), ("TotPopul", ""), ("EINW", ""), ("B01003_1", "B01003_01")],
)
def test_the_likely_field_leads_a_long_list(likely, chosen):
    table = Table("census", {name: [] for name in (*(f"v{n}" for n in range(90)), likely)}, [])
    with pytest.raises(UserError, match=f": {likely}, v0, v1"):
        table.require("pop", chosen)
