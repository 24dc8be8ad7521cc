"""``read``: from a file in any format to a Problem."""

import os
import warnings
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeAlias

from ..base.errors import InputError, InputWarning, located
from ..base.rationals import Vector, quoted
from ..problems.arrays import to_matrix, to_sparse_matrix, to_vector
from ..problems.matrix import Matrix, SparseMatrix
from ..problems.problem import Problem
from .contents import UNNAMED, Contents, ReadOptions, vectors_of
from .numbers import nearest_double
from .registry import FORMATS, REGISTRY, binary_format, text_format
from .source import decode, is_legacy_text, read_bytes
from .sparse import SparseArray

FilePath: TypeAlias = str | os.PathLike[str]

_KEYS = ("m", "q", "covering", "p", "name", "source")


def read(
    path: FilePath,
    q: FilePath | None = None,
    *,
    format: str | None = None,
    binary64: bool = False,
    encoding: str | None = None,
    decimal: str | None = None,
    header: bool | None = None,
    sheet: str | None = None,
) -> Problem:
    """The problem in a file, or in standard input if ``path`` is ``-``.

    q: a second file, if ``path`` holds M alone.
    format: one of FORMATS; by default it is recognised.
    binary64: round each number to the nearest double, as a C solver would.
    encoding: of text without a byte-order mark; by default UTF-8, else Windows-1252.
    decimal, header, sheet: for a table that could be read in two ways, its decimal mark,
        whether its first row of numbers is a header, and the sheet of a workbook.
    """
    options = ReadOptions(format, binary64, encoding, decimal, header, sheet)
    with located(_place(path)):
        contents = _named(
            _contents(path, replace(options, want="problem" if q is None else "matrix"))
        )
        matrix = _matrix(contents["m"])
        if "q" in contents and q is not None:
            raise InputError("it holds q already, so a second file for q cannot be used")
        if "q" not in contents and q is None:
            raise InputError(
                f"q is missing: there is only a square matrix, of order {matrix.order}; "
                "add q, or name a second file with --q"
            )
    if q is not None:
        contents["q"] = read_vector(q, "q", matrix.order, options)
    with located(_place(path)):
        problem = Problem(matrix, *(_flat(contents.get(key), key) for key in _KEYS[1:]))
        if not binary64:
            return problem
        vectors = {name: _rounded(vector, name) for name, vector in vectors_of(problem).items()}
        return problem.replace(M=_rounded_matrix(matrix), **vectors)


def read_matrix(path: FilePath, options: ReadOptions) -> Matrix:
    """M, from a file that may or may not hold q too."""
    with located(_place(path)):
        matrix = _matrix(_named(_contents(path, replace(options, want="matrix")))["m"])
        return _rounded_matrix(matrix) if options.binary64 else matrix


def read_vector(path: FilePath, name: str, length: int, options: ReadOptions) -> Vector:
    """The array called ``name``, or the file's only array. Format and sheet are M's, not its."""
    with located(_place(path)):
        contents = _contents(path, replace(options, want="vector", format=None, sheet=None))
        if name not in contents and len(contents) != 1:
            raise InputError(f"{name} is missing")
        vector = to_vector(
            _flat(contents.get(name, next(iter(contents.values()))), name), name, length
        )
        return to_vector(_rounded(vector, name), name, length) if options.binary64 else vector


def _place(path: FilePath) -> str:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected a path, not {quoted(path)}")
    return "standard input" if os.fspath(path) == "-" else os.fspath(path)


def _contents(path: FilePath, options: ReadOptions) -> Contents:
    if options.format not in (None, *FORMATS):
        raise InputError(f"unknown format {quoted(options.format)}; they are {', '.join(FORMATS)}")
    if options.decimal not in (None, ".", ","):
        raise InputError(f"the decimal mark is . or , and not {quoted(options.decimal)}")
    data = read_bytes(path)
    suffix = Path(os.fspath(path).lower().removesuffix(".gz")).suffix
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old or encrypted Excel file; save it as .xlsx or CSV")
    name = options.format or binary_format(data, suffix)
    if name is not None and REGISTRY[name].is_binary:
        return REGISTRY[name].read(data, options)
    text = decode(data, options.encoding)
    if not text or text.isspace():
        raise InputError("it is empty")
    name = name or text_format(text, suffix, options.want == "vector")
    contents = REGISTRY[name].read(text, options)
    texts = f"{contents.get('name', '')}{contents.get('source', '')}"
    if options.encoding is None and not texts.isascii() and is_legacy_text(data):
        message = "the file is not UTF-8, so its name was read as cp1252; --encoding says otherwise"
        warnings.warn(message, InputWarning, stacklevel=3)
    return contents


def _named(contents: Contents) -> Contents:
    """Contents that have "m". A file's only array, by any name, is M or [M q]."""
    if len(contents) == 1 and (UNNAMED in contents or contents.keys().isdisjoint(_KEYS)):
        return _split(*contents.values())
    if "m" not in contents:
        found = ", ".join(map(quoted, list(contents)[:8]))
        raise InputError("M is missing" + f"; the file has {found}" * bool(found))
    if unknown := [quoted(key) for key in contents if key not in (*_KEYS, "n")]:
        warnings.warn(f"not used: {', '.join(unknown[:8])}", InputWarning, stacklevel=3)
    return contents


def _matrix(array: Any) -> Matrix:
    return array.matrix() if isinstance(array, SparseArray) else to_matrix(array)


def _flat(array: Any, name: str) -> Any:
    return array.vector(name) if isinstance(array, SparseArray) else array


def _split(rows: Any) -> Contents:
    if isinstance(rows, SparseArray):
        return (
            {"m": rows, "q": rows.pop_column()} if rows.width == len(rows.rows) + 1 else {"m": rows}
        )
    if not isinstance(rows, list) or not all(isinstance(row, list | tuple) for row in rows):
        raise InputError("M is missing: expected rows of numbers")
    widths = set(map(len, rows))
    if widths <= {len(rows) + 1}:
        return {"m": [row[:-1] for row in rows], "q": [row[-1] for row in rows]}
    if widths != {len(rows)} and len(widths) == 1:
        raise InputError(
            f"M is not square: there are {len(rows)} rows of {widths.pop()} numbers, "
            "and a problem has n rows of n + 1 (M, then q)"
        )
    return {"m": rows}


def _rounded(vector: Vector, name: str) -> list[float]:
    doubles: list[float] = []
    try:
        doubles.extend(map(nearest_double, vector))
    except InputError as error:
        raise InputError(f"{name}, entry {len(doubles) + 1}: {error}") from None
    return doubles


def _rounded_matrix(matrix: Matrix) -> Matrix:
    if isinstance(matrix, SparseMatrix):
        rows: list[dict[int, float]] = [{} for _ in range(matrix.order)]
        try:
            for i, row in enumerate(matrix.sparse_rows):
                for j, entry in row.items():
                    rows[i][j] = nearest_double(entry)
        except InputError as error:
            raise InputError(f"M, row {i + 1}, entry {j + 1}: {error}") from None
        return to_sparse_matrix(rows)
    return to_matrix([_rounded(row, f"M, row {i}") for i, row in enumerate(matrix.entries, 1)])
