"""The packed vectors of version 2: groups of entries, each over one common denominator.

The checker is quickest where each row of M meets one group. But one group for unrelated
denominators would be quadratic in size, so such a vector is parted along M's blocks.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from gmpy2 import lcm, mpz

from ..base.rationals import Integer, Vector
from ..problems.matrix import Matrix

# Integers up to this length are written in decimal, and a denominator may always be as long.
_SHORT_BITS = 256
# How much longer than its entries' own denominators a common one may be.
_GROWTH_OF_WHOLE = 1.25
_GROWTH_OF_BLOCK = 4


def packed(vector: Vector, matrix: Matrix) -> dict[str, Any]:
    vector = list(vector)
    support = [i for i, entry in enumerate(vector) if entry]
    if common := _common_denominator(vector, support, _GROWTH_OF_WHOLE):
        groups = [(support, common)] if support else []
    else:
        groups = [group for block in _blocks(matrix, support) for group in _groups(vector, block)]
    return {"groups": [_group_fields(vector, *group) for group in groups]}


def _common_denominator(vector: Vector, indices: list[int], growth: float) -> Integer | None:
    bits = sum(vector[i].denominator.bit_length() for i in indices)
    allowed, common = _SHORT_BITS + growth * bits / max(len(indices), 1), mpz(1)
    for i in indices:
        if common % vector[i].denominator:
            common = lcm(common, vector[i].denominator)
            if common.bit_length() > allowed:
                return None
    return common


def _blocks(matrix: Matrix, support: list[int]) -> list[list[int]]:
    """The connected parts of the principal submatrix on ``support``."""
    parents = {i: i for i in support}

    def root(i: int) -> int:
        while parents[i] != i:
            parents[i] = parents[parents[i]]
            i = parents[i]
        return i

    for i in support:
        for j in matrix.sparse_rows[i] if i < matrix.order else ():
            if j in parents:
                parents[root(j)] = root(i)
    blocks = defaultdict(list)
    for i in support:
        blocks[root(i)].append(i)
    return list(blocks.values())


def _groups(vector: Vector, indices: list[int]) -> Iterator[tuple[list[int], Integer]]:
    if common := _common_denominator(vector, indices, _GROWTH_OF_BLOCK):
        yield sorted(indices), common
    else:
        by_length = sorted(indices, key=lambda i: vector[i].denominator.bit_length())
        yield from _groups(vector, by_length[: len(indices) // 2])
        yield from _groups(vector, by_length[len(indices) // 2 :])


def _group_fields(vector: Vector, indices: list[int], common: Integer) -> dict[str, Any]:
    numerators = (vector[i].numerator * (common // vector[i].denominator) for i in indices)
    return {
        "denominator": _text(common),
        "indices": indices,
        "numerators": list(map(_text, numerators)),
    }


def _text(integer: Integer) -> str:
    return str(integer) if integer.bit_length() <= _SHORT_BITS else hex(integer)
