"""More solutions of a problem that is too large to search soon, guessed in doubles.

Block pivoting starts from bases near that of a known solution, and from random ones. What it
reaches is solved and tested exactly.
"""

from collections.abc import Iterator
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from ..base.clocks import watch
from ..base.rationals import Vector
from ..base.unreduced import Unreduced
from ..linear import Floats
from ..problems.problem import Problem
from .mixed import Reformulation
from .proving import basic_point, slacks_of_solution
from .scaling import Scaled

Basis = NDArray[np.bool_]

# Past this order one dense solve in doubles is too long a step for a time limit.
_MOST_ORDER = 2000
_MOST_STARTS = 300
_ROUNDS = 12
_MOST_FLOPS = 5e10
# A guess that is wrong is probably wrong by rounding, and so will the next be.
_MOST_WRONG_GUESSES = 4
_NOISE = 1e-9
_DISTINCT = 1e-6


def other_solutions(problem: Problem) -> Iterator[Vector]:
    """Their guesses differ from one another, but any may be a solution that is known."""
    if problem.order > _MOST_ORDER:
        return
    form, wrong_guesses = Reformulation(problem), 0
    for basis in _Guesser(Scaled(form.mixed)).bases():
        try:
            z = form.z(basic_point(form.mixed, set(np.flatnonzero(basis).tolist()))[0])
            if slacks_of_solution(form.given, form.bounds, z) is not None:
                yield Unreduced(z)
                continue
        except ZeroDivisionError:
            pass
        if (wrong_guesses := wrong_guesses + 1) == _MOST_WRONG_GUESSES:
            return


class _Guesser:
    def __init__(self, scaled: Scaled) -> None:
        self.q, self.free, self.order = scaled.q, scaled.free, scaled.order
        self.M = np.zeros((self.order, self.order))
        self.M[scaled.rows, scaled.columns] = scaled.values
        self._flops = 0.0
        self._found: list[tuple[Basis, Floats]] = []
        self._seen: set[bytes] = set()

    def bases(self) -> Iterator[Basis]:
        for number, start in enumerate(islice(self._starts(), _MOST_STARTS)):
            watch("guessing other solutions: {} starts", number)
            if self._flops > _MOST_FLOPS:
                return
            with np.errstate(all="ignore"):
                found = self._settle(start | self.free)
            if found is not None and not any(_are_near(found[1], x) for _, x in self._found):
                self._found.append(found)
                yield found[0]

    def _starts(self) -> Iterator[Basis]:
        generator, places = np.random.default_rng(0), np.arange(self.order)
        yield self.q < 0
        for k in range(self.order):
            known = self._found[0][0] if self._found else self.q < 0
            yield known ^ (places == k)
            # In a model over time, a bound binds for a spell.
            yield known ^ (places <= 3 * k + 1)
            yield generator.random(self.order) < generator.random()

    def _settle(self, active: Basis) -> tuple[Basis, Floats] | None:
        for _ in range(_ROUNDS):
            if (key := active.tobytes()) in self._seen:
                return None
            self._seen.add(key)
            watch()
            chosen, x = np.flatnonzero(active), np.zeros(self.order)
            self._flops += len(chosen) ** 3 + 10 * self.order**2
            try:
                x[chosen] = np.linalg.solve(self.M[np.ix_(chosen, chosen)], -self.q[chosen])
            except np.linalg.LinAlgError:
                return None
            if not (size := np.abs(x).max(initial=0)) < 1 / _NOISE:
                return None
            values = np.where(active, x, self.q + self.M @ x)
            if not (negative := (values < -_NOISE * (1 + size)) & ~self.free).any():
                return active, x
            active = active ^ negative
        return None


def _are_near(a: Floats, b: Floats) -> bool:
    return bool(np.abs(a - b).max(initial=0) <= _DISTINCT * (1 + np.abs(a).max(initial=0)))
