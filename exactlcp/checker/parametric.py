"""The claim that a piecewise-linear z(α) solves (q + αp, M)."""

from itertools import pairwise

from .arithmetic import Number, Problem, Vector, brief, combine, count, dot, first
from .cases import check_farkas
from .errors import reject
from .syntax import Fields


def check_parametric(problem: Problem, claim: Fields) -> str:
    pieces, y = claim["pieces"], claim["farkas"]
    if not pieces or pieces[0]["start"] != 0:
        reject("parametric.start", "the pieces do not start at α = 0")
    if i := first(before["end"] != after["start"] for before, after in pairwise(pieces)):
        reject("parametric.gap", f"piece {i + 1} does not start where piece {i} ends")
    for number, piece in enumerate(pieces, 1):
        _check_piece(problem, piece, number)
    end = pieces[-1]["end"]
    if (end is None) != (y is None):
        reject("parametric.end", "there must be a Farkas vector if, and only if, the pieces end")
    reach = "every α >= 0"
    if end is not None and y is not None:
        # Then y·(q + αp) < 0 for every α past the end.
        check_farkas(problem, problem.p, y)
        if dot(combine(problem.q, end, problem.p), y) > 0:
            reject("parametric.beyond", "the Farkas vector does not hold just past the end")
        reach = f"0 <= α <= {brief(end)}, and no greater α is feasible"
    if claim["monotone"] != _never_falls(pieces):
        reject("parametric.monotone", f"z(α) is {'not ' * claim['monotone']}monotone")
    shape = "never falls" if claim["monotone"] else "falls somewhere"
    return (
        f"z(α), which has {count(len(pieces), 'piece')} and {shape}, solves (q + αp, M) for {reach}"
    )


def _check_piece(problem: Problem, piece: Fields, number: int) -> None:
    start, end, dz = piece["start"], piece["end"], piece["slope"]
    if end is not None and end < start:
        reject("parametric.order", f"piece {number} ends before it starts")
    z = _at(piece, start)
    w = combine(problem.slack(z), start, problem.p)
    dw = combine(problem.p, 1, problem.M.times(dz))
    # A linear function is decided by its two ends, or by one end and its slope.
    if end is not None:
        dz, dw = combine(z, end - start, dz), combine(w, end - start, dw)
    if any(entry < 0 for entry in (*z, *w, *dz, *dw)):
        reject("parametric.sign", f"z or w is negative somewhere on piece {number}")
    if i := first((a or da) and (b or db) for a, da, b, db in zip(z, dz, w, dw)):
        reject("parametric.complementary", f"z{i} and w{i} are not complementary on piece {number}")


def _at(piece: Fields, alpha: Number) -> Vector:
    return combine(piece["constant"], alpha, piece["slope"])


def _never_falls(pieces: list[Fields]) -> bool:
    """Whether z never falls, within a piece or in a jump between two."""
    points = [
        _at(piece, alpha)
        for piece in pieces
        for alpha in (piece["start"], piece["start"] + 1 if piece["end"] is None else piece["end"])
    ]
    return all(a <= b for before, after in pairwise(points) for a, b in zip(before, after))
