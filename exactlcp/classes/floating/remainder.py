"""The exact check of a rounded Cholesky factor L: is DSD - LLᵀ strictly dominant?

L holds integers. Cut into limbs, their products are small enough for NumPy and SciPy to add up
with no rounding.
"""

from collections.abc import Iterator
from itertools import chain, product
from typing import Any

import numpy as np
from gmpy2 import mpq
from scipy.sparse import csr_array, triu

from ...base.clocks import watched
from ...base.rationals import ZERO, Vector
from ..subject import Subject

# Three sums of 100,000 products of limbs stay below 2^53, and no dense matrix is that wide.
_LIMB_BITS = 17


def gram_digits(L: Any) -> list[Any]:
    """The upper triangles of integer matrices G_k with LLᵀ = Σ G_k·2^(17k). L may be sparse."""
    is_dense, limbs = isinstance(L, np.ndarray), list[Any]()
    while not limbs or abs(L).max() > 0:
        above = np.trunc(L / 2**_LIMB_BITS) if is_dense else (L / 2**_LIMB_BITS).trunc()
        limb, L = L - above * 2**_LIMB_BITS, above
        limbs.append(limb if is_dense else limb.astype(np.int64))
    digits = [0 * limbs[0]] * (2 * len(limbs) - 1)
    for (a, left), (b, right) in product(enumerate(limbs), repeat=2):
        digits[a + b] = digits[a + b] + left @ right.T
    return [triu(csr_array(digit.astype(np.int64)), format="csr") for digit in digits]


def is_dominant(subject: Subject, name: str, d: Vector, digits: list[Any]) -> bool:
    """With S = M + Mᵀ. Only for PD do positive entries off the diagonal count."""
    harms = [ZERO] * subject.order
    for i, remainder in enumerate(_negated_rows(digits)):
        for j, entry in chain(subject.rows[i].items(), subject.transposed.rows[i].items()):
            if j >= i:
                remainder[j] = remainder.get(j, 0) + d[i] * d[j] * mpq(entry)
        diagonal = remainder.pop(i, 0)
        for j, entry in remainder.items():
            if name == "PD" or entry < 0:
                harms[i] += (harm := abs(entry))
                harms[j] += harm
        if diagonal <= harms[i]:
            return False
    return True


def _negated_rows(digits: list[Any]) -> Iterator[dict[int, Any]]:
    for i in watched(range(digits[0].shape[0])):
        row: dict[int, Any] = {}
        for k, digit in enumerate(digits):
            span, shift = slice(digit.indptr[i], digit.indptr[i + 1]), k * _LIMB_BITS
            for j, entry in zip(digit.indices[span].tolist(), digit.data[span].tolist()):
                row[j] = row.get(j, 0) - (entry << shift)
        yield row
