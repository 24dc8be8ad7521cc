"""The exact stages for a plain problem that the first run of Lemke's method left open."""

import random
from collections.abc import Iterator

from ..base.clocks import Clock, OutOfTime
from ..pivoting.driver import drive
from ..pivoting.methods import Lemke
from ..pivoting.outcomes import Infeasible, Outcome
from ..pivoting.rules import NAMED_RULES
from ..pivoting.simplex import Refutation, feasible_tableau
from ..problems.problem import Problem
from .branching import branch
from .games import solve_as_game

_OTHER_COVERINGS = 4


def search(problem: Problem, patience: int, max_nodes: int, clock: Clock) -> Outcome:
    if clock.expired():
        raise OutOfTime
    clock.announce("deciding feasibility")
    root = feasible_tableau(problem.matrix, problem.exact_q, clock)
    if isinstance(root, Refutation):
        return Infeasible(root.farkas)
    if solution := solve_as_game(problem, patience, clock):
        return solution
    for covered in _other_coverings(problem):
        outcome = drive(Lemke(covered), NAMED_RULES["lexicographic"], patience, clock).outcome
        if outcome.status.decided:
            return outcome
    return branch(root, max_nodes, clock)


def _other_coverings(problem: Problem) -> Iterator[Problem]:
    generator = random.Random(0)
    for _ in range(min(problem.order - 1, _OTHER_COVERINGS)):
        yield problem.replace(covering=[generator.randint(1, 30) for _ in problem.exact_q])
