"""The verified checker's sources: inside the package in a wheel, and beside it in a checkout."""

import re
from pathlib import Path

from ...base.errors import InputError

_OWN_IMPORT = re.compile(r"^From ExactLCP Require .*\n", re.MULTILINE)
_STANDARD_IMPORT = re.compile(r"^From Coq Require .*\n", re.MULTILINE)
_HEADING = """\
(** The theorem [claim], which ends this file, is about one linear complementarity problem.
    It holds if coqc compiles the file and prints "Closed under the global context".
    Read the definitions at the top, and the numbers and the theorem at the end. The module Checker
    between them needs no reading: Coq checks it, and it is never imported. *)
"""


def standing_alone(theorem: str, *, about_a_run: bool) -> str:
    """One file, which needs nothing but Coq's standard library."""
    meanings = _sources("Definitions", "Claims")
    checker = _sources("Sums", "Products", "Checker", *["RunChecker"] * about_a_run)
    # Coq wants libraries loaded outside modules.
    libraries = "".join(_STANDARD_IMPORT.findall(checker))
    module = f"{libraries}Module Checker.\n{_STANDARD_IMPORT.sub('', checker)}End Checker.\n"
    return "\n".join([_HEADING, meanings, module, "(** * The problem, and the claim *)\n", theorem])


def _sources(*names: str) -> str:
    packaged = Path(__file__).with_name("proofs")
    folder = packaged if packaged.is_dir() else Path(__file__).parents[3] / "proofs"
    try:
        texts = [(folder / f"{name}.v").read_text("utf-8") for name in names]
    except OSError as error:
        raise InputError(f"{error.filename}: cannot read it; install exactlcp again") from None
    return _OWN_IMPORT.sub("", "\n".join(texts))
