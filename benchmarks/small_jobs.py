"""Figures that have no rival: tiny solves, long runs, the checker, reading and hunt."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from families import dense
from measuring import in_own_process, peak_megabytes, timed

import exactlcp
from exactlcp import generators


def _long_run(order: int) -> str:
    problem, before = generators.murty(order), peak_megabytes()
    seconds = timed(lambda: exactlcp.solve(problem, method="lemke"))
    return f"{seconds:.2f} s, {peak_megabytes() - before:.0f} MB more than at the start"


def _checking(order: int) -> str:
    text = json.dumps(exactlcp.solve(*dense(order)).certificate)
    return f"{timed(lambda: exactlcp.verify(text)):.2f} s"


def _as_process(folder: Path) -> str:
    exactlcp.write(exactlcp.Problem(*dense(4)), folder / "tiny.json")
    command = [str(Path(sys.executable).with_name("exactlcp")), "solve", str(folder / "tiny.json")]
    return f"{timed(lambda: subprocess.run(command, capture_output=True, check=True)):.2f} s"


def _reading(folder: Path, order: int) -> str:
    exactlcp.write(exactlcp.Problem(*dense(order)), folder / "large.csv")
    return f"{timed(lambda: exactlcp.read(folder / 'large.csv')):.2f} s"


def figures() -> Iterator[tuple[str, str]]:
    tiny = [dense(4, seed) for seed in range(2000)]
    yield (
        "`auto` at order 4",
        f"{len(tiny) / timed(lambda: [exactlcp.solve(*p) for p in tiny]):,.0f} solves a second",
    )
    for order in (14, 16):
        yield f"Lemke on Murty's family, 2^{order} pivots", in_own_process(_long_run, order)
    yield (
        "the checker on the dense solution of order 1000, from JSON text",
        in_own_process(_checking, 1000),
    )
    with tempfile.TemporaryDirectory() as folder:
        yield "`exactlcp solve` on a tiny file, as a process", _as_process(Path(folder))
        for order in (500, 1000):
            yield f"reading a dense CSV file of order {order}", _reading(Path(folder), order)


def hunting(samples: int = 200_000) -> Iterator[tuple[str, str]]:
    def seconds(workers: int) -> float:
        return timed(
            lambda: exactlcp.hunt(
                "lemke", "least-index", "PSD", 4, (-3, 3), samples=samples, workers=workers
            )
        )

    one, two = seconds(1), seconds(2)
    yield (
        "`hunt` at order 4 (Lemke, PSD, at random), one worker",
        f"{samples / one:,.0f} problems a second",
    )
    yield "the same with two workers", f"{samples / two:,.0f} problems a second ({one / two:.2f}x)"
