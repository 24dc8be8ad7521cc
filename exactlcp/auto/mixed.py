"""The form in which large problems are solved: each unknown is nonnegative or free.

Bounds go into ``StandardForm``. Then two unknowns that are the halves of one free unknown, as the
multipliers of an equation's two inequalities are, become one again.
"""

from collections.abc import Collection, Iterator, Sequence
from functools import cached_property

from gmpy2 import mpq

from ..base.clocks import watched
from ..base.rationals import Rational, Vector, primitive
from ..base.unreduced import NOTHING, Share, Summer, Unreduced
from ..problems.problem import Problem
from ..problems.standard_form import Row, StandardForm

# Rows that look alike are compared in full, but not every one with every other.
_MOST_LOOKALIKES = 20


class Mixed:
    """w = q + Mx, where w_i = 0 if x_i is free, and otherwise 0 <= x_i ⊥ w_i >= 0."""

    def __init__(self, rows: list[Row], q: list[Rational], free: Collection[int] = ()) -> None:
        self.rows, self.q, self.free = rows, q, frozenset(free)
        self.order = len(rows)

    @cached_property
    def columns(self) -> list[Row]:
        columns: list[Row] = [{} for _ in self.rows]
        for i, row in enumerate(watched(self.rows)):
            for j, entry in row.items():
                columns[j][i] = entry
        return columns


class Reformulation:
    """A problem as a Mixed one, and the way back for a solution or a Farkas vector."""

    def __init__(self, problem: Problem) -> None:
        rows = [
            dict(zip(row, map(mpq, row.values()))) for row in watched(problem.matrix.sparse_rows)
        ]
        self.given = Mixed(rows, list(problem.exact_q))
        self.bounds = problem.exact_bounds
        self._form = form = None if self.bounds is None else StandardForm(problem)
        shifted = self.given
        if form is not None:
            nonzeros = [{j: a for j, a in row.items() if a} for row in watched(form.rows)]
            shifted = Mixed(nonzeros, form.q, form.free)
        self._order = shifted.order
        self._halves = dict(_halves(shifted))
        dropped = set(self._halves.values())
        self._kept = [i for i in range(shifted.order) if i not in dropped]
        self.mixed = shifted
        if dropped:
            place = {i: k for k, i in enumerate(self._kept)}
            self.mixed = Mixed(
                [
                    {place[j]: entry for j, entry in shifted.rows[i].items() if j in place}
                    for i in watched(self._kept)
                ],
                [shifted.q[i] for i in self._kept],
                [place[i] for i in (*shifted.free, *self._halves)],
            )

    def z(self, x: Sequence[Share]) -> list[Share]:
        whole, form, total = self._split(x), self._form, Summer()
        if form is None:
            return whole
        return [total(*parts, whole) for parts in watched(zip(form.offsets, form.forms))]

    def farkas(self, y: Sequence[Share]) -> Vector:
        whole = list(Unreduced(self._split(y)))
        return primitive(whole if self._form is None else self._form.multipliers(whole))

    def _split(self, x: Sequence[Share]) -> list[Share]:
        whole = [NOTHING] * self._order
        for i, value in zip(self._kept, x):
            if value.top < 0 and i in self._halves:
                whole[self._halves[i]] = Share(-value.top, value.bottom)
            else:
                whole[i] = value
        return whole


def _halves(mixed: Mixed) -> Iterator[tuple[int, int]]:
    """Pairs of nonnegative unknowns with opposite rows, columns and constants."""

    def outline(i: int, sign: int) -> tuple[object, ...]:
        row = mixed.rows[i]
        return sign * mixed.q[i], tuple(row), *(sign * row[j] for j in (min(row), max(row)))

    def are_opposite(a: Row, b: Row) -> bool:
        return a.keys() == b.keys() and all(entry == -b[j] for j, entry in a.items())

    waiting: dict[tuple[object, ...], list[int]] = {}
    for i in watched(range(mixed.order)):
        if i in mixed.free or not mixed.rows[i]:
            continue
        others = waiting.get(outline(i, -1), [])
        for other in others[:_MOST_LOOKALIKES]:
            if all(are_opposite(lines[i], lines[other]) for lines in (mixed.rows, mixed.columns)):
                others.remove(other)
                yield other, i
                break
        else:
            waiting.setdefault(outline(i, 1), []).append(i)
