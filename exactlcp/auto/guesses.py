"""From a floating-point guess to an exact answer: prove the basis, or repair it by exact pivots."""

from collections.abc import Iterator

import numpy as np
from gmpy2 import mpq

from ..base.clocks import Clock
from ..base.rationals import ONE, ZERO, Vector, primitive
from ..linear import nearest_floats
from ..pivoting.driver import drive
from ..pivoting.methods import Lemke
from ..pivoting.methods.witnesses import basic_solution, is_farkas
from ..pivoting.outcomes import Infeasible, Outcome, Solution
from ..pivoting.rules import NAMED_RULES
from ..pivoting.tableau import System
from ..pivoting.tableau.filtered import FilteredTableau
from ..pivoting.variables import Exchange, Variable
from ..problems.problem import Problem
from .floating import Guess, block_pivoting, equilibrate, lemke


def prove_a_guess(
    problem: Problem, max_pivots: int, clock: Clock
) -> tuple[Outcome, list[Exchange]] | None:
    """A decided outcome and the exact pivots that repaired the guess, or None."""
    if min(problem.exact_q) >= 0:
        return Solution([ZERO] * problem.order, problem.exact_q), []
    for guess, covering in _guesses(problem, clock):
        clock.announce("proving the guessed basis")
        try:
            if guess.driving is None:
                outcome, pivots = _repair(problem, guess.basis, max_pivots, clock)
            else:
                outcome, pivots = _prove_ray(problem, guess, covering), []
        except ZeroDivisionError:
            continue  # The guessed basis is singular.
        if outcome is not None:
            return outcome, pivots
    return None


def _guesses(problem: Problem, clock: Clock) -> Iterator[tuple[Guess, Vector]]:
    M, q = problem.matrix.integer_rows.floats, nearest_floats([problem.exact_q])
    if M is None or q is None:
        return
    M, q, row_sizes = equilibrate(M, q[0])
    for method in (block_pivoting, lemke):
        with np.errstate(all="ignore"):
            guess = method(M, q, clock)
        if guess is not None:
            yield guess, list(map(mpq, row_sizes.tolist()))


def _prove_ray(problem: Problem, guess: Guess, covering: Vector) -> Infeasible | None:
    assert guess.driving is not None
    system = System(problem.matrix, problem.exact_q, covering)
    tableau = FilteredTableau.at(system, guess.basis, enclosed=False)
    y = primitive(tableau.direction(guess.driving).z)
    return Infeasible(y) if is_farkas(problem.matrix, problem.exact_q, y) else None


def _repair(
    problem: Problem, basis: list[Variable], max_pivots: int, clock: Clock
) -> tuple[Outcome | None, list[Exchange]]:
    tableau = FilteredTableau.at(System(problem.matrix, problem.exact_q), basis, enclosed=False)
    if not tableau.constants().negative_rows():
        return basic_solution(tableau), []
    run = drive(
        _LemkeFrom(problem, basis),
        NAMED_RULES["lexicographic"],
        max_pivots,
        clock,
        lambda system: FilteredTableau.at(system, basis),
    )
    outcome = run.outcome
    # A singular basis can pass for a while, and ratio tests on it guarantee nothing.
    if isinstance(outcome, Solution) and min(*outcome.z, *outcome.w) < 0:
        return None, []
    return outcome if outcome.status.decided else None, run.pivots


class _LemkeFrom(Lemke):
    """Lemke's method on the principal transform at ``basis``, where z0's column is all ones."""

    def __init__(self, problem: Problem, basis: list[Variable]) -> None:
        super().__init__(problem)
        z = [ONE if basic.is_z else ZERO for basic in sorted(basis)]
        self.covering = [1 - a - b for a, b in zip(z, problem.matrix.times(z))]
