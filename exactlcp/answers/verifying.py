"""The checker, for callers who hold a Problem. This is the only place where the two sides meet."""

import os
from pathlib import Path
from typing import Any

from .. import checker
from ..base.errors import InputError
from ..base.rationals import to_fraction
from ..problems.problem import Problem


def verify(certificate: Any, problem: Problem | None = None) -> checker.Claim:
    """The claim that a certificate proves; otherwise InvalidCertificate is raised.

    ``certificate`` is a parsed document, JSON text, or a path. With ``problem``, it must
    also be about that problem.

    >>> from exactlcp import solve
    >>> print(verify(solve([[-1]], [-1]).certificate))
    the problem is infeasible: no z >= 0 has q + Mz >= 0
    """
    if isinstance(certificate, str) and os.path.isfile(certificate):
        certificate = Path(certificate)
    if problem is None:
        return checker.verify(certificate)
    if not isinstance(problem, Problem):
        raise InputError("problem must be a Problem, such as exactlcp.read(path)")
    # Python compares a float with a Fraction exactly.
    rows = [
        {
            j: entry if isinstance(entry, int | float) else to_fraction(entry)
            for j, entry in row.items()
        }
        for row in problem.matrix.sparse_rows
    ]
    names = "q", "p", "covering", "lower", "upper", "findex"
    return checker.verify(
        certificate, {"M": rows} | {name: getattr(problem, name) for name in names}
    )
