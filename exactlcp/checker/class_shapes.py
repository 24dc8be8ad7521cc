"""The shape of a verdict on the class of M."""

from .syntax import Reader, boolean, list_of, one_of, record, variant

CLASSES = ("P", "PD", "PSD", "sufficient", "copositive", "strictly-copositive", "copositive-plus")


def verdict_reader(vector: Reader, node: Reader) -> Reader:
    proofs: dict[str, dict[str, Reader]] = {
        "witness": {"x": vector, "transposed": boolean},
        "subclass": {"of": one_of(CLASSES)},
        "elimination": {},
        "negative-part": {},
        "dominance": {"weights": vector},
        "minors": {},
        "orthants": {"column": list_of(vector), "row": list_of(vector)},
        "cases": {"tree": list_of(node)},
    }
    return record(**{"class": one_of(CLASSES)}, holds=boolean, proof=variant("by", proofs))
