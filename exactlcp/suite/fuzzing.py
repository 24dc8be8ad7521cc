"""Fresh seeded cases, and small versions of the cases that a solver fails."""

import os
import random
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count
from pathlib import Path

from .. import generators as make
from ..base.atomic_files import make_folder
from ..base.clocks import Clock
from ..base.errors import InputError
from ..certificates.documents import save_certificate
from ..formats import write
from ..problems.problem import Problem
from ..problems.shrinking import shrink
from .corpus import Case, fresh_case
from .judging import Judgement

_SECONDS_TO_SHRINK = 8
_FAMILIES: dict[str, Callable[[int, int], Problem]] = {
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


def fuzz_cases(seed: int, max_order: int) -> Iterator[Case]:
    """Without end. A quarter tie throughout the first pivot, and a quarter are badly scaled."""
    for number in count(1):
        generator = random.Random(f"{seed}/{number}")
        family = generator.choice(list(_FAMILIES))
        problem = _FAMILIES[family](generator.randint(2, max_order), generator.getrandbits(32))
        twist = generator.choice(["", "", "tied", "scaled"])
        if twist == "tied":
            problem = problem.replace(q=[-1] * problem.order)
        elif twist == "scaled":
            problem = make.scaled(problem, number)
        case = _case(f"fuzz/{seed}-{number}", f"Family: {family} {twist}".strip() + ".", problem)
        if case is not None:
            yield case


def _case(name: str, description: str, problem: Problem) -> Case | None:
    try:
        return fresh_case(name, description, lambda: problem)
    except InputError:
        return None  # It is out of a double's range, or undecided.


def shrunk(
    case: Case, failure: Judgement, run: Callable[[Case], Judgement]
) -> tuple[Case, Judgement]:
    """A smaller case with the same verdict. It stays P, or PSD, if it was."""
    smallest = case, failure
    kept = {"P", "PSD"} & set(case.classes)

    def keeps(problem: Problem) -> bool:
        nonlocal smallest
        smaller = _case(case.name, case.description, problem)
        if (
            smaller is None
            or smaller.problem != problem
            or (kept and kept.isdisjoint(smaller.classes))
        ):
            return False
        if (judgement := run(smaller)).verdict is failure.verdict:
            smallest = smaller, judgement
        return judgement.verdict is failure.verdict

    shrink(case.problem, keeps, Clock(_SECONDS_TO_SHRINK))
    return smallest


def save_case(case: Case, source: str, folder: str | os.PathLike[str]) -> Path:
    """Write the problem, and beside it the certificate of the right answer."""
    path = make_folder(folder) / f"{file_stem(case)}.json"
    write(case.problem.replace(source=source), path)
    save_certificate(case.certificate, path.with_name(f"{path.stem}.certificate.json"))
    return path


def file_stem(case: Case) -> str:
    return case.name.replace("/", "_")
