"""Telling a table's titles, header, row labels and notes from its numbers.

A wrong guess about a row or a column leaves a shape that is not n by n + 1, and so is refused.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ...base.errors import InputError
from ...base.rationals import quoted
from ..names import role_of
from .cells import Row, is_numeric, is_text

_LABEL_HEADINGS = ("", "#", "i", "id", "index", "row", "no", "no.", "name", "label", "unnamed: 0")
# Room for columns and rows that are not M's.
SPARE = 100


class Table(NamedTuple):
    header: list[str]
    labels: list[str]
    rows: list[Row]
    # Where the numbers start in the file, counted from 1.
    first_column: int


def take_apart(rows: list[Row], has_header: bool | None) -> Table:
    rows = _without_notes(rows)
    start = _first_row_of_numbers(rows, has_header)
    body = _without_q_caption(rows[start:])
    margin = min(map(_indent, body))
    body = [row._replace(cells=row.cells[margin:]) for row in body]
    header = rows[start - 1].cells[margin:] if start else []
    width = max(len(row.cells) for row in body)
    labels = _labels(body, header, width)
    first_column = margin + bool(labels) + 1
    if labels:
        body = [row._replace(cells=row.cells[1:]) for row in body]
        header, width = header[1:] if len(header) == width else header, width - 1
    while len(header) == width > 1 and (remarks := _remarks(body, header)):
        body = [row._replace(cells=row.cells[: width - 1]) for row in body]
        header, width, labels = header[:-1], width - 1, labels or remarks
    table = Table(header if len(header) == width else [], labels, body, first_column)
    return _without_spacer(table) if width == len(body) + 2 else table


def _indent(row: Row) -> int:
    return next(i for i, cell in enumerate(row.cells) if cell)


def _counts(cells: Sequence[str]) -> bool:
    return any(list(cells) == [str(i + first) for i in range(len(cells))] for first in (0, 1))


def _without_notes(rows: list[Row]) -> list[Row]:
    """Text under the table goes. A last row of unreadable cells stays, to be reported."""
    last = max((i for i, row in enumerate(rows) if any(map(is_numeric, row.cells))), default=None)
    if last is None:
        raise InputError("it holds no numbers")
    below = rows[last + 1 : last + 2]
    is_row = below and not below[0].follows_gap and len(below[0].cells) == len(rows[last].cells) > 1
    return rows[: last + 1 + bool(is_row)]


def _first_row_of_numbers(rows: list[Row], has_header: bool | None) -> int:
    last = len(rows) - 1
    start = next((i for i, row in enumerate(rows) if not _is_heading(row, rows[last])), last)
    if has_header is None:
        return start + _is_counted_header(rows[start:])
    has_text_header = start > 0 and len(rows[start - 1].cells) >= len(rows[start].cells)
    return start + (has_header and start < last and not has_text_header)


def _is_heading(row: Row, last: Row) -> bool:
    texts = [cell for cell in row.cells if is_text(cell)]
    numbers = [cell for cell in row.cells if is_numeric(cell)]
    is_title = len(row.cells) != len(last.cells) and len(numbers) == 1
    ends_in_q = row.cells[-1].lower() == "q" and _counts(numbers)
    return len(texts) > len(numbers) or (bool(texts) and (is_title or ends_in_q))


def _is_counted_header(rows: list[Row]) -> bool:
    """An empty corner, then 0, 1, 2, ..., above labelled rows: what pandas writes."""
    margin = min(map(_indent, rows))
    corner, *rest = rows[0].cells[margin:]
    column = [row.cells[margin] for row in rows[1:]]
    return not corner and _counts(rest) and (_counts(column) or all(map(is_text, column)))


def _without_q_caption(body: list[Row]) -> list[Row]:
    """A line that says only "q" sets the rows below it apart."""
    for i, row in enumerate(body[:-1]):
        if "".join(row.cells).lower().rstrip(":= ") == "q":
            return [*body[:i], body[i + 1]._replace(follows_gap=True), *body[i + 2 :]]
    return body


def _labels(body: list[Row], header: list[str], width: int) -> list[str]:
    column = [row.cells[0] for row in body]
    if width > 1 and is_text(column[-1]):
        # One unreadable number must not turn its whole column into labels.
        if any(map(is_numeric, column)):
            raise InputError(
                f"line {body[-1].line}, column 1: {quoted(column[-1])} is not a number"
            )
        return column
    if len(header) == width > 1:
        is_named = header[0].lower() in _LABEL_HEADINGS and all(header[1:])
    else:
        # R leaves out the corner. A title may have that many words by chance.
        is_named = len(header) == width - 1 > 0 and (
            width != len(body) + 1 or header[0][-1:] == "1"
        )
    return column if is_named and _counts(column) else []


def _remarks(body: list[Row], header: list[str]) -> list[str]:
    """The last column, if it has a heading of its own and holds only words."""
    column = ["".join(row.cells[len(header) - 1 :]) for row in body]
    is_vector = not header[-1] or role_of(header[-1])
    return [] if is_vector or any(map(is_numeric, column)) else column


def _without_spacer(table: Table) -> Table:
    """A column that is empty throughout, between M and q, only sets them apart."""
    if any(table.header[-2:-1]) or any(row.cells[-2:-1] != [""] for row in table.rows):
        return table
    rows = [row._replace(cells=row.cells[:-2] + row.cells[-1:]) for row in table.rows]
    return table._replace(rows=rows, header=table.header[:-2] + table.header[-1:])
