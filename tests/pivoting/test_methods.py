import random
from fractions import Fraction

import numpy as np
import pytest
import sympy
from scipy import sparse
from support import KOSTREVA, example, fractions, pivots, principal_minors, problems, solves

import exactlcp
from exactlcp import InputError


@pytest.mark.parametrize("method", exactlcp.METHODS)
def test_any_rule_on_any_matrix_ends_in_a_proved_claim(method):
    generator, statuses = random.Random(method), set()
    for kind in ("general", "PSD", "scaled"):
        for M, q in problems(kind, 120, orders=(0, 5)):
            options = {"clause_a": generator.random() < 0.7} if "ppm" in method else {}
            if method == "lemke":
                options = {"covering": [generator.randint(entry < 0, 2) for entry in q]}
            result = exactlcp.solve(M, q, method, generator.choice(exactlcp.RULES), **options)
            claim = exactlcp.verify(result.certificate, result.problem)
            assert claim.type == ("circles" if result.status == "cycle" else "terminates")
            assert (result.z is not None) == (result.status == "solution")
            assert result.z is None or solves(M, q, result.z)
            if result.status == "not-applicable" and "psd" not in method:
                assert min(principal_minors(M)) <= 0
            if result.answer_certificate is not None:
                assert exactlcp.verify(result.answer_certificate).type == result.status
            statuses.add(result.status)
    assert ("ray" if method == "lemke" else "not-applicable") in statuses


@pytest.mark.parametrize("rule", exactlcp.RULES)
def test_parametric_on_any_matrix_ends_in_a_proved_claim(rule):
    for M, p in problems("general", 80, orders=(0, 4)):
        result = exactlcp.parametric(M, [abs(entry) % 2 for entry in p], p, rule)
        assert exactlcp.verify(result.certificate).type in ("terminates", "circles")


def test_the_lexicographic_rule_never_circles_in_lemkes_method():
    statuses = {
        exactlcp.solve(M, q, "lemke", "lexicographic").status for M, q in problems("positive", 600)
    }
    assert statuses <= {"solution", "infeasible", "ray"}


@pytest.mark.parametrize(
    ("rule", "leaving"),
    [
        ("least-index", "w1"),
        ("greatest-index", "w4"),
        ("first-row", "w1"),
        ("last-row", "w4"),
        ("smallest-pivot", "w2"),
        ("largest-pivot", "w3"),
        ("lexicographic", "w4"),
    ],
)
def test_each_rule_on_a_tie_in_the_first_pivot(rule, leaving):
    result = exactlcp.solve(np.eye(4), [-2, -1, -3, -2], "lemke", rule, covering=[2, 1, 3, 2])
    assert result.pivots[0] == (leaving, "z0")


def test_a_ray_on_which_only_z0_rises_proves_nothing():
    result = exactlcp.solve(example("II-example-1"), method="lemke", rule="lexicographic")
    assert (result.status, exactlcp.verify(result.certificate).outcome) == ("ray", "unblocked")


def test_a_block_pivot_is_its_two_exchanges():
    result = exactlcp.solve([[0, 1], [-1, 0]], [-1, 2], "direct")
    assert (result.pivots, result.z) == (pivots("<w1,z2> <w2,z1>"), (2, 1))


def test_a_script_or_callable_claims_only_that_some_tie_break_circles():
    named = exactlcp.solve(*KOSTREVA, "lemke", "first-row")
    assert "so it never ends" in str(exactlcp.verify(named.certificate))
    by_row = lambda choices: min(choices, key=lambda choice: choice.row)  # noqa: E731
    for rule in (named.pivots, [leaving for leaving, _ in named.pivots], by_row):
        result = exactlcp.solve(*KOSTREVA, "lemke", rule)
        sentence = str(exactlcp.verify(result.certificate))
        assert result.cycle.length in (6, named.cycle.length)
        assert "some tie-break" in sentence and "never ends" not in sentence


def test_random_depends_on_its_seed_alone():
    runs = [
        exactlcp.solve(*KOSTREVA, "lemke", "random", seed=seed % 8).pivots for seed in range(16)
    ]
    assert runs[:8] == runs[8:]
    assert len(set(map(tuple, runs))) > 1


def test_a_limit_is_an_honest_status():
    result = exactlcp.solve(*KOSTREVA, "lemke", max_pivots=2)
    assert (result.status, len(result.pivots), result.z) == ("limit", 2, None)
    assert exactlcp.verify(result.certificate).type == "begins"
    assert exactlcp.solve(*KOSTREVA, "lemke", time_limit=0).status == "limit"


def test_parametric_pieces_worked_by_hand():
    """z1 = α - 1 from α = 1; then w2 = 3 - α falls to 0, and z2 = α - 3."""
    result = exactlcp.parametric([[1, 0], [-1, 1]], [1, 2], [-1, 0])
    assert [(piece.start, piece.end) for piece in result.pieces] == [(0, 1), (1, 3), (3, None)]
    assert (result.at("7/2"), result.monotone, result.alpha_max) == (
        fractions("5/2 1/2"),
        True,
        None,
    )
    alpha = sympy.Symbol("a")
    assert list(result.piecewise(alpha).subs(alpha, 2)) == [1, 0]
    assert list(result.piecewise(alpha).subs(alpha, 5)) == [4, 2]


def test_parametric_that_falls_and_one_that_ends():
    assert exactlcp.parametric([[1, 2], [0, 1]], [0, 1], [-1, -1]).monotone is False
    ends = exactlcp.parametric([[0]], [3], [-2])
    assert (ends.status, ends.alpha_max, ends.at(1), ends.at(2)) == (
        "infeasible",
        Fraction(3, 2),
        (0,),
        None,
    )


def test_parametric_does_not_call_an_unreached_alpha_infeasible():
    result = exactlcp.parametric([[-1]], [1], [-1])
    assert result.status == "not-applicable"
    with pytest.raises(InputError, match="before it reached"):
        result.at(5)


@pytest.mark.parametrize(
    "convert",
    [
        np.array,
        sympy.Matrix,
        tuple,
        sparse.csr_array,
        sparse.coo_matrix,
        lambda x: np.array(x, np.float32),
    ],
)
def test_arrays_of_every_kind(convert):
    result = exactlcp.solve(convert([[2, 1], [1, 2]]), convert([[-5], [-6]]))
    assert result.z == fractions("4/3 7/3")
    assert type(result.z[0]) is Fraction and type(result.z[0].numerator) is int


def test_text_is_decimal_and_a_float_is_binary():
    assert exactlcp.solve([[1]], ["-0.1"]).z == (Fraction(1, 10),)
    assert exactlcp.solve([[1]], [-0.1]).z == (Fraction(3602879701896397, 2**55),)


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        (([[1, 2], [3]], [1, 2]), {}, "row 2 has length 1"),
        (([[1]], [1, 2]), {}, "q has length 2"),
        (([[1, 2], [3, float("nan")]], [1, 2]), {}, "M, row 2, column 2: NaN"),
        (([[1]], ["1/0"]), {}, "q, entry 1: '1/0' has a zero denominator"),
        (([[1j]], [1]), {}, "not a rational number"),
        (([["__import__('os')"]], [1]), {}, "is not a number"),
        (KOSTREVA, {"method": "lemke", "covering": [1, 0, 1]}, "covering, entry 2"),
        (KOSTREVA, {"method": "lemke", "covering": [1, 1, -1]}, "covering, entry 3"),
        (KOSTREVA, {"method": "murty", "covering": [1, 1, 1]}, "only for lemke"),
        (KOSTREVA, {"method": "lemke", "distinguished": 1}, "belong to ppm"),
        (KOSTREVA, {"method": "ppm", "distinguished": "w4"}, "cannot be distinguished"),
        (KOSTREVA, {"method": "simplex"}, "unknown method"),
        (KOSTREVA, {"rule": "bland"}, "unknown rule"),
        (KOSTREVA, {"method": "lemke", "rule": ["z2"]}, "script, entry 1"),
        (KOSTREVA, {"method": "lemke", "rule": [("w1", "z0"), ("w1", "z1")]}, "pivot 2"),
        (KOSTREVA, {"method": "lemke", "rule": lambda choices: "w9"}, "returned 'w9'"),
    ],
)
def test_bad_input_names_its_place(arguments, options, message):
    with pytest.raises(InputError, match=message):
        exactlcp.solve(*arguments, **options)


def test_a_files_covering_vector_is_used():
    result = exactlcp.solve(example("II-example-1"), method="lemke")
    assert result.certificate["claim"]["method"]["covering"] == ["0", "1", "1"]
