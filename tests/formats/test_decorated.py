"""A random problem, decorated and damaged at random, is read as itself or is refused."""

import random
from fractions import Fraction

import pytest
from files import read, saved

from exactlcp import InputError, Problem

pytestmark = pytest.mark.usefixtures("scratch")

TITLES = ["Problem 7", "A test of the solver", "Contact forces", "Example 2 from the report"]
STAND_INS = ["-", "--", "?", "x", "n/a", "", "...", "sqrt(2)", "2*a", "1O", "#REF!", "⋮"]
FACTORS = ["1.0e+03 *", "x 1000", "scale: 1000", "in thousands", "× 10^3", "1000"]


def numbers(generator, order):
    values = generator.choice([range(3), range(-9, 10), [Fraction(k, 4) for k in range(-20, 21)]])
    return [generator.choices(values, k=order + 1) for _ in range(order)]


def spelled(value):
    return str(value if value == int(value) else float(value))


def damage(generator, cells):
    """Stand-ins take the place of one cell, or of most of a row or a column."""
    height, width = len(cells), len(cells[0])
    i, j = (generator.choice([0, size - 1, generator.randrange(size)]) for size in (height, width))
    row, column = [(i, k) for k in range(width)], [(k, j) for k in range(height)]
    places = generator.choice([[(i, j)], row, row[1:], row[:-1], column])
    stand_in = generator.choice(STAND_INS)
    # Nothing can tell these from a blank line, a ruler and labels.
    if (stand_in, places) in (("", row), ("--", row), ("x", column)) or not (stand_in or i):
        stand_in = "-"
    for i, j in places:
        cells[i][j] = stand_in


def table(generator, cells, has_q):
    order, mark = len(cells), generator.choice([",", ", ", ";", "\t", " ", "   ", " | "])
    stem = generator.choice(["z", "x", "col", "M"])
    names = [f"{stem}{j + 1}" for j in range(order)]
    names += [generator.choice(["q", "Q", "rhs", "q0", "const", "load"])] * has_q
    has_header = generator.random() < 0.6
    if has_header and has_q and generator.random() < 0.4:
        names, *cells = ([row[-1], *row[:-1]] for row in (names, *cells))
    is_comment = generator.random() < 0.2
    labels = generator.choice([None, None, "w{}", "{}" if has_header and not is_comment else "r{}"])
    if labels:
        start = generator.randint(0, 1)
        cells = [[labels.format(i), *row] for i, row in enumerate(cells, start)]
        names = generator.choice([[], ["id"], [""]]) + names
    lines = [mark.join(row) for row in cells]
    return ["# " * is_comment + mark.join(names)] * has_header + lines


def literal(generator, cells, has_q):
    opening, comma, between, closing = generator.choice(
        [
            ("[[", " ", "]\n [", "]]"),
            ("np.array([[", ", ", "],\n  [", "]])"),
            ("[", " ", "; ", "]"),
            ("[", ", ", "\n", "]"),
            ("[", " ", "]\n[", "]"),
            ("{{", ", ", "}, {", "}}"),
            ("\\begin{bmatrix}\n", " & ", " \\\\\n", "\n\\end{bmatrix}"),
            ("\n\n   ", "   ", "\n   ", "\n"),
        ]
    )

    def spell(rows):
        return opening + between.join(map(comma.join, rows)) + closing

    if has_q and generator.random() < 0.6:
        return [f"M = {spell(row[:-1] for row in cells)}", f"q = {spell(r[-1:] for r in cells)}"]
    return [generator.choice(["", "A = "]) + spell(cells)]


@pytest.mark.parametrize("seed", range(8))
def test_never_another_problem(seed):
    generator = random.Random(seed)
    outcomes = {"whole": 0, "read": 0}
    for _ in range(400):
        rows = numbers(generator, generator.randint(2, 5))
        expected = Problem([row[:-1] for row in rows], [row[-1] for row in rows])
        has_q = generator.random() < 0.6
        cells = [list(map(spelled, row if has_q else row[:-1])) for row in rows]
        harm = generator.choice([None, None, "cells", "factor"])
        if harm == "cells":
            damage(generator, cells)
        lines = generator.choice([table, table, literal])(generator, cells, has_q)
        above, below = (
            generator.sample([*TITLES, "", "# saved today"], generator.randint(0, 2)) for _ in "ab"
        )
        if harm == "factor":
            generator.choice([above, below]).append(generator.choice(FACTORS))
        text = "\n".join([*above, *lines, *below])
        saved("q.txt", "\n".join(spelled(row[-1]) for row in rows))
        # M alone must not pass for a problem, either.
        for options in [{}] if has_q else [{}, {"q": "q.txt"}]:
            is_whole = harm is None and (has_q or bool(options))
            outcomes["whole"] += is_whole
            try:
                problem = read("a.txt", text, **options)
            except InputError:
                continue
            outcomes["read"] += is_whole
            if harm == "factor":
                scaled = [[1000 * entry for entry in row] for row in expected.M]
                assert [list(row) for row in problem.M] == scaled, text
            else:
                assert (has_q or options) and problem == expected, text
    assert outcomes["read"] > 0.9 * outcomes["whole"]
