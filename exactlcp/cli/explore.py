"""The commands explore and classify."""

from pathlib import Path
from typing import Annotated

from typer import Option

from .. import classes
from ..answers import exploring
from ..base.atomic_files import write_atomically
from ..classes.classification import DEFAULT_MAX_STEPS
from ..formats import read_matrix
from ..pivoting.methods import METHODS
from .options import (
    AsJson,
    CertificateFile,
    Direction,
    File,
    MethodOptions,
    Reading,
    TimeLimit,
    all_words,
    with_option_groups,
    words,
)
from .output import finish, print_json, save_if_asked, spinner


@with_option_groups
def explore(
    file: File,
    method_options: MethodOptions,
    reading: Reading,
    method: Annotated[
        str, Option(metavar="NAME", help=f"{', '.join(METHODS)}, parametric.")
    ] = "lemke",
    p: Direction = None,
    max_states: Annotated[
        int, Option(min=0, help="Stop after this many states.")
    ] = exploring.DEFAULT_MAX_STATES,
    time_limit: TimeLimit = None,
    dot: Annotated[Path | None, Option(metavar="OUT", help="Write the graph for Graphviz.")] = None,
    as_json: AsJson = False,
    certificate: CertificateFile = None,
) -> None:
    """Follow every tie-break: does the method always end, or can it circle?

    Exit code 0: always-terminates or can-circle. 1: limit.

    \b
    Example:
      exactlcp explore problem.json --method lemke --dot ties.dot
    """
    with spinner() as progress:
        found = exploring.explore(
            reading.problem(file),
            method=method,
            p=words(p),
            max_states=max_states,
            time_limit=time_limit,
            progress=progress,
            **method_options.arguments(),
        )
    save_if_asked(found, certificate)
    if dot is not None:
        write_atomically(dot, found.to_dot())
    print_json(found.to_json()) if as_json else print(found)
    finish(found.verdict != exploring.ExploreVerdict.LIMIT)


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
