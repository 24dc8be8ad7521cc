"""The cases. ``data/index.json`` records what has been certified about each recipe's problem."""

import json
from collections.abc import Callable, Iterable, Sequence
from fnmatch import fnmatchcase
from functools import cache, cached_property, partial
from typing import Any

from ..answers.result import Result
from ..answers.solving import solve
from ..answers.verifying import verify
from ..base.errors import InputError
from ..base.rationals import Vector, quoted
from ..certificates.documents import Certificate
from ..classes import CLASSES, Classification
from ..pivoting.status import Status
from ..problems.arrays import to_vector
from ..problems.problem import Problem
from ..render.numbers import printable
from .answers import Reply, Solver, call, to_answer
from .doubles import request, rounded
from .judging import Judgement, Verdict, judge, judge_point, pivot_note
from .measuring import classified, digest, is_symmetric, measured_tags
from .recipes import Recipe, data, recipes
from .residuals import Units
from .terms import BOUND_KINDS, CORPUS_VERSION, SYMMETRIC_CLAIMS, Standard, Terms, as_names

NOT_SYMMETRIC = Judgement(Verdict.SKIPPED, "not sent: M is not symmetric")
# These turn on more digits than single precision has, even where their numbers fit it.
_NEED_DOUBLES = {"ill-conditioned", "barely-infeasible", "near-tie", "long-path"}


class Case:
    """A problem that is exact in binary64. ``classes`` are those that M is proved to be in."""

    def __init__(self, recipe: Recipe, terms: Terms, entry: dict[str, Any] | None = None) -> None:
        """What no ``entry`` of the index gives is computed when it is first read."""
        self.name, self.description = recipe.name, recipe.description
        self._recipe, self._terms = recipe, terms
        self._membership: dict[str, bool] = {}
        if entry is not None:
            self.order, self.status = entry["order"], Status(entry["status"])
            self.classes = tuple(entry["classes"].split())
            self._membership = {name: name in self.classes for name in CLASSES}
            self._measured_tags = entry["tags"].split()

    @cached_property
    def problem(self) -> Problem:
        return rounded(self._recipe.build(), self._terms.precision, self.name)

    @cached_property
    def order(self) -> int:
        return self.problem.order

    @cached_property
    def status(self) -> Status:
        return self.result.status

    @cached_property
    def classes(self) -> tuple[str, ...]:
        return tuple(name for name, member in self.classification.items() if member.holds)

    @cached_property
    def _measured_tags(self) -> list[str]:
        named = filter(self._is_in, ("PD", "PSD") if self._is_symmetric else ())
        return measured_tags(self.problem, self.status, tuple(named))

    @cached_property
    def tags(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys([*self._recipe.tags, *self._measured_tags]))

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
        return classified(self.problem)

    def index_entry(self) -> dict[str, Any]:
        """Computed afresh: what the index should say."""
        status = self.result.status
        classes = tuple(name for name, member in self.classification.items() if member.holds)
        return {
            "order": self.problem.order,
            "status": str(status),
            "classes": " ".join(classes),
            "tags": " ".join(measured_tags(self.problem, status, classes)),
            "digest": digest(self.problem),
        }

    def judge(
        self, answer: Any, claims: Iterable[str] | None = None, tolerance: float | None = None
    ) -> Judgement:
        """The verdict on an answer, in any form that a Python solver may return."""
        standard = Standard.of(claims, tolerance, self._terms)
        if not self._is_sent(standard):
            return NOT_SYMMETRIC
        return self._judge(Reply(to_answer(answer)), standard)

    def run(
        self, solver: Solver, claims: Iterable[str] | None = None, tolerance: float | None = None
    ) -> Judgement:
        """Call ``solver(M, q)`` in this process, with NumPy arrays, and judge its answer."""
        standard = Standard.of(claims, tolerance, self._terms)
        if not self._is_sent(standard):
            return NOT_SYMMETRIC
        try:
            reply = call(solver, request(self.problem, self._terms))
        except Exception as error:
            return Judgement(Verdict.CRASH, printable(f"{type(error).__name__}: {error}"))
        return self._judge(reply, standard)

    def check(
        self, solver: Solver, claims: Iterable[str] | None = None, tolerance: float | None = None
    ) -> None:
        """For tests: like ``run``, but a failure raises, and so does the solver's own error."""
        __tracebackhide__ = True
        standard = Standard.of(claims, tolerance, self._terms)
        if not self._is_sent(standard):
            return
        question = request(self.problem, self._terms)
        judgement = self._judge(call(solver, question), standard)
        if judgement.verdict.is_failure:
            numbers = f"\n{json.dumps(question)}" if self.order <= 8 else ""
            heading = f"{judgement.verdict} on {self.name}: {judgement.detail}"
            raise AssertionError(f"{heading}\n{self.description}{numbers}")

    def _is_in(self, name: str) -> bool:
        if name in SYMMETRIC_CLAIMS:
            return self._is_symmetric and self._is_in(name.removeprefix("symmetric-"))
        if name not in self._membership:
            self._membership[name] = bool(classified(self.problem, (name,))[name].holds)
        return self._membership[name]

    @cached_property
    def _is_symmetric(self) -> bool:
        return is_symmetric(self.problem.matrix)

    def _is_sent(self, standard: Standard) -> bool:
        return not standard.needs_symmetry or self._is_symmetric

    @cached_property
    def _units(self) -> Units:
        return Units(self.problem, self._terms.rounding)

    def _solution(self) -> Vector:
        return to_vector(self.result.z, "z", None)

    def _judge(self, reply: Reply, standard: Standard) -> Judgement:
        judge_z = partial(
            judge_point, self._units, tolerance=standard.tolerance, reference=self._solution
        )
        judgement = judge(reply.answer, self.status is Status.SOLUTION, judge_z)
        judgement = self._excuse(
            judgement._noting(pivot_note(self.problem, reply.answer)), standard
        )
        # Version 1 did not look at this, and its runs must not turn red.
        if not reply.changed or self._terms.corpus == 1:
            return judgement
        note = f"it changed {' and '.join(reply.changed)} in place"
        if judgement.verdict.is_failure:
            return judgement._noting(note)
        return Judgement(Verdict.CHANGED_INPUT, note, judgement.residual)

    def _excuse(self, judgement: Judgement, standard: Standard) -> Judgement:
        """Outside the classes that it claims, a solver need not finish."""
        if judgement.verdict in (Verdict.GAVE_UP, Verdict.TIMEOUT) and not standard.covers(
            self._is_in
        ):
            return Judgement(Verdict.SKIPPED, f"outside the claimed classes: {judgement.detail}")
        return judgement

    def __repr__(self) -> str:
        return f"<Case {self.name}: order {self.order}, {self.status}>"


def fresh_case(
    name: str, description: str, build: Callable[[], Problem], terms: Terms | None = None
) -> Case:
    return Case(Recipe(name, (), description, build), terms or Terms())


@cache
def _corpus(terms: Terms) -> list[Case]:
    """With the cases that have bounds, whether the solver takes them or not."""
    index = data("index.json")
    every = [Case(recipe, terms, index[recipe.name]) for recipe in recipes(terms.corpus)]
    if terms.precision == "double":
        return every
    return [
        case for case in every if "binary32" in case.tags and _NEED_DOUBLES.isdisjoint(case.tags)
    ]


def cases(
    tags: Iterable[str] = (),
    exclude: Iterable[str] = (),
    names: Iterable[str] = (),
    *,
    corpus: int = CORPUS_VERSION,
    precision: str = "double",
    bounds: str | None = None,
) -> list[Case]:
    """The cases with any of ``tags``, none of ``exclude``, and a name that fits any of ``names``.

    A class's name serves as a tag too, and ``names`` are patterns such as "report/*".

    corpus: 1 keeps to the cases and the verdicts of that version.
    precision: "single" keeps to cases that are exact in binary32, with a tolerance to match.
    bounds: "mixed", "boxed" or "findex" adds such cases, and those of the kinds before it. Every
        case then calls its solver with ``lower`` and ``upper``, and for the last with ``findex``.
    """
    wanted, unwanted, patterns = map(as_names, (tags, exclude, names), ("tags", "exclude", "names"))
    terms = Terms(corpus, precision, bounds)
    check_tags([*wanted, *unwanted])
    untaken = set(BOUND_KINDS) - set(terms.bound_kinds)
    requests: dict[str, Callable[[Case], bool]] = {
        **{f"the tag {tag}": partial(_has_label, tag) for tag in wanted},
        **{f"a name like {quoted(pattern)}": partial(_is_named, pattern) for pattern in patterns},
    }
    for what, fits in requests.items():
        found = list(filter(fits, _corpus(terms)))
        if not found:
            elsewhere = any(map(fits, _corpus(Terms())))
            within = f" in corpus {terms.corpus}, in {terms.precision} precision" * elsewhere
            raise InputError(f"no case{within} has {what}")
        if all(untaken.intersection(case.tags) for case in found):
            kind = max(untaken.intersection(found[-1].tags))
            raise InputError(
                f"the cases with {what} have bounds; ask for them with --bounds {kind}"
            )
    return [
        case
        for case in _corpus(terms)
        if fits_tags(case, wanted, (*unwanted, *untaken))
        and (not patterns or any(_is_named(pattern, case) for pattern in patterns))
    ]


def check_tags(tags: Iterable[str]) -> None:
    known = {label for case in _corpus(Terms()) for label in (*case.tags, *case.classes)}
    for tag in tags:
        if tag not in known:
            raise InputError(f"unknown tag {quoted(tag)}; the tags are {', '.join(sorted(known))}")


def fits_tags(case: Case, wanted: Sequence[str], unwanted: Sequence[str]) -> bool:
    is_wanted = not wanted or any(_has_label(tag, case) for tag in wanted)
    return is_wanted and not any(_has_label(tag, case) for tag in unwanted)


def _has_label(label: str, case: Case) -> bool:
    return label in case.tags or label in case.classes


def _is_named(pattern: str, case: Case) -> bool:
    return fnmatchcase(case.name, pattern)
