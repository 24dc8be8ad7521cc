"""Limits that fall in the middle of the work. The clock moves one second each time it is read."""

import itertools
from types import SimpleNamespace

import pytest
from boxed_problems import boxed_problems
from support import KOSTREVA, problems

import exactlcp
from exactlcp import generators
from exactlcp.base import clocks


@pytest.fixture(autouse=True)
def ticking_clock(monkeypatch):
    monkeypatch.setattr(clocks, "time", SimpleNamespace(monotonic=itertools.count().__next__))


@pytest.mark.parametrize("method", ["lemke", "murty", "ppm", "direct"])
def test_a_run_stops_midway_with_a_true_beginning(method):
    problem = exactlcp.Problem([[int(i == j) for j in range(9)] for i in range(9)], range(-9, 0))
    whole = exactlcp.solve(problem, method=method)
    part = exactlcp.solve(problem, method=method, time_limit=5)
    assert (part.status, part.reason) == ("limit", "the time limit of 5 s was reached")
    assert 0 < len(part.pivots) < len(whole.pivots)
    assert part.pivots == whole.pivots[: len(part.pivots)]
    assert exactlcp.verify(part.certificate).type == "begins"


def test_auto_stopped_at_any_moment_says_limit_or_the_truth():
    stopped = 0
    for M, q in [*problems("general", 12, (5, 7)), (generators.murty(40), None)]:
        truth = exactlcp.solve(M, q, time_limit=10**9).status
        for seconds in range(1, 40, 2):
            result = exactlcp.solve(M, q, time_limit=seconds)
            assert result.status in ("limit", truth)
            exactlcp.verify(result.certificate)
            stopped += result.status == "limit"
    assert stopped > 10


@pytest.mark.parametrize("friction", [False, True])
def test_with_bounds_no_stage_begins_once_time_is_up(friction):
    stopped = 0
    for problem in boxed_problems("general", 12, (4, 6), friction):
        truth = exactlcp.solve(problem, time_limit=10**9).status
        for seconds in (2, 3, 9, 20):
            stages = []
            result = exactlcp.solve(problem, time_limit=seconds, progress=stages.append)
            assert result.status in ("limit", truth)
            exactlcp.verify(result.certificate, problem)
            assert seconds > 2 or "deciding feasibility" not in stages
            stopped += result.status == "limit"
    assert stopped > 10


def test_parametric_keeps_the_pieces_that_it_reached():
    M = [[int(i == j) for j in range(8)] for i in range(8)]
    result = exactlcp.parametric(M, range(1, 9), [-1] * 8, time_limit=4)
    assert result.status == "limit" and 0 < len(result.pieces) < 9
    assert result.at("3/2") == (0.5, *[0] * 7)


def test_explore_stopped_midway_never_says_that_every_run_ends():
    found = [exactlcp.explore(*KOSTREVA, time_limit=seconds) for seconds in range(1, 60, 3)]
    assert {str(one.verdict) for one in found} == {"limit", "can-circle"}
    assert any(one.states > 1 and not one.complete for one in found)
    for one in found:
        exactlcp.verify(one.certificate)


def test_classify_stopped_midway_leaves_classes_undecided_and_none_wrong():
    whole = exactlcp.classify(KOSTREVA[0])
    counts = set()
    for seconds in range(1, 30):
        part = exactlcp.classify(KOSTREVA[0], time_limit=seconds)
        assert all(part[name].holds in (None, whole[name].holds) for name in whole)
        counts.add(sum(part[name].holds is None for name in whole))
    assert len(counts) > 2
