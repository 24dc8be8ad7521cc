"""The shape of a certificate: a document in, exact values out. No mathematics is checked here."""

import re
from typing import Any

from .arithmetic import Problem
from .class_shapes import verdict_reader
from .documents import MAX_ORDER, malformed
from .syntax import (
    Fields,
    Reader,
    boolean,
    list_of,
    number,
    one_of,
    optional,
    record,
    variant,
    whole,
)

FORMAT = "exactlcp-certificate"
VERSIONS = (1,)

PRINCIPAL = ("ppm", "ppm-psd", "ppm-asymmetric", "ppm-psd-asymmetric")
METHODS = ("murty", *PRINCIPAL, "lemke", "direct", "parametric")
RULES = (
    "least-index",
    "lexicographic",
    "greatest-index",
    "first-row",
    "last-row",
    "smallest-pivot",
    "largest-pivot",
)


_VARIABLE = re.compile(r"z0|[wz][1-9][0-9]{0,8}")


def claim_reader(order: int) -> Reader:
    """The reader of every claim about a problem of this order."""
    vector = list_of(number, order)

    def variable(value: Any, place: str) -> str:
        if not isinstance(value, str) or not _VARIABLE.fullmatch(value) or int(value[1:]) > order:
            malformed(place, f"expected z0, or w or z with an index from 1 to {order}")
        return value

    def variables(value: Any, place: str) -> frozenset[str]:
        if not isinstance(value, str):
            malformed(place, "expected variables with a space between them")
        return frozenset(variable(name, place) for name in value.split(" ") if value)

    def node(value: Any, place: str) -> Any:
        if value == "z0":
            malformed(place, "z0 has no complement")
        return variable(value, place) if isinstance(value, str) else vector(value, place)

    options: dict[str, dict[str, Reader]] = {name: {} for name in METHODS}
    options["lemke"] = {"covering": vector}
    for name in PRINCIPAL:
        options[name] = {"distinguished": optional(variable), "clause_a": boolean}
    path = {
        "method": variant("name", options),
        "choices": list_of(variable),
        "pivots": list_of(list_of(variable, 2)),
    }
    run = {**path, "rule": optional(one_of(RULES))}
    circle = {"start": whole, "length": whole}
    piece = record(start=number, end=optional(number), constant=vector, slope=vector)
    answers: dict[str, dict[str, Reader]] = {
        "solution": {"z": vector, "w": vector},
        "infeasible": {"farkas": vector},
        "ray": {"covering": vector, "z": vector, "z0": number, "dz": vector, "dz0": number},
        "not-applicable": {"not_p": optional(vector), "not_psd": optional(vector)},
        "parametric": {"pieces": list_of(piece), "farkas": optional(vector), "monotone": boolean},
    }
    outcome = variant("type", {**answers, "unblocked": {"driving": variable}})
    state = {
        "basis": variables,
        "driving": optional(variable),
        "distinguished": optional(variable),
        "negative": variables,
    }
    return variant(
        "type",
        {
            **answers,
            "no-solution": {"feasible": vector, "tree": list_of(node)},
            "terminates": {**run, "outcome": outcome},
            "circles": {**run, **circle},
            "begins": run,
            "always-terminates": {
                "method": path["method"],
                "fewest": whole,
                "most": whole,
                "endings": list_of(one_of(("infeasible", "solution", "undecided"))),
                "states": list_of(record(**state, rank=whole)),
            },
            "shortest-circle": {**path, **circle, "states": list_of(record(**state))},
            "matrix-class": {"verdicts": list_of(verdict_reader(vector, node))},
        },
    )


def read_certificate(document: Any) -> tuple[Problem, Fields]:
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        malformed("format", f"this is not an {FORMAT}")
    version = whole(document.get("version"), "version")
    if version not in VERSIONS:
        malformed("version", f"this checker does not know version {version}; upgrade it")
    if document.keys() != {"format", "version", "problem", "claim"}:
        malformed("the certificate", "expected exactly the keys format, version, problem, claim")
    problem, claim = document["problem"], document["claim"]
    if not isinstance(problem, dict) or not isinstance(problem.get("M"), list):
        malformed("problem.M", "expected a list of rows")
    order = len(problem["M"])
    if order > MAX_ORDER:
        malformed("problem.M", f"its order is past the limit, {MAX_ORDER:,}")
    claim = claim_reader(order)(claim, "claim")
    vector = list_of(number, order)
    readers = {"M": list_of(vector)} | dict.fromkeys(_vectors_used(claim), vector)
    data = record(**readers)(problem, "problem")
    return Problem(data["M"], data.get("q"), data.get("p")), claim


def _vectors_used(claim: Fields) -> tuple[str, ...]:
    """The problem holds what the claim speaks of and no more, so nothing in it goes unchecked."""
    if claim["type"] == "matrix-class":
        return ()
    parametric = "parametric" in (claim["type"], claim.get("method", {}).get("name"))
    return ("q", "p") if parametric else ("q",)
