"""A recipe, and the steps that several recipes share."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from importlib.resources import files
from typing import Any, NamedTuple

from gmpy2 import mpq

from ... import generators as make
from ...base.rationals import Rational
from ...problems.problem import Problem


class Recipe(NamedTuple):
    name: str
    tags: tuple[str, ...]
    description: str
    build: Callable[[], Problem]


def data(name: str) -> Any:
    return json.loads(files("exactlcp.suite").joinpath("data", name).read_text("utf-8"))


def family(
    name: str,
    tags: str,
    description: str,
    build: Callable[..., Problem],
    arguments: Iterable[Sequence[int]],
) -> Iterator[Recipe]:
    """A case for each tuple of arguments, which ends its name and fills its description."""
    for values in arguments:
        ending = "-".join(str(value).replace("-", "m") for value in values)
        text = description.format(*values)
        yield Recipe(f"{name}/{ending}", tuple(tags.split()), text, partial(build, *values))


def power(exponent: int) -> Rational:
    return mpq(2) ** exponent


def planted(build: Callable[..., Problem]) -> Callable[..., Problem]:
    return partial(build, degenerate=True)


def badly_scaled(build: Callable[[int, int], Problem]) -> Callable[[int, int], Problem]:
    return lambda order, seed: make.scaled(build(order, seed + 200), seed)


def times_powers(problem: Problem, for_M: int, for_q: int) -> Problem:
    M = [[entry * power(for_M) for entry in row] for row in problem.matrix.rows]
    return Problem(M, [entry * power(for_q) for entry in problem.exact_q])


def with_solution(problem: Problem, z: Sequence[Rational], w: Sequence[Rational]) -> Problem:
    image = problem.matrix.times(list(map(mpq, z)))
    return problem.replace(q=[slack - entry for slack, entry in zip(w, image)])


def on_the_edge(infeasible: Problem) -> Problem:
    """The infeasible family's matrix has Mᵀy = 0, so with q = -Mz every feasible w has y·w = 0."""
    order = infeasible.order
    return with_solution(infeasible, [1 + i % 2 for i in range(order)], [0] * order)


def shifted(problem: Problem, shift: Callable[[Rational], Rational]) -> Problem:
    """Each entry of M's diagonal becomes ``shift`` of it."""
    rows = enumerate(problem.matrix.rows)
    return problem.replace(M=[[*row[:i], shift(row[i]), *row[i + 1 :]] for i, row in rows])
