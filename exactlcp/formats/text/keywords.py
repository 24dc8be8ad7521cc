"""The ``n= M= q= d=`` format of Gambit's lemke and von Stengel's C code."""

import re

from ...base.rationals import ONE, quoted
from ...problems.problem import Problem
from ..contents import Contents, ReadOptions, plain_name
from ..numbers import spaced
from .tokens import Tokens

COMMENT = re.compile(r"^[ \t]*[#%*].*", re.MULTILINE)


def read(text: str, options: ReadOptions) -> Contents:
    tokens = Tokens(re.sub(r"(?<!\S)([A-Za-z])[ \t]*=", r"\1= ", COMMENT.sub("", text)))
    if _keyword(tokens) != "n":
        tokens.fail("the file must begin with n=")
    order = tokens.size("n")
    contents: Contents = {}
    while tokens.peek():
        name = _keyword(tokens)
        if name in contents or name == "n":
            tokens.fail("this keyword is repeated")
        if name == "m":
            contents[name] = [tokens.numbers(order, "M") for _ in range(order)]
        else:
            contents[name] = tokens.numbers(order, name)
    return contents


def _keyword(tokens: Tokens) -> str:
    token = tokens.take("a keyword")
    if not re.fullmatch(r"[nmqdp]=", token.lower()):
        tokens.fail(f"expected n=, M=, q= or d=, not {quoted(token)}; does n match the entries?")
    return plain_name(token[0])


def write(problem: Problem) -> str:
    # The other programs need d, and a space after each keyword.
    covering = problem.exact_covering or [ONE] * problem.order
    lines = [f"n= {problem.order}", "M= ", *map(spaced, problem.matrix.rows)]
    return "\n".join([*lines, f"q= {spaced(problem.exact_q)}", f"d= {spaced(covering)}", ""])
