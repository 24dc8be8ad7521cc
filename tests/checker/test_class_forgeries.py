"""For each condition on matrix classes, a certificate that only this condition rejects."""

from forging import Forgeries, assert_only_this_condition_rejects, texts

FORGERIES = Forgeries()
forge = FORGERIES.forge


def verdict(condition, M, name, by, holds=None, earlier=(), **proof):
    proof = {
        key: value if key in ("transposed", "of") else texts(value) for key, value in proof.items()
    }
    holds = by != "witness" if holds is None else holds
    last = {"class": name, "holds": holds, "proof": {"by": by, **proof}}
    forge(condition, (M,), "matrix-class", verdicts=[*earlier, last])


def proved(name, by):
    return [{"class": name, "holds": True, "proof": {"by": by}}]


verdict("class.holds", [[-1]], "P", "witness", holds=True, x=[1], transposed=False)
verdict("class.holds", [[1]], "P", "minors", holds=False)
for name, M, x in [
    ("P", [[1]], [0]),
    ("P", [[1, -3], [0, 1]], [1, 1]),
    ("PD", [[1]], [1]),
    ("PSD", [[0]], [1]),
    ("sufficient", [[0]], [1]),
    ("sufficient", [[1, -3], [0, 1]], [1, 1]),
    ("copositive", [[0, 1], [1, 0]], [1, -1]),
    ("copositive", [[0]], [1]),
    ("strictly-copositive", [[1]], [1]),
    ("copositive-plus", [[0]], [1]),
]:
    verdict("class.witness", M, name, "witness", x=x, transposed=False)
verdict("class.kind", [[1, -3], [0, 1]], "PD", "minors")
verdict("class.kind", [[0]], "P", "subclass", of="PSD", earlier=proved("PSD", "elimination"))
verdict("class.earlier", [[-1]], "P", "subclass", of="PD")
verdict("class.earlier", [[-1]], "copositive-plus", "cases", tree=[[1]])
verdict("class.elimination", [[0]], "PD", "elimination")
verdict("class.elimination", [[0, 1], [0, 1]], "PSD", "elimination")
verdict("class.elimination", [[1, 3], [0, 1]], "PSD", "elimination")
verdict("class.elimination", [[1, -3], [0, 1]], "copositive", "negative-part")
verdict("class.elimination", [[0]], "strictly-copositive", "negative-part")
verdict("class.dominance", [[1, 1], [1, 1]], "P", "dominance", weights=[1, 1])
verdict("class.dominance", [[-1]], "P", "dominance", weights=[-1])
verdict("class.minors", [[1, 0, 0], [0, 1, 1], [0, 1, 1]], "P", "minors")
verdict("class.minors", [[1, 0, -2], [-2, 1, 0], [0, -2, 1]], "P", "minors")
verdict("class.minors", [[1, 1], [-1, 0]], "P", "minors")
verdict("class.minors", [[int(i == j) for j in range(25)] for i in range(25)], "P", "minors")
# The first is column sufficient but not row sufficient, and the second is its transpose.
for M in ([[0, 1], [0, 1]], [[0, 0], [1, 1]]):
    verdict("class.orthant", M, "sufficient", "orthants", column=[[1, 1]] * 2, row=[[1, 1]] * 2)
verdict("class.orthants", [[-1]], "sufficient", "orthants", column=[], row=[])
for y in (1, 0, -1):
    verdict("class.orthant", [[-1]], "sufficient", "orthants", column=[[y]], row=[[y]])
for y in (1, 0, -1):
    verdict("class.leaf", [[-1]], "copositive", "cases", tree=["z1", [0], [y]])
verdict("class.leaf", [[0]], "strictly-copositive", "cases", tree=["z1", [0], [1]])
verdict("class.leaf", [[1, 1], [1, -1]], "copositive", "cases", tree=[[1, 0]])
COPOSITIVE = proved("copositive", "negative-part")
for y in ([0, 0], [1, 1]):
    verdict(
        "class.leaf", [[0, 1], [1, 0]], "copositive-plus", "cases", tree=[y], earlier=COPOSITIVE
    )


@FORGERIES.each
def test_only_this_condition_rejects_it(condition, certificate, problem, monkeypatch):
    assert_only_this_condition_rejects(condition, certificate, problem, monkeypatch)
