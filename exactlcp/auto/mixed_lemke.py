"""Lemke's method on a standard form, with its free variables basic from the start.

The free variables are solved for from as many of their equations as are independent in them.
Only those that a singular block leaves over are split in two.
"""

import random
from collections.abc import Iterator

from gmpy2 import mpq

from ..base.clocks import Clock, OutOfTime
from ..base.rationals import ONE, ZERO, Vector
from ..pivoting.driver import drive
from ..pivoting.methods import Lemke, State, Step
from ..pivoting.outcomes import Outcome, Solution, Unblocked
from ..pivoting.rules import NAMED_RULES
from ..pivoting.simplex import bounded_rows
from ..pivoting.tableau import Tableau
from ..pivoting.variables import Z0, w, z
from ..problems.problem import Problem
from ..problems.standard_form import Row, StandardForm, with_halves, without_halves
from .rank import nonsingular_block


class _MixedLemke(Lemke):
    def __init__(self, problem: Problem, solved: list[int], covering: Vector, clock: Clock) -> None:
        super().__init__(problem)
        self.covering, self._solved, self._clock = covering, solved, clock
        self._free = sum(1 << z(k + 1) for k in solved)

    def _first_state(self, tableau: Tableau) -> State:
        anchor, waiting = tableau.mask, [w(k + 1) for k in self._solved]
        for k in self._solved:
            if self._clock.expired():
                raise OutOfTime
            waiting.remove(leaving := next(s for s in waiting if tableau.sign(s, z(k + 1))))
            tableau = tableau.pivot(leaving, z(k + 1))
        # The free variables keep their rows.
        self._rows = bounded_rows(tableau, self._free)
        negative = (tableau.basis[row] for row in tableau.constants().negative_rows())
        driving = Z0 if any(not basic.is_z for basic in negative) else None
        return State(tableau, driving, anchor=anchor & tableau.mask)

    def examine(self, state: State) -> Step | Outcome:
        tableau, driving = state.tableau, state.driving
        if driving is None:
            return super().examine(state)
        rates = tableau.column(driving).negated() if driving == Z0 else tableau.column(driving)
        tied = tableau.variables_in(tableau.constants().blocking_rows(rates, self._rows))
        return Step(tied, (Z0,) if tied[0] == Z0 else tied, rates) if tied else Unblocked(driving)


def lemke_attempts(form: StandardForm, max_pivots: int, clock: Clock) -> Iterator[Vector | None]:
    """For one covering vector after another, an x that solves the form, or None."""
    rows, q, solved, halved = _arranged(form)
    problem = Problem(*with_halves(rows, q, halved))
    # z0 covers no upper bound, so z stays in its box, and no ray can leave along it.
    uncovered = {*solved, *range(form.problem.order, form.order)}
    generator, sizes = random.Random(0), [ONE] * problem.order
    while True:
        covering = [ZERO if k in uncovered else size for k, size in enumerate(sizes)]
        method = _MixedLemke(problem, solved, covering, clock)
        outcome = drive(method, NAMED_RULES["lexicographic"], max_pivots, clock).outcome
        yield without_halves(outcome.z, halved) if isinstance(outcome, Solution) else None
        sizes = [mpq(generator.randint(1, 30)) for _ in sizes]


def _arranged(form: StandardForm) -> tuple[list[Row], Vector, list[int], list[int]]:
    """The rows and q, with the equations renumbered so that a principal block is nonsingular.

    Also the indices of that block, and the other free ones.
    """
    if not form.free:
        return form.rows, form.q, [], []
    places, solved = nonsingular_block([form.rows[k] for k in form.free], form.free)
    equations = [form.free[place] for place in places]
    halved, spare = (sorted(set(form.free) - set(used)) for used in (solved, equations))
    source = dict(zip(solved + halved, equations + spare))
    order = [source.get(k, k) for k in range(form.order)]
    return [form.rows[k] for k in order], [form.q[k] for k in order], solved, halved
