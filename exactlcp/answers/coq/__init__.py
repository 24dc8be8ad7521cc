"""Certificates checked by the checker that is proved in Coq (``proofs/Checker.v``).

Python only reads the certificate and writes its numbers into a Coq file:

    coverage     is it a claim that the verified checker knows?
    terms        numbers as Coq terms
    statements   the claim as a theorem
    library      the definitions and the checker, put before it
    compiling    Coq's verdict
"""

from typing import Any

from ...checker import parse
from .compiling import NoVerdict, check_file_name, find_compiler, prove
from .coverage import NotCovered, require_covered
from .library import standing_alone
from .statements import theorem

__all__ = ["NoVerdict", "NotCovered", "check_file_name", "coq_source", "find_compiler", "prove"]


def coq_source(document: Any) -> str:
    """A Coq file that compiles only if the claim of this parsed JSON certificate holds."""
    problem, claim = parse(document)
    require_covered(document, problem)
    return standing_alone(theorem(problem, claim), about_a_run="method" in claim)
