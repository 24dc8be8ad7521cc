"""One run of a solver's program: lines in and out by a deadline, and an end to all it began."""

import os
import selectors
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

from ..base.errors import InputError

_LONGEST_LINE = 1 << 25
_ERRORS_KEPT = 2_000


class Ended(Exception):
    """The program closed its output before it had answered."""


class Child:
    def __init__(self, command: list[str]) -> None:
        if os.name != "posix":
            raise InputError("running a solver in a child process needs Linux, macOS or WSL")
        pipe = subprocess.PIPE
        try:
            self._process = subprocess.Popen(
                command, stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True
            )
        except OSError as error:
            raise InputError(f"cannot run {command[0]}: {error.strerror}") from None
        script = [str(Path(__file__).with_name("guard.py")), str(self._process.pid)]
        self._guard = subprocess.Popen(
            [sys.executable, "-I", "-S", *script], stdin=pipe, start_new_session=True
        )
        streams = self._process.stdin, self._process.stdout, self._process.stderr
        self._input, self._output, self._errors = (s.fileno() for s in streams if s is not None)
        for descriptor in (self._input, self._output, self._errors):
            os.set_blocking(descriptor, False)
        self._received, self._complaints = bytearray(), b""

    def exchange(self, line: bytes, seconds: float) -> bytes:
        """Write ``line`` and read the next line that is not blank. May raise TimeoutError."""
        deadline, unsent = time.monotonic() + seconds, memoryview(line)
        self._complaints = b""
        with selectors.DefaultSelector() as selector:
            selector.register(self._output, selectors.EVENT_READ)
            selector.register(self._errors, selectors.EVENT_READ)
            if unsent:
                selector.register(self._input, selectors.EVENT_WRITE)
            while b"\n" not in self._received and len(self._received) < _LONGEST_LINE:
                if (left := deadline - time.monotonic()) <= 0:
                    raise TimeoutError
                for key, _ in selector.select(min(left, 1000)):
                    if key.fd == self._input:
                        unsent = unsent[self._write(unsent) :]
                        is_done = not unsent
                    else:
                        is_done = not self._read(key.fd)
                    if is_done and key.fd == self._output:
                        if not self._received:
                            raise Ended
                        self._received += b"\n"
                    elif is_done:
                        selector.unregister(key.fd)
        answer, _, rest = bytes(self._received).partition(b"\n")
        self._received = bytearray(rest.lstrip())
        return answer

    def _write(self, data: memoryview) -> int:
        try:
            return os.write(self._input, data[: 1 << 16])
        except BlockingIOError:
            return 0
        except BrokenPipeError:
            return len(data)

    def _read(self, descriptor: int) -> bool:
        """False at the end of the stream."""
        try:
            data = os.read(descriptor, 1 << 20)
        except BlockingIOError:
            return True
        if descriptor == self._errors:
            self._complaints = (self._complaints + data)[-_ERRORS_KEPT:]
        else:
            self._received += data if self._received else data.lstrip()
        return bool(data)

    def has_unasked_output(self) -> bool:
        self._read(self._output)
        return bool(self._received)

    def exit_code(self) -> int | None:
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(1)
        return self._process.returncode

    def last_words(self) -> str:
        """How the program ended, with the last line of its standard error."""
        code = self.exit_code()
        self._read(self._errors)
        how = "closed its output" if code is None else f"exited with code {code}"
        if code is not None and code < 0:
            how = f"was killed by signal {-code} ({signal.strsignal(-code)})"
        lines = self._complaints.decode(errors="replace").strip().splitlines()
        return f"it {how}" + (f": {lines[-1][:200]}" if lines else "")

    def end(self) -> None:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self._process.pid, signal.SIGKILL)
        self._guard.kill()
        for process in (self._process, self._guard):
            with process:  # Leaving closes its pipes and waits for it.
                pass
