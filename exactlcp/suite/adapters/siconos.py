"""Siconos Numerics 4.4 (Debian's libsiconos-numerics-dev), through ctypes, with default options."""

import ctypes
import ctypes.util
from functools import cache, partial
from typing import Any

import numpy as np

from ...base.errors import InputError
from ...linear import Floats
from ..answers import Answer

__all__ = ["lemke", "murty", "pgs", "pivot"]

_DENSE = 0


class _Problem(ctypes.Structure):
    _fields_ = (("size", ctypes.c_int), ("M", ctypes.c_void_p), ("q", ctypes.c_void_p))


@cache
def prepare() -> ctypes.CDLL:
    if (name := ctypes.util.find_library("siconos_numerics")) is None:
        raise InputError("Siconos is not installed; on Debian: apt install libsiconos-numerics-dev")
    library, pointer, integer = ctypes.CDLL(name), ctypes.c_void_p, ctypes.c_int
    signatures: tuple[tuple[Any, Any, Any], ...] = (
        (library.NM_create, pointer, [integer] * 3),
        (library.NM_entry, None, [pointer, integer, integer, ctypes.c_double]),
        (library.NM_free, pointer, [pointer]),
        (library.solver_options_create, pointer, [integer]),
        (library.solver_options_delete, None, [pointer]),
        (library.linearComplementarity_driver, integer, [pointer] * 4),
    )
    for function, result, arguments in signatures:
        function.restype, function.argtypes = result, arguments
    return library


def _solve(solver_id: int, M: Floats, q: Floats) -> Answer:
    library, order = prepare(), len(q)
    matrix, options = (
        library.NM_create(_DENSE, order, order),
        library.solver_options_create(solver_id),
    )
    for (i, j), entry in np.ndenumerate(M):
        library.NM_entry(matrix, i, j, entry)
    constants, z, w = np.array(q, dtype=float), np.zeros(order), np.zeros(order)
    problem = ctypes.pointer(_Problem(order, matrix, constants.ctypes.data))
    code = library.linearComplementarity_driver(problem, z.ctypes.data, w.ctypes.data, options)
    library.solver_options_delete(options)
    library.NM_free(matrix)
    # A ray and the iteration limit share one code.
    return Answer("solution", z) if code == 0 else Answer("failed")


lemke = partial(_solve, 200)
pgs = partial(_solve, 202)
pivot = partial(_solve, 215)
murty = partial(_solve, 217)
