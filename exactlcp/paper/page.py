"""The page of ``exactlcp paper --html``."""

from collections.abc import Iterator

from ..answers.parametric_solving import ParametricResult
from ..render.pages.graph_picture import graph_picture
from ..render.pages.markup import Child, badge, page, table, tag
from ..render.pages.plot import plot
from ..render.pages.runs import stepper
from .reproduction import HEADINGS, Reproduction, Row

_CITATION = (
    "Y.-Y. Chang, Least-Index Resolution of Degeneracy in Linear Complementarity Problems, "
    "Stanford OR Technical Report 79-14 (1979)."
)


def paper_page(reproduction: Reproduction) -> str:
    return page(
        "Chang's report, recomputed exactly",
        tag("p", _CITATION),
        table(HEADINGS, map(_cells, reproduction.rows)),
        (tag("p", note) for note in reproduction.notes),
        tag("h2", "Misprints and gaps"),
        tag("ul", (tag("li", text) for text in reproduction.misprints)),
        tag("p", "(*) This may be a fault of the scan.", class_="note"),
        (tag("section", _example(row), id=row.id) for row in reproduction.rows if row.runs),
    )


def _cells(row: Row) -> list[Child]:
    place, claim, *middle, verdict = row.cells()
    link = tag("a", place, href=f"#{row.id}") if row.id else place
    return [
        link,
        [claim, tag("div", row.remark, class_="note")],
        *middle,
        [badge(verdict, not row.mismatches), (tag("p", m) for m in row.mismatches)],
    ]


def _example(row: Row) -> Iterator[Child]:
    yield [tag("h2", f"{row.place}: {row.claim}"), tag("p", row.remark), stepper(row.runs)]
    if row.exploration is not None:
        yield graph_picture(row.exploration)
    for _, result in row.runs:
        if isinstance(result, ParametricResult) and result.status.decided:
            yield plot(result)
