"""Proofs that every release of the checker knows. They are preferred unless they are slow."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from gmpy2 import lcm, mpz

from ..base.limits import LARGE_ORDER
from . import direct
from .budget import length_factor
from .proofs import CLASSES
from .subject import Subject

if TYPE_CHECKING:
    from .searching import Search

_MOST_ORDER = 1_000
_MOST_ORDER_FOR_MINORS = 19
# Of short integers: about two seconds of the checker's elimination.
_MOST_PRODUCTS = 10_000_000
_NEW_KINDS = ("squares", "blocks", "scaling", "kernel")


def needs_version_2(name: str, proof: Mapping[str, Any]) -> bool:
    kind = proof["by"]
    return name not in CLASSES or kind in _NEW_KINDS or (kind == "dominance" and name != "P")


def restated(search: Search, name: str) -> direct.Answers:
    """For a class that is proved. A test that is sure to pass is left to the checker."""
    subject = search.subject
    if name == "P" and subject.order <= _MOST_ORDER_FOR_MINORS:
        yield {"by": "minors"}
    if subject.order > _MOST_ORDER:
        return
    if name == "P":
        if _is_quick_to_eliminate(subject, share=0.2):
            yield from direct.weights(search, name)
    elif _is_quick_to_eliminate(subject.symmetric, share=1):
        if name in ("PD", "PSD"):
            yield {"by": "elimination"}
        yield from direct.negative_part(search, name)
        if subject.order < LARGE_ORDER:
            yield from direct.cases(search, name)


def _is_quick_to_eliminate(subject: Subject, share: float) -> bool:
    pivots = sum(map(bool, subject.rows))
    room = share * _MOST_PRODUCTS / max(1, pivots * subject.order**2 / 3)
    denominator, largest = mpz(1), 0
    for row in subject.budget.watching(subject.rows):
        for entry in row.values():
            above, below = entry.as_integer_ratio()
            denominator, largest = lcm(denominator, below), max(largest, abs(above) // below)
        if length_factor(pivots * (denominator * (largest + 1)).bit_length() // 3) > room:
            return False
    return True
