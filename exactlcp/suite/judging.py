"""The verdict on one answer."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import StrEnum
from numbers import Number
from typing import Any

from gmpy2 import mpfr, mpq

from ..base.errors import InputError
from ..base.rationals import Rational, Vector
from ..pivoting.driver import drive
from ..pivoting.methods import make_method
from ..pivoting.outcomes import Cycle
from ..pivoting.pivot_lists import IllegalPivot, rule_for
from ..problems.arrays import to_vector
from ..problems.problem import Problem
from .answers import Answer
from .residuals import Units

_MOST_PIVOTS_READ = 2_000


class Verdict(StrEnum):
    PASS = "pass"
    WRONG_SOLUTION = "wrong-solution"
    FALSE_SUCCESS = "false-success"
    FALSE_INFEASIBLE = "false-infeasible"
    GAVE_UP = "gave-up"
    TIMEOUT = "timeout"
    CRASH = "crash"
    CHANGED_INPUT = "changed-input"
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

    def _noting(self, note: str | None) -> "Judgement":
        return replace(self, detail="; ".join(filter(None, [self.detail, note])))


def judge(answer: Answer, is_solvable: bool, judge_z: Callable[[Any], Judgement]) -> Judgement:
    if answer.status != "solution":
        if not is_solvable:
            return Judgement(Verdict.PASS)
        verdict = Verdict.GAVE_UP if answer.status == "failed" else Verdict.FALSE_INFEASIBLE
        return Judgement(verdict, f"it answered {answer.status}, but there is a solution")
    if not is_solvable:
        return Judgement(Verdict.FALSE_SUCCESS, "it answered solution, but there is none")
    return judge_z(answer.z)


def judge_point(
    units: Units, given: Any, tolerance: float, reference: Callable[[], Vector]
) -> Judgement:
    """``reference`` gives a proved solution. Only a z that needs room for rounding asks for it."""
    try:
        z = to_point(given, units.problem.order)
    except InputError as error:
        return Judgement(Verdict.WRONG_SOLUTION, str(error))
    w = units.slack(z)
    if (worst := units.residual(z, w, ())).size > mpq(tolerance):
        worst = units.residual(z, w, reference())
    size = float(worst.size) if worst.size < 2**1000 else math.nextafter(math.inf, 0)
    if worst.size <= mpq(tolerance):
        return Judgement(Verdict.PASS, residual=size)
    values = f"z{worst.pair} = {_short(worst.z)} and w{worst.pair} = {_short(worst.w)}"
    return Judgement(Verdict.WRONG_SOLUTION, f"{values}: a residual of {_short(worst.size)}", size)


def to_point(z: Any, order: int) -> Vector:
    return to_vector(entries_of(z), "z", order)


def entries_of(z: Any) -> Any:
    """Octave and MATLAB write a vector of length 1 as a scalar."""
    is_scalar = isinstance(z, Number) or getattr(z, "shape", None) == ()
    return [] if z is None else [z.item() if hasattr(z, "item") else z] if is_scalar else z


def _short(value: Rational) -> str:
    return f"{mpfr(value):.4g}"


def pivot_note(problem: Problem, answer: Answer) -> str | None:
    """The first illegal pivot among those reported, or the circle that they close."""
    if not answer.pivots or problem.exact_bounds is not None:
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
