"""Running Coq's compiler on one file."""

import re
import shutil
import subprocess
import tempfile
import warnings
from pathlib import Path

from ...base.clocks import watch
from ...base.errors import InputError, InputWarning
from ...checker import InvalidCertificate

_CLOSED = "Closed under the global context"
# The message of the tactic by_computation.
_RETURNS_FALSE = "the checker returns false"
_SECONDS_BETWEEN_LOOKS = 0.05


class NoVerdict(Exception):
    """Coq stopped before it could say yes or no."""


def find_compiler() -> str:
    if (compiler := shutil.which("coqc")) is None:
        raise InputError(
            "--coq needs Coq, and coqc is not on the PATH: install it (on Debian, apt install coq)"
            ", or use --coq-file alone and compile that file elsewhere"
        )
    # It is run from another folder.
    return str(Path(compiler).absolute())


def check_file_name(path: Path) -> None:
    """Coq takes a file's name for that of a module, and compiles no other."""
    is_a_stream = path.exists() and not path.is_file()
    if not is_a_stream and not re.fullmatch(r"[^\W\d][\w']*\.v", path.name):
        advice = "a letter, then letters, digits or _, and .v"
        warnings.warn(f"{path}: coqc will need it renamed, to {advice}", InputWarning, 1)


def prove(source: str) -> None:
    """Returns only if the theorem at the end of ``source`` holds, and rests on no assumption."""
    if compile_source(source).splitlines()[-1:] != [_CLOSED]:
        raise NoVerdict(f"coqc did not print {_CLOSED!r}")


def compile_source(source: str) -> str:
    """What Coq prints, if it accepts the whole of ``source``. It stops with the running clock."""
    compiler = find_compiler()
    try:
        with tempfile.TemporaryDirectory(prefix="exactlcp-") as folder:
            Path(folder, "Claim.v").write_text(source, "utf-8")
            code, printed, errors = _run([compiler, "-q", "-noglob", "Claim.v"], folder)
    except OSError as error:
        raise InputError(f"cannot run {compiler}: {error.strerror or error}") from None
    if code == 0:
        return printed
    message = " ".join(errors.split())
    if _RETURNS_FALSE in message:
        raise InvalidCertificate("the Coq checker returns false", "coq")
    raise NoVerdict(f"coqc stopped with code {code}: {message[-200:] or 'it gave no reason'}")


def _run(command: list[str], folder: str) -> tuple[int, str, str]:
    with subprocess.Popen(
        command,
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
    ) as process:
        try:
            while True:
                try:
                    printed, errors = process.communicate(timeout=_SECONDS_BETWEEN_LOOKS)
                    return process.returncode, printed, errors
                except subprocess.TimeoutExpired:
                    watch()
        finally:
            process.kill()
            process.wait()
