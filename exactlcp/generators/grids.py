"""Finite differences with an obstacle. z is the height above it."""

from itertools import product

from gmpy2 import mpq

from ..problems.problem import Problem
from .arguments import checked
from .dice import Dice, times


@checked
def obstacle(side: int, seed: int = 0) -> Problem:
    """A loaded membrane over a hill, on a grid of ``side`` by ``side``. M is symmetric PD."""
    dice = Dice("obstacle", side, seed)
    points = list(product(range(side), repeat=2))
    M = [[{0: 4, 1: -1}.get(abs(x - u) + abs(y - v), 0) for u, v in points] for x, y in points]
    a, b = dice.vector(2, side // 3, 2 * side // 3)
    hill = [side - (x - a) ** 2 - (y - b) ** 2 for x, y in points]
    load = dice.between(0, 2)
    return Problem(M, [force + load for force in times(M, hill)])


@checked
def american_option(order: int, seed: int = 0) -> Problem:
    """One implicit step of Black and Scholes's equation for a put, at the prices 1 to ``order``.

    M is tridiagonal, not symmetric, and P, since its diagonal dominates each row.
    """
    dice = Dice("option", order, seed)
    variance, rate = mpq(dice.between(2, 6), 1024), mpq(dice.between(1, 2), 1024)
    M = [[mpq(0)] * order for _ in range(order)]
    for i, row in enumerate(M):
        diffusion, drift = variance * (i + 1) ** 2 / 2, rate * (i + 1) / 2
        row[i] = 1 + 2 * diffusion + rate
        for j, entry in ((i - 1, drift - diffusion), (i + 1, -drift - diffusion)):
            if 0 <= j < order:
                row[j] = entry
    strike = dice.between(order // 3, 2 * order // 3) + 2
    payoff = [max(strike - price, 0) for price in range(1, order + 1)]
    return Problem(M, [image - value for image, value in zip(times(M, payoff), payoff)])
