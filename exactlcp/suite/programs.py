"""A solver in a child process, kept alive between cases and restarted after any mishap."""

import json
import shlex
import sys
import time
from typing import Any, Self

from ..base.errors import InputError
from ..base.rationals import quoted
from ..problems.problem import Problem
from ..render.numbers import printable
from .adapters import ADAPTERS
from .answers import Answer, request, to_answer
from .child import Child, Ended
from .corpus import Case
from .judging import Judgement, Standard, Verdict

_SECONDS_TO_IMPORT = 120


class Program:
    def __init__(self, solver: str | None, command: str | None, timeout: float) -> None:
        if (solver is None) == (command is None):
            raise InputError("name the solver with either --solver or --command")
        if not timeout > 0:
            raise InputError(f"the timeout must be more than 0 seconds, not {timeout}")
        self.name = solver or command or ""
        self._is_python, self._timeout = solver is not None, timeout
        self._child: Child | None = None
        # How long the latest case took the solver.
        self.seconds = 0.0
        if solver is None:
            self._command = _words(self.name)
        elif ":" in solver or solver in ADAPTERS:
            self._command = [
                sys.executable,
                "-m",
                f"{__package__}.worker",
                ADAPTERS.get(solver, solver),
            ]
        else:
            raise InputError(
                f"{quoted(solver)} is not module:function, or one of {', '.join(ADAPTERS)}"
            )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stop()

    def run(self, case: Case, standard: Standard) -> Judgement:
        answer = self._ask(case.problem)
        if isinstance(answer, Judgement):
            self._stop()
            return standard.excuse(answer, case.classes)
        return case._judge(answer, standard)

    def _ask(self, problem: Problem) -> Answer | Judgement:
        if self._child is not None and self._child.has_unasked_output():
            self._stop()
        is_fresh = self._child is None
        child = self._child or self._start()
        question, start = json.dumps(request(problem)).encode() + b"\n", time.monotonic()
        try:
            line = child.exchange(question, self._timeout)
        except TimeoutError:
            return Judgement(Verdict.TIMEOUT, f"no answer in {self._timeout:g} s")
        except Ended:
            if is_fresh or self._is_python or child.exit_code() != 0:
                return Judgement(Verdict.CRASH, printable(child.last_words()))
            self._stop()  # A program may answer once and exit.
            return self._ask(problem)
        finally:
            self.seconds = time.monotonic() - start
        try:
            reply = _parse(line)
            if "error" in reply and "status" not in reply:
                raise InputError(str(reply["error"])[:300])
            return to_answer(reply)
        except InputError as error:
            return Judgement(Verdict.CRASH, printable(str(error)))

    def _start(self) -> Child:
        self._child = child = Child(self._command)
        if self._is_python:
            try:
                greeting = _parse(child.exchange(b"", _SECONDS_TO_IMPORT))
            except (Ended, TimeoutError):
                raise InputError(f"cannot load {self.name}: {child.last_words()}") from None
            if "error" in greeting:
                raise InputError(greeting["error"])
        return child

    def _stop(self) -> None:
        if self._child is not None:
            self._child.end()
            self._child = None


def _words(command: str) -> list[str]:
    try:
        words = shlex.split(command)
    except ValueError as error:
        raise InputError(f"--command: {error}") from None
    if not words:
        raise InputError("--command is empty")
    return words


def _parse(line: bytes) -> dict[str, Any]:
    try:
        reply = json.loads(line)
    except (ValueError, RecursionError):
        reply = None
    if not isinstance(reply, dict):
        raise InputError(
            f"it wrote {quoted(line[:200].decode(errors='replace'))}, not a JSON object"
        )
    return reply
