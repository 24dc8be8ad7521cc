import datetime
import os
import sys

import h5py
import numpy as np
import openpyxl
import pytest
from scipy import io, sparse

import exactlcp
from exactlcp import InputError, Problem

M, Q = np.array([[2, 0.1], [-1, 0]]), np.array([-5, 1.25])
BINARY = Problem(M, Q)
pytestmark = [
    pytest.mark.usefixtures("scratch"),
    pytest.mark.filterwarnings("ignore::exactlcp.InputWarning"),
]


def test_numpy_files():
    np.save("both.npy", np.asfortranarray(np.c_[M, Q]))
    np.savez_compressed("named.npz", M=M, Q=Q[:, None])
    np.savez("nameless.npz", M, Q)
    np.save("q.npy", Q)
    sparse.save_npz("sparse.npz", sparse.csr_array(M))
    for name in ("both.npy", "named.npz", "nameless.npz"):
        assert exactlcp.read(name) == BINARY
    assert exactlcp.read("sparse.npz", q="q.npy") == BINARY
    np.save("large.npy", np.array([[2**62 + 1, -1]]))
    assert exactlcp.read("large.npy").M == ((2**62 + 1,),)


class Payload:
    def __reduce__(self):
        return os.mkdir, ("unpickled",)


def test_nothing_is_unpickled():
    np.save("a.npy", np.array([[Payload(), 1]]))
    np.savez("a.npz", M=np.array([[Payload()]]), q=[1])
    for name in ("a.npy", "a.npz"):
        with pytest.raises(InputError, match="pickled"):
            exactlcp.read(name)
    assert not os.path.exists("unpickled")


@pytest.mark.parametrize("options", [{}, {"do_compression": True}, {"format": "4"}])
@pytest.mark.parametrize("matrix", [M, sparse.csc_array(M)])
def test_matlab_files(matrix, options):
    io.savemat("a.mat", {"M": matrix, "q": Q}, **options)
    assert exactlcp.read("a.mat") == BINARY


def test_matlab_7_3():
    with h5py.File("a.mat", "w", userblock_size=512) as file:
        file["M"], file["q"] = M.T, Q[None, :]
    with open("a.mat", "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file")
    assert exactlcp.read("a.mat") == BINARY


def test_complex_entries_are_refused():
    io.savemat("a.mat", {"M": M + 1j, "q": Q})
    with pytest.raises(InputError, match="M, row 1, column 1"):
        exactlcp.read("a.mat")


def workbook(formats=(), **sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        for place, number_format in formats:
            sheet[place].number_format = number_format
    book.save("a.xlsx")
    return "a.xlsx"


def test_workbooks_give_the_decimals_that_were_typed():
    typed = Problem([[2, "0.1"], [-1, 0]], [-5, "1/3"])
    rows = [
        ["A title"],
        [],
        [None, None, "z1", "z2", "q"],
        [None, "w1", 2, 0.1, -5],
        [None, "w2", -1, 0, "1/3"],
    ]
    assert exactlcp.read(workbook(data=rows, notes=[["By us"]])) == typed
    assert exactlcp.read(workbook(M=M.tolist(), q=[[-5], ["1/3"]])) == typed
    assert exactlcp.read(workbook(old=[[1, 2]], new=rows), sheet="new") == typed
    assert exactlcp.read(workbook(data=[[2, 0.1, -5], [-1, 0, 1.25]]), binary64=True) == BINARY


@pytest.mark.parametrize(
    ("contents", "message"),
    [
        ({"data": [[datetime.datetime(2024, 1, 3), 1]]}, "line 1, column 1: .* looks like a date"),
        ({"data": [[1, 2, 3], [4, None, 6]]}, "line 2, column 2: the cell is empty"),
        ({"data": [[1, 2, 3], [4, "=1/3", 6]]}, "line 2, column 2: .* no saved value"),
        ({"data": [[1, 2, 3], [4, 5, 6], ["=A1", "=B1", "=C1"]]}, "line 3, .* no saved value"),
        ({"data": [[1, 1 / 3]], "formats": [("B1", "# ?/?")]}, "cell B1: it shows a fraction"),
        ({"one": [[1, 2]], "two": [[3, 4]]}, "choose one with --sheet"),
    ],
)
def test_workbooks_that_are_refused(contents, message):
    with pytest.raises(InputError, match=message):
        exactlcp.read(workbook(**contents))


@pytest.mark.parametrize(
    ("name", "module", "extra"), [("a.xlsx", "openpyxl", "xlsx"), ("a.mat", "scipy.io", "mat")]
)
def test_a_missing_library_names_its_extra(monkeypatch, name, module, extra):
    exactlcp.write(BINARY, name)
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(InputError, match=rf"pip install '\.\[{extra}\]'"):
        exactlcp.read(name)
