"""``read``: from a file in any format to a Problem."""

import os
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeAlias

from ..base.errors import InputError, InputWarning, located
from ..base.rationals import Vector, quoted
from ..problems.arrays import to_vector
from ..problems.matrix import Matrix
from ..problems.problem import Problem
from .contents import UNNAMED, Contents, ReadOptions
from .doubles import nearest_doubles, rounded_matrix, rounded_problem
from .names import BOUNDS, ROLES
from .registry import FORMATS, REGISTRY
from .roles import Roles
from .shapes import shape_of, split_column
from .source import decode, is_legacy_text, read_bytes
from .tables import plain

FilePath: TypeAlias = str | os.PathLike[str]

_MOST_LISTED = 8
_PLAIN_SUFFIXES = ("", ".csv", ".tsv", ".txt")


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
    variables: Mapping[str, str] | None = None,
    ignore: Iterable[str] = (),
) -> Problem:
    """The problem in a file, or in standard input if ``path`` is ``-``.

    If anything in it is set aside, one InputWarning says what was read and what was not.

    q: a second file, if ``path`` holds M alone.
    format: one of FORMATS; by default it is recognised.
    binary64: round each number to the nearest double, as a C solver would.
    encoding: of text without a byte-order mark; by default UTF-8, else Windows-1252.
    decimal, header, sheet: for a table that could be read in two ways, its decimal mark,
        whether its first row of numbers is a header, and the sheet of a workbook.
    variables: the file's names by their roles, such as ``{"M": "A", "q": "-b"}``.
    ignore: names in the file that have no role, although they seem to.
    """
    stated, ignored = checked_variables(variables), _checked_names(ignore)
    options = ReadOptions(format, binary64, encoding, decimal, header, sheet, stated, ignored)
    with _opened(path, replace(options, want="problem" if q is None else "square")) as roles:
        matrix = roles.matrix()
        texts = roles.texts()
        vectors = roles.vectors(matrix.order)
        if "q" in vectors and q is not None:
            raise InputError("it holds q already, so a second file for q cannot be used")
        if "q" not in vectors and q is None:
            if "q" in stated:
                raise InputError(f"{quoted(stated['q'])}, which was named as q, is missing")
            raise InputError(roles.why_q_is_missing(matrix.order))
    files = {_place(path): roles}
    if q is not None:
        with _advised(roles.contents), _opened(q, _for_a_vector(options)) as second:
            vectors["q"] = to_vector(second.only_vector("q"), "q", matrix.order)
            more = second.vectors(matrix.order)
            if twice := more.keys() & vectors.keys():
                raise InputError(f"{min(twice)} is in both files")
        vectors |= more
        roles.contents.q_place = _place(q)
        files[_place(q)] = second if _place(q) not in files else roles
    with located(_place(path)):
        if missing := [
            r for r in stated if r != "z" and all(r not in f.names for f in files.values())
        ]:
            raise InputError(f"{quoted(stated[missing[0]])}, named as {missing[0]}, is missing")
        with _advised(roles.contents):
            problem = Problem(matrix, **vectors, **texts)
        problem = rounded_problem(problem) if binary64 else problem
    q_place = roles.contents.q_place or quoted(roles.names.get("q", "q"))
    bounds = ", with bounds" * bool(vectors.keys() & BOUNDS)
    _account(files, f"a problem of order {problem.order}{bounds}, with q from {q_place}")
    return problem


def read_matrix(path: FilePath, options: ReadOptions) -> Matrix:
    """M, from a file that may or may not hold the rest of a problem."""
    with _opened(path, replace(options, want="matrix")) as roles:
        matrix = roles.matrix()
        matrix = rounded_matrix(matrix) if options.binary64 else matrix
    roles.pass_over_vectors()
    q_place = roles.contents.q_place
    _account(
        {_place(path): roles},
        f"M of order {matrix.order}" + f", and q is {q_place}" * bool(q_place),
    )
    return matrix


def read_vector(path: FilePath, name: str, length: int, options: ReadOptions) -> Vector:
    """The array called ``name``, or the file's only array."""
    with _opened(path, _for_a_vector(options)) as roles:
        array = roles.left.get(UNNAMED)
        if name == "z" and roles.contents.is_bare and shape_of(array) == (length, 2):
            roles.left[UNNAMED], _ = split_column(array)  # [z w], as write_answer has it.
        vector = to_vector(roles.only_vector(name), name, length)
        if options.binary64:
            vector = to_vector(nearest_doubles(vector, f"{name}, entry"), name, length)
    roles.pass_over_vectors()
    _account({_place(path): roles}, f"{name} of length {length}")
    return vector


def checked_variables(variables: Mapping[str, str] | None) -> dict[str, str]:
    if not isinstance(variables, Mapping | None):
        raise InputError(f"variables must map roles to names, not {quoted(variables)}")
    for role, name in (variables or {}).items():
        if role not in ROLES:
            raise InputError(f"unknown role {quoted(role)}; the roles are {', '.join(ROLES)}")
        if not isinstance(name, str) or not name.strip("-"):
            raise InputError(f"{role} needs a name, not {quoted(name)}")
        if name.startswith("-") and role != "q":
            raise InputError(f"only q can be negated, and not {role}")
    return dict(variables or {})


def _checked_names(names: Any) -> tuple[str, ...]:
    listed = (
        tuple(names) if isinstance(names, Iterable) and not isinstance(names, str) else (names,)
    )
    if not all(isinstance(name, str) and name for name in listed):
        raise InputError(f"ignore must be a list of names, not {quoted(names)}")
    return listed


def _for_a_vector(options: ReadOptions) -> ReadOptions:
    """Format, sheet and header are those of M's file."""
    return replace(options, want="vector", format=None, sheet=None, header=None)


def _place(path: FilePath) -> str:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected a path, not {quoted(path)}")
    return "standard input" if os.fspath(path) == "-" else os.fspath(path)


@contextmanager
def _opened(path: FilePath, options: ReadOptions) -> Iterator[Roles]:
    with located(_place(path)):
        contents = _contents(path, options)
        with _advised(contents):
            yield Roles(contents, options)


@contextmanager
def _advised(contents: Contents) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{error}; {contents.advice}" if contents.advice else error) from None


def _contents(path: FilePath, options: ReadOptions) -> Contents:
    if options.format not in (None, *FORMATS):
        raise InputError(f"unknown format {quoted(options.format)}; they are {', '.join(FORMATS)}")
    if options.decimal not in (None, ".", ","):
        raise InputError(f"the decimal mark is . or , and not {quoted(options.decimal)}")
    data = read_bytes(path)
    suffix = Path(os.fspath(path).lower().removesuffix(".gz")).suffix
    is_plain = options.format is None and options.encoding is None and suffix in _PLAIN_SUFFIXES
    if is_plain and (table := plain.read(data, options)):
        return table
    return _recognised(data, suffix, options)


def _recognised(data: bytes, suffix: str, options: ReadOptions) -> Contents:
    from .recognition import binary_format, text_format  # A plain table starts sooner without it.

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
    texts = [value for value in contents.arrays.values() if isinstance(value, str)]
    if options.encoding is None and not "".join(texts).isascii() and is_legacy_text(data):
        contents.cautions.append(
            "it is not UTF-8, so its text was read as cp1252; --encoding says otherwise"
        )
    return contents


def _account(files: dict[str, Roles], what: str) -> None:
    """One line on what was read, if anything was set aside."""
    notes = []
    for number, (place, roles) in enumerate(files.items()):
        skipped = [*roles.contents.skipped, *roles.unused()]
        if len(skipped) > _MOST_LISTED:
            skipped[_MOST_LISTED - 1 :] = [f"{len(skipped) - _MOST_LISTED + 1} more"]
        where = f" in {place}" * bool(number)
        notes += [f"skipped{where}: {', '.join(skipped)}"] * bool(skipped) + roles.contents.cautions
    if notes:
        message = f"{next(iter(files))}: read {what}; {'; '.join(notes)}"
        warnings.warn(message, InputWarning, stacklevel=3)
