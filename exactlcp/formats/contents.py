"""What a reader is given, and what it returns."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from ..base.errors import InputError
from ..base.rationals import quoted
from ..problems.matrix import Entry

# The name of an array that has none in the file.
UNNAMED = ""


@dataclass(frozen=True)
class ReadOptions:
    format: str | None = None
    binary64: bool = False
    encoding: str | None = None
    decimal: str | None = None
    header: bool | None = None
    sheet: str | None = None
    # The file's names by their roles, as in {"q": "-b"}, and names that have no role.
    variables: Mapping[str, str] = field(default_factory=dict)
    ignore: Sequence[str] = ()
    # "matrix" may come with q; "square" is M where q is known to be elsewhere.
    want: Literal["problem", "matrix", "square", "vector"] = "problem"


class Deferred:
    """A value that is read only if it is used, so that a fault in it stops nothing else."""

    def __init__(self, load: Callable[[], Any]) -> None:
        self._load = load

    @cached_property
    def value(self) -> Any:
        return self._load()


def unusable(reason: str) -> Deferred:
    def refuse() -> None:
        raise InputError(reason)

    return Deferred(refuse)


@dataclass
class Contents:
    """Everything in a file is in ``arrays``, or is told of in ``skipped``, or is only syntax."""

    # By their names in the file. A field of a struct is "struct.field".
    arrays: dict[str, Any] = field(default_factory=dict)
    # Phrases for the user: what cannot change the problem, and what the user should know.
    skipped: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    # Where q stood, if that is not in a variable.
    q_place: str | None = None
    # The place and text of a title or comment that suggests that q is the first column.
    q_first_hint: str | None = None
    # What to try if the shapes do not make a problem.
    advice: str | None = None
    # A workspace may hold anything, also under a name such as p.
    is_workspace: bool = False
    # Whether the format holds one array, and has no way to name it or its columns.
    is_bare: bool = False

    def add(self, name: str, value: Any) -> None:
        if isinstance(value, dict) and value:
            for key, item in value.items():
                self.add(f"{name}.{key}" if name else key, item)
        elif name in self.arrays:
            raise InputError(f"{quoted(name)} is repeated" if name else "this array has no name")
        else:
            self.arrays[name] = value

    def include(self, other: "Contents", name: str) -> None:
        """A part of the file, whose unnamed array is called ``name``."""
        for key, value in other.arrays.items():
            self.add(key or name, value)
        self.absorb_notes(other)

    def absorb_notes(self, other: "Contents") -> None:
        self.skipped += other.skipped
        self.cautions += other.cautions
        self.q_place = self.q_place or other.q_place
        self.q_first_hint = self.q_first_hint or other.q_first_hint
        self.advice = self.advice or other.advice


def from_columns(values: Sequence[Entry], rows: int) -> list[Sequence[Entry]]:
    """The rows of a matrix that is listed column by column."""
    return [values[i::rows] for i in range(rows)]
