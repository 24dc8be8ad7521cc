"""Deciding a problem with bounds exactly, in its standard form.

1. Lemke's method, which solves it if M is PSD and it is feasible, or if z is in a finite box.
2. Feasibility, by an exact LP.
3. Lemke's method with other covering vectors.
4. Branching on complementary pairs.
"""

from collections.abc import Sequence
from itertools import islice

from ..base.clocks import Clock, OutOfTime
from ..base.limits import MAX_ORDER
from ..base.rationals import Rational, Vector, primitive
from ..pivoting.outcomes import Infeasible, Limit, NoSolution, Outcome, Solution
from ..pivoting.simplex import Refutation, Region, backend_for, feasible_region
from ..pivoting.variables import Variable, w, z
from ..problems.problem import Problem
from ..problems.standard_form import Row, StandardForm, to_sparse
from .branching import branch
from .mixed_lemke import lemke_attempts

_OTHER_COVERINGS = 4


def decide_boxed(problem: Problem, max_pivots: int, max_nodes: int, clock: Clock) -> Outcome:
    try:
        return _decide(StandardForm(problem), max_pivots, max_nodes, clock)
    except OutOfTime:
        return Limit(clock.reason)


def _decide(form: StandardForm, max_pivots: int, max_nodes: int, clock: Clock) -> Outcome:
    if clock.expired():
        raise OutOfTime
    if form.order + len(form.free) > MAX_ORDER:
        return Limit(
            f"the exact search needs a dense matrix, and is limited to order {MAX_ORDER:,}"
        )
    attempts = lemke_attempts(form, min(max_pivots, 200 + 20 * form.order), clock)
    if (x := next(attempts)) is not None:
        return _solution(form, x)
    if clock.expired():
        raise OutOfTime
    clock.announce("deciding feasibility")
    if isinstance(root := feasible_set(form, clock), Refutation):
        return Infeasible(primitive(form.multipliers(root.farkas)))
    for x in islice(attempts, _OTHER_COVERINGS):
        if x is not None:
            return _solution(form, x)
    match outcome := branch(root, max_nodes, clock):
        case Solution(x, _):
            return _solution(form, x)
        case NoSolution(x, tree):
            return NoSolution(form.z(x), [in_user_terms(form, node) for node in tree])
    return outcome


def feasible_set(
    form: StandardForm,
    clock: Clock,
    held: int = 0,
    free: int = 0,
    equations: Sequence[tuple[Row, Rational]] = (),
) -> Region | Refutation:
    """The variables z and w of its tableau are the form's x and s. ``equations`` are more rows."""
    rows = form.rows + [row for row, _ in equations]
    held |= sum(3 << w(k + 1) for k in range(form.order, len(rows)))
    held |= sum(1 << w(k + 1) for k in form.free)
    held |= sum(1 << z(k + 1) for k, sign in enumerate(form.signs) if not sign)
    free |= sum(1 << z(k + 1) for k in form.free)
    q = form.q + [constant for _, constant in equations]
    matrix = to_sparse(rows)
    return feasible_region(matrix, q, clock, held, free, backend_for(matrix))


def in_user_terms(form: StandardForm, node: Variable | str | Vector) -> str | Vector:
    if isinstance(node, Variable):
        return form.name(node.index - 1, node.is_z)
    return node if isinstance(node, str) else form.multipliers(node)


def _solution(form: StandardForm, x: Vector) -> Solution:
    point, problem = form.z(x), form.problem
    return Solution(point, [a + b for a, b in zip(problem.exact_q, problem.matrix.times(point))])
