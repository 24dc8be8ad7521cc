"""The quick way for a dense matrix: guess in doubles, and prove the guess on whole arrays."""

import numpy as np
from gmpy2 import mpq

from ..base.clocks import Clock
from ..base.rationals import Vector, primitive
from ..linear import nearest_floats
from ..pivoting.methods.witnesses import basic_solution, is_farkas
from ..pivoting.outcomes import Infeasible, Solution
from ..pivoting.tableau import System
from ..pivoting.tableau.filtered import FilteredTableau
from ..pivoting.variables import Variable
from ..problems.problem import Problem
from .dense_guesses import Guess, block_pivoting, equilibrate, lemke

# Where a guess is wrong in a few signs, exchanging those at once nearly always mends it.
_EXACT_ROUNDS = 3


def prove_a_guess(problem: Problem, clock: Clock) -> Solution | Infeasible | None:
    M, q = problem.matrix.integer_rows.floats, nearest_floats([problem.exact_q])
    if M is None or q is None:
        return None
    M, q, row_sizes = equilibrate(M, q[0])
    for method in (block_pivoting, lemke):
        with np.errstate(all="ignore"):
            guess = method(M, q, clock)
        if guess is None:
            continue
        clock.announce("solving exactly")
        try:
            if guess.driving is not None:
                return _prove_ray(problem, guess, list(map(mpq, row_sizes.tolist())))
            if solution := _prove_basis(problem, guess.basis):
                return solution
        except ZeroDivisionError:
            pass  # The guessed basis is singular.
    return None


def _prove_ray(problem: Problem, guess: Guess, covering: Vector) -> Infeasible | None:
    assert guess.driving is not None
    system = System(problem.matrix, problem.exact_q, covering)
    tableau = FilteredTableau.at(system, guess.basis, enclosed=False)
    y = primitive(tableau.direction(guess.driving).z)
    return Infeasible(y) if is_farkas(problem.matrix, problem.exact_q, y) else None


def _prove_basis(problem: Problem, basis: list[Variable]) -> Solution | None:
    system, fewest = System(problem.matrix, problem.exact_q), problem.order
    for _ in range(_EXACT_ROUNDS):
        tableau = FilteredTableau.at(system, basis, enclosed=False)
        if not (wrong := set(tableau.constants().negative_rows())):
            return basic_solution(tableau)
        if len(wrong) > fewest:
            break
        fewest = len(wrong)
        basis = [basic.complement if row in wrong else basic for row, basic in enumerate(basis)]
    return None
