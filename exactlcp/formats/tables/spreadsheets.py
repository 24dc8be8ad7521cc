"""Excel workbooks. A number is the shortest decimal that gives its double: what was typed."""

import datetime
import io
import warnings
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from ...base.errors import InputError, located, require
from ...base.rationals import quoted
from ...problems.problem import Problem
from ..contents import Contents, ReadOptions
from ..names import VECTORS
from ..source import library_errors, open_zip
from .cells import Row
from .delimited import cells_of, to_rows
from .grid import interpret, plain_name

# A spreadsheet keeps 15 digits of a number, and this many characters of text.
_DIGITS, _CELL_LENGTH = 15, 32_767
_MOST_ROWS = 1 << 20


def read(data: bytes, options: ReadOptions) -> Contents:
    openpyxl = require("openpyxl", "xlsx")
    open_zip(data)
    with library_errors("xlsx"), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # They are about styles and extensions.
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        chosen = [sheet for sheet in book.worksheets if options.sheet in (None, sheet.title)]
        if not chosen:
            raise InputError(f"it has no sheet {quoted(options.sheet)}")
        sheets = {
            sheet.title: rows
            for sheet in chosen
            if (rows := to_rows(_lines(sheet), options.want == "vector"))
        }
    if {"m", "q"} <= set(map(plain_name, sheets)):
        return _by_sheet_name(sheets, options)
    with_numbers = [name for name, rows in sheets.items() if any(map(_has_digits, rows))]
    if len(with_numbers) > 1:
        names = ", ".join(map(quoted, with_numbers))
        raise InputError(f"several sheets hold numbers ({names}); choose one with --sheet")
    if not with_numbers:
        raise InputError("it holds no numbers")
    with located(f"sheet {quoted(with_numbers[0])}"):
        return interpret(sheets[with_numbers[0]], options, point_is_usual=True)


def _has_digits(row: Row) -> bool:
    return any(cell.lstrip("-")[:1].isdigit() for cell in row.cells)


def _by_sheet_name(sheets: dict[str, list[Row]], options: ReadOptions) -> Contents:
    contents = Contents()
    for name, rows in sheets.items():
        with located(f"sheet {quoted(name)}"):
            array = None
            if plain_name(name) in ("m", *VECTORS):
                (array,) = interpret(rows, replace(options, want="vector"), True).arrays.values()
            contents.add(name, array)
    return contents


def _lines(sheet: Any) -> Iterator[tuple[int, list[str]]]:
    sheet.reset_dimensions()  # What the file claims may be wrong.
    for number, row in enumerate(sheet.iter_rows(), 1):
        if number > _MOST_ROWS:
            raise InputError(f"it claims more rows than a sheet can have, {_MOST_ROWS:,}")
        yield number, [_text(cell, sheet.title) for cell in row]


def _text(cell: Any, sheet: str) -> str:
    value = cell.value
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, float) and "?/" in cell.number_format and len(repr(value)) > _DIGITS:
        raise InputError(
            f"sheet {quoted(sheet)}, cell {cell.coordinate}: it shows a fraction but holds "
            f"{value}; format the cell as text and type the fraction again"
        )
    return "" if value is None else str(value)


def write(problem: Problem) -> bytes:
    book = require("openpyxl", "xlsx").Workbook()
    for row in cells_of(problem):
        if max(map(len, row)) > _CELL_LENGTH:
            raise InputError(f"a cell holds at most {_CELL_LENGTH:,} characters")
        is_whole = [len(cell) <= _DIGITS and cell.lstrip("-").isdigit() for cell in row]
        book.active.append([int(cell) if whole else cell for cell, whole in zip(row, is_whole)])
    return _saved(book)


def write_answer(vectors: Mapping[str, list[float]]) -> bytes:
    book = require("openpyxl", "xlsx").Workbook()
    book.active.append(list(vectors))
    for i, row in enumerate(zip(*vectors.values()), 2):
        for j, value in enumerate(row, 1):
            # Given a float, openpyxl would write only 16 digits.
            book.active.cell(i, j, repr(value)).data_type = "n"
    return _saved(book)


def _saved(book: Any) -> bytes:
    book.save(file := io.BytesIO())
    return file.getvalue()
