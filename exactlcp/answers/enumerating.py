"""``solutions``: every solution of a problem, and the proof that none is missing."""

import time
from typing import Any

from ..auto import DEFAULT_MAX_NODES, DEFAULT_TIME_LIMIT
from ..auto.branching import node_limit
from ..auto.enumeration import Enumeration, Findings
from ..base.clocks import Clock, OutOfTime, Progress, check_count
from ..classes import classify
from ..pivoting.outcomes import Infeasible, Solution
from ..problems.problem import Problem, as_problem
from .solution_sets import SolutionSet
from .solving import solve

# Past this order one exact pivot of the search takes too long for a time limit to hold.
_MOST_ORDER_TO_SEARCH = 2000
# Testing every minor can take longer than a search that soon ends, so each first has a short turn.
_FIRST_STEPS = 40
_FIRST_NODES = 1000


def solutions(
    M: Any,
    q: Any = None,
    *,
    lower: Any = None,
    upper: Any = None,
    findex: Any = None,
    unique: bool = False,
    max_nodes: int = DEFAULT_MAX_NODES,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> SolutionSet:
    """Every solution, for any matrix and any bounds. The arguments are as for ``solve``.

    >>> found = solutions([[1, -1], [0, -1]], [-2, 4])
    >>> print(found.complete, found.unique, [tuple(map(str, z)) for z in found.points])
    True False [('2', '0'), ('6', '4')]

    unique: stop as soon as it is known whether there is just one solution.
    max_nodes, time_limit: past them ``complete`` is false. The time limit is 60 s by default.
    """
    check_count(max_nodes, "max_nodes")
    problem = as_problem(M, q, lower=lower, upper=upper, findex=findex)
    seconds = DEFAULT_TIME_LIMIT if time_limit is None else time_limit
    inquiry = _Inquiry(problem, bool(unique), max_nodes, seconds, progress)
    try:
        inquiry.run()
    except OutOfTime:
        inquiry.reason = inquiry.clock.reason
    if inquiry.proof is None or unique:
        inquiry.findings.points.update(inquiry.findings.segment or ())
    return SolutionSet(problem, inquiry.findings, inquiry.proof, inquiry.reason)


class _Inquiry:
    """One solution, then the class of M, then a search. It leaves a ``proof`` or a ``reason``."""

    def __init__(
        self,
        problem: Problem,
        unique: bool,
        max_nodes: int,
        seconds: float,
        progress: Progress | None,
    ) -> None:
        self.problem, self.unique, self.max_nodes = problem, unique, max_nodes
        self.clock, self._progress = Clock(seconds, progress), progress
        self._deadline = time.monotonic() + seconds
        self.findings = Findings()
        self.proof: dict[str, Any] | None = None
        self.reason: str | None = None
        self._solution: Solution | None = None
        # With a findex, the class of M promises nothing.
        self._may_be_p = self._may_be_psd = problem.findex is None

    def _limits(self) -> dict[str, Any]:
        if self.clock.expired():
            raise OutOfTime
        return {"time_limit": max(0, self._deadline - time.monotonic()), "progress": self._progress}

    def run(self) -> None:
        if self._solve(max_nodes=0) or self._by_p(max_steps=_FIRST_STEPS):
            return
        if self.problem.order > _MOST_ORDER_TO_SEARCH:
            self._limits()
            self.reason = f"M is not known to be P, and its order is past {_MOST_ORDER_TO_SEARCH:,}"
            return
        search = Enumeration(self.problem, self.findings, self.clock)
        if not self._by_psd(search):
            self._by_cases(search)
        if self.proof is not None and not self.unique:
            search.list_corners()

    def _solve(self, max_nodes: int) -> bool:
        """Look for a first solution. True if the problem is infeasible."""
        if self._solution is None:
            outcome = solve(self.problem, max_nodes=max_nodes, **self._limits())._outcome
            if isinstance(outcome, Solution):
                self._solution = outcome
                self.findings.points.add(tuple(outcome.z))
            elif isinstance(outcome, Infeasible):
                self.proof = {"by": "cases", "tree": [outcome.farkas]}
        return self.proof is not None

    def _class_proof(self, name: str, **budget: Any) -> dict[str, Any] | bool | None:
        """The proof that M is in the class, if it is and a solution is known. Else is it in?"""
        membership = classify(self.problem, name, **budget, **self._limits())[name]
        if not membership.holds or self._solve(self.max_nodes) or self._solution is None:
            return membership.holds
        assert membership.certificate is not None
        return {"by": name, "verdicts": membership.certificate["claim"]["verdicts"]}

    def _by_p(self, **budget: Any) -> bool:
        if self._may_be_p:
            found = self._class_proof("P", **budget)
            self._may_be_p = found is None
            self.proof = found if isinstance(found, dict) else self.proof
        return self.proof is not None

    def _by_psd(self, search: Enumeration) -> bool:
        if self._may_be_psd and isinstance(proof := self._class_proof("PSD"), dict):
            assert self._solution is not None
            self.proof = proof | {"y": search.as_monotone(self._solution)}
            # The first solution need not be a vertex.
            if self.findings.pieces:
                self.findings.points = {piece.point for piece in self.findings.pieces.values()}
        return self.proof is not None

    def _by_cases(self, search: Enumeration) -> None:
        search.branch(min(_FIRST_NODES, self.max_nodes), self.unique)
        if search.tree is None and (self.findings.has_two or not self._by_p()):
            search.branch(self.max_nodes, self.unique)
        if search.tree is not None:
            self.proof = {"by": "cases", "tree": search.tree}
        elif self.unique and self.findings.has_two:
            self.reason = "the search stopped at a second solution"
        else:
            self.reason = node_limit(self.max_nodes).reason
