"""The matrix that is being classified, in each form that a test needs."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from gmpy2 import mpq

from ..base.clocks import watched
from ..base.rationals import ZERO, Integer, Rational, Vector, over_common_denominator
from ..problems.matrix import Matrix, SparseRow
from .budget import Budget
from .proofs import ALL_CLASSES, SYMMETRIC, OverBudget, Witness

if TYPE_CHECKING:
    from .floating.scaled import Scaled

_PIVOTED_PER_STEP = 300
# Of writing a matrix out in full as integers.
_ENTRIES_PER_STEP = 400
_MOST_DENSE_ORDER = 2_000


class Subject:
    def __init__(self, rows: Sequence[SparseRow], plain: bool, budget: Budget) -> None:
        self.rows, self.plain, self.budget = rows, plain, budget
        self.order = len(rows)

    @classmethod
    def of(cls, matrix: Matrix, budget: Budget) -> "Subject":
        return cls(matrix.sparse_rows, matrix.plain, budget)

    def part(self, indices: Sequence[int]) -> "Subject":
        """A principal submatrix."""
        at = {index: position for position, index in enumerate(indices)}
        rows = [
            {at[j]: entry for j, entry in self.rows[i].items() if j in at} for i in watched(indices)
        ]
        return Subject(rows, self.plain, self.budget)

    def times_rows(self, weights: Vector) -> "Subject":
        """DM."""
        pairs = watched(zip(weights, self.rows))
        rows = [{j: d * mpq(entry) for j, entry in row.items()} for d, row in pairs]
        return Subject(rows, False, self.budget)

    @cached_property
    def transposed(self) -> "Subject":
        columns: list[dict[int, Rational]] = [{} for _ in watched(self.rows)]
        for i, row in enumerate(watched(self.rows)):
            for j, entry in row.items():
                columns[j][i] = entry
        return Subject(columns, self.plain, self.budget)

    def symmetric_row(self, i: int) -> SparseRow:
        """Row i of M + Mᵀ."""
        total = {j: mpq(entry) for j, entry in self.rows[i].items()}
        for j, entry in self.transposed.rows[i].items():
            total[j] = total.get(j, ZERO) + mpq(entry)
        return {j: entry for j, entry in total.items() if entry}

    @cached_property
    def symmetric(self) -> "Subject":
        rows = list(map(self.symmetric_row, watched(range(self.order))))
        return Subject(rows, False, self.budget)

    def rows_for(self, name: str) -> Iterable[SparseRow]:
        """The rows of M, or of M + Mᵀ if the class depends on that alone, as they are asked for."""
        if name in SYMMETRIC and "symmetric" not in vars(self):
            return map(self.symmetric_row, watched(range(self.order)))
        return watched((self.symmetric if name in SYMMETRIC else self).rows)

    @cached_property
    def dense(self) -> list[list[Rational]]:
        if self.order > _MOST_DENSE_ORDER:
            raise OverBudget(f"the tests that remain are for orders up to {_MOST_DENSE_ORDER:,}")
        self.budget.polynomial("writing M out in full").take(self.order**2 // _ENTRIES_PER_STEP)
        rows = watched(self.rows)
        return [[mpq(row[j]) if j in row else ZERO for j in range(self.order)] for row in rows]

    @cached_property
    def integers(self) -> list[list[Integer]]:
        """A positive multiple, written out in full."""
        rows = [over_common_denominator(row) for row in watched(self.dense, 1)]
        factors, _ = over_common_denominator([mpq(1, divisor) for _, divisor in rows])
        pairs = watched(zip(factors, rows), 1)
        return [[factor * entry for entry in row] for factor, (row, _) in pairs]

    def steps_of_a_pivot(self) -> float:
        """In an exact LP on this matrix, whose numbers grow to the length of its minors."""
        entries = map(mpq, self.rows[0].values())
        bits = max(
            (a.numerator.bit_length() + a.denominator.bit_length() for a in entries), default=0
        )
        return self.order**2 * (1 + self.order * bits / 5_000) / _PIVOTED_PER_STEP

    @cached_property
    def floats(self) -> "Scaled":
        from .floating.scaled import scale

        return scale(self)

    @cached_property
    def symmetric_floats(self) -> "Scaled":
        from .floating.scaled import scale_symmetric_part

        return scale_symmetric_part(self)

    def floats_for(self, name: str) -> "Scaled":
        return self.symmetric_floats if name in SYMMETRIC else self.floats

    def combination(self, x: Mapping[int, Rational]) -> dict[int, Rational]:
        """Mᵀx."""
        total: dict[int, Rational] = {}
        for i, weight in watched(x.items()):
            for j, entry in self.rows[i].items():
                total[j] = total.get(j, ZERO) + weight * mpq(entry)
        return total

    def image(self, x: Mapping[int, Rational], indices: Iterable[int]) -> list[Rational]:
        """Mx, at these indices."""
        return [
            sum((mpq(entry) * x[j] for j, entry in self.rows[i].items() if j in x), ZERO)
            for i in watched(indices)
        ]

    def refuted_by(self, witness: Witness) -> list[str]:
        """The classes that ``witness`` shows the matrix to be outside."""
        x = witness.x
        if not x:
            return []
        left = self.combination(x) if witness.transposed else None
        image = self.image(x, x) if left is None else [left.get(i, ZERO) for i in x]
        products = [a * b for a, b in zip(x.values(), image)]
        form, most, nonnegative = sum(products), max(products), min(x.values()) >= 0
        refutes = {
            "P": most <= 0,
            "P0": most < 0,
            "PD": form <= 0,
            "PSD": form < 0,
            "sufficient": most <= 0 and form < 0,
            "copositive": nonnegative and form < 0,
            "strictly-copositive": nonnegative and form <= 0,
            "copositive-plus": nonnegative and (form < 0 or (form == 0 and self._moves(x))),
            "semimonotone": nonnegative and most < 0,
            "strictly-semimonotone": nonnegative and most <= 0,
            "S": nonnegative and left is not None and all(a <= 0 for a in left.values()),
        }
        return [name for name in ALL_CLASSES if refutes[name]]

    def _moves(self, x: Mapping[int, Rational]) -> bool:
        """Whether (M + Mᵀ)x is other than 0."""
        left, right = self.combination(x), self.transposed.combination(x)
        return any(left.get(i, ZERO) + right.get(i, ZERO) for i in left.keys() | right.keys())
