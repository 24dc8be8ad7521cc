import ctypes.util
import importlib.util
import json
import os
import shlex
import shutil
import signal
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest
from float_solvers import success_on_ray
from support import COMMAND, ROOT, assert_refused, cli, eventually, need, running

import exactlcp
from exactlcp.suite import cases

pytestmark = pytest.mark.skipif(os.name != "posix", reason="child processes need POSIX")

FLOAT_SOLVERS = ROOT / "tests/suite/float_solvers.py"
SEVEN = ["--name", "order-0/*,order-1/*"]


def run(*arguments):
    done = cli("suite", "run", "--json", *arguments)
    return done.returncode, {case["name"]: case for case in json.loads(done.stdout)["cases"]}


def program(folder, body):
    """A solver that logs its process and a child of its own, then runs ``body`` for each case."""
    (folder / "solver.py").write_text(
        "import json, os, subprocess, sys, time\n"
        "helper = subprocess.Popen(['sleep', '600'], stdout=subprocess.DEVNULL)\n"
        "print(os.getpid(), helper.pid, file=open('pids', 'a'), flush=True)\n"
        "for line in sys.stdin:\n"
        "    M, q = json.loads(line).values()\n"
        f"    {body}\n"
        "    print(json.dumps({'status': 'solution', 'z': [0] * len(q)}), flush=True)\n"
    )
    return shlex.join([sys.executable, "solver.py"])


def survivors(folder):
    return running(map(int, (folder / "pids").read_text().split()))


@pytest.mark.parametrize(
    ("mishap", "verdict", "detail"),
    [
        ("time.sleep(600)", "timeout", "no answer in 3 s"),
        ("os.abort()", "crash", "signal 6"),
        ("sys.exit('no memory')", "crash", "code 1: no memory"),
        ("print('iteration 1', flush=True)", "crash", "'iteration 1', not a JSON object"),
        ("print(json.dumps({'status': 'ok'}), flush=True)", "crash", "the status must be"),
        ("[os.write(1, b'x' * 2**20) for _ in iter(int, 1)]", "crash", "not a JSON object"),
    ],
)
def test_a_mishap_costs_one_case_and_one_restart(scratch, mishap, verdict, detail):
    code, results = run(
        "--command", program(scratch, f"if q == [3]: {mishap}"), "--timeout", 3, *SEVEN
    )
    assert (code, results["order-1/trivial"]["verdict"]) == (1, verdict)
    assert detail in results["order-1/trivial"]["detail"]
    assert results["order-0/empty"]["verdict"] == results["order-1/zero"]["verdict"] == "pass"
    assert len((scratch / "pids").read_text().splitlines()) == 2
    eventually(lambda: not survivors(scratch))


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_no_child_outlives_a_run_that_is_killed(scratch, how):
    command = program(scratch, "open('asked', 'w'); time.sleep(600)")
    arguments = [*COMMAND, "suite", "run", "--command", command, "--timeout", "600"]
    with subprocess.Popen(arguments, stderr=subprocess.PIPE, text=True) as suite:
        eventually((scratch / "asked").exists)
        assert len(survivors(scratch)) == 2
        suite.send_signal(how)
        assert "Traceback" not in suite.stderr.read()
    eventually(lambda: not survivors(scratch))


def test_a_program_that_never_reads_a_large_case_times_out():
    assert (
        run("--command", "sleep 600", "--timeout", 1, "--name", "large-pd/200-0")[1][
            "large-pd/200-0"
        ]["verdict"]
        == "timeout"
    )


def test_a_python_solver_may_print_and_raise(scratch):
    (scratch / "mine.py").write_text(
        "def solve(M, q):\n    print('hello')\n    return 0 * q if q[0] >= 0 else None\n"
    )
    _, results = run("--solver", "mine:solve", *SEVEN)
    assert "IndexError" in results["order-0/empty"]["detail"]
    assert [results[f"order-1/{name}"]["verdict"] for name in ("solvable", "trivial")] == [
        "gave-up",
        "pass",
    ]


def test_usage_errors(scratch):
    assert_refused(cli("suite", "run"), "--solver or --command")
    assert_refused(cli("suite", "run", "--solver", "absent:solve"), "No module named 'absent'")
    assert_refused(cli("suite", "run", "--command", "./absent; touch hacked"), "cannot run")
    assert_refused(cli("suite", "run", "--solver", "exactlcp", "--claims", "PDS"), "unknown class")
    assert not (scratch / "hacked").exists()


def test_expected_failures_and_junit(scratch):
    solver = ["--solver", f"{FLOAT_SOLVERS}:success_on_ray", *SEVEN]
    first = cli("suite", "run", *solver, "--record-failures", "known.txt", "--junit", "a.xml")
    assert first.returncode == 1 and "2 of 7 cases failed" in first.stdout
    suite = ElementTree.parse("a.xml").find("testsuite")
    assert (suite.get("tests"), suite.get("failures")) == ("7", "2")
    assert {failure.get("type") for failure in suite.iter("failure")} == {"false-success"}
    code, results = run(*solver, "--expected-failures", "known.txt")
    assert (code, results["order-1/zero-infeasible"]["expected"]) == (0, True)
    (scratch / "known.txt").write_text("order-1/*-infeasible gave-up  # another verdict\n")
    assert run(*solver, "--expected-failures", "known.txt")[0] == 1


def test_fuzz_saves_a_shrunk_failure_with_the_right_answer(scratch):
    arguments = ["--solver", f"{FLOAT_SOLVERS}:success_on_ray", "--count", 30, "--seconds", 600]
    assert cli("suite", "fuzz", *arguments, "--out", "found").returncode == 1
    saved = [exactlcp.read(path) for path in (scratch / "found").glob("*[0-9].json")]
    (problem,) = [problem for problem in saved if problem.source.startswith("false-success")]
    assert problem.order <= 2 and {abs(x) for row in (*problem.M, problem.q) for x in row} <= {0, 1}
    certificate = scratch / "found" / f"{problem.name.replace('/', '_')}.certificate.json"
    assert exactlcp.verify(certificate, problem).type in ("infeasible", "no-solution")
    assert (
        success_on_ray(np.array(problem.M, float), np.array(problem.q, float))["status"]
        == "solution"
    )


def test_a_users_own_failure_is_shrunk(scratch):
    M = [[1, 2, 0, 5], [0, 1, 2, 0], [2, 0, 1, 0], [-5, 0, 0, 700]]
    exactlcp.write(exactlcp.Problem(M, [-64, -64, -64, 9000]), "mine.json")
    assert (
        cli("suite", "shrink", "mine.json", "--solver", f"{FLOAT_SOLVERS}:first_row").returncode
        == 1
    )
    small = exactlcp.read("lcp-failures/mine-shrunk.json")
    assert (small.q, exactlcp.solve(small, method="lemke", rule="first-row").status) == (
        (-1,) * 3,
        "cycle",
    )


def test_list_and_export(scratch):
    assert len(json.loads(cli("suite", "list", "--json").stdout)["cases"]) == len(cases())
    assert cli("suite", "export", "out", "--tag", "report").returncode == 0
    lines = [json.loads(line) for line in (scratch / "out/cases.jsonl").read_text().splitlines()]
    assert len(lines) == len(cases("report"))
    for line in lines:
        stem = scratch / "out" / line["name"].replace("/", "_")
        problem = exactlcp.Problem(line["M"], line["q"])
        assert exactlcp.read(f"{stem}.json") == problem
        assert (
            exactlcp.verify(stem.with_name(f"{stem.name}.certificate.json"), problem).type
            == line["status"]
        )


def test_the_c_example(scratch):
    need(shutil.which("cc"), "a C compiler")
    subprocess.run(
        ["cc", "-Wall", "-Werror", "-O2", "-o", "solver", ROOT / "docs/examples/solver.c"],
        check=True,
    )
    code, results = run(
        "--command", "./solver", "--claims", "P", "--tag", "pd,p-matrix,order-0,order-1"
    )
    assert code == 0 and [case["verdict"] for case in results.values()].count("pass") > 30


def test_the_quantecon_adapter():
    need(importlib.util.find_spec("quantecon"), "QuantEcon")
    code, results = run("--solver", "quantecon", "--name", "pd/*,kostreva/*,ray/*")
    assert (code, results["pd/6-0"]["verdict"], results["ray/solvable"]["verdict"]) == (
        0,
        "pass",
        "skipped",
    )


@pytest.mark.parametrize("name", ["lemke", "pivot", "murty", "pgs"])
def test_the_siconos_adapters(name):
    """The matrices are not symmetric, so a pass also shows that they arrive the right way round."""
    need(ctypes.util.find_library("siconos_numerics"), "Siconos")
    _, results = run("--solver", f"siconos-{name}", "--name", "pd/3-*")
    assert "pass" in {case["verdict"] for case in results.values()} <= {"pass", "gave-up"}


def test_the_pytest_plugin(pytester):
    pytester.makepyfile(
        """
        import pytest

        @pytest.mark.lcp_cases(names="order-1/*")
        def test_solver(lcp_case):
            lcp_case.check(lambda M, q: [0.0])

        def test_unrelated():
            assert "exactlcp" in __import__("sys").modules
        """
    )
    everything = pytester.runpytest_subprocess()
    everything.assert_outcomes(passed=4, failed=3)
    everything.stdout.fnmatch_lines(["*false-success on order-1/zero-infeasible*"])
    pytester.runpytest_subprocess("--lcp-tag", "many-solutions").assert_outcomes(passed=3)


def test_the_plugin_is_inactive_until_used(pytester):
    pytester.makepyfile("import sys\ndef test_it(): assert 'exactlcp.suite' not in sys.modules")
    pytester.runpytest_subprocess().assert_outcomes(passed=1)
