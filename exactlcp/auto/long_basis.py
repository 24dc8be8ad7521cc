"""A basis of w - Mx - d·z0 = q in long floats, for the revised form of a pivoting method.

x_j is the variable j, w_j is ~j, and z0 comes after the last x. The basic block of M is factored
now and then, and each pivot in between leaves its column behind. Free unknowns that are basic at
the start stay so, and the others are split in two.
"""

from collections.abc import Collection

from gmpy2 import exp2, mpfr

from ..base.clocks import watched
from ..linear.long_floats import Long, LongFactors
from ..linear.sparse_lu import Line
from .mixed import Mixed
from .scaling import Scaled


class TooShort(Exception):
    """The floats were too short for this problem."""


class LongBasis:
    def __init__(
        self, mixed: Mixed, scaled: Scaled, start: Collection[int], noise: Long, least_pivot: Long
    ) -> None:
        """It keeps a nonsingular part of ``start``. Values below ``noise`` count as 0."""
        self._noise = noise
        by_row = [exp2(power) for power in scaled.row_powers.tolist()]
        by_column = [-exp2(power) for power in scaled.column_powers.tolist()]
        self._columns: list[Line] = [
            {i: entry * by_row[i] * factor for i, entry in column.items()}
            for column, factor in watched(zip(mixed.columns, by_column))
        ]
        self.q: Line = {i: entry * by_row[i] for i, entry in enumerate(mixed.q) if entry}
        active = {*start, *mixed.free}
        # On a monotone problem the independent columns make a nonsingular principal block.
        while True:
            factors = LongFactors(self._block(active, active), noise, least_pivot, part=0.1)
            if factors.columns == active:
                break
            active = factors.columns
        # The unknown of the problem that each x stands for.
        self.origin = [*range(mixed.order), *sorted(mixed.free - active)]
        self._add_halves(mixed.order)
        self.z0 = len(self.origin)
        self._columns.append({})
        self._fixed, self._active, self._tight = mixed.free & active, set(active), set(active)
        self._begin_with(factors)

    def _add_halves(self, first: int) -> None:
        twin = {j: k for k, j in enumerate(self.origin[first:], first)}
        for line in watched((*self._columns, self.q) if twin else ()):
            line.update({twin[i]: -entry for i, entry in line.items() if i in twin})
        self._columns += [{i: -entry for i, entry in self._columns[j].items()} for j in twin]

    @property
    def active(self) -> set[int]:
        """The problem's unknowns that are basic."""
        return {self.origin[j] for j in self._active - {self.z0}}

    def signed_variables(self) -> list[int]:
        """Of a complementary basis, those that must not be negative."""
        return [j if j in self._active else ~j for j in range(self.z0) if j not in self._fixed]

    def cover_by(self, d: Line) -> None:
        self._columns[self.z0] = {i: -entry for i, entry in d.items()}

    def column(self, variable: int) -> Line:
        return self._columns[variable] if variable >= 0 else {~variable: mpfr(1)}

    def combined(self, weights: Line, base: Line) -> Line:
        """``base``, plus each variable's column times its weight."""
        total = dict(base)
        for variable, weight in watched(weights.items()):
            for i, entry in self.column(variable).items():
                total[i] = total.get(i, 0) + weight * entry
        return total

    def solve(self, b: Line) -> Line:
        """The weights with which the basic variables' columns sum to b."""
        noise, tight = self._noise, self._factored_rows
        x = self._factors.solve({i: entry for i, entry in b.items() if i in tight})
        found = {~i: entry for i, entry in b.items() if i not in tight}
        get = found.get
        for j, value in x.items():
            for variable, entry in self._beneath[j]:
                found[variable] = get(variable, 0) - value * entry
        found.update(x)
        for leaving, entering, pivot, column in self._pivots:
            if abs(value := found.pop(leaving, 0)) > noise:
                found[entering] = value = value / pivot
                found.update({v: get(v, 0) - value * entry for v, entry in column.items()})
                self._spent += len(column)
        self._spent += len(self._pivots)
        return {variable: value for variable, value in found.items() if abs(value) > noise}

    def exchange(self, leaving: int, entering: int, pivot: Long, column: Line) -> bool:
        """``column`` is the entering one, solved, without its pivot. True if it factored anew."""
        self._pivots.append((leaving, entering, pivot, column))
        self._active.remove(leaving) if leaving >= 0 else self._tight.add(~leaving)
        self._active.add(entering) if entering >= 0 else self._tight.remove(~entering)
        # Factor again when the pivots' columns have cost as much as that will.
        if self._spent < self._factors.work + 8 * self._factors.size + 10 * self.z0:
            return False
        self._begin_with(LongFactors(self._block(self._tight, self._active), self._noise))
        return True

    def _block(self, tight: Collection[int], active: Collection[int]) -> dict[int, Line]:
        rows: dict[int, Line] = {i: {} for i in tight}
        for j in watched(active):
            for i, entry in self._columns[j].items():
                if i in rows:
                    rows[i][j] = entry
        return rows

    def _begin_with(self, factors: LongFactors) -> None:
        if factors.columns != self._active:
            raise TooShort
        self._factors, self._factored_rows = factors, frozenset(self._tight)
        self._beneath = {
            j: [(~i, entry) for i, entry in self._columns[j].items() if i not in self._tight]
            for j in watched(self._active)
        }
        self._pivots: list[tuple[int, int, Long, Line]] = []
        self._spent = 0
