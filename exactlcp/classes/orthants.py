"""Sufficient matrices, by one LP for each orthant. The specification has the argument."""

from itertools import product

from ..base.rationals import primitive, to_texts
from ..pivoting.simplex import Refutation, find_point
from .budget import Toll
from .proofs import Answer, OverBudget, Witness
from .subject import Subject

# Past this, one LP takes seconds, and there are 2^n.
_MOST_ORDER = 31
# Below this an LP has a flat price.
_LEAST_ORDER_TO_PAY_BY_PIVOT = 16


def by_orthants(subject: Subject) -> Answer:
    order, clock = subject.order, subject.budget.clock
    if order > _MOST_ORDER:
        raise OverBudget(f"no short proof was found, and orthants are tried to order {_MOST_ORDER}")
    steps = subject.budget.search("the test by orthants")
    if order >= _LEAST_ORDER_TO_PAY_BY_PIVOT:
        clock = Toll(steps, 2 * subject.steps_of_a_pivot())
    found: dict[bool, list[list[str]]] = {False: [], True: []}
    for tail in product((1, -1), repeat=order - 1):
        signs = (1, *tail)
        for transposed, lines in ((False, subject.transposed.dense), (True, subject.dense)):
            steps.take(max(1, order**4 // 10_000))
            # With A = σMσ: y >= 0, Aᵀy >= 0 and y + Aᵀy >= 1.
            rows = [[s * t * a for t, a in zip(signs, line)] for s, line in zip(signs, lines)]
            rows += [[a + (i == j) for j, a in enumerate(row)] for i, row in enumerate(rows)]
            y = find_point(rows, [0] * order + [-1] * order, clock)
            if isinstance(y, Refutation):
                x = [s * (u + v) for s, u, v in zip(signs, y.farkas, y.farkas[order:])]
                return Witness.of(x, transposed=transposed)
            found[transposed].append(to_texts(primitive(y)))
    return {"by": "orthants", "column": found[False], "row": found[True]}
