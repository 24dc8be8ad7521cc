"""Proofs that every release of the checker knows. They are preferred unless they are slow."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from gmpy2 import lcm, mpz

from ..base.clocks import watched
from ..base.limits import LARGE_ORDER
from . import direct
from .budget import length_factor
from .proofs import CLASSES
from .subject import Subject

if TYPE_CHECKING:
    from .searching import Search

_MOST_ORDER = 1_000
_MOST_ORDER_FOR_MINORS = 19
# Of short integers: a few seconds of the checker's elimination.
_MOST_PRODUCTS = 10_000_000
_NEW_KINDS = ("squares", "blocks", "scaling", "kernel")


def needs_version_2(name: str, proof: Mapping[str, Any]) -> bool:
    kind = proof["by"]
    return name not in CLASSES or kind in _NEW_KINDS or (kind == "dominance" and name != "P")


def restated(search: Search, name: str) -> direct.Answers:
    """For a class that is proved. A test that is sure to pass is left to the checker."""
    subject, order = search.subject, search.subject.order
    if order > _MOST_ORDER:
        return
    if name == "P":
        # Most minors are of half the order.
        is_small = order <= _MOST_ORDER_FOR_MINORS
        if is_small and _is_quick(subject, 2 * 2**order, order / 2):
            yield {"by": "minors"}
        if _is_quick(subject, 2 * order**3, order / 3):
            yield from direct.weights(search, name)
        return
    # Each entry of the diagonal is a pivot, and M + Mᵀ takes long to make.
    if sum(i in row for i, row in enumerate(subject.rows)) * order**2 / 3 > _MOST_PRODUCTS:
        return
    pivots = sum(map(bool, subject.symmetric.rows))
    if _is_quick(subject.symmetric, pivots * order**2 / 3, pivots / 3):
        if name in ("PD", "PSD"):
            yield {"by": "elimination"}
        yield from direct.negative_part(search, name)
        if order < LARGE_ORDER:
            yield from direct.cases(search, name)


def _is_quick(subject: Subject, products: float, growth: float) -> bool:
    """For so many products of integers that are ``growth`` times as long as the entries."""
    denominator, largest = mpz(1), 0
    for row in watched(subject.rows):
        for entry in row.values():
            above, below = entry.as_integer_ratio()
            denominator, largest = lcm(denominator, below), max(largest, abs(above) // below)
        bits = int(growth * (denominator * (largest + 1)).bit_length())
        if products * length_factor(bits) > _MOST_PRODUCTS:
            return False
    return True
