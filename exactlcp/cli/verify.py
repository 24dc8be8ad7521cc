"""The command ``verify``."""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from ..answers import verifying
from ..base.errors import InputError
from ..checker import InvalidCertificate
from ..problems.problem import Problem
from ..render.numbers import printable
from .options import (
    AsJson,
    Reading,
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
