"""Seeded problems with every kind of bound, and their definition for z3 and for Fractions."""

import random
from fractions import Fraction

import z3
from support import matrix, slack

from exactlcp import Problem


def boxed_problems(kind, count, orders=(1, 5), friction=False):
    generator = random.Random(f"{kind}/{friction}/{orders}")
    for _ in range(count):
        order = generator.randint(*orders)
        M = matrix(kind, order, generator)
        if generator.random() < 0.3:
            M[generator.randrange(order)] = generator.choice([M[0], [0] * order])
        lower, upper, findex = [], [], [-1] * order
        for _ in M:
            a, b = sorted(generator.choices([-2, -1, 0, Fraction(1, 2), 1, 3], k=2))
            sides = [(0, None), (0, None), (a, None), (None, b), (None, None), (a, b), (0, abs(b))]
            low, high = generator.choice(sides)
            lower.append(low)
            upper.append(high)
        normals = [i for i in range(order) if lower[i] == 0][:2]
        for i in range(order):
            if friction and normals and i not in normals and generator.random() < 0.7:
                findex[i] = generator.choice(normals)
                if generator.random() < 0.5:
                    lower[i], upper[i] = -1, 1
        q = generator.choices([-2, -1, 0, 0, 1, 2], k=order)
        yield Problem(M, q, lower=lower, upper=upper, findex=findex)


def _bounds(problem, z, number):
    order = problem.order
    lower, upper = problem.lower or [0] * order, problem.upper or [None] * order
    for low, high, f in zip(lower, upper, problem.findex or [-1] * order):
        yield [None if a is None else number(a) * (1 if f < 0 else z[f]) for a in (low, high)]


def is_solution(problem, z):
    return all(
        (low is None or low <= a)
        and (high is None or a <= high)
        and (b <= 0 or a == low)
        and (b >= 0 or a == high)
        for a, b, (low, high) in zip(
            z, slack(problem.M, problem.q, z), _bounds(problem, z, Fraction)
        )
    )


def real(number):
    return z3.RealVal(str(number))


def z3_model(problem, complementary=True):
    """A solver that holds the problem, and its z."""
    solver, z = z3.Solver(), z3.RealVector("z", problem.order)
    for row, q, a, (low, high) in zip(problem.M, problem.q, z, _bounds(problem, z, real)):
        w = real(q) + z3.Sum([real(entry) * b for entry, b in zip(row, z)])
        solver.add(w <= 0 if low is None else a >= low, w >= 0 if high is None else a <= high)
        if complementary:
            solver.add(low is None or z3.Or(w <= 0, a == low))
            solver.add(high is None or z3.Or(w >= 0, a == high))
    return solver, z


def z3_status(problem):
    if z3_model(problem)[0].check() == z3.sat:
        return "solution"
    return "no-solution" if z3_model(problem, False)[0].check() == z3.sat else "infeasible"
