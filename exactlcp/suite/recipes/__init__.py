"""How each case of the corpus is made. A name keeps its numbers in every later version.

Recipes use exact arithmetic alone, so that the numbers are the same on every machine.
"""

from collections.abc import Iterator

from ..terms import CORPUS_VERSION
from . import applications, bounded, first, paths, symmetric, thresholds
from .base import Recipe, data

__all__ = ["Recipe", "data", "recipes"]

# What each version added.
_VERSIONS = (
    (first.recipes,),
    (symmetric.recipes, paths.recipes, thresholds.recipes, applications.recipes, bounded.recipes),
)


def recipes(version: int = CORPUS_VERSION) -> Iterator[Recipe]:
    for added in _VERSIONS[:version]:
        for group in added:
            yield from group()
