"""The smallest example of a fault that still shows it in a new process."""

from collections.abc import Sequence

from ..base.clocks import Clock
from ..problems.problem import Problem
from ..problems.shrinking import shrink
from .fuzzing import exact_case, is_decided
from .measuring import bound_tags
from .programs import Program
from .reports import precedence
from .terms import Standard
from .trials import Trial

_SECONDS_TO_SHRINK = 8
_STARTS = 3


def smallest_example(program: Program, standard: Standard, failures: Sequence[Trial]) -> Trial:
    """``failures`` have one verdict, and come in order of precedence."""
    starts = failures[:_STARTS]
    results = [_shrunk(program, standard, start) for start in starts]
    results.sort(key=lambda trial: precedence(trial.case, standard))
    for trial in (*results, *starts):
        program.stop()
        alone = program.run(trial.case, standard)
        if alone.judgement.verdict is trial.judgement.verdict:
            return alone
    note = "a new process does not fail on it alone, so the solver keeps state, or is random"
    return starts[0]._replace(judgement=starts[0].judgement._noting(note))


def _shrunk(program: Program, standard: Standard, start: Trial) -> Trial:
    """M stays in a class that was claimed, if it was in one, and stays P or PSD likewise.

    Bounds that were all finite, or all around 0, stay so.
    """
    case, smallest = start.case, start
    claimed = [name for name in standard.claims if name != "general" and case._is_in(name)]
    families = [claimed, [name for name in ("P", "PSD") if case._is_in(name)]]
    is_finite = "finite-bounds" in bound_tags(case.problem)

    def keeps(problem: Problem) -> bool:
        nonlocal smallest
        smaller = exact_case(case.name, case.description, problem, case._terms)
        if smaller is None or not smaller._is_sent(standard):
            return False
        if not all(any(map(smaller._is_in, names)) for names in families if names):
            return False
        if (is_finite and "finite-bounds" not in bound_tags(problem)) or not is_decided(smaller):
            return False
        if (trial := program.run(smaller, standard)).judgement.verdict is start.judgement.verdict:
            smallest = trial
        return smallest is trial

    clock = Clock(_SECONDS_TO_SHRINK)
    with clock.bounding():
        shrink(case.problem, keeps, clock)
    return smallest
