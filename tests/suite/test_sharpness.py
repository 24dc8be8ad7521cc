"""Every mutant is caught by the default run, as docs/sharpness.md says."""

import re

import pytest
from float_solvers import DantzigCottle, Lemke, Murty
from mutants import GROUPS
from support import ROOT

from exactlcp.suite import cases

MUTANTS = [mutant for group in GROUPS.values() for mutant in group]
TABLES = (ROOT / "docs/sharpness.md").read_text("utf-8")
EXAMPLES = dict(re.findall(r"^\| (.+) \| `?(none|[\w./-]+(?=`))`? \|$", TABLES, re.MULTILINE))


def test_the_docs_list_every_mutant_and_explain_each_survivor():
    assert list(EXAMPLES) == [mutant.name for mutant in MUTANTS] and len(MUTANTS) >= 40
    survivors = [name for name, example in EXAMPLES.items() if example == "none"]
    assert survivors == re.findall(
        r"^- \*\*(.+?)\.\*\*", TABLES.partition("## Survivors")[2], re.MULTILINE
    )


@pytest.mark.parametrize(
    "mutant", [m for m in MUTANTS if EXAMPLES.get(m.name) != "none"], ids=lambda m: m.name
)
def test_a_mutant_is_caught(mutant):
    """The documented case comes first. Another may be needed where the rounding differs."""
    name = EXAMPLES[mutant.name]
    likeliest = [*cases(names=name), *cases(names=f"{name.partition('/')[0]}/*"), *cases()]
    assert any(map(mutant.is_caught_by, likeliest))


def test_not_preferring_z0_is_caught_under_a_wider_claim():
    lemke, chosen = Lemke(), cases("z0-tie", exclude=["P", "PSD"])
    careless = [
        c for c in chosen if c.run(lemke.mutant("z0 not preferred"), "general").verdict.is_failure
    ]
    assert any(case.run(lemke).verdict == "pass" for case in careless)


@pytest.mark.parametrize(
    ("solver", "claims"), [(Lemke(), ["P", "PSD"]), (Murty(), "P"), (DantzigCottle(), "P")]
)
def test_a_sound_solver_passes(solver, claims):
    """Less the slow cases, and those that another machine's rounding might decide otherwise."""
    chosen = cases(exclude=["large", "long-path", "mass-ratio"])
    assert [case.name for case in chosen if case.run(solver, claims).verdict.is_failure] == []
