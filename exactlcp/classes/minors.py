"""P-matrices: every principal minor is positive."""

from collections.abc import Sequence

from gmpy2 import divexact

from ..base.clocks import Clock, OutOfTime
from ..base.rationals import ONE, ZERO, Integer, primitive, to_texts
from ..pivoting.tableau import DenseTableau, System, Tableau
from ..pivoting.variables import w, z
from ..problems.matrix import Matrix
from .definite import integer_rows
from .proofs import Proof, Steps, Witness

# The checker refuses to go through the minors of a larger matrix.
MAX_ORDER_FOR_MINORS = 24
# A minor costs about this much less than an LP, which is the unit of the budget.
_MINORS_PER_STEP = 128


def by_dominance(matrix: Matrix, clock: Clock) -> Proof | None:
    """Weights that make the diagonal dominant. They exist if the comparison matrix is P."""
    comparison = [
        [entry if i == j else -abs(entry) for j, entry in enumerate(row)]
        for i, row in enumerate(matrix.rows)
    ]
    weights = [ONE] * matrix.order
    if any(sum(row) <= 0 for row in comparison):
        tableau: Tableau = DenseTableau.initial(System(Matrix(comparison), [-ONE] * matrix.order))
        for i in range(1, matrix.order + 1):
            if clock.expired("diagonal dominance: {} pivots", i):
                raise OutOfTime
            if tableau.sign(w(i), z(i)) <= 0:
                return None
            tableau = tableau.pivot(w(i), z(i))
        weights = primitive(tableau.point().z)
    return {"by": "dominance", "weights": to_texts(weights)}


def by_minors(matrix: Matrix, steps: Steps, clock: Clock) -> Proof | Witness | None:
    if (indices := first_bad_minor(integer_rows(matrix.rows), steps, clock)) is not None:
        return _witness(matrix, indices[:-1], indices[-1])
    return {"by": "minors"} if matrix.order <= MAX_ORDER_FOR_MINORS else None


def first_bad_minor(
    rows: Sequence[Sequence[Integer]], steps: Steps, clock: Clock
) -> tuple[int, ...] | None:
    """Each index is left out, or pivoted on; the Schur complement's diagonal then holds minors."""
    waiting: list[tuple[Sequence[Sequence[Integer]], Integer, tuple[int, ...]]] = [(rows, 1, ())]
    minors = 0
    while waiting:
        block, previous, chosen = waiting.pop()
        first = len(rows) - len(block) + 1
        for offset, row in enumerate(block):
            if row[offset] <= 0:
                return *chosen, first + offset
        minors += 1
        if minors % _MINORS_PER_STEP == 0 or len(block) > MAX_ORDER_FOR_MINORS:
            steps.take(max(1, len(block) ** 2 // 100))
            if clock.expired("{} principal minors", minors):
                raise OutOfTime
        if len(block) > 1:
            (pivot, *top), *below = block
            complement = [
                [divexact(a * pivot - row[0] * b, previous) for a, b in zip(row[1:], top)]
                for row in below
            ]
            waiting.append(([row[1:] for row in below], previous, chosen))
            waiting.append((complement, pivot, (*chosen, first)))
    return None


def _witness(matrix: Matrix, chosen: tuple[int, ...], last: int) -> Witness:
    """Raise z_last while the chosen w_i stay 0. Then z_last·w_last has the bad minor's sign."""
    tableau: Tableau = DenseTableau.initial(System(matrix, [ZERO] * matrix.order))
    for i in chosen:
        tableau = tableau.pivot(w(i), z(i))
    return Witness(primitive(tableau.direction(z(last)).z))
