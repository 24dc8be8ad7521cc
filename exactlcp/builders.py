"""LCPs from linear programs, convex quadratic programs and bimatrix games, and the way back.

>>> from exactlcp import solve
>>> program = from_lp([-1, -2], A_ub=[[1, 1]], b_ub=[4])
>>> optimum = program.recover(solve(program.problem).z)
>>> print(*optimum.x, optimum.value)
0 4 -8
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Generic, TypeVar

from .base.errors import InputError
from .base.rationals import ZERO, Vector, dot, to_fraction, to_fractions
from .classes import classify
from .problems.arrays import to_rows, to_vector
from .problems.matrix import Matrix
from .problems.problem import Problem

__all__ = ["Equilibrium", "Optimum", "Reduction", "from_bimatrix", "from_lp", "from_qp"]

Answer = TypeVar("Answer")


@dataclass(frozen=True)
class Optimum:
    """The multipliers satisfy c + Qx + A_ubᵀ·y_ub + A_eqᵀ·y_eq >= 0, with y_ub >= 0."""

    x: tuple[Fraction, ...]
    value: Fraction
    y_ub: tuple[Fraction, ...]
    y_eq: tuple[Fraction, ...]


@dataclass(frozen=True)
class Equilibrium:
    """The row player's and the column player's mixed strategies, and their payoffs."""

    x: tuple[Fraction, ...]
    y: tuple[Fraction, ...]
    payoffs: tuple[Fraction, Fraction]


class Reduction(Generic[Answer]):
    def __init__(self, problem: Problem, way_back: Callable[[Vector], Answer]) -> None:
        self.problem, self._way_back = problem, way_back

    def recover(self, z: Any) -> Answer:
        """The original variables, from a solution z of ``problem``. It is not checked."""
        if z is None:
            raise InputError("there is no z to recover from: the problem was not solved")
        return self._way_back(to_vector(z, "z", self.problem.order))


def from_lp(
    c: Any, A_ub: Any = (), b_ub: Any = (), A_eq: Any = (), b_eq: Any = ()
) -> Reduction[Optimum]:
    """Minimise c·x with A_ub·x <= b_ub, A_eq·x = b_eq and x >= 0.

    The LCP is infeasible exactly when the program is infeasible or unbounded.
    """
    costs = to_vector(c, "c", None)
    return _from_program([[ZERO] * len(costs)] * len(costs), costs, A_ub, b_ub, A_eq, b_eq)


def from_qp(
    Q: Any, c: Any, A_ub: Any = (), b_ub: Any = (), A_eq: Any = (), b_eq: Any = ()
) -> Reduction[Optimum]:
    """Minimise c·x + xᵀQx/2, for a PSD matrix Q, under the constraints of ``from_lp``."""
    given = to_rows(Q, "Q")
    if given and len(given) != len(given[0]):
        raise InputError(f"Q is not square: it is {len(given)} by {len(given[0])}")
    halves = zip(given, zip(*given))
    symmetric: list[Vector] = [[(a + b) / 2 for a, b in zip(row, column)] for row, column in halves]
    if not classify(symmetric, "PSD")["PSD"].holds:
        raise InputError("Q is not positive semi-definite, so the program is not convex")
    return _from_program(
        symmetric, to_vector(c, "c", len(given), "Q has order"), A_ub, b_ub, A_eq, b_eq
    )


def _from_program(
    Q: list[Vector], c: Vector, A_ub: Any, b_ub: Any, A_eq: Any, b_eq: Any
) -> Reduction[Optimum]:
    """The Karush-Kuhn-Tucker conditions. An equation is two inequalities."""
    n = len(c)
    upper, equal = to_rows(A_ub, "A_ub", n), to_rows(A_eq, "A_eq", n)
    limits = to_vector(b_ub, "b_ub", len(upper), "the number of rows of A_ub is")
    targets = to_vector(b_eq, "b_eq", len(equal), "the number of rows of A_eq is")
    A = [*upper, *equal, *([-entry for entry in row] for row in equal)]
    M = [[*Q[j], *(row[j] for row in A)] for j in range(n)]
    M += [[*(-entry for entry in row), *[ZERO] * len(A)] for row in A]

    def way_back(z: Vector) -> Optimum:
        x, y_ub, y_eq = z[:n], z[n : n + len(upper)], z[n + len(upper) :]
        value = dot(c, x) + dot(x, Matrix(Q).times(x)) / 2
        signed = (a - b for a, b in zip(y_eq, y_eq[len(equal) :]))
        return Optimum(
            to_fractions(x), to_fraction(value), to_fractions(y_ub), to_fractions(signed)
        )

    return Reduction(Problem(M, [*c, *limits, *targets, *(-entry for entry in targets)]), way_back)


def from_bimatrix(A: Any, B: Any) -> Reduction[Equilibrium]:
    """Nash equilibria of the game in which the row player gains A and the column player gains B."""
    first, second = to_rows(A, "A"), to_rows(B, "B")
    if not first or not first[0] or list(map(len, first)) != list(map(len, second)):
        raise InputError("A and B must have the same shape, with at least one row and column")
    m, n = len(first), len(first[0])
    top_a, top_b = (1 + max(map(max, payoffs)) for payoffs in (first, second))
    M = [[ZERO] * m + [top_a - entry for entry in row] for row in first]
    M += [[top_b - entry for entry in column] + [ZERO] * n for column in zip(*second)]

    def way_back(z: Vector) -> Equilibrium:
        if not sum(z[:m]) or not sum(z[m:]):
            raise InputError("z is no solution: one player's part of it sums to 0")
        x, y = ([entry / sum(part) for entry in part] for part in (z[:m], z[m:]))
        a, b = (to_fraction(dot(x, [dot(row, y) for row in rows])) for rows in (first, second))
        return Equilibrium(to_fractions(x), to_fractions(y), (a, b))

    return Reduction(Problem(M, [-1] * (m + n)), way_back)
