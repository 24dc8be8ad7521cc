"""Independent columns, found modulo a prime."""

from collections.abc import Sequence

from ..base.rationals import over_common_denominator
from ..problems.standard_form import Row

_PRIME = 2**61 - 2373


def independent_columns(rows: Sequence[Row], columns: Sequence[int]) -> list[int]:
    """The first of ``columns`` that are independent modulo a prime, and so over the rationals."""
    from flint import nmod_mat

    places = {j: place for place, j in enumerate(columns)}
    residues = nmod_mat(len(rows), len(columns), _PRIME)
    for i, row in enumerate(rows):
        present = [j for j in row if j in places]
        for j, entry in zip(present, over_common_denominator([row[j] for j in present])[0]):
            residues[i, places[j]] = int(entry % _PRIME)
    echelon, rank = residues.rref()
    found = [-1]
    for i in range(rank):
        found.append(next(j for j in range(found[-1] + 1, len(columns)) if echelon[i, j]))
    return [columns[j] for j in found[1:]]
