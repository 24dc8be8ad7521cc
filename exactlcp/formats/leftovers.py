"""The arrays that have no role: which may be skipped, and which could change the problem."""

from typing import Any

from ..base.errors import InputError
from ..base.rationals import quoted
from .contents import UNNAMED
from .names import is_letter, leaf, looks_like_bound, may_be_bound
from .shapes import length_of, shape_of


def refuse_if_it_matters(name: str, value: Any, order: int, is_workspace: bool) -> None:
    if name == UNNAMED:
        raise InputError("beside M and q there is an array with no name; name it, or delete it")
    is_likely = looks_like_bound(name) or (name in ("l", "u") and not is_workspace)
    if isinstance(value, str) or not (is_likely or may_be_bound(name)):
        return
    shape = shape_of(value)
    # L and U of M's shape are its factors.
    is_pair = shape in ((order, 2), (2, order)) and not (order == 2 and is_letter(leaf(name)))
    is_per_variable = length_of(value) == order or is_pair
    if is_per_variable or (is_likely and (shape is None or min(shape) <= 2)):
        raise InputError(
            f"{quoted(name)} looks like a bound, and would not be used; say what it is with "
            f"--var lower={name}, --var upper={name} or --var findex={name}, or --ignore {name}"
        )
