"""Cottle's method for the parametric problem (q + αp, M), q >= 0, α >= 0 (Chang, II §3.1)."""

from ...base.errors import InputError
from ...base.rationals import dot, primitive
from ...problems.problem import Problem
from ..outcomes import InfeasibleBeyond, Outcome, SolvedForAll
from ..tableau import System
from ..variables import Z0
from .base import State, Step
from .basis_change import BasisChange
from .witnesses import is_farkas, outside


class Cottle(BasisChange):
    """The tableau's column for z0 is the column of α, which never becomes basic."""

    name = "parametric"

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        if problem.exact_p is None:
            raise InputError("p is missing: the parametric problem (q + αp, M) needs it")
        for number, constant in enumerate(problem.exact_q, 1):
            if constant < 0:
                raise InputError(f"q, entry {number}: it is negative; Cottle's method needs q >= 0")
        self.p = problem.exact_p

    def _system(self) -> System:
        return System(self.problem.matrix, self.problem.exact_q, self.p)

    def examine(self, state: State) -> Step | Outcome:
        tableau = state.tableau
        constants, p = tableau.constants(), tableau.column(Z0)
        if state.driving is None:
            # Steps 1 and 2.
            critical = tableau.variables_in(constants.blocking_rows(p))
            return Step(critical, critical, p) if critical else SolvedForAll()
        # Step 3, Case 2: a ratio test on the values at the critical α.
        row = tableau.row_of(state.driving.complement)
        column = tableau.column(state.driving)
        values = constants.moved(p, constants, row)
        if blocking := tableau.variables_in(values.blocking_rows(column)):
            return Step(blocking, blocking, column, (row, p))
        alpha = -constants.value(row) / p.value(row)
        y = primitive(tableau.direction(state.driving).z)
        at_alpha = dot(self.problem.exact_q, y) + alpha * dot(self.p, y)
        if at_alpha <= 0 and is_farkas(self.problem.matrix, self.p, y):
            return InfeasibleBeyond(alpha, y)
        return outside(self.covers, self.problem.matrix, y)
