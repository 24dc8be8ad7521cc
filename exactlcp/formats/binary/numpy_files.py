"""NumPy's .npy and .npz files. Nothing is ever unpickled."""

import io
import math
from collections.abc import Sequence
from typing import IO, Any

from ...base.errors import InputError, located, require
from ...base.limits import MAX_BYTES
from ...base.rationals import Vector, quoted
from ...problems.arrays import check_size, check_sparse_size
from ...problems.problem import Problem, augmented
from ..contents import UNNAMED, Contents, ReadOptions, add, vectors_of
from ..numbers import nearest_double
from ..source import library_errors, open_zip
from ..sparse import SparseArray


def read_npy(data: bytes, options: ReadOptions) -> Contents:
    return {UNNAMED: _load(io.BytesIO(data), len(data), is_dense=True)}


def read_npz(data: bytes, options: ReadOptions) -> Contents:
    archive = open_zip(data)
    is_sparse = {"format.npy", "shape.npy", "data.npy"} <= set(archive.namelist())
    contents: Contents = {}
    for member in archive.infolist():
        name = member.filename.removesuffix(".npy")
        with located(quoted(name)), library_errors("npz"), archive.open(member) as file:
            add(contents, name, _load(file, member.file_size, is_dense=not is_sparse))
    if is_sparse:
        with library_errors("sparse npz"):
            check_shape(contents["shape"], is_sparse=True)
            matrix = require("scipy.sparse", "mat").load_npz(io.BytesIO(data))
            return {UNNAMED: SparseArray.from_scipy(matrix)}
    if contents.keys() == {"arr_0", "arr_1"}:
        return {"m": contents["arr_0"], "q": contents["arr_1"]}
    return contents


def check_shape(shape: Sequence[int], is_sparse: bool = False) -> None:
    if len(shape) > 2:
        raise InputError(f"the array has {len(shape)} dimensions")
    longest = max(shape, default=0)
    if is_sparse or math.prod(shape) <= longest:
        check_sparse_size(longest, 0, "the array", spare=1)
    else:
        check_size(longest, "the array", spare=1)


def _load(file: IO[bytes], size: int, is_dense: bool) -> Any:
    from numpy.lib import format as npy

    with library_errors("npy"):
        first = npy.read_magic(file) == (1, 0)
        shape, _, kind = (npy.read_array_header_1_0 if first else npy.read_array_header_2_0)(file)
        if is_dense:
            check_shape(shape)
        if kind.hasobject:
            raise InputError("it holds pickled objects, which are never loaded; save numbers")
        if kind.kind in "mMV":
            raise InputError(f"its entries are of type {kind}, not numbers")
        if math.prod(shape) * max(kind.itemsize, 1) > min(size, MAX_BYTES):
            raise InputError("it is shorter than its header says")
        file.seek(0)
        return npy.read_array(file, allow_pickle=False).tolist()


def as_doubles(rows: Sequence[Vector], width: int) -> Any:
    import numpy as np

    doubles = [[nearest_double(entry) for entry in row] for row in rows]
    return np.array(doubles, dtype=np.float64).reshape(len(rows), width)


def named_arrays(problem: Problem) -> dict[str, Any]:
    n = problem.order
    vectors = {name: as_doubles([v], n)[0] for name, v in vectors_of(problem).items()}
    return {"M": as_doubles(problem.matrix.rows, n), **vectors}


def write_npy(problem: Problem) -> bytes:
    import numpy as np

    np.save(file := io.BytesIO(), as_doubles(augmented(problem), problem.order + 1))
    return file.getvalue()


def write_npz(problem: Problem) -> bytes:
    import numpy as np

    np.savez(file := io.BytesIO(), **named_arrays(problem))
    return file.getvalue()
