"""Saving a file and reading it, with what the reader says of it."""

import warnings
from pathlib import Path

import exactlcp


def saved(name, content):
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return name


def read_with_notice(path, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", exactlcp.InputWarning)
        problem = exactlcp.read(path, **options)
    notices = [str(w.message) for w in caught if w.category is exactlcp.InputWarning]
    assert len(notices) <= 1 and "\n" not in "".join(notices)
    return problem, "".join(notices)


def read(name, content, **options):
    return read_with_notice(saved(name, content), **options)[0]


def notice(name, content, **options):
    return read_with_notice(saved(name, content), **options)[1]
