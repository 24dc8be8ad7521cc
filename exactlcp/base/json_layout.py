"""JSON that people can read, and that is the same each time."""

import json
from typing import Any


def dumps(document: Any) -> str:
    """JSON in one fixed layout, with each vector on a line of its own."""
    return _layout(document, "") + "\n"


def _layout(value: Any, indent: str) -> str:
    inner = indent + " "
    if isinstance(value, dict) and (not indent or any(map(_is_nested, value.values()))):
        lines = [f"{inner}{json.dumps(key)}: {_layout(item, inner)}" for key, item in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if _is_nested(value) and isinstance(value, list):
        return "[\n" + ",\n".join(inner + _layout(item, inner) for item in value) + f"\n{indent}]"
    return json.dumps(value)


def _is_nested(value: Any) -> bool:
    if isinstance(value, list):
        return any(isinstance(item, list | dict) for item in value[:1] + value[-1:])
    return isinstance(value, dict)
