"""Sufficient matrices, by one LP for each orthant. docs/certificates.md has the argument."""

from itertools import product

from ..base.clocks import Clock, OutOfTime
from ..base.rationals import primitive, to_texts
from ..pivoting.simplex import Refutation, find_point
from ..problems.matrix import Matrix
from .proofs import Proof, Steps, Witness


def by_orthants(matrix: Matrix, steps: Steps, clock: Clock) -> Proof | Witness:
    order = matrix.order
    found: dict[bool, list[list[str]]] = {False: [], True: []}
    for count, tail in enumerate(product((1, -1), repeat=order - 1)):
        signs = (1, *tail)
        for transposed, lines in ((False, matrix.columns), (True, matrix.rows)):
            steps.take(max(1, order**4 // 10_000))
            if clock.expired("{} orthants", count):
                raise OutOfTime
            # With A = σMσ: y >= 0, Aᵀy >= 0 and y + Aᵀy >= 1.
            rows = [[s * t * a for t, a in zip(signs, line)] for s, line in zip(signs, lines)]
            rows += [[a + (i == j) for j, a in enumerate(row)] for i, row in enumerate(rows)]
            y = find_point(rows, [0] * order + [-1] * order, clock)
            if isinstance(y, Refutation):
                x = [s * (u + v) for s, u, v in zip(signs, y.farkas, y.farkas[order:])]
                return Witness(primitive(x), transposed)
            found[transposed].append(to_texts(primitive(y)))
    return {"by": "orthants", "column": found[False], "row": found[True]}
