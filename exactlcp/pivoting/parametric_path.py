"""The piecewise-linear z(α) that a run of Cottle's method traces."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from ..base.rationals import ZERO, to_fraction, to_fractions, to_text, to_texts
from .driver import Run, replay
from .outcomes import SolvedForAll
from .variables import Z0


@dataclass(frozen=True)
class Piece:
    """z(α) = constant + α·slope for start <= α <= end. An ``end`` of None is infinity."""

    start: Fraction
    end: Fraction | None
    constant: tuple[Fraction, ...]
    slope: tuple[Fraction, ...]

    def at(self, alpha: Fraction) -> tuple[Fraction, ...]:
        return tuple(a + alpha * b for a, b in zip(self.constant, self.slope))

    def to_json(self) -> dict[str, object]:
        return {
            "start": to_text(self.start),
            "end": None if self.end is None else to_text(self.end),
            "constant": to_texts(self.constant),
            "slope": to_texts(self.slope),
        }


def trace_pieces(run: Run) -> list[Piece]:
    """The pieces as far as the run got. Bases that hold for a single α are left out."""
    pieces: list[Piece] = []
    alpha = ZERO
    for state, step, _ in replay(run):
        if state.driving is not None or (
            step is None and not isinstance(run.outcome, SolvedForAll)
        ):
            continue
        tableau, end = state.tableau, None
        if step is not None:
            row = tableau.row_of(step.tied[0])
            end = -tableau.constants().value(row) / step.rates.value(row)
        if end != alpha:
            constant, slope = to_fractions(tableau.point().z), to_fractions(tableau.direction(Z0).z)
            start = to_fraction(alpha)
            if pieces and (pieces[-1].constant, pieces[-1].slope) == (constant, slope):
                start = pieces.pop().start
            pieces.append(Piece(start, None if end is None else to_fraction(end), constant, slope))
            alpha = end
    origin = (Fraction(0),) * run.method.problem.order
    return pieces or [Piece(Fraction(0), Fraction(0), origin, origin)]


def is_monotone(pieces: list[Piece]) -> bool:
    """Whether no z_i ever falls, on a piece or in the jump that a block pivot makes."""
    jumps_rise = all(
        a <= b
        for before, after in pairwise(pieces)
        for a, b in zip(before.at(after.start), after.at(after.start))
    )
    return jumps_rise and all(rate >= 0 for piece in pieces for rate in piece.slope)
