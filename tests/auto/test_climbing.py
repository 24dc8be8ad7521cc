"""Each stage of the climb is forced on small problems, and compared with z3 or with Fractions."""

import random
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest
from boxed_problems import boxed_problems, is_solution, z3_status
from scipy import sparse
from support import problems, solves

import exactlcp
from exactlcp import Problem, builders
from exactlcp.auto import climbing, large
from exactlcp.auto.long_basis import TooShort
from exactlcp.auto.sparse_guesses import SparseGuesser
from exactlcp.base.clocks import Clock


def climbed(problem, attempts=3):
    """The status, after both Fractions and the checker have accepted the answer."""
    if (outcome := climbing.climb(problem, attempts, 1000, Clock())) is None:
        return None
    result = exactlcp.Result(problem, "auto", outcome, [], None)
    assert result.z is None or is_solution(problem, result.z)
    assert exactlcp.verify(result.certificate, problem).type == result.status
    return result.status


def nothing(*_):
    return None


def random_guess(self, *_):
    generator = random.Random(self.q.tobytes())
    return {i for i in range(len(self.q)) if self.free[i] or generator.random() < 0.5}


STAGES = {
    "as it comes": {},
    "interior point on a lifted q": {"block_pivoting": nothing, "lemke": nothing},
    "dense Lemke on a lifted q": {"interior_point": nothing},
    "long floats from any basis": {"interior_point": random_guess, "block_pivoting": random_guess},
}


@pytest.mark.parametrize("stage", STAGES)
@pytest.mark.parametrize("kind", ["P", "PSD"])
def test_each_stage_decides_the_problems_of_its_classes(stage, kind, monkeypatch):
    for name, replacement in STAGES[stage].items():
        monkeypatch.setattr(SparseGuesser, name, replacement)
    cases = [Problem(M, q) for M, q in problems(kind, 15)] + [*boxed_problems(kind, 15)]
    statuses = Counter()
    for problem in cases:
        statuses[status := climbed(problem)] += 1
        assert status in (None, z3_status(problem))
    assert statuses[None] <= 4 and statuses["solution"] > 10
    assert kind == "P" or statuses["infeasible"] > 2


@pytest.mark.parametrize("friction", [False, True])
def test_outside_the_classes_it_may_give_up_but_is_never_wrong(friction):
    statuses = Counter()
    for problem in boxed_problems("general", 40, friction=friction):
        statuses[status := climbed(problem, attempts=2)] += 1
        assert status in (None, z3_status(problem))
    assert statuses["solution"] > 5 and statuses[None] > 0


def test_a_wrong_point_is_never_returned(monkeypatch):
    exact = climbing.basic_point
    monkeypatch.setattr(climbing, "basic_point", lambda m, _: (exact(m, set())[0], set()))
    assert climbed(Problem([[2, 1], [1, 2]], [-5, -6])) is None
    assert climbed(Problem([[2]], [1], lower=[-1], upper=[1])) is None


def test_longer_floats_take_over_where_512_bits_are_too_short(monkeypatch):
    tried, long_lemke = [], climbing.long_lemke

    def noting(*arguments):
        tried.append(arguments[3])
        return long_lemke(*arguments)

    monkeypatch.setattr(climbing, "long_lemke", noting)
    monkeypatch.setattr(SparseGuesser, "block_pivoting", nothing)
    # Which of z1 and z2 is basic depends on the 1,000th bit.
    tiny = Fraction(1, 2**1000)
    for q in ([-1, -1 - tiny], [-1 - tiny, -1]):
        assert climbed(Problem([[1, 1], [1, 1]], q)) == "solution"
    assert 2048 in tried


def test_floats_that_are_always_too_short_leave_it_to_the_exact_search(monkeypatch):
    def too_short(*_):
        raise TooShort

    monkeypatch.setattr(climbing, "long_lemke", too_short)
    monkeypatch.setattr(SparseGuesser, "block_pivoting", nothing)
    problem = membrane(11)
    result = exactlcp.solve(problem)
    assert result.pivots and solves(problem.M, problem.q, result.z)


def membrane(side):
    line = sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], (side, side))
    return Problem(sparse.kronsum(line, line), np.sin(np.arange(side**2)) - 0.3)


def option(order=150):
    s = np.arange(1, order + 1)
    M = sparse.diags([0.002 * s[1:] - 0.02 * s[1:] ** 2, 1.004 + 0.04 * s**2], [-1, 0])
    M += sparse.diags([-0.002 * s[:-1] - 0.02 * s[:-1] ** 2], [1])
    payoff = np.maximum(order / 2 - s, 0)
    return Problem(M, M @ payoff - payoff)


def pile(bodies=30):
    """Four contacts hold each body of three coordinates, so M is singular but for rounding."""
    generator = np.random.default_rng(0)
    J = sparse.lil_array((4 * bodies, 3 * bodies))
    for contact in range(4 * bodies):
        arm, body = [1, *generator.uniform(-1, 1, 2)], contact // 4
        J[[contact], 3 * body : 3 * body + 3] = arm
        if body:
            J[[contact], 3 * body - 3 : 3 * body] = np.negative(arm)
    inverse_masses = sparse.diags(np.repeat(10 ** generator.uniform(-2, 2, bodies), 3))
    return Problem(J @ inverse_masses @ J.T, J @ np.tile([-0.0981, 0, 0], bodies))


def transport(surplus=0, sources=8, sinks=12):
    """Degenerate, with dependent equations. It is feasible just if the surplus is 0."""
    generator = random.Random(1)
    A = sparse.vstack(
        [
            sparse.kron(sparse.identity(sources), np.ones((1, sinks))),
            sparse.kron(np.ones((1, sources)), sparse.identity(sinks)),
        ]
    )
    b = [sinks + surplus, *[sinks] * (sources - 1), *[sources] * sinks]
    costs = generator.choices(range(1, 5), k=sources * sinks)
    return builders.from_lp(costs, A_eq=A, b_eq=b).problem


KINDS = {
    "membrane": (lambda: membrane(12), "solution"),
    "option": (option, "solution"),
    "pile": (pile, "solution"),
    "transport": (transport, "solution"),
    "infeasible by a rounding error": (lambda: transport(Fraction(1, 10**17)), "infeasible"),
}


@pytest.mark.parametrize("kind", KINDS)
def test_real_kinds_of_problem_need_no_exact_pivot(kind, monkeypatch):
    make, status = KINDS[kind]
    monkeypatch.setattr(large, "_suits_arrays", lambda _: False)
    problem = make()
    result = exactlcp.solve(problem, max_nodes=0)
    assert (result.status, result.pivots) == (status, [])
    assert result.z is None or solves(problem.M, problem.q, result.z)
    assert exactlcp.verify(result.certificate, problem).type == status


@pytest.mark.parametrize("friction", [False, True])
def test_independent_parts_give_the_status_of_the_worst(friction):
    pool = [(p, z3_status(p)) for p in boxed_problems("general", 120, (2, 4), friction)]
    solvable = [problem for problem, status in pool if status == "solution"][:14]
    odd = {status: problem for problem, status in pool}
    for status, extra in [(s, [odd[s]]) for s in odd] + [("infeasible", list(odd.values()))]:
        whole = side_by_side([*solvable[:7], *extra, *solvable[7:]])
        result = exactlcp.solve(whole)
        assert whole.order >= 32 and result.status == status
        assert exactlcp.verify(result.certificate, whole).type == status
    assert len(odd) == 3


def side_by_side(parts):
    order, M, bounds = sum(part.order for part in parts), [], ([], [], [])
    for part in parts:
        start = len(M)
        M += [[0] * start + [*row] + [0] * (order - start - part.order) for row in part.M]
        bounds[0].extend(part.lower or [0] * part.order)
        bounds[1].extend(part.upper or [None] * part.order)
        bounds[2].extend(f + start * (f >= 0) for f in part.findex or [-1] * part.order)
    q = [entry for part in parts for entry in part.q]
    return Problem(M, q, **dict(zip(("lower", "upper", "findex"), bounds)))


def test_a_long_answer_is_packed_without_being_reduced():
    problem = option(1100)
    result = exactlcp.solve(problem)
    certificate = result.certificate
    assert certificate["version"] == 2 and result._outcome.z._reduced is None
    assert exactlcp.verify(certificate, problem).type == "solution"
    for i in (0, 600, 700, 1099):
        assert result.z_float[i] == float(
            Fraction(*map(int, result._outcome.z[i].as_integer_ratio()))
        )


def test_nearest_doubles():
    result = exactlcp.solve([[3, 0, 0], [0, Fraction(1, 10**400), 0], [0, 0, 1]], [-1, -1, "0.1"])
    assert result.z_float.tolist() == [1 / 3, float("inf"), 0]
    assert result.w_float.tolist() == [0, 0, 0.1] and result.w_float.dtype == np.float64
    infeasible = exactlcp.solve([[0]], [-1])
    assert infeasible.z_float is None and infeasible.w_float is None
