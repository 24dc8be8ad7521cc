"""The methods that the theorems are about make the same pivots as ours."""

import random
import re
import shutil
from collections import Counter
from fractions import Fraction

import pytest
from support import ROOT, example, need, principal_minors, problems

import exactlcp
from exactlcp.answers.coq import terms
from exactlcp.answers.coq.compiling import compile_source

METHODS = {
    "murty": "murty {n} {M} {q}",
    "direct": "direct {n} {M} {q}",
    "lemke": "lemke {n} {M} {q} {e}",
    "ppm": "ppm {n} {M} {q} false",
    "ppm-psd": "ppm {n} {M} {q} true",
    "parametric": "cottle {n} {M} {q} {p}",
}
# A run's pivots, and its ending with z or α as numerators and denominators.
SHOW = """
Definition parts x := (Qnum (Qred x), Zpos (Qden (Qred x))).
Inductive stop := GoesOn | IsSolved | IsUnblocked | IsStuck.
Definition show n m k :=
  let (made, last) := run m k (start m) in
  (flat_map snd made,
   match last with
   | inl _ => (GoesOn, [])
   | inr (Solved x) => (IsSolved, map (fun i => parts (x i)) (indices n))
   | inr SolvedForAll => (IsSolved, [])
   | inr Unblocked => (IsUnblocked, [])
   | inr (UnblockedAt alpha) => (IsUnblocked, [parts alpha])
   | inr Stuck => (IsStuck, [])
   end).
Open Scope Z_scope.
"""
STOPS = {
    "solution": {"IsSolved"},
    "infeasible": {"IsUnblocked"},
    "ray": {"IsUnblocked"},
    "not-applicable": {"IsStuck", "IsUnblocked"},
    "cycle": {"GoesOn"},
}


def cases():
    """M, q and a covering vector."""
    for path in sorted((ROOT / "paper_examples").glob("I*.json")):
        problem = example(path.stem)
        yield problem.M, problem.q, problem.covering or [1] * len(problem.q)
    generator = random.Random(0)
    for kind in ("P", "PSD", "general", "positive"):
        for M, q in problems(kind, 30):
            yield M, q, [generator.choice([1, 1, 1, 2] + [0] * (entry >= 0)) for entry in q]


def runs(method):
    """Our result, and the data for Coq."""
    generator = random.Random(1)
    if method == "parametric":
        printed = example("II-3-parametric")
        given = [(M, generator.choices([0, 0, 1, 2], k=len(p)), p) for M, p, _ in cases()]
        for M, q, p in [(printed.M, printed.q, printed.p), *given]:
            yield exactlcp.parametric(M, q, p), M, {"q": q, "p": p}
        return
    for M, q, e in cases():
        result = exactlcp.solve(M, q, method, covering=e if method == "lemke" else None)
        yield result, M, {"q": q, "e": e}


def command(method, result, M, vectors):
    data = {name: f"({terms.vector(vector)})" for name, vector in vectors.items()}
    term = METHODS[method].format(n=len(M), M=f"({terms.dense(M)})", **data)
    # Where we stop, Coq is given steps to spare.
    steps = len(result.certificate["claim"]["choices"]) + 3 * (result.status != "cycle")
    return f"Compute show {len(M)} ({term}) {steps}.\n"


def computed(commands):
    need(shutil.which("coqc"), "Coq")
    files = (ROOT / "proofs" / name for name in ("Definitions.v", "Claims.v"))
    library = re.sub("From ExactLCP .*", "", "".join(path.read_text("utf-8") for path in files))
    printed = compile_source(library + SHOW + "".join(commands))
    return re.findall("= (.*?) : ", " ".join(printed.split()))


def parse(printed):
    pivots, stop, numbers = re.split(r"(GoesOn|Is\w+)", printed)
    names = [name.replace(" ", "") for name in re.findall(r"[wz] ?\d+", pivots)]
    integers = [int(digits) for digits in re.findall(r"-?\d+", numbers)]
    values = tuple(map(Fraction, integers[::2], integers[1::2]))
    return list(zip(names[::2], names[1::2])), stop, values


@pytest.mark.parametrize("method", METHODS)
def test_coq_makes_the_same_pivots_and_ends_in_the_same_way(method):
    ours = list(runs(method))
    theirs = map(parse, computed(command(method, *run) for run in ours))
    for (result, M, vectors), (pivots, stop, values) in zip(ours, theirs, strict=True):
        assert pivots == [tuple(pivot) for pivot in result.pivots], (M, vectors)
        assert stop in STOPS[result.status], (M, vectors)
        if result.status == "solution" and method != "parametric":
            assert values == result.z
        if result.status == "infeasible" and method == "parametric":
            assert values == (result.pieces[-1].end,)
    statuses = Counter(str(result.status) for result, *_ in ours)
    assert statuses["solution"] > 30 and statuses.total() - statuses["solution"] > 10
    assert statuses["cycle"] or method != "lemke"
    assert max(len(result.pivots) for result, *_ in ours) > 6


def test_the_minors_that_define_a_p_matrix_are_the_principal_minors():
    matrices = [M for M, _ in problems("general", 10, orders=(1, 5))]
    minor = "fun S => Qnum (Qred (determinant (map ({}) S) S))"
    commands = (
        f"Compute map ({minor.format(terms.dense(M))}) (sublists (indices {len(M)})).\n"
        for M in matrices
    )
    for M, printed in zip(matrices, computed(commands), strict=True):
        assert sorted(map(int, re.findall(r"-?\d+", printed))) == sorted([1, *principal_minors(M)])


def test_the_docs_name_each_theorem_and_no_other():
    def declared(name):
        text = (ROOT / "proofs" / name).read_text("utf-8")
        return set(re.findall(r"^(?:Theorem|Example) (\w+)", text, re.MULTILINE))

    theorems = declared("Theorems.v")
    page, table = ((ROOT / "docs" / name).read_text("utf-8") for name in ("proofs.md", "report.md"))
    named = set(re.findall(r"`([A-Za-z]+(?:_\w+){2,})`", page))
    assert theorems <= named <= theorems | declared("Examples.v")
    checks = re.findall(r"\| ([^|]+) \| \*\*proved in Coq\*\* \|$", table, re.MULTILINE)
    assert checks and set(re.findall(r"\w+", " ".join(checks))) <= theorems
