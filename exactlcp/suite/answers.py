"""What a solver under test is asked, and what it may answer."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from ..answers.result import Result
from ..base.errors import InputError
from ..base.rationals import quoted
from ..formats.numbers import nearest_double
from ..pivoting.status import Status
from ..problems.problem import Problem

Solver: TypeAlias = Callable[[Any, Any], Any]

STATUSES = ("solution", "infeasible", "failed")


@dataclass(frozen=True)
class Answer:
    """``pivots`` are (leaving, entering) pairs of ``method``, with ``covering`` for Lemke's."""

    status: str
    z: Any = None
    pivots: Any = None
    method: str = "lemke"
    covering: Any = None


def to_answer(value: Any) -> Answer:
    """From an Answer, a Result, a dict, a pair (status, z), z alone, or None for a failure."""
    if isinstance(value, Result):
        unsolvable = value.status in (Status.INFEASIBLE, Status.NO_SOLUTION)
        value = Answer(
            "infeasible" if unsolvable else "solution" if value.z is not None else "failed", value.z
        )
    elif isinstance(value, Mapping):
        optional = {
            key: value[key] for key in ("z", "pivots", "method", "covering") if key in value
        }
        value = Answer(value.get("status"), **optional)  # type: ignore[arg-type]
    elif isinstance(value, tuple) and len(value) == 2 and isinstance(value[0], str):
        value = Answer(*value)
    elif not isinstance(value, Answer):
        value = (
            Answer(value)
            if isinstance(value, str)
            else Answer("failed" if value is None else "solution", value)
        )
    if not isinstance(value.status, str) or value.status not in STATUSES:
        raise InputError(
            f"the status must be one of {', '.join(STATUSES)}, not {quoted(value.status)}"
        )
    return value  # type: ignore[no-any-return]


def request(problem: Problem) -> dict[str, Any]:
    """The problem in doubles, as one line of the protocol holds it."""
    M = [list(map(nearest_double, row)) for row in problem.matrix.entries]
    return {"M": M, "q": list(map(nearest_double, problem.exact_q))}


def call(solver: Solver, M: list[list[float]], q: list[float]) -> Answer:
    import numpy as np

    return to_answer(
        solver(np.array(M, dtype=float).reshape(len(q), len(q)), np.array(q, dtype=float))
    )
