"""The command ``paper``."""

import shutil
import textwrap
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from ..base.atomic_files import make_folder, write_atomically
from ..base.errors import InputError
from ..base.rationals import quoted
from ..certificates.documents import save_certificate
from .destinations import check_destinations
from .options import AsJson, HtmlFile
from .output import finish, print_json, print_table, spinner

if TYPE_CHECKING:
    from ..paper.reproduction import Reproduction


def paper(
    show: Annotated[
        str | None,
        Option(metavar="EXAMPLE", help="Show one example pivot by pivot, such as II-example-2."),
    ] = None,
    as_json: AsJson = False,
    html: HtmlFile = None,
    certificates: Annotated[
        Path | None, Option(metavar="FOLDER", help="Write every certificate.")
    ] = None,
    data: Annotated[
        Path | None, Option(metavar="FOLDER", help="Compare with your own copy of paper_examples.")
    ] = None,
) -> None:
    """Recompute Chang's report, and check every example against the printed values.

    Exit code 1 on any mismatch.

    \b
    Examples:
      exactlcp paper
      exactlcp paper --show II-example-2
    """
    from ..paper.page import paper_page
    from ..paper.reproduction import reproduce

    inputs = [] if data is None else [*data.glob("*.json")]
    if certificates is not None:
        make_folder(certificates)
    check_destinations({"--html": html}, inputs)
    with spinner():
        reproduction = reproduce(data, with_bounds=show is None)
    if certificates is not None:
        paths = {name: certificates / Path(name).name for name in reproduction.certificates}
        for path in paths.values():
            check_destinations({"--html": html, "--certificates": path}, inputs)
        for name, certificate in reproduction.certificates.items():
            save_certificate(certificate, paths[name])
    if html is not None:
        write_atomically(html, paper_page(reproduction))
    if as_json:
        print_json(reproduction.to_json())
    elif show is None:
        _print_all(reproduction)
    else:
        _print_one(reproduction, show)
    finish(reproduction.ok)


def _print_all(reproduction: "Reproduction") -> None:
    from ..paper.reproduction import HEADINGS

    rows = reproduction.rows
    print_table(HEADINGS, (row.cells() for row in rows), ratios=(12, 23, 17, 12, 11))
    examples = [f"{row.id}: {row.remark}" for row in rows if row.id]
    _print_list("Also certified. To see one pivot by pivot, add --show and its name:", examples)
    _print_list("The ranges:", [f"{row.place}: {row.remark}" for row in rows if not row.id])
    _print_list("Where the report misleads:", reproduction.notes)
    _print_list("Misprints and gaps; (*) may be a fault of the scan:", reproduction.misprints)
    print()
    for row in rows:
        for mismatch in row.mismatches:
            print(f"MISMATCH in {row.place}: {mismatch}")
    if reproduction.ok:
        count = len(reproduction.certificates)
        print(f"Everything matches, and the checker proves all {count} certificates.")


def _print_list(title: str, items: list[str]) -> None:
    width = min(shutil.get_terminal_size((100, 0)).columns, 100)
    wrapper = textwrap.TextWrapper(width, "- ", "  ", break_on_hyphens=False)
    print("", title, *map(wrapper.fill, items), sep="\n")


def _print_one(reproduction: "Reproduction", name: str) -> None:
    row = next((row for row in reproduction.rows if str(row.id).lower() == name.lower()), None)
    if row is None:
        raise InputError(f"unknown example {quoted(name)}; the examples are {_ids(reproduction)}")
    print(f"{row.place}: {row.claim}.\n{row.remark}")
    for title, result in row.runs:
        print(f"\n=== {title} ===\n{result.trace()}")
    print("", *row.mismatches, f"Verdict: {row.verdict}", sep="\n")


def _ids(reproduction: "Reproduction") -> str:
    return ", ".join(row.id for row in reproduction.rows if row.id)
