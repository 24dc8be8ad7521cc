"""What the verified checker covers. Whatever is not listed here is refused, not passed over."""

from ...checker.arithmetic import Problem
from ...checker.syntax import Fields

# Coq counts indices in unary, and makes each schema of a run whole, with a gcd for each entry.
MAX_ORDER = 10_000
MAX_ORDER_OF_A_RUN = 30

_VERSIONS = (1, 2)
_PROBLEM_KEYS = {"M", "q", "p"}
_RUN_KEYS = {"type", "method", "rule", "choices", "pivots"}
_ANSWER_KEYS = {"solution": {"type", "z", "w"}, "infeasible": {"type", "farkas"}}
_CLAIM_KEYS = _ANSWER_KEYS | {
    "no-solution": {"type", "feasible", "tree"},
    "terminates": _RUN_KEYS | {"outcome"},
    "circles": _RUN_KEYS | {"start", "length"},
}
_PRINCIPAL_KEYS = {"name", "distinguished", "clause_a"}
_METHOD_KEYS = {
    "murty": {"name"},
    "direct": {"name"},
    "parametric": {"name"},
    "lemke": {"name", "covering"},
    "ppm": _PRINCIPAL_KEYS,
    "ppm-psd": _PRINCIPAL_KEYS,
}


class NotCovered(Exception):
    """The verified checker has nothing to say about this certificate."""


def require_covered(document: Fields, problem: Problem) -> None:
    """``document`` is well formed, and ``problem`` was read from it."""
    _require(document["version"] in _VERSIONS, f"version {document['version']}")
    _require(not problem.has_bounds, "problems with bounds")
    _require_keys(document["problem"], _PROBLEM_KEYS)
    claim = document["claim"]
    _require_variant(claim, "type", _CLAIM_KEYS, "the claim")
    _require(problem.order <= MAX_ORDER, f"orders above {MAX_ORDER:,}")
    if "method" not in claim:
        return
    method = claim["method"]
    _require_variant(method, "name", _METHOD_KEYS, "the method")
    _require(claim["rule"] == "least-index", "runs under a rule other than least-index")
    _require(method.get("clause_a", True), "runs without clause (A)")
    _require(method.get("distinguished") is None, "runs that name the first distinguished variable")
    if "outcome" in claim:
        _require_variant(claim["outcome"], "type", _ANSWER_KEYS, "runs that end in the outcome")
    _require(problem.order <= MAX_ORDER_OF_A_RUN, f"runs above order {MAX_ORDER_OF_A_RUN}")


def _require_variant(fields: Fields, tag: str, shapes: dict[str, set[str]], noun: str) -> None:
    _require(fields[tag] in shapes, f"{noun} {fields[tag]!r}")
    _require_keys(fields, shapes[fields[tag]])


def _require_keys(fields: Fields, known: set[str]) -> None:
    for key in fields:
        _require(key in known, f"the key {key!r}")


def _require(is_covered: bool, what: str) -> None:
    if not is_covered:
        raise NotCovered(f"the Coq checker does not handle {what}")
