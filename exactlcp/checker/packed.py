"""Vectors over a few common denominators, whose products with rows of M need no gcd.

A gcd takes time quadratic in the digits, and an exact z can have 100,000 digits an entry.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from math import lcm
from typing import Any, TypeAlias

from .arithmetic import Number, brief, brief_list

# A numerator and a positive denominator, which need not be in lowest terms.
Quotient: TypeAlias = tuple[int, int]

_MOST_BITS_TO_REDUCE = 200_000


def total(terms: Sequence[Quotient]) -> Quotient:
    """By halves, so that many unrelated denominators do not take quadratic time."""
    if len(terms) < 2:
        return terms[0] if terms else (0, 1)
    (a, b), (c, d) = total(terms[: len(terms) // 2]), total(terms[len(terms) // 2 :])
    return a * d + c * b, b * d


class Packed(Sequence[Number]):
    """``nonzeros`` gives each index its numerator, and its group's place in ``denominators``."""

    def __init__(
        self, length: int, nonzeros: dict[int, tuple[int, int]], denominators: list[int]
    ) -> None:
        self.length, self.nonzeros, self.denominators = length, nonzeros, denominators

    def __len__(self) -> int:
        return self.length

    def __getitem__(self, i: Any) -> Any:
        return Fraction(*self.quotient(range(self.length)[i]))

    def __iter__(self) -> Iterator[Number]:
        return map(self.__getitem__, range(self.length))

    def quotient(self, i: int) -> Quotient:
        if i not in self.nonzeros:
            return 0, 1
        numerator, group = self.nonzeros[i]
        return numerator, self.denominators[group]

    def dot(self, row: Mapping[int, Number], constant: Number = 0) -> Quotient:
        """constant + row·self."""
        sums: dict[int, dict[int, int]] = defaultdict(lambda: defaultdict(int))
        for j, entry in row.items():
            if j in self.nonzeros:
                numerator, group = self.nonzeros[j]
                sums[group][entry.denominator] += entry.numerator * numerator
        terms = [(constant.numerator, constant.denominator)] if constant else []
        for group, parts in sums.items():
            numerator, denominator = total([(a, b) for b, a in parts.items()])
            terms.append((numerator, denominator * self.denominators[group]))
        return total(terms)

    def sign(self, row: Mapping[int, Number], constant: Number = 0) -> int:
        numerator, _ = self.dot(row, constant)
        return (numerator > 0) - (numerator < 0)

    def __str__(self) -> str:
        def shown(i: int) -> str:
            is_long = self.quotient(i)[1].bit_length() > _MOST_BITS_TO_REDUCE
            return "a long fraction" if is_long else brief(self[i])

        return brief_list(map(shown, range(self.length)))


def pack(entries: Sequence[Quotient]) -> Packed:
    """A new group begins where the common denominator would be twice as long as any given one."""
    groups = dict.fromkeys((denominator for _, denominator in entries), 0)
    longest, common = max(groups, default=1).bit_length(), [1]
    for denominator in groups:
        merged = lcm(common[-1], denominator)
        if merged.bit_length() > 2 * longest + 64:
            common.append(denominator)
        else:
            common[-1] = merged
        groups[denominator] = len(common) - 1
    nonzeros = {
        i: (numerator * (common[groups[denominator]] // denominator), groups[denominator])
        for i, (numerator, denominator) in enumerate(entries)
        if numerator
    }
    return Packed(len(entries), nonzeros, common)
