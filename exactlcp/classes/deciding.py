"""Deciding the classes of one matrix, within a budget and a time limit."""

from ..base.clocks import Clock, OutOfTime
from ..problems.matrix import Matrix
from .budget import DEFAULT_MAX_STEPS, Budget
from .proofs import Answer
from .searching import Search
from .subject import Subject


class Decider:
    def __init__(
        self, matrix: Matrix, max_steps: int, clock: Clock, prefers_version_1: bool = False
    ) -> None:
        self._matrix, self._budget = matrix, Budget(max_steps, clock)
        self._prefers_version_1 = prefers_version_1
        self._search: Search | None = None
        self._late: set[str] = set()

    @property
    def found(self) -> dict[str, Answer]:
        return {} if self._search is None else self._search.found

    def decide(self, name: str) -> Answer | None:
        try:
            with self._budget.clock.running():
                if self._search is None:
                    subject = Subject.of(self._matrix, self._budget)
                    self._search = Search(subject, prefers_version_1=self._prefers_version_1)
                self._search.decide(name)
        except OutOfTime:
            self._late.add(name)
        if self._late:
            # A test that was cut short is not begun again, and may have blamed its steps.
            self._late.add(name)
        return self.found.get(name)

    def reason(self, name: str) -> str:
        """Why a class was left undecided, and what would buy more."""
        if name in self._late or self._search is None:
            return f"{self._budget.clock.reason}; --time-limit allows more"
        more = 10 * max(self._budget.max_steps, DEFAULT_MAX_STEPS)
        return f"{self._search.reason(name)}; --max-steps {more} allows more work"
