import json
import os
import re
import signal
import subprocess
import sys

import pytest
import typer
from support import COMMAND, ROOT, assert_refused, cli

import exactlcp
from exactlcp import generators
from exactlcp.cli import make_app

EXAMPLES = ROOT / "paper_examples"


@pytest.mark.parametrize(
    ("file", "options", "status", "code"),
    [
        ("II-kostreva", "", "solution", 0),
        ("II-example-1", "", "no-solution", 0),
        ("II-example-1", "--method lemke", "cycle", 1),
        ("II-example-1", "--method murty", "not-applicable", 1),
        ("II-kostreva", "--method lemke --max-pivots 1", "limit", 1),
        ("II-kostreva", "--method lemke --rule w3 --covering 1,1,1", "solution", 0),
        ("I-remark-2", "--method ppm-psd --distinguished w2 --no-clause-a --trace", "ray", 1),
    ],
)
def test_solve_prints_one_object_and_writes_its_certificate(scratch, file, options, status, code):
    path = EXAMPLES / f"{file}.json"
    done = cli("solve", path, *options.split(), "--json", "--certificate", "c.json")
    printed = json.loads(done.stdout)
    assert (printed["status"], done.returncode) == (status, code)
    assert {"z", "w", "pivots", "cycle"} <= printed.keys()
    assert exactlcp.verify(scratch / "c.json", exactlcp.read(path)).sentence


def test_verify_exit_codes(scratch):
    good = ROOT / "certificates/II-kostreva.first-row.json"
    (scratch / "bad.json").write_text(good.read_text().replace("first-row", "least-index"))
    assert cli("verify", good, "--problem", EXAMPLES / "II-kostreva.json").returncode == 0
    assert cli("verify", good, "--problem", EXAMPLES / "I-remark-2.json").returncode == 1
    mixed = cli("verify", good, "bad.json")
    assert mixed.returncode == 1
    assert "proved: lemke under first-row enters a circle" in mixed.stdout
    assert re.search(r"bad.json: rejected: step \d: least-index chooses", mixed.stdout)
    assert_refused(cli("verify", good, "absent.json"), "absent.json")


@pytest.mark.parametrize(
    ("file", "rule", "cause"),
    [
        ("II-kostreva", "first-row", "the rule: M is P, so least-index ends"),
        ("II-example-2", "least-index", "the matrix: M is not P and not PSD"),
    ],
)
def test_a_circle_is_explained(file, rule, cause):
    shown = cli("solve", EXAMPLES / f"{file}.json", "--method", "lemke", "--rule", rule).stdout
    assert cause in shown and "try" in shown


def test_standard_input_and_output():
    converted = cli("convert", "-", "-", "--to", "lcp", input="M = [2 1; 1 2]; q = [-5; -6];")
    assert json.loads(cli("solve", "-", "--json", input=converted.stdout).stdout)["z"] == [
        "4/3",
        "7/3",
    ]


def test_bad_input_gets_one_message(scratch):
    assert_refused(cli("solve", "absent.json"), "absent.json: cannot read")
    assert_refused(cli("solve", "-", input="1,2,3\n4,x,6\n"), "standard input: line 2, column 2")
    assert_refused(cli("solve", "-", "--method", "simplex", input="1,2"), "unknown method")
    assert_refused(cli("parametric", "-", input="1,2"), "p is missing")
    assert_refused(
        cli("solve", "-", "--certificate", "no/such/folder", input="1,2"), "cannot write"
    )
    assert cli("solve", "--no-such-flag").returncode == 2


def test_classify_takes_a_matrix_without_q():
    printed = json.loads(cli("classify", "-", "--json", input="1 -3\n0 1\n").stdout)
    assert (printed["classes"]["P"]["holds"], printed["classes"]["PSD"]["holds"]) == (True, False)
    assert_refused(cli("classify", "-", input="0,1,2\n1,2,3\n4,5,6\n"), "could be a header")


def test_names_cannot_drive_the_terminal():
    shown = cli("solve", "-", input='{"M": [], "q": [], "name": "\\u001b[2J[red]x"}').stdout
    assert "\\x1b[2J[red]x" in shown


def test_every_help_has_an_example():
    def walk(command):
        yield command
        for inner in getattr(command, "commands", {}).values():
            yield from walk(inner)

    helps = [command.help for command in walk(typer.main.get_command(make_app()))]
    assert len(helps) > 15 and all("Example" in text and "  exactlcp " in text for text in helps)


def test_a_tiny_solve_loads_nothing_heavy():
    code = "import sys; from exactlcp.cli import main\ntry: main()\nfinally: print(*sys.modules)"
    arguments = [sys.executable, "-c", code, "solve", EXAMPLES / "II-kostreva.json"]
    loaded = set(subprocess.run(arguments, capture_output=True, encoding="utf-8").stdout.split())
    # The oldest typer that we allow imports rich itself, though not its console.
    alone = [sys.executable, "-c", "import sys, typer; print(*sys.modules)"]
    excused = {"rich"}.intersection(subprocess.check_output(alone, encoding="utf-8").split())
    heavy = {"numpy", "sympy", "flint", "rich", "rich.console", "loky"} - excused
    assert "gmpy2" in loaded and loaded.isdisjoint(heavy)


@pytest.mark.skipif(os.name != "posix", reason="it needs a pseudo-terminal")
def test_a_long_solve_shows_progress_and_ends_cleanly_on_ctrl_c(scratch):
    exactlcp.write(generators.murty(28), "long.json")
    ours, theirs = os.openpty()
    arguments = [*COMMAND, "solve", "long.json", "--method", "lemke", "--certificate", "c.json"]
    with subprocess.Popen(arguments, stderr=theirs, env=os.environ | {"TERM": "xterm"}) as process:
        os.close(theirs)
        shown = b""
        while b" pivots" not in shown:
            shown += os.read(ours, 4096)
        process.send_signal(signal.SIGINT)
        with pytest.raises(OSError):
            while more := os.read(ours, 4096):
                shown += more
            raise OSError
    os.close(ours)
    assert (process.returncode, b"Traceback" in shown, os.listdir()) == (130, False, ["long.json"])
