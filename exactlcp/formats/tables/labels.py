"""The columns of a table that hold no part of the problem: labels, remarks and a spacer."""

import re
from itertools import pairwise

from ...base.errors import InputError
from ...base.rationals import quoted
from ..contents import Contents, ReadOptions
from ..names import looks_like_bound
from ..prose import check_comment, check_prose
from .cells import Row, counts, is_name, is_numeric, is_text
from .headings import bare, check_order, is_q_heading, is_variable, names_a_vector
from .layout import Table, overhangs

_LABEL_HEADING = re.compile(r"(?i)#|id|idx|index|row|no\.?|nr\.?|name|label|unnamed: 0|\.\.\.1")
_NUMBERED = re.compile(r"[(\[]?(\d+)[:.)\]]")
_KIND_OF_VARIABLE = re.compile(r"(?i)free|fixed|eq(?:uality|uation)?|(?:un)?bounded|[<>=]=?|[≤≥]")


def only_numbers(table: Table, options: ReadOptions, contents: Contents) -> Table:
    """With a header that has a cell for each column, or with none."""
    ignored = {j for j, name in enumerate(_full_header(table)) if name in options.ignore}
    if ignored:
        contents.skipped += [quoted(_full_header(table)[j]) for j in sorted(ignored)]
        table = _without(table, ignored)
    while _has_remarks(table, contents):
        contents.skipped.append(f"the column {quoted(_full_header(table)[-1])}")
        table = _without(table, {_width(table) - 1})
    if _has_labels(table, options.want):
        table = _without_labels(table, contents)
    header, width = table.header, _width(table)
    if header is not None and len(header.cells) != width:
        check_prose(header.line, header.words, contents)
        contents.skipped.append(f"the title on line {header.line}")
        table = table._replace(header=None)
    is_spacer = all(row.cells[-2:-1] == [""] for row in table.rows)
    if is_spacer and width == len(table.rows) + 2 and not any(_full_header(table)[-2:-1]):
        table = _without(table, {width - 2})
    return table


def _width(table: Table) -> int:
    header = table.header.cells if table.header else []
    return max(len(header), *(len(row.cells) for row in table.rows))


def _full_header(table: Table) -> list[str]:
    return table.header.cells if table.header and len(table.header.cells) == _width(table) else []


def _without(table: Table, columns: set[int]) -> Table:
    def rest(row: Row) -> Row:
        cells = [cell for j, cell in enumerate(row.cells) if j not in columns]
        return row._replace(cells=cells or [""])

    header = rest(table.header) if table.header else None
    return Table(header, list(map(rest, table.rows)), table.first_column + (0 in columns))


def _has_remarks(table: Table, contents: Contents) -> bool:
    """Whether the last column has a heading of its own, and holds only words."""
    header = _full_header(table)
    if len(header) < 2 or not header[-1] or names_a_vector(header[-1]) or is_variable(header[-1]):
        return False
    cells = [(row.line, "".join(row.cells[len(header) - 1 :])) for row in table.rows]
    if looks_like_bound(bare(header[-1])) or any(is_numeric(cell) for _, cell in cells):
        return False
    for line, cell in cells:
        if _KIND_OF_VARIABLE.fullmatch(cell):
            raise InputError(
                f"line {line}: {quoted(cell)} may say that this row is not complementary; "
                f"give bounds in columns lower and upper, and say --ignore {header[-1]}"
            )
        check_comment(line, cell, Contents())
    is_words = [is_name(cell) for _, cell in cells if cell]
    return any(is_words) or not is_words or any(map(is_q_heading, header))


def _has_labels(table: Table, want: str) -> bool:
    rows, width = table.rows, _width(table)
    column = [row.cells[0] for row in rows]
    if width == 1:
        return False
    numbered = [match[1] for match in map(_NUMBERED.fullmatch, column) if match]
    if len(numbered) == len(column) and counts(numbered):
        # NumPy writes the number 1 as "1.", and nobody so writes one column alone.
        return not any(cell.endswith(".") for row in rows for cell in row.cells[1:])
    if not any(map(is_numeric, column)):
        for row, cell in zip(rows, column):
            if cell and not is_name(cell):
                place = f"line {row.line}, column {table.first_column}"
                raise InputError(f"{place}: {quoted(cell)} is not a number")
        return True
    if not all(map(str.isdigit, column)) or len(set(column)) < len(column):
        return False
    if all(row.text.count('"') == 2 and row.text.startswith('"') for row in rows):
        return True
    if table.header and (answer := _header_shows_labels(table, table.header, want)) is not None:
        return answer
    if want == "vector" and all(re.fullmatch(r"\s*\d+,\d+\s*", row.text) for row in rows):
        return False  # They may be decimal commas.
    # With no header to go by, a column that counts is labels only if it is one too many.
    spare = width - {"vector": 1, "square": len(rows)}.get(want, len(rows) + 1)
    is_sure = len(rows) > 2 or want in ("vector", "square") or table.header is not None
    return spare == 1 and len(rows) > 1 and is_sure and counts(column)


def _header_shows_labels(table: Table, header: Row, want: str) -> bool | None:
    """Given a first column of distinct whole numbers. None if the header does not tell."""
    names, rows = header.cells, table.rows
    column = [row.cells[0] for row in rows]
    if len(names) == _width(table):
        if len(rows) == 1 and names == ["", "q"] and not counts(column):
            return False
        if _LABEL_HEADING.fullmatch(names[0]) or (not names[0] and all(names[1:])):
            return True
        if names[0].lower() == "i" and names[1].lower() != "j" and counts(column):
            return True
        vectors = sum(map(names_a_vector, names))
        if is_variable(names[0]) or is_q_heading(names[0]):
            return False
        return counts(column) and len(names) - vectors > len(rows) if vectors else None
    # pandas and R leave out the corner.
    if overhangs(header, rows) or not any(map(is_text, names)):
        return True
    if (len(names) == 1 or rows[0].follows_gap) and not all(map(is_variable, names)):
        return None
    if counts(column) or any(map(names_a_vector, names)):
        return True
    if want == "square":
        return len(names) == len(rows)
    is_rising = all(int(a[:18]) < int(b[:18]) for a, b in pairwise(column))
    if (len(rows) > 2 or header.text[:1].isspace()) and (is_rising or _is_shuffled(column)):
        raise InputError(
            f"line {header.line}: the header is one cell short, so the first column may be "
            "labels; head that column id, or the last one q"
        )
    return False


def _is_shuffled(labels: list[str]) -> bool:
    return not counts(labels) and counts(sorted(labels, key=lambda label: (len(label), label)))


def _compare_with_header(table: Table, labels: list[str], contents: Contents) -> None:
    """Row i and column i are a pair, so a table that was sorted by rows is another problem."""
    names = table.header.cells if table.header else []
    names = names[bool(_full_header(table)) :]
    known = set(labels)
    paired = [name for name in names if name in known]
    is_paired = len(labels) > 1 and sorted(paired) == sorted(known)
    if paired != labels if is_paired else _is_shuffled(labels):
        raise InputError(f"line {table.rows[0].line}: the rows' labels are out of order; sort them")
    if is_paired and table.header and names[1:] == labels:
        contents.q_first_hint = f"line {table.header.line}: the heading {quoted(names[0])}"


def _without_labels(table: Table, contents: Contents) -> Table:
    labels = [row.cells[0] for row in table.rows]
    check_order(labels, "rows")
    _compare_with_header(table, labels, contents)
    if labels[-1].lower().rstrip(":") in ("total", "totals", "sum", "mean", "average"):
        raise InputError(f"line {table.rows[-1].line}: a row of totals is no part of M; delete it")
    for row in table.rows:
        if not row.cells[0].isidentifier():
            check_comment(row.line, row.cells[0], Contents())
    contents.skipped.append("the row labels")
    header = table.header
    if header is not None and not _full_header(table):
        table = table._replace(header=header._replace(cells=["", *header.cells]))
    table = _without(table, {0})
    # Spaces part "row 1" in two.
    if len(set(labels)) == 1 < len(labels) and table.rows[0].is_spaced:
        numbers = [row.cells[0].rstrip(":") for row in table.rows]
        if counts(numbers) and _width(table) > 1:
            return _without(table, {0})
    return table
