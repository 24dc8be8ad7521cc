"""Seeded problems and independent computations. Nothing here calls the solver's mathematics."""

import os
import random
import subprocess
import sys
import time
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import psutil
import pytest

import exactlcp

ROOT = Path(__file__).parents[1]
COMMAND = [sys.executable, "-m", "exactlcp"]

KOSTREVA = [[1, 2, 0], [0, 1, 2], [2, 0, 1]], [-1, -1, -1]


def cli(*arguments, **options):
    options = {"capture_output": True, "encoding": "utf-8", "timeout": 600} | options
    return subprocess.run([*COMMAND, *map(str, arguments)], **options)


def assert_refused(completed, *fragments):
    assert (completed.returncode, completed.stdout) == (2, "")
    assert len(completed.stderr.splitlines()) == 1, completed.stderr
    for fragment in fragments:
        assert fragment in completed.stderr


def example(name):
    return exactlcp.read(ROOT / "paper_examples" / f"{name}.json")


def need(is_there, what):
    """Optional parts are skipped in a bare clone, but CI must not lose them unnoticed."""
    if not is_there:
        report = pytest.fail if os.environ.get("EXACTLCP_TEST_EVERYTHING") else pytest.skip
        report(f"{what} is missing")


def eventually(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)


def running(pids):
    live = {p.pid for p in psutil.process_iter(["status"]) if p.info["status"] != "zombie"}
    return live.intersection(pids)


def pivots(text):
    return [tuple(pair.strip("<>").split(",")) for pair in text.split()]


def fractions(text):
    return tuple(map(Fraction, text.split()))


def dot(left, right):
    return sum(Fraction(a) * Fraction(b) for a, b in zip(left, right, strict=True))


def slack(M, q, z):
    return [Fraction(constant) + dot(row, z) for row, constant in zip(M, q, strict=True)]


def solves(M, q, z):
    w = slack(M, q, z)
    return all(a >= 0 and b >= 0 and a * b == 0 for a, b in zip(z, w, strict=True))


def determinant(rows):
    if not rows:
        return 1
    minors = ([row[:j] + row[j + 1 :] for row in rows[1:]] for j in range(len(rows)))
    return sum((-1) ** j * rows[0][j] * determinant(minor) for j, minor in enumerate(minors))


def principal_minors(M):
    subsets = (s for size in range(1, len(M) + 1) for s in combinations(range(len(M)), size))
    return [determinant([[M[i][j] for j in subset] for i in subset]) for subset in subsets]


def matrix(kind, order, generator):
    """``PSD`` includes singular and skew matrices; ``P`` is positive definite with scaled rows."""

    def grid(rows, low, high):
        return [[generator.randint(low, high) for _ in range(order)] for _ in range(rows)]

    if kind in ("general", "positive"):
        return grid(order, -2, 2) if kind == "general" else grid(order, -1, 3)
    A = grid(generator.choice([0, 0, 1, 1, order]), -1, 1)
    S = grid(order, *generator.choice([(0, 0), (-1, 1), (-2, 2), (-4, 4)]))
    indices = range(order)
    M = [[sum(a[i] * a[j] for a in A) + S[i][j] - S[j][i] for j in indices] for i in indices]
    if kind == "PSD":
        return M
    scales = [generator.randint(1, 3) for _ in indices]
    shift = kind == "P"
    return [[(M[i][j] + shift * (i == j)) * scales[i] for j in indices] for i in indices]


def problems(kind, count, orders=(2, 6), seed=0):
    """Degenerate problems: q has few distinct values."""
    generator = random.Random(f"{kind}/{seed}")
    for _ in range(count):
        order = generator.randint(*orders)
        values = generator.choice([[-1], [-1, 0, 0], [-1, 0, 1], [-3, -2, -1, 0, 2]])
        yield matrix(kind, order, generator), generator.choices(values, k=order)
