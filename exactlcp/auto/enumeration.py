"""Finding every solution: by branching, or as one polyhedron if M is PSD.

A case is closed when it is empty, or when no pair has both its variables positive in it. All its
points are then solutions, and it is one point or a polyhedron.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple, TypeAlias

from gmpy2 import mpq

from ..base.clocks import Clock
from ..base.rationals import ZERO, Rational, Vector, primitive
from ..pivoting.faces import Spread, corners, signed, spread
from ..pivoting.outcomes import Solution
from ..pivoting.simplex import Refutation, Region
from ..pivoting.tableau import slack_mask
from ..pivoting.variables import Variable, members, w, z
from ..problems.problem import Problem
from ..problems.standard_form import Row, StandardForm
from .boxed import feasible_set, in_user_terms
from .branching import Branching, worst_pair
from .rank import independent_columns

Point: TypeAlias = tuple[Rational, ...]
# The variables that are 0 throughout a case, by their names in a certificate.
Zeros: TypeAlias = frozenset[str]

_MOST_BASES = 500


class Leaf(NamedTuple):
    """A case of solutions, in which y shows that ``zeros`` are 0. It may be one ``point``."""

    y: Vector
    zeros: Zeros
    point: Point | None


@dataclass
class Piece:
    """A polyhedron of solutions. Its vertices and rays are None unless all are known."""

    dimension: int
    point: Point
    vertices: list[Point] | None = None
    rays: list[Point] | None = None


@dataclass
class Findings:
    points: set[Point] = field(default_factory=set)
    # Two solutions between which every point is one.
    segment: tuple[Point, Point] | None = None
    # None lies within another.
    pieces: dict[Zeros, Piece] = field(default_factory=dict)

    @property
    def has_two(self) -> bool:
        return self.segment is not None or len(self.points) > 1


class Enumeration:
    """It adds to ``findings`` as it goes, so they stand when OutOfTime is raised."""

    def __init__(self, problem: Problem, findings: Findings, clock: Clock) -> None:
        self.form, self.findings, self.clock = StandardForm(problem), findings, clock
        self._search: Branching | None = None
        self._regions: dict[Zeros, Region] = {}
        # Of names, Farkas vectors and Leaves, once every case is closed.
        self.tree: list[Any] | None = None

    def branch(self, max_nodes: int, stop_at_two: bool) -> None:
        """Go on until there is a ``tree``, or ``max_nodes`` in all."""
        if self._search is None:
            if isinstance(root := feasible_set(self.form, self.clock), Refutation):
                self.tree = [self.form.multipliers(root.farkas)]
                return
            self._search = Branching(root)
            self._examine(self._search)
        search = self._search
        while not (stop_at_two and self.findings.has_two) and search.advance(max_nodes, self.clock):
            self._examine(search)
        if search.tree is not None:
            self.tree = [
                node if isinstance(node, Leaf) else in_user_terms(self.form, node)
                for node in search.tree
            ]
            # A vertex of a wider case need not be one of a piece, where z_i meets both its bounds.
            if self.findings.pieces:
                leaves = (node for node in self.tree if isinstance(node, Leaf))
                self.findings.points = {leaf.point for leaf in leaves if leaf.point is not None}
                self.findings.points |= {piece.point for piece in self.findings.pieces.values()}

    def _examine(self, search: Branching) -> None:
        region, vertex = search.case, search.case.tableau.point()
        if (variable := worst_pair(vertex)) is not None:
            search.split(variable)
            return
        self.findings.points.add(tuple(self.form.z(vertex.z)))
        slacks = slack_mask(self.form.order)
        found = spread(region, self.clock, lambda mask: mask & mask >> 1 & slacks)
        if isinstance(found, Spread):
            search.close(self._leaf(region, found))
        else:
            slack = next(members(found & found >> 1 & slacks))
            # The half without this solution comes first, since it may hold a second.
            search.split(slack.complement if vertex.z[slack.index - 1] else slack)

    def _leaf(self, region: Region, found: Spread) -> Leaf:
        form, unsigned = self.form, 0
        # Where z_i is at both its bounds, the two parts of w_i can rise together without moving z.
        for k, i in enumerate(form.boxed, form.problem.order):
            gaps, parts = 1 << z(i + 1) | 1 << w(k + 1), 1 << w(i + 1) | 1 << z(k + 1)
            unsigned |= parts * (not found.positive & gaps and not region.held & parts)
        if unsigned:
            slacks = slack_mask(form.order)
            again = feasible_set(
                form, self.clock, region.held | unsigned & ~slacks, unsigned & slacks
            )
            region, found = self._whole(again)
        zeros = self._names(3 * slack_mask(form.order) & ~found.positive & ~unsigned)
        is_point = self._record(region, found, zeros)
        point = tuple(form.z(region.tableau.point().z)) if is_point else None
        return Leaf(form.multipliers(found.multipliers), zeros, point)

    def _whole(self, region: Region | Refutation) -> tuple[Region, Spread]:
        assert isinstance(region, Region), "a point of it is known"
        found = spread(region, self.clock)
        assert isinstance(found, Spread)
        return region, found

    def _names(self, mask: int) -> Zeros:
        names = {name for variable, name in self._variables() if mask >> variable & 1}
        fixed = (i for i, sign in enumerate(self.form.signs, 1) if not sign)
        return frozenset(names.union(*((f"z{i}", f"u{i}") for i in fixed)))

    def _variables(self) -> Iterator[tuple[Variable, str]]:
        """Those that a certificate has names for."""
        form = self.form
        nameless = {*form.free, *(i for i, sign in enumerate(form.signs) if not sign)}
        for k in set(range(form.order)) - nameless:
            yield from ((z(k + 1), form.name(k, True)), (w(k + 1), form.name(k, False)))

    def _record(self, region: Region, found: Spread, zeros: Zeros) -> bool:
        """Add a region of solutions to the findings. Is it one point?"""
        findings, vertex = self.findings, tuple(self.form.z(region.tableau.point().z))
        findings.points.add(vertex)
        if found.elsewhere is None:
            return True
        findings.segment = findings.segment or (vertex, tuple(self.form.z(found.elsewhere)))
        if not any(other <= zeros for other in findings.pieces):
            for variable in members(signed(region) & ~found.positive):
                face = region.holding(variable, self.clock)
                assert isinstance(face, Region)
                region = face
            for other in [other for other in findings.pieces if zeros <= other]:
                del findings.pieces[other], self._regions[other]
            dimension = ((signed(region) | region.free) & ~region.tableau.mask).bit_count()
            findings.pieces[zeros], self._regions[zeros] = Piece(dimension, vertex), region
        return False

    def as_monotone(self, solution: Solution) -> Vector | None:
        """For a PSD matrix and no findex. If the solution is the only one, the y that shows it.

        With S = M + Mᵀ, the solutions are the feasible z with S(z - p) = 0 that are
        complementary to this one, p. y has multipliers for w, and then for these equations.
        """
        form, n, p = self.form, self.form.problem.order, list(solution.z)
        S, zeros = _symmetric_rows(form.problem), set[str]()
        for i, (low, high, a, b) in enumerate(zip(*form.bounds[:2], p, solution.w), 1):
            is_zero = b > 0, b < 0, low is not None and a > low, high is not None and a < high
            zeros.update(f"{letter}{i}" for letter, flag in zip("zuwv", is_zero) if flag)
        if self._is_fixed_by_equations(zeros, S):
            return [ZERO] * 2 * n
        equations = []
        for row in S.values():
            terms, constant = form.in_x(row.items())
            equations.append((terms, constant - sum(a * p[j] for j, a in row.items())))
        held = sum(1 << variable for variable, name in self._variables() if name in zeros)
        self.clock.announce("finding the polyhedron of solutions")
        region, found = self._whole(feasible_set(form, self.clock, held, 0, equations))
        if not self._record(
            region, found, self._names(3 * slack_mask(form.order) & ~found.positive)
        ):
            return None
        extra = dict(zip(S, found.multipliers[form.order :]))
        return form.multipliers(found.multipliers) + [extra.get(i, ZERO) for i in range(n)]

    def _is_fixed_by_equations(self, zeros: set[str], S: dict[int, Row]) -> bool:
        form, moving, rows = self.form, [], list(S.values())
        for i, (low, high) in enumerate(zip(*form.bounds[:2])):
            if form.signs[i] and zeros.isdisjoint((f"z{i + 1}", f"u{i + 1}")):
                moving.append(i)
            if (low is None or f"w{i + 1}" in zeros) and (high is None or f"v{i + 1}" in zeros):
                rows.append({j: mpq(a) for j, a in form.problem.matrix.sparse_rows[i].items()})
        return len(independent_columns(rows, moving)) == len(moving)

    def list_corners(self) -> None:
        for zeros, piece in self.findings.pieces.items():
            vertices, rays = set[Point](), set[Point]()
            bases = corners(self._regions[zeros], self.clock)
            for x, directions in islice(bases, _MOST_BASES):
                vertices.add(vertex := tuple(self.form.z(x)))
                self.findings.points.add(vertex)
                rays.update(tuple(primitive(self.form.direction(dx))) for dx in directions)
            if next(bases, None) is None:
                piece.vertices, piece.rays = sorted(vertices), sorted(rays)


def _symmetric_rows(problem: Problem) -> dict[int, Row]:
    """The rows of M + Mᵀ that are not 0."""
    rows: list[Row] = [{} for _ in range(problem.order)]
    for i, row in enumerate(problem.matrix.sparse_rows):
        for j, entry in row.items():
            rows[i][j] = rows[i].get(j, ZERO) + mpq(entry)
            rows[j][i] = rows[j].get(i, ZERO) + mpq(entry)
    return {i: row for i, row in enumerate(rows) if any(row.values())}
