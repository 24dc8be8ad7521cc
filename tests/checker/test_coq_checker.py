"""The checker that is proved in Coq, on its own: it accepts what is true and rejects forgeries."""

import copy
import json
import random
import re
import shutil
from collections import Counter
from fractions import Fraction

import pytest
from support import KOSTREVA, ROOT, need, problems
from test_forgeries import FORGERIES

import exactlcp
from exactlcp import InvalidCertificate
from exactlcp.answers import coq
from exactlcp.answers.coq import terms
from exactlcp.answers.coq.compiling import compile_source
from exactlcp.answers.coq.library import standing_alone
from exactlcp.answers.coq.statements import theorem
from exactlcp.checker import parse

METHODS = "auto", "murty", "direct", "lemke", "ppm", "ppm-psd"


@pytest.fixture(autouse=True)
def compiler():
    need(shutil.which("coqc"), "Coq")


def is_covered(certificate):
    try:
        coq.coq_source(certificate)
    except (coq.NotCovered, InvalidCertificate):
        return False
    return True


def python_accepts(certificate):
    try:
        exactlcp.verify(certificate)
    except InvalidCertificate:
        return False
    return True


def coq_accepts(certificates):
    """Whether each one's theorem can be had, from one run of Coq."""
    modules = []
    for k, certificate in enumerate(certificates):
        text = theorem(*parse(certificate))
        checks = " && ".join(re.findall(r"Definition (check_\d+)", text))
        definitions = re.sub(r"(?s)Lemma.*?Qed\.|Theorem.*", "", text)
        modules.append(f"Module C{k}.\n{definitions}Compute {checks}.\nEnd C{k}.\n")
    printed = compile_source(standing_alone("".join(modules), about_a_run=True))
    verdicts = [word == "true" for word in re.findall(r"= (true|false)", printed)]
    assert len(verdicts) == len(certificates)
    return verdicts


def as_version_2(certificate):
    certificate = copy.deepcopy(certificate)
    problem, claim = certificate["problem"], certificate["claim"]
    M = problem["M"]
    places = [(i, j) for i, row in enumerate(M) for j, entry in enumerate(row) if entry != "0"]
    problem["M"] = {
        "order": len(M),
        "rows": [i for i, _ in places],
        "columns": [j for _, j in places],
        "values": [M[i][j] for i, j in places],
    }
    answer = claim.get("outcome", claim)
    answer.pop("w", None)
    for key in answer.keys() & {"z", "farkas", "feasible"}:
        groups = [
            {
                "denominator": hex(2 * x.denominator),
                "indices": [i],
                "numerators": [hex(2 * x.numerator)],
            }
            for i, x in enumerate(map(Fraction, answer[key]))
            if x
        ]
        answer[key] = {"groups": groups}
    return certificate | {"version": 2}


def padded(M, q, order=14):
    """The same problem among trivial ones, which makes it sparse."""
    n = len(M)
    rows = [[M[i][j] if max(i, j) < n else int(i == j) for j in range(order)] for i in range(order)]
    return rows, [*q, *[1] * (order - n)]


def true_certificates():
    generator = random.Random(0)
    for M, q in problems("general", 24, (2, 4)):
        scales = [Fraction(generator.getrandbits(70) + 1, generator.getrandbits(70) + 1) for _ in q]
        scaled = [[entry * scale for entry, scale in zip(row, scales)] for row in M]
        yield exactlcp.solve(*generator.choice([(scaled, q), padded(M, q)])).certificate
        yield exactlcp.solve(M, q, generator.choice(METHODS)).certificate
    for M, q in problems("PSD", 12, (3, 4)):
        yield exactlcp.solve(M, q, generator.choice(METHODS[2:])).certificate
    yield exactlcp.solve(*padded([[0, 1], [0, 1]], [-1, 1])).certificate


def mutated(certificate, generator):
    """One number or variable is changed."""
    text = json.dumps(certificate)
    found = generator.choice(list(re.finditer(r'(?<=")(-?\d+(/\d+)?|[wz][1-9])(?=")', text)))
    if found[0][0] in "wz":
        other = f"{generator.choice('wz')}{generator.randint(1, 2)}"
    else:
        x = Fraction(found[0])
        other = generator.choice([x + 1, x - 1, -x, 0, x + Fraction(1, 10**30)])
    return json.loads(f"{text[: found.start()]}{other}{text[found.end() :]}")


def test_each_covered_certificate_that_we_ship_is_a_theorem():
    paths = [*ROOT.glob("certificates/I*.json"), *ROOT.glob("tests/frozen/*/*.certificate.json")]
    covered = list(filter(is_covered, (json.loads(path.read_text("utf-8")) for path in paths)))
    covered += [exactlcp.solve([], []).certificate, exactlcp.solve(*KOSTREVA, "murty").certificate]
    kinds = {certificate["claim"]["type"] for certificate in covered}
    assert kinds == {"solution", "infeasible", "no-solution", "terminates", "circles"}
    assert {certificate["version"] for certificate in covered} == {1, 2}
    modules = (f"Module C{k}.\n{theorem(*parse(c))}End C{k}.\n" for k, c in enumerate(covered))
    # Each search for assumptions takes a second, so one is made for all.
    theorems = "".join(modules).replace("Print Assumptions claim.", "")
    together = ", ".join(f"C{k}.claim" for k in range(len(covered)))
    ending = f"Definition claims := ({together}).\nPrint Assumptions claims.\n"
    printed = compile_source(standing_alone(theorems + ending, about_a_run=True))
    assert printed == "Closed under the global context\n"


def test_each_forgery_of_a_covered_claim_is_rejected():
    forged = []
    for condition, certificate, problem in FORGERIES:
        if "rule" in (claim := certificate["claim"]):
            certificate = certificate | {"claim": claim | {"rule": "least-index"}}
        if problem is None and is_covered(certificate):
            forged.append((condition, certificate))
    verdicts = coq_accepts([certificate for _, certificate in forged])
    assert [condition for (condition, _), accepted in zip(forged, verdicts) if accepted] == []
    families = {condition.partition(".")[0] for condition, _ in forged}
    assert families >= {"solution", "farkas", "no-solution", "tree", "run", "circle", "terminates"}


def test_forgeries_of_a_least_index_circle_are_rejected():
    true = json.loads((ROOT / "certificates/II-example-2.least-index.json").read_text("utf-8"))
    claim = true["claim"]
    changes = [
        {"length": 3},
        {"start": 4, "length": 3},
        {"start": 2, "length": 5},
        {"start": 7, "length": 0},
        {"length": 10**14},
        {"choices": claim["choices"][:-1], "pivots": claim["pivots"][:-1], "start": 2},
        {"method": {"name": "lemke", "covering": ["1", "1", "1", "0"]}},
    ]
    certificates = [true | {"claim": claim | change} for change in [{}, *changes]]
    assert coq_accepts(certificates) == [True] + [False] * len(changes)


def test_both_checkers_agree_on_altered_certificates_of_both_versions():
    generator = random.Random(1)
    true = list(filter(is_covered, true_certificates()))
    altered = list(filter(is_covered, (mutated(c, generator) for c in true * 2)))
    certificates = [as_version_2(c) if generator.random() < 0.5 else c for c in true + altered]
    verdicts = list(map(python_accepts, certificates))
    assert coq_accepts(certificates) == verdicts
    seen = Counter((c["claim"]["type"], verdict) for c, verdict in zip(certificates, verdicts))
    for kind in ("solution", "infeasible", "no-solution", "terminates"):
        assert seen[kind, True] and seen[kind, False]


def test_a_forgery_does_not_compile():
    certificate = exactlcp.solve([[2]], [-3]).certificate
    certificate["claim"]["z"] = ["4/3"]
    with pytest.raises(InvalidCertificate) as caught:
        coq.prove(coq.coq_source(certificate))
    assert caught.value.condition == "coq"


def test_a_theorem_that_rests_on_an_assumption_is_no_proof():
    with pytest.raises(coq.NoVerdict, match="did not print"):
        coq.prove("Lemma claim : False. Admitted. Print Assumptions claim.")


def test_coq_reads_the_numbers_that_we_mean():
    """Each is compared with Coq's own reading of its decimal digits."""
    values = [0, -1, 10**30, Fraction(-3, 7), Fraction(-(3**200), 7**100), 0x1E5 << 300]
    padding = [0] * 1500
    lines = [f"Definition x := {terms.vector(padding + values)}."]
    for i, value in enumerate(values, len(padding) + 1):
        lines.append(f"Compute Qeq_bool (x {i}%nat) ({value.numerator} # {value.denominator}).")
    printed = compile_source(standing_alone("\n".join(lines), about_a_run=False))
    assert re.findall(r"= (\w+)", printed) == ["true"] * len(values)
