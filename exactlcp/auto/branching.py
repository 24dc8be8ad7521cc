"""Branching on complementary pairs. Each case is an LP, started from its parent's tableau."""

from dataclasses import dataclass

from ..base.clocks import Clock
from ..pivoting.outcomes import Limit, NoSolution, Outcome, Solution, Tree
from ..pivoting.simplex import Refutation, hold_at_zero
from ..pivoting.tableau import Point, Tableau
from ..pivoting.variables import Z0, Variable, w, z


@dataclass
class _Split:
    """A case whose two halves are ``variable`` = 0 and then its complement = 0."""

    tableau: Tableau
    held: int
    variable: Variable
    # Once the first half is refuted: its tree, and the mask of the zeros that the tree needs.
    first: tuple[Tree, int] | None = None

    @property
    def current(self) -> Variable:
        return self.variable if self.first is None else self.variable.complement


def branch(root: Tableau, max_nodes: int, clock: Clock) -> Outcome:
    path: list[_Split] = []
    case: Tableau | Refutation = root
    held, nodes = 1 << Z0, 0
    while True:
        if isinstance(case, Refutation):
            if (tree := _close(path, [case.farkas], case.needs)) is not None:
                return NoSolution(root.point().z, tree)
        elif (variable := _worst_pair(point := case.point())) is None:
            return Solution(point.z, point.w)
        else:
            path.append(_Split(case, held, variable))
        if nodes >= max_nodes:
            return Limit(f"the limit of {max_nodes:,} nodes was reached")
        if clock.expired("branching: {} nodes", nodes):
            return Limit(clock.reason)
        nodes += 1
        split = path[-1]
        case = hold_at_zero(split.tableau, split.current, split.held, clock)
        held = split.held | 1 << split.current


def _worst_pair(point: Point) -> Variable | None:
    """The smaller variable of the pair that is furthest from complementary."""
    products = [a * b for a, b in zip(point.z, point.w)]
    if not any(products):
        return None
    i = products.index(max(products))
    return z(i + 1) if point.z[i] < point.w[i] else w(i + 1)


def _close(path: list[_Split], tree: Tree, needs: int) -> Tree | None:
    """Go up from a refuted case to the next open one; if there is none, the whole tree."""
    while path:
        split = path[-1]
        # A refutation that does not need the split's zero refutes both halves at once.
        if needs >> split.current & 1:
            if split.first is None:
                split.first = tree, needs
                return None
            tree = [split.variable, *split.first[0], *tree]
            needs = (needs & ~(1 << split.current)) | (split.first[1] & ~(1 << split.variable))
        path.pop()
    return tree
