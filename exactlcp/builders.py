"""LCPs from linear and convex quadratic programs, games and boxed problems, and the way back.

>>> from exactlcp import solve
>>> program = from_lp([-1, -2], A_ub=[[1, 1]], b_ub=[4])
>>> optimum = program.recover(solve(program.problem).z)
>>> print(*optimum.x, optimum.value)
0 4 -8
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any, Generic, TypeVar

from .base.errors import InputError
from .base.rationals import ZERO, Vector, dot, to_fraction, to_fractions
from .classes import classify
from .problems.arrays import to_rows, to_vector
from .problems.constraints import to_box, to_constraints, to_nonzeros, transposed
from .problems.matrix import Matrix, SparseRow
from .problems.problem import Problem, as_problem
from .problems.standard_form import Row, StandardForm, to_sparse, with_halves, without_halves

__all__ = [
    "Equilibrium",
    "Optimum",
    "Reduction",
    "from_bimatrix",
    "from_boxed",
    "from_lp",
    "from_qp",
]

Answer = TypeVar("Answer")


@dataclass(frozen=True)
class Optimum:
    """y_ub >= 0, and c + Qx + A_ubᵀ·y_ub + A_eqᵀ·y_eq is the w of x and its bounds."""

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


def from_boxed(
    M: Any, q: Any = None, *, lower: Any = None, upper: Any = None, findex: Any = None
) -> Reduction[tuple[Fraction, ...]]:
    """The plain problem whose solutions lead back to just those of a problem with bounds.

    Its order is greater by one for each z_i that is free or has two different bounds.
    """
    given = as_problem(M, q, lower=lower, upper=upper, findex=findex)
    if given.exact_bounds is None:
        return Reduction(given, to_fractions)
    form, p = StandardForm(given), None
    if given.exact_p is not None:
        p = form.multipliers(given.exact_p) + [ZERO] * len(form.boxed)
        p += [-p[k] for k in form.free]
    matrix, constants = with_halves(form.rows, form.q, form.free)
    return Reduction(
        Problem(matrix, constants, p=p, name=given.name, source=given.source),
        partial(_boxed_point, form),
    )


def _boxed_point(form: StandardForm, x: Vector) -> tuple[Fraction, ...]:
    return to_fractions(form.z(without_halves(x, form.free)))


def from_lp(
    c: Any,
    A_ub: Any = None,
    b_ub: Any = None,
    A_eq: Any = None,
    b_eq: Any = None,
    bounds: Any = None,
) -> Reduction[Optimum]:
    """Minimise c·x with A_ub·x <= b_ub, A_eq·x = b_eq and x within ``bounds``.

    As for SciPy's linprog, ``bounds`` is one pair (lower, upper) or a pair for each x_i, in which
    None is absent; by default x >= 0. With other bounds, the problem has bounds too. It is
    infeasible exactly when the program is infeasible or unbounded.
    """
    costs = to_vector(c, "c", None)
    return _from_program([{} for _ in costs], costs, A_ub, b_ub, A_eq, b_eq, bounds)


def from_qp(
    Q: Any,
    c: Any,
    A_ub: Any = None,
    b_ub: Any = None,
    A_eq: Any = None,
    b_eq: Any = None,
    bounds: Any = None,
) -> Reduction[Optimum]:
    """Minimise c·x + xᵀQx/2, for a PSD matrix Q, under the constraints of ``from_lp``."""
    given, width = to_nonzeros(Q, "Q")
    if len(given) != width:
        raise InputError(f"Q is not square: it is {len(given)} by {width}")
    symmetric = [
        {j: (row.get(j, ZERO) + column.get(j, ZERO)) / 2 for j in row | column}
        for row, column in zip(given, transposed(given, width))
    ]
    costs = to_vector(c, "c", width, "Q has order")
    if not (is_convex := classify(_matrix(symmetric), "PSD")["PSD"].holds):
        doubt = "known to be " * (is_convex is None)
        raise InputError(
            f"Q is not {doubt}positive semi-definite, so the program is not {doubt}convex"
        )
    return _from_program(symmetric, costs, A_ub, b_ub, A_eq, b_eq, bounds)


def _from_program(
    Q: list[Row], c: Vector, A_ub: Any, b_ub: Any, A_eq: Any, b_eq: Any, bounds: Any
) -> Reduction[Optimum]:
    """The Karush-Kuhn-Tucker conditions. In a plain problem, an equation is two inequalities."""
    n, box = len(c), to_box(bounds, len(c))
    upper, limits = to_constraints(A_ub, b_ub, "ub", n)
    equal, targets = to_constraints(A_eq, b_eq, "eq", n)
    A = upper + equal
    rows = [row | {n + i: a for i, a in more.items()} for row, more in zip(Q, transposed(A, n))]
    rows += [{j: -a for j, a in row.items()} for row in A]
    q, free = [*c, *limits, *targets], range(n + len(upper), len(rows))
    if box is None:
        matrix, q = with_halves(rows, q, free)
        problem = Problem(_matrix(matrix.sparse_rows), q)
    else:
        lower = [*box.lower, *[ZERO] * len(upper), *[None] * len(equal)]
        problem = Problem(_matrix(rows), q, lower=lower, upper=[*box.upper, *[None] * len(A)])
    return Reduction(problem, partial(_optimum, Q, c, free, box is None))


def _optimum(Q: list[Row], c: Vector, free: range, is_halved: bool, z: Vector) -> Optimum:
    whole = without_halves(z, free) if is_halved else z
    x, y_ub, y_eq = whole[: len(c)], whole[len(c) : free.start], whole[free.start :]
    value = dot(c, x) + dot(x, to_sparse(Q).times(x)) / 2
    return Optimum(to_fractions(x), to_fraction(value), to_fractions(y_ub), to_fractions(y_eq))


def _matrix(rows: Sequence[SparseRow]) -> Matrix:
    matrix = to_sparse(rows)
    return matrix if matrix.is_sparse else Matrix(matrix.entries)


def from_bimatrix(A: Any, B: Any) -> Reduction[Equilibrium]:
    """Nash equilibria of the game in which the row player gains A and the column player gains B."""
    first, second = to_rows(A, "A"), to_rows(B, "B")
    if not first or not first[0] or list(map(len, first)) != list(map(len, second)):
        raise InputError("A and B must have the same shape, with at least one row and column")
    m, n = len(first), len(first[0])
    top_a, top_b = (1 + max(map(max, payoffs)) for payoffs in (first, second))
    M = [[ZERO] * m + [top_a - entry for entry in row] for row in first]
    M += [[top_b - entry for entry in column] + [ZERO] * n for column in zip(*second)]
    return Reduction(Problem(M, [-1] * (m + n)), partial(_equilibrium, first, second))


def _equilibrium(A: Sequence[Vector], B: Sequence[Vector], z: Vector) -> Equilibrium:
    parts = z[: len(A)], z[len(A) :]
    if not all(map(sum, parts)):
        raise InputError("z is no solution: one player's part of it sums to 0")
    x, y = ([entry / sum(part) for entry in part] for part in parts)
    a, b = (to_fraction(dot(x, [dot(row, y) for row in rows])) for rows in (A, B))
    return Equilibrium(to_fractions(x), to_fractions(y), (a, b))
