"""Proofs that the diagonal outweighs whatever counts against a class."""

from gmpy2 import mpq

from ..base.clocks import watch
from ..base.rationals import ONE, ZERO, Rational, Vector, primitive, to_texts
from ..pivoting.tableau import DenseTableau, System, Tableau
from ..pivoting.variables import w, z
from ..problems.matrix import Matrix, SparseRow
from .proofs import STRICT, UNSIGNED, Proof, counts_against
from .subject import Subject


def _margin(name: str, i: int, row: SparseRow, d: Vector) -> Rational:
    """Row i of the comparison matrix, times d."""
    terms = [mpq(entry) * d[j] for j, entry in row.items() if j != i]
    if name in UNSIGNED:
        terms = [-abs(term) for term in terms]
    elif name != "S":
        terms = [term for term in terms if term < 0]
    return sum(terms, mpq(row.get(i, ZERO)) * d[i])


def by_weights(subject: Subject, name: str, weights: Vector) -> Proof | None:
    """The proof, if these weights make the diagonal dominant."""
    for i, row in enumerate(subject.rows_for(name)):
        margin = _margin(name, i, row, weights)
        if weights[i] <= 0 or margin < 0 or (margin == 0 and name in STRICT):
            return None
    return {"by": "dominance", "weights": to_texts(weights)}


def by_exact_weights(subject: Subject, name: str) -> Proof | None:
    """For a small M. Weights that make it strictly dominant exist if its comparison matrix is P."""
    comparison = [
        [a if i == j else -abs(a) * counts_against(name, a) for j, a in enumerate(row)]
        for i, row in enumerate(subject.dense)
    ]
    tableau: Tableau = DenseTableau.initial(System(Matrix(comparison), [-ONE] * subject.order))
    for i in range(1, subject.order + 1):
        watch()
        if tableau.sign(w(i), z(i)) <= 0:
            return None
        tableau = tableau.pivot(w(i), z(i))
    return {"by": "dominance", "weights": to_texts(primitive(tableau.point().z))}
