"""A regression suite for LCP solvers. docs/suite.md is its manual.

>>> (case,) = cases(names=["order-1/solvable"])
>>> print(case.run(lambda M, q: -q / M[0]).verdict)
pass
"""

from . import facts  # noqa: F401 (it registers how a Checked is shown)
from .answers import Answer
from .corpus import Case, cases
from .judging import Judgement, Verdict
from .recovery import Checked, check
from .terms import CORPUS_VERSION, DEFAULT_TOLERANCE

__all__ = [
    "CORPUS_VERSION",
    "DEFAULT_TOLERANCE",
    "Answer",
    "Case",
    "Checked",
    "Judgement",
    "Verdict",
    "cases",
    "check",
]
