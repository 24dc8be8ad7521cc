"""MATLAB-style text: ``M = [1 2; 3 4]; q = [-1; -1];``. It is parsed, and never run."""

import re
from collections.abc import Iterable, Mapping

from ...base.errors import InputError, located
from ...base.rationals import quoted
from ...problems.arrays import check_size
from ...problems.matrix import Entry
from ...problems.problem import Problem
from ..contents import UNNAMED, Contents, ReadOptions
from ..numbers import parse_extended, plain_signs
from ..parts import exact_text, text_rows, vectors_of
from ..source import line_at

_COMMENT = re.compile(r"(?m)^[ \t]*+[%#]\{[ \t]*$(?s:.*?)(?:^[ \t]*+[%#]\}[ \t]*$|\Z)|[%#].*")
_CONTINUATION = re.compile(r"\.\.\..*\n?")
_BETWEEN = re.compile(r"(?:[\s;,]++|(?:clear(?: all)?|clc)\b)*+")
_STATEMENT = re.compile(
    r"(?:(?P<name>[A-Za-z]\w*+)\s*+=\s*+)?"
    r"(?:(?P<minus>-[ \t]*+)?\[(?P<body>[^\[\]]*+)\](?P<turn>\.?')?|(?P<scalar>[-+.0-9][^\s;,]*+))"
    r"[ \t]*+(?=[;,\n]|\Z)"
)


def read(text: str, options: ReadOptions) -> Contents:
    # Blanks take the place of what is left out, so that an offset still gives the line.
    code = _COMMENT.sub(lambda match: re.sub(".", " ", match[0]), plain_signs(text))
    code = _CONTINUATION.sub(lambda match: " " * len(match[0]), code)
    contents = Contents(is_workspace=True)
    offset = _skip(code, 0)
    while offset < len(code):
        statement = _STATEMENT.match(code, offset)
        if statement is None or (statement["name"] is None and statement["body"] is None):
            found = quoted(code[offset : offset + 60].partition("\n")[0])
            raise InputError(
                f"line {line_at(text, offset)}: expected name = [numbers], not {found}; "
                "expressions are not evaluated"
            )
        rows = _rows(text, statement)
        try:
            contents.add(statement["name"] or UNNAMED, rows)
        except InputError as error:
            raise InputError(f"line {line_at(text, offset)}: {error}") from None
        offset = _skip(code, statement.end())
    return contents


def _skip(code: str, offset: int) -> int:
    between = _BETWEEN.match(code, offset)
    return between.end() if between else offset


def _rows(text: str, statement: re.Match[str]) -> list[list[Entry]]:
    group = "scalar" if statement["body"] is None else "body"
    rows: list[list[Entry]] = []
    for line in re.finditer(r"[^;\n]+", statement[group]):
        try:
            cells = re.split(r"\s*,\s*|\s+", " ".join(line[0].split()).removesuffix(",").strip())
            if cells == [""]:
                continue
            check_size(max(len(rows), len(cells)), "the array", spare=1)
            if rows and len(cells) != len(rows[0]):
                raise InputError(
                    f"this row has {len(cells)} entries, but the first has {len(rows[0])}"
                )
            rows.append([parse_extended(cell) for cell in cells])
        except InputError:
            with located(f"line {line_at(text, statement.start(group) + line.start())}"):
                raise
    if statement["minus"]:
        rows = [[-entry for entry in row] for row in rows]
    return [list(column) for column in zip(*rows)] if statement["turn"] else rows


def write(problem: Problem) -> str:
    M = "[" + ";\n     ".join(map(" ".join, text_rows(problem.matrix))) + "]"
    vectors = {name: _column(map(exact_text, v)) for name, v in vectors_of(problem).items()}
    return _assignments({"M": M, **vectors})


def write_answer(vectors: Mapping[str, list[float]]) -> str:
    return _assignments({name: _column(map(repr, vector)) for name, vector in vectors.items()})


def _column(texts: Iterable[str]) -> str:
    return f"[{'; '.join(texts)}]"


def _assignments(values: dict[str, str]) -> str:
    return "".join(f"{name} = {value};\n" for name, value in values.items())
