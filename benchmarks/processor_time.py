"""Processor seconds, which a busy machine disturbs less than it does the clock."""

import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, TypeVar

Value = TypeVar("Value")


class Certified(NamedTuple):
    output: str
    finding: float
    checking: float


def processor_time(work: Callable[..., Value], *arguments: object) -> tuple[float, Value]:
    """That of this process and of its children."""

    def now() -> float:
        return time.process_time() + sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    start = now()
    value = work(*arguments)
    return now() - start, value


def certified(command: str, path: Path, *options: str) -> Certified:
    """Run a command on a file, and then ``verify`` on its certificate, each as a process."""
    with tempfile.TemporaryDirectory() as folder:
        certificate = Path(folder, "certificate.json")
        finding, output = processor_time(
            _exactlcp, command, path, *options, "--certificate", certificate
        )
        checking, verdict = processor_time(_exactlcp, "verify", certificate, "--problem", path)
    if ": proved: " not in verdict:
        sys.exit(f"{path}: {verdict}")
    return Certified(output, finding, checking)


def _exactlcp(*arguments: object) -> str:
    command = [sys.executable, "-m", "exactlcp", *map(str, arguments)]
    # BLAS's idle threads spin, which would count.
    environment = {"OPENBLAS_NUM_THREADS": "1", **os.environ}
    done = subprocess.run(command, capture_output=True, check=False, text=True, env=environment)
    return done.stdout or done.stderr
