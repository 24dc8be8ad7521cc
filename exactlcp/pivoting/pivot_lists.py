"""From a list of pivots to the choices that make them."""

from collections.abc import Sequence

from ..base.errors import InputError
from ..base.rationals import quoted
from .methods import Method, Move, State, Step
from .outcomes import Outcome
from .rules import Rule, RuleSpec, make_rule
from .variables import Exchange, Variable, listed, parse_variable, pivots_text


class IllegalPivot(InputError):
    """A listed pivot is one that no tie-break lets the method make."""


def rule_for(method: Method, spec: RuleSpec, seed: int = 0) -> Rule:
    """Like ``make_rule``, but a script may also list pivots, as ``Result.pivots`` does."""
    if isinstance(spec, list | tuple) and any(not isinstance(entry, str) for entry in spec):
        spec = [str(choice) for choice in choices_for(method, parse_pivots(spec))]
    return make_rule(spec, seed)


def parse_pivots(entries: Sequence[object]) -> list[Exchange]:
    pivots = []
    for number, entry in enumerate(entries, 1):
        if not isinstance(entry, list | tuple) or len(entry) != 2:
            raise InputError(f"pivot {number}: {quoted(entry)} is not a pair (leaving, entering)")
        pivots.append((parse_variable(entry[0]), parse_variable(entry[1])))
    return pivots


def choices_for(method: Method, pivots: Sequence[Exchange]) -> list[Variable]:
    choices: list[Variable] = []
    position: State | Outcome = method.start()
    done = 0
    while done < len(pivots):
        place = f"pivot {done + 1}, {pivots_text([pivots[done]])}, is illegal"
        if not isinstance(position, State) or not isinstance(
            step := method.examine(position), Step
        ):
            raise IllegalPivot(f"{place}: {method.name} has already stopped")
        choice = step.choices[0] if len(step.choices) == 1 else _named(step, pivots, done)
        move: Move = method.apply(position, step, choice)
        expected = move.exchanges[: len(pivots) - done]
        if tuple(pivots[done : done + len(expected)]) != expected:
            alternatives = f"the tie is among {listed(step.choices)}"
            if len(step.choices) == 1 or choice == pivots[done][0]:
                alternatives = f"{method.name} makes {pivots_text(move.exchanges)}"
            raise IllegalPivot(f"{place}: {alternatives}")
        choices.append(choice)
        position, done = move.target, done + len(expected)
    return choices


def _named(step: Step, pivots: Sequence[Exchange], done: int) -> Variable:
    """The choice that the next pivot names. A block pivot's second choice leaves second."""
    leaving = pivots[min(done + (step.first is not None), len(pivots) - 1)][0]
    return leaving if leaving in step.choices else step.choices[0]
