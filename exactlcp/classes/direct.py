"""The ways to decide a class that use exact arithmetic alone."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, TypeAlias

from gmpy2 import mpq

from ..base.clocks import watched
from ..base.limits import LARGE_ORDER
from ..base.rationals import ONE, Integer, Vector
from .cases import by_cases, meter_of_cases
from .definite import ENTRIES_PER_STEP, flattest_direction
from .dominance import by_exact_weights, by_weights
from .minors import by_minors
from .orthants import by_orthants
from .proofs import STRICT, SUBCLASSES, Answer, OverBudget, Witness
from .semipositive import by_simplex, negative_row
from .small_witnesses import from_diagonal, from_pairs

if TYPE_CHECKING:
    from .searching import Search

Answers: TypeAlias = Iterator[Answer | None]


def empty(search: Search, name: str) -> Answers:
    if search.subject.order == 0:
        yield {"by": "elimination"} if name in ("PD", "PSD") else _within(search, ["PD"])


def _within(search: Search, subclasses: list[str] | tuple[str, ...]) -> Answer | None:
    return next(({"by": "subclass", "of": name} for name in subclasses if search.holds(name)), None)


def known_subclass(search: Search, name: str) -> Answers:
    yield _within(search, [other for other in SUBCLASSES[name] if other in search.found])


def definite_subclass(search: Search, name: str) -> Answers:
    """These take polynomial time."""
    yield _within(search, [other for other in SUBCLASSES[name] if other in ("PD", "PSD")])


def subclass(search: Search, name: str) -> Answers:
    yield _within(search, SUBCLASSES[name])


def not_s(search: Search, name: str) -> Answers:
    """A witness against S is one against strictly-semimonotone, and mostly semimonotone too."""
    answer = search.decide("S")
    yield answer if isinstance(answer, Witness) else None


def diagonal(search: Search, name: str) -> Answers:
    yield from [negative_row(search.subject)] if name == "S" else from_diagonal(search.subject)


def pairs(search: Search, name: str) -> Answers:
    yield from from_pairs(search.subject, name)


def ones(search: Search, name: str) -> Answers:
    """For a Laplacian, or the generator of a Markov chain, whose rows or columns sum to 0."""
    if name not in STRICT:
        return
    subject = search.subject
    for transposed in (False, True):
        lines = (subject.transposed if transposed else subject).rows_for(name)
        if all(sum(map(mpq, line.values())) <= 0 for line in lines):
            yield Witness(dict.fromkeys(range(subject.order), ONE), transposed)


def rows(search: Search, name: str) -> Answers:
    if name not in ("sufficient", "copositive-plus"):
        yield by_weights(search.subject, name, [ONE] * search.subject.order)


def weights(search: Search, name: str) -> Answers:
    yield by_exact_weights(search.subject, name)


def _flattest(search: Search, test: str, keeps_positive: bool) -> tuple[int, Vector]:
    """Of M + Mᵀ, with or without its positive entries off the diagonal."""
    subject = search.subject
    if test not in search.notes:
        steps = subject.budget.polynomial(test)
        search.notes[test] = None
        steps.require(subject.order**3 / 12 / ENTRIES_PER_STEP)
        S: list[list[Integer]] = subject.symmetric.integers
        if not keeps_positive:
            numbered = watched(enumerate(S))
            S = [[a if i == j or a < 0 else 0 for j, a in enumerate(row)] for i, row in numbered]
        search.notes[test] = flattest_direction(S, subject.budget.clock, steps)
    if search.notes[test] is None:
        raise OverBudget(f"{test} ran out of steps")
    return search.notes[test]  # type: ignore[no-any-return]


def elimination(search: Search, name: str) -> Answers:
    sign, x = _flattest(search, "exact elimination", keeps_positive=True)
    yield {"by": "elimination"} if sign >= (name in STRICT) else Witness.of(x)


def negative_part(search: Search, name: str) -> Answers:
    """Positive entries off the diagonal only add to xᵀMx when x >= 0."""
    sign, x = _flattest(search, "elimination on the negative part", keeps_positive=False)
    yield {"by": "negative-part"} if sign >= (name in STRICT) else Witness.of(list(map(abs, x)))


def minors(search: Search, name: str) -> Answers:
    yield by_minors(search.subject, name)


def orthants(search: Search, name: str) -> Answers:
    yield by_orthants(search.subject)


def simplex(search: Search, name: str) -> Answers:
    yield by_simplex(search.subject)


def cases(search: Search, name: str) -> Answers:
    if name == "copositive-plus" and not search.holds("copositive"):
        if name in search.found:
            return
        raise OverBudget("it rests on copositive, which is undecided")
    if search.subject.order >= LARGE_ORDER and any(
        other not in search.found for other in SUBCLASSES[name] if other.startswith("strictly")
    ):
        # Nearly the same tree has just proved too large.
        meter_of_cases(search.subject, name).expect(math.inf, 0.2)
    yield by_cases(search.subject, name)
