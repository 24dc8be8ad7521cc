"""Careful solvers in floating point, in which one fault at a time can be planted.

``mutants.py`` lists the faults. Each solver returns z, or None if it fails.
"""

from dataclasses import dataclass, field, replace

import numpy as np


def peaks(M, axis):
    peak = np.abs(M).max(axis=axis)
    return np.where(peak > 0, peak, 1)


def power_of_two(x):
    return np.exp2(np.round(np.log2(x))).astype(x.dtype)


def ruiz(M):
    rows = columns = np.ones(len(M), M.dtype)
    for _ in range(10):
        scaled = rows[:, None] * M * columns
        rows, columns = rows / np.sqrt(peaks(scaled, 1)), columns / np.sqrt(peaks(scaled, 0))
    return rows, columns


def rows_then_columns(M):
    rows = 1 / peaks(M, 1)
    return rows, 1 / peaks(rows[:, None] * M, 0)


def by_diagonal(M):
    scales = 1 / np.sqrt(np.where(M.diagonal() > 0, M.diagonal(), peaks(M, 1)))
    return scales, scales


def lengths(M):
    length = np.linalg.norm(M, axis=1)
    return np.where(length > 0, length, 1)


SCALINGS = {
    "ruiz": lambda M: tuple(map(power_of_two, ruiz(M))),
    "rows": rows_then_columns,
    "diagonal": by_diagonal,
    "none": lambda M: (np.ones(len(M), M.dtype),) * 2,
}
COVERINGS = {
    "ones": lambda M, q: np.ones_like(q),
    "negative": lambda M, q: (q < 0).astype(q.dtype),
    "lengths": lambda M, q: lengths(M),
}


@dataclass
class Careful:
    """What the methods share: scaling before, a final check after, and the faults in those."""

    scaling: str = "ruiz"
    pivot_tolerance: float = 1e-11
    tie_tolerance: float = 1e-11
    check_tolerance: float = 1e-8
    most_pivots: int = 100_000
    dtype: type = np.float64
    fault: str = ""
    # The threshold or the count, for a fault that has one.
    size: float = 0
    memory: dict = field(default_factory=dict)

    def mutant(self, fault="", size=0, **settings):
        return replace(self, fault=fault, size=size, memory={}, **settings)

    def __call__(self, M, q):
        fault, size, memory, n = self.fault, self.size, self.memory, len(q)
        if fault == "buffer" and n > size:
            return np.r_[self(M[:size, :size], q[:size]), np.zeros(n - size)]
        if fault == "early exit" and (q >= -size).all():
            return np.zeros(n)
        if fault == "relative early exit" and n and q.min() >= -size * np.abs(q).max():
            return np.zeros(n)
        if (q[: n - (fault == "last q unread")] >= 0).all():
            return np.zeros(n)
        if fault == "cache by order":
            M = memory.setdefault(n, M)
        if fault in ("cache by M", "cache by q"):
            key = (M if fault == "cache by M" else q).tobytes()
            if memory.get("key") != key:
                memory.update(key=key, z=self.mutant()(M, q))
            return memory["z"]
        if fault == "M in place":
            M *= 2
            M = M / 2
        if fault == "q in place":
            q *= -1
            q = -q
        if fault == "transposed":
            M = M.T
        if fault == "lower triangle":
            M = np.tril(M) + np.tril(M, -1).T
        if fault == "entries dropped":
            M = np.where(np.abs(M) < size, 0, M)
        with np.errstate(all="ignore"):
            z = self.scale_and_solve(M.astype(self.dtype), q.astype(self.dtype))
        if z is not None and fault == "large z" and z.max() > size:
            return None
        return np.where(z < size, 0, z) if z is not None and fault == "z dropped" else z

    def scale_and_solve(self, M, q):
        fault, size = self.fault, self.size
        rows, columns = SCALINGS[self.scaling](M)
        M, q = rows[:, None] * M * columns, rows * q
        level = 1 if self.scaling == "none" else power_of_two(-q.min())
        q = q / level
        if fault == "scaled entries dropped":
            M = np.where(np.abs(M) < size, 0, M)
        if fault == "regularised":
            M = M + size * np.eye(len(q))
        z, is_vouched_for = self.solve(M, q)
        if z is None or (fault == "large scaled z" and z.max() > size):
            return None
        z = np.maximum(z, 0)
        if not is_vouched_for:
            room = self.check_tolerance * -q.min()
            room += 64 * np.finfo(self.dtype).eps * (np.abs(M) @ z + np.abs(q))
            if not (np.abs(np.minimum(z, M @ z + q)) <= room).all():
                return None
        if fault == "relative z dropped":
            z[z < size * z.max()] = 0
        return z * level * (rows if fault == "unscaled by rows" else columns)

    def at_limit(self, z):
        return (z, True) if self.fault == "limit as success" else (None, False)


def pivot_on(T, row, column):
    T[row] /= T[row, column]
    others = np.flatnonzero(T[:, column])
    others = others[others != row]
    T[others] -= T[others, column, None] * T[row]


@dataclass
class Lemke(Careful):
    covering: str = "ones"
    # The row that takes a tie which a faulty lexicographic test has left.
    leftover: str = "first"

    def solve(self, M, q):
        """The columns of the tableau are w, z, z0 and q, in w - Mz - d·z0 = q."""
        n, fault, d = len(q), self.fault, COVERINGS[self.covering](M, q)
        T = np.c_[np.eye(n, dtype=q.dtype), -M, -d, q]
        basis, entering, row, seen = np.arange(n), 2 * n, self.first_row(q, d), set()
        if fault == "stale basis":
            kept = self.memory.get("basis", basis)
            basis = self.memory["basis"] = kept if len(kept) == n else basis
        done = self.memory.get("pivots", 0) if fault == "count kept" else 0
        for count in range(done, self.most_pivots):
            self.memory["pivots"] = count
            pivot_on(T, row, entering)
            if fault == "tableau cleaned":
                T[np.abs(T) < self.size] = 0
            leaving, basis[row] = basis[row], entering
            if leaving == 2 * n or (fault == "small z0" and T[basis == 2 * n, -1] < self.size):
                return self.point(T, basis), fault == "small z0"
            entering = (leaving + n) % (2 * n)
            row = self.blocking_row(T, basis, entering)
            if row is None:
                return (self.point(T, basis), True) if fault == "ray as success" else (None, False)
            # A circle would only run on to the limit.
            if (state := (basis.tobytes(), entering)) in seen:
                break
            seen.add(state)
        return self.at_limit(self.point(T, basis))

    @staticmethod
    def point(T, basis):
        values = np.zeros(T.shape[1] - 1, T.dtype)
        values[basis] = T[:, -1]
        return values[len(basis) : -1]

    def least(self, rows, values):
        low = values.min()
        return rows[values <= low + self.tie_tolerance * (1 + abs(low))]

    def first_row(self, q, d):
        """Of tied rows the last leaves, which keeps every row lexicographically positive."""
        rows = np.flatnonzero(q < 0)
        if self.fault == "first negative q":
            return rows[0]
        tied = self.least(rows, q[rows] / d[rows])
        is_first = self.fault == "first pivot" or self.fault.endswith("throughout")
        return tied[0 if is_first else -1]

    def blocking_row(self, T, basis, entering):
        n, fault, column = len(basis), self.fault.removesuffix(" throughout"), T[:, entering]
        blocking = column > self.pivot_tolerance
        if fault == "relative pivots":
            blocking &= column > self.size * np.abs(column).max()
        if fault == "zero ratios skipped":
            blocking &= T[:, -1] > self.tie_tolerance
        rows = np.flatnonzero(blocking)
        if not len(rows):
            return None
        rows = self.least(rows, np.maximum(T[rows, -1], 0) / column[rows])
        if len(rows) <= 1:
            return rows[0] if len(rows) else None
        is_z0 = basis[rows] == 2 * n
        if fault == "z0 avoided":
            rows = rows[~is_z0]
        elif is_z0.any() and fault != "z0 not preferred":
            return rows[is_z0][0]
        by_one_key = {
            "first row": rows,
            "last row": -rows,
            "least variable": basis[rows],
            "largest pivot": -column[rows].round(9),
            "smallest pivot": column[rows].round(9),
        }
        if fault in by_one_key:
            return rows[by_one_key[fault].argmin()]
        keys = {
            "nonbasic columns": np.delete(T[:, :-1], basis, axis=1),
            "z columns": T[:, n : 2 * n],
            "one column late": T[:, 1 : n + 1],
            "backwards": T[:, n - 1 :: -1],
            "rows for columns": T[:, :n].T,
            "cut short": T[:, : min(int(self.size), n)],
            "z columns negated": -T[:, n : 2 * n],
            "cut in half": T[:, : n // 2],
        }.get(fault, T[:, :n])
        for key in keys.T:
            values = key[rows] / (1 if fault == "undivided" else column[rows])
            values = {"maximum": -values, "sizes": np.abs(values)}.get(fault, values)
            rows = self.least(rows, values)
            if len(rows) <= 1:
                break
        return rows[-(self.leftover == "last")] if len(rows) else None


@dataclass
class Murty(Careful):
    """Principal pivoting with least index, for P-matrices.

    With ``blocks`` it exchanges every negative pair for as long as that lowers their number.
    """

    blocks: bool = False

    def solve(self, M, q):
        n, fault = len(q), self.fault
        T, is_basic = np.c_[np.eye(n, dtype=q.dtype), -M, q], np.zeros(n, bool)
        fewest, seen = n + 1, set()
        for _ in range(self.most_pivots):
            values = T[:, -1]
            negative = values < -self.tie_tolerance
            rows = np.flatnonzero(negative & ~is_basic if fault == "z never leaves" else negative)
            if not len(rows):
                return values * is_basic, fault == "unchecked"
            if (state := (is_basic.tobytes(), fewest)) in seen:
                break
            seen.add(state)
            if fault == "blocks unguarded" or (self.blocks and len(rows) < fewest):
                fewest = min(fewest, len(rows))
            else:
                pivots = -T[rows, rows + n * ~is_basic[rows]].round(9)
                key = {
                    "most negative": values[rows].round(9),
                    "largest pivot": -pivots,
                    "smallest pivot": pivots,
                }.get(fault, rows)
                rows = [rows[key.argmin()]]
            for row in rows:
                entering = row if is_basic[row] else n + row
                if not -T[row, entering] > self.pivot_tolerance:
                    return (T[:, -1] * is_basic, True) if fault == "zero pivot" else (None, False)
                pivot_on(T, row, entering)
                is_basic[row] ^= True
        return self.at_limit(T[:, -1] * is_basic)


@dataclass
class DantzigCottle(Careful):
    """Principal pivoting in major cycles, with least index (Chang, I §2.2), for P-matrices."""

    def solve(self, M, q):
        n, fault = len(q), self.fault
        T, is_basic = np.c_[np.eye(n, dtype=q.dtype), -M, q], np.zeros(n, bool)
        distinguished, seen = None, set()
        for _ in range(self.most_pivots):
            if distinguished is None:
                negative = np.flatnonzero(T[:, -1] < -self.tie_tolerance)
                if not len(negative):
                    return T[:, -1] * is_basic, False
                distinguished, height = negative[0], 0
            if (state := (is_basic.tobytes(), distinguished)) in seen:
                break
            seen.add(state)
            column = T[:, distinguished + n * (not is_basic[distinguished])]
            values = T[:, -1] - height * column
            floor = self.tie_tolerance if fault == "zeros unguarded" else -self.tie_tolerance
            blocking = (values >= floor) & (column > self.pivot_tolerance)
            blocking &= is_basic | (fault != "w unguarded")
            blocking[distinguished] = column[distinguished] < -self.pivot_tolerance
            if not len(rows := np.flatnonzero(blocking)):
                return None, False
            steps = np.maximum(values[rows] / column[rows], 0)
            height += steps.min()
            rows = rows[steps <= steps.min() + self.tie_tolerance * (1 + steps.min())]
            sizes = column[rows].round(9)
            key = {"largest pivot": -sizes, "smallest pivot": sizes}.get(fault, rows)
            row = distinguished if distinguished in rows else rows[key.argmin()]
            entering = row if is_basic[row] else n + row
            if not -T[row, entering] > self.pivot_tolerance:
                return None, False
            pivot_on(T, row, entering)
            is_basic[row] ^= True
            distinguished = None if row == distinguished else distinguished
        return self.at_limit(T[:, -1] * is_basic)


lemke = Lemke()
lemke_in_single = Lemke("ruiz", 1e-5, 1e-5, 1e-4, dtype=np.float32)
first_row = lemke.mutant("first row throughout")
success_on_ray = lemke.mutant("ray as success")
lower_triangle = lemke.mutant("lower triangle")
