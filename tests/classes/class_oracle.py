"""The classes of a small matrix from their definitions, and the kinds of proof in a certificate."""

import z3
from support import principal_minors


def by_definition(M):
    """Minors for four classes; for the others, z3 looks for a counterexample in linear terms."""
    S = [[a + b for a, b in zip(row, column)] for row, column in zip(M, zip(*M))]
    x, level = z3.RealVector("x", len(M)), z3.Real("level")

    def image(rows):
        return [z3.Sum([z3.RealVal(str(a)) * b for a, b in zip(row, x)]) for row in rows]

    def never(*conditions):
        return z3.Solver().check(*conditions) == z3.unsat

    def is_column_sufficient(rows):
        pairs = list(zip(x, image(rows)))
        alike = [z3.Or(z3.And(a > 0, b > 0), z3.And(a < 0, b < 0)) for a, b in pairs]
        opposed = [z3.Or(z3.And(a > 0, b < 0), z3.And(a < 0, b > 0)) for a, b in pairs]
        return never(z3.Not(z3.Or(alike)), z3.Or(opposed))

    def is_semimonotone(is_bad):
        pairs = [z3.Or(a == 0, z3.And(a > 0, is_bad(b))) for a, b in zip(x, image(M))]
        return never(z3.Sum(x) == 1, *pairs)

    # A minimum of xᵀSx on the simplex is a stationary point, and its value is the level.
    pairs = [z3.And(a >= 0, b >= level, z3.Or(a == 0, b == level)) for a, b in zip(x, image(S))]
    stationary = z3.And(z3.Sum(x) == 1, *pairs)
    copositive = never(stationary, level < 0)
    answers = {
        "P": min(principal_minors(M)) > 0,
        "PD": min(principal_minors(S)) > 0,
        "PSD": min(principal_minors(S)) >= 0,
        "sufficient": is_column_sufficient(M) and is_column_sufficient(list(zip(*M))),
        "copositive": copositive,
        "strictly-copositive": never(stationary, level <= 0),
        "copositive-plus": copositive and never(stationary, level == 0, z3.Sum(image(S)) > 0),
        "S": not never(*(entry > 0 for entry in [*x, *image(M)])),
        "P0": min(principal_minors(M)) >= 0,
        "semimonotone": is_semimonotone(lambda entry: entry < 0),
        "strictly-semimonotone": is_semimonotone(lambda entry: entry <= 0),
    }
    return {name for name, holds in answers.items() if holds}


def kinds(verdicts):
    """Pairs of a class and a kind of proof, at any depth."""
    found = set()
    for verdict in verdicts:
        proof = verdict["proof"]
        found.add((verdict["class"], proof["by"]))
        for part in (proof, proof.get("rest", {}), *proof.get("blocks", ())):
            found |= kinds(part.get("verdicts", ()))
    return found
