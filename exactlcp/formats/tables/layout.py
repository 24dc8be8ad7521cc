"""Telling a table's titles, header and notes from its numbers.

A row that is dropped from a square matrix leaves n rows of n + 1, which is another problem. So a
line is set aside only if it is shown to be words, and is refused otherwise.
"""

import re
from itertools import pairwise
from typing import NamedTuple

from ...base.errors import InputError
from ...base.rationals import quoted
from ..contents import Contents
from ..numbers import DATE
from ..prose import (
    check_comment,
    check_prose,
    gives_the_answer,
    has_title_word,
    stated_order,
)
from .cells import UNIT, Row, counts, is_name, is_numeric, is_text
from .header_lines import CITATION, as_header, check_header, is_title, rank, repeats
from .headings import names_a_vector

# Room for columns and rows that are not M's.
SPARE = 100

_TIME = re.compile(r"\d\d?:\d\d(?::\d\d)?")


class Table(NamedTuple):
    """``header`` has a cell for each column, or for each but one. It and ``rows`` are flush."""

    header: Row | None
    rows: list[Row]
    # Where the cells start in the file, counted from 1.
    first_column: int


def take_apart(rows: list[Row], has_header: bool | None, contents: Contents) -> Table:
    """What is neither header nor body is checked, and told of in ``contents``."""
    comments = [row for row in rows if row.is_comment]
    rows = _without_dashes([row for row in rows if not row.is_comment])
    start, end = _span(rows, has_header)
    margin = min(map(_indent, rows[start:end]))
    body = [_from_column(row, margin) for row in rows[start:end]] if margin else rows[start:end]
    width = max(len(row.cells) for row in body)
    above = [*(row for row in comments if row.line < body[0].line), *rows[:start]]
    shaped = [h for row in above if (h := as_header(_from_column(row, margin), width, has_header))]
    header = max(reversed(shaped), key=rank, default=None)
    table = Table(header, body, margin + 1)
    for row in sorted([*comments, *rows[:start], *rows[end:]], key=lambda row: row.line):
        if header is not None and row.line == header.line:
            if not (has_header and row is rows[start - 1]):
                check_header(header, margin)
            continue
        if row.is_comment:
            check_comment(row.line, row.words, contents)
        else:
            _check_text(row, table, contents)
        kind = "comment" if row.is_comment else "title" if row.line < body[0].line else "note"
        contents.skipped.append(f"the {kind} on line {row.line}")
    return table


def _has_numbers(row: Row) -> bool:
    """Whether a row is mostly numbers, as a title is not."""
    cells = [cell for cell in row.cells[:9] if not _is_when(cell)]
    return 2 * sum(map(is_text, cells)) < _filled(cells) and not gives_the_answer(row.words)


def _is_when(cell: str) -> bool:
    return len(cell) < 40 and bool(DATE.fullmatch(cell) or _TIME.fullmatch(cell))


def _filled(cells: list[str]) -> int:
    return len(cells) - cells.count("")


def _indent(row: Row) -> int:
    return next(i for i, cell in enumerate(row.cells) if cell)


def _from_column(row: Row, margin: int) -> Row:
    return row if row.is_comment else row._replace(cells=row.cells[margin:])


def _without_dashes(rows: list[Row]) -> list[Row]:
    """Dashes in each column are a ruler under a header, or a frame if they also end the table."""
    places = [i for i, row in enumerate(rows) if not row.cells[-1].strip("-=:")]
    places = [i for i in places if not rows[i].words.strip("-=: ") and len(rows[i].cells) > 1]
    if len(places) > 1 and rows[0].is_spaced and (places[0], places[-1]) == (0, len(rows) - 1):
        rulers = {
            i for i in places if rows[i].cells == rows[0].cells and max(map(len, rows[i].cells)) > 1
        }
        rulers = rulers if len(rulers) == len(places) and set(places[1:-1]) <= {2} else set()
    else:
        rulers = {i for i in places[:1] if i and _may_underline(rows[i], rows[i - 1])}
    return [
        row._replace(is_underlined=True) if i + 1 in rulers else row
        for i, row in enumerate(rows)
        if i not in rulers
    ]


def _may_underline(dashes: Row, above: Row) -> bool:
    """In CSV, only where a row that is lost cannot go unnoticed."""
    fits = len(dashes.cells) - len(above.cells) in (0, dashes.is_spaced)
    if not fits or not (is_text(above.cells[-1]) or counts(above.cells)):
        return False
    is_long = min(map(len, filter(None, dashes.cells))) > 1
    is_drawn = dashes.is_spaced or any(map(names_a_vector, above.cells))
    return "|" in dashes.text or (is_long and is_drawn)


def _span(rows: list[Row], has_header: bool | None) -> tuple[int, int]:
    """Of the body. What it holds must be numbers, labels and remarks."""
    backwards = range(len(rows) - 1, -1, -1)
    last = next((i for i in backwards if _has_numbers(rows[i])), None)
    # A lone number may head a column whose every number has a label.
    if last is None or (last == 0 and rows[0].words == "0" and len(rows) > 2):
        last = next((i for i in backwards if any(map(is_numeric, rows[i].cells))), None)
    if last is None:
        raise InputError("it holds no numbers")
    start = next(i for i, row in enumerate(rows) if i == last or not _is_words(row, rows[last]))
    end = next(i for i in backwards if i == last or not _is_words(rows[i], rows[last])) + 1
    if has_header is None:
        return start + (start < last and _is_counted_header(rows[start:end])), end
    has_text_header = start > 0 and len(rows[start - 1].cells) >= len(rows[start].cells)
    return start + (has_header and start < last and not has_text_header), end


def _is_words(row: Row, model: Row) -> bool:
    """Rather than a row like ``model``, perhaps a damaged one."""
    texts = sum(map(is_text, row.cells))
    numbers = [is_numeric(cell) and not _is_when(cell) for cell in row.cells]
    if not texts or texts > sum(numbers):
        return bool(texts)
    if row.is_spaced and CITATION.match(row.text):
        return True
    is_numbered = has_title_word(row.cells[0]) and not is_text(model.cells[0])
    is_unlike = len(row.cells) != len(model.cells) or is_numbered
    if (is_unlike and sum(numbers) == 1) or gives_the_answer(row.words):
        return True
    return texts > 1 and has_title_word(row.words) and (True, True) not in pairwise(numbers)


def _is_counted_header(rows: list[Row]) -> bool:
    """0, 1, 2, ..., as pandas writes it, where something more shows that it is no row of M."""
    margin = min(map(_indent, rows))
    first, *body = (row.cells[margin:] for row in rows)
    numbers = [cell for cell in first if is_numeric(cell)]
    column = [cells[0] for cells in body]
    # Years or the numbers of nodes head the columns, and label the rows.
    is_cornered = not first[0] or all(len(cells) == len(first) + 1 for cells in body)
    if is_cornered and len(column) > 1 and sorted(numbers) == sorted(set(column)):
        return True
    # Two frames that were joined count from 0 twice.
    if not numbers or not (counts(numbers) or (numbers[-1] == "0" and counts(numbers[:-1], [0]))):
        return False
    if any(map(names_a_vector, first)) or (rows[0].is_underlined and not rows[1].is_underlined):
        return True
    if rows[0].is_underlined and len(body) > 1 and "=" in rows[0].text:
        return True
    is_short = all(len(cells) == len(first) + 1 for cells in body) and len(numbers) == len(first)
    has_labels = counts(column) or all(map(is_text, column))
    if is_short:
        return has_labels or overhangs(rows[0], rows[1:])
    if first[0]:
        return is_text(first[0]) and len(numbers) == len(first) - 1 > 1 and counts(column)
    return has_labels or (len(numbers) > 2 and all(map(str.isdigit, column)))


def overhangs(header: Row, body: list[Row]) -> bool:
    """Whether the header ends where the rows do, and the first column has nothing above it."""
    start, end = len(header.text) - len(header.text.lstrip()), len(header.text.rstrip())
    return header.is_spaced and all(
        len(row.text.rstrip()) == end and row.text[:start].split()[:1] == row.cells[:1]
        for row in body
    )


def _check_text(row: Row, table: Table, contents: Contents) -> None:
    """A title or a note."""
    header, body, first_column = table
    width = max(len(line.cells) for line in body[:9]) + first_column - 1
    check_prose(row.line, row.words, contents)
    if len(body) + 1 == len(body[0].cells) == stated_order(row.words):
        raise InputError(
            f"line {row.line}: {quoted(row.words)} does not fit the table, which has "
            f"{len(body)} rows; add the row that is missing, or delete this line"
        )
    touches = row.line == body[-1].line + 1 or row.line == body[0].line - 1
    is_row_like = len(row.cells) == width > 1 and not is_title(row)
    if is_row_like and row.line < body[0].line:
        # A second header, which may give units.
        is_row_like = not all(not c or is_name(c) or UNIT.fullmatch(c) for c in row.cells)
        is_sure = header is not None and any(map(names_a_vector, header.cells))
        is_row_like |= not is_sure and bool(repeats(row.cells))
    elif is_row_like:
        is_row_like = touches or not all(map(is_name, filter(None, row.cells)))
    # A labelled row that has lost all but one of its numbers.
    is_stump = touches and is_text(body[0].cells[0]) and list(map(is_text, row.cells)) == [1, 0]
    if is_row_like or (is_stump and not has_title_word(row.words) and row.cells[0][-1] != ":"):
        j = next((j for j, c in enumerate(row.cells) if is_text(c) and not is_name(c)), None)
        j = next(j for j, cell in enumerate(row.cells) if is_text(cell)) if j is None else j
        raise InputError(f"line {row.line}, column {j + 1}: {quoted(row.cells[j])} is not a number")
