"""A Mixed problem in doubles, with rows and columns scaled by powers of two to a size near 1."""

from collections.abc import Sequence
from itertools import chain

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from ..base.clocks import watch, watched
from ..base.rationals import Rational
from ..linear import Floats
from .mixed import Mixed

_ROUNDS = 6


class Scaled:
    """Entry (i, j) is multiplied by 2^(row_powers[i] + column_powers[j]), and q_i by the first."""

    def __init__(self, mixed: Mixed) -> None:
        self.order = order = mixed.order
        self.free = np.zeros(order, dtype=bool)
        self.free[list(mixed.free)] = True
        self.rows = np.repeat(np.arange(order), [len(row) for row in mixed.rows])
        self.columns = np.fromiter(chain.from_iterable(watched(mixed.rows)), np.intp)
        digits, powers = _parts([entry for row in watched(mixed.rows) for entry in row.values()])
        sizes, by_row, by_column = np.log2(np.abs(digits)) + powers, *np.zeros((2, order))
        for _ in range(_ROUNDS):
            watch()
            now = sizes + by_row[self.rows] + by_column[self.columns]
            by_row -= _greatest(self.rows, now, order) / 2
            by_column -= _greatest(self.columns, now, order) / 2
        q_digits, q_powers = _parts(mixed.q)
        # The unit of x is free to choose. This one gives q a typical size of 1.
        q_sizes = (q_powers + by_row)[q_digits != 0]
        unit = round(max(np.median(q_sizes), q_sizes.max() - 20)) if len(q_sizes) else 0
        self.row_powers = np.rint(by_row).astype(np.int64) - unit
        self.column_powers = np.rint(by_column).astype(np.int64) + unit
        powers = powers + self.row_powers[self.rows] + self.column_powers[self.columns]
        self.values: Floats = np.ldexp(digits, powers)
        self.q: Floats = np.ldexp(q_digits, q_powers + self.row_powers)


def _greatest(lines: NDArray[np.intp], sizes: Floats, order: int) -> Floats:
    greatest = np.full(order, -np.inf)
    np.maximum.at(greatest, lines, sizes)
    return np.where(np.isfinite(greatest), greatest, 0)


def _parts(values: Sequence[Rational]) -> tuple[Floats, NDArray[np.int64]]:
    """Digits and powers of two, also of numbers that are beyond the range of a double."""
    try:
        doubles = np.fromiter(map(float, watched(values)), np.float64, len(values))
        if np.count_nonzero(doubles) == len(values) - values.count(0):
            digits, powers = np.frexp(doubles)
            return digits, powers.astype(np.int64)
    except OverflowError:
        pass
    bits = [value.numerator.bit_length() - value.denominator.bit_length() for value in values]
    near_one = [float(value / mpq(2) ** power) for value, power in watched(zip(values, bits))]
    return np.array(near_one), np.array(bits, dtype=np.int64)
