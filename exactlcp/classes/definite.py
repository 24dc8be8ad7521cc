"""Definiteness of a symmetric matrix, by fraction-free elimination."""

from collections.abc import Sequence

from gmpy2 import divexact, mpq, mpz

from ..base.clocks import Clock, OutOfTime
from ..base.rationals import ONE, ZERO, Integer, Vector, over_common_denominator, primitive
from ..problems.matrix import Matrix


def integer_rows(rows: Sequence[Vector]) -> list[list[Integer]]:
    """A positive multiple of a square matrix."""
    order = len(rows)
    entries, _ = over_common_denominator([entry for row in rows for entry in row])
    return [entries[i * order : (i + 1) * order] for i in range(order)]


def symmetric_part(matrix: Matrix) -> list[list[Integer]]:
    """A positive multiple of M + Mᵀ."""
    pairs = zip(matrix.rows, matrix.columns)
    return integer_rows([[a + b for a, b in zip(row, column)] for row, column in pairs])


def flattest_direction(S: Sequence[Sequence[Integer]], clock: Clock) -> tuple[int, Vector]:
    """(1, []) if S is definite; (0, x) with Sx = 0 if semi-definite; (-1, x) with xᵀSx < 0."""
    order = len(S)
    # Row i keeps its entries from the diagonal on.
    upper = [list(row[i:]) for i, row in enumerate(S)]
    previous, singular_at = mpz(1), None
    for k, row in enumerate(upper):
        if clock.expired("elimination: {} pivots", k):
            raise OutOfTime
        if row[0] < 0:
            return -1, _lift(upper, k, {k: ONE})
        if row[0] == 0:
            if offset := next((offset for offset, entry in enumerate(row) if entry), 0):
                j = k + offset
                return -1, _lift(upper, k, {j: ONE, k: mpq(-abs(upper[j][0]) - 1, row[offset])})
            singular_at = k if singular_at is None else singular_at
            continue
        for i in range(k + 1, order):
            pivot, factor = row[0], row[i - k]
            pairs = zip(upper[i], row[i - k :])
            upper[i] = [divexact(a * pivot - factor * b, previous) for a, b in pairs]
        previous = row[0]
    return (1, []) if singular_at is None else (0, _lift(upper, singular_at, {singular_at: ONE}))


def _lift(upper: list[list[Integer]], stage: int, tail: dict[int, mpq]) -> Vector:
    """The x that goes on as ``tail`` and has (Sx)_i = 0 in the rows eliminated before ``stage``."""
    x = [tail.get(i, ZERO) for i in range(len(upper))]
    for i in reversed(range(stage)):
        if upper[i][0]:
            x[i] = -sum((a * b for a, b in zip(upper[i][1:], x[i + 1 :])), ZERO) / upper[i][0]
    return primitive(x)
