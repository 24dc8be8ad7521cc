"""Problems that are the optimality conditions of an LP, whose basis HiGHS guesses."""

import threading
from typing import Any

import numpy as np

from ..base.clocks import watch, watched
from ..base.rationals import ONE, ZERO
from ..problems.standard_form import Row
from .mixed import Mixed
from .scaling import Scaled

_SECONDS_BETWEEN_LOOKS = 0.05


def primal_side(mixed: Mixed) -> list[bool] | None:
    """Which unknowns are primal, if M = [[0, -Aᵀ], [A, 0]] up to renumbering."""
    rows = mixed.rows
    sides: list[Any] = [None] * mixed.order
    for first in range(mixed.order):
        if sides[first] is not None:
            continue
        sides[first], reached = True, [first]
        for i in watched(reached):
            mine = sides[i]
            for j, entry in rows[i].items():
                if sides[j] is None:
                    sides[j] = not mine
                    reached.append(j)
                if sides[j] == mine or i not in rows[j] or (mine and rows[j][i] != -entry):
                    return None
        # Either side would do, but free unknowns are mostly the multipliers of equations.
        if sum(1 if sides[i] else -1 for i in reached if i in mixed.free) > 0:
            for i in reached:
                sides[i] = not sides[i]
    return sides


def optimal_basis(scaled: Scaled, sides: list[bool]) -> set[int] | None:
    """The unknowns that are basic at the optimum; None if HiGHS finds none."""
    import highspy

    is_primal = np.array(sides)
    primal, dual = np.flatnonzero(is_primal), np.flatnonzero(~is_primal)
    place = np.zeros(scaled.order, dtype=np.int32)
    place[primal], place[dual] = np.arange(len(primal)), np.arange(len(dual))
    in_A = ~is_primal[scaled.rows]
    highs = highspy.Highs()
    highs.silent()
    for option, value in _OPTIONS.items():
        highs.setOptionValue(option, value)
    lower = np.where(scaled.free[primal], -np.inf, 0)
    highs.addVars(len(primal), lower, np.full(len(primal), np.inf))
    # The costs are in the units of the columns, which may differ from those of their own rows.
    shift = (scaled.column_powers - scaled.row_powers)[primal]
    costs = np.ldexp(scaled.q[primal], shift - round(np.median(shift) if len(shift) else 0))
    highs.changeColsCost(len(primal), place[primal], costs)
    highs.addRows(
        len(dual),
        -scaled.q[dual],
        np.where(scaled.free[dual], -scaled.q[dual], np.inf),
        int(in_A.sum()),
        np.searchsorted(scaled.rows[in_A], dual).astype(np.int32),
        place[scaled.columns[in_A]],
        scaled.values[in_A],
    )
    _run(highs)
    basis, basic = highs.getBasis(), highspy.HighsBasisStatus.kBasic
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal or not basis.valid:
        return None
    active = {j for j, status in zip(primal.tolist(), basis.col_status) if status == basic}
    return active | {i for i, status in zip(dual.tolist(), basis.row_status) if status != basic}


_OPTIONS = {
    "solver": "simplex",
    "primal_feasibility_tolerance": 1e-9,
    "dual_feasibility_tolerance": 1e-9,
    "small_matrix_value": 1e-12,
}


def _run(highs: Any) -> None:
    """In a thread, so that this one can look at the clock and take Ctrl-C."""
    highs.HandleUserInterrupt = True
    thread = threading.Thread(target=highs.run)
    thread.start()
    try:
        while thread.is_alive():
            watch("guessing the basis: the simplex method")
            thread.join(_SECONDS_BETWEEN_LOOKS)
    finally:
        highs.cancelSolve()
        thread.join()


def feasibility_program(mixed: Mixed) -> Mixed:
    """The conditions of: minimise t >= 0, with q + Mx + t·d feasible and (0, 1) a feasible point.

    The unknowns are x, then t, then the multipliers, which are a Farkas vector if t > 0.
    """
    first = mixed.order + 1
    d = {i: -c for i, c in enumerate(mixed.q) if c < 0 or (c and i in mixed.free)}
    rows: list[Row] = [
        {first + i: -entry for i, entry in column.items()}
        for column in watched([*mixed.columns, d])
    ]
    rows += [row | {mixed.order: d[i]} if i in d else row for i, row in enumerate(mixed.rows)]
    q = [*[ZERO] * mixed.order, ONE, *mixed.q]
    return Mixed(rows, q, [*mixed.free, *(first + i for i in mixed.free)])
