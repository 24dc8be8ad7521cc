"""Search for solvable, equilibrated problems on which a faulty tie-break circles or meets a ray.

    python benchmarks/tie_traps.py > traps.json

``hunt`` does this exactly for the named rules. But its rules cannot read the columns of a
lexicographic test, and most of its circles are infeasible or vanish under scaling. So this runs
thousands of draws at once in doubles. The suite certifies what it keeps, like any other case.
"""

import json
import sys
from collections.abc import Callable, Iterator
from itertools import product
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

# The first axis counts the problems.
Batch: TypeAlias = NDArray[Any]

DRAWS = 12_000
ORDERS = (3, 4, 5, 6, 7)
TRAPS_FOR_EACH_FAULT = 2
MOST_PIVOTS = 70
ZERO = 1e-9


class Tie(NamedTuple):
    """``tableau`` has the columns w, z, z0 and q. ``column`` is 1 outside the tied rows."""

    tableau: Batch
    column: Batch
    basis: Batch

    @property
    def order(self) -> int:
        return int(self.basis.shape[1])

    @property
    def inverse(self) -> Batch:
        return self.tableau[:, :, : self.order]

    def over_pivot(self, columns: Batch) -> Batch:
        return np.asarray(columns / self.column[:, :, None])


# Each gives the keys by which the tied rows are compared, least first.
Rule: TypeAlias = Callable[[Tie], Batch]
RULES: dict[str, Rule] = {
    "row order": lambda t: t.inverse[:, :, :0],
    "the least variable": lambda t: t.basis[:, :, None],
    "the greatest variable": lambda t: -t.basis[:, :, None],
    "the largest pivot": lambda t: -t.column[:, :, None],
    "the smallest pivot": lambda t: t.column[:, :, None],
    "a lexicographic test": lambda t: t.over_pivot(t.inverse),
    "a backward lexicographic test": lambda t: t.over_pivot(t.inverse[:, :, ::-1]),
    "the lexicographic maximum": lambda t: t.over_pivot(-t.inverse),
    "an undivided lexicographic test": lambda t: t.inverse,
    "an undivided backward test": lambda t: t.inverse[:, :, ::-1],
    "a test times the pivot": lambda t: t.inverse * t.column[:, :, None],
    "a test of sizes": lambda t: t.over_pivot(abs(t.inverse)),
    "a test of the transpose": lambda t: t.over_pivot(t.inverse.swapaxes(1, 2)),
    "a test of z's columns": lambda t: t.over_pivot(t.tableau[:, :, t.order : -2]),
    "a test of z's columns, negated": lambda t: t.over_pivot(-t.tableau[:, :, t.order : -2]),
    "a test one column late": lambda t: t.over_pivot(t.tableau[:, :, 1 : t.order + 1]),
    "a test of one column": lambda t: t.over_pivot(t.inverse[:, :, :1]),
    "a test of two columns": lambda t: t.over_pivot(t.inverse[:, :, :2]),
    "a test of the last column": lambda t: t.over_pivot(t.inverse[:, :, -1:]),
}
# These compare a row of z with a row of w, so the size to which M is scaled matters.
BY_SIZE = [name for name in RULES if "st pivot" in name or "undivided" in name or "times" in name]


def least(keys: Batch, tied: Batch) -> Batch:
    keys = np.where(tied, keys, np.inf)
    return np.asarray(tied & (keys <= keys.min(axis=1, keepdims=True) + ZERO))


def lemke_fails(rule: Rule, start: str, then: str, M: Batch, q: Batch) -> Batch:
    """``start`` and ``then`` say which row takes the first pivot, and a tie that is left."""
    count, n = q.shape
    identity = np.broadcast_to(np.eye(n), M.shape)
    T = np.concatenate([identity, -M, -np.ones((count, n, 1)), q[:, :, None]], axis=2)
    basis, entering = np.tile(np.arange(n), (count, 1)), np.full(count, 2 * n)
    running, fails = np.arange(count), np.ones(count, bool)
    tied, end = least(q, np.ones_like(q, bool)), start
    for _ in range(MOST_PIVOTS):
        each = np.arange(len(running))
        row = tied.argmax(axis=1) if end == "first" else n - 1 - tied[:, ::-1].argmax(axis=1)
        column = T[each, :, entering]
        pivot_row = T[each, row] / column[each, row, None]
        T -= column[:, :, None] * pivot_row[:, None]
        T[each, row] = pivot_row
        leaving, basis[each, row] = basis[each, row], entering
        entering = (leaving + n) % (2 * n)
        column = T[each, :, entering]
        tied = column > ZERO
        column = np.where(tied, column, 1)
        tied = least(T[:, :, -1] / column, tied)
        solved = (tied & (basis == 2 * n)).any(axis=1)
        fails[running[solved]] = False
        going = ~solved & tied.any(axis=1)
        if not going.any():
            break
        T, basis, entering, running, tied, column = (
            array[going] for array in (T, basis, entering, running, tied, column)
        )
        for keys in np.moveaxis(rule(Tie(T, column, basis)), 2, 0):
            tied = least(keys, tied)
        end = then
    return fails


def exchanges_fail(choose: Callable[[Batch], Batch], M: Batch, q: Batch) -> Batch:
    """Principal pivoting, in which ``choose`` marks the pairs to exchange, given their values."""
    fails, running = np.zeros(len(q), bool), np.arange(len(q))
    basic = np.zeros_like(q, bool)
    for _ in range(MOST_PIVOTS):
        columns = np.where(basic[:, None, :], -M[running], np.eye(q.shape[1]))
        values = np.linalg.solve(columns, q[running, :, None])[:, :, 0]
        going = (values < -ZERO).any(axis=1)
        running, basic = running[going], (basic ^ choose(values))[going]
    fails[running] = True
    return fails


def most_negative(values: Batch) -> Batch:
    return np.asarray(np.arange(values.shape[1]) == values.round(9).argmin(axis=1)[:, None])


def every_negative(values: Batch) -> Batch:
    return values < -ZERO


def draw(kind: str, n: int, random: np.random.Generator) -> Batch:
    """PSD matrices with one number on the diagonal, and one peak for every row and column.

    In a regular one, the rows and columns hold the same sizes, so that they agree in every norm.
    """
    shape = (4 * DRAWS, n, n)
    peak = random.choice([1, 2, 2, 4, 4], (shape[0], 1, 1))
    if kind == "symmetric":
        # Vectors of one length, in up to n dimensions, so that their products are equilibrated.
        lengths = random.integers(0, 4, (shape[0], 1, n)) * (random.random((shape[0], 1, n)) < 0.9)
        rows = random.permuted(np.broadcast_to(lengths, shape), axis=2)
        A = rows * np.where(random.random(shape) < random.random(peak.shape) / 2, -1, 1)
        M = A @ A.swapaxes(1, 2)
    else:
        signs = np.triu(random.choice([-1, 1], shape), 1)
        signs = (signs - signs.swapaxes(1, 2)) * np.where(random.random(shape) < 0.04, -1, 1)
        if kind == "regular":
            sizes = random.integers(0, peak + 1, (shape[0], 1, n))[:, 0]
            sizes = np.maximum(sizes, sizes[:, -np.arange(n)] - random.integers(0, 3, sizes.shape))
            M = signs * sizes[:, np.subtract.outer(np.arange(n), np.arange(n))]
        else:
            sizes = np.triu(np.minimum(random.integers(0, peak + 2, shape), peak), 1)
            M = signs * (sizes + sizes.swapaxes(1, 2))
        M = M + np.eye(n, dtype=int) * random.choice([0, 1, 1, 1, 2], peak.shape)
        places, each = random.random((shape[0], n)).argsort(axis=1), np.arange(shape[0])
        M = M[each[:, None, None], places[:, :, None], places[:, None, :]]
    top = abs(M).max(axis=(1, 2))[:, None]
    is_level = ((abs(M).max(axis=1) == top) & (abs(M).max(axis=2) == top) & (top > 0)).all(axis=1)
    M = np.unique(M[is_level], axis=0)
    M = M[np.linalg.eigvalsh(M + M.swapaxes(1, 2))[:, 0] > -ZERO]
    return np.asarray(random.permutation(M)[:DRAWS], float)


def faults(M: Batch, q: Batch) -> Iterator[tuple[str, Batch]]:
    peak, diagonal = abs(M).max(axis=(1, 2), keepdims=True), np.maximum(M[:, :1, :1], 1)
    scales = {"": 1, " at peak 1": peak, " at peak 1/2": 2 * peak, " at diagonal 1": diagonal}
    for name, start, then in product(RULES, ("first", "last"), ("first", "last")):
        if then == "first" or name == "row order" or "st pivot" in name or "column" in name:
            for scale in scales if name in BY_SIZE else [""]:
                fails = lemke_fails(RULES[name], start, then, M / scales[scale], q)
                yield f"{name}{scale}, the {start} row at the start and the {then} after", fails


def candidates(kind: str) -> Iterator[tuple[dict[str, Any], set[str]]]:
    random = np.random.default_rng(0)
    for n in ORDERS:
        M = draw(kind, n, random)
        q = -np.ones(M.shape[:2])
        is_definite = np.linalg.eigvalsh(M + M.swapaxes(1, 2))[:, 0] > ZERO
        is_solvable = ~lemke_fails(RULES["a lexicographic test"], "last", "first", M, q)
        M, q, is_definite = M[is_solvable], q[is_solvable], is_definite[is_solvable]
        yield from _finds("lemke", M, q, is_definite, dict(faults(M, q)))
        M = np.tile(M[is_definite], (4, 1, 1))
        q = random.integers(-4, 4, M.shape[:2]).astype(float)
        choices = {"the most negative": most_negative, "every negative": every_negative}
        failing = {name: exchanges_fail(choose, M, q) for name, choose in choices.items()}
        yield from _finds("principal", M, q, np.ones(len(M), bool), failing)
        print(f"{kind}, order {n}: {is_solvable.sum()} solvable draws", file=sys.stderr)


def _finds(
    method: str, M: Batch, q: Batch, is_definite: Batch, failing: dict[str, Batch]
) -> Iterator[tuple[dict[str, Any], set[str]]]:
    for k in np.flatnonzero(np.any(list(failing.values()), axis=0)):
        caught = {name for name, fails in failing.items() if fails[k]}
        # A solver that claims only P-matrices needs traps of its own.
        caught |= {f"{name} (PD)" for name in caught if is_definite[k]}
        yield {"method": method, "M": M[k].astype(int).tolist(), "q": list(map(int, q[k]))}, caught


def cover(kind: str) -> Iterator[dict[str, Any]]:
    """Greedily, the fewest and smallest problems that trap every fault which any of them traps."""
    pool = list(candidates(kind))
    wanted = dict.fromkeys(sorted(set().union(*(c for _, c in pool))), TRAPS_FOR_EACH_FAULT)
    while pool:
        open_faults = {name for name, count in wanted.items() if count > 0}
        pool = [(trap, caught) for trap, caught in pool if caught & open_faults]
        if pool:
            gains = [len(caught & open_faults) / len(trap["q"]) for trap, caught in pool]
            trap, caught = pool.pop(int(np.argmax(gains)))
            for name in caught:
                wanted[name] -= 1
            yield {"kind": kind, "fault": min(caught & open_faults).removesuffix(" (PD)"), **trap}


if __name__ == "__main__":
    traps = [trap for kind in ("regular", "level", "symmetric") for trap in cover(kind)]
    print("[\n" + ",\n".join(f" {json.dumps(trap)}" for trap in traps) + "\n]")
