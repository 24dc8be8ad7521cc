"""Independent rows and columns, found modulo a prime, and what they say about the kernel."""

from collections.abc import Iterable, Sequence

from ..base.clocks import watched
from ..base.interruptible import interruptibly
from ..base.rationals import ONE, ZERO, Vector, over_common_denominator
from ..base.unreduced import Share, Summer, Unreduced
from ..linear.sparse_lu import Line, TooMuchFill, eliminate
from ..linear.sparse_solving import solve_sparse
from ..problems.standard_form import Row

_PRIME = 2**61 - 2373
_MOST_DENSE_ENTRIES = 10**7
_SECONDS_A_DENSE_STEP = 3e-9


class _Modular:
    def column(self, entries: Line) -> tuple[Line, Iterable[int]]:
        residues = self.scaled(entries, 1)
        return residues, residues

    def inverse(self, pivot: int) -> int:
        return pow(pivot, -1, _PRIME)

    def scaled(self, entries: Line, factor: int) -> Line:
        return {k: value for k, entry in entries.items() if (value := entry * factor % _PRIME)}


def nonsingular_block(rows: Sequence[Row], columns: Sequence[int]) -> tuple[list[int], list[int]]:
    """The positions of its rows, and its columns. It is a greatest one, but for a rare accident."""
    wanted, residues = set(columns), {}
    for i, row in enumerate(watched(rows)):
        if present := [j for j in row if j in wanted]:
            integers, _ = over_common_denominator([row[j] for j in present])
            residues[i] = {j: int(entry % _PRIME) for j, entry in zip(present, integers)}
    size = len(residues) * len(columns)
    allowance = 10**4 + 2 * size if size <= _MOST_DENSE_ENTRIES else float("inf")
    try:
        steps = eliminate(
            {i: dict(row) for i, row in residues.items()}, _Modular(), allowance
        ).steps
    except TooMuchFill:
        seconds = _SECONDS_A_DENSE_STEP * size * len(columns)
        return interruptibly(seconds, _dense_block, residues, columns)
    return sorted(step.row for step in steps), sorted(step.column for step in steps)


def _dense_block(rows: dict[int, Line], columns: Sequence[int]) -> tuple[list[int], list[int]]:
    from flint import nmod_mat

    def leading(matrix: nmod_mat, names: Sequence[int]) -> list[int]:
        (echelon, rank), found = matrix.rref(), [-1]
        for i in range(rank):
            found.append(next(j for j in range(found[-1] + 1, len(names)) if echelon[i, j]))
        return [names[j] for j in found[1:]]

    matrix = nmod_mat([[row.get(j, 0) for j in columns] for row in rows.values()], _PRIME)
    return leading(matrix.transpose(), list(rows)), leading(matrix, columns)


def kernel_vector(rows: Sequence[Row], columns: Sequence[int], width: int) -> Vector | None:
    """An x other than 0, but 0 outside ``columns``, that every row annuls; None if there is none.

    ZeroDivisionError is raised if the prime happens to hide the rank.
    """
    places, solved = nonsingular_block(rows, columns)
    if (spare := min(set(columns) - set(solved), default=None)) is None:
        return None
    x = solve_sparse([(rows[i], rows[i].get(spare, ZERO)) for i in places], set(solved), width)
    x[spare], total = Share(ONE), Summer()
    if any(total(ZERO, row, x).top for row in watched(rows)):
        raise ZeroDivisionError
    return list(Unreduced(x))
