"""The groups of options that the commands of ``suite`` share."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from typer import Option

from ..options import AsJson, HtmlFile, Tolerance


@dataclass
class Selection:
    tag: Annotated[
        list[str] | None, Option("--tag", metavar="TAG", help="Only cases with this tag or class.")
    ] = None
    exclude: Annotated[
        list[str] | None, Option(metavar="TAG", help="Leave out cases with this one.")
    ] = None
    name: Annotated[
        list[str] | None,
        Option(metavar="PATTERN", help="Only names like this, such as 'report/*'."),
    ] = None


@dataclass
class SolverOptions:
    solver: Annotated[
        str | None,
        Option(
            metavar="MODULE:FUNCTION",
            help="A Python solver; or exactlcp, quantecon, siconos-lemke, siconos-pivot, "
            "siconos-murty or siconos-pgs.",
        ),
    ] = None
    command: Annotated[
        str | None,
        Option(
            metavar="'PROGRAM ARGS'", help="A program that speaks JSON lines. No shell is used."
        ),
    ] = None
    claims: Annotated[
        str, Option(metavar="CLASSES", help="Where it must not give up: classes, general, or none.")
    ] = "P,PSD"
    tolerance: Tolerance = 1e-6
    timeout: Annotated[float, Option(metavar="SECONDS", help="For each case.")] = 10


@dataclass
class Reporting:
    as_json: AsJson = False
    junit: Annotated[Path | None, Option(metavar="OUT", help="Write JUnit XML.")] = None
    html: HtmlFile = None
