"""What came of giving one case to a solver."""

from typing import NamedTuple

from .answers import Answer
from .corpus import Case
from .judging import Judgement


class Trial(NamedTuple):
    case: Case
    judgement: Judgement
    # None if the solver was not asked, or gave no answer.
    answer: Answer | None = None
    seconds: float = 0.0
