"""Linear algebra for large problems.

Dense and exact: ``integer_matrix``, through NumPy where that is exact, else FLINT. Sparse and
exact: ``sparse_solving``, by ``tearing`` or ``lifting``. Sparse and approximate: ``long_floats``.

>>> numerators, denominator = IntegerMatrix.of([[2, 1], [1, 3]]).solve([1, 0])
>>> [int(entry) for entry in numerators], int(denominator)
([3, -1], 5)
"""

from .integer_matrix import IntegerMatrix
from .integer_rows import IntegerRows, nearest_floats
from .limbs import SECONDS_A_FLOP, Floats

__all__ = ["SECONDS_A_FLOP", "Floats", "IntegerMatrix", "IntegerRows", "nearest_floats"]
