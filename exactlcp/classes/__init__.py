"""Matrix classes, decided with a proof either way.

``searching`` has the order in which the ways of ``direct``, ``guessing`` and ``reducing`` are
tried. Those call on one module for each kind of proof, and on ``floating`` for guesses.

>>> classes = classify([[0, 1], [-1, 0]])
>>> classes["PSD"].holds, classes["P"].holds
(True, False)
"""

from .classification import Classification, Membership, classify
from .proofs import ALL_CLASSES, CLASSES

__all__ = ["ALL_CLASSES", "CLASSES", "Classification", "Membership", "classify"]
