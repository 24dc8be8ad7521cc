"""The way for large problems: doubles, then long floats from the same basis, then one exact solve.

Each guess is only a basis. The exact solve tests it, and a wrong one costs only time.
"""

from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING

import numpy as np

from ..base.clocks import Clock
from ..base.unreduced import Share, Unreduced
from ..linear import Floats
from ..pivoting.outcomes import Infeasible, Solution
from ..problems.problem import Problem
from .linear_programs import feasibility_program, optimal_basis, primal_side
from .long_basis import TooShort
from .long_lemke import Start, long_lemke
from .mixed import Mixed, Reformulation
from .proving import basic_point, is_farkas, slacks_of_solution
from .scaling import Scaled

if TYPE_CHECKING:
    from .sparse_guesses import SparseGuesser

_PRECISIONS = (512, 2048, 8192)
# How far q is lifted, in scaled units, and how unevenly, in one attempt after another. An uneven
# lift breaks ties best, but outside the monotone classes an even one may be needed.
_LIFTS = ((1e-6, 1), (1e-4, 0), (1e-7, 1), (1e-2, 1), (1e-5, 1), (1e-3, 1))
# Columns that are dependent to within this are so as far as doubles can tell.
_DEPENDENT = 1e-10
# Unknowns that doubles cannot tell from their slacks start basic, since leaving is quicker.
_BIAS = 1e4


def climb(
    problem: Problem, attempts: int, max_pivots: int, clock: Clock
) -> Solution | Infeasible | None:
    clock.announce("preparing")
    form = Reformulation(problem)
    with np.errstate(all="ignore"):
        points = _Rungs(form.mixed, max_pivots, clock).points()
        for number, x in enumerate(islice(points, attempts)):
            if x is not None:
                z = form.z(x)
                if (w := slacks_of_solution(form.given, form.bounds, z)) is not None:
                    return Solution(Unreduced(z), Unreduced(w))
            elif number == 0 and (y := _farkas(form.mixed, max_pivots, clock)):
                return Infeasible(form.farkas(y))
    return None


def _farkas(mixed: Mixed, max_pivots: int, clock: Clock) -> list[Share] | None:
    clock.announce("deciding feasibility")
    points = _Rungs(feasibility_program(mixed), 2 * max_pivots, clock).points()
    x = next(filter(None, islice(points, 2)), None)
    return y if x and is_farkas(mixed, y := x[mixed.order + 1 :]) else None


class _Rungs:
    def __init__(self, mixed: Mixed, max_pivots: int, clock: Clock) -> None:
        self.mixed, self.max_pivots, self.clock = mixed, max_pivots, clock
        self.scaled = Scaled(mixed)

    @cached_property
    def guesser(self) -> "SparseGuesser":
        from .sparse_guesses import SparseGuesser

        return SparseGuesser(self.scaled)

    def points(self) -> Iterator[list[Share] | None]:
        """For each attempt, without end, an exact solution or None."""
        if (sides := primal_side(self.mixed)) is not None:
            basis = optimal_basis(self.scaled, sides)
            yield None if basis is None else self._from_basis(basis)
        elif (basis := self._sure_basis()) is not None:
            yield self._from_basis(basis)
        generator = np.random.default_rng(0)
        while True:
            for size, spread in _LIFTS:
                lift = size * generator.uniform(1, 1 + spread, self.mixed.order) * ~self.scaled.free
                yield self._from_lifted(lift)

    def _sure_basis(self) -> set[int] | None:
        """One that is well conditioned, so that doubles probably have it right."""
        near = self.guesser.interior_point(0, _BIAS)
        return None if near is None else self.guesser.block_pivoting(near)

    def _from_basis(self, active: set[int]) -> list[Share] | None:
        """Exchange all that is wrong, for as long as that halves it; then pivot."""
        best, fewest = active, 2 * self.mixed.order
        try:
            while True:
                x, wrong = basic_point(self.mixed, active)
                if not wrong:
                    return x
                if 2 * len(wrong) > fewest:
                    break
                best, fewest, active = active, len(wrong), active ^ wrong
        except ZeroDivisionError:
            pass
        return self._from_start(Start(best))

    def _from_lifted(self, lift: Floats) -> list[Share] | None:
        if (active := self.guesser.interior_point(lift)) is None:
            active = self.guesser.lemke(lift, self.clock)
        if active is None:
            return None
        return self._from_start(Start(active, lift.tolist(), _DEPENDENT))

    def _from_start(self, start: Start) -> list[Share] | None:
        for bits in _PRECISIONS:
            try:
                active = long_lemke(self.mixed, self.scaled, start, bits, self.max_pivots)
                if active is None:
                    return None
                x, wrong = basic_point(self.mixed, active)
            except (TooShort, ZeroDivisionError):
                continue
            if not wrong:
                return x
            start = Start(active)
        return None
