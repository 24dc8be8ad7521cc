"""Our own format: {"M": [[...]], "q": [...]}."""

import json
import re
from typing import Any

from ...base.errors import InputError
from ...base.json_layout import dumps
from ...base.limits import MAX_NESTING, MAX_ORDER
from ...base.rationals import quoted, to_texts
from ...problems.arrays import check_size
from ...problems.problem import Problem
from ..contents import ARRAY_NAMES, UNNAMED, Contents, ReadOptions, plain_name, vectors_of
from ..numbers import parse_number
from ..source import line_at

_STRING_OR_BRACKET = re.compile(r'("(?:[^"\\]++|\\.)*+"?)(\s*+:)?|[\[\]{}]', re.DOTALL)


def read(text: str, options: ReadOptions) -> Contents:
    _check_structure(text)
    try:
        document = json.loads(text, parse_int=str, parse_float=str, parse_constant=str)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{place}: this is not valid JSON: {error.msg}") from None
    if not isinstance(document, dict):
        return {UNNAMED: _numbers(document, "the array")}
    contents = {plain_name(key): value for key, value in document.items() if value is not None}
    for name in contents.keys() & ARRAY_NAMES:
        contents[name] = _numbers(contents[name], "M" if name == "m" else name)
    return contents


def _check_structure(text: str) -> None:
    """The json module would recurse without limit, and keep only the last of repeated keys."""
    keys: list[set[str]] = []
    # How many arrays have been opened within each open bracket.
    children = [0]
    for match in _STRING_OR_BRACKET.finditer(text):
        problem = None
        if match[2] and keys:
            try:
                key = json.loads(match[1])
            except json.JSONDecodeError:
                return
            if plain_name(key) in keys[-1]:
                problem = f"the key {quoted(key)} is repeated (letter case does not count)"
            keys[-1].add(plain_name(key))
        elif match[0] in ("[", "{"):
            keys.append(set())
            children[-1:] = children[-1] + 1, 0
            if children[-2] > MAX_ORDER:
                problem = f"there are more rows than the limit on order, {MAX_ORDER:,}"
            if len(keys) > MAX_NESTING:
                problem = f"the nesting is deeper than the limit, {MAX_NESTING}"
        elif not match[1] and keys:
            del keys[-1], children[-1]
        if problem:
            raise InputError(f"line {line_at(text, match.start())}: {problem}")


def _numbers(value: Any, place: str) -> Any:
    if not isinstance(value, list):
        return value
    if value and all(isinstance(item, list) for item in value):
        return [_row(row, f"{place}, row {i}, column") for i, row in enumerate(value, 1)]
    return _row(value, f"{place}, entry")


def _row(items: list[Any], place: str) -> list[Any]:
    check_size(len(items), place.rpartition(",")[0], spare=1)
    row: list[Any] = []
    try:
        for item in items:
            if not isinstance(item, str):
                raise InputError(f"{json.dumps(item)[:40]} is not a number")
            row.append(parse_number(item))
    except InputError as error:
        raise InputError(f"{place} {len(row) + 1}: {error}") from None
    return row


def document_of(problem: Problem) -> dict[str, Any]:
    texts = {"name": problem.name, "source": problem.source}
    return {
        **{key: text for key, text in texts.items() if text is not None},
        "M": [to_texts(row) for row in problem.matrix.entries],
        **{name: to_texts(vector) for name, vector in vectors_of(problem).items()},
    }


def write(problem: Problem) -> str:
    return dumps(document_of(problem))
