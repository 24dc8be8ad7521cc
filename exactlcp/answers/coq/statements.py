"""A certificate's claim as a Coq theorem about the problem's own numbers, with its proof."""

from fractions import Fraction
from math import lcm
from typing import Any, NamedTuple

from ...checker.arithmetic import Problem
from ...checker.packed import Packed
from ...checker.syntax import Fields
from . import terms

# A matrix is written in full if it is small, or if at least this share of it is not 0.
_SMALL_ORDER = 12
_DENSE_SHARE = Fraction(1, 4)


class _Fact(NamedTuple):
    statement: str
    # A function of the module Checker. The lemma check_sound gives the statement if it is true.
    check: str
    arguments: str


class _Method(NamedTuple):
    term: str
    # Decides whether two of its states are equal.
    comparison: str
    needs: tuple[_Fact, ...] = ()


_NONNEGATIVE = _Fact("every n (fun i => 0 <= q i)", "check_nonnegative", "n q")
_COVERING = _Fact("covering n q e", "check_covering", "n q e")
_METHODS = {
    "murty": _Method("murty n M q", "compare_schemas"),
    "direct": _Method("direct n M q", "compare_driven"),
    "parametric": _Method("cottle n M q p", "compare_driven", (_NONNEGATIVE,)),
    "lemke": _Method("lemke n M q e", "compare_driven", (_COVERING,)),
    "ppm": _Method("ppm n M q false", "compare_ppm"),
    "ppm-psd": _Method("ppm n M q true", "compare_ppm"),
}


def theorem(problem: Problem, claim: Fields) -> str:
    named = _data(problem, claim.get("method", {}))
    facts = (_run if "method" in claim else _answer)(problem, claim, named)
    definitions = "".join(f"Definition {name} := {term}.\n" for name, term in named.items())
    # Coq keeps a constant's value, so each check runs once, and not again at Qed.
    checks = "".join(
        f"Definition check_{k} := Checker.{fact.check} {fact.arguments}.\n"
        f"Strategy expand [check_{k}].\n"
        f"Lemma passed_{k} : check_{k} = true.\nProof. Checker.by_computation. Qed.\n"
        for k, fact in enumerate(facts, 1)
    )
    proofs = [
        f"(Checker.{fact.check}_sound {fact.arguments} passed_{k})"
        for k, fact in enumerate(facts, 1)
    ]
    proof = "".join(f"(conj {part}\n  " for part in proofs[:-1]) + proofs[-1]
    statement = " /\\\n  ".join(fact.statement for fact in facts)
    return (
        f"{definitions}\n{checks}\nTheorem claim :\n  {statement}.\n"
        f"Proof. exact {proof}{')' * (len(facts) - 1)}. Qed.\n\nPrint Assumptions claim.\n"
    )


def _data(problem: Problem, method: Fields) -> dict[str, str]:
    n, rows = problem.order, problem.M.sparse_rows
    named = {"n": f"N.to_nat {n:d}"}
    if n <= _SMALL_ORDER or sum(map(len, rows)) >= _DENSE_SHARE * n * n:
        named["M"] = terms.dense(problem.M.rows)
        named["listing"] = "Checker.dense_listing n M"
    else:
        named["entries : list nonzero"] = terms.nonzeros(rows)
        named["M"] = "sparse entries"
        named["listing"] = "Checker.sparse_listing n entries"
    named["q"] = terms.vector(problem.q)
    if method.get("name") == "parametric":
        named["p"] = terms.vector(problem.p)
    if "covering" in method:
        named["e"] = terms.vector(method["covering"])
    return named


def _answer(problem: Problem, claim: Fields, named: dict[str, str]) -> list[_Fact]:
    """The facts of a claim about the problem. Their witnesses are added to ``named``."""
    given = "n M q listing"
    if claim["type"] == "infeasible":
        named["farkas"] = _numerators(claim["farkas"])
        return [_Fact("infeasible n M q", "check_infeasible", f"{given} farkas")]
    z = claim["z" if claim["type"] == "solution" else "feasible"]
    named["d"] = f"rational ({terms.number(d := lcm(*z.denominators))})"
    named["d_z"] = _numerators(z)
    if claim["type"] == "no-solution":
        named["tree : list Checker.node"] = terms.listed(map(_node, claim["tree"]), ";\n  ")
        statement = "feasible_without_solution n M q"
        return [_Fact(statement, "check_no_solution", f"{given} d d_z tree")]
    # Version 2 states no w. Coq checks this one like any other.
    w = claim["w"] if "w" in claim else map(z.dot, problem.M.sparse_rows, problem.q)
    named["d_w"] = terms.vector(Fraction(a * d, b) for a, b in w)
    statement = "solution_with_slacks n M q (over d d_z) (over d d_w)"
    return [_Fact(statement, "check_solution", f"{given} d d_z d_w")]


def _numerators(vector: Packed) -> str:
    """Over one denominator, so that Coq takes no long gcds. A Farkas vector may do without it."""
    d = lcm(*vector.denominators)
    entries = map(vector.quotient, range(len(vector)))
    return terms.vector(a * (d // b) for a, b in entries)


def _node(node: Any) -> str:
    if isinstance(node, str):
        return f"Checker.Split ({terms.variable(node)})"
    return f"Checker.Leaf ({_numerators(node)})"


def _run(problem: Problem, claim: Fields, named: dict[str, str]) -> list[_Fact]:
    method = _METHODS[claim["method"]["name"]]
    named["chosen : list variable"] = terms.listed(map(terms.variable, claim["choices"]))
    named["pivots : list (variable * variable)"] = terms.pivots(claim["pivots"])
    run = f"({method.term}) chosen pivots"
    if claim["type"] == "circles":
        # Coq counts in unary, and any count past the pivots is as false as the next.
        start, length = (min(claim[key], len(claim["pivots"]) + 1) for key in ("start", "length"))
        circle = f"chosen pivots {start:d} {length:d}"
        arguments = f"({method.term}) Checker.{method.comparison} {circle}"
        return [
            *method.needs,
            _Fact(f"circles ({method.term}) {circle}", "check_circles", arguments),
        ]
    if claim["outcome"]["type"] == "infeasible":
        ending = _Fact(f"terminates {run} Unblocked", "check_unblocked", run)
    else:
        stated = f"({method.term}) n chosen pivots (over d d_z)"
        ending = _Fact(f"terminates_at {stated}", "check_solved", stated)
    return [*method.needs, ending, *_answer(problem, claim["outcome"], named)]
