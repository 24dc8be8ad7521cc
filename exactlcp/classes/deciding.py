"""Deciding each class: known results first, then cheap conditions, then an exponential test."""

from collections.abc import Iterator
from functools import cached_property
from itertools import combinations

from gmpy2 import mpq

from ..base.clocks import Clock, OutOfTime
from ..base.rationals import ONE, ZERO, Integer, Vector, primitive
from ..problems.matrix import Matrix
from .copositive import by_cases
from .definite import flattest_direction, symmetric_part
from .minors import by_dominance, by_minors
from .orthants import by_orthants
from .proofs import SUBCLASSES, OverBudget, Proof, Steps, Witness, refuted_by


class Decider:
    def __init__(self, matrix: Matrix, max_steps: int, clock: Clock) -> None:
        self.matrix, self.max_steps, self.clock = matrix, max_steps, clock
        # None stands for undecided.
        self.found: dict[str, Proof | Witness | None] = {}

    def decide(self, name: str) -> Proof | Witness | None:
        if name not in self.found:
            try:
                self._record(name, self._search(name))
            except (OverBudget, OutOfTime):
                self.found.setdefault(name, None)
        return self.found[name]

    def _record(self, name: str, answer: Proof | Witness | None) -> None:
        if isinstance(answer, Witness):
            self._note(answer)
            assert isinstance(self.found.get(name), Witness), "a test's witness refutes its class"
        else:
            self.found.setdefault(name, answer)

    def _note(self, witness: Witness) -> None:
        for name in refuted_by(self.matrix, witness):
            if self.found.get(name) is None:
                self.found[name] = witness

    @cached_property
    def _symmetric(self) -> list[list[Integer]]:
        return symmetric_part(self.matrix)

    @cached_property
    def _flattest(self) -> tuple[int, Vector]:
        return flattest_direction(self._symmetric, self.clock)

    def _search(self, name: str) -> Proof | Witness | None:
        if name in ("PD", "PSD"):
            sign, x = self._flattest
            return {"by": "elimination"} if sign >= (name == "PD") else Witness(x)
        for subclass in SUBCLASSES[name]:
            if isinstance(self.decide(subclass), dict):
                return {"by": "subclass", "of": subclass}
        for witness in _small_witnesses(self.matrix, name):
            self._note(witness)
            if name in self.found:
                break
        if name in self.found:
            return self.found[name]
        steps = Steps(self.max_steps)
        if name == "P":
            return by_dominance(self.matrix, self.clock) or by_minors(
                self.matrix, steps, self.clock
            )
        if name == "sufficient":
            return by_orthants(self.matrix, steps, self.clock)
        if name != "copositive-plus":
            return self._by_negative_part(name) or by_cases(
                name, self._symmetric, steps, self.clock
            )
        copositive = self.decide("copositive")
        if isinstance(copositive, dict):
            return by_cases(name, self._symmetric, steps, self.clock)
        return copositive

    def _by_negative_part(self, name: str) -> Proof | None:
        """Positive entries off the diagonal only add to xᵀMx when x >= 0."""
        rest = [
            [entry if i == j or entry < 0 else 0 for j, entry in enumerate(row)]
            for i, row in enumerate(self._symmetric)
        ]
        sign, x = flattest_direction(rest, self.clock)
        if sign >= (name == "strictly-copositive"):
            return {"by": "negative-part"}
        self._note(Witness([abs(entry) for entry in x]))
        return None


def _small_witnesses(matrix: Matrix, name: str) -> Iterator[Witness]:
    """Candidates from principal submatrices of order 1 and 2, which settle most matrices."""
    rows, order = matrix.rows, matrix.order

    def at(values: dict[int, mpq], transposed: bool = False) -> Witness:
        return Witness(primitive([values.get(i, ZERO) for i in range(order)]), transposed)

    if rows[least := min(range(order), key=lambda i: rows[i][i])][least] <= 0:
        yield at({least: ONE})
    for pair in combinations(range(order), 2):
        for i, j in (pair, pair[::-1]):
            a, b, c, d = rows[i][i], rows[i][j], rows[j][i], rows[j][j]
            if "copositive" in name:
                if b + c < 0 and (b + c) ** 2 > 4 * a * d:
                    yield at({i: -(b + c), j: 2 * a} if a else {i: d + 1, j: -(b + c)})
            elif a * d < b * c and a > 0:
                yield at({i: -b, j: a})
            elif a == 0 and b and b * c >= 0:
                yield at({i: -(d + 1) / b, j: ONE}, transposed=True)
