"""Bimatrix games: q < 0 and M = [[0, A], [B, 0]] up to renumbering, where Lemke meets a ray.

Scale the rows so that q = -1. Adding a constant to A and B changes no best reply, and nor does
filling the zero blocks with a constant. If that constant exceeds every cost, neither player's
part of a solution is 0. The matrix is then positive, so Lemke's method finds an equilibrium,
and scaling each player's part makes it a solution of the first problem.
"""

from collections.abc import Sequence

from ..base.clocks import Clock, watch, watched
from ..base.rationals import Vector, dot
from ..pivoting.driver import drive
from ..pivoting.methods import Lemke
from ..pivoting.outcomes import Solution
from ..pivoting.rules import NAMED_RULES
from ..problems.problem import Problem


def solve_as_game(problem: Problem, max_pivots: int, clock: Clock) -> Solution | None:
    """None if the problem is no game, or if the equilibrium that is found costs a player <= 0."""
    q = problem.exact_q
    if any(constant >= 0 for constant in q) or (sides := _sides(problem.matrix.rows)) is None:
        return None
    costs = [
        [entry / -constant for entry in row]
        for row, constant in watched(zip(problem.matrix.rows, q))
    ]
    shift, ceiling = 1 - min(map(min, costs)), 1 + max(map(max, costs))
    positive = [
        [shift + (ceiling if mine == theirs else entry) for entry, theirs in zip(row, sides)]
        for row, mine in watched(zip(costs, sides))
    ]
    game = Lemke(Problem(positive, [-1] * problem.order))
    outcome = drive(game, NAMED_RULES["lexicographic"], max_pivots, clock).outcome
    if not isinstance(outcome, Solution):
        return None
    least_cost_against = {
        side: min(
            dot(row, outcome.z) for row, mine in watched(zip(costs, sides), 1) if mine != side
        )
        for side in (False, True)
    }
    if min(least_cost_against.values()) <= 0:
        return None
    z = [entry / least_cost_against[side] for entry, side in zip(outcome.z, sides)]
    return Solution(z, [a + b for a, b in zip(q, problem.matrix.times(z))])


def _sides(rows: Sequence[Vector]) -> list[bool] | None:
    """Two players, such that each nonzero entry joins one to the other."""
    sides: dict[int, bool] = {}
    for first in range(len(rows)):
        waiting = [] if first in sides else [first]
        sides.setdefault(first, False)
        while waiting:
            watch()
            i = waiting.pop()
            for j in range(len(rows)):
                if rows[i][j] or rows[j][i]:
                    if j not in sides:
                        waiting.append(j)
                    if sides.setdefault(j, not sides[i]) == sides[i]:
                        return None
    return [sides[i] for i in range(len(rows))] if any(sides.values()) else None
