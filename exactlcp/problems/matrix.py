"""A square matrix of exact numbers, converted to each working form only when that is needed."""

from collections.abc import Sequence
from functools import cached_property
from operator import mul
from typing import TYPE_CHECKING, TypeAlias

from gmpy2 import mpq

from ..base.limits import LARGE_ORDER
from ..base.rationals import Rational, Vector, over_common_denominator

if TYPE_CHECKING:
    from ..linear import IntegerRows

# A float here is finite and stands for its exact binary value.
Entry: TypeAlias = int | float | Rational


class Matrix:
    def __init__(self, entries: Sequence[Sequence[Entry]], plain: bool = False) -> None:
        self.entries = entries
        self.order = len(entries)
        # Whether every entry is known to be an int or a float.
        self.plain = plain

    def __reduce__(self) -> tuple[object, ...]:
        return Matrix, (self.entries, self.plain)

    @cached_property
    def rows(self) -> list[list[Rational]]:
        return [list(map(mpq, row)) for row in self.entries]

    @cached_property
    def columns(self) -> list[Vector]:
        return list(zip(*self.rows))

    @cached_property
    def integer_rows(self) -> "IntegerRows":
        from ..linear import IntegerRows

        return IntegerRows(self.entries, self.plain)

    def times(self, vector: Vector) -> list[Rational]:
        """M x."""
        if self.order >= LARGE_ORDER:
            return self.integer_rows.times(vector)
        return _products(self.rows, vector)

    def transposed_times(self, vector: Vector) -> list[Rational]:
        """Mᵀ x."""
        if self.order >= LARGE_ORDER:
            return self.integer_rows.transposed_times(vector)
        return _products(self.columns, vector)


def _products(lines: Sequence[Vector], vector: Vector) -> list[Rational]:
    integers, denominator = over_common_denominator(vector)
    return [mpq(sum(map(mul, line, integers))) / denominator for line in lines]
