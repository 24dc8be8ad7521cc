"""The report's statements, on seeded degenerate problems."""

import random
from collections import Counter
from itertools import pairwise, takewhile

import pytest
from support import problems, solves

import exactlcp
from exactlcp.pivoting.driver import replay

COVERED = [
    *((method, "P") for method in ("murty", "ppm", "ppm-asymmetric", "lemke", "direct")),
    *((method, "PSD") for method in ("ppm-psd", "ppm-psd-asymmetric", "lemke", "direct")),
]


def exits(result):
    return [str(choice) for choice in result._run.choices]


def rows(names):
    return [int(name[1:]) for name in names]


def larger_row_between_repeats(sequence):
    places = (
        (i, sequence.index(row, i + 1))
        for i, row in enumerate(sequence)
        if row in sequence[i + 1 :]
    )
    return all(max(sequence[i:j]) > sequence[i] for i, j in places)


@pytest.mark.parametrize("rule", ["least-index", "lexicographic"])
@pytest.mark.parametrize(("method", "kind"), COVERED)
def test_finiteness(method, kind, rule):
    statuses = Counter()
    for M, q in problems(kind, 150):
        result = exactlcp.solve(M, q, method, rule)
        statuses[result.status] += 1
        assert result.z is None or solves(M, q, result.z)
        assert exactlcp.verify(result.certificate).outcome == result.status
    assert set(statuses) == ({"solution"} if kind == "P" else {"solution", "infeasible"})


@pytest.mark.parametrize(("method", "kind"), COVERED)
def test_these_problems_can_circle_so_finiteness_is_no_accident(method, kind):
    found = (exactlcp.explore(M, q, method) for M, q in problems(kind, 3000, orders=(5, 6)))
    assert any(exploration.verdict == "can-circle" for exploration in found)


@pytest.mark.parametrize("rule", ["least-index", "lexicographic"])
@pytest.mark.parametrize("kind", ["P", "PSD"])
def test_part_2_theorem_4_parametric_finiteness(kind, rule):
    generator = random.Random(1)
    for M, p in problems(kind, 120):
        q = generator.choices([0, 0, 1, 2], k=len(p))
        result = exactlcp.parametric(M, q, p, rule)
        assert result.status.decided
        assert exactlcp.verify(result.certificate).outcome == "parametric"
        for alpha in (0, 1, 2, 7):
            moved = [a + alpha * b for a, b in zip(q, p)]
            z = result.at(alpha)
            assert (
                exactlcp.solve(M, moved).status == "infeasible"
                if z is None
                else solves(M, moved, z)
            )


@pytest.mark.parametrize("rule", ["least-index", "greatest-index"])
@pytest.mark.parametrize(("method", "kind"), [("ppm", "P"), ("ppm-psd", "PSD")])
def test_part_1_theorem_1_both_versions_have_the_same_exits(method, kind, rule):
    for M, q in problems(kind, 200):
        one, other = (exactlcp.solve(M, q, name, rule) for name in (method, f"{method}-asymmetric"))
        assert exits(one) == exits(other)
        assert (one.status, one.z) == (other.status, other.z)


def test_part_1_proposition_on_murtys_scheme():
    sequences = [rows(exits(exactlcp.solve(M, q, "murty"))) for M, q in problems("P", 300)]
    assert all(map(larger_row_between_repeats, sequences))
    assert any(len(set(sequence)) < len(sequence) for sequence in sequences)
    assert not larger_row_between_repeats([3, 2, 1, 2])


def test_part_1_lemmas_4_and_5():
    """With q = (-1, 0, ..., 0), the first major cycle is the scheme of I §3.2."""
    repeats = 0
    for M, _ in problems("PSD", 500, orders=(4, 7)):
        order = len(M)
        result = exactlcp.solve(M, [-1] + [0] * (order - 1), "ppm-psd")
        stall = list(takewhile(lambda row: row != 1, rows(exits(result))))
        assert result.status.decided
        assert larger_row_between_repeats(stall)
        assert all(count <= 2 ** (order - row) for row, count in Counter(stall).items())
        repeats += len(set(stall)) < len(stall)
    assert repeats > 10


@pytest.mark.parametrize("kind", ["P", "PSD"])
def test_part_2_theorem_2_z0_never_rises(kind):
    generator = random.Random(2)
    for M, q in problems(kind, 200):
        result = exactlcp.solve(M, q, "lemke", covering=generator.choices([1, 1, 2], k=len(q)))
        levels = [state.tableau.point().z0 for state, _, _ in replay(result._run)][1:]
        assert result.status.decided
        assert all(before >= after for before, after in pairwise(levels))


@pytest.mark.parametrize(("method", "kind"), [("ppm", "P"), ("ppm-psd", "PSD")])
def test_part_2_theorem_3_cottles_method_is_a_major_cycle(method, kind):
    generator = random.Random(3)
    for M, p in problems(kind, 200):
        q = generator.choices([0, 0, 1, 2], k=len(p))
        bordered = [[10**12, *(-entry for entry in p)], *([a, *row] for a, row in zip(p, M))]
        principal = exits(exactlcp.solve(bordered, [-(10**40), *q], method))
        major_cycle = takewhile(lambda name: name[1:] != "1", principal)
        renumbered = [f"{name[0]}{int(name[1:]) - 1}" for name in major_cycle]
        assert renumbered == exits(exactlcp.parametric(M, q, p))


@pytest.mark.parametrize("kind", ["P", "PSD"])
def test_part_2_theorem_5_the_direct_scheme_is_cottles_method(kind):
    for M, q in problems(kind, 200):
        direct, cottle = exactlcp.solve(M, q, "direct"), exactlcp.parametric(M, [0] * len(q), q)
        assert (direct.pivots, direct.status, direct.z) == (
            cottle.pivots,
            cottle.status,
            cottle.at(1),
        )


def test_part_2_theorem_1_a_ray_reverses_signs():
    results = ((M, exactlcp.solve(M, q, "lemke")) for M, q in problems("general", 200))
    rays = [(M, result._outcome.direction.z) for M, result in results if result.status == "ray"]
    assert len(rays) > 20
    for M, u in rays:
        assert min(u) >= 0 < max(u)
        assert all(a * sum(m * b for m, b in zip(row, u)) <= 0 for a, row in zip(u, M))
