"""Forgeries against each clause that bounds add to a condition."""

from forging import Forgeries, assert_only_this_condition_rejects

from exactlcp import Problem

FORGERIES = Forgeries()
forge = FORGERIES.forge_boxed
ZERO = [[0, 0], [0, 0]]
# |z2| <= z1.
CONE = [0, -1], [None, 1], [None, 0]

forge("solution.z", ([[0]], [0], [-1], [1]), "solution", z=[2])
forge("solution.z", ([[0]], [0], [-1], [1]), "solution", z=[-2])
forge("solution.z", (ZERO, [0, 0], *CONE), "solution", z=["1/2", 1])
forge("solution.z", (ZERO, [0, 0], *CONE), "solution", z=["1/2", -1])
forge("solution.w", ([[0]], [1], [None], [1]), "solution", z=[1])
forge("solution.w", ([[0]], [-1], [1], [None]), "solution", z=[1])
forge("solution.w", ([[1]], [1], [None], [None]), "solution", z=[0])
forge("solution.complementary", ([[0]], [1], [-1], [1]), "solution", z=[1])
forge("solution.complementary", ([[0]], [-1], [-1], [1]), "solution", z=[-1])
forge("solution.complementary", ([[0]], [1], [-1], [1]), "solution", z=[0])
forge("solution.complementary", (ZERO, [0, -1], *CONE), "solution", z=[2, 1])

forge("farkas.sign", ([[0]], [-1], [0], [1]), "infeasible", farkas=[1])
forge("farkas.sign", ([[0]], [1], [0], [1]), "infeasible", farkas=[-1])
forge("farkas.image", ([[-1]], [-1], [None], [None]), "infeasible", farkas=[1])
forge("farkas.image", ([[1]], [-1], [None], [None]), "infeasible", farkas=[1])
forge("farkas.value", ([[-1]], [-1], [-1], [None]), "infeasible", farkas=[1])
forge("farkas.value", ([[0, 1], [0, 0]], [-1, 0], [0, 0], [None, 1]), "infeasible", farkas=[1, 0])
# w1 = -2 + z2 grows with z1, through the bound of z2.
forge("farkas.image", ([[0, 1], [0, 0]], [-2, 0], *CONE), "infeasible", farkas=[1, 0])

BOX = [[0]], [0], [0], [1]
EMPTY = {"groups": []}
forge("farkas.value", BOX, "no-solution", feasible=[0], tree=["z1", EMPTY, EMPTY])
# Being at both bounds empties a case only if they differ, and are no multiples of z_f.
WIDE, TREE = [[0, 1, 0], [0, 1, 0], [0, 0, 0]], ["z2", [1, 0, 0], [0, -1, 0]]
for bounds in ([0, 0, 0], [None, None, 0]), ([0, 0, -1], [None, None, 1], [None, None, 0]):
    tree = ["z3", "u3", EMPTY, *TREE, *TREE]
    forge("farkas.value", (WIDE, [-1, 1, 0], *bounds), "no-solution", feasible=[0, 1, 0], tree=tree)
# Holding z1 at its lower bound, or w1 <= 0, says nothing of the other side.
forge("farkas.sign", ([[0]], [-1], [0], [1]), "no-solution", feasible=[0], tree=["z1", [1], [1]])
forge("farkas.sign", ([[0]], [1], [0], [1]), "no-solution", feasible=[0], tree=["u1", [-1], [-1]])
# With z1 = 0 and no upper bound, z2 is still free to rise.
OPEN = [[0, 1], [0, 0]], [-1, 0], [0, 0], [None, None], [None, 0]
forge("farkas.image", OPEN, "no-solution", feasible=[0, 1], tree=["z1", [1, 0], [1, 0]])
UNSOLVABLE, TREE = ([[0, 1], [0, 1]], [-1, 1], [0, 0], [None, 5]), ["z2", [1, 0], [0, -1]]
forge("no-solution.feasible", UNSOLVABLE, "no-solution", feasible=[0, 6], tree=TREE)
forge("no-solution.feasible", UNSOLVABLE, "no-solution", feasible=[0, 0], tree=TREE)

for other in ({}, {"upper": [2]}, {"lower": [-1], "upper": [1]}):
    forge("problem.bounds", BOX, "solution", Problem([[0]], [0], **other), z=[0])
WITHOUT_FINDEX = Problem(ZERO, [0, 0], lower=CONE[0], upper=CONE[1])
forge("problem.bounds", (ZERO, [0, 0], *CONE), "solution", WITHOUT_FINDEX, z=[0, 0])
BOXED = Problem([[0]], [0], upper=[1])
FORGERIES.forge("problem.bounds", ([[0]], [0]), "solution", BOXED, z=[0], w=[0])


@FORGERIES.each
def test_only_this_condition_rejects_it(condition, certificate, problem, monkeypatch):
    assert_only_this_condition_rejects(condition, certificate, problem, monkeypatch)
