"""Whitespace-separated tokens, read one at a time, with the line for any message."""

import re
from typing import NoReturn

from ...base.errors import InputError
from ...base.rationals import quoted
from ...problems.arrays import check_size
from ...problems.matrix import Entry
from ..numbers import parse_number
from ..source import line_at


class Tokens:
    def __init__(self, text: str, pattern: str = r"\S+", first_line: int = 1) -> None:
        self._text, self._first_line = text, first_line
        self._matches = re.finditer(pattern, text)
        self._next = next(self._matches, None)
        self._offset = 0

    def fail(self, reason: object) -> NoReturn:
        line = self._first_line - 1 + line_at(self._text, self._offset)
        raise InputError(f"line {line}: {reason}") from None

    def at_end(self) -> bool:
        return self._next is None

    def take(self, what: str) -> str:
        if self._next is None:
            self.fail(f"the file ends where {what} should be")
        token, self._offset = self._next[0], self._next.start()
        self._next = next(self._matches, None)
        return token

    def number(self, what: str) -> Entry:
        token = self.take(what)
        try:
            return parse_number(token)
        except InputError as error:
            self.fail(f"in {what}, {error}")

    def numbers(self, count: int, what: str) -> list[Entry]:
        return [self.number(what) for _ in range(count)]

    def count(self, what: str, least: int = 0, most: int = 10**18) -> int:
        token = self.take(what)
        if not re.fullmatch(r"\+?[0-9]{1,18}", token):
            self.fail(f"{what} must be a whole number, not {quoted(token)}")
        if not least <= int(token) <= most:
            allowed = least if least == most else f"from {least} to {most}"
            self.fail(f"{what} is {token}, but must be {allowed}")
        return int(token)

    def size(self, what: str, spare: int = 0) -> int:
        """A count within the limit on order, or ``spare`` past it."""
        size = self.count(what)
        try:
            check_size(size, what, spare)
        except InputError as error:
            self.fail(error)
        return size

    def expect_end(self) -> None:
        if not self.at_end():
            self.fail(f"{quoted(self.take('more'))} comes after the last entry that was announced")
