"""Guesses in doubles at the basis of a sparse problem, through SuperLU. Nothing here is trusted."""

from typing import Any

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import splu

from ..base.clocks import Clock, watch
from ..base.interruptible import Pace, interruptibly
from ..linear import SECONDS_A_FLOP, Floats
from . import dense_guesses
from .scaling import Scaled

_MOST_STEPS = 120
_ACCURACY = 1e-13
# An interior point that comes no nearer than this says nothing of the basis.
_NEAR = 1e-5
_ILL_CONDITIONED = 1e10
_NOISE = 1e-11
_TINY = 1e-30
# Rounds of block pivoting that may pass without fewer negative variables.
_PATIENCE = 2
_MOST_ORDER_OF_DENSE_GUESS = 3000


class SparseGuesser:
    def __init__(self, scaled: Scaled) -> None:
        shape = scaled.order, scaled.order
        self.M = sparse.csc_array((scaled.values, (scaled.rows, scaled.columns)), shape)
        self.q, self.free = scaled.q, scaled.free
        self._pace = Pace(min(scaled.order**3, len(scaled.values) ** 2) * 1e-10)

    def interior_point(self, lift: Floats | float, bias: float = 1) -> set[int] | None:
        """The unknowns with bias·x > w, at the end of Mehrotra's method for q + lift.

        It converges on monotone problems, and on many others.
        """
        q, signed = self.q + lift, ~self.free
        x = np.where(signed, max(1.0, np.abs(q).max()), 0.0)
        w = x.copy()
        best, active, stalled = np.inf, signed, 0
        for number in range(_MOST_STEPS):
            watch("guessing the basis: {} interior steps", number)
            residual = q + self.M @ x - w
            error = max(np.abs(residual).max() / (1 + np.abs(x).max()), np.sqrt((x * w).mean()))
            stalled = 0 if error < 0.9 * best else stalled + 1
            if error < best:
                best, active = error, self.free | (bias * x > w)
            if not error > _ACCURACY or stalled > (4 if best < _NEAR else 20):
                break
            if (point := self._pace.call(self._step, x, w, residual)) is None:
                break
            x, w = point
        return set(np.flatnonzero(active).tolist()) if best < _NEAR else None

    def _step(self, x: Floats, w: Floats, residual: Floats) -> tuple[Floats, Floats] | None:
        signed = ~self.free
        inverse = np.where(signed, 1 / x, 0)
        if (factors := _factors(self.M + sparse.diags(w * inverse + _ACCURACY))) is None:
            return None

        def direction(products: Floats | float) -> tuple[Floats, Floats, float]:
            dx = factors.solve(products * inverse - w - residual)
            dw = (products - w * dx) * inverse - w
            fall = np.maximum(-dx / x, -dw / w)[signed].max(initial=0)
            return dx, dw, min(1, 0.99 / fall)

        dx, dw, step = direction(0)
        reached = float((x + step * dx) @ (w + step * dw) / (x @ w)) if x @ w else 0.0
        gap = x @ w / max(signed.sum(), 1)
        dx, dw, step = direction(min(reached, 1) ** 3 * gap - dx * dw * (step if step < 0.1 else 1))
        return x + step * dx, w + step * dw

    def block_pivoting(self, start: set[int]) -> set[int] | None:
        """Exchange every negative variable at once. None unless doubles are sure of the end."""
        active = self.free.copy()
        active[list(start)] = True
        fewest, patience = len(active) + 1, _PATIENCE
        while patience:
            watch("guessing the basis: {} negative", fewest)
            if (x := self._pace.call(self._basic_point, np.flatnonzero(active))) is None:
                return None
            negative = np.where(active, x, self.q + self.M @ x) < -_NOISE * (1 + np.abs(x).max())
            if not (count := int((negative := negative & ~self.free).sum())):
                return set(np.flatnonzero(active).tolist())
            fewest, patience = (count, _PATIENCE) if count < fewest else (fewest, patience - 1)
            active ^= negative
        return None

    def _basic_point(self, chosen: Any) -> Floats | None:
        x = np.zeros(len(self.q))
        if len(chosen):
            if (factors := _factors(self.M[:, chosen][chosen])) is None:
                return None
            probe = np.random.default_rng(0).standard_normal(len(chosen))
            if not np.abs(factors.solve(probe)).max() < _ILL_CONDITIONED:
                return None
            x[chosen] = factors.solve(-self.q[chosen])
        return x

    def lemke(self, lift: Floats, clock: Clock) -> set[int] | None:
        """On a dense tableau for q + lift, with lift as the covering vector.

        The free unknowns are eliminated, and only those that a singular block leaves are split.
        """
        if len(lift) > _MOST_ORDER_OF_DENSE_GUESS:
            return None
        system, free = np.c_[self.M.toarray(), self.q + lift], np.flatnonzero(self.free)
        seconds = 10 * SECONDS_A_FLOP * len(free) * len(lift) ** 2
        solved, system = interruptibly(seconds, _eliminated, system, free)
        kept, halved = np.setdiff1d(np.arange(len(lift)), solved), np.setdiff1d(free, solved)
        origin, signs = np.r_[kept, halved], np.r_[np.ones(len(kept)), -np.ones(len(halved))]
        if not len(origin):
            return set(solved.tolist())
        rows = signs / np.where(self.free, 1, lift / lift.max())[origin]
        M = system[np.ix_(origin, origin)] * rows[:, None] * signs
        guess = dense_guesses.lemke(M, system[origin, -1] * rows, clock)
        if guess is None or guess.driving is not None:
            return None
        return {*solved.tolist(), *(int(origin[v.index - 1]) for v in guess.basis if v.is_z)}


def _eliminated(system: Floats, free: Any) -> tuple[Any, Floats]:
    """The free unknowns of a nonsingular principal block, and [M q] with them solved for."""
    while len(free):
        R, columns = linalg.qr(system[np.ix_(free, free)], mode="r", pivoting=True)
        rank = np.count_nonzero(np.abs(np.diag(R)) > 1 / _ILL_CONDITIONED)
        if rank == len(free):
            factors = linalg.lu_factor(system[np.ix_(free, free)])
            return free, system - system[:, free] @ linalg.lu_solve(factors, system[free])
        free = free[columns[:rank]]
    return free, system


def _factors(matrix: Any) -> Any:
    # SuperLU can crash on a matrix that is singular by its pattern alone.
    matrix = sparse.csc_matrix(matrix + _TINY * sparse.identity(matrix.shape[0]))
    try:
        return splu(matrix) if np.isfinite(matrix.data).all() else None
    except RuntimeError:
        return None
