"""The verdict on one answer."""

import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from enum import StrEnum

from gmpy2 import mpfr, mpq

from ..base.errors import InputError
from ..base.rationals import Rational, Vector, quoted
from ..classes.classification import check_class_names
from ..pivoting.driver import drive
from ..pivoting.methods import make_method
from ..pivoting.outcomes import Cycle
from ..pivoting.pivot_lists import IllegalPivot, rule_for
from ..problems.arrays import to_vector
from ..problems.problem import Problem
from .answers import Answer
from .residuals import Units

DEFAULT_TOLERANCE = 1e-6
DEFAULT_CLAIMS = ("P", "PSD")
_MOST_PIVOTS_READ = 2_000


class Verdict(StrEnum):
    PASS = "pass"
    WRONG_SOLUTION = "wrong-solution"
    FALSE_SUCCESS = "false-success"
    FALSE_INFEASIBLE = "false-infeasible"
    GAVE_UP = "gave-up"
    TIMEOUT = "timeout"
    CRASH = "crash"
    SKIPPED = "skipped"

    @property
    def is_failure(self) -> bool:
        return self not in (Verdict.PASS, Verdict.SKIPPED)


@dataclass(frozen=True)
class Judgement:
    verdict: Verdict
    detail: str = ""
    # In the problem's own units, where a z was given for a solvable problem.
    residual: float | None = None


@dataclass(frozen=True)
class Standard:
    """The classes that the solver claims ("general" for all matrices), and the tolerance."""

    claims: tuple[str, ...] = DEFAULT_CLAIMS
    tolerance: float = DEFAULT_TOLERANCE

    @classmethod
    def of(cls, claims: Iterable[str] | None, tolerance: float) -> "Standard":
        names = (
            (claims,)
            if isinstance(claims, str)
            else tuple(DEFAULT_CLAIMS if claims is None else claims)
        )
        check_class_names(name for name in names if name != "general")
        if not 0 <= tolerance < 1:
            raise InputError(
                f"the tolerance must be at least 0 and below 1, not {quoted(tolerance)}"
            )
        return cls(names, tolerance)

    def excuse(self, judgement: Judgement, classes: Collection[str]) -> Judgement:
        """Outside the classes that it claims, a solver need not finish."""
        claimed = "general" in self.claims or any(name in classes for name in self.claims)
        if claimed or judgement.verdict not in (Verdict.GAVE_UP, Verdict.TIMEOUT):
            return judgement
        return Judgement(Verdict.SKIPPED, f"outside the claimed classes: {judgement.detail}")


def judge(
    problem: Problem, reference: Vector | None, answer: Answer, tolerance: float
) -> Judgement:
    """``reference`` is a proved solution, or None if the problem is proved to have none."""
    if answer.status != "solution":
        if reference is None:
            return Judgement(Verdict.PASS)
        verdict = Verdict.GAVE_UP if answer.status == "failed" else Verdict.FALSE_INFEASIBLE
        return Judgement(verdict, f"it answered {answer.status}, but there is a solution")
    if reference is None:
        return Judgement(Verdict.FALSE_SUCCESS, "it answered solution, but there is none")
    try:
        z = to_vector([] if answer.z is None else answer.z, "z", problem.order)
    except InputError as error:
        return Judgement(Verdict.WRONG_SOLUTION, str(error))
    worst = Units(problem).residual(z, reference)
    size = float(worst.size) if worst.size < 2**1000 else math.nextafter(math.inf, 0)
    if worst.size <= mpq(tolerance):
        return Judgement(Verdict.PASS, residual=size)
    values = f"z{worst.pair} = {_short(worst.z)} and w{worst.pair} = {_short(worst.w)}"
    return Judgement(Verdict.WRONG_SOLUTION, f"{values}: a residual of {_short(worst.size)}", size)


def _short(value: Rational) -> str:
    return f"{mpfr(value):.4g}"


def pivot_note(problem: Problem, answer: Answer) -> str | None:
    """The first illegal pivot among those reported, or the circle that they close."""
    if not answer.pivots:
        return None
    try:
        if not isinstance(answer.pivots, list | tuple):
            raise InputError("they are not a list")
        pivots = [
            [pivot] if isinstance(pivot, str) else pivot
            for pivot in answer.pivots[:_MOST_PIVOTS_READ]
        ]
        method = make_method(answer.method, problem.replace(covering=answer.covering))
        outcome = drive(method, rule_for(method, pivots), max_pivots=len(pivots)).outcome
    except IllegalPivot as error:
        return str(error)
    except InputError as error:
        return f"its pivots cannot be read: {error}"
    if isinstance(outcome, Cycle):
        return f"its pivots close a circle of length {outcome.length}, after {outcome.start} pivots"
    return None
