"""The command ``classify``."""

from typing import Annotated

from typer import Option

from .. import classes
from ..classes.classification import DEFAULT_MAX_STEPS
from ..formats import read_matrix
from .options import (
    AsJson,
    CertificateFile,
    File,
    Reading,
    TimeLimit,
    all_words,
    with_option_groups,
)
from .output import finish, print_json, save_if_asked, spinner


@with_option_groups
def classify(
    file: File,
    reading: Reading,
    names: Annotated[
        list[str] | None,
        Option("--class", metavar="NAME", help=f"Only these of {', '.join(classes.CLASSES)}."),
    ] = None,
    max_steps: Annotated[
        int, Option(min=0, help="The budget of each exponential test.")
    ] = DEFAULT_MAX_STEPS,
    time_limit: TimeLimit = None,
    as_json: AsJson = False,
    certificate: CertificateFile = None,
) -> None:
    """Decide the classes of M, and say which of the report's guarantees apply.

    Exit code 1 if a class is left undecided.

    \b
    Example:
      exactlcp classify problem.json --certificate class.json
    """
    with spinner() as progress:
        found = classes.classify(
            read_matrix(file, reading.options()),
            all_words(names) or classes.CLASSES,
            max_steps=max_steps,
            time_limit=time_limit,
            progress=progress,
        )
    save_if_asked(found, certificate)
    print_json(found.to_json()) if as_json else print(found)
    finish(all(membership.holds is not None for membership in found.values()))
