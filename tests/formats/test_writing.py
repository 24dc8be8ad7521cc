import os
from fractions import Fraction
from pathlib import Path

import pytest
from files import read_with_notice
from scipy import io
from support import assert_refused, cli

import exactlcp
from exactlcp import InputError, Problem

pytestmark = pytest.mark.usefixtures("scratch")

ANY_NUMBER = ["json", "csv", "tsv", "txt", "xlsx", "lcp", "m"]
DECIMALS = ["dat", "mtx"]
DOUBLES = ["npy", "npz", "mat"]
THIRD = Problem([[1, "1/3"], [-(10**30) - 1, 0]], ["-0.1", 2])


def round_trip(problem, suffix, **options):
    exactlcp.write(problem, f"out.{suffix}", **options)
    back, _ = read_with_notice(f"out.{suffix}")
    # That format always states a covering vector.
    return back.replace(covering=problem.covering) if suffix == "lcp" else back


@pytest.mark.parametrize("suffix", ANY_NUMBER + DECIMALS + DOUBLES)
def test_round_trips(suffix):
    for problem in (
        Problem([[0.1, -3], [2**-70, 1e22]], [-0.75, 0]),
        Problem([[7]], [0]),
        Problem([[0, 1], [1, 2]], [2, 3]),
    ):
        assert round_trip(problem, suffix) == problem
    if suffix in ANY_NUMBER:
        assert round_trip(THIRD, suffix) == THIRD


@pytest.mark.parametrize("suffix", DECIMALS + DOUBLES)
def test_rounding_must_be_asked_for(suffix):
    with pytest.raises(InputError, match="would round M, row 1, column 2"):
        exactlcp.write(THIRD, f"out.{suffix}")
    assert os.listdir() == []
    assert 0 < abs(round_trip(THIRD, suffix, allow_rounding=True).M[0][1] - Fraction(1, 3)) < 2**-53


@pytest.mark.parametrize("suffix", ANY_NUMBER + DECIMALS + DOUBLES)
def test_vectors_are_kept_or_their_loss_is_asked_for(suffix):
    problem = Problem([[1, 2], [3, 4]], [5, 6], covering=[7, 8], p=[9, 10])
    if suffix in ("lcp", "dat", "mtx", "npy"):
        with pytest.raises(InputError, match="no place for"):
            exactlcp.write(problem, f"out.{suffix}")
        assert round_trip(problem, suffix, drop_vectors=True).p is None
    else:
        assert round_trip(problem, suffix) == problem


def test_scipy_reads_our_matrix_market():
    exactlcp.write(Problem([[1, 2], [3, 4]], ["-0.5", 6]), "out.mtx")
    assert io.mmread("out.mtx").tolist() == [[1, 2, -0.5], [3, 4, 6]]


def test_convert_never_overwrites_an_input():
    Path("M.csv").write_text("# kept\n2\n")
    Path("q.csv").write_text("-1\n")
    for out in ("M.csv", "./q.csv"):
        assert_refused(cli("convert", "M.csv", out, "--q", "q.csv"), "would overwrite the input")
    assert (Path("M.csv").read_text(), Path("q.csv").read_text()) == ("# kept\n2\n", "-1\n")


def test_a_failed_write_leaves_the_old_file(monkeypatch):
    Path("out.json").write_text("old")

    def fail(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(InputError, match="No space left"):
        exactlcp.write(THIRD, "out.json")
    assert (os.listdir(), Path("out.json").read_text()) == (["out.json"], "old")
