"""What there is to say about the classes of a matrix."""

from typing import TYPE_CHECKING

from .facts import ANSWERS, Facts, describes
from .numbers import vector_text

if TYPE_CHECKING:
    from ..classes import Classification


@describes("Classification")
def classification_facts(classes: "Classification") -> Facts:
    facts = []
    for name, membership in classes.items():
        answer = ANSWERS[membership.holds]
        if membership.witness is not None:
            answer += (
                f": see{' Mᵀ at' * membership.transposed} x = {vector_text(membership.witness)}"
            )
        facts.append((name, answer))
    lines = classes.guarantees or ["none of the report's is known to apply"]
    return facts + [("guarantees" if i == 0 else "", line) for i, line in enumerate(lines)]
