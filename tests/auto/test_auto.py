import random
from collections import Counter
from fractions import Fraction

import pytest
import z3
from support import example, problems, solves

import exactlcp
from exactlcp import Problem, generators
from exactlcp.auto import dense_path
from exactlcp.auto.dense_guesses import Guess
from exactlcp.base.clocks import Clock
from exactlcp.pivoting.variables import w, z


def oracle(M, q):
    zs = z3.RealVector("z", len(q))
    ws = [constant + z3.Sum([a * b for a, b in zip(row, zs)]) for row, constant in zip(M, q)]
    solver = z3.Solver()
    solver.add([variable >= 0 for variable in zs + ws])
    if solver.check() == z3.unsat:
        return "infeasible"
    solver.add([z3.Or(a == 0, b == 0) for a, b in zip(zs, ws)])
    return "solution" if solver.check() == z3.sat else "no-solution"


def assert_proved(problem, status):
    result = exactlcp.solve(problem)
    assert result.status == status
    assert exactlcp.verify(result.certificate, problem).type == status
    return result


def test_statuses_agree_with_z3():
    statuses = Counter()
    for M, q in [*problems("general", 250, orders=(1, 8)), *problems("positive", 60)]:
        statuses[assert_proved(Problem(M, q), oracle(M, q)).status] += 1
    assert min(statuses[status] for status in ("solution", "infeasible", "no-solution")) > 20


def test_part_2_example_1_has_no_solution():
    assert_proved(example("II-example-1"), "no-solution")


@pytest.mark.parametrize("seed", range(6))
def test_games_are_solved_without_branching(seed):
    game = generators.permuted(
        generators.bimatrix_game(12 + 5 * seed, seed, payoffs=2 + seed), seed
    )
    assert exactlcp.solve(game, method="lemke", rule="lexicographic").status == "ray"
    assert solves(game.M, game.q, exactlcp.solve(game, max_nodes=0).z)


def test_game_shaped_problems_with_costs_of_any_sign():
    generator = random.Random(4)
    for _ in range(60):
        M = [[generator.randint(-1, 3) * ((i < 2) != (j < 2)) for j in range(5)] for i in range(5)]
        q = generator.choices([-1, -2], k=5)
        assert_proved(Problem(M, q), oracle(M, q))


@pytest.mark.parametrize("limit", [{"max_nodes": 1}, {"time_limit": 0}])
def test_limits(limit):
    result = exactlcp.solve(example("II-example-1"), **limit)
    assert result.status == "limit" and "limit" in result.reason
    assert exactlcp.verify(result.certificate).outcome in (None, "unblocked")


@pytest.mark.parametrize(
    "problem", [generators.murty(24), generators.fathi(24), generators.murty(70)]
)
def test_exponential_paths_do_not_stop_auto(problem):
    assert solves(problem.M, problem.q, assert_proved(problem, "solution").z)


def times(problem, factor):
    return Problem([[entry * factor for entry in row] for row in problem.M], problem.q)


LARGE = {
    "definite": generators.positive_definite(90),
    "degenerate": generators.positive_definite(50, degenerate=True),
    "singular": generators.singular_psd(50, degenerate=True),
    "skew": generators.skew(41, degenerate=True),
    "lp": generators.linear_program(60),
    "banded": generators.tridiagonal(120),
    "ill-conditioned": generators.ill_conditioned(40, bits=70),
    "scaled": generators.scaled(generators.positive_definite(40), bits=100),
    "fractions": times(generators.positive_definite(40), Fraction(7, 33)),
    "floats": times(generators.positive_definite(40), 0.1),
    "beyond doubles": times(generators.positive_definite(33), 10**400),
    "below doubles": times(generators.positive_definite(33), Fraction(1, 10**400)),
    "nothing to do": generators.skew(40).replace(q=[0] * 40),
}


@pytest.mark.parametrize("name", LARGE)
def test_large_problems_that_have_a_solution(name):
    assert_proved(LARGE[name], "solution")


@pytest.mark.parametrize("margin_bits", [0, 30, 200])
def test_large_infeasible_problems(margin_bits):
    assert_proved(generators.infeasible(40, margin_bits=margin_bits), "infeasible")


def test_a_right_guess_needs_no_exact_pivot():
    assert exactlcp.solve(LARGE["definite"]).pivots == []
    assert exactlcp.solve(generators.infeasible(60)).pivots == []


@pytest.mark.parametrize("kind", ["P", "PSD", "general"])
def test_any_dense_guess_is_mended_or_dropped(kind, monkeypatch):
    generator, endings = random.Random(5), Counter()
    for M, q in problems(kind, 80):
        basis = [generator.choice([w, z])(i) for i in range(1, len(q) + 1)]
        for method in ("block_pivoting", "lemke"):
            monkeypatch.setattr(dense_path, method, lambda *_, basis=basis: Guess(basis))
        found = dense_path.prove_a_guess(Problem(M, q), Clock()) if any(q) else None
        assert found is None or solves(M, q, [Fraction(str(x)) for x in found.z])
        endings[found is None] += 1
    assert endings[False] > 5 and endings[True] > 0
