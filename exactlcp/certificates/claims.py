"""The claims about runs and their outcomes."""

from collections.abc import Iterable
from typing import Any

from ..base.rationals import Vector, to_text, to_texts
from ..pivoting import outcomes
from ..pivoting.driver import Run
from ..pivoting.methods import Lemke, Method
from ..pivoting.parametric_path import is_monotone, trace_pieces
from ..pivoting.variables import Exchange, Variable
from .documents import Claim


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
