"""Nothing is lost, and nothing ends in a traceback: outputs, streams, limits and Ctrl-C."""

import json
import os
import random
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import psutil
import pytest
from support import COMMAND, KOSTREVA, assert_refused, cli, eventually, running

import exactlcp

TABLE = "2,1,-5\n1,2,-6\n"
linux = pytest.mark.skipif(sys.platform != "linux", reason="it needs Linux's files and signals")


@pytest.fixture(autouse=True)
def table(scratch):
    Path("a.csv").write_text(TABLE)


@pytest.mark.parametrize(
    "command",
    [
        "solve a.csv --certificate a.csv",
        "solve a.csv --output ./a.csv",
        "solve a.csv --latex symbolic",
        "solve M.csv --q a.csv --certificate hard",
        "solve a.csv --certificate new.json --output new.json",
        "solve a.csv --rule rules.py:first --certificate rules.py",
        "parametric a.csv --certificate a.csv",
        "explore a.csv --dot a.csv",
    ],
)
def test_an_output_is_no_input_and_no_other_output(command):
    os.symlink("a.csv", "symbolic")
    os.link("a.csv", "hard")
    assert_refused(cli(*command.split()), "would overwrite")
    assert Path("a.csv").read_text() == TABLE and not Path("new.json").exists()


def test_an_output_is_not_the_file_behind_a_stream():
    with open("a.csv") as source:
        assert_refused(cli("solve", "-", "--certificate", "a.csv", stdin=source), "standard input")
    with open("out", "w") as out:
        options = {"capture_output": False, "stdout": out, "stderr": subprocess.PIPE}
        assert "standard output" in cli("solve", "a.csv", "--latex", "out", **options).stderr


def test_devices_may_be_shared():
    assert cli("solve", "a.csv", "--certificate", os.devnull, "--latex", os.devnull).returncode == 0


def test_output_holds_z_and_w():
    assert cli("solve", "a.csv", "--output", "z.npz").returncode == 0
    with np.load("z.npz") as saved:
        assert (saved["z"].tolist(), saved["w"].tolist()) == ([4 / 3, 7 / 3], [0, 0])
    assert_refused(cli("solve", "a.csv", "--output", "z.doc"), ".doc")
    infeasible = cli("solve", "-", "--output", "none.csv", input='{"M": [[0]], "q": [-1]}')
    assert "was not written" in infeasible.stderr and not Path("none.csv").exists()


@linux
@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize("command", ["solve a.csv", "solve a.csv --json", "--help"])
def test_a_full_disk_gets_one_line_and_a_closed_pipe_none(command, unbuffered):
    options = {"capture_output": False, "stderr": subprocess.PIPE}
    options["env"] = os.environ | {"PYTHONUNBUFFERED": unbuffered}
    with open("/dev/full", "w") as full:
        done = cli(*command.split(), stdout=full, **options)
    message = "error: cannot write to standard output: No space left on device\n"
    assert (done.returncode, done.stderr) == (2, message)
    reader, writer = os.pipe()
    os.close(reader)
    done = cli(*command.split(), stdout=writer, **options)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, "")


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
@pytest.mark.parametrize("command", ["solve a.csv --trace", "parametric b.csv --p -1,-1 --trace"])
def test_a_console_without_our_marks_keeps_its_columns(command, encoding):
    Path("b.csv").write_text(TABLE.replace("-", ""))
    rich, poor = (
        cli(*command.split(), env=os.environ | {"PYTHONIOENCODING": name}, encoding=name).stdout
        for name in ("utf-8", encoding)
    )
    assert "↑" in rich and "^" in poor and "\\" not in poor
    assert list(map(len, poor.splitlines())) == list(map(len, rich.splitlines()))


def test_numpy_numbers_go_wherever_pythons_do():
    one, many = np.int64(1), np.uint8(200)
    plain = exactlcp.solve(*KOSTREVA, "ppm", "random", seed=1, distinguished=1, max_pivots=200)
    options = {"seed": one, "distinguished": one, "max_pivots": many, "time_limit": np.float32(99)}
    assert exactlcp.solve(*KOSTREVA, "ppm", "random", **options).certificate == plain.certificate
    assert exactlcp.solve(*KOSTREVA, max_nodes=many, time_limit=many).status == "solution"
    assert exactlcp.explore(*KOSTREVA, max_states=many).verdict == "can-circle"
    assert exactlcp.parametric([[1]], [1], [-1], max_pivots=many).status == "solution"


@pytest.mark.parametrize(
    "bad",
    [
        {"max_pivots": 1.5},
        {"max_nodes": True},
        {"time_limit": "1"},
        {"time_limit": float("nan")},
        {"progress": 3},
        {"method": ["lemke"]},
        {"rule": 3},
        {"rule": "random", "seed": [1]},
        {"method": "ppm", "distinguished": 1.0},
    ],
)
def test_bad_arguments_raise_input_error(bad):
    with pytest.raises(exactlcp.InputError):
        exactlcp.solve(*KOSTREVA, **bad)


def write_slow_problem(order=180):
    """Its one exact solve takes minutes, since the denominators are unrelated."""
    generator = random.Random(0)

    def entry(whole):
        bottom = generator.randrange(10**6, 10**7)
        return f"{whole * bottom + generator.randrange(bottom)}/{bottom}"

    rows = [[entry(order * (i == j)) for j in range(order)] + [entry(-9)] for i in range(order)]
    Path("slow.csv").write_text("\n".join(map(",".join, rows)))


def test_a_limit_ends_one_long_exact_solve():
    write_slow_problem()
    done = cli("solve", "slow.csv", "--time-limit", 2, "--json")
    assert (done.returncode, json.loads(done.stdout)["status"]) == (1, "limit")


@linux
def test_a_limit_ends_a_reading_that_never_would():
    os.mkfifo("never.csv")
    done = cli("solve", "never.csv", "--time-limit", 0.1, "--json")
    assert (done.returncode, json.loads(done.stdout)["status"]) == (1, "limit")
    assert done.stderr == "limit: the time limit of 0.1 s was reached while the file was read\n"


@linux
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_solve_leaves_no_process_file_or_traceback(ending):
    write_slow_problem()
    command = [*COMMAND, "solve", "slow.csv", "--certificate", "c.json"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as solving:
        children = []
        eventually(lambda: children.extend(psutil.Process(solving.pid).children()) or children)
        solving.send_signal(ending)
        assert "Traceback" not in solving.communicate()[1] and solving.returncode
    eventually(lambda: not running([child.pid for child in children]), seconds=10)
    assert sorted(os.listdir()) == ["a.csv", "slow.csv"]
