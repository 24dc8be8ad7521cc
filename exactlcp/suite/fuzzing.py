"""Fresh seeded cases, within what the solver claims and takes."""

import random
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count
from typing import TypeAlias

from .. import generators as make
from ..base.clocks import Clock
from ..base.errors import InputError
from ..problems.problem import Problem
from .corpus import Case, fresh_case
from .terms import Standard, Terms

_Families: TypeAlias = dict[str, Callable[[int, int], Problem]]

_GRACE_SECONDS = 0.5
_FIRST: _Families = {
    "pd": partial(make.positive_definite, degenerate=True),
    "p-matrix": partial(make.p_matrix, degenerate=True),
    "singular": make.singular_psd,
    "singular-solvable": partial(make.singular_psd, degenerate=True),
    "skew": make.skew,
    "skew-solvable": partial(make.skew, degenerate=True),
    "infeasible": make.infeasible,
    "lp": make.linear_program,
    "qp": make.convex_qp,
    "general": make.general,
}
_SYMMETRIC: _Families = {
    "symmetric-pd": make.symmetric_pd,
    "symmetric-degenerate": partial(make.symmetric_pd, degenerate=True),
    "symmetric-infeasible": partial(make.infeasible, symmetric=True),
    "singular": _FIRST["singular"],
    "singular-solvable": _FIRST["singular-solvable"],
    "stack": lambda order, seed: make.stack(max(order // 4, 1), seed, seed % 7),
    "pyramid": lambda order, seed: make.friction_pyramid(max(order // 4, 1), seed, convex=True),
}


def fuzz_cases(
    seed: int,
    max_order: int,
    standard: Standard,
    terms: Terms,
    clock: Clock,
    is_wanted: Callable[[Case], bool],
) -> Iterator[Case]:
    """Until the clock runs out. The last case gets a moment more to be decided in."""
    last_moment = Clock(clock.remaining() + _GRACE_SECONDS)
    for case in _candidates(seed, max_order, standard, terms):
        with last_moment.bounding():
            is_fit = not standard.needs_symmetry or standard.covers(case._is_in)
            is_fit = is_fit and is_decided(case) and is_wanted(case)
            if is_fit:
                _ = case.tags  # The report needs them, and they take time at large orders.
        if is_fit and not last_moment.expired():
            yield case
        if clock.expired():
            return


def _candidates(seed: int, max_order: int, standard: Standard, terms: Terms) -> Iterator[Case]:
    """Without end. Some tie throughout the first pivot, some are badly scaled, some have bounds."""
    families = _FIRST if terms.corpus == 1 else _FIRST | _SYMMETRIC
    if standard.needs_symmetry:
        families = _SYMMETRIC
    for number in count(1):
        generator = random.Random(f"{seed}/{number}")
        family = generator.choice(list(families))
        problem = families[family](generator.randint(2, max_order), generator.getrandbits(32))
        twist = generator.choice(["", "", "tied", "scaled", *terms.bound_kinds * 2])
        if twist == "findex":
            family = "friction"
        problem = _twisted(problem, twist, number)
        description = f"Family: {family} {twist}".strip() + "."
        case = exact_case(f"fuzz/{seed}-{number}", description, problem, terms)
        if case is not None and case.order <= max_order:
            yield case


def _twisted(problem: Problem, twist: str, seed: int) -> Problem:
    if twist == "tied":
        return problem.replace(q=[-1] * problem.order)
    if twist == "findex":
        return make.friction_box(max(problem.order // 3, 1), seed)
    if twist == "boxed":
        return make.boxed(problem, seed, finite=seed % 2 == 0, around_zero=seed % 3 > 0)
    if twist == "mixed":
        return make.mixed(problem, seed)
    return make.scaled(problem, seed) if twist else problem


def exact_case(name: str, description: str, problem: Problem, terms: Terms) -> Case | None:
    """None if the solver does not take such bounds, or its precision does not hold the numbers."""
    case = fresh_case(name, description, lambda: problem, terms)
    try:
        return case if terms.takes(problem) and case.problem == problem else None
    except InputError:
        return None


def is_decided(case: Case) -> bool:
    try:
        return case.status.decided
    except InputError:
        return False
