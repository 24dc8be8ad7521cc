"""Floating-point guesses at the final basis. Nothing here is trusted."""

from typing import NamedTuple

import numpy as np

from ..base.clocks import Clock, watch
from ..base.interruptible import interruptibly
from ..linear import SECONDS_A_FLOP, Floats
from ..pivoting.variables import Z0, Variable, all_w, all_z

_NOISE = 1e-11
_ILL_CONDITIONED = 1e11
_SMALLEST_PIVOT = 1e-9
_PERTURBATION = 1e-8
# Rounds of block pivoting that may pass without fewer negative variables.
_PATIENCE = 4
# Lemke's updates are gathered, so that one matrix product applies this many.
_DELAYED_PIVOTS = 48


class Guess(NamedTuple):
    basis: list[Variable]
    # If the guess is a ray, the unblocked variable.
    driving: Variable | None = None


def equilibrate(M: Floats, q: Floats) -> tuple[Floats, Floats, Floats]:
    """M and q with rows and columns scaled by powers of two, and the size of each row."""
    sizes, row_sizes, column_sizes = np.abs(M), np.ones(len(q)), np.ones(len(q))
    for _ in range(4):
        watch()
        rows, columns = (np.ldexp(1.0, np.frexp(sizes.max(axis=axis))[1] // 2) for axis in (1, 0))
        sizes /= rows[:, None]
        sizes /= columns
        row_sizes, column_sizes = row_sizes * rows, column_sizes * columns
        if max(rows.max() / rows.min(), columns.max() / columns.min()) <= 4:
            break
    scaled_q = q / row_sizes
    return M / row_sizes[:, None] / column_sizes, scaled_q / np.abs(scaled_q).max(), row_sizes


def block_pivoting(M: Floats, q: Floats, clock: Clock) -> Guess | None:
    """Exchange every negative variable at once (Júdice and Pires). Quick where it converges."""
    order = len(q)
    probe = np.random.default_rng(0).standard_normal(order)
    active, fewest, patience = q < 0, order + 1, _PATIENCE
    while patience and not clock.expired("guessing the basis: {} negative", fewest):
        chosen = np.flatnonzero(active)
        try:
            system = M[np.ix_(chosen, chosen)], np.c_[-q[chosen], probe[chosen]]
            solved = interruptibly(SECONDS_A_FLOP * len(chosen) ** 3, np.linalg.solve, *system)
        except np.linalg.LinAlgError:
            return None
        if not np.abs(solved).max(initial=0) < _ILL_CONDITIONED:
            return None
        z = np.zeros(order)
        z[chosen] = solved[:, 0]
        negative = np.where(active, z, q + M @ z) < -_NOISE * (1 + np.abs(z).max())
        if not (count := int(negative.sum())):
            return Guess([b if on else a for a, b, on in zip(all_w(order), all_z(order), active)])
        fewest, patience = (count, _PATIENCE) if count < fewest else (fewest, patience - 1)
        active = active ^ negative
    return None


def lemke(M: Floats, q: Floats, clock: Clock) -> Guess | None:
    """Lemke's method with e = 1, on a q that is raised a little at random so that no row ties."""
    order = len(q)
    values = q + _PERTURBATION * np.random.default_rng(0).uniform(0.5, 1, order)
    basis, nonbasic = list(all_w(order)), {v: j for j, v in enumerate((*all_z(order), Z0))}
    if values.min() >= 0:
        return Guess(basis)
    tableau = _DelayedTableau(np.c_[M, np.ones(order)])
    driving, row = Z0, int(values.argmin())
    z0_row, column = row, tableau.column(order)
    for pivots in range(200 + 30 * order):
        if clock.expired("guessing the basis: {} pivots", pivots):
            break
        step = -values[row] / column[row]
        values += step * column
        values[row] = step
        leaving, basis[row] = basis[row], driving
        nonbasic[leaving] = nonbasic.pop(driving)
        tableau.pivot(row, nonbasic[leaving], column)
        if leaving == Z0:
            return Guess(basis)
        driving = leaving.complement
        column = tableau.column(nonbasic[driving])
        if not np.isfinite(size := np.abs(column).max()):
            break
        falling = np.flatnonzero(column < -_SMALLEST_PIVOT * max(1, size))
        if not len(falling):
            return Guess(basis, driving)
        ratios = np.maximum(values[falling], 0) / -column[falling]
        tied = falling[ratios <= ratios.min() * (1 + _NOISE)]
        row = z0_row if z0_row in tied else int(tied[0])
    return None


class _DelayedTableau:
    """The tableau is entries - leftᵀ·right, over the first ``waiting`` rows of left and right."""

    def __init__(self, entries: Floats) -> None:
        self.entries = entries
        self.left = np.zeros((_DELAYED_PIVOTS, entries.shape[0]))
        self.right = np.zeros((_DELAYED_PIVOTS, entries.shape[1]))
        self.waiting = 0

    def column(self, j: int) -> Floats:
        return self.entries[:, j] - self.right[: self.waiting, j] @ self.left[: self.waiting]

    def pivot(self, i: int, j: int, column: Floats) -> None:
        k = self.waiting
        row = (self.entries[i] - self.left[:k, i] @ self.right[:k]) / column[i]
        self.left[k], self.right[k] = column, row
        # The pivot's own row and column are written out, which avoids cancellation in them.
        self.left[:, i] = self.right[:, j] = 0
        self.entries[i], self.entries[:, j] = -row, column / column[i]
        self.entries[i, j] = 1 / column[i]
        self.waiting = (k + 1) % _DELAYED_PIVOTS
        if not self.waiting:
            self.entries -= self.left.T @ self.right
