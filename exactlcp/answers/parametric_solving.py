"""``parametric``: the solutions of (q + αp, M) for every α >= 0, by Cottle's method."""

from fractions import Fraction
from functools import cached_property
from typing import Any

from ..base.clocks import Clock, Progress, check_count
from ..base.errors import InputError
from ..base.rationals import to_fraction, to_rational, to_text
from ..certificates.claims import ending_claim, run_claim
from ..certificates.documents import Certificate, certify_method
from ..pivoting.driver import DEFAULT_MAX_PIVOTS, Run, drive
from ..pivoting.methods import Cottle
from ..pivoting.outcomes import Cycle, InfeasibleBeyond, Limit
from ..pivoting.parametric_path import Piece, PieceTracer, is_monotone, trace_pieces
from ..pivoting.pivot_lists import rule_for
from ..pivoting.rules import RuleSpec
from ..pivoting.status import Status
from ..problems.problem import as_problem
from .traced import Traced


class ParametricResult(Traced):
    """``status`` is ``solution`` if every α has one, and ``infeasible`` past ``alpha_max``."""

    def __init__(self, run: Run, pieces: list[Piece] | None = None) -> None:
        self._run, self._pieces = run, pieces
        self.problem = run.method.problem
        self.rule = run.rule.name
        self.status: Status = run.outcome.status
        self.pivots = [(str(leaving), str(entering)) for leaving, entering in run.pivots]
        self.cycle = run.outcome if isinstance(run.outcome, Cycle) else None
        self.reason = run.outcome.reason if isinstance(run.outcome, Limit) else None
        ends = isinstance(run.outcome, InfeasibleBeyond)
        self.alpha_max: Fraction | None = self.pieces[-1].end if ends else None

    @cached_property
    def pieces(self) -> list[Piece]:
        """z(α), as far as the run got."""
        return self._pieces or trace_pieces(self._run)

    @property
    def monotone(self) -> bool | None:
        """Whether this z(α) never falls; None if the run stopped before it could tell."""
        rises = is_monotone(self.pieces)
        return rises if self.status.decided or not rises else None

    def at(self, alpha: Any) -> tuple[Fraction, ...] | None:
        """z(α), or None where the problem is infeasible."""
        try:
            value = to_fraction(to_rational(alpha))
        except InputError as error:
            raise InputError(f"α: {error}") from None
        if value < 0:
            raise InputError("α must not be negative")
        for piece in self.pieces:
            if piece.end is None or value <= piece.end:
                return piece.at(value)
        if not self.status.decided:
            raise InputError(f"the run ended ({self.status}) before it reached this α")
        return None

    def piecewise(self, symbol: Any = None) -> Any:
        """z(α) as a sympy Piecewise of column matrices, in ``symbol`` (by default alpha)."""
        import sympy

        alpha = sympy.Symbol("alpha", nonnegative=True) if symbol is None else symbol
        return sympy.Piecewise(
            *(
                (
                    sympy.ImmutableMatrix([a + alpha * b for a, b in zip(p.constant, p.slope)]),
                    alpha >= 0 if p.end is None else (alpha >= 0) & (alpha <= p.end),
                )
                for p in self.pieces
            ),
            evaluate=False,
        )

    @cached_property
    def certificate(self) -> Certificate:
        return certify_method(self._run.method, run_claim(self._run))

    @cached_property
    def answer_certificate(self) -> Certificate | None:
        """About z(α) alone, without the run. None unless the status is decided."""
        if not self.status.decided:
            return None
        return certify_method(self._run.method, ending_claim(self._run))

    def to_json(self) -> dict[str, Any]:
        """What ``exactlcp parametric --json`` prints."""
        return {
            "status": str(self.status),
            "pivots": [list(pivot) for pivot in self.pivots],
            "cycle": self.cycle and {"start": self.cycle.start, "length": self.cycle.length},
            "pieces": [piece.to_json() for piece in self.pieces],
            "alpha_max": None if self.alpha_max is None else to_text(self.alpha_max),
            "monotone": self.monotone,
            "rule": self.rule,
            "reason": self.reason,
        }

    def _traced_run(self) -> Run:
        return self._run


def parametric(
    M: Any,
    q: Any = None,
    p: Any = None,
    rule: RuleSpec = "least-index",
    *,
    seed: int = 0,
    max_pivots: int = DEFAULT_MAX_PIVOTS,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> ParametricResult:
    """Cottle's method (Chang, II §3). It needs q >= 0, and is finite on P and PSD matrices.

    >>> print(*parametric([[2]], [1], [-1]).at(4))
    3/2
    """
    max_pivots = check_count(max_pivots, "max_pivots")
    clock = Clock(time_limit, progress)
    method = Cottle(as_problem(M, q, p=p))
    chosen = rule_for(method, rule, seed)
    if clock.time_limit is None:
        return ParametricResult(drive(method, chosen, max_pivots, clock))
    # The exact pieces can cost far more than the pivots, so the limit must cover them.
    tracer = PieceTracer(method.problem.order)
    run = drive(method, chosen, max_pivots, clock, observe=tracer.observe)
    return ParametricResult(run, tracer.pieces)
