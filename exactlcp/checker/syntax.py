"""Readers of JSON values, from which the shapes of certificates are built."""

import re
from collections.abc import Callable, Collection
from fractions import Fraction
from typing import Any, TypeAlias

from .arithmetic import Number
from .documents import MAX_DIGITS, integer, malformed

Fields: TypeAlias = dict[str, Any]
Reader: TypeAlias = Callable[[Any, str], Any]

_NUMBER = re.compile(r"(-?[0-9]+)(?:/([1-9][0-9]*))?")


def number(value: Any, place: str) -> Number:
    if type(value) is str and len(value) < 19 and value.isascii() and value.isdigit():
        return int(value)
    numerator, denominator = quotient(value, place)
    return numerator if denominator == 1 else Fraction(numerator, denominator)


def quotient(value: Any, place: str) -> tuple[int, int]:
    """A number as it is written, without the gcd that a Fraction takes."""
    if not isinstance(value, str) or not (match := _NUMBER.fullmatch(value)):
        malformed(place, 'expected a number as a string, such as "-3/7"')
    numerator, denominator = match.groups("1")
    if len(numerator.lstrip("-")) > MAX_DIGITS or len(denominator) > MAX_DIGITS:
        malformed(place, f"it has more digits than the limit, {MAX_DIGITS:,}")
    return integer(numerator), integer(denominator)


def whole(value: Any, place: str) -> int:
    if type(value) is not int or not 0 <= value < 10**15:
        malformed(place, "expected a count")
    return value


def boolean(value: Any, place: str) -> bool:
    if type(value) is not bool:
        malformed(place, "expected true or false")
    return value


def one_of(names: Collection[str]) -> Reader:
    def read(value: Any, place: str) -> str:
        if not isinstance(value, str) or value not in names:
            malformed(place, f"expected one of {', '.join(names)}")
        return value

    return read


def optional(reader: Reader) -> Reader:
    return lambda value, place: None if value is None else reader(value, place)


def list_of(reader: Reader, length: int | None = None) -> Reader:
    def read(value: Any, place: str) -> list[Any]:
        if not isinstance(value, list) or length not in (None, len(value)):
            malformed(place, "expected a list" + ("" if length is None else f" of length {length}"))
        return [reader(item, f"{place}[{position}]") for position, item in enumerate(value)]

    return read


def record(**readers: Reader) -> Reader:
    def read(value: Any, place: str) -> Fields:
        if not isinstance(value, dict) or value.keys() != readers.keys():
            malformed(place, f"expected an object with exactly the keys {', '.join(readers)}")
        return {key: reader(value[key], f"{place}.{key}") for key, reader in readers.items()}

    return read


def variant(tag: str, shapes: dict[str, dict[str, Reader]]) -> Reader:
    """An object whose ``tag`` says which other keys it has."""

    def read(value: Any, place: str) -> Any:
        name = value.get(tag) if isinstance(value, dict) else None
        kind = one_of(shapes)(name, f"{place}.{tag}")
        return record(**{tag: one_of(shapes)}, **shapes[kind])(value, place)

    return read
