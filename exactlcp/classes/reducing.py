"""The ways to decide a class that pass the question on to another matrix."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ..base.clocks import watched
from ..base.limits import LARGE_ORDER
from ..base.rationals import ONE, to_texts
from .direct import Answers
from .kernel import NullVectors, of_low_rank, of_repeated_rows, vectors_field
from .proofs import STRICT, Answer, OverBudget, Witness, verdicts

if TYPE_CHECKING:
    from .searching import Search


def _part_field(part: Search, indices: Sequence[int], name: str) -> dict[str, Any]:
    return {"indices": list(indices), "verdicts": verdicts(part.found, [name], len(indices))}


def blocks(search: Search, name: str) -> Answers:
    """M is in the class if each irreducible block is. The small ones are asked first."""
    from .floating.structure import irreducible_blocks

    subject = search.subject
    if len(parts := irreducible_blocks(subject, name)) == 1:
        return
    steps, obstacles = subject.budget.polynomial(f"the test of {name} block by block"), []
    fields: dict[int, dict[str, Any]] = {}
    for indices in watched(sorted(parts, key=len)):
        i = indices[0]
        if len(indices) == 1:
            entry = subject.rows[i].get(i, 0)
            if entry < 0 or (entry == 0 and name in STRICT):
                yield Witness({i: ONE})
                return
            fields[i] = {"indices": indices, "verdicts": []}
            continue
        steps.take(min(len(indices), LARGE_ORDER) ** 2 / 40)
        part = search.part(indices)
        if isinstance(answer := part.decide(name), Witness):
            yield answer.among(indices)
        if isinstance(answer, dict):
            fields[i] = _part_field(part, indices, name)
        else:
            obstacles.append(part.reason(name))
    if obstacles:
        raise OverBudget(obstacles[-1])
    yield {"by": "blocks", "blocks": [fields[indices[0]] for indices in parts]}


def _null_vectors(search: Search) -> NullVectors:
    if kernel not in search.notes:
        search.notes[kernel] = of_repeated_rows(search.subject) or of_low_rank(search.subject)
    vectors: NullVectors = search.notes[kernel]
    return vectors


def kernel(search: Search, name: str) -> Answers:
    if not (vectors := _null_vectors(search)):
        return
    if name == "PD":
        yield Witness(next(iter(vectors.values())))
        return
    kept = [i for i in range(search.subject.order) if i not in vectors]
    rest = search.part(kept)
    if (answer := rest.decide(name)) is None:
        raise OverBudget(rest.reason(name))
    if isinstance(answer, Witness):
        yield answer.among(kept)
    else:
        field = _part_field(rest, kept, name)
        yield {"by": "kernel", "vectors": vectors_field(vectors), "rest": field}


def scaling(search: Search, name: str) -> Answers:
    """M is P if DM is positive definite."""
    from .floating.squares import by_cholesky
    from .floating.stability import stabilising_weights, symmetrising_weights

    subject = search.subject
    for guess in (symmetrising_weights, stabilising_weights):
        if not (weights := guess(subject)):
            continue
        scaled = subject.times_rows(weights)
        is_small = subject.order < LARGE_ORDER
        definite = search.about(scaled).decide("PD") if is_small else by_cholesky(scaled)
        if isinstance(definite, dict):
            found: dict[str, Answer] = {"PD": definite, "P": {"by": "subclass", "of": "PD"}}
            inner = verdicts(found, ["P"], subject.order)
            yield {"by": "scaling", "weights": to_texts(weights), "verdicts": inner}


WAYS = (blocks, kernel, scaling)
