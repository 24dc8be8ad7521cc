"""From rows of cells to named arrays: which numbers are M, and which are q."""

import re

from ...base.errors import InputError
from ...base.rationals import quoted
from ...problems.matrix import Entry
from ..contents import UNNAMED, Contents, ReadOptions
from ..names import VECTORS, role_of
from .cells import CellReader, Row
from .layout import Table, take_apart

_Q_HEADINGS = ("q", "b", "rhs", "const", "constant", "1")
_VARIABLE = re.compile(r"([wz])_?([0-9]{1,9})\W*")


def plain_name(name: str) -> str:
    return role_of(name.strip()) or name.strip().lower()


def interpret(rows: list[Row], options: ReadOptions, point_is_usual: bool) -> Contents:
    return Contents(_arrays(rows, options, point_is_usual))


def _arrays(rows: list[Row], options: ReadOptions, point_is_usual: bool) -> dict[str, object]:
    table = take_apart(rows, options.header)
    reader = CellReader(table.rows, options.decimal, point_is_usual)
    values = [reader.row(row, table.first_column) for row in table.rows]
    _check_order(table.header, "columns")
    _check_order(table.labels, "rows")
    if table.labels and table.labels[-1].lower() in ("total", "sum"):
        raise InputError(f"line {table.rows[-1].line}: a row of totals is no part of M; delete it")
    if options.want != "vector" and (parts := _stacked(table, values)):
        return parts
    _check_rectangle(table.rows)
    names = [plain_name(name) for name in table.header]
    if options.want == "vector":
        return (
            {"z": [row[names.index("z")] for row in values]} if "z" in names else {UNNAMED: values}
        )
    may_be_header = options.header is None and not names and options.want != "problem"
    if may_be_header and len(values) > 2 and values[0] == list(range(len(values))):
        raise InputError(
            f"line {table.rows[0].line}: 0, 1, 2, ... could be a header; "
            "say which with --header or --no-header"
        )
    return _by_heading(names, values) or {UNNAMED: values}


def _check_rectangle(rows: list[Row]) -> None:
    widths = [len(row.cells) for row in rows]
    usual = len(rows) + 1 if len(rows) + 1 in widths else widths[0]
    for row, width in zip(rows, widths):
        if width != usual:
            other = f"line {rows[widths.index(usual)].line} has {usual}"
            cause = "; a cell is empty or missing" * (width < usual)
            raise InputError(f"line {row.line}: it has {width} numbers, but {other}{cause}")


def _check_order(names: list[str], what: str) -> None:
    """Names such as z2, z1 suggest that the table was sorted after it was made."""
    last: dict[str, int] = {}
    for match in filter(None, (_VARIABLE.fullmatch(name.lower()) for name in names)):
        if int(match[2]) <= last.get(match[1], -1):
            raise InputError(f"the {what} are out of order at {quoted(match[0])}; sort them")
        last[match[1]] = int(match[2])


def _stacked(table: Table, values: list[list[Entry]]) -> dict[str, object] | None:
    """M, with q below it as a row or a column, set apart by a blank line or labelled q."""
    order = len(values[0])
    M, below = values[:order], values[order:]
    q = [entry for row in below for entry in row]
    if not q or len(q) != order or len(below) not in (1, order) or set(map(len, M)) != {order}:
        return None
    gaps = [i for i, row in enumerate(table.rows) if i and row.follows_gap]
    is_labelled = bool(table.labels) and plain_name(table.labels[order].rstrip(":= ")) == "q"
    return {"M": M, "q": q} if gaps == [order] or is_labelled else None


def _by_heading(names: list[str], values: list[list[Entry]]) -> dict[str, object] | None:
    """The header says where q is, and whether a covering vector or p is there too."""
    order = len(values)
    places = {name: names.index(name) for name in VECTORS if names.count(name) == 1}
    if len(names) == order + 1:
        unnumbered = [i for i, name in enumerate(names) if not re.fullmatch(r"[a-z].*\d\W*", name)]
        odd = places.get("q", unnumbered[0] if len(unnumbered) == 1 < order else order)
        if odd == 0 and names[0] in _Q_HEADINGS:
            places = {"q": 0}
        elif odd != order or (unnumbered == [order] and names[order] in ("covering", "p")):
            raise InputError(f"the header has {quoted(names[odd])}; q must be first or last")
        else:
            return None
    if not places or len(names) != order + len(places):
        return None
    rest = [j for j in range(len(names)) if j not in places.values()]
    vectors = {name: [row[j] for row in values] for name, j in places.items()}
    return {"M": [[row[j] for j in rest] for row in values], **vectors}
