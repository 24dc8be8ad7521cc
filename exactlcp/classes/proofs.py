"""The classes, how they nest, and what shows that a matrix is in one or outside it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from ..base.rationals import Rational, Vector, primitive, to_texts

# Those that ``classify`` decides unless it is told which.
CLASSES = ("P", "PD", "PSD", "sufficient", "copositive", "strictly-copositive", "copositive-plus")
SEMIMONOTONE = ("semimonotone", "strictly-semimonotone")
ALL_CLASSES = (*CLASSES, "S", "P0", *SEMIMONOTONE)

# These depend on M + Mᵀ alone.
SYMMETRIC = ("PD", "PSD", "copositive", "strictly-copositive", "copositive-plus")
# Entries of either sign count against these; against the others, only negative ones.
UNSIGNED = ("P", "P0", "sufficient", "PD", "PSD")
# The zero matrix is outside these.
STRICT = ("P", "PD", "strictly-copositive", "strictly-semimonotone", "S")

# Each class, and those within it that may prove it.
SUBCLASSES = {
    "PD": (),
    "P": ("PD",),
    "PSD": ("PD",),
    "sufficient": ("PSD", "P"),
    "strictly-copositive": ("PD",),
    "copositive-plus": ("PSD", "strictly-copositive"),
    "copositive": ("PSD", "strictly-copositive"),
    "S": ("PD", "P", "strictly-copositive", "strictly-semimonotone"),
    "P0": ("PSD", "P"),
    "strictly-semimonotone": ("P", "strictly-copositive"),
    "semimonotone": ("P0", "copositive", "strictly-semimonotone"),
}

# A proof that a matrix is in a class, as a certificate writes it.
Proof: TypeAlias = dict[str, Any]


class Witness(NamedTuple):
    # The nonzeros of x, by their indices from 0.
    x: Mapping[int, Rational]
    # Whether it speaks of Mᵀ. Each class but S holds Mᵀ if it holds M.
    transposed: bool = False

    @classmethod
    def of(
        cls, values: Vector, indices: Iterable[int] | None = None, transposed: bool = False
    ) -> "Witness":
        """A positive multiple of the x that has these values, at ``indices`` or from 0 on."""
        pairs = zip(range(len(values)) if indices is None else indices, primitive(values))
        return cls({i: value for i, value in pairs if value}, transposed)

    def among(self, indices: Sequence[int]) -> "Witness":
        """From a witness on the principal submatrix with these indices."""
        return self._replace(x={indices[i]: value for i, value in self.x.items()})


Answer: TypeAlias = Proof | Witness


class OverBudget(Exception):
    """A test cannot go on. The message says why."""


class Steps:
    """What one test may still spend."""

    def __init__(self, allowed: float, test: str = "the test") -> None:
        self.left, self.test = allowed, test

    def require(self, count: float) -> None:
        if count > self.left:
            raise OverBudget(f"{self.test} ran out of steps")

    def take(self, count: float = 1) -> None:
        self.require(count)
        self.left -= count


def counts_against(name: str, entry: Any) -> bool:
    """Whether an entry off the diagonal can put a matrix outside the class."""
    return bool(entry < 0 or (entry and name in UNSIGNED))


def verdicts(found: Mapping[str, Answer], names: Iterable[str], order: int) -> list[dict[str, Any]]:
    """The verdicts on those of ``names`` that were decided, each after those that it rests on."""
    listed: dict[str, dict[str, Any]] = {}

    def add(name: str) -> None:
        answer = found.get(name)
        if isinstance(answer, Witness):
            x = ["0"] * order
            for i, text in zip(answer.x, to_texts(answer.x.values())):
                x[i] = text
            witness = {"by": "witness", "x": x, "transposed": answer.transposed}
            listed[name] = {"class": name, "holds": False, "proof": witness}
        elif answer is not None:
            if answer["by"] == "subclass" or name == "copositive-plus":
                add(answer.get("of", "copositive"))
            listed[name] = {"class": name, "holds": True, "proof": answer}

    for name in names:
        add(name)
    return list(listed.values())
