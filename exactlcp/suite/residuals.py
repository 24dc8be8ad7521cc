"""How far z is from a solution, exactly, in units that come from the problem and never from z."""

from functools import cached_property
from typing import NamedTuple

from gmpy2 import mpq

from ..base.rationals import ONE, ZERO, Rational, Vector
from ..problems.problem import Problem

# Rounding alone leaves a residual in proportion to the true solution. This is 4,096 ulps of it.
_ROUNDING = mpq(1, 2**40)
_BALANCING_ROUNDS = 12


class Residual(NamedTuple):
    """The worst pair, counted from 1: its size in units, and its values."""

    size: Rational
    pair: int
    z: Rational
    w: Rational


def _exponent(value: Rational) -> int:
    return int(value.numerator.bit_length() - value.denominator.bit_length())


class Units:
    """Powers of two for each z_j and w_i, in which M's rows and columns peak near 1, as does -q."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        rows, columns = self._balance()
        scaled = [
            (q, _exponent(q) - row)
            for q, row in zip(problem.exact_q, rows)
            if q and row is not None
        ]
        negative = [exponent for q, exponent in scaled if q < 0]
        level = max(negative) if negative else min((exponent for _, exponent in scaled), default=0)
        self.z = [mpq(2) ** (level - column) for column in columns]
        # Where a row of M is 0, w_i is q_i, with no error to allow for.
        self.w = [
            abs(q) or ONE if row is None else mpq(2) ** (level + row)
            for q, row in zip(problem.exact_q, rows)
        ]

    def _balance(self) -> tuple[list[int | None], list[int]]:
        """Ruiz's equilibration, on exponents."""
        import numpy as np

        order = self.problem.order
        entries = [_exponent(a) if a else -np.inf for row in self.problem.matrix.rows for a in row]
        exponents = np.array(entries, dtype=float).reshape(order, order)
        rows, columns = np.zeros(order), np.zeros(order)
        for _ in range(_BALANCING_ROUNDS):
            left = exponents - rows[:, None] - columns
            for scales, axis in ((rows, 1), (columns, 0)):
                scales += np.nan_to_num(left.max(axis=axis, initial=-np.inf), neginf=0) / 2
        used = np.isfinite(exponents).any(axis=1)
        return [round(r) if u else None for r, u in zip(rows, used)], [round(c) for c in columns]

    @cached_property
    def _q_sizes(self) -> Vector:
        return [abs(q) / unit for q, unit in zip(self.problem.exact_q, self.w)]

    def slack(self, z: Vector) -> Vector:
        return [a + b for a, b in zip(self.problem.exact_q, self.problem.matrix.times(z))]

    def residual(self, z: Vector, reference: Vector) -> Residual:
        """max |min(z_i, w_i)|, less what rounding the ``reference`` solution could leave in w_i."""
        reach = sum((entry / unit for entry, unit in zip(reference, self.z)), ZERO)
        worst = Residual(ZERO, 0, ZERO, ZERO)
        for i, (a, b) in enumerate(zip(z, self.slack(z))):
            size = abs(min(a / self.z[i], b / self.w[i])) - _ROUNDING * (reach + self._q_sizes[i])
            worst = max(worst, Residual(size, i + 1, a, b)) if size > 0 else worst
        return worst

    def distance(self, z: Vector, exact: Vector) -> Rational:
        """The greatest difference, relative to the size of ``exact`` or to one unit."""
        size = max([ONE, *(entry / unit for entry, unit in zip(exact, self.z))])
        return max((abs(a - b) / unit for a, b, unit in zip(z, exact, self.z)), default=ZERO) / size
