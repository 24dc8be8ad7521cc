"""Writing certificates. docs/certificates.md is the specification."""

import json
import os
from collections.abc import Iterable
from typing import Any, TypeAlias

from ..base.atomic_files import write_atomically
from ..base.rationals import Vector, to_text, to_texts
from ..pivoting import outcomes
from ..pivoting.driver import Run
from ..pivoting.methods import Cottle, Lemke, Method
from ..pivoting.parametric_path import is_monotone, trace_pieces
from ..pivoting.variables import Exchange, Variable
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


def method_fields(method: Method) -> dict[str, Any]:
    return {"name": method.name, **method.options()}


def path_fields(choices: Iterable[Variable], pivots: Iterable[Exchange]) -> dict[str, Any]:
    return {
        "choices": [str(choice) for choice in choices],
        "pivots": [[str(leaving), str(entering)] for leaving, entering in pivots],
    }


def tree_field(tree: outcomes.Tree) -> list[str | list[str]]:
    return [str(node) if isinstance(node, Variable) else to_texts(node) for node in tree]


def run_claim(run: Run) -> Claim:
    fields = {
        "method": method_fields(run.method),
        "rule": run.rule.name if run.rule.checkable else None,
        **path_fields(run.choices, run.pivots),
    }
    match run.outcome:
        case outcomes.Cycle(start, length):
            return {"type": "circles", **fields, "start": start, "length": length}
        case outcomes.Limit():
            return {"type": "begins", **fields}
    return {"type": "terminates", **fields, "outcome": ending_claim(run)}


def ending_claim(run: Run) -> Claim:
    match run.outcome:
        case outcomes.Ray(point, direction):
            assert isinstance(run.method, Lemke)
            return {
                "type": "ray",
                "covering": to_texts(run.method.covering),
                "z": to_texts(point.z),
                "z0": to_text(point.z0),
                "dz": to_texts(direction.z),
                "dz0": to_text(direction.z0),
            }
        case outcomes.Unblocked(driving):
            return {"type": "unblocked", "driving": str(driving)}
        case outcomes.SolvedForAll():
            return _parametric_claim(run, None)
        case outcomes.InfeasibleBeyond(_, farkas):
            return _parametric_claim(run, farkas)
    return answer_claim(run.outcome)


def answer_claim(outcome: outcomes.Outcome) -> Claim:
    """The claim of an outcome that stands without its run."""
    match outcome:
        case outcomes.Solution(z, w):
            return {"type": "solution", "z": to_texts(z), "w": to_texts(w)}
        case outcomes.Infeasible(farkas):
            return {"type": "infeasible", "farkas": to_texts(farkas)}
        case outcomes.NoSolution(feasible, tree):
            return {"type": "no-solution", "feasible": to_texts(feasible), "tree": tree_field(tree)}
        case outcomes.NotApplicable(not_p, not_psd):
            return {"type": "not-applicable", "not_p": _texts(not_p), "not_psd": _texts(not_psd)}
    raise AssertionError(f"{outcome.status} says nothing without its run")


def _parametric_claim(run: Run, farkas: Vector | None) -> Claim:
    pieces = trace_pieces(run)
    return {
        "type": "parametric",
        "pieces": [piece.to_json() for piece in pieces],
        "farkas": _texts(farkas),
        "monotone": is_monotone(pieces),
    }


def _texts(vector: Vector | None) -> list[str] | None:
    return None if vector is None else to_texts(vector)


def dumps(document: Any) -> str:
    """JSON in one fixed layout, with each vector on a line of its own."""
    return _layout(document, "") + "\n"


def _layout(value: Any, indent: str) -> str:
    inner = indent + " "
    if isinstance(value, dict) and (not indent or any(map(_is_nested, value.values()))):
        lines = [f"{inner}{json.dumps(key)}: {_layout(item, inner)}" for key, item in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if _is_nested(value) and isinstance(value, list):
        return "[\n" + ",\n".join(inner + _layout(item, inner) for item in value) + f"\n{indent}]"
    return json.dumps(value)


def _is_nested(value: Any) -> bool:
    if isinstance(value, list):
        return any(isinstance(item, list | dict) for item in value[:1] + value[-1:])
    return isinstance(value, dict)


def save_certificate(certificate: Certificate, path: str | os.PathLike[str]) -> None:
    """Write a certificate, atomically. The same certificate always gives the same bytes."""
    write_atomically(path, dumps(certificate))
