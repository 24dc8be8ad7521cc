"""LU factors in doubles, by LAPACK or SuperLU, with their cost reckoned beforehand."""

import warnings
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import LinAlgWarning, lu_factor, lu_solve
from scipy.sparse import csr_array
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import bicgstab, splu, spsolve_triangular

from ...base.clocks import watch
from ..budget import Meter
from .scaled import Floats, Indices

# Multiplications in a step: in LAPACK, and in SuperLU.
DENSE_RATE = 3_000_000
_SPARSE_RATE = 300_000
_NONZEROS_PER_STEP = 1_000
_ITERATED_PER_STEP = 500_000
_MOST_ITERATIONS = 1_000
_ALWAYS_DENSE = 200


def _dense_cost(order: int) -> float:
    return 1 + order**3 / 3 / DENSE_RATE + order**2 / 30_000


def _sparse_cost(A: Any) -> float:
    """By the band that Cuthill and McKee's order leaves. SuperLU's own order seldom does worse."""
    pattern = (abs(A) + abs(A.T)).tocsr()
    place = np.argsort(reverse_cuthill_mckee(pattern, symmetric_mode=True))
    entries, starts = pattern.tocoo(), np.arange(len(place))
    np.minimum.at(starts, place[entries.row], place[entries.col])
    heights = np.cumsum(np.bincount(starts, minlength=len(place)) - 1.0)
    return float(1 + heights @ heights / _SPARSE_RATE + A.nnz / _NONZEROS_PER_STEP)


def plan(A: Any) -> tuple[bool, float]:
    """Whether to factor A as a dense matrix, and the steps that one factoring takes."""
    order = A.shape[0]
    dense = _dense_cost(order)
    if order <= _ALWAYS_DENSE or A.nnz / _NONZEROS_PER_STEP > dense:
        return True, dense
    sparse = _sparse_cost(A)
    # A sparse factor makes the shorter proof, so it is worth more time.
    return (True, dense) if sparse > 5 * dense else (False, sparse)


class SparseFactors(NamedTuple):
    """LU is A with row and column i moved to ``places[i]``. SuperLU's own object cannot pickle."""

    L: Any
    U: Any
    places: Indices

    def solve(self, b: Floats) -> Floats:
        y = spsolve_triangular(self.L, b[np.argsort(self.places)], unit_diagonal=True)
        watch()
        return np.asarray(spsolve_triangular(self.U, y, lower=False)[self.places])


def sparse_factors(A: Any) -> SparseFactors | None:
    """With the pivots on the diagonal; None if one of them is 0."""
    try:
        lu = splu(A.tocsc(), "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True})
    except RuntimeError:
        return None
    if (lu.perm_r != lu.perm_c).any() or not np.isfinite(lu.U.data).all():
        return None
    return SparseFactors(csr_array(lu.L), csr_array(lu.U), np.array(lu.perm_r, dtype=np.intp))


def _dense_factors(A: Any) -> Any:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", LinAlgWarning)
        return lu_factor(A.toarray())


def solver(A: Any, steps: Meter) -> Callable[[Floats], Floats] | None:
    """It solves Ax = b. If A is singular there is none, or it gives numbers that are not finite."""
    is_dense, cost = plan(A)
    if is_dense:
        return partial(lu_solve, steps.call(cost, _dense_factors, A), check_finite=False)
    lu = steps.call(cost, sparse_factors, A)
    return None if lu is None else lu.solve


def roughly_solved(A: Any, b: Floats, steps: Meter) -> Floats | None:
    """An x with Ax within 1/2 of b in each entry, by BiCGSTAB, which needs no factor."""
    cost = 1 + (2 * A.nnz + 12 * len(b)) / _ITERATED_PER_STEP
    rounds = min(_MOST_ITERATIONS, 1 + int(steps.left / 2 / cost))
    x, _ = bicgstab(A, b, rtol=0, atol=0.5, maxiter=rounds, callback=lambda _: steps.take(cost))
    return x if (np.abs(A @ x - b) <= 0.5).all() else None
