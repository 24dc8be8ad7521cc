"""``classify`` and what it returns."""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from functools import cached_property
from typing import Any

from ..base.clocks import Clock, Progress, check_count
from ..base.display import Displayed, views
from ..base.errors import InputError
from ..base.rationals import quoted, to_fractions, to_texts
from ..certificates.documents import Certificate, certify
from ..problems.arrays import to_matrix
from ..problems.problem import Problem
from .deciding import Decider
from .guarantees import guarantees
from .proofs import CLASSES, Witness

DEFAULT_MAX_STEPS = 5_000


class Membership:
    """``holds`` is True, False, or None if the budget did not suffice."""

    def __init__(self, name: str, decider: Decider) -> None:
        self.name, self._decider = name, decider
        found = decider.decide(name)
        self.holds = None if found is None else not isinstance(found, Witness)
        # The x that shows the matrix (or, if ``transposed``, its transpose) to be outside.
        self.witness: tuple[Fraction, ...] | None = None
        self.transposed = False
        if isinstance(found, Witness):
            self.witness, self.transposed = to_fractions(found.x), found.transposed

    @cached_property
    def certificate(self) -> Certificate | None:
        return None if self.holds is None else _certify(self._decider, [self.name])

    def __bool__(self) -> bool:
        raise TypeError("read .holds, which may be None for undecided")

    def __repr__(self) -> str:
        return str(views().membership(self.name, self.holds))


class Classification(Displayed, Mapping[str, Membership]):
    """A Membership for each class, by name."""

    def __init__(self, decider: Decider, names: Iterable[str]) -> None:
        self._decider = decider
        names = list(names)
        # A later test's witness may settle a class that an earlier test left undecided.
        for name in names:
            decider.decide(name)
        self._memberships = {name: Membership(name, decider) for name in names}

    def __getitem__(self, name: str) -> Membership:
        return self._memberships[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._memberships)

    def __len__(self) -> int:
        return len(self._memberships)

    @property
    def guarantees(self) -> list[str]:
        """The report's results that apply to this matrix."""
        return guarantees(lambda name: name in self and self[name].holds)

    @cached_property
    def certificate(self) -> Certificate:
        """One certificate for every class that was decided."""
        return _certify(self._decider, self)

    def to_json(self) -> dict[str, Any]:
        """What ``exactlcp classify --json`` prints."""
        classes = {
            name: {
                "holds": membership.holds,
                "witness": membership.witness and to_texts(membership.witness),
                "transposed": membership.transposed,
            }
            for name, membership in self.items()
        }
        return {"classes": classes, "guarantees": self.guarantees}


def _certify(decider: Decider, names: Iterable[str]) -> Certificate:
    verdicts: dict[str, dict[str, Any]] = {}

    def add(name: str) -> None:
        """Each verdict comes after those that it rests on."""
        found = decider.found[name]
        if isinstance(found, Witness):
            witness = {"by": "witness", "x": to_texts(found.x), "transposed": found.transposed}
            verdicts[name] = {"class": name, "holds": False, "proof": witness}
        elif found is not None:
            if found["by"] == "subclass" or name == "copositive-plus":
                add(found.get("of", "copositive"))
            verdicts[name] = {"class": name, "holds": True, "proof": found}

    for name in names:
        add(name)
    return certify(decider.matrix, {"type": "matrix-class", "verdicts": list(verdicts.values())})


def classify(
    M: Any,
    classes: Iterable[str] = CLASSES,
    *,
    max_steps: int = DEFAULT_MAX_STEPS,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Classification:
    """Decide which of ``classes`` hold M, which may be a Problem and need not be symmetric.

    ``max_steps`` bounds each exponential test. A step is one small LP, or 128 minors.
    """
    check_count(max_steps, "max_steps")
    names = [classes] if isinstance(classes, str) else list(classes)
    check_class_names(names)
    matrix = M.matrix if isinstance(M, Problem) else to_matrix(M)
    return Classification(Decider(matrix, max_steps, Clock(time_limit, progress)), names)


def check_class_names(names: Iterable[str]) -> None:
    for name in names:
        if name not in CLASSES:
            raise InputError(f"unknown class {quoted(name)}; the classes are {', '.join(CLASSES)}")
