"""The smallest circling problem found for each method, naive rule and class.

    python benchmarks/smallest_circles.py [FINDS.json]

Prints the table of docs/circles.md, and writes the finds in the form that the corpus reads.
"""

import sys
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any

import exactlcp
from exactlcp.base.json_layout import dumps
from exactlcp.hunting.chunks import Example

RULES = ("first-row", "last-row", "smallest-pivot", "largest-pivot")
# Each class, and the earlier ones that lie within it.
CLASSES = {"PD": (), "PSD": ("PD",), "P": ("PD",), "general": ("PSD", "P")}


def ladder(method: str) -> Iterator[dict[str, Any]]:
    """The searches, smallest first. For ppm, one q_i is negative and the rest tie at 0."""
    yield {"order": 2, "entries": (-2, 2)}
    for order, bound, samples in ((3, 5, 10_000), (4, 9, 20_000), (5, 9, 20_000)):
        q = (-1, *[0] * (order - 1)) if "ppm" in method else None
        yield {"order": order, "entries": (-bound, bound), "samples": samples, "q": q}


def size(find: exactlcp.Find) -> tuple[int, Example]:
    return find.problem.order, Example.of(find.problem.M, find.problem.q)


def smallest(method: str, rule: str, name: str, known: list[exactlcp.Find]) -> exactlcp.Find | None:
    for search in ladder(method):
        if known and search["order"] > min(map(size, known))[0]:
            break
        known = known + exactlcp.hunt(method, rule, name, **search).finds
    return min(known, key=size, default=None)


def main() -> None:
    records: list[dict[str, Any]] = []
    print(f"| method | rule | {' | '.join(CLASSES)} |\n|{'---|' * (len(CLASSES) + 2)}")
    for method, rule in product(exactlcp.METHODS, RULES):
        finds: dict[str, exactlcp.Find | None] = {}
        cells = []
        for name, within in CLASSES.items():
            known = [find for inner in within if (find := finds[inner])]
            finds[name] = find = smallest(method, rule, name, known)
            if find is None:
                cells.append("none")
                continue
            _, (_, _, M, q) = size(find)
            if not any((record["M"], record["q"]) == (M, q) for record in records):
                records.append({"method": method, "rule": rule, "M": M, "q": q})
            number = [(record["M"], record["q"]) for record in records].index((M, q)) + 1
            cells.append(f"no. {number} ({len(q)}, {find.length})")
        print(f"| `{method}` | `{rule}` | {' | '.join(cells)} |", flush=True)
    print("\n| no. | M | q |\n|---|---|---|")
    for number, record in enumerate(records, 1):
        print(f"| {number} | `{record['M']}` | `{record['q']}` |")
    if len(sys.argv) > 1:
        Path(sys.argv[1]).write_text(dumps(records), "utf-8")


if __name__ == "__main__":
    main()
