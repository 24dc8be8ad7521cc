"""Exact linear programming on a tableau: the primal simplex method, used to bring a variable to 0.

Feasibility is the case in which that variable is z0.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from gmpy2 import mpq

from ..base.clocks import Clock, OutOfTime
from ..base.rationals import ONE, ZERO, Rational, Vector, primitive
from ..problems.matrix import Matrix
from .tableau import System, Tableau, initial_tableau
from .variables import Z0, Variable, all_w


@dataclass(frozen=True)
class Refutation:
    """A Farkas vector, and the mask of the variables that it needs to be 0."""

    farkas: Vector
    needs: int


def hold_at_zero(
    tableau: Tableau, variable: Variable, held: int, clock: Clock
) -> Tableau | Refutation:
    """From a feasible tableau, one in which ``variable`` stays 0 while the mask ``held`` does."""
    stalled = 0
    while tableau.is_basic(variable):
        row, constants = tableau.row_of(variable), tableau.constants()
        (coefficients,) = tableau.rows([row])
        free = {v: entry for v, entry in coefficients.items() if entry and not held >> v & 1}
        if constants.sign(row) == 0:
            return tableau.pivot(variable, min(free)) if free else tableau
        falling = [(entry, v) for v, entry in free.items() if entry < 0]
        if not falling:
            return _refutation({**coefficients, variable: -ONE}, len(tableau.basis))
        if clock.expired():
            raise OutOfTime
        # The steepest coefficient, until a stall might be a circle; then Bland's rule.
        entering = min(falling)[1] if stalled < len(tableau.basis) else min(v for _, v in falling)
        blocking = constants.blocking_rows(tableau.column(entering))
        stalled = stalled + 1 if constants.sign(blocking[0]) == 0 else 0
        leaving = variable if row in blocking else tableau.variables_in(blocking)[0]
        tableau = tableau.pivot(leaving, entering)
    return tableau


def _refutation(coefficients: dict[Variable, Rational], order: int) -> Refutation:
    """These coefficients times their variables sum to a negative constant."""
    farkas = primitive([coefficients.get(slack, ZERO) for slack in all_w(order)])
    return Refutation(farkas, sum(1 << v for v, entry in coefficients.items() if entry < 0))


def feasible_tableau(matrix: Matrix, q: Vector, clock: Clock) -> Tableau | Refutation:
    """A tableau with z >= 0, q + Mz >= 0 and z0 = 0."""
    tableau = initial_tableau(System(matrix, q, (ONE,) * matrix.order))
    if min(q, default=0) < 0:
        tableau = tableau.pivot(tableau.basis[q.index(min(q))], Z0)
    return hold_at_zero(tableau, Z0, 0, clock)


def find_point(rows: Sequence[Vector], constants: Vector, clock: Clock) -> Vector | Refutation:
    """x >= 0 with constants + rows·x >= 0, or multipliers of the rows that rule it out."""
    width = len(rows[0])
    order = max(len(rows), width)
    square = [[*row, *[ZERO] * (order - width)] for row in rows]
    square += [[ZERO] * order] * (order - len(rows))
    q = [*map(mpq, constants), *[ZERO] * (order - len(rows))]
    found = feasible_tableau(Matrix(square), q, clock)
    if isinstance(found, Refutation):
        return Refutation(found.farkas[: len(rows)], found.needs)
    return found.point().z[:width]
