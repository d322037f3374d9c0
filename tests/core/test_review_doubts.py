"""When a whole review is put in doubt."""

import pytest

from routefront.algorithms.core.advice.review import Review, _rank
from routefront.algorithms.core.feedback import Doubt, Feedback, doubts

THIN = [Doubt("This answer rests on almost nothing.")]


@pytest.mark.parametrize(
    ("advised", "is_doubted"), [([], True), ([THIN], True), ([[], THIN], True), ([[]], False)]
)
def test_lines_beyond_the_data_put_no_doubt_on_sound_advice(advised, is_doubted):
    reviews = [Review(None, keep="Keep it.", warnings=THIN) for _ in range(3)]
    reviews += [Review(None, change="It leaves Hill Road.", warnings=own) for own in advised]
    _rank(reviews, feedback := Feedback())
    assert bool(doubts(feedback.warnings)) == is_doubted
