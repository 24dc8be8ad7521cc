"""Candidates from principal submatrices of order 1 and 2, which settle most matrices."""

from collections.abc import Iterator
from itertools import combinations

from ..base.clocks import watched
from ..base.rationals import ONE
from .proofs import Witness
from .subject import Subject


def from_diagonal(subject: Subject) -> Iterator[Witness]:
    diagonal = [row.get(i, 0) for i, row in enumerate(watched(subject.rows))]
    if (least := min(diagonal)) <= 0:
        yield Witness({diagonal.index(least): ONE})


def from_pairs(subject: Subject, name: str) -> Iterator[Witness]:
    rows = subject.dense
    for pair in combinations(range(subject.order), 2):
        for i, j in (pair, pair[::-1]):
            a, b, c, d = rows[i][i], rows[i][j], rows[j][i], rows[j][j]
            if "copositive" in name:
                if b + c < 0 and (b + c) ** 2 > 4 * a * d:
                    yield Witness.of([-(b + c), 2 * a] if a else [d + 1, -(b + c)], (i, j))
            elif name not in ("P", "sufficient"):
                if a * d < b * c and a > 0 and d > 0:
                    # Between the two directions in which one entry of Mx is 0.
                    yield Witness.of([-(b * c + a * d) / c, 2 * a], (i, j))
            elif a * d < b * c and a > 0:
                yield Witness.of([-b, a], (i, j))
            elif a == 0 and b and b * c >= 0:
                yield Witness.of([-(d + 1) / b, ONE], (i, j), transposed=True)
