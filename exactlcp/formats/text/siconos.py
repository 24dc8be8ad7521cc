"""Siconos's .dat files, dense and in sparse blocks. Values are listed column by column."""

from itertools import pairwise

from ...problems.arrays import check_size
from ...problems.problem import Problem
from ..contents import Contents, ReadOptions, from_columns
from ..numbers import decimal_text
from ..sparse import SparseArray
from .tokens import Tokens


def read(text: str, options: ReadOptions) -> Contents:
    tokens = Tokens(text)
    order = tokens.size("the order", sparse=True)
    storage = tokens.count("the storage type", most=2)
    if storage == 2:
        tokens.fail("storage type 2 (sparse) is not read; save it dense or in sparse blocks")
    for _ in range(2 if storage == 0 else 1):
        tokens.count("the number of rows", order, order)
        tokens.count("the number of columns", order, order)
    M: object
    if storage == 0:
        check_size(order, "the order")
        M = from_columns(tokens.numbers(order * order, "M"), order)
    else:
        M = _blocks(tokens, order)
    # Whatever follows q is free text.
    return {"m": M, "q": tokens.numbers(order, "q")}


def _blocks(tokens: Tokens, order: int) -> SparseArray:
    array = SparseArray.empty(order, order)
    stored = tokens.count("the number of blocks", most=order * order)
    if not stored:
        return array
    counts = [tokens.count(f"the number of block {what}", 1, order) for what in ("rows", "columns")]
    row_ends = _rising(tokens, counts[0], "a block row's end", order, step=1)
    column_ends = _rising(tokens, counts[1], "a block column's end", order, step=1)
    pointer_count = tokens.count("the number of row pointers", 2, counts[0] + 1)
    tokens.count("the number of column indices", stored, stored)
    tokens.count("the first row pointer", 0, 0)
    pointers = _rising(tokens, pointer_count - 1, "a row pointer", stored, step=0)
    columns = [tokens.count("a block's column", most=counts[1] - 1) for _ in range(stored)]
    for row, (first, end) in enumerate(pairwise(pointers)):
        for serial in range(first, end):
            tokens.count("a block's serial number", serial, serial)
            for j in range(column_ends[columns[serial]], column_ends[columns[serial] + 1]):
                for i in range(row_ends[row], row_ends[row + 1]):
                    if j in array.rows[i]:
                        tokens.fail(f"block {serial} repeats an earlier block's place")
                    array.rows[i][j] = tokens.number("M")
    return array


def _rising(tokens: Tokens, count: int, what: str, last: int, step: int) -> list[int]:
    """0, then ``count`` numbers that rise by at least ``step`` and end at ``last``."""
    values = [0]
    for remaining in reversed(range(count)):
        least = values[-1] + step if remaining else last
        values.append(tokens.count(what, least, last - step * remaining))
    return values


def write(problem: Problem) -> str:
    n = problem.order
    lines = [
        " ".join(map(decimal_text, line)) for line in (*problem.matrix.columns, problem.exact_q)
    ]
    return "\n".join([f"{n}\n0\n{n}\n{n}\n{n} {n}", *lines, ""])
