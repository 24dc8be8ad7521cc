"""A sparse array as a file holds it. Time and memory go with its nonzeros."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ..base.errors import InputError
from ..problems.arrays import check_sparse_size, scipy_rows, to_sparse_matrix
from ..problems.matrix import Entry, Matrix


@dataclass
class SparseArray:
    """Each row maps columns, counted from 0 and in any order, to entries, which may be 0."""

    rows: list[dict[int, Entry]]
    width: int

    @classmethod
    def empty(cls, height: int, width: int) -> "SparseArray":
        check_sparse_size(max(height, width), 0, "the array", spare=1)
        return cls([{} for _ in range(height)], width)

    @classmethod
    def diagonal(cls, entries: Iterable[Entry], height: int, width: int) -> "SparseArray":
        array = cls.empty(height, width)
        for i, entry in enumerate(entries):
            array.rows[i][i] = entry
        return array

    @classmethod
    def from_scipy(cls, matrix: Any) -> "SparseArray":
        check_sparse_size(max(matrix.shape), matrix.nnz, "the array", spare=1)
        # SciPy trusts a matrix's indices unless it is asked not to.
        if hasattr(matrix, "check_format"):
            matrix.check_format(full_check=True)
        matrix = matrix.reshape(1, -1) if matrix.ndim == 1 else matrix
        return cls(scipy_rows(matrix), matrix.shape[1])

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), self.width

    def pop_column(self) -> list[Entry]:
        self.width -= 1
        return [row.pop(self.width, 0) for row in self.rows]

    def vector(self, name: str) -> list[Entry]:
        if len(self.rows) == 1:
            return [self.rows[0].get(j, 0) for j in range(self.width)]
        if self.width != 1 and self.rows:
            raise InputError(f"{name} is {len(self.rows)} by {self.width}, and so is no vector")
        return [row.get(0, 0) for row in self.rows]

    def matrix(self) -> Matrix:
        if len(self.rows) != self.width:
            raise InputError(f"M is not square: it is {len(self.rows)} by {self.width}")
        return to_sparse_matrix(self.rows)
