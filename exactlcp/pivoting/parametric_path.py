"""The piecewise-linear z(α) that a run of Cottle's method traces."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from ..base.rationals import ZERO, Rational, to_fraction, to_fractions, to_text, to_texts
from .driver import Run, replay
from .methods import State, Step
from .outcomes import Outcome, SolvedForAll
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


class PieceTracer:
    """It gathers the pieces as it is shown a run. Bases that hold for a single α are left out."""

    def __init__(self, order: int) -> None:
        self._order = order
        self._pieces: list[Piece] = []
        self._alpha: Rational | None = ZERO

    def observe(self, state: State, step: Step | Outcome) -> None:
        if state.driving is not None or not isinstance(step, Step | SolvedForAll):
            return
        tableau, pieces, end = state.tableau, self._pieces, None
        if isinstance(step, Step):
            row = tableau.row_of(step.tied[0])
            end = -tableau.constants().value(row) / step.rates.value(row)
        if end != self._alpha:
            constant, slope = to_fractions(tableau.point().z), to_fractions(tableau.direction(Z0).z)
            start = to_fraction(self._alpha)
            if pieces and (pieces[-1].constant, pieces[-1].slope) == (constant, slope):
                start = pieces.pop().start
            pieces.append(Piece(start, None if end is None else to_fraction(end), constant, slope))
            self._alpha = end

    @property
    def pieces(self) -> list[Piece]:
        origin = (Fraction(0),) * self._order
        return self._pieces or [Piece(Fraction(0), Fraction(0), origin, origin)]


def trace_pieces(run: Run) -> list[Piece]:
    """The pieces as far as a finished run got."""
    tracer = PieceTracer(run.method.problem.order)
    for state, step, _ in replay(run):
        tracer.observe(state, run.outcome if step is None else step)
    return tracer.pieces


def is_monotone(pieces: list[Piece]) -> bool:
    """Whether no z_i ever falls, on a piece or in the jump that a block pivot makes."""
    jumps_rise = all(
        a <= b
        for before, after in pairwise(pieces)
        for a, b in zip(before.at(after.start), after.at(after.start))
    )
    return jumps_rise and all(rate >= 0 for piece in pieces for rate in piece.slope)
