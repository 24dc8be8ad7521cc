"""MATLAB's binary .mat files: up to version 7 through SciPy, and 7.3 through h5py."""

import io
import warnings
from typing import Any

from ...base.errors import InputError, located, require
from ...problems.problem import Problem
from ..contents import ARRAY_NAMES, Contents, ReadOptions, add, plain_name
from ..source import library_errors
from ..sparse import SparseArray
from .numpy_files import check_shape, named_arrays


def read(data: bytes, options: ReadOptions) -> Contents:
    if data.startswith((b"Octave-1-", b"\x89HDF")):
        raise InputError("this is one of Octave's own binary formats; use save -v7 or save -text")
    if data.startswith(b"MATLAB 7.3"):
        return _read_hdf5(data)
    scipy_io = require("scipy.io", "mat")
    contents: Contents = {}
    with library_errors("MATLAB"), warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        listed = scipy_io.whosmat(io.BytesIO(data))
        for name, shape, kind in listed:
            value = None
            if plain_name(name) in ARRAY_NAMES or len(listed) == 1:
                with located(name):
                    check_shape(shape, is_sparse=kind == "sparse")
                    if kind in ("struct", "cell", "char", "object", "function", "opaque"):
                        raise InputError(f"it is a {kind}; save M and q as real matrices")
                array = scipy_io.loadmat(io.BytesIO(data), variable_names=[name])[name]
                value = SparseArray.from_scipy(array) if kind == "sparse" else array.tolist()
            add(contents, name, value)
    return contents


def _read_hdf5(data: bytes) -> Contents:
    h5py = require("h5py", "mat")
    contents: Contents = {}
    with library_errors("MATLAB 7.3"), h5py.File(io.BytesIO(data), "r") as file:
        names = [name for name in file if not name.startswith("#")]
        for name in names:
            with located(name):
                wanted = plain_name(name) in ARRAY_NAMES or len(names) == 1
                add(contents, name, _hdf5_array(h5py, file, name) if wanted else None)
    return contents


def _hdf5_array(h5py: Any, file: Any, name: str) -> Any:
    # Links and external storage would read other files.
    item = file[name] if isinstance(file.get(name, getlink=True), h5py.HardLink) else None
    if (
        not isinstance(item, h5py.Dataset)
        or item.external
        or item.is_virtual
        or item.dtype.kind not in "iuf"
        or item.attrs.get("MATLAB_class") in (b"char", "char")
    ):
        raise InputError("from version 7.3, only full real matrices are read; use save -v7")
    if item.attrs.get("MATLAB_empty"):
        return []
    check_shape(item.shape)
    # MATLAB stores by columns.
    return item[()].T.tolist()


def write(problem: Problem) -> bytes:
    require("scipy.io", "mat").savemat(
        file := io.BytesIO(), named_arrays(problem), oned_as="column"
    )
    return file.getvalue()
