"""CSV, TSV and whitespace tables: n rows of M, then q."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from typing import Any

from ...base.errors import InputError
from ...base.limits import MAX_DIGITS, MAX_ORDER, MAX_SPARSE_ORDER
from ...problems.problem import Problem
from ..contents import Contents, ReadOptions
from ..parts import exact_text, text_rows, vectors_of
from .cells import Row
from .grid import interpret
from .layout import SPARE

_COMMENT = re.compile(r"^[ \t]*+(?:#(?![A-Z/0]{3}|[,;\t#])|%|//).*", re.MULTILINE)
_RULER = re.compile(r"[-=+|: \t]{3,}")
_SPLIT_THOUSANDS = re.compile(r"(?:^|,)[ \t]*([-+]?[1-9][0-9]{0,2},0[0-9]{2})(?![0-9])")


def read(text: str, options: ReadOptions) -> Contents:
    text = _COMMENT.sub("", text)
    if stated := re.match(r'"?sep=(.)"?\n', text):
        delimiter, text = stated[1], text[stated.end() - 1 :]
    else:
        delimiter = _find_delimiter(text)
    rows = to_rows(_split(text, delimiter), options.want == "vector")
    return interpret(rows, options, point_is_usual=delimiter != ";")


def _find_delimiter(text: str) -> str:
    """The first mark that most lines of numbers have. Titles may hold any of them."""
    lines = [line for line in text[-200_000:].split("\n") if re.search(r"\d", line)][-20:]
    numeric = [line for line in lines if not re.search(r"[^\W\d_]{2}", line)] or lines
    for mark in ";\t,|":
        if 2 * sum(mark in line.strip().rstrip(";") for line in numeric) > len(numeric):
            aligned = mark == "\t" and any(re.search(r"\d +[-+.\d]", line) for line in numeric)
            return " " if aligned else mark
    return " "


def _split(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    if delimiter == " ":
        for number, line in enumerate(io.StringIO(text), 1):
            cells = re.findall(r'"[^"]*"|[^ \t\n\f\v]+', line.rstrip().removesuffix(";"))
            yield number, [cell.strip('"') for cell in cells if cell not in ("=", "|")]
        return
    csv.field_size_limit(max(csv.field_size_limit(), 2 * MAX_DIGITS + 100))
    try:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    except (ValueError, TypeError):
        raise InputError(f"line 1: {delimiter!r} cannot separate cells") from None
    try:
        for cells in reader:
            unsplit = delimiter == "," and not any("," in cell for cell in cells)
            if unsplit and (split := _SPLIT_THOUSANDS.search(",".join(cells))):
                raise InputError(
                    f"line {reader.line_num}: {split[1]!r} could be one number or two; "
                    "take out the comma or the leading zero"
                )
            yield reader.line_num, cells
    except csv.Error as error:
        raise InputError(f"line {reader.line_num}: {error}") from None


def to_rows(lines: Iterable[tuple[int, list[str]]], is_vector: bool = False) -> list[Row]:
    """The lines that hold anything, without empty cells at the right edge of the whole table."""
    rows: list[Row] = []
    follows_gap = False
    most = MAX_SPARSE_ORDER if is_vector else MAX_ORDER
    for number, cells in lines:
        cells = [cell.strip().strip("\u200b\ufeff") for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells and not (cells[0][:2] in ("--", "==", ":-") and _RULER.fullmatch("".join(cells))):
            rows.append(Row(number, cells, follows_gap))
        follows_gap = not cells
        if max(len(rows) // 2, len(cells)) > most + SPARE:
            raise InputError(f"line {number}: the table is past the limit on order, {most:,}")
    return rows


def cells_of(problem: Problem) -> Iterator[list[str]]:
    """With a header only if there is more than M and q to tell apart."""
    if not problem.order:
        raise InputError("a table cannot hold a problem of order 0")
    vectors = vectors_of(problem)
    if len(vectors) > 1:
        yield [*(f"z{i}" for i in range(1, problem.order + 1)), *vectors]
    for row, *rest in zip(text_rows(problem.matrix), *vectors.values()):
        yield [*row, *map(exact_text, rest)]


def write(problem: Problem, delimiter: str = " ") -> str:
    return "".join(delimiter.join(row) + "\n" for row in cells_of(problem))


def write_answer(vectors: Mapping[str, list[Any]], delimiter: str = " ") -> str:
    rows = [vectors.keys(), *zip(*vectors.values())]
    return "".join(delimiter.join(map(str, row)) + "\n" for row in rows)


write_csv = partial(write, delimiter=",")
write_tsv = partial(write, delimiter="\t")
write_answer_csv = partial(write_answer, delimiter=",")
write_answer_tsv = partial(write_answer, delimiter="\t")
