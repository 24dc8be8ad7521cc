"""z and w in files."""

import json
import os
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from gmpy2 import mpq
from scipy import io

from exactlcp import InputError, InputWarning
from exactlcp.formats import ReadOptions, check_answer_path, read_vector, write_answer

pytestmark = [pytest.mark.usefixtures("scratch"), pytest.mark.filterwarnings("error")]

Z, W = [mpq(1, 3), mpq(0), mpq(-(10**30) - 1, 7)], [mpq(0), mpq(1, 10), mpq(0)]
DOUBLES = [[1 / 3, 0], [0, 0.1], [(-(10**30) - 1) / 7, 0]]


@pytest.mark.parametrize("order", [1, 2, 3])
@pytest.mark.parametrize("suffix", ["json", "csv", "tsv", "txt"])
def test_text_holds_the_exact_answer(suffix, order):
    write_answer(f"a.{suffix}", Z[:order], W[:order])
    assert list(read_vector(f"a.{suffix}", "z", order, ReadOptions())) == Z[:order]


@pytest.mark.parametrize("order", [1, 2, 3])
@pytest.mark.parametrize("suffix", ["xlsx", "mtx", "npy", "npz", "mat", "m"])
def test_the_other_formats_hold_the_nearest_doubles(suffix, order):
    write_answer(f"a.{suffix}", Z[:order], W[:order])
    z = read_vector(f"a.{suffix}", "z", order, ReadOptions(binary64=True))
    assert list(z) == [Fraction(row[0]) for row in DOUBLES[:order]]


def test_other_tools_read_z_and_w():
    for suffix in ("json", "npy", "npz", "mat", "mtx"):
        write_answer(f"a.{suffix}", Z, W)
    assert json.loads(Path("a.json").read_text())["w"] == ["0", "1/10", "0"]
    assert np.load("a.npy").tolist() == io.mmread("a.mtx").tolist() == DOUBLES
    with np.load("a.npz") as archive:
        for arrays in (archive, io.loadmat("a.mat")):
            assert np.c_[arrays["z"], arrays["w"]].tolist() == DOUBLES


def test_an_answer_too_long_to_read_back_is_rounded_with_a_warning():
    with pytest.warns(InputWarning, match="too long"):
        write_answer("a.csv", [1 + mpq(1, 10**200_000)], [mpq(0)])
    assert Path("a.csv").read_text() == "z,w\n1.0,0.0\n"


@pytest.mark.parametrize(
    ("path", "message"),
    [("a.dat", "cannot be written as '.dat'; use .json"), ("no/a.csv", "folder does not exist")],
)
def test_a_bad_path_is_refused_before_the_work(path, message):
    with pytest.raises(InputError, match=message):
        check_answer_path(path)


def test_an_answer_too_large_for_doubles_writes_nothing():
    with pytest.raises(InputError, match=r"z, entry 1: .* too large for a double"):
        write_answer("a.npy", [mpq(10**400)], [mpq(0)])
    assert os.listdir() == []


@pytest.mark.parametrize("suffix", ["csv", "json", "mtx", "npy", "mat"])
def test_an_answer_may_be_longer_than_a_dense_matrix_is_wide(suffix):
    z = tuple(map(mpq, range(10_050)))
    write_answer(f"z.{suffix}", z, z[::-1])
    assert read_vector(f"z.{suffix}", "z", len(z), ReadOptions()) == z
