"""The classes, how they nest, and what shows that a matrix is outside one."""

from typing import Any, NamedTuple, TypeAlias

from ..base.rationals import Vector, dot
from ..problems.matrix import Matrix

CLASSES = ("P", "PD", "PSD", "sufficient", "copositive", "strictly-copositive", "copositive-plus")

# Each class, and those that lie directly within it.
SUBCLASSES = {
    "P": ("PD",),
    "PSD": ("PD",),
    "sufficient": ("PSD", "P"),
    "strictly-copositive": ("PD",),
    "copositive-plus": ("PSD", "strictly-copositive"),
    "copositive": ("PSD", "strictly-copositive"),
}

# A proof that a matrix is in a class, as a certificate writes it.
Proof: TypeAlias = dict[str, Any]


class Witness(NamedTuple):
    x: Vector
    # Whether it speaks of Mᵀ. Each class holds Mᵀ if it holds M.
    transposed: bool = False


class OverBudget(Exception):
    """An exponential test has used up its steps."""


class Steps:
    def __init__(self, allowed: int) -> None:
        self.left = allowed

    def take(self, count: int = 1) -> None:
        self.left -= count
        if self.left < 0:
            raise OverBudget


def refuted_by(matrix: Matrix, witness: Witness) -> list[str]:
    """The classes that ``witness`` shows the matrix to be outside."""
    x = witness.x
    image, other = matrix.times(x), matrix.transposed_times(x)
    products = [a * b for a, b in zip(x, other if witness.transposed else image)]
    form, reverses, nonnegative = dot(x, image), max(products) <= 0, min(x) >= 0
    is_stationary = not any(a + b for a, b in zip(image, other))
    refutes = {
        "P": reverses,
        "PD": form <= 0,
        "PSD": form < 0,
        "sufficient": reverses and form < 0,
        "copositive": nonnegative and form < 0,
        "strictly-copositive": nonnegative and form <= 0,
        "copositive-plus": nonnegative and form <= 0 and not is_stationary,
    }
    return [name for name in CLASSES if refutes[name] and any(x)]
