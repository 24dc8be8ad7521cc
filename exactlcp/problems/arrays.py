"""Users' lists, NumPy arrays, and sympy and SciPy matrices, checked and made exact."""

import math
from collections.abc import Sequence
from typing import Any

from gmpy2 import mpq

from ..base.errors import InputError
from ..base.limits import MAX_ORDER
from ..base.rationals import Rational, quoted, to_rational
from .matrix import Entry, Matrix


def to_matrix(value: Any) -> Matrix:
    if isinstance(value, Matrix):
        return value
    rows = _as_sequence(value, "M", "a list of rows")
    order = len(rows)
    check_size(order, "M")
    entries: list[tuple[Entry, ...]] = []
    plain = True
    for number, item in enumerate(rows, 1):
        row = _as_sequence(item, f"M, row {number}", "a list of numbers")
        if len(row) != order:
            raise InputError(
                f"M is not square: it has {order} row{'s' * (order != 1)}, "
                f"but row {number} has length {len(row)}"
            )
        if entries and item is rows[number - 2] and type(item) is tuple:
            entries.append(entries[-1])  # The readers of sparse files share their empty rows.
            continue
        kinds = set(map(type, row))
        plain = plain and kinds in ({int}, {float})
        entries.append(_exact_entries(row, kinds, f"M, row {number}, column"))
    return Matrix(entries, plain)


def to_vector(
    value: Any, name: str, length: int | None, because: str = "M has order"
) -> tuple[Rational, ...]:
    """A vector that is given flat, as one row or as one column."""
    items = _as_sequence(value, name, "a list of numbers")
    if items and isinstance(items[0], list | tuple):
        if len(items) == 1:
            items = items[0]
        elif all(isinstance(item, list | tuple) and len(item) == 1 for item in items):
            items = [item[0] for item in items]
    if length not in (None, len(items)):
        raise InputError(f"{name} has length {len(items)}, but {because} {length}")
    return tuple(map(mpq, _exact_entries(items, set(map(type, items)), f"{name}, entry")))


def to_rows(value: Any, name: str, width: int | None = None) -> list[tuple[Rational, ...]]:
    """A rectangular matrix, as wide as ``width`` or else as its first row."""
    rows = []
    for number, item in enumerate(_as_sequence(value, name, "a list of rows"), 1):
        row = _as_sequence(item, f"{name}, row {number}", "a list of numbers")
        width = len(row) if width is None else width
        if len(row) != width:
            raise InputError(f"{name}, row {number} has length {len(row)}, not {width}")
        place = f"{name}, row {number}, column"
        rows.append(tuple(map(mpq, _exact_entries(row, set(map(type, row)), place))))
    return rows


def check_size(size: int, name: str, spare: int = 0) -> None:
    """``spare`` allows for columns such as q."""
    if size > MAX_ORDER + spare:
        raise InputError(f"{name}: {size:,} is past the limit on order, {MAX_ORDER:,}")


def _as_sequence(value: Any, name: str, expected: str) -> Sequence[Any]:
    if type(value) in (list, tuple):
        return value  # type: ignore[no-any-return]
    check_size(max(getattr(value, "shape", ()), default=0), name)
    for conversion in ("toarray", "to_numpy", "tolist"):
        if hasattr(value, conversion):
            value = getattr(value, conversion)()
    if isinstance(value, str | bytes | bytearray) or not isinstance(value, Sequence):
        raise InputError(f"{name} must be {expected}, not {quoted(value)}")
    return value


def _exact_entries(items: Sequence[Any], kinds: set[type], place: str) -> tuple[Entry, ...]:
    # Plain ints and finite floats are exact as they stand, and large matrices are made of them.
    if kinds <= {int, mpq} or (kinds == {float} and all(map(math.isfinite, items))):
        return tuple(items)
    entries = []
    for number, item in enumerate(items, 1):
        try:
            entries.append(to_rational(item))
        except InputError as error:
            raise InputError(f"{place} {number}: {error}") from None
    return tuple(entries)
