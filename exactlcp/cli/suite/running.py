"""What the commands in ``suite`` do."""

from functools import partial
from itertools import islice
from pathlib import Path

from ...base.atomic_files import write_atomically
from ...base.clocks import Clock
from ...base.errors import InputError
from ...render.numbers import counted, printable
from ...suite import Case, cases
from ...suite.corpus import check_tags, fits_tags, fresh_case
from ...suite.exporting import describe, export
from ...suite.fuzzing import fuzz_cases
from ...suite.starters import write_starter
from ...suite.terms import Terms, bound_kind
from ..options import Reading, all_words
from ..output import print_json, progress_bar, spinner
from .options import Reporting, Selection, SolverOptions, Tags, TermsOptions
from .session import open_session


def _terms(options: TermsOptions) -> Terms:
    return Terms(**{key: value for key, value in vars(options).items() if value is not None})


def _selected(selection: Selection, terms: Terms) -> list[Case]:
    return cases(*map(all_words, (selection.tag, selection.exclude, selection.name)), **vars(terms))


def init(language: str, folder: Path) -> None:
    written, commands = write_starter(language, folder)
    print(printable(f"wrote {' and '.join(map(str, written))}"))
    print("Test it as it is, and then put a call to your own solver in its place:")
    for command in commands:
        print(f"  {printable(command)}")


def run(
    options: SolverOptions,
    terms_options: TermsOptions,
    selection: Selection,
    reporting: Reporting,
    expected_failures: Path | None,
    record_failures: Path | None,
    shrink_to: Path | None,
) -> None:
    chosen = _selected(selection, terms := _terms(terms_options))
    with open_session(
        options, terms, reporting, shrink_to, expected=expected_failures, record=record_failures
    ) as session:
        with progress_bar("cases") as progress:
            for done, case in enumerate(chosen):
                progress(done, len(chosen))
                session.try_case(case)
        if record_failures is not None:
            failed = (e for e in session.report.entries if e.judgement.verdict.is_failure)
            write_atomically(
                record_failures, "".join(f"{e.case.name} {e.judgement.verdict}\n" for e in failed)
            )
        session.show()
        if shrink_to is not None:
            session.shrink_failures(shrink_to)


def fuzz(
    options: SolverOptions,
    terms_options: TermsOptions,
    tags: Tags,
    reporting: Reporting,
    seconds: float,
    count: int | None,
    seed: int,
    max_order: int,
    out: Path,
) -> None:
    wanted, unwanted = all_words(tags.tag), all_words(tags.exclude)
    check_tags([*wanted, *unwanted])
    is_wanted = partial(fits_tags, wanted=wanted, unwanted=unwanted)
    with open_session(options, terms := _terms(terms_options), reporting, out) as session:
        clock = Clock(seconds)
        fresh = fuzz_cases(seed, max_order, session.report.standard, terms, clock, is_wanted)
        with progress_bar("seconds") as progress:
            for case in islice(fresh, count):
                session.try_case(case)
                progress(seconds - clock.remaining(), seconds)
        if not session.report.entries:
            raise InputError(f"no problem that fits the options was made in {seconds:g} s")
        session.show()
        session.shrink_failures(out)


def shrink_file(
    file: str, reading: Reading, options: SolverOptions, terms_options: TermsOptions, out: Path
) -> None:
    problem = reading.problem(file)
    if not (terms := _terms(terms_options)).takes(problem):
        kind = bound_kind(problem)
        raise InputError(f"the problem has bounds; if the solver takes them, add --bounds {kind}")
    with open_session(options, terms, Reporting(), out, inputs=[file, reading.q]) as session:
        name = f"{Path(file).stem}-shrunk"
        session.try_case(fresh_case(name, "The user's own problem.", lambda: problem, terms))
        judgement = session.report.entries[0].judgement
        print(
            f"{judgement.verdict}: {judgement.detail or 'there is nothing to shrink'}", flush=True
        )
        session.shrink_failures(out)


def list_cases(selection: Selection, terms_options: TermsOptions, as_json: bool) -> None:
    chosen = _selected(selection, terms := _terms(terms_options))
    if as_json:
        print_json({"cases": list(map(describe, chosen)), "corpus_version": terms.corpus})
        return
    width = max((len(case.name) for case in chosen), default=0)
    for case in chosen:
        matrix_class = case.classes[case.classes[:2] == ("P", "PD")] if case.classes else "general"
        start = f"{case.name:{width}} {case.order:4} {case.status:11} {matrix_class:10}"
        print(f"{start} {case.description} [{' '.join(case.tags)}]")
    print(f"{counted(len(chosen), 'case')}, corpus version {terms.corpus}")


def export_cases(selection: Selection, terms_options: TermsOptions, folder: Path) -> None:
    chosen = _selected(selection, _terms(terms_options))
    with spinner():
        export(chosen, folder)
    print(
        printable(f"wrote {counted(len(chosen), 'case')} to {folder}; cases.jsonl holds them all")
    )
