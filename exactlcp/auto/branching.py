"""Branching on complementary pairs. Each case is an LP, started from its parent's tableau."""

from dataclasses import dataclass
from typing import Any

from ..base.clocks import Clock, OutOfTime
from ..pivoting.outcomes import Limit, NoSolution, Outcome, Solution
from ..pivoting.simplex import Region
from ..pivoting.tableau import Point, Tableau
from ..pivoting.variables import Variable, w, z


@dataclass
class _Split:
    """A case whose two halves are ``variable`` = 0 and then its complement = 0."""

    case: Region
    variable: Variable
    # Once the first half is closed: its tree, and the mask of the zeros that the tree needs.
    first: tuple[list[Any], int] | None = None

    @property
    def current(self) -> Variable:
        return self.variable if self.first is None else self.variable.complement


class Branching:
    """A search, depth first. The caller splits or closes each case that ``advance`` gives."""

    def __init__(self, root: Region) -> None:
        self.case, self.nodes = root, 0
        # In preorder, once every case is closed.
        self.tree: list[Any] | None = None
        self._path: list[_Split] = []

    def split(self, variable: Variable) -> None:
        self._path.append(_Split(self.case, variable))

    def close(self, leaf: object, needs: int = -1) -> None:
        """``needs`` is the mask of the zeros on which the leaf rests."""
        tree = [leaf]
        while self._path:
            split = self._path[-1]
            # A refutation that does not need the split's zero refutes both halves at once.
            if needs >> split.current & 1:
                if split.first is None:
                    split.first = tree, needs
                    return
                tree = [split.variable, *split.first[0], *tree]
                needs = needs & ~(1 << split.current) | split.first[1] & ~(1 << split.variable)
            self._path.pop()
        self.tree = tree

    def advance(self, max_nodes: int, clock: Clock) -> bool:
        """Go to the next case that has a point; False if there is none, or past ``max_nodes``."""
        while self.tree is None and self.nodes < max_nodes:
            if clock.expired("branching: {} nodes", self.nodes):
                raise OutOfTime
            self.nodes += 1
            split = self._path[-1]
            case = split.case.holding(split.current, clock)
            if isinstance(case, Region):
                self.case = case
                return True
            self.close(case.farkas, case.needs)
        return False


def branch(root: Tableau | Region, max_nodes: int, clock: Clock) -> Outcome:
    start = root if isinstance(root, Region) else Region(root)
    search = Branching(start)
    while (variable := worst_pair(point := search.case.tableau.point())) is not None:
        search.split(variable)
        try:
            if search.advance(max_nodes, clock):
                continue
        except OutOfTime:
            return Limit(clock.reason)
        if search.tree is None:
            return node_limit(max_nodes)
        return NoSolution(start.tableau.point().z, search.tree)
    return Solution(point.z, point.w)


def node_limit(max_nodes: int) -> Limit:
    return Limit(f"the limit of {max_nodes:,} nodes was reached")


def worst_pair(point: Point) -> Variable | None:
    """The smaller variable of the pair that is furthest from complementary."""
    products = [a * b for a, b in zip(point.z, point.w)]
    if not any(products):
        return None
    i = products.index(max(products))
    return z(i + 1) if point.z[i] < point.w[i] else w(i + 1)
