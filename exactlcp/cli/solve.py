"""The commands that make one run: solve and parametric."""

import sys
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Annotated

from typer import Option

from ..answers import parametric_solving, solving
from ..answers.result import Result
from ..auto import DEFAULT_MAX_NODES
from ..base.atomic_files import write_atomically
from ..pivoting.driver import DEFAULT_MAX_PIVOTS
from ..pivoting.methods import METHODS
from .options import (
    RULE_HELP,
    AsJson,
    CertificateFile,
    Direction,
    File,
    Full,
    MethodOptions,
    Reading,
    Seed,
    TimeLimit,
    parse_rule,
    with_option_groups,
    words,
)
from .output import finish, print_facts, print_json, save_if_asked, spinner

MaxPivots = Annotated[int, Option(min=0, help="Stop after this many pivots.")]


@dataclass
class RunOutput:
    trace: Annotated[bool, Option("--trace", help="Print each schema, with the ties marked.")] = (
        False
    )
    as_json: AsJson = False
    full: Full = False
    certificate: CertificateFile = None
    latex: Annotated[
        Path | None, Option(metavar="OUT", help="Write the trace as a LaTeX document.")
    ] = None

    def show(self, result: Result | parametric_solving.ParametricResult) -> None:
        save_if_asked(result, self.certificate)
        if self.latex is not None:
            write_atomically(self.latex, result.to_latex(standalone=True))
        if self.trace:
            from ..render.trace import trace_lines

            for line in chain(trace_lines(result._traced_run(), self.full), [""]):
                print(line, file=sys.stderr if self.as_json else sys.stdout)
        if self.as_json:
            print_json(result.to_json())
        else:
            print_facts(result._facts(self.full) + _advice(result))
        finish(result.status.decided)


def _advice(result: Result | parametric_solving.ParametricResult) -> list[tuple[str, str]]:
    if result.cycle is not None:
        from ..answers.diagnosis import diagnose

        return diagnose(result._traced_run())
    if isinstance(result, Result) and not result.status.decided and result.method != "auto":
        return [("try", "--method auto, which decides any problem")]
    return []


@with_option_groups
def solve(
    file: File,
    output: RunOutput,
    method_options: MethodOptions,
    reading: Reading,
    method: Annotated[str, Option(metavar="NAME", help=f"auto, {', '.join(METHODS)}.")] = "auto",
    rule: Annotated[
        str | None, Option("--rule", metavar="RULE", help=f"{RULE_HELP} [default: least-index]")
    ] = None,
    seed: Seed = 0,
    max_pivots: MaxPivots = DEFAULT_MAX_PIVOTS,
    max_nodes: Annotated[
        int, Option(min=0, help="For auto: stop after this many cases.")
    ] = DEFAULT_MAX_NODES,
    time_limit: TimeLimit = None,
) -> None:
    """Solve a problem exactly, or prove that it has no solution.

    Exit code 0: solution, infeasible or no-solution. 1: cycle, ray, not-applicable or limit.
    The method auto stops after 60 seconds unless --time-limit says otherwise.

    \b
    Examples:
      exactlcp solve problem.json --certificate answer.json
      exactlcp solve problem.csv --method lemke --rule first-row --trace
    """
    with spinner() as progress:
        result = solving.solve(
            reading.problem(file),
            method=method,
            rule=None if rule is None else parse_rule(rule),
            seed=seed,
            max_pivots=max_pivots,
            max_nodes=max_nodes,
            time_limit=time_limit,
            progress=progress,
            **method_options.arguments(),
        )
    output.show(result)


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
    with spinner() as progress:
        result = parametric_solving.parametric(
            reading.problem(file),
            p=words(p),
            rule=parse_rule(rule),
            seed=seed,
            max_pivots=max_pivots,
            time_limit=time_limit,
            progress=progress,
        )
    output.show(result)
