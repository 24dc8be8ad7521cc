"""Whether a line above a table is its header, a title, or a damaged row."""

import re
from collections import Counter

from ...base.errors import InputError
from ...base.rationals import quoted
from ..contents import Contents
from ..prose import DOTS, SHORTENED, check_comment, has_title_word
from .cells import UNIT, Row, counts, is_name, is_numeric, is_text
from .headings import is_q_heading, is_variable, names_a_vector

CITATION = re.compile(r"[^\d(]{3,60}\((?:19|20)\d\d\)(?:\W*+[^\W\d]\D*+\d[-.\d]*+)?\D*+$")


def as_header(row: Row, width: int, is_stated: bool | None) -> Row | None:
    cells = row.cells
    if row.is_spaced and len(cells) > width - 1:
        # A heading may hold a space, before its unit or where wider gaps part the columns.
        splits = (re.split(gap, row.words) for gap in (r"\s{2,}|\t", r"\s+(?![(\[\s])"))
        cells = next((c for c in (cells, *splits) if len(c) in (width - 1, width)), cells)
    if row.padding and len(cells) < width:
        is_partial = any(map(names_a_vector, cells)) and not is_title(row)
        # R leaves out the corner even of a header that has empty cells.
        length = width - (bool(row.text) and len(cells) + row.padding == width - 1)
        return row._replace(cells=cells + [""] * (length - len(cells))) if is_partial else None
    may_be_short = not row.is_comment or any(map(is_variable, cells))
    if len(cells) not in (width - may_be_short, width) or not cells:
        return None
    row = row._replace(cells=cells)
    if row.is_comment and (has_title_word(row.words) or not all(map(is_name, filter(None, cells)))):
        return None
    return row if (is_stated and not any(map(is_text, cells))) or not is_title(row) else None


def is_title(row: Row) -> bool:
    """Whether a line that has about as many cells as the table is a sentence nonetheless."""
    cells = list(filter(None, row.cells))
    if not row.is_spaced:
        has_phrase = any(re.search(r"[^\W\d_]{2}:? \w", cell) for cell in cells)
        is_odd = not all(map(is_name, cells)) and not any(map(is_q_heading, cells))
        is_varied = len(set(cells)) == len(cells) and is_text(cells[0])
        return has_phrase and is_odd and is_varied and has_title_word(row.words)
    if CITATION.match(row.text) or re.fullmatch(r"(\W{2,}) [^\W\d]{3}.* \1", row.words):
        return True
    if re.search(r'\S\s\s+\S|\S\t|^"\S*" "', row.text):
        return has_title_word(row.words) and any(map(is_numeric, cells))
    if len(cells) > 2 and (all(map(is_variable, cells[1:])) or all(map(is_variable, cells[:-1]))):
        return False
    if has_title_word(row.words) or any(cell.endswith((":", ",")) for cell in cells):
        return True
    words = {cell for cell in cells if len(cell) > 3 and cell.isalpha() and is_name(cell)}
    if len(words) == len(cells) - 1 > 2 and any(map(str.isdigit, cells)):
        return True
    is_capitalised = cells[0].istitle() and cells[0].isalpha() and len(cells[0]) > 2
    return is_capitalised and not any(map(is_q_heading, cells)) and not row.words.istitle()


def rank(header: Row) -> tuple[bool, bool, bool, int]:
    """Of several lines that could be the header, such as names and their units."""
    has_q, has_variables = (any(map(test, header.cells)) for test in (names_a_vector, is_variable))
    return has_q, not header.is_comment, has_variables, sum(map(bool, header.cells))


def check_header(header: Row, margin: int) -> None:
    cells = header.cells
    if not all(cell.isidentifier() or not cell for cell in cells):
        check_comment(header.line, header.words, Contents())
    if any(map(DOTS.fullmatch, cells)):
        raise InputError(f"line {header.line}: {SHORTENED}")
    if any(map(names_a_vector, cells)) or "-q" in cells or not any(map(is_text, cells)):
        return
    if is_name(cells[0]) and len(cells) > 2 and counts(cells[1:], [0]):
        return
    # The constant of a schema is headed 1.
    is_schema = all(re.fullmatch(r"1|-?[a-z]_?\d+\W*|", cell) for cell in cells)
    faults = [j for j, cell in enumerate(cells) if cell and not is_name(cell) and not is_schema]
    if not faults and not header.is_comment:
        faults = repeats(cells)
    if faults:
        j = next((j for j in faults if is_text(cells[j])), None)
        j = next(j for j, cell in enumerate(cells) if is_text(cell)) if j is None else j
        raise InputError(
            f"line {header.line}, column {margin + j + 1}: {quoted(cells[j])} is not a number; "
            "write one, or say with --header that this line is a header"
        )


def repeats(cells: list[str]) -> list[int]:
    """The places of a short word that is there twice, as a stand-in is and a heading is not."""
    times = Counter(cell for cell in cells if 0 < len(cell) < 5 and not UNIT.fullmatch(cell))
    return [j for j, cell in enumerate(cells) if times[cell] > 1]
