"""Copositivity, by cases on the support of a counterexample. docs/certificates.md has the argument.

In a case, the indices ``inside`` are those whose w_i = (Sx)_i - λ is 0, and ``allowed`` are those
whose x_i need not be 0. Each leaf is found by an LP; where that fails, its multipliers are a
candidate x, which either is a witness or names the index to split on.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeAlias

from gmpy2 import mpq

from ..base.clocks import Clock, OutOfTime
from ..base.rationals import ONE, ZERO, Integer, Vector, primitive
from ..certificates.claims import tree_field
from ..pivoting.outcomes import Tree
from ..pivoting.simplex import Refutation, find_point
from ..pivoting.variables import z
from .proofs import Proof, Steps, Witness

_Leaf: TypeAlias = Callable[[list[int], list[int]], Vector | Witness]


def by_cases(
    name: str, symmetric: Sequence[Sequence[Integer]], steps: Steps, clock: Clock
) -> Proof | Witness:
    S = [list(map(mpq, row)) for row in symmetric]
    if name == "copositive-plus":
        leaf: _Leaf = partial(_stationary_leaf, S, clock)
    else:
        leaf = partial(_semipositive_leaf, S, clock, name == "strictly-copositive")
    tree: Tree = []
    waiting: list[tuple[list[int], list[int]]] = [([], list(range(len(S))))]
    while waiting:
        inside, allowed = waiting.pop()
        steps.take(max(1, len(allowed) ** 3 // 4000))
        if clock.expired("{} cases", len(tree)):
            raise OutOfTime
        found = leaf(inside, allowed) if allowed else [ZERO] * len(S)
        if not isinstance(found, Witness):
            tree.append(found)
            continue
        undecided = [i for i in allowed if i not in inside and found.x[i]]
        if not undecided:
            return found
        i = max(undecided, key=found.x.__getitem__)
        tree.append(z(i + 1))
        waiting += [([*inside, i], allowed), (inside, [j for j in allowed if j != i])]
    return {"by": "cases", "tree": tree_field(tree)}


def _spread(order: int, places: Sequence[int], values: Vector) -> Vector:
    at = dict(zip(places, values))
    return primitive([at.get(i, ZERO) for i in range(order)])


def _semipositive_leaf(
    S: list[list[mpq]], clock: Clock, strict: bool, inside: list[int], allowed: list[int]
) -> Vector | Witness:
    """y >= 0 on ``inside``, not 0, with Sy >= 0 (or > 0) on ``allowed``."""
    if not inside:
        # Start with the most negative row, which is the likeliest to be in a counterexample.
        worst = min(allowed, key=lambda i: sum(min(S[i][j], 0) for j in allowed))
        return Witness(_spread(len(S), [worst], [ONE]))
    rows = [[S[j][i] for i in inside] for j in allowed] + [[ONE] * len(inside)]
    y = find_point(rows, [-1 if strict else 0] * len(allowed) + [0 if strict else -1], clock)
    if isinstance(y, Refutation):
        return Witness(_spread(len(S), allowed, y.farkas))
    return _spread(len(S), inside, y)


def _stationary_leaf(
    S: list[list[mpq]], clock: Clock, inside: list[int], allowed: list[int]
) -> Vector | Witness:
    """A strict leaf; or y > 0 off ``inside``, of any sign on it, with Sy <= 0 on ``allowed``."""
    strict = _semipositive_leaf(S, clock, True, inside, allowed)
    if not isinstance(strict, Witness):
        return strict
    # y is 1 + u, less v on ``inside``.
    rows = [[-entry for entry in S[j]] + [S[j][i] for i in inside] for j in allowed]
    found = find_point(rows, [-sum(S[j]) for j in allowed], clock)
    if isinstance(found, Refutation):
        return Witness(_spread(len(S), allowed, found.farkas))
    v = dict(zip(inside, found[len(S) :]))
    return primitive([1 + u - v.get(i, 0) for i, u in enumerate(found[: len(S)])])
