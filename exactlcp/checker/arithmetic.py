"""Exact numbers and vectors, and the problem that a certificate is about."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import islice
from math import lcm
from operator import mul
from typing import Any, TypeAlias

from .documents import MAX_ORDER, malformed

# Never divide two Numbers with "/" alone: two ints would give a float.
Number: TypeAlias = int | Fraction
Vector: TypeAlias = Sequence[Number]
Scaled: TypeAlias = tuple[list[int], int]


def scaled(vector: Vector) -> Scaled:
    """Integers, and the one positive denominator under them."""
    denominator = lcm(*{entry.denominator for entry in vector})
    return [entry.numerator * (denominator // entry.denominator) for entry in vector], denominator


def dot(left: Vector, right: Vector) -> Number:
    total: Number = sum(map(mul, left, right))
    return total


def combine(vector: Vector, factor: Number, other: Vector) -> list[Number]:
    return [a + factor * b for a, b in zip(vector, other)]


def first(flags: Iterable[object]) -> int:
    """The position, from 1, of the first true flag; 0 if there is none."""
    return next((position for position, flag in enumerate(flags, 1) if flag), 0)


def nonzeros(vector: Vector) -> dict[int, Number]:
    return {j: entry for j, entry in enumerate(vector) if entry}


class Matrix:
    def __init__(self, rows: Sequence[Vector]) -> None:
        self.rows = rows
        self.order = len(rows)

    @cached_property
    def sparse_rows(self) -> list[dict[int, Number]]:
        return [nonzeros(row) for row in self.rows]

    @cached_property
    def transposed(self) -> "Matrix":
        return Matrix(list(zip(*self.rows)))

    @cached_property
    def _scaled_rows(self) -> list[Scaled]:
        return [scaled(row) for row in self.rows]

    def times(self, vector: Vector) -> Vector:
        integers, denominator = scaled(vector)
        return [Fraction(dot(row, integers), d * denominator) for row, d in self._scaled_rows]


class SparseMatrix(Matrix):
    """It holds only its nonzeros, by their columns. ``rows`` is made if it is read."""

    def __init__(self, sparse_rows: list[dict[int, Number]]) -> None:
        self.sparse_rows = sparse_rows
        self.order = len(sparse_rows)

    @cached_property
    def rows(self) -> Sequence[Vector]:  # type: ignore[override]
        if self.order > MAX_ORDER:
            malformed("problem.M", f"this claim needs it dense, which is limited to {MAX_ORDER:,}")
        return [[row.get(j, 0) for j in range(self.order)] for row in self.sparse_rows]

    @cached_property
    def transposed(self) -> Matrix:
        columns: list[dict[int, Number]] = [{} for _ in range(self.order)]
        for i, row in enumerate(self.sparse_rows):
            for j, entry in row.items():
                columns[j][i] = entry
        return SparseMatrix(columns)

    def times(self, vector: Vector) -> Vector:
        return [sum(entry * vector[j] for j, entry in row.items()) for row in self.sparse_rows]


def plain_bounds(order: int) -> dict[str, list[Any]]:
    """z >= 0. None is an absent bound, and -1 an absent findex."""
    return {"lower": [0] * order, "upper": [None] * order, "findex": [-1] * order}


class Problem:
    def __init__(self, M: Matrix, q: Vector = (), p: Vector = (), **bounds: list[Any]) -> None:
        # Reading has made sure that a claim which uses q or p has it.
        self.M, self.order, self.q, self.p = M, M.order, q, p
        self.has_bounds = bool(bounds)
        bounds = bounds or plain_bounds(M.order)
        self.lower: list[Number | None] = bounds["lower"]
        self.upper: list[Number | None] = bounds["upper"]
        self.findex: list[int] = bounds["findex"]

    def __str__(self) -> str:
        return "the problem with bounds" if self.has_bounds else "the problem"

    def slack(self, z: Vector) -> list[Number]:
        """w = q + Mz."""
        return combine(self.q, 1, self.M.times(z))


def in_full(number: Number) -> str:
    """Decimal converts integers of any length; str stops at 4,300 digits."""
    numerator, denominator = Decimal(number.numerator), Decimal(number.denominator)
    return f"{numerator:f}" if denominator == 1 else f"{numerator:f}/{denominator:f}"


def brief(number: Number) -> str:
    bits = number.numerator.bit_length() + number.denominator.bit_length()
    return in_full(number) if bits < 200 else f"a number of about {bits * 3 // 10} digits"


def brief_vector(vector: Vector) -> str:
    return brief_list(map(brief, vector))


def brief_list(texts: Iterator[str]) -> str:
    shown = list(islice(texts, 9))
    return f"({', '.join(shown[:8] + ['...'] * (len(shown) > 8))})"


def count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
