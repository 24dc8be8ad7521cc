"""The document around a claim: its format, its version and its problem."""

import os
from typing import Any, TypeAlias

from ..base.atomic_files import write_atomically
from ..base.json_layout import dumps
from ..base.rationals import Vector, to_texts
from ..pivoting.methods import Cottle, Method
from ..problems.matrix import Matrix
from ..problems.problem import Problem

Certificate: TypeAlias = dict[str, Any]
Claim: TypeAlias = dict[str, Any]


def certify(matrix: Matrix, claim: Claim, **vectors: Vector) -> Certificate:
    problem: dict[str, Any] = {"M": [to_texts(row) for row in matrix.entries]}
    problem.update((name, to_texts(vector)) for name, vector in vectors.items())
    return {"format": "exactlcp-certificate", "version": 1, "problem": problem, "claim": claim}


def certify_problem(problem: Problem, claim: Claim) -> Certificate:
    return certify(problem.matrix, claim, q=problem.exact_q)


def certify_method(method: Method, claim: Claim) -> Certificate:
    """A claim about the problem as ``method`` sees it: only Cottle's reads p."""
    if isinstance(method, Cottle):
        return certify(method.problem.matrix, claim, q=method.problem.exact_q, p=method.p)
    return certify_problem(method.problem, claim)


def save_certificate(certificate: Certificate, path: str | os.PathLike[str]) -> None:
    """Write a certificate, atomically. The same certificate always gives the same bytes."""
    write_atomically(path, dumps(certificate))
