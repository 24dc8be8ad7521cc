"""One solver under test, from its start to the last file that is written about it."""

import os
import sys
import textwrap
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from ...base.atomic_files import make_folder, write_atomically
from ...base.errors import InputError
from ...render.numbers import printable
from ...suite import Case, Verdict
from ...suite.exporting import case_files, save_case
from ...suite.minimising import smallest_example
from ...suite.page import suite_page
from ...suite.programs import Program, files_of
from ...suite.reports import Entry, Expectations, Report
from ...suite.snippets import LANGUAGES, language_named, language_of, snippet
from ...suite.summary import MOST_ORDER_SHOWN, numbers_text, summary_lines
from ...suite.terms import Standard, Terms
from ...suite.trials import Trial
from ..destinations import Place, check_destinations, source_of
from ..options import all_words
from ..output import finish, print_json, spinner
from .options import Reporting, SolverOptions


@dataclass
class Session:
    program: Program
    report: Report
    language: str
    reporting: Reporting
    expectations: Expectations
    # The inputs and the other outputs, which no shrunk failure may overwrite.
    in_use: list[Place]
    shrunk: dict[Verdict, Trial] = field(default_factory=dict)

    def try_case(self, case: Case) -> None:
        trial = self.program.run(case, self.report.standard)
        is_listed = self.expectations.cover(case, trial.judgement.verdict)
        self.report.entries.append(Entry(*trial, is_listed))

    def show(self) -> None:
        if self.reporting.junit is not None:
            write_atomically(self.reporting.junit, self.report.to_junit())
        self._write_page()
        if self.reporting.as_json:
            print_json(self.report.to_json())
        else:
            print(*map(printable, summary_lines(self.report)), sep="\n")
        sys.stdout.flush()

    def _write_page(self) -> None:
        if self.reporting.html is not None:
            page = suite_page(self.report, self.language, self.shrunk)
            write_atomically(self.reporting.html, page)

    def shrink_failures(self, folder: Path) -> None:
        for verdict, entries in self.report.faults.items():
            failures = [entry.trial for entry in entries]
            with spinner():
                trial = smallest_example(self.program, self.report.standard, failures)
            self.shrunk[verdict], case = trial, trial.case
            source = f"{verdict} from {self.report.solver}: {trial.judgement.detail}"
            path, proof = case_files(case, make_folder(folder))
            pasted, code = (
                path.with_suffix(LANGUAGES[self.language].suffix),
                snippet(trial, self.language),
            )
            check_destinations(
                {"the problem": path, "the proof": proof, "the snippet": pasted}, self.in_use
            )
            save_case(case, source, folder)
            write_atomically(pasted, code)
            is_small = case.order <= MOST_ORDER_SHOWN
            numbers = numbers_text(case.problem) if is_small else f"order {case.order}"
            print(printable(f"saved {path}: {verdict} on {numbers}"), file=sys.stderr)
            if is_small:
                print(textwrap.indent(code, "    "), end="", file=sys.stderr)
            self._write_page()


@contextmanager
def open_session(
    options: SolverOptions,
    terms: Terms,
    reporting: Reporting,
    folder: Path | None,
    *,
    expected: Path | None = None,
    record: Path | None = None,
    inputs: Sequence[Place] = (),
) -> Iterator[Session]:
    """``folder`` is for shrunk failures."""
    outputs = {"--junit": reporting.junit, "--html": reporting.html, "--record-failures": record}
    inputs = [*inputs, expected, source_of(options.solver), *files_of(options.command)]
    check_destinations(outputs, inputs)
    _check_folder(folder, [path for path in outputs.values() if path is not None])
    claims = [name for name in all_words([options.claims]) if name != "none"]
    standard, expectations = Standard.of(claims, options.tolerance, terms), Expectations(expected)
    language = options.language and language_named(options.language)
    with Program(options.solver, options.command, options.timeout, terms) as program:
        report = Report(program.name, standard, terms)
        language = language or language_of(program.command)
        yield Session(
            program, report, language, reporting, expectations, [*inputs, *outputs.values()]
        )
    finish(not report.failures)


def _check_folder(folder: Path | None, outputs: list[Path]) -> None:
    if folder is None:
        return
    is_taken = os.path.realpath(folder) in map(os.path.realpath, outputs)
    if is_taken or (folder.exists() and not folder.is_dir()):
        raise InputError(f"{folder} is a file, and a folder is needed; name another")
