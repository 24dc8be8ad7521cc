"""What the names of variables, sheets and columns mean."""

import re

BOUNDS = ("lower", "upper", "findex")
# The names of each role, the exact one first.
VECTORS = {
    "q": ("q",),
    "covering": ("covering", "d", "e"),
    "p": ("p",),
    "lower": ("lower", "lb", "lo", "l"),
    "upper": ("upper", "ub", "hi", "u"),
    "findex": ("findex",),
}
ROLES = ("M", *VECTORS, "z")
# As values of --var q=, for an array that holds both M and q.
ENDS = ("first", "last")

_ROLE_OF = {name: role for role, names in VECTORS.items() for name in names}
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
_SIDE = "(?:lower|upper|lb|ub|lo|hi|low|high|upp?|min|max)"
_BOUND_WORD = re.compile(r"lower|upper|[lu]bs?|lo|hi|(?:lower|upper|[lu])?(?:bound|bnd)s?|findex")
_BOUND_NAME = re.compile(
    rf"[xz]?{_SIDE}[xz]?|[xzb][lu]|[lu][xz]|{_SIDE}lim(?:it)?s?|limits|box|nub|n?free"
    r"|(?:n|num)?(?:free(?:var(?:iable)?s|set|idx|indices)|equalities)|n(?:um)?eq|numfree"
    r"|f(?:ric|riction)?(?:index|indices|idx|ind)|(?:limit)?dependenc(?:y|ies)"
)
_LIMIT_WORD = re.compile(
    rf"{_SIDE}(?:im[ua]m?|val(?:ue)?|vec|force|est|[a-z])?s?|[a-z]?(?:min|max)|.*lim(?:it)?s?"
    r"|lowe?r.*|lwr|up+e?r.*|floor|ceil(?:ing)?|caps?|(?:un)?bounded|(?:is)?free|equalit.*|eq"
)


def leaf(name: str) -> str:
    """Without the structs that it is in."""
    return name.rpartition(".")[2]


def role_of(name: str) -> str | None:
    """Of a vector, in either letter case."""
    return _ROLE_OF.get(name.lower())


def is_letter(name: str) -> bool:
    """People call anything e, p or u, so such a name has a role only where it fits."""
    return len(name) == 1 and name != "q"


def is_known(name: str) -> bool:
    """Whether it names a part of a problem or of an answer, so that it is no mere word."""
    is_vector = role_of(name) is not None and (len(name) > 1 or name.islower() or name == "Q")
    return is_vector or name in ("M", "A", "b", "z", "w") or looks_like_bound(name)


def looks_like_bound(name: str) -> bool:
    """Such as lower_bound, xmin or bounds.x, and not max_iter."""
    words = [word.lower() for word in _WORD.findall(name)]
    joined = "".join(_WORD.findall(leaf(name))).lower()
    return any(map(_BOUND_WORD.fullmatch, words)) or bool(_BOUND_NAME.fullmatch(joined))


def may_be_bound(name: str) -> bool:
    """If it also has an entry for each variable. Such as max_force."""
    words = [word.lower() for word in _WORD.findall(name)]
    return leaf(name).lower() in ("l", "u") or any(map(_LIMIT_WORD.fullmatch, words))
