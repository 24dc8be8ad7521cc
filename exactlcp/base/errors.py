"""The error for bad input and bad usage, and the warning for input that is passed over."""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import Any


class InputError(ValueError):
    """A problem, file or option cannot be used. The message names the cause and the place."""


class InputWarning(UserWarning):
    """Something that does not bear on the numbers was left out."""


def quoted(value: object) -> str:
    """A user's value, short enough for a message."""
    try:
        text = repr(value)
    except (ValueError, RecursionError):
        text = f"a {type(value).__name__}"
    return text if len(text) <= 40 else f"{text[:24]}...{text[-12:]}"


@contextmanager
def located(place: object) -> Iterator[None]:
    """Put ``place`` before the message of any InputError."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def require(module: str, extra: str) -> Any:
    """Import a module that comes with an extra."""
    try:
        return import_module(module)
    except ImportError:
        raise InputError(
            f"this needs {module.partition('.')[0]}, from the extra '{extra}': "
            f"in exactlcp's folder, run pip install '.[{extra}]'"
        ) from None
