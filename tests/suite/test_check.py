import json
from fractions import Fraction

from support import KOSTREVA, cli, fractions, solves

import exactlcp
from exactlcp import Problem, generators
from exactlcp.suite import check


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
