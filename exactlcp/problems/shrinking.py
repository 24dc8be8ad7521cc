"""Make a problem smaller, in order and then in its entries, while it keeps some property."""

from collections.abc import Callable, Iterator
from itertools import combinations, product
from typing import TypeAlias

from gmpy2 import RoundToZero, context, mpfr, mpq

from ..base.clocks import Clock
from ..base.rationals import Rational, primitive
from .problem import Problem, augmented

# [M q], by rows.
_Rows: TypeAlias = list[list[Rational]]

_TOWARD_ZERO = context(round=RoundToZero)


def _size(rows: _Rows) -> tuple[int, int, int]:
    sizes = [abs(entry.numerator) + entry.denominator - 1 for row in rows for entry in row]
    return len(rows), sum(size.bit_length() for size in sizes), int(sum(sizes))


def bits(problem: Problem) -> int:
    """How much it takes to write a problem down."""
    return problem.order**2 + _size(augmented(problem))[1]


def shrink(problem: Problem, keeps: Callable[[Problem], bool], clock: Clock) -> Problem:
    """A problem that ``keeps`` accepts and that no single move makes smaller, time allowing."""
    rows = augmented(problem)
    refused: set[tuple[tuple[Rational, ...], ...]] = set()
    while True:
        size = _size(rows)
        for candidate in _moves(rows):
            if clock.expired("shrinking: order {}", len(rows)):
                return _problem(rows)
            if _size(candidate) < size and (key := tuple(map(tuple, candidate))) not in refused:
                if keeps(_problem(candidate)):
                    rows = candidate
                    break
                refused.add(key)
        else:
            return _problem(rows)


def _problem(rows: _Rows) -> Problem:
    return Problem([row[:-1] for row in rows], [row[-1] for row in rows])


def _moves(rows: _Rows) -> Iterator[_Rows]:
    """The bolder moves first. Those on pairs of entries tend to keep M in its class."""
    order = len(rows)
    width = max(order // 2, 1)
    while width and order > 1:
        for start in range(0, order, width):
            kept = [i for i in range(order) if not start <= i < start + width]
            yield [[rows[i][j] for j in (*kept, order)] for i in kept]
        width //= 2
    everything = primitive([entry for row in rows for entry in row])
    yield [everything[i * (order + 1) : (i + 1) * (order + 1)] for i in range(order)]
    yield [primitive(row) for row in rows]
    for factor in (mpq(1, 256), mpq(256), mpq(1, 2), mpq(2)):
        yield [[*row[:-1], row[-1] * factor] for row in rows]
        yield [[*(entry * factor for entry in row[:-1]), row[-1]] for row in rows]
        for k in range(order):
            scales = [factor if i == k else 1 for i in range(order + 1)]
            yield [[entry * a * b for entry, b in zip(row, scales)] for row, a in zip(rows, scales)]
    for digits in (2, 4, 8, 16):
        yield [[mpq(mpfr(entry, digits, _TOWARD_ZERO)) for entry in row] for row in rows]
    for divisor in (1, 16, 2):
        yield [[mpq(int(entry / divisor)) for entry in row] for row in rows]
    for i, j in combinations(range(order), 2):
        yield _changed(rows, {(i, j): 0, (j, i): 0})
    for i, j in product(range(order), range(order + 1)):
        entry = rows[i][j]
        sign = 1 if entry > 0 else -1
        for value in (0, sign, int(entry / 2), entry / 2, entry * 2, int(entry), entry - sign):
            if value != entry:
                yield _changed(rows, {(i, j): value})
                if i != j < order:
                    yield _changed(rows, {(i, j): value, (j, i): rows[j][i] + entry - value})


def _changed(rows: _Rows, changes: dict[tuple[int, int], Rational | int]) -> _Rows:
    copy = [list(row) for row in rows]
    for (i, j), value in changes.items():
        copy[i][j] = mpq(value)
    return copy
