"""Lemke's method in floating point, with bugs that can be planted in it."""

from functools import partial

import numpy as np


def lemke(M, q, bug=None):
    n = len(q)
    if n == 0 or q.min() >= 0:
        return np.zeros(n)
    M = M.T if bug == "transposed" else M
    scale = 1 if bug == "absolute-tolerance" else np.abs(M).max() or 1
    # The columns are w, z, z0 and q, in w - Mz - z0 = q.
    T = np.c_[np.eye(n), -M / scale, -np.ones(n), q / scale]
    names = [f"{kind}{i}" for kind in "wz" for i in range(1, n + 1)] + ["z0"]
    basis, entering, pivots = list(range(n)), 2 * n, []
    lowest = np.flatnonzero(q == q.min())
    row = {"first-pivot": np.flatnonzero(q < 0)[0], "first-row": lowest[0]}.get(bug, lowest[-1])
    for _ in range(2000):
        pivots.append((names[basis[row]], names[entering]))
        T[row] /= T[row, entering]
        T -= np.outer(T[:, entering] * (np.arange(n) != row), T[row])
        leaving, basis[row] = basis[row], entering
        values = np.zeros(2 * n + 1)
        values[basis] = T[:, -1]
        solved = {"status": "solution", "z": values[n:-1], "pivots": pivots}
        if leaving == 2 * n:
            return solved
        entering = (leaving + n) % (2 * n)
        rows = np.flatnonzero(T[:, entering] > 1e-9)
        if not len(rows):
            return solved if bug == "success-on-ray" else {"status": "failed", "pivots": pivots}
        for column in (-1, *range(n)):
            ratios = T[rows, column] / T[rows, entering]
            rows = rows[ratios <= ratios.min() + 1e-11]
            others = [r for r in rows if basis[r] != 2 * n]
            if len(others) < len(rows):
                rows = (
                    np.array(others or rows)
                    if bug == "z0-not-preferred"
                    else np.setdiff1d(rows, others)
                )
            if len(rows) == 1 or bug == "first-row":
                break
        row = rows[0]
    return {"status": "failed", "pivots": pivots}


first_row = partial(lemke, bug="first-row")
success_on_ray = partial(lemke, bug="success-on-ray")
