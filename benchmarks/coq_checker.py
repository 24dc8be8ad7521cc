"""What a check in Coq costs: verify --coq on the answers to generated problems and to files.

    python benchmarks/coq_checker.py [FILE ...]

Times are processor seconds of the whole command, and a check is stopped after two minutes.
"""

import argparse
import json
import random
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from processor_time import processor_time

import exactlcp
from exactlcp import Problem, generators


def doubles(order: int) -> Problem:
    """Diagonally dominant, with every entry a full double. All of z is positive."""
    generator = random.Random(0)
    indices = range(order)
    M = [[generator.uniform(-1, 1) + order * (i == j) for j in indices] for i in indices]
    return Problem(M, [generator.uniform(-2, -1) for _ in indices])


def cases(files: list[Path]) -> Iterator[tuple[str, Problem, str]]:
    if files:
        yield from ((path.name, exactlcp.read(path), "auto") for path in files)
        return
    yield "positive definite", generators.positive_definite(3), "auto"
    yield "positive definite", generators.positive_definite(100), "auto"
    yield "infeasible", generators.infeasible(100), "auto"
    yield "dense doubles", doubles(100), "auto"
    yield "tridiagonal", generators.tridiagonal(1000), "auto"
    yield "positive definite, a run of `lemke`", generators.positive_definite(30), "lemke"


def row(name: str, problem: Problem, method: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "answer.json")
        exactlcp.save_certificate(exactlcp.solve(problem, method=method).certificate, path)
        options = "--coq", "--json", "--time-limit", "120"
        command = sys.executable, "-m", "exactlcp", "verify", str(path), *options
        seconds, done = processor_time(
            lambda: subprocess.run(command, stdout=subprocess.PIPE, check=False)
        )
        megabytes = path.stat().st_size / 1e6
    if not done.stdout:
        sys.exit(done.returncode)
    status = json.loads(done.stdout)["certificates"][0]["status"]
    outcome = f"{seconds:.1f} s" if status == "proved" else status
    return f"| {name} | {problem.order:,} | {megabytes:.2f} MB | {outcome} |"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Time verify --coq.")
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE")
    files = parser.parse_args().files
    print("| problem | order | certificate | `verify --coq` |\n|---|---|---|---|")
    for case in cases(files):
        print(row(*case), flush=True)
