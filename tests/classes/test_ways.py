"""Each way to decide a class, made for large matrices, on small ones whose classes are known."""

import random
from fractions import Fraction
from functools import cache

import pytest
from class_oracle import by_definition, kinds
from support import matrix

import exactlcp
from exactlcp.classes import ALL_CLASSES, reducing, searching

KINDS = ["general", "positive", "PSD", "P", "scaled", "Z", "sparse", "gram", "lopsided"]


def sample(kind, generator):
    order = generator.randint(3, 4)
    indices = range(order)
    if kind in ("Z", "sparse"):
        entries = [-2, -1, -1, 0] if kind == "Z" else [-3, -1, 0, 0, 0, 0, 2]
        M = [generator.choices(entries, k=order) for _ in indices]
        for i in indices:
            M[i][i] = generator.randint(0, 4 if kind == "Z" else 2)
        return M
    if kind == "gram":
        A = [generator.choices(range(-3, 4), k=order) for _ in range(generator.randint(1, order))]
        more = generator.choice([0, 0, 9])
        return [
            [sum(a[i] * a[j] for a in A) + more * (i + j == 1) for j in indices] for i in indices
        ]
    if kind == "lopsided":
        scales = [Fraction(7) ** generator.choice([-400, -9, 0, 9, 400]) for _ in indices]
        M = matrix(generator.choice(["P", "positive"]), order, generator)
        return [[scale * entry for entry in row] for scale, row in zip(scales, M)]
    return matrix(kind, order, generator)


@cache
def known():
    generator = random.Random(15)
    matrices = [sample(kind, generator) for kind in KINDS for _ in range(25)]
    # Copositive-plus, but neither PSD nor strictly copositive.
    matrices.append([[1, 2, 0], [2, 1, 0], [0, 0, 0]])
    return [(M, by_definition(M)) for M in matrices]


@pytest.fixture
def as_if_large(monkeypatch):
    monkeypatch.setattr(searching, "LARGE_ORDER", 0)
    monkeypatch.setattr(reducing, "LARGE_ORDER", 0)
    monkeypatch.setattr(searching, "_GUESS_FROM", 3)
    monkeypatch.setattr(searching.Search, "_prefer_version_1", lambda *_: None)


def proofs_of(name):
    """The kinds of proof that were used, each of which gave the right answer."""
    used = set()
    for M, names in known():
        member = exactlcp.classify(M, name)[name]
        assert member.holds == (name in names), M
        exactlcp.verify(member.certificate)
        used |= kinds(member.certificate["claim"]["verdicts"])
    return {kind for other, kind in used if other == name}


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("P", "dominance blocks scaling subclass"),
        ("PD", "dominance squares"),
        ("PSD", "dominance blocks kernel subclass"),
        ("sufficient", "orthants subclass"),
        ("copositive", "dominance blocks subclass"),
        ("strictly-copositive", "dominance squares subclass"),
        ("copositive-plus", "cases subclass"),
        ("S", "dominance"),
        ("P0", "dominance blocks minors subclass"),
        ("semimonotone", "dominance blocks subclass"),
        ("strictly-semimonotone", "dominance blocks subclass"),
    ],
)
def test_guesses_agree_with_the_definitions(name, expected, as_if_large):
    assert proofs_of(name) >= {"witness", *expected.split()}


def test_a_proof_for_one_matrix_proves_nothing_false_of_another(as_if_large):
    generator, accepted, rejected = random.Random(1), 0, 0
    for M, _ in known()[::2]:
        other = [list(row) for row in M]
        generator.choice(other)[generator.randrange(len(M))] += generator.choice([-3, -1, 1, 3])
        problem = exactlcp.classify(other, "S").certificate["problem"]
        truth = by_definition(other)
        for name, member in exactlcp.classify(M, "all").items():
            try:
                exactlcp.verify(member.certificate | {"version": 2, "problem": problem})
            except exactlcp.InvalidCertificate as error:
                assert error.condition.startswith("class.")
                rejected += member.holds != (name in truth)
            else:
                assert member.holds == (name in truth), (other, name)
                accepted += 1
    assert accepted > 500 and rejected > 50


@pytest.mark.parametrize("name", ALL_CLASSES)
def test_the_exhaustive_tests_agree_with_the_definitions_unaided(name, monkeypatch):
    last = searching._LAST[name][-1]
    monkeypatch.setitem(searching._SMALL, name, ())
    monkeypatch.setitem(searching._LAST, name, (last,))
    kind = {"simplex": "dominance"}.get(last.__name__, last.__name__)
    assert proofs_of(name) == {"witness", kind}
