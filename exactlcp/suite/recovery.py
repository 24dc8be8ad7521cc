"""``check``: judge one z, and recover the exact solution near it."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from gmpy2 import mpq

from ..answers.result import Result
from ..answers.solving import solve
from ..base.display import Displayed
from ..base.errors import InputError
from ..base.rationals import ZERO, Vector, dot, over_common_denominator, to_texts
from ..certificates.documents import Certificate
from ..pivoting.outcomes import Solution
from ..problems.arrays import to_vector
from ..problems.problem import Problem
from .answers import Answer
from .judging import DEFAULT_TOLERANCE, Standard, Verdict, judge
from .residuals import Units

# Relative distances: within the first, an exact solution counts as near even a z that fails.
_NEAR = mpq(1, 1000)
_THRESHOLDS = [mpq(1, 10**digits) for digits in (12, 9, 6, 4)]


@dataclass(frozen=True, repr=False)
class Checked(Displayed):
    verdict: Verdict
    detail: str
    residual: float | None
    # The exact solution near the given z, and the relative distance to it.
    z: tuple[Fraction, ...] | None
    distance: float | None
    # Of that solution; or else of another, or that there is none.
    certificate: Certificate

    def to_json(self) -> dict[str, Any]:
        """What ``exactlcp check --json`` prints."""
        fields = {key: value for key, value in vars(self).items() if key != "certificate"}
        return fields | {"z": None if self.z is None else to_texts(self.z)}


def check(problem: Problem, z: Any, tolerance: float = DEFAULT_TOLERANCE) -> Checked:
    """Judge ``z`` as the suite would, and look for an exact solution near it."""
    tolerance = Standard.of(None, tolerance).tolerance
    given, units = to_vector(z, "z", problem.order), Units(problem)
    found = [point for point in _candidates(units, given) if _solves(units, point)]
    nearest = min(found, key=lambda point: units.distance(given, point), default=None)
    # The allowance for rounding comes from our own solution, so that a huge z cannot widen it.
    truth = solve(problem)
    reference: Vector | None = None if truth.z is None else to_vector(truth.z, "z", None)
    if not truth.status.decided:
        if nearest is None:
            raise InputError(f"the right answer is not known: {truth.reason}")
        truth, reference = _proved(units, nearest), [ZERO] * problem.order
    judgement = judge(problem, reference, Answer("solution", given), tolerance)
    if (point := reference if nearest is None else nearest) is not None:
        distance = units.distance(given, point)
        if distance <= _NEAR or (found and judgement.verdict is Verdict.PASS):
            exact = _proved(units, point)
            return Checked(
                **vars(judgement),
                z=exact.z,
                distance=float(distance),
                certificate=exact.certificate,
            )
    return Checked(**vars(judgement), z=None, distance=None, certificate=truth.certificate)


def _proved(units: Units, z: Vector) -> Result:
    return Result(units.problem, "auto", Solution(z, units.slack(z)), [], None)


def _solves(units: Units, z: Vector) -> bool:
    w = units.slack(z)
    return min([ZERO, *z, *w]) >= 0 and not dot(z, w)


def _candidates(units: Units, given: Vector) -> Iterator[Vector]:
    """For each guess at which z_i and w_i are meant to be 0, the point that makes them so."""
    yield given
    pairs = [(a / s, b / t) for a, s, b, t in zip(given, units.z, units.slack(given), units.w)]
    guesses = {
        (
            tuple(i for i, (a, b) in enumerate(pairs) if a > max(b, small)),
            tuple(i for i, (a, b) in enumerate(pairs) if b <= small or a > max(b, small)),
        )
        for small in (*_THRESHOLDS, ZERO)
    }
    guesses.add((positive := tuple(i for i, (a, b) in enumerate(pairs) if a > b), positive))
    for support, tight in sorted(guesses):
        yield _corrected(units, given, support, tight)


def _corrected(
    units: Units, given: Vector, support: tuple[int, ...], tight: tuple[int, ...]
) -> Vector:
    """Where the equations leave freedom, as many entries as possible keep their given values."""
    from flint import fmpz_mat

    z = [entry if i in support else ZERO for i, entry in enumerate(given)]
    if not support:
        return z
    w, rows = units.slack(z), units.problem.matrix.rows
    equations = [over_common_denominator([*(rows[i][j] for j in support), -w[i]])[0] for i in tight]
    reduced, divisor, rank = fmpz_mat([list(map(int, row)) for row in equations]).rref()
    for row in reduced.tolist()[:rank]:
        lead = next(k for k, entry in enumerate(row) if entry)
        if lead < len(support):
            z[support[lead]] += mpq(int(row[-1]), int(divisor))
    return z
