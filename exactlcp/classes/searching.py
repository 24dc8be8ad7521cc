"""The order in which the ways to decide a class are tried, on one matrix or one of its blocks."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from typing import Any, TypeAlias

from ..base.limits import LARGE_ORDER
from . import direct, guessing, reducing, version_1
from .proofs import SEMIMONOTONE, Answer, OverBudget, Witness
from .subject import Subject

# It gives proofs of the class, and candidate witnesses; None stands for nothing.
Way: TypeAlias = Callable[["Search", str], Iterable[Answer | None]]

# Below this order, every exponential test ends within the default budget.
_GUESS_FROM = 12
_STEPS_TO_LOAD_SCIPY = 1_000
# The checker's limit on verdicts within proofs.
_MOST_DEPTH = 4


class Search:
    def __init__(self, subject: Subject, depth: int = 0, prefers_version_1: bool = False) -> None:
        self.subject, self.depth = subject, depth
        self._prefers_version_1 = prefers_version_1
        self.found: dict[str, Answer] = {}
        self._obstacles: dict[str, str] = {}
        self._parts: dict[tuple[int, ...], Search] = {}
        self._tried: set[str] = set()
        # What serves several classes is kept here by the ways that made it.
        self.notes: dict[object, Any] = {}

    def decide(self, name: str) -> Answer | None:
        if name not in self.found and name not in self._tried:
            order = self.subject.order
            first = (direct.empty, *_SMALL[name]) if order < LARGE_ORDER else _LARGE
            if not self._settle(name, first) and self._may_guess():
                ways = _GUESSES[name]
                if self.depth >= _MOST_DEPTH:
                    ways = tuple(way for way in ways if way not in reducing.WAYS)
                with guessing.quietly():
                    self._settle(name, ways)
            self._settle(name, _LAST[name])
            self._tried.add(name)
            if self._prefers_version_1:
                self._prefer_version_1(name)
        return self.found.get(name)

    def holds(self, name: str) -> bool:
        return isinstance(self.decide(name), dict)

    def about(self, other: Subject) -> "Search":
        return Search(other, self.depth + 1)

    def part(self, indices: Sequence[int]) -> "Search":
        if (key := tuple(indices)) not in self._parts:
            self._parts[key] = self.about(self.subject.part(indices))
        return self._parts[key]

    def reason(self, name: str) -> str:
        """What stopped the last test."""
        return self._obstacles.get(name, "no proof was found")

    def _may_guess(self) -> bool:
        is_affordable = self.depth > 0 or self.subject.budget.max_steps >= _STEPS_TO_LOAD_SCIPY
        return self.subject.order >= (_GUESS_FROM if is_affordable else LARGE_ORDER)

    def _prefer_version_1(self, name: str) -> None:
        proof = self.found.get(name)
        if isinstance(proof, dict) and version_1.needs_version_2(name, proof):
            with suppress(OverBudget):
                plain = (p for p in version_1.restated(self, name) if isinstance(p, dict))
                self.found[name] = next(plain, proof)

    def _settle(self, name: str, ways: Iterable[Way]) -> bool:
        for way in ways:
            if name in self.found:
                break
            try:
                self._follow(way, name)
            except OverBudget as error:
                self._obstacles[name] = str(error)
        return name in self.found

    def _follow(self, way: Way, name: str) -> None:
        for answer in way(self, name):
            if isinstance(answer, Witness):
                for refuted in self.subject.refuted_by(answer):
                    self.found.setdefault(refuted, answer)
            elif answer is not None:
                self.found.setdefault(name, answer)
            if name in self.found:
                return


_COPOSITIVE = ("copositive", "strictly-copositive")

# For a small matrix, in exact arithmetic alone.
_SMALL: dict[str, tuple[Way, ...]] = {
    **dict.fromkeys(("PD", "PSD"), (direct.elimination,)),
    "P": (direct.definite_subclass, direct.diagonal, direct.pairs, direct.rows, direct.weights),
    "sufficient": (direct.subclass, direct.diagonal, direct.pairs),
    "strictly-copositive": (direct.subclass, direct.diagonal, direct.pairs, direct.negative_part),
    "copositive": (direct.subclass, direct.diagonal, direct.pairs, direct.negative_part),
    "copositive-plus": (direct.subclass, direct.diagonal, direct.pairs),
    "S": (direct.diagonal, direct.rows),
    **dict.fromkeys(
        ("P0", *SEMIMONOTONE),
        (
            *(direct.known_subclass, direct.diagonal, direct.pairs, direct.rows, direct.weights),
            direct.definite_subclass,
        ),
    ),
}

_LARGE: tuple[Way, ...] = (direct.known_subclass, direct.diagonal, direct.rows)

_CHEAP: tuple[Way, ...] = (guessing.pairs, guessing.weights)
_SPLIT: tuple[Way, ...] = (*_CHEAP, reducing.blocks, direct.definite_subclass, direct.ones)
_GUESSES: dict[str, tuple[Way, ...]] = {
    "PD": (
        *(*_CHEAP, guessing.cholesky, reducing.blocks, direct.ones, guessing.directions),
        reducing.kernel,
    ),
    "PSD": (*_CHEAP, direct.subclass, reducing.blocks, guessing.directions, reducing.kernel),
    "P": (*_SPLIT, guessing.minors, reducing.scaling),
    "P0": (*_SPLIT, guessing.minors),
    "sufficient": (guessing.pairs, direct.definite_subclass, guessing.minors),
    "strictly-copositive": (*_SPLIT, guessing.descent, guessing.definite_part, guessing.stationary),
    "copositive": (*_SPLIT, guessing.descent),
    "copositive-plus": (guessing.pairs, direct.definite_subclass),
    "S": (guessing.weights, guessing.least_squares, guessing.program, direct.definite_subclass),
    **dict.fromkeys(SEMIMONOTONE, (*_SPLIT, guessing.descent, direct.not_s)),
}

_LAST: dict[str, tuple[Way, ...]] = {
    **dict.fromkeys(("PD", "PSD"), (direct.elimination,)),
    **dict.fromkeys(("P", "P0"), (direct.subclass, direct.minors)),
    "sufficient": (direct.subclass, direct.orthants),
    **dict.fromkeys(_COPOSITIVE, (direct.subclass, direct.negative_part, direct.cases)),
    "copositive-plus": (direct.subclass, direct.cases),
    "S": (direct.simplex,),
    **dict.fromkeys(SEMIMONOTONE, (direct.subclass, direct.cases)),
}
