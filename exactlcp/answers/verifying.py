"""The checker, for callers who hold a Problem. This is the only place where the two sides meet."""

import math
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

from .. import checker
from ..base.clocks import Clock, OutOfTime, watch
from ..base.errors import InputError
from ..base.interruptible import interruptibly
from ..base.rationals import to_fraction
from ..checker.documents import load, read_bytes
from ..problems.matrix import Matrix
from ..problems.problem import Problem

Value = TypeVar("Value")
# What a certificate must be about. A matrix alone fits only a claim that has no q.
Subject: TypeAlias = Problem | Matrix | None

# A cautious guess at the checker's pace, where one long gcd could keep Ctrl-C waiting.
_BYTES_A_SECOND = 500_000


def verify(
    certificate: Any, problem: Problem | None = None, *, time_limit: float | None = None
) -> checker.Claim:
    """The claim that a certificate proves; otherwise InvalidCertificate is raised.

    ``certificate`` is a parsed document, JSON text, or a path. With ``problem``, it must
    also be about that problem. After ``time_limit`` seconds TimeoutError is raised, which says
    nothing for or against the certificate.

    >>> from exactlcp import solve
    >>> print(verify(solve([[-1]], [-1]).certificate))
    the problem is infeasible: no z >= 0 has q + Mz >= 0
    """
    if isinstance(certificate, str) and os.path.isfile(certificate):
        certificate = Path(certificate)
    if problem is not None and not isinstance(problem, Problem):
        raise InputError("problem must be a Problem, such as exactlcp.read(path)")
    if time_limit is None:
        return interruptibly(_size(certificate) / _BYTES_A_SECOND, _check, certificate, problem)
    clock = Clock(time_limit)
    try:
        return check_in_time(clock, certificate, problem)
    except OutOfTime:
        raise TimeoutError(clock.reason) from None


def check_in_time(clock: Clock, certificate: Any, problem: Subject) -> checker.Claim:
    return _in_time(clock, _check, certificate, problem)


def check_for_coq(clock: Clock, path: Path, problem: Subject) -> tuple[checker.Claim, str]:
    """The claim, and a Coq file that states it. Both come from one reading of the file."""
    return _in_time(clock, _check_for_coq, path, problem)


def _check_for_coq(path: Path, problem: Subject) -> tuple[checker.Claim, str]:
    from .coq import coq_source

    document = load(read_bytes(path))
    source = coq_source(document)
    return _check(document, problem), source


def _check(certificate: Any, problem: Subject) -> checker.Claim:
    if problem is None:
        return checker.verify(certificate)
    matrix = problem if isinstance(problem, Matrix) else problem.matrix
    # Python compares a float with a Fraction exactly.
    rows = [
        {
            j: entry if isinstance(entry, int | float) else to_fraction(entry)
            for j, entry in row.items()
        }
        for row in matrix.sparse_rows
    ]
    names = () if problem is matrix else ("q", "p", "covering", "lower", "upper", "findex")
    return checker.verify(
        certificate, {"M": rows} | {name: getattr(problem, name) for name in names}
    )


def _size(certificate: Any) -> int:
    if isinstance(certificate, os.PathLike):
        return os.path.getsize(certificate)
    return len(certificate) if isinstance(certificate, str | bytes) else 0


def _in_time(clock: Clock, function: Callable[..., Value], *arguments: Any) -> Value:
    """The checker knows no clock, so it runs in a process that can be killed."""
    caller = os.getpid()

    def call() -> Value:
        if os.getpid() != caller or clock.time_limit is None:
            return function(*arguments)
        with _watching_every_call():
            return function(*arguments)

    with clock.running():
        return interruptibly(math.inf, call)


@contextmanager
def _watching_every_call() -> Iterator[None]:
    """Slower, for systems on which that process cannot be forked."""
    before = sys.getprofile()
    sys.setprofile(lambda *_: watch())
    try:
        yield
    finally:
        sys.setprofile(before)
