"""Exact null vectors of M + Mᵀ. Each has an index of its own, which PSD can then do without."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

from gmpy2 import mpq

from ..base.rationals import ONE, Rational, to_texts
from .proofs import Witness
from .subject import Subject

# By their own indices.
NullVectors: TypeAlias = dict[int, Mapping[int, Rational]]

_PRIME = 2**61 - 1
# Of machine words, in FLINT's elimination and lifting.
_PRODUCTS_PER_STEP = 200_000
# The checker's: one for each entry of each row that a null vector combines.
_CHECKED_PRODUCTS_PER_STEP = 10_000


def of_repeated_rows(subject: Subject) -> NullVectors:
    """A variable that was split in two, or a contact that was listed twice, repeats a row."""
    first: dict[Any, tuple[int, Rational]] = {}
    vectors: NullVectors = {}
    for i, row in enumerate(subject.rows_for("PSD")):
        if not row:
            vectors[i] = {i: ONE}
            continue
        scale = mpq(row[min(row)])
        shape = frozenset((j, entry / scale) for j, entry in row.items())
        j, other = first.setdefault(shape, (i, scale))
        if j != i:
            vectors[i] = Witness.of([-scale / other, ONE], (j, i)).x
    return vectors


def of_low_rank(subject: Subject) -> NullVectors:
    """All of them. The rank modulo a prime is a guess, so each vector is then checked."""
    from flint import fmpz_mat, nmod_mat

    order, steps = subject.order, subject.budget.polynomial("the search for null vectors")
    steps.take_at_once(order**3 / _PRODUCTS_PER_STEP + order**2 / 200)
    S = [list(map(int, row)) for row in subject.budget.watching(subject.symmetric.integers)]
    echelon, rank = nmod_mat(S, _PRIME).rref()
    if rank in (0, order):
        return {}
    basis = [next(j for j in range(i, order) if int(echelon[i, j])) for i in range(rank)]
    free = sorted(set(range(order)).difference(basis))
    words = 1 + rank * (max(abs(a) for i in basis for a in S[i]).bit_length() + 4) / 60
    products = rank * len(free) * order
    steps.require(products * (1 + words / 20) / _CHECKED_PRODUCTS_PER_STEP)
    steps.take_at_once((6 * products * words + rank * len(free) * words**2) / _PRODUCTS_PER_STEP)

    def part(rows: Sequence[int], columns: Sequence[int]) -> Any:
        return fmpz_mat([[S[i][j] for j in columns] for i in rows])

    X, divisor = part(basis, basis).solve(-part(basis, free)).numer_denom()
    subject.budget.look()
    if part(free, basis) * X != -part(free, free) * divisor:
        return {}
    return {
        i: Witness.of([mpq(int(a)) for a in (*column, divisor)], [*basis, i]).x
        for i, column in subject.budget.watching(zip(free, X.transpose().tolist()))
    }


def vectors_field(vectors: NullVectors) -> list[dict[str, Any]]:
    listed = (sorted(vector.items()) for _, vector in sorted(vectors.items()))
    return [
        {"indices": [i for i, _ in items], "values": to_texts(a for _, a in items)}
        for items in listed
    ]
