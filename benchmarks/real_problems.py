"""Times the command on a folder of problem files, beside QuantEcon and QSopt_ex.

python benchmarks/real_problems.py FOLDER [--only TEXT] [--alone] [--cpu]

Where FOLDER/mps/NAME.mps[.gz] is the LP behind the file KIND-NAME, QSopt_ex's esolver solves it.
Without FOLDER, the files are block-diagonal problems of orders 10,000 and 100,000.
"""

import argparse
import gzip
import json
import math
import os
import random
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import NamedTuple

_EXACTLCP = [sys.executable, "-m", "exactlcp"]
_PATIENCE_SECONDS = 90
# QuantEcon's tableau is dense.
_MOST_ORDER_OF_QUANTECON = 3600
_WRONG_RESIDUAL = 1e-6


class Process(NamedTuple):
    seconds: float
    megabytes: float
    # None if it failed, or had to be stopped.
    output: str | None


def run(command: list[str], cpu: bool) -> Process:
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        child = subprocess.Popen(command, stdout=output, stderr=subprocess.STDOUT)
        (timer := threading.Timer(_PATIENCE_SECONDS, child.kill)).start()
        _, child.returncode, usage = os.wait4(child.pid, 0)
        seconds = usage.ru_utime + usage.ru_stime if cpu else time.perf_counter() - start
        timer.cancel()
        output.seek(0)
        megabytes = usage.ru_maxrss / (2**10 if sys.platform == "linux" else 2**20)
        return Process(seconds, megabytes, None if child.returncode else output.read())


def describe(path: str, with_quantecon: bool) -> None:
    """In a process of its own: the problem's size, and how QuantEcon does on it."""
    import numpy as np

    import exactlcp

    problem = exactlcp.read(path)
    print(json.dumps([f"{problem.order:,}", f"{problem.matrix.nonzeros:,}"]), flush=True)
    if not with_quantecon or problem.order > _MOST_ORDER_OF_QUANTECON or problem.lower:
        return
    from quantecon.optimize import lcp_lemke

    M, q = np.array(problem.matrix.entries, dtype=float), np.array(problem.q, dtype=float)
    lcp_lemke(np.eye(2), -np.ones(2), max_iter=9)
    start = time.perf_counter()
    found = lcp_lemke(M, q, max_iter=30 * problem.order)
    seconds = time.perf_counter() - start
    residual = np.abs(np.minimum(found.z, q + M @ found.z)).max() / max(1, np.abs(q).max())
    verdict = " (gives up)" if not found.success else " (wrong)" * (not residual < _WRONG_RESIDUAL)
    print(f"{seconds:.2g}{verdict}" if seconds < 10 else f"{seconds:.0f}{verdict}")


def _size_and_quantecon(path: Path, with_quantecon: bool) -> tuple[list[str], str]:
    code = f"import sys, real_problems; real_problems.describe(sys.argv[1], {with_quantecon})"
    command = [sys.executable, "-c", code, str(path.resolve())]
    try:
        done = subprocess.run(
            command, cwd=Path(__file__).parent, capture_output=True, timeout=_PATIENCE_SECONDS
        )
        lines = [*done.stdout.decode().splitlines(), ""]
    except subprocess.TimeoutExpired as stopped:
        lines = [*(stopped.stdout or b"").decode().splitlines(), f"> {_PATIENCE_SECONDS}"]
    return (json.loads(lines[0]), lines[1]) if len(lines) > 1 else (["", ""], "")


def _qsopt(path: Path, scratch: Path, cpu: bool) -> float | None:
    name = path.name.split(".")[0].partition("-")[2]
    source = next(path.parent.glob(f"mps/{name}.mps*"), None)
    if source is None or shutil.which("esolver") is None:
        return None
    if source.suffix == ".gz":  # Debian's build reads no compressed file.
        data, source = gzip.decompress(source.read_bytes()), scratch / source.stem
        source.write_bytes(data)
    runs = [run(["esolver", str(source)], cpu) for _ in range(3)]
    assert all("Solved Exactly" in (one.output or "") for one in runs), f"esolver: {source}"
    return statistics.median(one.seconds for one in runs)


def _solving(path: Path, cpu: bool) -> Process:
    """The median of three runs, if the first is quick."""
    runs = [run(command := [*_EXACTLCP, "solve", str(path)], cpu)]
    runs += [run(command, cpu) for _ in range(2 * (runs[0].seconds < 2))]
    return sorted(runs, key=lambda one: one.seconds)[len(runs) // 2]


def table(paths: list[Path], scratch: Path, alone: bool, cpu: bool) -> None:
    headings = "file|order|nonzeros|status|solve|MB|with certificate|verify|most MB"
    headings += "|QuantEcon|QSopt_ex" * (not alone)
    print(f"| {headings.replace('|', ' | ')} |\n|{'---|' * (headings.count('|') + 1)}")
    certificate, times, pairs = str(scratch / "certificate.json"), [], []
    for path in paths:
        size, quantecon = _size_and_quantecon(path, not alone)
        solved = _solving(path, cpu)
        cells = [path.name.split(".")[0], *size]
        if solved.output is None:
            cells += ["undecided", f"{solved.seconds:.2f}", f"{solved.megabytes:.0f}", "", "", ""]
        else:
            written = run([*_EXACTLCP, "solve", str(path), "--certificate", certificate], cpu)
            checked = run([*_EXACTLCP, "verify", certificate, "--problem", str(path)], cpu)
            assert written.output and checked.output, f"{path}: the certificate was not proved"
            (status,) = re.findall(r"(?m)^status +(\S+)", solved.output)
            cells += [status, f"{solved.seconds:.2f}", f"{solved.megabytes:.0f}"]
            cells += [f"{written.seconds:.2f}", f"{checked.seconds:.2f}"]
            cells += [f"{max(written.megabytes, checked.megabytes):.0f}"]
            times.append(solved.seconds)
        if not alone:
            qsopt = _qsopt(path, scratch, cpu)
            pairs += [] if qsopt is None else [(solved.seconds, qsopt)]
            cells += [quantecon, "" if qsopt is None else f"{qsopt:.2f}"]
        print(f"| {' | '.join(cells)} |", flush=True)
    print(f"\nDecided: {len(times)} of {len(paths)}; in under 5 s: {sum(t < 5 for t in times)}.")
    if pairs:
        ours, theirs = (_shifted_mean(column) for column in zip(*pairs))
        print(
            f"On {len(pairs)} LPs, geometric means shifted by 1 s: exactlcp {ours:.2f} s, "
            f"QSopt_ex {theirs:.2f} s, ratio {ours / theirs:.2f}."
        )


def _shifted_mean(seconds: tuple[float, ...]) -> float:
    return math.prod(1 + value for value in seconds) ** (1 / len(seconds)) - 1


def _block_diagonal(folder: Path, order: int, width: int = 10) -> Path:
    """[M q] in Matrix Market's format. Each block is dense and diagonally dominant."""
    generator, lines = random.Random(0), []
    for i in range(order):
        for j in range(i - i % width, i - i % width + width):
            entry = 10 * width if i == j else generator.choice([-1, 1]) * generator.randint(1, 9)
            lines.append(f"{i + 1} {j + 1} {entry}")
        lines.append(f"{i + 1} {order + 1} {generator.choice([-1, 1]) * generator.randint(1, 99)}")
    head = f"%%MatrixMarket matrix coordinate integer general\n{order} {order + 1} {len(lines)}"
    (path := folder / f"blocks-{order}.mtx").write_text("\n".join([head, *lines, ""]))
    return path


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("folder", nargs="?", type=Path, metavar="FOLDER")
    parser.add_argument("--only", default="", metavar="TEXT", help="files whose name holds this")
    parser.add_argument("--alone", action="store_true", help="run no other solver")
    parser.add_argument("--cpu", action="store_true", help="processor time, for a busy machine")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        if arguments.folder is None:
            paths = [_block_diagonal(Path(scratch), order) for order in (10_000, 100_000)]
        else:
            paths = sorted(path for path in arguments.folder.iterdir() if path.is_file())
        chosen = [path for path in paths if arguments.only in path.name]
        table(chosen, Path(scratch), arguments.alone or arguments.folder is None, arguments.cpu)


if __name__ == "__main__":
    main()
