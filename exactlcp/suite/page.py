"""The page of ``exactlcp suite run --html``."""

from ..render.numbers import problem_text
from ..render.pages.markup import Child, badge, page, table, tag
from .corpus import CORPUS_VERSION
from .reports import Entry, Report

_MOST_ORDER_SHOWN = 6


def suite_page(report: Report) -> str:
    failed = [entry for entry in report.entries if entry.judgement.verdict.is_failure]
    others = [entry for entry in report.entries if not entry.judgement.verdict.is_failure]
    headings = ["case", "verdict", "what happened", "right answer"]
    settings = f" Corpus version {CORPUS_VERSION}; tolerance {report.standard.tolerance:g}."
    return page(
        f"LCP suite: {report.solver}",
        tag("p", badge(report.summary(), not report.failures), settings),
        [tag("h2", "Failures"), table(headings, map(_row, failed))] if failed else "",
        tag("h2", "By tag"),
        table(*report.by_tag()),
        tag(
            "details",
            tag("summary", f"The other {len(others)} cases"),
            table(headings, map(_row, others)),
        ),
    )


def _row(entry: Entry) -> list[Child]:
    case, verdict = entry.case, entry.judgement.verdict
    about: list[Child] = [tag("summary", case.name), case.description]
    if case.order <= _MOST_ORDER_SHOWN:
        about.append(tag("p", problem_text(case.problem)))
    label = f"{verdict}{' (listed)' * entry.is_listed}"
    return [
        tag("details", about),
        badge(label, not verdict.is_failure),
        entry.judgement.detail,
        case.status,
    ]
