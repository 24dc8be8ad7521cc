"""MATLAB's binary .mat files up to version 7, through SciPy."""

import io
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from typing import Any

from ...base.errors import InputError, located, require
from ...base.limits import MAX_NESTING
from ...base.rationals import quoted
from ...problems.arrays import check_shape
from ...problems.problem import Problem
from ..contents import Contents, Deferred, ReadOptions, unusable
from ..source import library_errors
from ..sparse import SparseArray
from .hdf5_files import read_workspace
from .numpy_files import named_arrays

_NOT_NUMBERS = ("struct", "cell", "object", "function", "opaque")


def read(data: bytes, options: ReadOptions) -> Contents:
    if data.startswith(b"Octave-1-"):
        raise InputError("this is Octave's own binary format; use save -v7 or save -text")
    if data.startswith(b"\x89HDF"):
        raise InputError(
            "this is an HDF5 file without MATLAB's header, so nothing says whether it lists M by "
            "rows or by columns; save it as .npz, or as .mat of version 7"
        )
    if data.startswith(b"MATLAB 7.3"):
        return read_workspace(data)
    contents = Contents(is_workspace=True)
    with _scipy_io() as scipy_io:
        # SciPy cannot list a file that holds an object, so each variable becomes a file.
        is_version_4 = scipy_io.matlab.matfile_version(file := io.BytesIO(data))[0] == 0
        for name, part in [("", file)] if is_version_4 else _parts(scipy_io.matlab, file):
            if name == "None":
                contents.skipped.append("an object")
            elif name != "__function_workspace__":
                for listed in scipy_io.whosmat(part):
                    contents.add(listed[0], _variable(part, *listed))
    return contents


def _parts(matlab: Any, file: io.BytesIO) -> Any:
    # Older releases of SciPy have the function, but do not export it.
    return (matlab if hasattr(matlab, "varmats_from_mat") else matlab._mio5).varmats_from_mat(file)


@contextmanager
def _scipy_io() -> Iterator[Any]:
    scipy_io = require("scipy.io", "mat")
    with library_errors("MATLAB"), warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        yield scipy_io


def _variable(file: io.BytesIO, name: str, shape: tuple[int, ...], kind: str) -> Any:
    def load() -> Any:
        with located(name), _scipy_io() as scipy_io:
            check_shape(shape, is_sparse=kind in ("sparse", "logical"))
            return scipy_io.loadmat(file, variable_names=[name])[name]

    if kind == "char" or (kind == "struct" and shape == (1, 1)):
        try:
            return _value(load(), name, 0)
        except InputError as error:
            return unusable(str(error))
    if kind in _NOT_NUMBERS:
        return unusable(f"{quoted(name)} is a {kind}; save M and q as real matrices")
    return Deferred(lambda: _numbers(load(), name))


def _value(array: Any, name: str, depth: int) -> Any:
    kind = getattr(array, "dtype", None)
    if kind is not None and kind.kind == "U":
        return "\n".join(array.ravel().tolist())
    if kind is not None and kind.names and array.size == 1 and depth < MAX_NESTING:
        record = array.ravel()[0]
        return {key: _value(record[key], f"{name}.{key}", depth + 1) for key in kind.names}
    return Deferred(partial(_numbers, array, name))


def _numbers(array: Any, name: str) -> Any:
    with located(name), library_errors("MATLAB"):
        if hasattr(array, "tocsr"):
            return SparseArray.from_scipy(array)
        if array.dtype.kind not in "biufc":
            raise InputError("it does not hold numbers; save M and q as real matrices")
        check_shape(array.shape)
        return array.tolist()


def write(problem: Problem) -> bytes:
    return write_answer(named_arrays(problem))


def write_answer(arrays: Mapping[str, Any]) -> bytes:
    require("scipy.io", "mat").savemat(file := io.BytesIO(), arrays, oned_as="column")
    return file.getvalue()
