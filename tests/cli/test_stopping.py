"""``classify``, ``solutions`` and ``report`` on arithmetic that would take minutes."""

import json
import os
import signal
import subprocess
from pathlib import Path

import psutil
import pytest
from support import COMMAND, assert_refused, cli, eventually, running
from test_safety import linux, write_slow_problem

pytestmark = pytest.mark.usefixtures("scratch")


def test_solutions_stops_inside_one_exact_solve():
    write_slow_problem()
    done = cli("solutions", "slow.csv", "--unique", "--time-limit", 2, "--json")
    printed = json.loads(done.stdout)
    assert (done.returncode, printed["unique"], printed["complete"]) == (1, None, False)


def test_classify_stops_inside_the_minors():
    cycle = [[(i == j) + 3 * (j == (i + 1) % 23) for j in range(23)] for i in range(23)]
    options = "--class", "P", "--max-steps", 10**9, "--time-limit", 1, "--json"
    done = cli("classify", "-", *options, input=json.dumps({"M": cycle}))
    assert done.returncode == 1 and "time limit" in json.loads(done.stdout)["undecided"]["P"]


@linux
def test_report_gives_up_on_runs_that_look_at_no_clock():
    Path("rules.py").write_text("import time\n\ndef asleep(*_):\n    time.sleep(10**6)\n")
    Path("a.csv").write_text("1,2,0,-1\n0,1,2,-1\n2,0,1,-1\n")
    done = cli("report", "a.csv", "-o", "a.html", "--rule", "rules.py:asleep", "--time-limit", 2)
    assert done.returncode == 0 and "runs were not finished" in Path("a.html").read_text("utf-8")


@linux
@pytest.mark.parametrize("command", [("solutions", "--certificate"), ("report", "-o")])
def test_ctrl_c_leaves_no_process_file_or_traceback(command):
    write_slow_problem()
    arguments = [*COMMAND, command[0], "slow.csv", command[1], "out"]
    with subprocess.Popen(arguments, stderr=subprocess.PIPE, text=True) as working:
        children = []
        eventually(lambda: children.extend(psutil.Process(working.pid).children(True)) or children)
        working.send_signal(signal.SIGINT)
        assert "Traceback" not in working.communicate()[1] and working.returncode == 130
    eventually(lambda: not running([child.pid for child in children]), seconds=10)
    assert os.listdir() == ["slow.csv"]


@pytest.mark.parametrize(
    "command", [("classify", "--certificate"), ("solutions", "--certificate"), ("report", "-o")]
)
def test_the_input_is_never_overwritten(command):
    Path("a.csv").write_text("1,-1\n")
    assert_refused(cli(command[0], "a.csv", command[1], "./a.csv"), "would overwrite")
    assert Path("a.csv").read_text() == "1,-1\n"
