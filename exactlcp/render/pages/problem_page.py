"""The page of ``exactlcp report``."""

from collections.abc import Iterator
from typing import Any

from ...answers.enumerating import solutions
from ...answers.exploring import explore
from ...answers.parametric_solving import ParametricResult, parametric
from ...answers.result import Result
from ...answers.solving import solve
from ...answers.verifying import verify
from ...base.limits import MAX_ORDER
from ...base.rationals import to_rational
from ...classes import classify
from ...problems.problem import Problem
from ..class_facts import classification_facts
from ..facts import exploration_facts, parametric_facts, result_facts
from ..numbers import bound_text, counted
from ..schemas import CONSTANT, Schema
from ..solution_facts import solution_set_facts
from .graph_picture import graph_picture
from .markup import Child, facts, page, table, tag
from .plot import plot
from .runs import MOST_ROWS, schema_table, stepper

_MOST_STATES = 2_000
_MOST_PIVOTS = 20_000
# Past this order the class and the graph take long, and say little.
_MOST_ORDER_TO_STUDY = 200
_NAIVE_RULES = ("first-row", "smallest-pivot", "last-row", "largest-pivot")


def problem_page(
    problem: Problem, title: str, method: str | None, rule: Any, seconds: float, **options: Any
) -> str:
    """``seconds`` bounds each part of the work. ``options`` are the method's."""
    is_plain = problem.exact_bounds is None
    has_p = is_plain and problem.exact_p is not None and min(problem.exact_q, default=0) >= 0
    is_asked = any(value not in (None, True) for value in (method, rule, *options.values()))
    runs: Child
    if is_asked or (is_plain and problem.order <= MAX_ORDER):
        method = method or ("parametric" if has_p else "lemke")
        runs = _runs(problem, method, rule, seconds, options)
    elif is_plain:
        runs = tag("p", f"The report's methods need M dense, up to order {MAX_ORDER:,}.")
    else:
        advice = "exactlcp.builders.from_boxed makes the equivalent plain problem."
        runs = tag("p", f"The report's methods are for problems without bounds; {advice}")
    classes: Child = tag("p", f"Found here up to order {_MOST_ORDER_TO_STUDY}; use classify.")
    if problem.order <= _MOST_ORDER_TO_STUDY:
        classes = facts(classification_facts(classify(problem, time_limit=seconds)))
        if not is_plain:
            classes = [classes, tag("p", "These results are about z >= 0.", class_="note")]
    left = tag(
        "section", tag("h2", "Problem"), _problem(problem), _verdict(problem, has_p, seconds)
    )
    return page(
        problem.name or title,
        tag("div", left, tag("section", tag("h2", "Class of M"), classes), class_="columns"),
        tag("h2", "Every solution"),
        _solution_set(problem, seconds),
        tag("h2", "Runs"),
        runs,
    )


def _runs(
    problem: Problem, method: str, rule: Any, seconds: float, options: dict[str, Any]
) -> list[Child]:
    is_studied = problem.order <= _MOST_ORDER_TO_STUDY
    found = explore(
        problem, method=method, max_states=_MOST_STATES * is_studied, time_limit=seconds, **options
    )

    def run(name: Any) -> Result | ParametricResult:
        limits: dict[str, Any] = {"max_pivots": _MOST_PIVOTS, "time_limit": seconds}
        if method == "parametric":
            return parametric(problem, rule=name, **limits)
        return solve(problem, method=method, rule=name, **options, **limits)

    if rule is None:
        circling = (
            name for name in _NAIVE_RULES if found.shortest_cycle and found.rules[name].cycle
        )
        rule = next(circling, _NAIVE_RULES[0])
    runs = [(f"{method}, {result.rule}", result) for result in map(run, (rule, "least-index"))]
    return [
        stepper(runs),
        tag("h2", "Every tie-break"),
        [graph_picture(found), facts(exploration_facts(found))] if is_studied else "Use explore.",
    ]


def _problem(problem: Problem) -> Iterator[Child]:
    shown = problem.order if problem.order <= MOST_ROWS else 6
    pairs = zip(problem.exact_q, problem.matrix.sparse_rows[:shown])
    rows = {
        f"w{i}": [constant, *(to_rational(row.get(j, 0)) for j in range(shown))]
        for i, (constant, row) in enumerate(pairs, 1)
    }
    columns = [CONSTANT, *(f"z{i}" for i in range(1, shown + 1))]
    yield schema_table(Schema(0, columns, rows, None, [], [], ""))
    corner = f" Only {counted(shown, 'row')} and columns are shown." * (shown < problem.order)
    source = f" Source: {problem.source}" if problem.source else ""
    yield tag("p", f"w = q + Mz, of order {problem.order:,}.{corner}{source}", class_="note")
    if (bounds := problem.exact_bounds) is not None:
        lines = (
            [f"z{i + 1}", bound_text(bounds, i, False), bound_text(bounds, i, True)]
            for i in range(shown)
        )
        yield table(["", "lower", "upper"], lines)


def _verdict(problem: Problem, has_p: bool, seconds: float) -> Iterator[Child]:
    result: Result | ParametricResult
    if has_p:
        result = parametric(problem, time_limit=seconds)
        pairs = parametric_facts(result)
    else:
        result = solve(problem, time_limit=seconds)
        pairs = result_facts(result)
    if result.status.decided:
        pairs.append(("checker", f"proved: {verify(result.answer_certificate)}"))
    yield [tag("h2", "Verdict"), facts([pair for pair in pairs if pair[0] != "problem"])]
    if isinstance(result, ParametricResult):
        yield plot(result)


def _solution_set(problem: Problem, seconds: float) -> Child:
    if problem.order > _MOST_ORDER_TO_STUDY:
        return tag("p", f"Found here up to order {_MOST_ORDER_TO_STUDY}; use solutions.")
    found = solutions(problem, time_limit=seconds)
    pairs = [pair for pair in solution_set_facts(found) if pair[0] != "problem"]
    if found.unique is not None:
        pairs.append(("checker", f"proved: {verify(found.certificate)}"))
    return facts(pairs)
