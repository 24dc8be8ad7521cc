"""Calls such as lemke(M, q, tol=1e-9), which use the problem as it stands and so can be skipped."""

import re
from collections.abc import Container

from ..names import is_known, leaf, looks_like_bound, may_be_bound
from .scanner import Scanner
from .statements import AT_END

_CALL = re.compile(rf"""([A-Za-z_][\w.]*+)\(([-+\w.,='" ]*+)\){AT_END}""")
_SOLVER = re.compile(r"(?i)lcp|lemke|solve")
_PRINTED = re.compile(rf"(?:print|disp)\(([A-Za-z_][\w.]*+)\(([\w.,= ]*+)\)\){AT_END}")
_DEFINITION = re.compile(rf"w = M ?[*@] ?z ?\+ ?q{AT_END}")
_CHANGES = re.compile(r"^(?:eval|exec|load)|shuffle|fill")


def may_have_a_role(name: str) -> bool:
    return (is_known(name) and name not in ("z", "w")) or may_be_bound(name) or name == "m"


def take_value(scanner: Scanner, defined: Container[str]) -> bool:
    """After "name =", where the name has no role."""
    call = scanner.sees(_CALL)
    return bool(call and _is_harmless(call, defined) and scanner.take(_CALL))


def take_statement(scanner: Scanner, defined: Container[str]) -> bool:
    """A call whose value is not kept is there for its effect, unless it solves or prints."""
    for pattern in (_PRINTED, _CALL):
        if call := scanner.sees(pattern):
            is_idle = _SOLVER.search(call[1]) or (call[1] in ("print", "disp") and "," in call[2])
            if is_idle and _is_harmless(call, defined):
                return bool(scanner.take(pattern))
    return bool(scanner.take(_DEFINITION))


def _is_harmless(call: re.Match[str], defined: Container[str]) -> bool:
    function, arguments = call.groups()
    pairs = [argument.replace(" ", "").rpartition("=")[::2] for argument in arguments.split(",")]
    # NumPy's functions write into a later argument.
    if _CHANGES.search(function) or (function.startswith("np.") and len(pairs) > 1):
        return False
    has_q = any(leaf(value) == "q" for _, value in pairs)
    for key, value in pairs:
        is_name = re.fullmatch(r"[A-Za-z_][\w.]*+(?<!\.T)", value)
        has_role = may_have_a_role(key) and not re.search(r"(?i)iter|time|piv", key)
        if key == "out" or (has_role and key != value):
            return False
        if is_name and (may_be_bound(value) or looks_like_bound(value)) and value not in defined:
            return False
        # A number after q may be a bound.
        if not is_name and not key and (has_q or not value.isdigit()):
            return False
    return True
