"""Certificates with bounds, changed at random. Whatever the checker still accepts, z3 confirms."""

import copy
import random
from collections import Counter

import pytest
import z3
from boxed_problems import boxed_problems, is_solution, real, z3_model, z3_status

import exactlcp
from exactlcp import InvalidCertificate, Problem, checker

NUMBERS = ["-2", "-1", "0", "1", "2"]


def slots(value):
    """Each container within ``value``, with each of its keys."""
    for key in value if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from slots(value[key])


def mutate(certificate, generator):
    order = certificate["problem"]["M"]["order"]
    holder, key = generator.choice(list(slots(certificate[generator.choice(["problem", "claim"])])))
    value = holder[key]
    if isinstance(value, dict) and "groups" in value and "denominator" not in value:
        holder[key] = generator.choices(NUMBERS + ["0"] * 3, k=order)
    elif isinstance(value, list) and value:
        del value[generator.randrange(len(value))]
    elif isinstance(value, str) and value[:1] in "zwuv":
        holder[key] = f"{generator.choice('zwuv')}{generator.randint(1, order)}"
    elif isinstance(value, int) or (value is None and generator.random() < 0.3):
        holder[key] = generator.choice([None, *range(order)])
    else:
        holder[key] = generator.choice([None, *NUMBERS])


def in_case(problem, case, z):
    for name in case:
        i = int(name[1:]) - 1
        w = real(problem.q[i]) + z3.Sum([real(a) * b for a, b in zip(problem.M.rows[i], z)])
        if name[0] in "wv":
            yield w <= 0 if name[0] == "w" else w >= 0
        else:
            bound, f = (problem.lower if name[0] == "z" else problem.upper)[i], problem.findex[i]
            yield z[i] == real(bound) * (1 if f < 0 else z[f])


def assert_is_true(certificate):
    given, claim = checker.parse(certificate)
    problem = Problem(
        given.M.rows, given.q, lower=given.lower, upper=given.upper, findex=given.findex
    )
    if claim["type"] == "solution":
        assert is_solution(problem, list(claim["z"]))
    elif claim["type"] != "solutions":
        assert z3_status(problem) == claim["type"]
    else:
        points = list(map(list, claim["points"]))
        if claim["segment"] is not None:
            assert is_solution(problem, [(a + b) / 2 for a, b in zip(*claim["segment"])])
        assert all(is_solution(problem, point) for point in points)
        if claim["proof"] is not None and claim["proof"].get("y", ()) is not None:
            solver, z = z3_model(problem)
            solver.add([z3.Or([a != real(b) for a, b in zip(z, point)]) for point in points])
            solver.add([z3.Not(z3.And([*in_case(given, case, z)])) for case in claim["polyhedra"]])
            assert solver.check() == z3.unsat


def accepted_mutants(problems, tries):
    generator, accepted = random.Random(0), Counter()
    for problem in problems:
        for result in (exactlcp.solve(problem), exactlcp.solutions(problem)):
            for _ in range(tries if result.certificate["version"] == 2 else 0):
                mutant = copy.deepcopy(result.certificate)
                mutate(mutant, generator)
                try:
                    kind = exactlcp.verify(mutant).type
                except InvalidCertificate:
                    continue
                if mutant != result.certificate:
                    assert_is_true(mutant)
                    accepted[kind] += 1
    return accepted


@pytest.mark.parametrize("friction", [False, True])
@pytest.mark.parametrize("kind", ["general", "PSD"])
def test_an_accepted_mutant_is_true(kind, friction):
    accepted = accepted_mutants(boxed_problems(kind, 25, (1, 3), friction), tries=20)
    assert min(accepted[claim] for claim in ("solution", "infeasible", "solutions")) > 0
