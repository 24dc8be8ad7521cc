"""``classify`` and what it returns."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from ..base.clocks import Clock, Progress, check_count
from ..base.display import Displayed, views
from ..base.errors import InputError
from ..base.rationals import quoted, to_fraction, to_texts
from ..certificates.documents import Certificate, certify, certify_problem
from ..problems.arrays import to_matrix
from ..problems.matrix import Matrix
from ..problems.problem import Problem
from .budget import DEFAULT_MAX_STEPS
from .deciding import Decider
from .guarantees import guarantees, meaning
from .proofs import ALL_CLASSES, CLASSES, Answer, Witness, verdicts
from .version_1 import needs_version_2


class Membership:
    """``holds`` is True, False, or None if it is undecided; ``reason`` then says why."""

    def __init__(
        self, name: str, matrix: Matrix, found: Mapping[str, Answer], reason: str | None
    ) -> None:
        self.name, self.reason = name, reason
        self._matrix, self._found = matrix, found
        answer = found.get(name)
        self.holds = None if answer is None else not isinstance(answer, Witness)
        self.transposed = isinstance(answer, Witness) and answer.transposed
        # The x that shows the matrix (or, if ``transposed``, its transpose) to be outside.
        self.witness = _in_full(answer, matrix.order) if isinstance(answer, Witness) else None

    @property
    def meaning(self) -> str | None:
        """What the answer says about the problems (q, M), if anything."""
        return meaning(self.name, self.holds)

    @cached_property
    def certificate(self) -> Certificate | None:
        return None if self.holds is None else _certify(self._matrix, self._found, [self.name])

    def __bool__(self) -> bool:
        raise TypeError("read .holds, which may be None for undecided")

    def __repr__(self) -> str:
        return str(views().membership(self.name, self.holds))


class Classification(Displayed, Mapping[str, Membership]):
    """A Membership for each class, by name."""

    def __init__(self, matrix: Matrix, decider: Decider, names: Sequence[str]) -> None:
        # A later test's witness may settle a class that an earlier test left undecided.
        for name in names:
            decider.decide(name)
        found = decider.found
        self._matrix, self._found = matrix, found
        self._memberships = {
            name: Membership(name, matrix, found, None if name in found else decider.reason(name))
            for name in names
        }

    def __getitem__(self, name: str) -> Membership:
        return self._memberships[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._memberships)

    def __len__(self) -> int:
        return len(self._memberships)

    @property
    def guarantees(self) -> list[str]:
        """The report's results that apply to this matrix."""
        return guarantees({name for name, membership in self.items() if membership.holds})

    @cached_property
    def certificate(self) -> Certificate:
        """One certificate for every class that was decided."""
        return _certify(self._matrix, self._found, self)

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
        return {
            "classes": classes,
            "meanings": {name: m.meaning for name, m in self.items() if m.meaning},
            "undecided": {name: m.reason for name, m in self.items() if m.reason},
            "guarantees": self.guarantees,
        }


def undecided_json(names: Sequence[str], reason: str) -> dict[str, Any]:
    """What ``to_json`` would give, for a limit that came before there was a matrix."""
    unknown = {"holds": None, "witness": None, "transposed": False}
    return {
        "classes": dict.fromkeys(names, unknown),
        "meanings": {},
        "undecided": dict.fromkeys(names, reason),
        "guarantees": [],
    }


def _in_full(witness: Witness, order: int) -> tuple[Fraction, ...]:
    x = [Fraction(0)] * order
    for i, value in witness.x.items():
        x[i] = to_fraction(value)
    return tuple(x)


def _certify(matrix: Matrix, found: Mapping[str, Answer], names: Iterable[str]) -> Certificate:
    listed = verdicts(found, names, matrix.order)
    claim = {"type": "matrix-class", "verdicts": listed}
    if not any(needs_version_2(verdict["class"], verdict["proof"]) for verdict in listed):
        return certify(matrix, claim)
    certificate = certify_problem(Problem(matrix, [0] * matrix.order), claim, least_version=2)
    return certificate | {"problem": {"M": certificate["problem"]["M"]}}


def classify(
    M: Any,
    classes: Iterable[str] = CLASSES,
    *,
    max_steps: int = DEFAULT_MAX_STEPS,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Classification:
    """Decide which of ``classes`` hold M, which may be a Problem and need not be symmetric.

    Beside those of CLASSES there are S, P0, semimonotone and strictly-semimonotone; "all" names
    every one. ``max_steps`` bounds each test. A step is one small LP, or 256 minors.
    """
    max_steps = check_count(max_steps, "max_steps")
    names, clock = class_names(classes), Clock(time_limit, progress)
    matrix = M.matrix if isinstance(M, Problem) else to_matrix(M)
    decider = Decider(matrix, max_steps, clock, prefers_version_1=set(names) <= set(CLASSES))
    return Classification(matrix, decider, names)


def class_names(classes: Any) -> list[str]:
    try:
        given = [classes] if isinstance(classes, str | bytes) else list(classes)
    except TypeError:
        raise InputError(
            f"classes must be a name or a list of names, not {quoted(classes)}"
        ) from None
    check_class_names(given, (*ALL_CLASSES, "all"))
    return [name for item in given for name in (ALL_CLASSES if item == "all" else [str(item)])]


def check_class_names(names: Iterable[object], known: Sequence[str] = CLASSES) -> None:
    for name in names:
        if not isinstance(name, str) or name not in known:
            raise InputError(f"unknown class {quoted(name)}; the classes are {', '.join(known)}")
