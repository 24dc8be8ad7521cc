"""The stages for a large problem, all of which let floating point guess."""

from collections.abc import Callable

import numpy as np

from ..base.clocks import Clock, watch
from ..base.rationals import ZERO
from ..pivoting.outcomes import Limit, Outcome, Solution
from ..problems.matrix import Matrix, SparseMatrix
from ..problems.problem import Problem
from .games import solve_as_game
from .parts import decide_by_parts, independent_parts

# Below these orders whole arrays are quicker, even if most of their entries are 0.
_SMALL_IF_HELD_SPARSE = 100
_SMALL_IF_HELD_DENSE = 500
# Past this order the exact search, which is dense, would take gigabytes for a sparse problem.
_MOST_ORDER_OF_SEARCH = 3000
_MOST_ATTEMPTS = 16


def decide_large(
    problem: Problem, max_pivots: int, clock: Clock, decide_part: Callable[[Problem], Outcome]
) -> Outcome | None:
    """None leaves the problem to the exact search."""
    watch()
    is_plain, order = problem.exact_bounds is None, problem.order
    if is_plain and min(problem.exact_q) >= 0:
        return Solution([ZERO] * order, problem.exact_q)
    if is_plain and _suits_arrays(problem.matrix):
        from .dense_path import prove_a_guess

        if found := prove_a_guess(problem, clock) or solve_as_game(problem, max_pivots, clock):
            return found
    if len(parts := independent_parts(problem)) > 1:
        return decide_by_parts(problem, parts, decide_part)
    from .climbing import climb

    if found := climb(problem, min(1 + order // 25, _MOST_ATTEMPTS), max_pivots, clock):
        return found
    if order > _MOST_ORDER_OF_SEARCH and problem.matrix.is_sparse:
        return Limit(
            "no guess was proved, and the exact search, which is dense, "
            f"has a limit of order {_MOST_ORDER_OF_SEARCH:,} on a sparse problem"
        )
    return None


def _suits_arrays(matrix: Matrix) -> bool:
    if isinstance(matrix, SparseMatrix):
        return matrix.order < _SMALL_IF_HELD_SPARSE or matrix.nonzeros * 4 > matrix.order**2
    if matrix.order < _SMALL_IF_HELD_DENSE or (floats := matrix.integer_rows.floats) is None:
        return True
    return bool(np.count_nonzero(floats) * 10 > floats.size)
