"""Native calls that may take long, made so that a time limit or Ctrl-C can end them.

A library's loop cannot look at our clock, and Python handles no signal until it returns. So the
call is made in a forked process, which can be killed. Where there is no safe fork, it is direct.
"""

import os
import pickle
import select
import signal
import sys
import time
import warnings
from collections.abc import Callable
from typing import Any, NoReturn, TypeVar

from .clocks import watch

Value = TypeVar("Value")

# Calls that are expected to be shorter than this are not worth a process.
_LONG_SECONDS = 0.25
_SECONDS_BETWEEN_LOOKS = 0.05
_PR_SET_PDEATHSIG = 1


def interruptibly(seconds: float, function: Callable[..., Value], *arguments: Any) -> Value:
    """``seconds`` is a cautious estimate. The value must pickle, and side effects may be lost."""
    watch()
    if seconds < _LONG_SECONDS or sys.platform != "linux":
        return function(*arguments)
    reader, writer = os.pipe()
    # Ctrl-C must not come between the fork and the "finally" that ends the child.
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    child = None
    try:
        with open(reader, "rb") as pipe, open(writer, "wb") as outlet:
            if (child := _fork()) is None:
                signal.pthread_sigmask(signal.SIG_SETMASK, mask)
                return function(*arguments)
            if not child:
                _serve(outlet, function, arguments)
            outlet.close()
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
            poller = select.poll()
            poller.register(pipe)
            while not poller.poll(1000 * _SECONDS_BETWEEN_LOOKS):
                watch()
            try:
                failed, value = pickle.load(pipe)
            except (EOFError, pickle.UnpicklingError):
                raise MemoryError("the process that did the arithmetic was killed") from None
    finally:
        if child:
            _end(child)
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
    if failed:
        raise value
    return value  # type: ignore[no-any-return]


def _fork() -> int | None:
    try:
        with warnings.catch_warnings():
            # Python warns of other threads' locks, and the child takes none.
            warnings.simplefilter("ignore", DeprecationWarning)
            return os.fork()
    except OSError:
        return None


def _serve(outlet: Any, function: Callable[..., Any], arguments: tuple[Any, ...]) -> NoReturn:
    try:
        import ctypes

        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
        try:
            reply = False, function(*arguments)
        except Exception as error:
            reply = True, error
        outlet.write(pickle.dumps(reply))
        outlet.flush()
    finally:
        os._exit(0)


def _end(child: int) -> None:
    try:
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)
    except (ProcessLookupError, ChildProcessError):
        pass  # The program has set SIGCHLD to be ignored.


class Pace:
    """For a series of like calls: each is expected to take as long as the one before."""

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds

    def call(self, function: Callable[..., Value], *arguments: Any) -> Value:
        value, self._seconds = interruptibly(self._seconds, _timed, function, arguments)
        return value  # type: ignore[no-any-return]


def _timed(function: Callable[..., Any], arguments: tuple[Any, ...]) -> tuple[Any, float]:
    start = time.perf_counter()
    return function(*arguments), time.perf_counter() - start
