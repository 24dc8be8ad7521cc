"""The time that a computation may take, and its reports of progress."""

import math
import time
from collections.abc import Callable
from typing import TypeAlias

from .errors import InputError
from .rationals import quoted

Progress: TypeAlias = Callable[[str], None]

_SECONDS_BETWEEN_REPORTS = 0.2


class OutOfTime(Exception):
    """Raised deep in a search, and caught where the search began."""


class Clock:
    def __init__(self, time_limit: float | None = None, progress: Progress | None = None) -> None:
        if time_limit is not None and not (isinstance(time_limit, int | float) and time_limit >= 0):
            raise InputError(f"the time limit must be 0 or more seconds, not {quoted(time_limit)}")
        now = time.monotonic()
        self.time_limit = time_limit
        self._deadline = math.inf if time_limit is None else now + time_limit
        self._progress = progress
        self._next_report = now + _SECONDS_BETWEEN_REPORTS

    def expired(self, activity: str = "", count: int = 0) -> bool:
        """Whether time is up. Reports ``activity``, with ``count`` in its ``{}``, now and then."""
        now = time.monotonic()
        if activity and self._progress is not None and now >= self._next_report:
            self._next_report = now + _SECONDS_BETWEEN_REPORTS
            self._progress(activity.format(f"{count:,}"))
        return now >= self._deadline

    def announce(self, activity: str) -> None:
        """Report a stage that has no count."""
        if self._progress is not None:
            self._progress(activity)

    def __getstate__(self) -> dict[str, object]:
        """A result that keeps its clock must pickle without the caller's function."""
        return vars(self) | {"_progress": None}

    @property
    def reason(self) -> str:
        return f"the time limit of {self.time_limit:g} s was reached"


def check_count(value: object, name: str, least: int = 0) -> None:
    if isinstance(value, bool) or not isinstance(value, int) or value < least:
        raise InputError(f"{name} must be a whole number, {least} or more, not {quoted(value)}")
