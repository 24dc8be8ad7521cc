"""The results of a run, as a summary, JSON and JUnit XML; and the expected-failures file."""

import os
from collections import Counter
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import Any, NamedTuple
from xml.etree import ElementTree

from ..base.errors import InputError, located
from ..base.rationals import quoted
from ..formats.source import decode, read_bytes
from ..pivoting.status import Status
from ..problems.shrinking import bits
from ..render.numbers import printable
from .answers import Answer
from .corpus import Case
from .judging import Judgement, Verdict
from .terms import Standard, Terms
from .trials import Trial

_FEWEST_TO_JUDGE_BY = 3
_MOST_ORDER_WEIGHED = 12


def precedence(case: Case, standard: Standard) -> tuple[bool, int, int]:
    """The best example is within what the solver claims, and then the smallest."""
    size = bits(case.problem) if case.order <= _MOST_ORDER_WEIGHED else 0
    return not standard.covers(case._is_in), case.order, size


class Expectations:
    """Lines of a name or pattern, then optionally a verdict. A # starts a comment."""

    def __init__(self, path: str | os.PathLike[str] | None) -> None:
        self._lines: list[list[str]] = []
        with located(path):
            text = "" if path is None else decode(read_bytes(path), None)
            for number, line in enumerate(text.split("\n"), 1):
                words = line.partition("#")[0].split()
                if len(words) > 2 or any(word not in list(Verdict) for word in words[1:]):
                    raise InputError(
                        f"line {number}: expected a name and a verdict, not {quoted(line)}"
                    )
                self._lines += [words] * bool(words)

    def cover(self, case: Case, verdict: Verdict) -> bool:
        """Whether the case is listed: with this verdict, if that is a failure and one is named."""
        return any(
            fnmatchcase(case.name, pattern) and (not verdict.is_failure or named in ([], [verdict]))
            for pattern, *named in self._lines
        )


class Entry(NamedTuple):
    case: Case
    judgement: Judgement
    answer: Answer | None
    seconds: float
    is_listed: bool = False

    @property
    def trial(self) -> Trial:
        return Trial(self.case, self.judgement, self.answer, self.seconds)

    @property
    def fails(self) -> bool:
        return self.judgement.verdict.is_failure and not self.is_listed


@dataclass
class Report:
    solver: str
    standard: Standard
    terms: Terms
    entries: list[Entry] = field(default_factory=list)

    @property
    def failures(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.fails]

    @property
    def counts(self) -> dict[Verdict, int]:
        counts = Counter(entry.judgement.verdict for entry in self.entries)
        return {verdict: counts[verdict] for verdict in Verdict if counts[verdict]}

    @property
    def faults(self) -> dict[Verdict, list[Entry]]:
        """The failures of each kind, best example first."""
        failures = sorted(self.failures, key=lambda entry: precedence(entry.case, self.standard))
        kinds = {v: [e for e in failures if e.judgement.verdict is v] for v in Verdict}
        return {verdict: entries for verdict, entries in kinds.items() if entries}

    @property
    def suggested_claim(self) -> str | None:
        """The symmetric class that the solver seems to be for, if it fails most other cases."""

        def failing(tag: str, without: str = "") -> float | None:
            verdicts = [
                judgement.verdict
                for case, judgement, *_ in self.entries
                if case.status is Status.SOLUTION and judgement.verdict is not Verdict.SKIPPED
                if (not tag or tag in case.tags) and without not in case.tags
            ]
            wrong = sum(v.is_failure and v is not Verdict.CHANGED_INPUT for v in verdicts)
            return wrong / len(verdicts) if len(verdicts) >= _FEWEST_TO_JUDGE_BY else None

        definite, singular = failing("symmetric-PD"), failing("symmetric-PSD", "symmetric-PD")
        if (failing("", "symmetric") or 0) <= 1 / 2 or definite is None or definite > 1 / 3:
            return None
        return "symmetric-PSD" if singular is not None and singular <= 1 / 3 else "symmetric-PD"

    def by_tag(self) -> tuple[list[str], list[list[str]]]:
        """Headings, and for each tag its number of cases with each verdict."""
        tallies: dict[str, Counter[Verdict]] = {}
        for case, judgement, *_ in self.entries:
            for tag in case.tags:
                tallies.setdefault(tag, Counter())[judgement.verdict] += 1
        verdicts = list(self.counts)
        rows = [[tag, *(str(tallies[tag][v] or "") for v in verdicts)] for tag in sorted(tallies)]
        return ["tag", *verdicts], [*rows, ["all", *map(str, self.counts.values())]]

    def summary(self) -> str:
        listed = [entry.judgement.verdict for entry in self.entries if entry.is_listed]
        notes = {
            "failed as expected": sum(verdict.is_failure for verdict in listed),
            "passed although listed as failing": listed.count(Verdict.PASS),
        }
        extra = "".join(f", {count} {note}" for note, count in notes.items() if count)
        claims = ", ".join(self.standard.claims) or "none"
        failed = f"{len(self.failures)} of {len(self.entries)} cases failed"
        return f"{failed}{extra} (classes claimed: {claims})"

    def to_json(self) -> dict[str, Any]:
        cases = [
            {
                "name": case.name,
                **vars(judgement),
                "expected": is_listed and judgement.verdict.is_failure,
                "status": case.status,
                "order": case.order,
                "tags": case.tags,
                "seconds": round(seconds, 6),
            }
            for case, judgement, _, seconds, is_listed in self.entries
        ]
        return {
            "cases": cases,
            "counts": self.counts,
            "failures": len(self.failures),
            "suggested_claim": self.suggested_claim,
            "solver": self.solver,
            "corpus_version": self.terms.corpus,
            "precision": self.terms.precision,
            "bounds": self.terms.bounds,
            **vars(self.standard),
        }

    def to_junit(self) -> bytes:
        suite = ElementTree.Element("testsuite", name=printable(f"exactlcp: {self.solver}"))
        for entry in self.entries:
            case, (verdict, detail, _) = entry.case, vars(entry.judgement).values()
            attributes = {
                "classname": "exactlcp",
                "name": case.name,
                "time": f"{entry.seconds:.3f}",
            }
            element = ElementTree.SubElement(suite, "testcase", attributes)
            if verdict is not Verdict.PASS:
                kind = "failure" if entry.fails else "skipped"
                message = printable(f"{verdict}: {detail}")
                ElementTree.SubElement(
                    element, kind, type=str(verdict), message=message
                ).text = case.description
        totals = {"tests": "testcase", "failures": "*/failure", "skipped": "*/skipped"}
        suite.attrib.update(
            {key: str(len(suite.findall(path))) for key, path in totals.items()}, errors="0"
        )
        root = ElementTree.Element("testsuites")
        root.append(suite)
        ElementTree.indent(root)
        return bytes(ElementTree.tostring(root, encoding="utf-8", xml_declaration=True))
