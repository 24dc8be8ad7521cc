"""The class S, by the exact simplex method: either Mx >= 1 for some x >= 0, or Mᵀy <= 0."""

from gmpy2 import mpq

from ..base.clocks import watched
from ..base.rationals import ONE, Vector, primitive
from ..pivoting.simplex import Refutation, feasible_tableau
from ..problems.matrix import Matrix
from .budget import Toll
from .dominance import by_weights
from .proofs import Answer, Proof, Witness
from .subject import Subject


def negative_row(subject: Subject) -> Witness | None:
    for i, row in enumerate(watched(subject.rows)):
        if max(row.values(), default=0) <= 0:
            return Witness({i: ONE}, transposed=True)
    return None


def by_simplex(subject: Subject) -> Answer | None:
    order, steps = subject.order, subject.budget.polynomial("the exact LP")
    # It takes about as many pivots as there are rows.
    steps.require(order * (pivot := subject.steps_of_a_pivot()))
    toll = Toll(steps, pivot)
    found = feasible_tableau(Matrix(subject.dense), [-ONE] * order, toll)
    if isinstance(found, Refutation):
        return Witness.of(found.farkas, transposed=True)
    return _made_positive(subject, found.point().z)


def _made_positive(subject: Subject, x: Vector) -> Proof | None:
    """Mx >= 1 leaves room to raise every entry a little."""
    loss = -min(map(sum, subject.dense))
    rise = mpq(1, int(max(loss, 0)) + 1)
    return by_weights(subject, "S", primitive([entry + rise for entry in x]))
