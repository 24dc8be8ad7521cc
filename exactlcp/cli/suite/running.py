"""What the commands in ``suite`` do."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path

from ...base.atomic_files import write_atomically
from ...problems.problem import Problem
from ...problems.shrinking import bits
from ...render.numbers import counted, printable, problem_text
from ...suite import CORPUS_VERSION, Case, Judgement, cases
from ...suite.corpus import fresh_case
from ...suite.exporting import describe, export
from ...suite.fuzzing import fuzz_cases, save_case, shrunk
from ...suite.judging import Standard
from ...suite.page import suite_page
from ...suite.programs import Program
from ...suite.reports import Entry, Expectations, Report
from ..options import all_words
from ..output import finish, print_json, print_table, progress_bar, spinner
from .options import Reporting, Selection, SolverOptions

_MOST_FAILURES_LISTED = 15
_STARTS_TO_SHRINK = 3


def _selected(selection: Selection) -> list[Case]:
    return cases(*map(all_words, (selection.tag, selection.exclude, selection.name)))


@contextmanager
def _session(options: SolverOptions) -> Iterator[tuple[Program, Report]]:
    claims = [name for name in all_words([options.claims]) if name != "none"]
    standard = Standard.of(claims, options.tolerance)
    with Program(options.solver, options.command, options.timeout) as program:
        yield program, Report(program.name, standard)


def _try(program: Program, report: Report, case: Case, expectations: Expectations) -> None:
    judgement = program.run(case, report.standard)
    report.entries.append(
        Entry(case, judgement, program.seconds, expectations.cover(case, judgement.verdict))
    )


def run(
    options: SolverOptions,
    selection: Selection,
    reporting: Reporting,
    expected_failures: Path | None,
    record_failures: Path | None,
    shrink_to: Path | None,
) -> None:
    chosen, expectations = _selected(selection), Expectations(expected_failures)
    with _session(options) as (program, report):
        with progress_bar("cases") as progress:
            for done, case in enumerate(chosen):
                progress(done, len(chosen))
                _try(program, report, case, expectations)
        if record_failures is not None:
            failed = (entry for entry in report.entries if entry.judgement.verdict.is_failure)
            write_atomically(
                record_failures, "".join(f"{e.case.name} {e.judgement.verdict}\n" for e in failed)
            )
        _show(report, reporting, by_tag=True)
        if shrink_to is not None:
            _shrink_failures(program, report, shrink_to)
    finish(not report.failures)


def fuzz(
    options: SolverOptions,
    reporting: Reporting,
    seconds: float,
    count: int | None,
    seed: int,
    max_order: int,
    out: Path,
) -> None:
    with _session(options) as (program, report):
        start = time.monotonic()
        with progress_bar("seconds") as progress:
            for case in islice(fuzz_cases(seed, max_order), count):
                _try(program, report, case, Expectations(None))
                progress(min(elapsed := time.monotonic() - start, seconds), seconds)
                if elapsed >= seconds:
                    break
        _show(report, reporting, by_tag=False)
        _shrink_failures(program, report, out)
    finish(not report.failures)


def shrink_file(problem: Problem, name: str, options: SolverOptions, out: Path) -> None:
    case = fresh_case(f"{name}-shrunk", "The user's own problem.", lambda: problem)
    with _session(options) as (program, report):
        _try(program, report, case, Expectations(None))
        judgement = report.entries[0].judgement
        print(f"{judgement.verdict}: {judgement.detail or 'there is nothing to shrink'}")
        _shrink_failures(program, report, out)
    finish(not report.failures)


def _show(report: Report, reporting: Reporting, by_tag: bool) -> None:
    if reporting.junit is not None:
        write_atomically(reporting.junit, report.to_junit())
    if reporting.html is not None:
        write_atomically(reporting.html, suite_page(report))
    if reporting.as_json:
        print_json(report.to_json())
        return
    headings, rows = report.by_tag()
    print_table(headings, rows if by_tag else rows[-1:])
    print()
    failures = sorted(report.failures, key=lambda entry: entry.case.order)
    for case, judgement, *_ in failures[:_MOST_FAILURES_LISTED]:
        print(printable(f"{judgement.verdict}  {case.name}: {judgement.detail}"))
    if len(failures) > _MOST_FAILURES_LISTED:
        print(
            f"... and {len(failures) - _MOST_FAILURES_LISTED} more; --json or --html lists them all"
        )
    print(report.summary(), flush=True)


def _shrink_failures(program: Program, report: Report, folder: Path) -> None:
    """For each verdict, the best that comes of shrinking its smallest few failures."""

    def run_again(case: Case) -> Judgement:
        return program.run(case, report.standard)

    for verdict in report.counts:
        failures = [entry for entry in report.failures if entry.judgement.verdict is verdict]
        starts = sorted(failures, key=lambda entry: bits(entry.case.problem))[:_STARTS_TO_SHRINK]
        if not starts:
            continue
        with spinner():
            results = [shrunk(entry.case, entry.judgement, run_again) for entry in starts]
        case, judgement = min(results, key=lambda result: bits(result[0].problem))
        path = save_case(
            case, f"{judgement.verdict} from {report.solver}: {judgement.detail}", folder
        )
        numbers = problem_text(case.problem) if case.order <= 8 else f"order {case.order}"
        print(printable(f"saved {path}: {judgement.verdict} on {numbers}"), file=sys.stderr)


def list_cases(selection: Selection, as_json: bool) -> None:
    chosen = _selected(selection)
    if as_json:
        print_json({"cases": list(map(describe, chosen)), "corpus_version": CORPUS_VERSION})
        return
    width = max((len(case.name) for case in chosen), default=0)
    for case in chosen:
        matrix_class = case.classes[case.classes[:2] == ("P", "PD")] if case.classes else "general"
        start = f"{case.name:{width}} {case.order:3} {case.status:11} {matrix_class:10}"
        print(f"{start} {case.description} [{' '.join(case.tags)}]")
    print(f"{counted(len(chosen), 'case')}, corpus version {CORPUS_VERSION}")


def export_cases(selection: Selection, folder: Path) -> None:
    chosen = _selected(selection)
    with spinner():
        export(chosen, folder)
    print(
        printable(f"wrote {counted(len(chosen), 'case')} to {folder}; cases.jsonl holds them all")
    )
