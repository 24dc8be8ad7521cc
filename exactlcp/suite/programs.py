"""A solver in a child process, kept alive between cases and restarted after any mishap."""

import json
import os
import shlex
import sys
import time
import warnings
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Self

from ..base.errors import InputError, InputWarning
from ..base.rationals import quoted
from ..render.numbers import printable
from .adapters import FUNCTIONS, PROGRAMS
from .answers import Reply, to_answer
from .child import Child, Ended
from .corpus import NOT_SYMMETRIC, Case
from .doubles import request
from .judging import Judgement, Verdict
from .protocol import read_reply
from .terms import Standard, Terms
from .trials import Trial

_SECONDS_TO_IMPORT = 120
_LONGEST_SHOWN = 120


class Program:
    def __init__(
        self, solver: str | None, command: str | None, timeout: float, terms: Terms
    ) -> None:
        if (solver is None) == (command is None):
            raise InputError("name the solver with either --solver or --command")
        if not timeout > 0:
            raise InputError(f"the timeout must be more than 0 seconds, not {timeout}")
        self.name = solver or command or ""
        self._is_python, self._timeout = solver is not None and solver not in PROGRAMS, timeout
        self._child: Child | None = None
        self._folder: TemporaryDirectory[str] | None = None
        self._is_unheard = not self._is_python
        if solver is None:
            self.command = _words(self.name)
        elif solver in PROGRAMS:
            self._folder = TemporaryDirectory(prefix="exactlcp-")
            self.command = PROGRAMS[solver](Path(self._folder.name), terms)
        elif ":" in solver or solver in FUNCTIONS:
            worker = f"{__package__}.worker"
            self.command = [sys.executable, "-m", worker, FUNCTIONS.get(solver, solver)]
        else:
            known = ", ".join([*FUNCTIONS, *PROGRAMS])
            raise InputError(f"{quoted(solver)} is not module:function, or one of {known}")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
        if self._folder is not None:
            self._folder.cleanup()

    def run(self, case: Case, standard: Standard) -> Trial:
        if not case._is_sent(standard):
            return Trial(case, NOT_SYMMETRIC)
        question = json.dumps(request(case.problem, case._terms)).encode() + b"\n"
        reply, printed, seconds = self._ask(question)
        if isinstance(reply, Judgement):
            self.stop()
            trial = Trial(case, case._excuse(reply, standard), None, seconds)
        else:
            trial = Trial(case, case._judge(reply, standard), reply.answer, seconds)
        if printed and trial.judgement.verdict.is_failure:
            lines = " | ".join(line[:_LONGEST_SHOWN] for line in printed)
            trial = trial._replace(
                judgement=trial.judgement._noting(printable(f"it printed: {lines}"))
            )
        if self._is_unheard and isinstance(reply, Judgement) and reply.verdict is Verdict.TIMEOUT:
            advice = "it must write one line of JSON for each problem, and flush it"
            said = f"; it printed {quoted(printed[-1])}" if printed else ""
            warnings.warn(f"{self.name} has not answered: {advice}{said}", InputWarning, 1)
        self._is_unheard = False
        return trial

    def _ask(self, question: bytes) -> tuple[Reply | Judgement, list[str], float]:
        """What came of it, what else the solver printed, and the seconds that it took."""
        if self._child is not None and self._child.is_out_of_step(read_reply):
            self.stop()
        is_fresh = self._child is None
        child = self._child or self._start()
        start = time.monotonic()
        outcome: Reply | Judgement
        try:
            reply = child.exchange(question, self._timeout, read_reply)
            if "error" in reply and "status" not in reply:
                raise InputError(str(reply["error"])[:300])
            outcome = Reply(to_answer(reply), tuple(reply["changed"]) if self._is_python else ())
        except TimeoutError:
            outcome = Judgement(Verdict.TIMEOUT, f"no answer in {self._timeout:g} s")
        except InputError as error:
            outcome = Judgement(Verdict.CRASH, printable(str(error)))
        except Ended:
            if not (is_fresh or self._is_python) and child.exit_code() == 0:
                self.stop()  # A program may answer once and exit.
                return self._ask(question)
            outcome = Judgement(Verdict.CRASH, printable(child.last_words()))
        return outcome, child.printed(), time.monotonic() - start

    def _start(self) -> Child:
        self._child = child = Child(self.command)
        if self._is_python:
            try:
                greeting = child.exchange(b"", _SECONDS_TO_IMPORT, read_reply)
            except (Ended, TimeoutError):
                raise InputError(f"cannot load {self.name}: {child.last_words()}") from None
            if "error" in greeting:
                raise InputError(greeting["error"])
        return child

    def stop(self) -> None:
        """The next case will go to a new process."""
        if self._child is not None:
            self._child.end()
            self._child = None


def files_of(command: str | None) -> list[str]:
    """The program, and whichever of its arguments are files."""
    return [] if command is None else list(filter(os.path.isfile, _words(command)))


def _words(command: str) -> list[str]:
    try:
        words = shlex.split(command)
    except ValueError as error:
        raise InputError(f"--command: {error}") from None
    if not words:
        raise InputError("--command is empty")
    return words
