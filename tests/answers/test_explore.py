import shutil
import subprocess

import pytest
from support import KOSTREVA, example, need, problems

import exactlcp
from exactlcp.pivoting.methods import State, Step, make_method


@pytest.mark.parametrize(
    ("problem", "method", "length"),
    [
        (example("II-example-1"), "lemke", 4),
        (example("II-example-2"), "lemke", 4),
        (exactlcp.Problem([[1, -1, 3], [2, -1, 3], [-1, -2, 0]], [-1] * 3), "lemke", 4),
        (exactlcp.Problem(*KOSTREVA), "lemke", 6),
        (exactlcp.Problem([[1, 2, -1], [-1, 1, 2], [2, -1, 1]], [-1] * 3), "lemke", 6),
        (example("II-corollary"), "lemke", 6),
        (example("I-example-1"), "ppm", 6),
    ],
)
def test_known_shortest_circles(problem, method, length):
    found = exactlcp.explore(problem, method=method)
    assert (found.verdict, found.shortest_cycle.length) == ("can-circle", length)
    assert exactlcp.verify(found.certificate, problem).type == "shortest-circle"
    assert (
        exactlcp.solve(problem, method=method, rule=found.shortest_cycle.pivots).cycle.length
        == length
    )


def every_run(method, position, seen=(), pivots=0):
    """Without merging states: (status, pivots) for a run that ends, ("cycle", length) otherwise."""
    if not isinstance(position, State):
        yield position.status, pivots
    elif position.key() in dict(seen):
        yield "cycle", pivots - dict(seen)[position.key()]
    elif not isinstance(step := method.examine(position), Step):
        yield step.status, pivots
    else:
        for choice in step.choices:
            made, target = method.apply(position, step, choice)
            yield from every_run(
                method, target, (*seen, (position.key(), pivots)), pivots + len(made)
            )


@pytest.mark.parametrize("name", exactlcp.METHODS)
def test_the_graph_agrees_with_listing_every_run(name):
    for M, q in [*problems("PSD", 60, orders=(0, 4)), *problems("positive", 60, orders=(3, 4))]:
        found, method = exactlcp.explore(M, q, name), make_method(name, exactlcp.Problem(M, q))
        runs = set(every_run(method, method.start()))
        circles = [length for status, length in runs if status == "cycle"]
        assert found.shortest_cycle == min(circles, default=None)
        assert set(found.outcomes) == {status for status, _ in runs} - {"cycle"}
        if not circles:
            counts = [count for _, count in runs]
            assert (found.fewest_pivots, found.most_pivots) == (min(counts), max(counts))
        assert exactlcp.verify(found.certificate).type == (
            "shortest-circle" if circles else "always-terminates"
        )


def test_parametric_graphs_are_proved():
    for M, p in [*problems("PSD", 40, orders=(1, 4)), *problems("general", 40, orders=(1, 4))]:
        found = exactlcp.explore(M, [entry % 2 for entry in p], "parametric", p=p)
        assert exactlcp.verify(found.certificate).type in ("shortest-circle", "always-terminates")


def test_the_table_of_named_rules():
    rules = exactlcp.explore(*KOSTREVA).rules
    assert (rules["first-row"].status, rules["smallest-pivot"].status) == ("cycle", "cycle")
    assert (rules["least-index"].status, len(rules["least-index"].pivots)) == ("solution", 6)


def test_a_budget_never_claims_too_much():
    cut = exactlcp.explore(*KOSTREVA, max_states=3)
    assert (cut.verdict, cut.complete, exactlcp.verify(cut.certificate).type) == (
        "limit",
        False,
        "begins",
    )
    partly = exactlcp.explore(*KOSTREVA, max_states=exactlcp.explore(*KOSTREVA).states - 1)
    assert (partly.verdict, exactlcp.verify(partly.certificate).type) == ("can-circle", "circles")


def test_graphviz_reads_the_graph():
    need(shutil.which("dot"), "Graphviz")
    text = exactlcp.explore(*KOSTREVA).to_dot()
    drawn = subprocess.run(
        ["dot", "-Tplain"], input=text, capture_output=True, text=True, check=True
    )
    assert sum(line.endswith(" red") for line in drawn.stdout.splitlines()) == 6
