"""The cells of a table: which are numbers, and what a comma or a point means in them."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ...base.errors import InputError
from ...base.rationals import quoted
from ...problems.matrix import Entry
from ..numbers import DATE, parse_extended, parse_number, plain_signs

_NUMERIC = re.compile(
    r"[-+(]? ?[.,]?\d[-+\d.,/eEdD \xa0\u202f:%)']*|(?i:[-+]?(nan|inf|infinity)|n/?a|null|none)"
    r"|#[A-Z/0]{3,}[!?]?|=.+|#{3,}"
)
_COULD_BE_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_MARK_NAMES = {",": "comma", ".": "point"}


class Row(NamedTuple):
    line: int
    cells: list[str]
    follows_gap: bool = False


def is_numeric(cell: str) -> bool:
    """Whether a cell is meant as a number, even one that cannot be read."""
    return bool(_NUMERIC.fullmatch(plain_signs(cell)) or (len(cell) < 40 and DATE.fullmatch(cell)))


def is_text(cell: str) -> bool:
    return bool(cell) and not is_numeric(cell)


class CellReader:
    """A decimal mark is known from the option, or from a cell that can be read in one way only."""

    def __init__(self, rows: Iterable[Row], decimal: str | None, point_is_usual: bool) -> None:
        self.stated = decimal
        self.marks = {decimal} if decimal else {"."} if point_is_usual else set()
        if decimal is None:
            shown = {
                mark
                for row in rows
                for mark in ",."
                if any(mark in cell and _shows_decimal(cell, mark) for cell in row.cells)
            }
            self.marks = shown or self.marks

    def row(self, row: Row, first_column: int) -> list[Entry]:
        values: list[Entry] = []
        try:
            values.extend(map(self._number, row.cells))
        except InputError as error:
            place = f"line {row.line}, column {first_column + len(values)}"
            raise InputError(f"{place}: {error}") from None
        return values

    def _number(self, cell: str) -> Entry:
        if not cell:
            raise InputError("the cell is empty; write 0 if that is meant")
        if "," not in cell and ("." not in cell or (self.marks == {"."} and not self.stated)):
            return parse_extended(cell)
        cell = plain_signs(cell)
        if is_text(cell) or (len(cell) < 40 and DATE.fullmatch(cell)):
            return parse_number(cell)
        if self.stated:
            group = re.escape("," if self.stated == "." else ".")
            whole, mark, rest = cell.partition(self.stated)
            if re.fullmatch(rf"[-+]?[1-9][0-9]{{0,2}}({group}[0-9]{{3}})+", whole):
                cell = re.sub(group, "", whole) + mark + rest
            if re.search(group, cell):
                raise InputError(
                    f"{quoted(cell)} does not have a decimal {_MARK_NAMES[self.stated]}"
                )
        elif self.marks != {","} or "." in cell:
            doubt = "has a mark that could be decimal or could separate thousands"
            if len(self.marks) == 2:
                doubt = "is in a table that has both decimal commas and decimal points"
            raise InputError(f"{quoted(cell)} {doubt}; say which with --decimal . or --decimal ,")
        return parse_number(cell.replace(",", "."))


def _shows_decimal(cell: str, mark: str) -> bool:
    return (
        cell.count(",") + cell.count(".") == 1
        and is_numeric(cell)
        and not _COULD_BE_THOUSANDS.fullmatch(plain_signs(cell))
    )
