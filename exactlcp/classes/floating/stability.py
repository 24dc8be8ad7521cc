"""A positive diagonal D that makes DM positive definite, which shows M to be P.

D^½ F D^-½ is then positive definite too, and the search keeps F in that balanced form.
"""

import numpy as np
from gmpy2 import mpq
from scipy.linalg import LinAlgError, cho_factor, cho_solve, eigvalsh
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, minimum_spanning_tree

from ...base.clocks import watched
from ...base.rationals import Vector, primitive
from ..subject import Subject
from .factors import DENSE_RATE
from .scaled import Floats, Scaled

_MOST_ROUNDS = 200
_BALANCING_ROUNDS = 50
_SHARE_FOR_NEWTON = 0.6
_LEAST_EIGENVALUE = 2.0**-36


def symmetrising_weights(subject: Subject) -> Vector | None:
    """For a symmetric matrix whose rows were scaled, or one that is nearly so."""
    logarithms = _along_a_tree(subject.floats, subject)
    return _weights(logarithms) if np.ptp(logarithms) > 0.01 else None


def stabilising_weights(subject: Subject) -> Vector | None:
    """By the method of centres.

    With a shift s, Newton's method raises the determinant of the symmetric part of A + sI, where A
    is the balanced form. Then s falls by most of the least eigenvalue, until none is needed.
    """
    order, steps = subject.order, subject.budget.search("the search for a scaling")
    cost = 1 + order**2 / 2_000 + 5 * order**3 / DENSE_RATE
    steps.require(2 * cost)
    roots = np.sqrt(subject.floats.diagonal)
    F, unit = subject.floats.F.toarray() / roots / roots[:, None], np.eye(order)
    starts = np.zeros(order), steps.call(cost / 2, _equal_norms, F)
    leasts = [steps.call(cost / 2, _least_eigenvalue, _balanced(F, start)) for start in starts]
    logarithms, shift = starts[np.argmax(leasts)], np.inf
    if max(leasts) > _LEAST_EIGENVALUE:
        return _weights(logarithms)
    steps.require(8 * cost / _SHARE_FOR_NEWTON)
    for _ in range(min(_MOST_ROUNDS, int(steps.left * _SHARE_FOR_NEWTON / cost))):
        A = _balanced(F, logarithms)
        least = steps.call(cost / 2, _least_eigenvalue, A)
        if least > _LEAST_EIGENVALUE:
            return _weights(logarithms)
        if least == -np.inf:
            return None
        gap = 0.1 - 0.2 * least if shift == np.inf else 0.4 * (shift + least)
        shift = gap - least
        # At the centre, no scaling can gain much more than the order times the gap.
        if gap < _LEAST_EIGENVALUE or least + 30 * order * gap < 0:
            return None
        if (change := steps.call(cost / 2, _newton, A + shift * unit)) is None:
            return None
        logarithms += change
    return None


def _equal_norms(F: Floats) -> Floats:
    """Osborne's balancing: each row of the balanced form is then about as long as its column."""
    squares, d = F * F, np.ones(len(F))
    for _ in range(_BALANCING_ROUNDS):
        d = np.sqrt(d * np.sqrt((d @ squares) / (squares @ (1 / d))))
    return np.nan_to_num(np.log(d), posinf=0, neginf=0)


def _least_eigenvalue(A: Floats) -> float:
    if not np.isfinite(A).all():
        return -np.inf
    return float(eigvalsh(A + A.T, subset_by_index=(0, 0))[0] / 2)


def _balanced(F: Floats, logarithms: Floats) -> Floats:
    differences = np.clip(logarithms[:, None] - logarithms, -1000, 1000)
    return np.asarray(F * np.exp(differences / 2))


def _newton(A: Floats) -> Floats | None:
    """A step from d = 1 up log det(DA + AᵀD) - Σd, as the logarithm of d."""

    def height(d: Floats) -> float:
        try:
            factor, _ = cho_factor(d[:, None] * A + A.T * d, check_finite=False)
        except LinAlgError:
            return -np.inf
        return float(2 * np.log(factor.diagonal()).sum() - d.sum())

    try:
        G = cho_solve(cho_factor(A + A.T), np.eye(len(A)))
        AG = A @ G
        direction = np.linalg.solve(2 * (AG * AG.T + G * (AG @ A.T)), 2 * AG.diagonal() - 1)
    except LinAlgError:
        return None
    best, highest = None, height(np.ones(len(A)))
    for length in 2.0 ** -np.arange(-2, 8):
        d = 1 + length * direction
        if (d > 0).all() and (value := height(d)) > highest:
            best, highest = d, value
        elif best is not None:
            break
    return np.zeros(len(A)) if best is None else np.log(best)


def _along_a_tree(scaled: Scaled, subject: Subject) -> Floats:
    """Logarithms of d with |d_i·F_ij| = |d_j·F_ji| on a tree of the strongest couplings."""
    sizes = abs(scaled.F)
    couplings = csr_array(sizes * sizes.T)
    couplings.data = 1 / couplings.data
    steps = subject.budget.polynomial("the balancing")
    tree = steps.call(couplings.nnz / 2_000, minimum_spanning_tree, couplings)
    nodes, parents = breadth_first_order(tree, 0, directed=False)
    logarithms, children = np.zeros(scaled.order), nodes[1:]
    if len(children):
        above = parents[children]
        ratios = np.log(sizes[above, children] / sizes[children, above])
        for child, parent, ratio in watched(zip(children, above, ratios)):
            logarithms[child] = logarithms[parent] + ratio
    return logarithms


def _weights(logarithms: Floats) -> Vector:
    """E and D commute, so the weights of F are those of M."""
    powers, rests = np.divmod(logarithms / np.log(2), 1)
    pairs = zip(np.rint(2 ** (40 + rests)).tolist(), powers.tolist())
    return primitive([mpq(digits) * mpq(2) ** int(power) for digits, power in pairs])
