from collections import Counter
from fractions import Fraction

import pytest
from support import solves

import exactlcp
from exactlcp import generators
from exactlcp.suite import cases
from exactlcp.suite.recipes import data, recipes

CASES = cases()


@pytest.mark.parametrize("part", range(4))
def test_every_case_is_as_the_index_says_and_is_proved(part):
    index = data("index.json")
    for case in CASES[part::4]:
        assert case.index_entry() == index[case.name]
        assert exactlcp.verify(case.certificate, case.problem).type == case.status
        assert all(
            Fraction(float(x)) == x for row in (*case.problem.M, case.problem.q) for x in row
        )
        if case.order <= 100:
            facts = str(exactlcp.verify(case.classification.certificate, case.problem))
            assert set(case.classes) <= set(facts.removeprefix("M is ").split(", "))


def test_the_corpus_covers_what_it_should():
    assert (
        len({case.name.lower() for case in CASES}) == len(CASES) == len(data("index.json")) >= 300
    )
    assert all(case.description and case.tags for case in CASES)
    assert {0, 1, 300} <= {case.order for case in CASES}
    tags = Counter(tag for case in CASES for tag in case.tags)
    needed = """report permuted scaled cycling first-row last-row smallest-pivot largest-pivot
        least-index greatest-index first-pivot-tie z0-tie singular-psd skew-psd infeasible
        barely-feasible no-solution ray many-solutions exponential lp-cycling qp game contact
        bad-scaling ill-conditioned large"""
    assert [tag for tag in needed.split() if not tags[tag]] == []


def test_no_case_loses_its_ties_to_rounding():
    rounded = [
        recipe.name for recipe, case in zip(recipes(), CASES) if recipe.build() != case.problem
    ]
    assert {"/".join(name.split("/")[:2]) for name in rounded} == {
        "order-1/solvable",
        "lp/beale",
        "lp/kuhn",
    }


def test_each_find_circles_as_its_description_says():
    for find in data("finds.json"):
        assert exactlcp.solve(find["M"], find["q"], find["method"], find["rule"]).status == "cycle"


def test_barely_feasible_cases_are_on_the_edge():
    for case in cases("barely-feasible"):
        lowered = [entry - Fraction(1, 10**40) for entry in case.problem.q]
        assert (case.status, exactlcp.solve(case.problem.M, lowered).status) == (
            "solution",
            "infeasible",
        )


def test_the_exponential_families():
    for order in (2, 5, 8):
        assert len(exactlcp.solve(generators.murty(order), method="lemke").pivots) == 2**order
        fathi = exactlcp.solve(generators.fathi(order), method="murty", rule="greatest-index")
        assert len(fathi.pivots) == 2**order - 1
        assert solves(fathi.problem.M, fathi.problem.q, fathi.z)


def test_selection():
    assert all(
        "PSD" in case.classes and "large" not in case.tags for case in cases("PSD", exclude="large")
    )
    assert [case.name for case in cases(names="order-0/*")] == ["order-0/empty"]
    for wrong in ({"tags": "cycleing"}, {"names": "nothing/*"}):
        with pytest.raises(exactlcp.InputError):
            cases(**wrong)
