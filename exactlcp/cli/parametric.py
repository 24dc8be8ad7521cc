"""The command ``parametric``."""

from typing import Annotated

from typer import Option

from ..answers import parametric_solving
from ..pivoting.driver import DEFAULT_MAX_PIVOTS
from .destinations import source_of
from .limits import limited
from .options import (
    RULE_HELP,
    Direction,
    File,
    MaxPivots,
    Reading,
    Seed,
    TimeLimit,
    parse_rule,
    with_option_groups,
    words,
)
from .run_output import RunOutput


@with_option_groups
def parametric(
    file: File,
    output: RunOutput,
    reading: Reading,
    p: Direction = None,
    rule: Annotated[str, Option("--rule", metavar="RULE", help=RULE_HELP)] = "least-index",
    seed: Seed = 0,
    max_pivots: MaxPivots = DEFAULT_MAX_PIVOTS,
    time_limit: TimeLimit = None,
) -> None:
    """Solve (q + αp, M) for every α >= 0, by Cottle's method.

    \b
    Example:
      exactlcp parametric problem.json --p 1,-2,0
    """
    output.check([file, reading.q, source_of(rule)])
    with limited(time_limit) as work:
        result = parametric_solving.parametric(
            work.read(reading.problem, file),
            p=words(p),
            rule=parse_rule(rule),
            seed=seed,
            max_pivots=max_pivots,
            time_limit=time_limit,
            progress=work.progress,
        )
        advice = output.advice(result)
    output.show(result, advice)
