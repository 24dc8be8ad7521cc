import json
from fractions import Fraction
from functools import partial

import pytest
from float_solvers import first_row, lemke
from support import KOSTREVA, cli, fractions, solves

import exactlcp
from exactlcp import Problem, generators
from exactlcp.suite import cases, check
from exactlcp.suite.corpus import fresh_case

SMALL = cases(exclude="large")


def named(name):
    return cases(names=name)[0]


def test_our_own_answers_pass_when_rounded_to_doubles():
    def rounded(M, q):
        z = exactlcp.solve(M, q).z
        return "infeasible" if z is None else [float(entry) for entry in z]

    assert {case.run(rounded, claims="general").verdict for case in cases()} == {"pass"}


@pytest.mark.parametrize(
    ("bug", "verdict", "note"),
    [
        ("first-row", "gave-up", "circle of length 6"),
        ("z0-not-preferred", "gave-up", "is illegal"),
        ("transposed", "wrong-solution", "residual"),
        ("absolute-tolerance", "gave-up", "there is a solution"),
        ("success-on-ray", "false-success", "there is none"),
        ("first-pivot", "wrong-solution", "pivot 1"),
    ],
)
def test_a_planted_bug_is_caught_where_the_sound_solver_passes(bug, verdict, note):
    judged = ((case, case.run(partial(lemke, bug=bug))) for case in SMALL)
    caught = (case for case, found in judged if found.verdict == verdict and note in found.detail)
    assert any(case.run(lemke).verdict == "pass" for case in caught)


def test_a_sound_float_solver_passes_all_well_scaled_cases():
    plain = cases(exclude=["large", "bad-scaling", "scaled", "ill-conditioned", "report"])
    assert [case.name for case in plain if case.run(lemke).verdict.is_failure] == []


@pytest.mark.parametrize(
    ("name", "answer", "claims", "verdict"),
    [
        ("order-1/two-solutions", [0], None, "pass"),
        ("order-1/two-solutions", [1 + 1e-9], None, "pass"),
        ("order-1/two-solutions", [0.5], None, "wrong-solution"),
        ("order-1/zero", [1e300], None, "pass"),
        ("order-1/zero", [-1e-3], None, "wrong-solution"),
        ("order-1/solvable", [float("nan")], None, "wrong-solution"),
        ("order-1/solvable", [9.8, 0], None, "wrong-solution"),
        ("order-1/solvable", {"status": "solution"}, None, "wrong-solution"),
        ("order-1/solvable", None, None, "gave-up"),
        ("order-1/solvable", "infeasible", [], "false-infeasible"),
        ("order-1/negative-infeasible", [-1], [], "false-success"),
        ("order-1/negative-infeasible", None, "general", "pass"),
        ("no-solution/order-2", "infeasible", None, "pass"),
        ("ray/solvable", None, None, "skipped"),
        ("ray/solvable", None, "copositive", "gave-up"),
        ("z0-tie/opposed", [1e18, 1e18], None, "wrong-solution"),
        ("z0-tie/opposed", [1e6, 1e6 + 1], None, "pass"),
    ],
)
def test_verdicts(name, answer, claims, verdict):
    assert named(name).judge(answer, claims).verdict == verdict


def test_the_tolerance_follows_the_scale_of_the_problem():
    for case in cases(names=["tiny/*", "huge/*", "scaled-pd/*"]):
        z = [float(entry) for entry in case.result.z]
        assert case.judge([entry * (1 + 1e-13) for entry in z]).verdict == "pass"
        assert not any(z) or case.judge([entry * 1.01 for entry in z]).verdict == "wrong-solution"
    lopsided = fresh_case("lopsided", "", lambda: Problem([[1, 0], [0, 1]], [1e15, -1]))
    assert lopsided.judge([0, 0]).verdict == "wrong-solution"


def test_reported_pivots_are_replayed():
    case = named("kostreva/example-1")
    assert "circle of length 6" in case.run(first_row).detail
    illegal = {"status": "failed", "pivots": [["w1", "z0"], ["w3", "z1"]]}
    assert "pivot 2, <w3,z1>, is illegal" in case.judge(illegal).detail
    assert "cannot be read" in case.judge({"status": "failed", "pivots": [3, 4]}).detail


def test_check_recovers_the_exact_solution():
    checked = check(Problem(*KOSTREVA), [0.3333333333, 0.3333333334, 1 / 3])
    assert (checked.verdict, checked.z) == ("pass", fractions("1/3 1/3 1/3"))
    assert exactlcp.verify(checked.certificate).type == "solution"
    rough = check(Problem(*KOSTREVA), [0.3333, 0.3333, 0.3333])
    assert (rough.verdict, rough.z) == ("wrong-solution", checked.z)
    assert check(Problem(*KOSTREVA), [1, 0, 0]).z is None


def test_check_stays_near_a_z_among_many_solutions():
    problem = Problem([[1, 1], [1, 1]], [-1, -1])
    z = check(problem, [0.3, 0.7 + 1e-10]).z
    assert solves(problem.M, problem.q, z) and abs(z[0] - Fraction(3, 10)) < 1e-9
    for seed in range(10):
        degenerate = generators.singular_psd(7, seed, degenerate=True)
        noisy = [float(entry) + 1e-11 for entry in exactlcp.solve(degenerate).z]
        assert solves(degenerate.M, degenerate.q, check(degenerate, noisy).z)


def test_the_check_command(scratch):
    (scratch / "p.csv").write_text("3,-1\n")
    (scratch / "none.csv").write_text("-1,-1\n")
    (scratch / "z.txt").write_text("0.33333333333\n")
    (scratch / "z.json").write_text('{"status": "solution", "z": [2], "w": [0]}')
    good = cli("check", "p.csv", "--z", "z.txt", "--json")
    assert (good.returncode, json.loads(good.stdout)["z"]) == (0, ["1/3"])
    for problem, verdict in (("p.csv", "wrong-solution"), ("none.csv", "false-success")):
        bad = cli("check", problem, "--z", "z.json")
        assert bad.returncode == 1 and verdict in bad.stdout
