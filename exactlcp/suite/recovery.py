"""``check``: judge one z, and recover the exact solution near it."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial
from typing import Any

from gmpy2 import mpq

from ..answers.result import Result
from ..answers.solving import solve
from ..base.display import Displayed
from ..base.errors import InputError, quoted
from ..base.rationals import ONE, ZERO, Rational, Vector, over_common_denominator, to_texts
from ..certificates.documents import Certificate
from ..pivoting.outcomes import Solution
from ..problems.arrays import to_vector
from ..problems.problem import Problem
from .answers import Answer
from .judging import Verdict, judge, judge_point, to_point
from .residuals import Units, clipped
from .terms import DEFAULT_TOLERANCE, Standard, Terms

# Relative distances: within the first, an exact solution counts as near even a z that fails.
_NEAR = mpq(1, 1000)
_THRESHOLDS = [mpq(1, 10**digits) for digits in (12, 9, 6, 4)]
# A sparse problem past this order gets no dense work, and time in proportion to its nonzeros.
_MOST_DENSE_ORDER = 300
_NONZEROS_A_SECOND = 20_000


@dataclass(frozen=True, repr=False)
class Checked(Displayed):
    verdict: Verdict
    detail: str
    residual: float | None
    # The exact solution near the given z, and the relative distance to it.
    z: tuple[Fraction, ...] | None
    distance: float | None
    # Of that solution; or else of another, or that there is none. None if that was not decided.
    certificate: Certificate | None

    def to_json(self) -> dict[str, Any]:
        """What ``exactlcp check --json`` prints."""
        fields = {key: value for key, value in vars(self).items() if key != "certificate"}
        return fields | {"z": None if self.z is None else to_texts(self.z)}


def check(problem: Problem, z: Any, tolerance: float = DEFAULT_TOLERANCE) -> Checked:
    """Judge ``z`` as the suite would, and look for an exact solution near it."""
    if not isinstance(problem, Problem):
        raise InputError(f"check takes a Problem, such as Problem(M, q), not {quoted(problem)}")
    terms = Terms()
    tolerance = Standard.of(None, tolerance, terms).tolerance
    given, units = to_point(z, problem.order), Units(problem, terms.rounding)
    # The allowance for rounding comes from our own solution, so that a huge z cannot widen it.
    truth = cache(partial(_decided, problem))
    found = [point for point in _candidates(units, given) if _solves(units, point)]
    if not found and not truth().status.decided and not _is_large(problem):
        raise InputError(f"the right answer is not known: {truth().reason}")
    is_refuted = not found and truth().status.decided and truth().z is None
    judge_z = partial(judge_point, units, tolerance=tolerance, reference=lambda: _point(truth()))
    judgement = judge(Answer("solution", given), not is_refuted, judge_z)
    passes = judgement.verdict is Verdict.PASS
    if not found and (ours := _point(truth())):
        if units.distance(given, ours) <= _NEAR:
            found = [ours]
        elif passes and _is_large(problem):
            found = _solutions_around(units, given)
    if found:
        distance, nearest = min(
            (units.distance(given, point), point) for point in map(tuple, found)
        )
        if distance <= _NEAR or passes:
            exact = Result(problem, "auto", Solution(nearest, units.slack(nearest)), [], None)
            return Checked(
                **vars(judgement),
                z=exact.z,
                distance=float(distance),
                certificate=exact.certificate,
            )
    if not truth().status.decided:
        note = "only the residual was judged, since the problem was not decided in the time allowed"
        return Checked(**vars(judgement.noting(note)), z=None, distance=None, certificate=None)
    return Checked(**vars(judgement), z=None, distance=None, certificate=truth().certificate)


def _is_large(problem: Problem) -> bool:
    return problem.order > _MOST_DENSE_ORDER and problem.matrix.is_sparse


def _decided(problem: Problem) -> Result:
    if not _is_large(problem):
        return solve(problem)
    return solve(problem, time_limit=min(5 + problem.matrix.nonzeros / _NONZEROS_A_SECOND, 60))


def _point(result: Result) -> Vector:
    return () if result.z is None else to_vector(result.z, "z", None)


def _solves(units: Units, z: Vector) -> bool:
    return not any(units.gaps(z, units.slack(z)))


def _solutions_around(units: Units, given: Vector) -> list[Vector]:
    """Among many solutions, one in a small box about z: solve with that box as the bounds."""
    if units.problem.findex is not None:
        return []
    lower, upper = (
        [
            clipped(a + side * unit * _THRESHOLDS[-1], *ends)
            for a, unit, ends in zip(given, units.z, units.limits(given))
        ]
        for side in (-1, 1)
    )
    point = _point(_decided(units.problem.replace(lower=lower, upper=upper, covering=None)))
    return [point] if point and _solves(units, point) else []


def _candidates(units: Units, given: Vector) -> Iterator[Vector]:
    """For each guess at which z_i are at a bound and which w_i are 0, the point that is so."""
    yield given
    if _is_large(units.problem):
        return
    # For each pair: its nearer side, how far z_i is from that bound, and how hard w_i presses.
    pairs: list[tuple[int, Rational | None, Rational]] = []
    for a, s, b, t, (low, high) in zip(
        given, units.z, units.slack(given), units.w, units.limits(given)
    ):
        if low is not None and (high is None or (a - low, -b) <= (high - a, b)):
            pairs.append((-1, (a - low) / s, b / t))
        else:
            pairs.append((1, None if high is None else (high - a) / s, -b / t))

    def guess(small: Rational, has_zero_pairs: bool = True) -> tuple[tuple[int, bool], ...]:
        sides = [0 if gap is None or gap > max(push, small) else side for side, gap, push in pairs]
        return tuple(
            (side, not side or (has_zero_pairs and push <= small))
            for side, (*_, push) in zip(sides, pairs)
        )

    guesses = {*map(guess, (*_THRESHOLDS, ZERO)), guess(-ONE, has_zero_pairs=False)}
    for sides_and_tightness in sorted(guesses):
        yield _corrected(units, given, sides_and_tightness)


def _corrected(units: Units, given: Vector, guess: tuple[tuple[int, bool], ...]) -> Vector:
    """``guess`` has each z_i's side (-1, 1, or 0 for between the bounds), and whether w_i is 0.

    Where the equations leave freedom, as many entries as possible keep their given values.
    """
    from flint import fmpz_mat

    bounds, z = units.bounds, list(given)
    ends = {i: (bounds.lower if s < 0 else bounds.upper)[i] for i, (s, _) in enumerate(guess) if s}
    moving = {i: end for i, end in ends.items() if bounds.findex[i] >= 0}
    for i in ends.keys() - moving.keys():
        z[i] = ends[i]
    support = [i for i in range(len(z)) if i not in ends or i in moving]
    if not support:
        return z
    w, rows = units.slack(z), units.problem.matrix.sparse_rows
    conditions = [(rows[i], w[i]) for i, (_, is_tight) in enumerate(guess) if is_tight]
    for i, end in moving.items():
        f = bounds.findex[i]
        conditions.append(({i: ONE, f: -mpq(end)}, z[i] - end * z[f]))
    equations = [
        over_common_denominator([*(mpq(row.get(j, 0)) for j in support), -error])[0]
        for row, error in conditions
    ]
    reduced, divisor, rank = fmpz_mat([list(map(int, row)) for row in equations]).rref()
    for row in reduced.tolist()[:rank]:
        lead = next(k for k, entry in enumerate(row) if entry)
        if lead < len(support):
            z[support[lead]] += mpq(int(row[-1]), int(divisor))
    return z
