"""Matrix Market files. SciPy's reader is not used, since it passes decimals through floats."""

import re

from ...base.errors import InputError
from ...problems.matrix import Entry
from ...problems.problem import Problem, augmented
from ..contents import UNNAMED, Contents, ReadOptions, from_columns, from_sparse
from ..numbers import decimal_text
from .tokens import Tokens

_BANNER = re.compile(
    r"\s*%%?matrixmarket +matrix +(array|coordinate) +(real|double|integer|pattern)"
    r" +(general|symmetric|skew-symmetric) *$"
)


def read(text: str, options: ReadOptions) -> Contents:
    banner = _BANNER.match(text.lstrip().partition("\n")[0].lower().replace("\t", " "))
    if not banner or banner.groups()[:2] == ("array", "pattern"):
        raise InputError(
            "line 1: expected %%MatrixMarket matrix, then array or coordinate, then real, "
            "integer or pattern, then general, symmetric or skew-symmetric"
        )
    layout, field, symmetry = banner.groups()
    tokens = Tokens(re.sub(r"(?m)^[ \t]*%.*", "", text))
    rows, columns = tokens.size("the number of rows"), tokens.size("the number of columns", spare=1)
    if symmetry != "general" and rows != columns:
        tokens.fail(f"a {symmetry} matrix must be square")
    mirror = {"general": 0, "symmetric": 1, "skew-symmetric": -1}[symmetry]
    entries: dict[tuple[int, int], Entry] = {}

    def put(i: int, j: int, value: Entry) -> None:
        if (i, j) in entries:
            tokens.fail(f"entry ({i + 1}, {j + 1}) is given twice" + ", by symmetry" * abs(mirror))
        if i == j and mirror < 0 and value:
            tokens.fail("a skew-symmetric matrix has zeros on its diagonal")
        entries[i, j] = value
        if mirror:
            entries[j, i] = mirror * value

    if layout == "coordinate":
        for _ in range(tokens.count("the number of entries", most=rows * columns)):
            i, j = tokens.count("a row", 1, rows), tokens.count("a column", 1, columns)
            put(i - 1, j - 1, 1 if field == "pattern" else tokens.number("the matrix"))
    elif mirror:
        for j in range(columns):
            for i in range(j + (mirror < 0), rows):
                put(i, j, tokens.number("the matrix"))
    else:
        values = tokens.numbers(rows * columns, "the matrix")
        tokens.expect_end()
        return {UNNAMED: from_columns(values, rows)}
    tokens.expect_end()
    return {UNNAMED: from_sparse(rows, columns, entries)}


def write(problem: Problem) -> str:
    values = [decimal_text(entry) for column in zip(*augmented(problem)) for entry in column]
    head = "%%MatrixMarket matrix array real general\n% M, then q as the last column"
    return "\n".join([head, f"{problem.order} {problem.order + 1}", *values, ""])
