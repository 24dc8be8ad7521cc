"""The copositive and semimonotone classes, by cases on the support of a counterexample.

docs/class-certificates.md has the argument. A is M + Mᵀ for the former, and Mᵀ for the latter.
In a case, a counterexample is 0 off the indices ``allowed``, and is taken to be positive on those
``inside``. Each leaf is found by an LP; where that fails, its multipliers are a candidate x, which
either is a witness or names the index to split on.
"""

from collections.abc import Callable
from functools import partial
from typing import TypeAlias

from gmpy2 import mpq

from ..base.clocks import Clock, watched
from ..base.limits import LARGE_ORDER
from ..base.rationals import ONE, ZERO, Vector, primitive
from ..certificates.claims import tree_field
from ..pivoting.outcomes import Tree
from ..pivoting.simplex import Refutation, find_point
from ..pivoting.variables import z
from .budget import Meter, Toll
from .proofs import SEMIMONOTONE, STRICT, Answer, Witness
from .subject import Subject

_Leaf: TypeAlias = Callable[[Clock, list[int], list[int]], Vector | Witness]

_ENTRIES_PER_STEP = 800


def meter_of_cases(subject: Subject, name: str) -> Meter:
    return subject.budget.search(f"the test of {name} by cases")


def by_cases(subject: Subject, name: str) -> Answer:
    order, steps = subject.order, meter_of_cases(subject, name)
    # A tree is nearly always as deep as the order, with an LP at each level.
    steps.require(order**3 // (10 * _ENTRIES_PER_STEP))
    source = subject.transposed if name in SEMIMONOTONE else subject.symmetric
    A = [list(map(mpq, row)) for row in watched(source.integers)]
    length = 1 + max(abs(a) for row in A for a in row).numerator.bit_length() / 100
    if name == "copositive-plus":
        leaf: _Leaf = partial(_stationary_leaf, A)
    else:
        leaf = partial(_semipositive_leaf, A, name in STRICT)
    tree: Tree = []
    waiting: list[tuple[list[int], list[int]]] = [([], list(range(order)))]
    while waiting:
        inside, allowed = waiting.pop()
        # A small LP has a flat price, and a large one pays for each pivot.
        pivot = len(allowed) ** 2 / _ENTRIES_PER_STEP if order >= LARGE_ORDER else 0
        flat = len(allowed) ** 3 // 4_000 * int(length)
        steps.take(max(1, 2 * pivot or flat))
        found = (
            leaf(Toll(steps, pivot * length / 2), inside, allowed) if allowed else [ZERO] * order
        )
        if not isinstance(found, Witness):
            tree.append(found)
            continue
        undecided = [i for i in found.x if i not in inside]
        if not undecided:
            return found
        i = max(undecided, key=found.x.__getitem__)
        tree.append(z(i + 1))
        waiting += [([*inside, i], allowed), (inside, [j for j in allowed if j != i])]
    return {"by": "cases", "tree": tree_field(tree)}


def _semipositive_leaf(
    A: list[list[mpq]], strict: bool, clock: Clock, inside: list[int], allowed: list[int]
) -> Vector | Witness:
    """y >= 0 on ``inside``, not 0, with Ay >= 0 (or > 0) on ``allowed``."""
    if not inside:
        # Start with the most negative row, which is the likeliest to be in a counterexample.
        return Witness({min(allowed, key=lambda i: sum(min(A[j][i], 0) for j in allowed)): ONE})
    rows = [[A[j][i] for i in inside] for j in allowed] + [[ONE] * len(inside)]
    y = find_point(rows, [-1 if strict else 0] * len(allowed) + [0 if strict else -1], clock)
    if isinstance(y, Refutation):
        return Witness.of(y.farkas[: len(allowed)], allowed)
    at = dict(zip(inside, y))
    return primitive([at.get(i, ZERO) for i in range(len(A))])


def _stationary_leaf(
    S: list[list[mpq]], clock: Clock, inside: list[int], allowed: list[int]
) -> Vector | Witness:
    """A strict leaf; or y > 0 off ``inside``, of any sign on it, with Sy <= 0 on ``allowed``."""
    strict = _semipositive_leaf(S, True, clock, inside, allowed)
    if not isinstance(strict, Witness):
        return strict
    # y is 1 + u, less v on ``inside``.
    rows = [[-entry for entry in S[j]] + [S[j][i] for i in inside] for j in allowed]
    found = find_point(rows, [-sum(S[j]) for j in allowed], clock)
    if isinstance(found, Refutation):
        return Witness.of(found.farkas, allowed)
    v = dict(zip(inside, found[len(S) :]))
    return primitive([1 + u - v.get(i, 0) for i, u in enumerate(found[: len(S)])])
