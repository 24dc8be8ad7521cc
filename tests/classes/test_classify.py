from collections import Counter

import pytest
import z3
from support import principal_minors, problems

import exactlcp
from exactlcp import generators

HORN = [
    [1, -1, 1, 1, -1],
    [-1, 1, -1, 1, 1],
    [1, -1, 1, -1, 1],
    [1, 1, -1, 1, -1],
    [-1, 1, 1, -1, 1],
]


def held(M):
    classes = exactlcp.classify(M)
    assert exactlcp.verify(classes.certificate).type == "matrix-class"
    assert None not in [member.holds for member in classes.values()]
    return {name for name, member in classes.items() if member.holds}


def by_definition(M):
    """Minors for three classes; for the others, z3 looks for a counterexample in linear terms."""
    S = [[a + b for a, b in zip(row, column)] for row, column in zip(M, zip(*M))]
    x, level = z3.RealVector("x", len(M)), z3.Real("level")

    def image(rows):
        return [z3.Sum([a * b for a, b in zip(row, x)]) for row in rows]

    def never(*conditions):
        return z3.Solver().check(*conditions) == z3.unsat

    def is_column_sufficient(rows):
        pairs = list(zip(x, image(rows)))
        alike = [z3.Or(z3.And(a > 0, b > 0), z3.And(a < 0, b < 0)) for a, b in pairs]
        opposed = [z3.Or(z3.And(a > 0, b < 0), z3.And(a < 0, b > 0)) for a, b in pairs]
        return never(z3.Not(z3.Or(alike)), z3.Or(opposed))

    # A minimum of xᵀSx on the simplex is a stationary point, and its value is the level.
    pairs = [z3.And(a >= 0, b >= level, z3.Or(a == 0, b == level)) for a, b in zip(x, image(S))]
    stationary = z3.And(z3.Sum(x) == 1, *pairs)
    copositive = never(stationary, level < 0)
    answers = {
        "P": min(principal_minors(M)) > 0,
        "PD": min(principal_minors(S)) > 0,
        "PSD": min(principal_minors(S)) >= 0,
        "sufficient": is_column_sufficient(M) and is_column_sufficient(list(zip(*M))),
        "copositive": copositive,
        "strictly-copositive": never(stationary, level <= 0),
        "copositive-plus": copositive and never(stationary, level == 0, z3.Sum(image(S)) > 0),
    }
    return {name for name, holds in answers.items() if holds}


@pytest.mark.parametrize("kind", ["general", "positive", "PSD", "P", "scaled"])
def test_classes_agree_with_their_definitions(kind):
    counts = Counter()
    for M, _ in problems(kind, 60, orders=(1, 4)):
        names = held(M)
        assert names == by_definition(M)
        counts.update(names)
    assert len(counts) == len(exactlcp.CLASSES)


@pytest.mark.parametrize(
    ("M", "names"),
    [
        ([], " ".join(exactlcp.CLASSES)),
        (HORN, "copositive"),
        ([[0, 1], [0, 1]], "copositive"),
        ([[0, 0], [1, 1]], "copositive"),
        ([[0, 1], [-2, 0]], "sufficient"),
        ([[1, -3], [0, 1]], "P sufficient"),
        ([[1, 2, 0], [2, 1, 0], [0, 0, 0]], "copositive copositive-plus"),
        ([[1, -1, 2], [-1, 1, 2], [2, 2, 1]], "copositive"),
    ],
)
def test_known_matrices(M, names):
    assert held(M) == set(names.split())


def test_each_verdict_has_a_certificate_of_its_own():
    for M in (HORN, [[1, 2, 0], [2, 1, 0], [0, 0, 0]], [[2, 1], [1, 2]]):
        for name, member in exactlcp.classify(M).items():
            sentence = str(exactlcp.verify(member.certificate))
            assert sentence.removeprefix("M is ").split(", ")[-1] == (
                "not " * (not member.holds) + name
            )


def test_p_at_order_16_and_a_budget_that_is_too_small():
    problem = generators.p_matrix(16)
    assert "by': 'minors" in str(exactlcp.classify(problem)["P"].certificate)
    assert exactlcp.verify(exactlcp.classify(problem, "P").certificate).sentence == "M is P"
    undecided = exactlcp.classify(problem, max_steps=1)["P"]
    assert (undecided.holds, undecided.certificate) == (None, None)


def test_cheap_conditions_reach_large_matrices():
    classes = exactlcp.classify(
        generators.murty(40).replace(
            M=[[(i >= j) * 5 + (i == j) for j in range(40)] for i in range(40)]
        ),
        max_steps=0,
    )
    assert (classes["P"].holds, classes["strictly-copositive"].holds) == (True, True)
    assert exactlcp.verify(classes.certificate).type == "matrix-class"


def test_guarantees():
    skew = exactlcp.classify([[0, 1], [-1, 0]]).guarantees
    assert "PSD: Lemke with least-index ends for every q (II Theorem 2)" in skew
    assert not any(line.startswith("P:") for line in skew)
    assert exactlcp.classify([[-1]]).guarantees == []
