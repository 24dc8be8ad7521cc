from collections import Counter

import numpy as np
import pytest
from class_oracle import by_definition
from support import problems

import exactlcp
from exactlcp import generators

HORN = [
    [1, -1, 1, 1, -1],
    [-1, 1, -1, 1, 1],
    [1, -1, 1, -1, 1],
    [1, 1, -1, 1, -1],
    [-1, 1, 1, -1, 1],
]


def held(M, names=exactlcp.CLASSES):
    classes = exactlcp.classify(M, names)
    assert exactlcp.verify(classes.certificate).type == "matrix-class"
    assert None not in [member.holds for member in classes.values()]
    return {name for name, member in classes.items() if member.holds}


@pytest.mark.parametrize("kind", ["general", "positive", "PSD", "P", "scaled"])
def test_classes_agree_with_their_definitions(kind):
    counts = Counter()
    for M, _ in problems(kind, 60, orders=(1, 4)):
        names = held(M, "all")
        assert names == by_definition(M)
        counts.update(names)
    assert len(counts) == 11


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
    # Its minors are 1, and 1 + 3^16. No scaling makes it definite.
    problem = [[(i == j) + 3 * (j == i + 1) for j in range(16)] for i in range(16)]
    problem[15][0] = -3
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
    assert exactlcp.classify([[1]], "PD").guarantees == exactlcp.classify([[1]]).guarantees


def test_a_call_that_names_no_classes_gets_the_seven_in_version_1():
    classes = exactlcp.classify(generators.murty(40))
    assert (tuple(classes), classes.certificate["version"]) == (exactlcp.CLASSES, 1)
    assert exactlcp.classify([[1]], "S").certificate["version"] == 2


def test_the_meanings_are_true():
    seen = set()
    for M, q in problems("positive", 80, orders=(1, 3)):
        classes = exactlcp.classify(M, "all")
        at = {k: exactlcp.solutions(M, v) for k, v in enumerate([q, [1] * len(q), [0] * len(q)])}
        is_feasible = exactlcp.solve(M, [-1] * len(q)).status != "infeasible"
        for name, member in classes.items():
            for phrase, is_so in {
                "exactly one solution for every q": at[0].unique or name == "P0",
                "solvable for every q": at[0].points,
                "only z = 0 solves it if q > 0": at[1].unique,
                "only by z = 0 if q >= 0": at[2].unique,
                "feasible for every q": is_feasible,
                "infeasible for some q": not is_feasible,
            }.items():
                if phrase in (member.meaning or ""):
                    assert is_so, (M, name)
                    seen.add(phrase)
    assert len(seen) == 6


def test_the_reason_is_the_time_limit_if_that_cut_a_shared_test():
    reasons = {member.reason for member in exactlcp.classify(HORN, time_limit=0).values()}
    assert reasons - {None} == {"the time limit of 0 s was reached; --time-limit allows more"}


def test_numpy_numbers_are_limits():
    options = {"max_steps": np.int64(100), "time_limit": np.uint8(200)}
    assert exactlcp.classify(HORN, np.array(["copositive"]), **options)["copositive"].holds


@pytest.mark.parametrize(
    "bad",
    [
        {"classes": 3},
        {"classes": None},
        {"classes": ["P", 3]},
        {"classes": "Q"},
        {"max_steps": 1.5},
        {"time_limit": "1"},
        {"progress": 3},
    ],
)
def test_bad_arguments_raise_input_error(bad):
    with pytest.raises(exactlcp.InputError):
        exactlcp.classify(HORN, **bad)
