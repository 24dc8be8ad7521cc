"""What a reader is given, and what it returns."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from ..base.errors import InputError
from ..base.rationals import Vector, quoted
from ..problems.matrix import Entry
from ..problems.problem import Problem

# Arrays and texts by their names in lower case. A file of one nameless array uses UNNAMED.
Contents: TypeAlias = dict[str, Any]
UNNAMED = ""
ARRAY_NAMES = ("m", "q", "p", "covering", "z")

_ALIASES = {"d": "covering", "e": "covering"}


@dataclass(frozen=True)
class ReadOptions:
    format: str | None = None
    binary64: bool = False
    encoding: str | None = None
    decimal: str | None = None
    header: bool | None = None
    sheet: str | None = None
    want: Literal["problem", "matrix", "vector"] = "problem"


def plain_name(name: str) -> str:
    name = name.strip().lower()
    return _ALIASES.get(name, name)


def add(contents: Contents, name: str, value: Any) -> None:
    if plain_name(name) in contents:
        raise InputError(f"{quoted(name)} is repeated (letter case does not count)")
    contents[plain_name(name)] = value


def from_columns(values: Sequence[Entry], rows: int) -> list[Sequence[Entry]]:
    """The rows of a matrix that is listed column by column."""
    return [values[i::rows] for i in range(rows)]


def vectors_of(problem: Problem) -> dict[str, Vector]:
    vectors = {"q": problem.exact_q, "covering": problem.exact_covering, "p": problem.exact_p}
    return {name: vector for name, vector in vectors.items() if vector is not None}
