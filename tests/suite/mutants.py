"""One realistic fault each, planted in a sound solver.

    python tests/suite/mutants.py

prints the tables of docs/sharpness.md.
"""

from typing import NamedTuple

from float_solvers import Careful, DantzigCottle, Lemke, Murty

from exactlcp.suite import cases


class Mutant(NamedTuple):
    name: str
    sound: Careful
    faulty: Careful

    def is_caught_by(self, case):
        claims = ("P", "PSD") if isinstance(self.sound, Lemke) else ("P",)
        fails = case.run(self.faulty, claims).verdict.is_failure
        return fails and case.run(self.sound, claims).verdict == "pass"


def of(sound, faults):
    """A fault is its name in ``float_solvers``, that and a size, or other settings."""
    return [
        Mutant(name, sound, sound.mutant(**how) if isinstance(how, dict) else sound.mutant(*how))
        for name, how in faults.items()
    ]


TIES = {
    "first row on a tie": ["first row"],
    "last row on a tie": ["last row"],
    "first row, in the first pivot too": ["first row throughout"],
    "least variable on a tie": ["least variable"],
    "largest pivot on a tie": ["largest pivot"],
    "smallest pivot on a tie": ["smallest pivot"],
    "first row in the first pivot only": ["first pivot"],
    "first negative q in the first pivot": ["first negative q"],
    "lexicographic on z's columns": ["z columns"],
    "lexicographic on z's columns, negated": ["z columns negated"],
    "lexicographic on the nonbasic columns": ["nonbasic columns"],
    "lexicographic, one column late": ["one column late"],
    "lexicographic, backwards": ["backwards"],
    "lexicographic, transposed": ["rows for columns"],
    "lexicographic, cut at 1 column": ["cut short", 1],
    "lexicographic, cut at 2 columns": ["cut short", 2],
    "lexicographic, cut at 3 columns": ["cut short", 3],
    "lexicographic, cut at 10 columns": ["cut short", 10],
    "lexicographic, cut at 64 columns": ["cut short", 64],
    "lexicographic, cut at 3, then the last row": {
        "fault": "cut short",
        "size": 3,
        "leftover": "last",
    },
    "lexicographic, cut at half": ["cut in half"],
    "lexicographic, not divided by the pivot": ["undivided"],
    "lexicographic maximum": ["maximum"],
    "lexicographic on absolute values": ["sizes"],
    "z0 not preferred": ["z0 not preferred"],
    "z0 avoided": ["z0 avoided"],
    "ratios of 0 skipped": ["zero ratios skipped"],
    "tie tolerance 0": {"tie_tolerance": 0},
    "tie tolerance 1e-15": {"tie_tolerance": 1e-15},
    "tie tolerance 1e-14": {"tie_tolerance": 1e-14},
    "tie tolerance 1e-8": {"tie_tolerance": 1e-8},
    "tie tolerance 1e-6": {"tie_tolerance": 1e-6},
    "tie tolerance 1e-3": {"tie_tolerance": 1e-3},
}
LIMITS = {
    f"{count:,} pivots, then {ending}": {"most_pivots": count, "fault": f"limit as {ending}"}
    for count in (1000, 5000)
    for ending in ("failure", "success")
}
THRESHOLDS = {
    "z above 1e5 taken for a ray": ["large z", 1e5],
    "z above 1e20 taken for a ray": ["large z", 1e20],
    "scaled z above 1e5 taken for a ray": ["large scaled z", 1e5],
    "scaled z above 1e10 taken for a ray": ["large scaled z", 1e10],
    "early exit if q >= -1e-12": ["early exit", 1e-12],
    "early exit if q >= -1e-12 of its peak": ["relative early exit", 1e-12],
    "stop when z0 < 1e-5": ["small z0", 1e-5],
    "pivot tolerance 0": {"pivot_tolerance": 0},
    "pivots below 1e-9 dropped": {"pivot_tolerance": 1e-9},
    "pivots below 1e-6 dropped": {"pivot_tolerance": 1e-6},
    "pivots below 1e-8 of the column dropped": ["relative pivots", 1e-8],
    "entries below 1e-14 dropped": ["entries dropped", 1e-14],
    "scaled entries below 1e-10 dropped": ["scaled entries dropped", 1e-10],
    "tableau cleaned below 1e-9": ["tableau cleaned", 1e-9],
    "z below 1e-12 dropped": ["z dropped", 1e-12],
    "z below 1e-9 of its peak dropped": ["relative z dropped", 1e-9],
    "1e-10 added to the diagonal": ["regularised", 1e-10],
    "no scaling": {"scaling": "none"},
    "single precision inside": {"dtype": "float32"},
    "ray reported as success": ["ray as success"],
}
MEMORY = {
    "buffer of 512": ["buffer", 512],
    "buffer of 1,024": ["buffer", 1024],
    "last entry of q unread": ["last q unread"],
    "M transposed": ["transposed"],
    "only the lower triangle read": ["lower triangle"],
    "z unscaled by the rows' factors": ["unscaled by rows"],
    "M changed in place": ["M in place"],
    "q changed in place": ["q in place"],
    "M kept while the order is the same": ["cache by order"],
    "z kept while M is the same": ["cache by M"],
    "z kept while q is the same": ["cache by q"],
    "basis kept from the last call": ["stale basis"],
    "count of pivots kept, with a limit of 10,000": {"fault": "count kept", "most_pivots": 10_000},
}
MURTY = {
    "Murty: most negative row": ["most negative"],
    "Murty: largest pivot": ["largest pivot"],
    "Murty: smallest pivot": ["smallest pivot"],
    "Murty: z never leaves": ["z never leaves"],
    "Murty: a zero pivot is success": ["zero pivot"],
    "Murty: sign tolerance 0": {"tie_tolerance": 0},
    "Murty: sign tolerance 1e-6": {"tie_tolerance": 1e-6},
    "Murty: pivots below 1e-8 dropped": {"pivot_tolerance": 1e-8},
    **{f"Murty: {name}": how for name, how in LIMITS.items()},
}
DANTZIG_COTTLE = {
    "Dantzig-Cottle: largest pivot on a tie": ["largest pivot"],
    "Dantzig-Cottle: smallest pivot on a tie": ["smallest pivot"],
    "Dantzig-Cottle: variables at 0 do not block": ["zeros unguarded"],
    "Dantzig-Cottle: w does not block": ["w unguarded"],
    "Dantzig-Cottle: 1,000 pivots, then failure": {"most_pivots": 1000},
}
GROUPS = {
    "Ties": of(Lemke(), TIES),
    "Limits and thresholds": of(Lemke(), LIMITS | THRESHOLDS),
    "Memory and state": of(Lemke(), MEMORY),
    "Principal pivoting": [
        *of(Murty(), MURTY),
        *of(Murty(blocks=True), {"blocks: no guard against circles": ["blocks unguarded"]}),
        *of(DantzigCottle(), DANTZIG_COTTLE),
    ],
}

if __name__ == "__main__":
    for title, mutants in GROUPS.items():
        print(f"\n## {title}\n\n| mutant | the first case that catches it |\n|---|---|")
        for mutant in mutants:
            example = next((f"`{c.name}`" for c in cases() if mutant.is_caught_by(c)), "none")
            print(f"| {mutant.name} | {example} |", flush=True)
