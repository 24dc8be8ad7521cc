"""The ways to decide a class that start from a guess. They load NumPy and SciPy when called."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import AbstractContextManager
from typing import TYPE_CHECKING

from .direct import Answers
from .dominance import by_weights
from .proofs import SYMMETRIC, Witness

if TYPE_CHECKING:
    from .searching import Search


def quietly() -> AbstractContextManager[object]:
    """A guess that overflows is just a bad guess."""
    import numpy as np

    return np.errstate(all="ignore")


def _once(search: Search, job: object, candidates: Iterable[Witness]) -> Answers:
    """A candidate is held against every class, so one that was given need not be given again."""
    if job not in search.notes:
        yield from candidates
        search.notes[job] = True


def pairs(search: Search, name: str) -> Answers:
    from .floating.structure import suspect_pairs

    for pair in suspect_pairs(search.subject, name):
        if isinstance(answer := search.part(pair).decide(name), Witness):
            yield answer.among(pair)


def weights(search: Search, name: str) -> Answers:
    from .floating.structure import dominant_weights

    if guess := dominant_weights(search.subject, name):
        yield by_weights(search.subject, name, guess)


def cholesky(search: Search, name: str) -> Answers:
    from .floating.squares import by_cholesky

    yield by_cholesky(search.subject)


def definite_part(search: Search, name: str) -> Answers:
    from .floating.squares import by_definite_part

    yield by_definite_part(search.subject)


def directions(search: Search, name: str) -> Answers:
    from .floating.pivots import negative_directions

    return _once(search, directions, negative_directions(search.subject))


def minors(search: Search, name: str) -> Answers:
    from .floating.pivots import reversed_vectors

    return _once(search, minors, reversed_vectors(search.subject))


def descent(search: Search, name: str) -> Answers:
    from .floating.nonnegative import descents

    return _once(search, (descent, name in SYMMETRIC), descents(search.subject, name))


def least_squares(search: Search, name: str) -> Answers:
    from .floating.nonnegative import by_least_squares

    return by_least_squares(search.subject)


def program(search: Search, name: str) -> Answers:
    from .floating.nonnegative import by_program

    return by_program(search.subject)


def stationary(search: Search, name: str) -> Answers:
    """An x >= 0 with (M + Mᵀ)x <= 0 has xᵀMx <= 0, and descent cannot hit an exact 0."""
    answer = search.about(search.subject.symmetric).decide("S")
    yield answer if isinstance(answer, Witness) else None
