"""The text that Octave's ``save`` writes by default, often with the suffix .mat."""

import re
from typing import Any

from ...base.errors import InputError, located
from ...base.rationals import quoted
from ..contents import Contents, ReadOptions, add, from_columns
from ..sparse import SparseArray
from .tokens import Tokens

START = re.compile(r"^[#%] name: *(.*)\n[#%] type: *(.*)\n", re.MULTILINE)
_NUMERIC = r"(?:global )?(?:float |u?int\d+ )?(scalar|matrix|diagonal matrix|sparse matrix)"


def read(text: str, options: ReadOptions) -> Contents:
    starts = list(START.finditer(text))
    contents: Contents = {}
    line, counted = 1, 0
    for start, end in zip(starts, [*(match.start() for match in starts[1:]), len(text)]):
        line, counted = line + text.count("\n", counted, start.start()), start.start()
        name, kind = start[1], start[2].strip()
        value: Any = None
        if numeric := re.fullmatch(_NUMERIC, kind):
            body = re.sub(r"(?m)^[#%] \w+:", "", text[start.end() : end])
            by_columns = text.startswith("ndims", start.end() + 2)
            value = _array(Tokens(body, first_line=line + 2), numeric[1], by_columns)
        elif kind == "null_matrix":
            value = []
        with located(f"line {line}"):
            if value is None and (name.lower() in ("m", "q", "p", "d", "e") or "struct" in kind):
                raise InputError(f"{quoted(name)} has the type {quoted(kind)}; save a real matrix")
            if value is not None:
                add(contents, name, value)
    return contents


def _array(tokens: Tokens, kind: str, by_columns: bool) -> Any:
    if kind == "scalar":
        return [[tokens.number("the scalar")]]
    if by_columns:
        tokens.count("the number of dimensions", 2, 2)
    stored = tokens.nonzeros("the number of entries") if kind == "sparse matrix" else 0
    rows = tokens.size("the number of rows", sparse=True)
    columns = tokens.size("the number of columns", spare=1, sparse=True)
    array: Any
    if by_columns:
        array = from_columns(tokens.numbers(rows * columns, "the matrix"), rows)
    elif kind == "matrix":
        array = [tokens.numbers(columns, "the matrix") for _ in range(rows)]
    elif kind == "diagonal matrix":
        diagonal = tokens.numbers(min(rows, columns), "the diagonal")
        array = SparseArray.diagonal(diagonal, rows, columns)
    else:
        array = tokens.coordinates(stored, (rows, columns))
    tokens.expect_end()
    return array
