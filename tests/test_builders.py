import pickle
import random
from fractions import Fraction

import numpy as np
import pytest
from boxed_problems import boxed_problems, is_solution, z3_status
from scipy import sparse
from scipy.optimize import Bounds, linprog
from support import dot, fractions

import exactlcp
from exactlcp.builders import from_bimatrix, from_boxed, from_lp, from_qp


def recovered(reduction):
    return reduction.recover(exactlcp.solve(reduction.problem).z)


def test_beales_program_has_its_known_optimum():
    A = [["1/4", -60, "-1/25", 9], ["1/2", -90, "-1/50", 3], [0, 0, 1, 0]]
    optimum = recovered(from_lp(["-3/4", 150, "-1/50", 6], A, [0, 0, 1]))
    assert (optimum.x, optimum.value) == (fractions("1/25 0 1 0"), Fraction(-1, 20))


def test_linear_programs_agree_with_scipy_and_with_their_duals():
    generator, solved = random.Random(7), 0
    for _ in range(60):
        c, *rows = ([generator.randint(-2, 3) for _ in range(4)] for _ in range(4))
        arguments = c, rows[:2], [2, 1], rows[2:], [1]
        program, theirs = from_lp(*arguments), linprog(*arguments)
        assert (exactlcp.solve(program.problem).status == "solution") == theirs.success
        if theirs.success:
            optimum, solved = recovered(program), solved + 1
            assert float(optimum.value) == pytest.approx(theirs.fun)
            assert optimum.value == -dot([*optimum.y_ub, *optimum.y_eq], [2, 1, 1])
    assert solved > 10


def test_programs_with_bounds_agree_with_scipy():
    generator, solved = random.Random(9), 0
    pairs = [(None, None), (0, None), (-1, 2), (None, 1), (1, 1), (-np.inf, 3)]
    for _ in range(80):
        c, *rows = ([generator.randint(-2, 3) for _ in range(4)] for _ in range(4))
        arguments = {
            **generator.choice([{"A_ub": None, "b_ub": None}, {"A_ub": rows[:2], "b_ub": [2, 1]}]),
            **generator.choice([{}, {"A_eq": sparse.csr_array(rows[2:]), "b_eq": [1]}]),
            "bounds": generator.choice([None, *pairs, *[generator.choices(pairs, k=4)] * 7]),
        }
        program, theirs = from_lp(c, **arguments), linprog(c, **arguments)
        status = exactlcp.solve(program.problem).status
        assert status == ("solution" if theirs.success else "infeasible")
        if theirs.success:
            solved += 1
            assert float(recovered(program).value) == pytest.approx(theirs.fun)
    assert solved > 20


@pytest.mark.parametrize(
    "bounds", [(-1, 1), [(-1, 1)], np.array([[-1, 1], [-1, 1]]), Bounds(-1, 1), np.array([-1, 1])]
)
def test_the_nearest_point_of_a_box(bounds):
    optimum = recovered(from_qp(sparse.eye_array(2), [3, "-1/2"], bounds=bounds))
    assert (optimum.x, optimum.value) == (fractions("-1 1/2"), Fraction(-21, 8))


def test_a_sparse_program_stays_sparse():
    problem = from_lp([1] * 20_000, -sparse.eye_array(20_000), [-1] * 20_000).problem
    assert (problem.order, problem.matrix.nonzeros) == (40_000, 40_000)


def test_the_plain_problem_leads_back_to_the_boxed_one():
    for problem in boxed_problems("general", 150, friction=True):
        plain = from_boxed(problem)
        result = exactlcp.solve(plain.problem)
        assert plain.problem.lower is None and result.status == z3_status(problem)
        assert result.z is None or is_solution(problem, plain.recover(result.z))


def test_the_plain_problem_keeps_the_direction_p():
    plain = from_boxed(exactlcp.Problem([[1]], [0], p=[-1], upper=[2]))
    path = exactlcp.parametric(plain.problem)
    assert [plain.recover(path.at(alpha)) for alpha in (1, 5)] == [(1,), (2,)]


def test_the_nearest_point_of_a_line():
    """(x - 2)² + (y - 1)² on x + y = 2 is least at (3/2, 1/2), where it is 5 - 9/2."""
    optimum = recovered(from_qp([[2, 0], [0, 2]], [-4, -2], A_eq=[[1, 1]], b_eq=[2]))
    assert (optimum.x, optimum.value) == (fractions("3/2 1/2"), Fraction(-9, 2))


def test_no_player_gains_by_deviating():
    generator = random.Random(8)
    for _ in range(40):
        A, B = ([[generator.randint(-2, 2) for _ in range(4)] for _ in range(3)] for _ in "AB")
        found = recovered(from_bimatrix(A, B))
        assert sum(found.x) == sum(found.y) == 1 and min(found.x + found.y) >= 0
        best = max(dot(row, found.y) for row in A), max(dot(column, found.x) for column in zip(*B))
        assert found.payoffs == best


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: from_qp([[-1]], [0]), "not convex"),
        (lambda: from_lp([1, 1], [[1]], [1]), "A_ub, row 1 has length 1"),
        (lambda: from_lp([1], [[1]], [1, 2]), "b_ub has length 2"),
        (lambda: from_lp([1], [[1]], None), "b_ub has length 0"),
        (lambda: from_lp([1], sparse.eye_array(2), [1, 1]), "A_ub has 2 columns"),
        (lambda: from_lp([1, 1], bounds=[(0, 1), (2, 1)]), "bounds: lower, entry 2"),
        (lambda: from_lp([1, 1], bounds=[(0, 1)] * 3), "one pair"),
        (lambda: from_lp([1, 1], bounds=5), "one pair"),
        (lambda: from_bimatrix([[1, 2]], [[1], [2]]), "same shape"),
        (lambda: from_lp([-1]).recover(None), "not solved"),
    ],
)
def test_bad_input(build, message):
    with pytest.raises(exactlcp.InputError, match=message):
        build()


def test_reductions_pickle():
    for reduction in (
        from_lp([1, -2], A_eq=[[1, 1]], b_eq=[1]),
        from_bimatrix([[1, 0], [0, 2]], [[2, 0], [0, 1]]),
        from_boxed([[2]], [-5], lower=[None], upper=[1]),
    ):
        z, copy = exactlcp.solve(reduction.problem).z, pickle.loads(pickle.dumps(reduction))
        assert (copy.problem, copy.recover(z)) == (reduction.problem, reduction.recover(z))
