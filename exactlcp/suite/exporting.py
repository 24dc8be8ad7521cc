"""The cases as plain files, for a test suite with no Python in it."""

import json
import os
from collections.abc import Iterable
from typing import Any

from ..base.atomic_files import make_folder, write_atomically
from ..base.rationals import to_texts
from ..formats.numbers import nearest_double
from .answers import request
from .corpus import CORPUS_VERSION, Case
from .fuzzing import save_case
from .residuals import Units


def describe(case: Case) -> dict[str, Any]:
    keys = ("name", "order", "status", "classes", "tags", "description")
    return {key: getattr(case, key) for key in keys}


def export(cases: Iterable[Case], folder: str | os.PathLike[str]) -> None:
    """Each problem with its certificate, and cases.jsonl, which holds them all in doubles."""
    lines = []
    for case in cases:
        save_case(case, f"exactlcp corpus, version {CORPUS_VERSION}", folder)
        z, units = case.result.z, Units(case.problem)
        answer = {
            "z": None if z is None else list(map(nearest_double, z)),
            "z_exact": None if z is None else to_texts(z),
            "z_units": list(map(nearest_double, units.z)),
            "w_units": list(map(nearest_double, units.w)),
        }
        record = {
            "corpus_version": CORPUS_VERSION,
            **describe(case),
            **request(case.problem),
            **answer,
        }
        lines.append(json.dumps(record) + "\n")
    write_atomically(make_folder(folder) / "cases.jsonl", "".join(lines))
