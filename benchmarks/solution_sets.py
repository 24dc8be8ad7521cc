"""Every solution: general problems, games beside lrsnash, and --unique on files.

    python benchmarks/solution_sets.py [FILE ...]

Times are processor seconds. lrsnash is in Debian's package lrslib.
"""

import argparse
import os
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import product
from pathlib import Path
from typing import TypeAlias

from processor_time import certified, processor_time

import exactlcp
from exactlcp.builders import from_bimatrix

Grid: TypeAlias = list[list[int]]
Strategy: TypeAlias = tuple[Fraction, ...]
Equilibria: TypeAlias = set[tuple[Strategy, Strategy]]


def grid(generator: random.Random, rows: int, columns: int, low: int, high: int) -> Grid:
    return [[generator.randint(low, high) for _ in range(columns)] for _ in range(rows)]


def spread(times: list[float]) -> str:
    return f"{statistics.median(times):.3f} s ({max(times):.3f} s)"


def uniform(generator: random.Random, order: int) -> exactlcp.Problem:
    """Most have no solution."""
    *M, q = grid(generator, order + 1, order, -9, 9)
    return exactlcp.Problem(M, q)


def planted(generator: random.Random, order: int) -> exactlcp.Problem:
    """The same M, with a q for which there is a solution."""
    *M, x = grid(generator, order + 1, order, -9, 9)
    q = [max(-a, 0) - sum(m * max(b, 0) for m, b in zip(row, x)) for a, row in zip(x, M)]
    return exactlcp.Problem(M, q)


def positive(generator: random.Random, order: int) -> exactlcp.Problem:
    """M > 0 and q < 0, which leaves the most cases open."""
    *M, x = grid(generator, order + 1, order, 1, 9)
    return exactlcp.Problem(M, [-entry for entry in x])


def general(kind: Callable[[random.Random, int], exactlcp.Problem], order: int, count: int) -> str:
    finding, checking, points = [], [], []
    for seed in range(count):
        seconds, found = processor_time(exactlcp.solutions, kind(random.Random(seed), order))
        if not found.complete:
            sys.exit(f"order {order}, seed {seed}: {found.reason}")
        finding.append(seconds)
        checking.append(processor_time(exactlcp.verify, found.certificate)[0])
        points.append(len(found.points))
    cells = kind.__name__, order, spread(finding), spread(checking)
    return f"| {' | '.join(map(str, cells))} | {min(points)} to {max(points)} |"


def ours(A: Grid, B: Grid) -> Equilibria:
    game = from_bimatrix(A, B)
    equilibria = map(game.recover, exactlcp.solutions(game.problem).points)
    return {(equilibrium.x, equilibrium.y) for equilibrium in equilibria}


def lrsnash(A: Grid, B: Grid) -> Equilibria:
    """It prints groups of lines "player, strategy, payoff". Each pair in one is an equilibrium."""
    rows = [" ".join(map(str, row)) for row in ([len(A), len(A[0])], [], *A, [], *B)]
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "game")).write_text("\n".join(rows) + "\n")
        done = subprocess.run(["lrsnash", path], capture_output=True, check=True, text=True)
    equilibria: Equilibria = set()
    for group in done.stdout.split("\n\n"):
        lines = [line.split() for line in group.splitlines()]
        first, second = (
            [tuple(map(Fraction, line[1:-1])) for line in lines if line[:1] == [player]]
            for player in "12"
        )
        equilibria.update(product(first, second))
    return equilibria


def games(size: int, greatest: int, count: int) -> str:
    our_times, their_times, total = [], [], 0
    for seed in range(count):
        generator = random.Random(seed)
        A, B = (grid(generator, size, size, 0, greatest) for _ in "AB")
        (a, found), (b, expected) = (processor_time(tool, A, B) for tool in (ours, lrsnash))
        if found != expected:
            sys.exit(f"size {size}, seed {seed}: the equilibria differ")
        our_times.append(a)
        their_times.append(b)
        total += len(found)
    cells = f"{size} by {size}", f"0 to {greatest}", spread(our_times), spread(their_times), total
    return f"| {' | '.join(map(str, cells))} |"


def uniqueness(path: Path) -> str:
    output, finding, checking = certified("solutions", path, "--unique")
    facts = dict(line.split(maxsplit=1) for line in output.splitlines() if line[0].isalpha())
    return f"| {path.name} | {facts['unique']} | {finding:.1f} s | {checking:.1f} s |"


def tables(count: int, files: list[Path]) -> Iterator[str]:
    if count:
        yield "| kind | order | median (worst) | the checker | solutions |\n|---|---|---|---|---|"
        yield from (general(kind, 20, count) for kind in (uniform, planted, positive))
        yield general(planted, 30, count)
    if count and shutil.which("lrsnash"):
        yield "\n| game | payoffs | exactlcp | lrsnash | extreme equilibria, the same from both |"
        yield "|---|---|---|---|---|"
        yield from (games(8, greatest, count) for greatest in (999, 9, 2))
    elif count:
        yield "\nNo games: lrsnash is not installed."
    if files:
        yield "\n| file | unique | `solutions --unique` | `verify` |\n|---|---|---|---|"
        yield from map(uniqueness, files)


if __name__ == "__main__":
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    parser = argparse.ArgumentParser(description="Time exactlcp.solutions.")
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE")
    parser.add_argument("--count", type=int, default=11, help="random problems of each kind")
    options = parser.parse_args()
    for line in tables(options.count, options.files):
        print(line, flush=True)
