"""The exact tests that turn a guess into an answer."""

from collections.abc import Collection, Sequence

from ..base.clocks import watch, watched
from ..base.rationals import ONE, ZERO
from ..base.unreduced import Share, Summer
from ..linear.sparse_solving import solve_sparse
from ..problems.bounds import Bounds
from .mixed import Mixed


def basic_point(mixed: Mixed, active: Collection[int]) -> tuple[list[Share], set[int]]:
    """The x of a complementary basis, and the indices at which it is no solution."""
    watch("solving exactly")
    x = solve_sparse([(mixed.rows[i], mixed.q[i]) for i in sorted(active)], active, mixed.order)
    total, wrong = Summer(), set()
    for i in watched(range(mixed.order)):
        if i in active:
            if x[i].top < 0 and i not in mixed.free:
                wrong.add(i)
        elif (w := total(mixed.q[i], mixed.rows[i], x).top) < 0 or (w and i in mixed.free):
            wrong.add(i)
    return x, wrong


def slacks_of_solution(
    given: Mixed, bounds: Bounds | None, z: Sequence[Share]
) -> list[Share] | None:
    """w, if z solves the user's own problem. No step on the way to z is taken on trust."""
    total = Summer()
    w = [total(constant, row, z) for row, constant in watched(zip(given.rows, given.q))]
    if bounds is None:
        is_solution = all(min(a.top, b.top) == 0 for a, b in zip(z, w))
        return w if is_solution else None
    for i, (lower, upper, f) in watched(enumerate(zip(*bounds))):
        for bound, sign in ((lower, 1), (upper, -1)):
            room = ONE
            if bound is not None:
                form = (-bound, {i: ONE}) if f < 0 else (ZERO, {i: ONE, f: -bound})
                room = sign * total(*form, z).top
            if room < 0 or (room > 0 and sign * w[i].top > 0):
                return None
    return w


def is_farkas(mixed: Mixed, y: Sequence[Share]) -> bool:
    total = Summer()
    for j, column in watched(enumerate(mixed.columns)):
        image = total(ZERO, column, y).top
        if image != 0 if j in mixed.free else (image > 0 or y[j].top < 0):
            return False
    return bool(total(ZERO, dict(enumerate(mixed.q)), y).top < 0)
