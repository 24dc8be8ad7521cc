"""Bounds are read, or the file is refused. They are never dropped."""

import json
import os

import numpy as np
import pytest
from files import notice, read, read_with_notice
from scipy import io
from support import assert_refused, cli, fractions

import exactlcp
from exactlcp import InputError, Problem

pytestmark = pytest.mark.usefixtures("scratch")

M, Q, LOWER, UPPER = [[2, 1], [-1, 3]], [-5, 6], [-np.inf, -1], [4, np.inf]
PLAIN = Problem(M, Q)
BOXED = Problem(M, Q, lower=LOWER, upper=UPPER)
FRICTION = Problem(M, Q, lower=[0, "-1/2"], upper=[None, "1/2"], findex=[-1, 0])
SICONOS_M = "0\n2\n2\n2 2\n2 -1\n1 3\n"


@pytest.mark.parametrize("names", ["lower upper", "lb ub", "lo hi", "l u", "LB UB"])
def test_bounds_by_their_usual_names(names):
    low, high = names.split()
    arrays = {"M": M, "q": Q, low: LOWER, high: UPPER}
    np.savez("a.npz", **arrays)
    io.savemat("a.mat", arrays)
    assert exactlcp.read("a.npz") == exactlcp.read("a.mat") == BOXED
    assert read("a.json", json.dumps(arrays)) == BOXED
    assert read("a.m", f"M = [2 1; -1 3]; q = [-5 6]; {low} = [-Inf -1]; {high} = [4 Inf]") == BOXED
    assert read("a.csv", f"z1,z2,q,{low},{high}\n2,1,-5,-inf,4\n-1,3,6,-1,inf\n") == BOXED


@pytest.mark.parametrize("name", ["lower_bound", "xmin", "bounds", "loBound", "max_force", "zub"])
def test_an_unknown_name_that_looks_like_a_bound_is_refused(name):
    text = json.dumps({"M": M, "q": Q, name: [1, 2]})
    with pytest.raises(InputError, match=f"'{name}' looks like a bound"):
        read("a.json", text)
    assert read("a.json", text, variables={"lower": name}) == Problem(M, Q, lower=[1, 2])
    assert read("a.json", text, ignore=[name]) == PLAIN


def test_a_limit_on_iterations_is_no_bound():
    assert "max_iter" in notice("a.json", json.dumps({"M": M, "q": Q, "max_iter": 100}))


def test_the_sign_of_b_is_never_guessed():
    text = json.dumps({"A": M, "b": [5, -6]})
    with pytest.raises(InputError, match="--var q=-b or --var q=b"):
        read("a.json", text)
    assert read("a.json", text, variables={"q": "-b"}) == PLAIN
    assert read("a.json", text, variables={"q": "b"}) == Problem(M, [5, -6])


@pytest.mark.parametrize("problem", [BOXED, FRICTION])
@pytest.mark.parametrize("suffix", ["json", "csv", "tsv", "txt", "xlsx", "npz", "mat", "m"])
def test_formats_that_hold_bounds(suffix, problem):
    exactlcp.write(problem, f"a.{suffix}")
    assert read_with_notice(f"a.{suffix}") == (problem, "")


@pytest.mark.parametrize("suffix", ["dat", "lcp", "mtx", "npy"])
def test_formats_that_do_not(suffix):
    with pytest.raises(InputError, match="no place for the bounds"):
        exactlcp.write(BOXED, f"a.{suffix}", drop_vectors=True, allow_rounding=True)
    assert os.listdir() == []


def test_convert_keeps_bounds_and_takes_names():
    text = "A = [2 1; -1 3]; b = [5; -6]; xmin = [-Inf -1]; hi = [4 Inf];"
    assert_refused(cli("convert", "-", "a.json", input=text), "--var q=-b")
    assert cli("convert", "-", "a.json", "--var", "q=-b,lower=xmin", input=text).returncode == 0
    assert exactlcp.read("a.json") == BOXED


def test_siconos_relay_and_mixed_problems():
    assert read("a.dat", f"2\n{SICONOS_M}-5 6\n-inf -1\n4 inf\n") == BOXED
    second_is_free = f"1\n0\n1\n1\n0 1 2\n1 0\n{SICONOS_M}-5 6\n"
    assert read("a.dat", second_is_free) == Problem(M, Q, lower=[0, None])
    in_parts = "0\n1\n1\n2\n1\n5 6\n8 9\n2 3\n4\n7\n-1\n-2 -3\n"
    assert read("a.dat", in_parts) == Problem(
        [[1, 2, 3], [4, 5, 6], [7, 8, 9]], [-1, -2, -3], lower=[None, 0, 0]
    )


@pytest.mark.parametrize(
    "matrix",
    [
        "1\ntriplet: 2-by-2, nzmax: 4 nnz: 4\n0 0 : 2\n1 0 : -1\n0 1 : 1\n1 1 : 3\n",
        "2\n2-by-2, nzmax: 4 nnz: 4, 1-norm: 4\ncol 0 : locations 0 to 1\n0 : 2\n1 : -1\n"
        "col 1 : locations 2 to 3\n0 : 1\n1 : 3\n",
    ],
)
def test_siconos_storage_type_2(matrix):
    assert read("a.dat", f"2\n2\n2\n2\n{matrix}-5 6\n") == PLAIN


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"2\n{SICONOS_M}-5 6\n1 2\n", r"q is followed by further numbers \(2\)"),
        (f"2\n{SICONOS_M}-5 6\n1 2 3 4 5\n", "more than 4"),
        (f"2\n1\n{SICONOS_M}-5 6\n0.3\n", "FrictionContact problem, of 1 contacts in 2"),
        (f"1\n1\n1\n1\n0 1 2\n0 1\n{SICONOS_M}-5 6\n2 3 1 7 -5 6\n", "twice, .* they differ"),
    ],
)
def test_siconos_files_that_are_refused(text, message):
    with pytest.raises(InputError, match=message):
        read("a.dat", text)


@pytest.mark.parametrize(
    ("name", "z"),
    [
        ("relay_2x2", "1/2 -1/2"),
        ("relay_4x4", "1 1/2 -1/2 -1"),
        ("step_1x1", "0"),
        ("step_2x2", "1/2 0"),
        ("deudeu_mlcp", "1 0"),
        ("m3n2_mlcp", "1 -1 0 4 0"),
    ],
)
def test_siconos_samples_with_one_solution(samples, name, z):
    problem, _ = read_with_notice(samples / "boxed" / f"{name}.dat")
    assert exactlcp.solve(problem).z == fractions(z)
