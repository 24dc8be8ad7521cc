"""The commands that go from file to file: verify, convert and report."""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from ..answers import verifying
from ..base.atomic_files import write_atomically
from ..base.errors import InputError
from ..checker import InvalidCertificate
from ..formats import write
from ..pivoting.methods import METHODS
from ..problems.problem import Problem
from ..render.numbers import printable
from .options import (
    RULE_HELP,
    AsJson,
    File,
    MethodOptions,
    Reading,
    parse_rule,
    with_option_groups,
)
from .output import finish, print_json, spinner


@with_option_groups
def verify(
    certificates: Annotated[list[Path], Argument(metavar="CERTIFICATE...")],
    reading: Reading,
    problem: Annotated[
        str | None, Option(metavar="FILE", help="Confirm that they are about this problem.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Check certificates with the independent checker.

    Exit code 0 only if every one is proved; 1 if one is rejected.

    \b
    Example:
      exactlcp verify answer.json --problem problem.json
    """
    expected = None if problem is None else reading.problem(problem)
    with spinner():
        verdicts = [_verdict(path, expected) for path in certificates]
    if as_json:
        print_json({"certificates": verdicts})
    else:
        for verdict in verdicts:
            proved = f"proved: {verdict['sentence']}."
            rejected = f"rejected: {verdict['sentence']} [{verdict['condition']}]"
            print(printable(f"{verdict['file']}: {proved if verdict['proved'] else rejected}"))
    finish(all(verdict["proved"] for verdict in verdicts))


def _verdict(path: Path, problem: Problem | None) -> dict[str, Any]:
    verdict = {"file": str(path), "proved": False, "claim": None, "condition": None}
    try:
        claim = verifying.verify(path, problem)
    except OSError as error:
        raise InputError(f"{path}: cannot read: {error.strerror}") from None
    except InvalidCertificate as error:
        return verdict | {"sentence": str(error), "condition": error.condition}
    return verdict | {"proved": True, "claim": claim.type, "sentence": claim.sentence}


@with_option_groups
def convert(
    file: File,
    out: Annotated[
        str, Argument(metavar="OUT", help="Its suffix names the format; - is standard output.")
    ],
    reading: Reading,
    to: Annotated[
        str | None, Option(metavar="NAME", help="The format to write, whatever the suffix.")
    ] = None,
    allow_rounding: Annotated[
        bool, Option("--allow-rounding", help="Round what the format cannot hold.")
    ] = False,
    drop_vectors: Annotated[
        bool, Option("--drop-vectors", help="Leave out a covering vector or p that it cannot hold.")
    ] = False,
) -> None:
    """Write a problem in another format, exactly.

    \b
    Examples:
      exactlcp convert problem.dat problem.json
      exactlcp convert M.mtx - --q q.txt
    """
    write(reading.problem(file), out, to, allow_rounding=allow_rounding, drop_vectors=drop_vectors)


@with_option_groups
def report(
    file: File,
    out: Annotated[Path, Option("-o", "--output", metavar="OUT", help="The HTML file to write.")],
    method_options: MethodOptions,
    reading: Reading,
    method: Annotated[
        str | None,
        Option(
            metavar="NAME",
            help=f"{', '.join(METHODS)}, parametric. [default: lemke; with p, parametric]",
        ),
    ] = None,
    rule: Annotated[
        str | None,
        Option(
            "--rule",
            metavar="RULE",
            help=f"To show beside least-index: {RULE_HELP} [default: one that circles]",
        ),
    ] = None,
    time_limit: Annotated[
        float, Option(metavar="SECONDS", min=0, help="For each part of the page.")
    ] = 10,
) -> None:
    """Write one self-contained page about a problem and its runs.

    \b
    Example:
      exactlcp report problem.json -o run.html
    """
    from ..render.pages.problem_page import problem_page

    chosen = None if rule is None else parse_rule(rule)
    with spinner():
        problem = reading.problem(file)
        page = problem_page(
            problem, Path(file).name, method, chosen, time_limit, **method_options.arguments()
        )
    write_atomically(out, page)
    print(printable(f"wrote {out}"))
