"""Lemke's method in long floats, from a guessed basis. Nothing here is trusted.

The guess may be for q + lift. It is then mended for that problem, which is far from degenerate,
and the path goes on with ``lift`` as the covering vector. That is a path of Lemke's own system,
so it ends well on a matrix that is only copositive, as one that is PSD but for rounding is.
"""

import random
from collections.abc import Collection, Sequence
from typing import NamedTuple

from gmpy2 import context, exp2, mpfr

from ..base.clocks import watch
from ..linear.sparse_lu import Line
from .long_basis import LongBasis, TooShort
from .mixed import Mixed
from .scaling import Scaled

# As parts of the precision: rounding noise; the least pivot; the random nudge that breaks ties;
# and a z0 that owes its value to the nudges alone.
_NOISE, _LEAST_RATE, _NUDGE, _ZERO = 0.78, 0.66, 0.58, 0.37


class Start(NamedTuple):
    active: Collection[int]
    lift: Sequence[float] = ()
    # Columns of the guess that are dependent to within this are left out.
    least_pivot: float = 0


def long_lemke(
    mixed: Mixed, scaled: Scaled, start: Start, bits: int, max_pivots: int
) -> set[int] | None:
    """The unknowns that are basic at the end; None at a ray, or past ``max_pivots``."""
    with context(precision=bits):
        noise, least_rate = (exp2(-int(bits * part)) for part in (_NOISE, _LEAST_RATE))
        basis = LongBasis(mixed, scaled, start.active, noise, start.least_pivot or least_rate)
        path = _Path(basis, bits, max_pivots)
        d = {i: mpfr(start.lift[j]) for i, j in enumerate(basis.origin) if start.lift}
        lifted = basis.q | {i: basis.q.get(i, 0) + entry for i, entry in d.items()}
        ends = path.follow(lifted, {}) and (not d or path.follow(basis.q, d))
        return basis.active if ends else None


class _Path:
    def __init__(self, basis: LongBasis, bits: int, max_pivots: int) -> None:
        self.basis, self.max_pivots, self.pivots = basis, max_pivots, 0
        self.activity = f"pivoting at {bits} bits: {{}} pivots"
        self.uniform = random.Random(0).uniform
        self.least_rate, self.nudge, self.zero = (
            exp2(-int(bits * part)) for part in (_LEAST_RATE, _NUDGE, _ZERO)
        )

    def follow(self, q: Line, d: Line) -> bool:
        """To a solution for q. Without a covering vector d, z0 raises just what is negative."""
        basis, signed = self.basis, self.basis.signed_variables()
        values = basis.solve(q)
        if not (negative := [v for v in signed if values.get(v, 0) < -self.nudge]):
            return True
        rises = basis.solve(d) if d else {v: -values[v] * self.uniform(1, 2) for v in negative}
        if not all(rises.get(v, 0) > 0 for v in negative):
            raise TooShort
        basis.cover_by(d or basis.combined(rises, {}))
        nudges = {v: self.nudge * self.uniform(2, 4) for v in signed}
        values = {v: values.get(v, 0) + nudge for v, nudge in nudges.items()}
        first = min(negative, key=lambda v: values[v] / rises[v])
        falls = {v: -rise for v, rise in rises.items() if v in values}
        return self._pivot_on(basis.combined(nudges, q), values, first, falls)

    def _pivot_on(self, q: Line, values: Line, leaving: int, falls: Line) -> bool:
        """``falls`` says how each basic variable falls as the entering one rises."""
        basis, least = self.basis, self.least_rate
        entering = z0 = basis.z0
        while self.pivots < self.max_pivots:
            watch(self.activity, self.pivots)
            self.pivots += 1
            step = values.pop(leaving) / (pivot := falls.pop(leaving))
            for variable, rate in falls.items():
                values[variable] -= step * rate
            values[entering] = step
            if basis.exchange(leaving, entering, pivot, falls):
                fresh = basis.solve(q)
                values = {variable: fresh.get(variable, 0) for variable in values}
                if min(values.values()) < -self.nudge:
                    raise TooShort
            if leaving == z0:
                return True
            entering = ~leaving
            falls = {v: a for v, a in basis.solve(basis.column(entering)).items() if v in values}
            if not (ratios := [(values[v] / a, v) for v, a in falls.items() if a > least]):
                break
            step, leaving = min(ratios)
            if falls.get(z0, 0) > least and values[z0] - step * falls[z0] < self.zero:
                leaving = z0
        return False
