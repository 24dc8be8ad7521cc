"""The cases. ``data/index.json`` records what has been certified about each recipe's problem."""

import hashlib
import json
from collections.abc import Callable, Iterable
from dataclasses import replace
from fnmatch import fnmatchcase
from functools import cache, cached_property
from typing import Any

from ..answers.result import Result
from ..answers.solving import solve
from ..answers.verifying import verify
from ..base.errors import InputError
from ..base.rationals import Vector, quoted
from ..certificates.documents import Certificate
from ..classes import Classification, classify
from ..formats.text.json_format import document_of
from ..pivoting.driver import drive, replay
from ..pivoting.methods import Lemke
from ..pivoting.rules import NAMED_RULES
from ..pivoting.status import Status
from ..pivoting.variables import Z0
from ..problems.arrays import to_vector
from ..problems.problem import Problem
from ..render.numbers import printable
from .answers import Answer, Solver, call, request, to_answer
from .judging import DEFAULT_TOLERANCE, Judgement, Standard, Verdict, judge, pivot_note
from .recipes import Recipe, data, recipes

CORPUS_VERSION = 1

# Larger matrices get only the tests that take polynomial time.
_MOST_ORDER_FOR_ALL_CLASSES = 24


class Case:
    """A problem that is exact in binary64. ``classes`` are those that M is proved to be in."""

    def __init__(self, recipe: Recipe, entry: dict[str, Any] | None = None) -> None:
        self.name, self.description = recipe.name, recipe.description
        self._build = recipe.build
        entry = entry or self.index_entry()
        self.order: int = entry["order"]
        self.status = Status(entry["status"])
        self.classes: tuple[str, ...] = tuple(entry["classes"].split())
        self.tags: tuple[str, ...] = tuple(dict.fromkeys([*recipe.tags, *entry["tags"].split()]))

    @cached_property
    def problem(self) -> Problem:
        return Problem(**request(self._build()), name=self.name)

    @cached_property
    def result(self) -> Result:
        """The right answer, which the checker has proved."""
        result = solve(self.problem)
        if not result.status.decided:
            raise InputError(f"{self.name}: the right answer is not known: {result.reason}")
        verify(result.certificate)
        return result

    @property
    def certificate(self) -> Certificate:
        return self.result.certificate

    @cached_property
    def classification(self) -> Classification:
        if self.problem.order <= _MOST_ORDER_FOR_ALL_CLASSES:
            return classify(self.problem, max_steps=300)
        return classify(self.problem, max_steps=0)

    def index_entry(self) -> dict[str, Any]:
        """Computed afresh: what the index should say."""
        numbers = json.dumps(document_of(self.problem.replace(name=None)))
        return {
            "order": self.problem.order,
            "status": str(self.result.status),
            "classes": " ".join(
                name for name, member in self.classification.items() if member.holds
            ),
            "tags": " ".join(_measured_tags(self.problem, self.result.status)),
            "digest": hashlib.sha256(numbers.encode()).hexdigest()[:16],
        }

    def judge(
        self, answer: Any, claims: Iterable[str] | None = None, tolerance: float = DEFAULT_TOLERANCE
    ) -> Judgement:
        """The verdict on an answer, in any form that a Python solver may return."""
        return self._judge(to_answer(answer), Standard.of(claims, tolerance))

    def _judge(self, answer: Answer, standard: Standard) -> Judgement:
        z = self.result.z
        reference: Vector | None = None if z is None else to_vector(z, "z", None)
        judgement = judge(self.problem, reference, answer, standard.tolerance)
        if note := pivot_note(self.problem, answer):
            judgement = replace(judgement, detail="; ".join(filter(None, [judgement.detail, note])))
        return standard.excuse(judgement, self.classes)

    def run(
        self,
        solver: Solver,
        claims: Iterable[str] | None = None,
        tolerance: float = DEFAULT_TOLERANCE,
    ) -> Judgement:
        """Call ``solver(M, q)`` in this process, with NumPy arrays, and judge its answer."""
        standard = Standard.of(claims, tolerance)
        try:
            answer = call(solver, **request(self.problem))
        except Exception as error:
            return Judgement(Verdict.CRASH, printable(f"{type(error).__name__}: {error}"))
        return self._judge(answer, standard)

    def check(
        self,
        solver: Solver,
        claims: Iterable[str] | None = None,
        tolerance: float = DEFAULT_TOLERANCE,
    ) -> None:
        """For tests: like ``run``, but a failure raises, and so does the solver's own error."""
        __tracebackhide__ = True
        judgement = self.judge(call(solver, **request(self.problem)), claims, tolerance)
        if judgement.verdict.is_failure:
            numbers = f"\n{json.dumps(request(self.problem))}" * (self.order <= 8)
            heading = f"{judgement.verdict} on {self.name}: {judgement.detail}"
            raise AssertionError(f"{heading}\n{self.description}{numbers}")

    def __repr__(self) -> str:
        return f"<Case {self.name}: order {self.order}, {self.status}>"


def fresh_case(name: str, description: str, build: Callable[[], Problem]) -> Case:
    return Case(Recipe(name, (), description, build))


def _measured_tags(problem: Problem, status: Status) -> list[str]:
    tags = [] if status is Status.SOLUTION else [str(status)]
    if problem.order <= _MOST_ORDER_FOR_ALL_CLASSES and status is Status.SOLUTION:
        run = drive(Lemke(problem), NAMED_RULES["lexicographic"])
        tags += ["ray"] * (run.outcome.status is Status.RAY)
        ties = [step.tied for _, step, _ in replay(run) if step and len(step.tied) > 1]
        tags += ["z0-tie"] * any(Z0 in tied for tied in ties)
    return tags


@cache
def _corpus() -> list[Case]:
    index = data("index.json")
    return [Case(recipe, index[recipe.name]) for recipe in recipes()]


def cases(
    tags: Iterable[str] = (), exclude: Iterable[str] = (), names: Iterable[str] = ()
) -> list[Case]:
    """The cases with any of ``tags``, none of ``exclude``, and a name that fits any of ``names``.

    A class's name serves as a tag too, and ``names`` are patterns such as "report/*".
    """
    wanted, unwanted, patterns = (
        [x] if isinstance(x, str) else list(x) for x in (tags, exclude, names)
    )
    labels = {case: {*case.tags, *case.classes} for case in _corpus()}
    known = set().union(*labels.values())
    for tag in (*wanted, *unwanted):
        if tag not in known:
            raise InputError(f"unknown tag {quoted(tag)}; the tags are {', '.join(sorted(known))}")
    for pattern in patterns:
        if not any(fnmatchcase(case.name, pattern) for case in labels):
            raise InputError(f"no case has a name like {quoted(pattern)}")
    return [
        case
        for case, own in labels.items()
        if (not wanted or own.intersection(wanted))
        and own.isdisjoint(unwanted)
        and (not patterns or any(fnmatchcase(case.name, pattern) for pattern in patterns))
    ]
