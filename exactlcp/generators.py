"""Seeded families of integer problems. The same arguments give the same problem in every release.

Where a family is ``degenerate``, a solution is planted in which some pairs are both 0.

>>> from exactlcp import solve
>>> len(solve(murty(5), method="lemke").pivots)
32
"""

import random
from collections.abc import Sequence
from operator import mul
from typing import TypeAlias

from gmpy2 import mpq

from .base.clocks import check_count
from .builders import from_bimatrix, from_lp, from_qp
from .problems.problem import Problem

__all__ = [
    "bimatrix_game",
    "convex_qp",
    "fathi",
    "frictional_contact",
    "general",
    "ill_conditioned",
    "infeasible",
    "linear_program",
    "murty",
    "p_matrix",
    "permuted",
    "positive_definite",
    "scaled",
    "singular_psd",
    "skew",
    "tridiagonal",
]

_Rows: TypeAlias = list[list[int]]


class _Dice:
    """Only ``random()`` is promised to stay the same between versions of Python."""

    def __init__(self, family: str, order: int, seed: int) -> None:
        check_count(order, "order", least=1)
        self._random = random.Random(f"{family}/{order}/{seed}").random

    def between(self, low: int, high: int) -> int:
        return low + int(self._random() * (high - low + 1))

    def vector(self, length: int, low: int, high: int) -> list[int]:
        return [self.between(low, high) for _ in range(length)]

    def matrix(self, rows: int, columns: int, bound: int) -> _Rows:
        return [self.vector(columns, -bound, bound) for _ in range(rows)]


def _times(rows: Sequence[Sequence[int]], vector: Sequence[int]) -> list[int]:
    return [sum(map(mul, row, vector)) for row in rows]


def _psd(dice: _Dice, order: int, rank: int, twist: int, diagonal: int = 0) -> _Rows:
    """AAᵀ + S - Sᵀ + diagonal·I."""
    A, S = dice.matrix(order, rank, 2), dice.matrix(order, order, twist)
    return [
        [gram + S[i][j] - S[j][i] + diagonal * (i == j) for j, gram in enumerate(_times(A, row))]
        for i, row in enumerate(A)
    ]


def _with_q(dice: _Dice, M: _Rows, degenerate: bool) -> Problem:
    if not degenerate:
        return Problem(M, dice.vector(len(M), -5, 3))
    planted = dice.vector(len(M), -2, 2)
    image = _times(M, [max(entry, 0) for entry in planted])
    return Problem(M, [max(-entry - 1, 0) - product for entry, product in zip(planted, image)])


def general(order: int, seed: int = 0, bound: int = 3) -> Problem:
    """Entries uniform in -bound..bound."""
    dice = _Dice("general", order, seed)
    return Problem(dice.matrix(order, order, bound), dice.vector(order, -bound, bound))


def positive_definite(order: int, seed: int = 0, degenerate: bool = False) -> Problem:
    """Not symmetric."""
    dice = _Dice("PD", order, seed)
    return _with_q(dice, _psd(dice, order, min(order, 4), 2, diagonal=1), degenerate)


def p_matrix(order: int, seed: int = 0, degenerate: bool = False) -> Problem:
    """A positive definite matrix with its rows scaled, which is seldom PSD."""
    dice = _Dice("P", order, seed)
    rows = zip(_psd(dice, order, 1, 3, diagonal=1), dice.vector(order, 1, 5))
    return _with_q(dice, [[entry * scale for entry in row] for row, scale in rows], degenerate)


def singular_psd(order: int, seed: int = 0, degenerate: bool = False) -> Problem:
    """Symmetric, of at most half rank. A degenerate one tends to have many solutions."""
    dice = _Dice("singular", order, seed)
    return _with_q(dice, _psd(dice, order, min(order // 2, 20), 0), degenerate)


def skew(order: int, seed: int = 0, degenerate: bool = False) -> Problem:
    dice = _Dice("skew", order, seed)
    return _with_q(dice, _psd(dice, order, 0, 2), degenerate)


def tridiagonal(order: int, seed: int = 0, degenerate: bool = False) -> Problem:
    """The obstacle problem: -1, 2, -1 on the three diagonals."""
    M = [[{0: 2, 1: -1}.get(abs(i - j), 0) for j in range(order)] for i in range(order)]
    return _with_q(_Dice("tridiagonal", order, seed), M, degenerate)


def infeasible(order: int, seed: int = 0, margin_bits: int = 0) -> Problem:
    """PSD, with a Farkas vector y planted so that q·y = -2^-margin_bits."""
    dice = _Dice("infeasible", order, seed)
    y = dice.vector(order - 1, 0, 2)
    inner = _psd(dice, order - 1, min(order // 2, 8), 1)
    # M is Bᵀ·inner·B, where B = [I, -y] sends (y, 1) to 0.
    M = [[*row, -product] for row, product in zip(inner, _times(inner, y))]
    M.append([-product for product in _times(list(zip(*M)), y)] or [0])
    q = dice.vector(order - 1, -3, 3)
    return Problem(M, [*q, -sum(map(mul, q, y)) - mpq(1, 2**margin_bits)])


def ill_conditioned(order: int, seed: int = 0, bits: int = 20) -> Problem:
    """A singular PSD matrix times 2^bits, plus I, with a planted solution."""
    dice = _Dice("ill", order, seed)
    rows = enumerate(_psd(dice, order, max(order // 2, 1), 0))
    M = [[(entry << bits) + (i == j) for j, entry in enumerate(row)] for i, row in rows]
    return _with_q(dice, M, degenerate=True)


def murty(order: int) -> Problem:
    """Murty's triangular P-matrix (1978), on which Lemke's method makes 2^order pivots."""
    M = [[2 * (j < i) + (j == i) for j in range(order)] for i in range(order)]
    return Problem(M, [2 ** (order - i) - 2 ** (order + 1) for i in range(order)])


def fathi(order: int) -> Problem:
    """Fathi's positive definite matrix (1979): Murty's times its transpose, with q = -1."""
    M = [[4 * min(i, j) + 1 + (i != j) for j in range(order)] for i in range(order)]
    return Problem(M, [-1] * order)


def linear_program(order: int, seed: int = 0) -> Problem:
    """A degenerate LP that has an optimum, with ``order`` variables and constraints in all."""
    return _program("LP", order, seed, rank=0)


def convex_qp(order: int, seed: int = 0) -> Problem:
    """Like ``linear_program``, with a singular quadratic term."""
    return _program("QP", order, seed, rank=min(order // 4 + 1, 8))


def _program(family: str, order: int, seed: int, rank: int) -> Problem:
    dice = _Dice(family, order, seed)
    constraints = order // 2
    variables = order - constraints
    A = dice.matrix(constraints, variables, 3)
    x, y = dice.vector(variables, 0, 2), dice.vector(constraints, 0, 2)
    b = [product + dice.between(0, 1) for product in _times(A, x)]
    c = [dice.between(0, 1) - product for product in _times(list(zip(*A)), y) or [0]]
    return (from_qp(_psd(dice, variables, rank, 0), c, A, b) if rank else from_lp(c, A, b)).problem


def bimatrix_game(order: int, seed: int = 0, payoffs: int = 3) -> Problem:
    """``order`` strategies in all, with so few distinct ``payoffs`` that ties are common."""
    check_count(order, "order", least=2)
    dice, rows = _Dice("game", order, seed), order // 2
    A, B = ([dice.vector(order - rows, 1, payoffs) for _ in range(rows)] for _ in "AB")
    return from_bimatrix(A, B).problem


def frictional_contact(contacts: int, seed: int = 0) -> Problem:
    """A planar body on a flat floor, with friction 1/2. More than two contacts are redundant.

    The model is Anitescu and Potra's (1997). Each contact has a normal impulse, two tangential
    impulses and a sliding speed, so the order is 4·contacts. M is copositive.
    """
    dice = _Dice("contact", contacts, seed)
    jacobian = []
    for place in dice.vector(contacts, -3, 3):
        jacobian += [[0, 1, place], [1, 0, 1], [-1, 0, -1], [0, 0, 0]]
    M = [_times(jacobian, row) for row in jacobian]
    for normal in range(0, len(M), 4):
        M[normal + 1][normal + 3] = M[normal + 2][normal + 3] = 1
        M[normal + 3][normal : normal + 3] = [mpq(1, 2), -1, -1]
    velocity = [dice.between(-4, 4), dice.between(-4, -1), dice.between(-1, 1)]
    return Problem(M, _times(jacobian, velocity))


def permuted(problem: Problem, seed: int = 0) -> Problem:
    """(q, M) with its variables renumbered."""
    dice = _Dice("permuted", problem.order or 1, seed)
    places = sorted(range(problem.order), key=lambda _: dice.between(0, 2**40))
    rows, q = problem.matrix.rows, problem.exact_q
    return Problem([[rows[i][j] for j in places] for i in places], [q[i] for i in places])


def scaled(problem: Problem, seed: int = 0, bits: int = 12) -> Problem:
    """(Dq, DMD), where D holds powers of two up to 2^±bits. This keeps the class and the status."""
    dice = _Dice("scaled", problem.order or 1, seed)
    D = [mpq(2) ** power for power in dice.vector(problem.order, -bits, bits)]
    M = [[a * entry * b for entry, b in zip(row, D)] for row, a in zip(problem.matrix.rows, D)]
    return Problem(M, list(map(mul, D, problem.exact_q)))
