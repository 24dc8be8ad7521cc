"""``auto``: decide any LCP, trying the cheap ways first.

1. On a large problem, guess the basis in floating point and prove it exactly (``large``).
2. Lemke's method with the lexicographic rule.
3. Feasibility, by an exact LP (``search``).
4. Lemke's method again: on a bimatrix game made positive, and with other covering vectors.
5. Branching on complementary pairs (``branching``).

With bounds, ``boxed`` takes the place of all but the first. Each stage is loaded when it is
reached, so that a small solve starts quickly.
"""

from typing import NamedTuple

from ..base.clocks import Clock, OutOfTime
from ..base.limits import LARGE_ORDER
from ..pivoting.driver import Run, drive
from ..pivoting.methods import Lemke
from ..pivoting.outcomes import Limit, Outcome
from ..pivoting.rules import NAMED_RULES, Rule
from ..pivoting.variables import Exchange
from ..problems.problem import Problem

DEFAULT_MAX_NODES = 1_000_000
DEFAULT_TIME_LIMIT = 60.0

_LEXICOGRAPHIC = NAMED_RULES["lexicographic"]


class Decision(NamedTuple):
    outcome: Outcome
    # The exact pivots that led straight to the outcome; none if a search found it.
    pivots: list[Exchange]
    # The first run of Lemke's method, unless a guess made it needless.
    first_run: Run | None = None


def decide(
    problem: Problem, rule: Rule | None, max_pivots: int, max_nodes: int, clock: Clock
) -> Decision:
    # Lemke's path can be exponentially long where the later stages are quick.
    patience = min(max_pivots, 200 + 20 * problem.order)
    guess_first = rule is None and problem.order >= LARGE_ORDER
    run = None
    try:
        with clock.running():
            if guess_first:
                from .large import decide_large

                def decide_part(part: Problem) -> Outcome:
                    return decide(part, None, max_pivots, max_nodes, clock).outcome

                if outcome := decide_large(problem, patience, clock, decide_part):
                    return Decision(outcome, [])
            if problem.exact_bounds is not None:
                from .boxed import decide_boxed

                return Decision(decide_boxed(problem, max_pivots, max_nodes, clock), [])
            run = drive(Lemke(problem), rule or _LEXICOGRAPHIC, patience, clock)
            if run.outcome.status.decided:
                return Decision(run.outcome, run.pivots, run)
            if isinstance(run.outcome, Limit) and not guess_first and not clock.expired():
                from .dense_path import prove_a_guess

                if outcome := prove_a_guess(problem, clock):
                    return Decision(outcome, [], run)
            from .search import search

            outcome = search(problem, patience, max_nodes, clock)
    except OutOfTime:
        outcome = Limit(clock.reason)
    return Decision(outcome, run.pivots if run and isinstance(outcome, Limit) else [], run)
