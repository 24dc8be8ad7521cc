"""Results are plain data: they cross to another process whole."""

import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor

import pytest
from support import KOSTREVA, fractions

import exactlcp
from exactlcp import generators


def quiet():
    return {"progress": lambda text: None}


RESULTS = {
    "auto": lambda: exactlcp.solve(*KOSTREVA, **quiet()),
    "large": lambda: exactlcp.solve(generators.murty(40)),
    "circle": lambda: exactlcp.solve(*KOSTREVA, method="lemke", rule="first-row"),
    "callable": lambda: exactlcp.solve(*KOSTREVA, method="ppm", rule=lambda tied: tied[0]),
    "random": lambda: exactlcp.solve(*KOSTREVA, method="lemke", rule="random"),
    "parametric": lambda: exactlcp.parametric([[2]], [1], [-1], **quiet()),
    "explore": lambda: exactlcp.explore(*KOSTREVA, **quiet()),
    "classify": lambda: exactlcp.classify(KOSTREVA[0], **quiet()),
    "membership": lambda: exactlcp.classify(KOSTREVA[0], **quiet())["P"],
    "check": lambda: exactlcp.suite.check(exactlcp.Problem([[2]], [-1]), [0.5]),
}


@pytest.mark.parametrize("is_read_first", [False, True])
@pytest.mark.parametrize("name", RESULTS)
def test_every_result_pickles_with_its_certificate(name, is_read_first):
    result = RESULTS[name]()
    if is_read_first:
        assert str(result) and result.certificate
    copy = pickle.loads(pickle.dumps(result))
    assert (str(copy), copy.certificate) == (str(result), result.certificate)
    exactlcp.verify(copy.certificate)


def test_a_search_pickles():
    found = exactlcp.hunt(matrix_class="PSD", samples=400, workers=1)
    assert pickle.loads(pickle.dumps(found)) == found


def test_solve_works_in_a_process_pool():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert pool.submit(exactlcp.solve, *KOSTREVA).result().z == fractions("1/3 1/3 1/3")
