"""The formats, what each can hold, and how a file's format is recognised."""

import re
from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any, Literal, NamedTuple

from ..base.limits import MAX_ORDER, MAX_SPARSE_ORDER
from ..problems.matrix import Entry
from ..problems.problem import Problem
from .contents import Contents, ReadOptions
from .names import VECTORS
from .numbers import is_decimal, is_double, plain_signs
from .source import open_zip
from .text import keywords


class Format(NamedTuple):
    """``module`` has ``read``, ``write`` and ``write_answer``, perhaps with ``variant`` after."""

    suffixes: tuple[str, ...]
    module: str
    is_binary: bool = False
    # Which numbers it holds exactly, if not all; and which vectors beside q.
    holds: Callable[[Entry], bool] | None = None
    vectors: tuple[str, ...] = tuple(VECTORS)
    variant: str = ""
    # The largest order that is written, and the numbers in which z and w are, if they can be.
    most: int = MAX_ORDER
    answer: Literal["exact", "doubles", None] = "doubles"

    def read(self, source: str | bytes, options: ReadOptions) -> Contents:
        contents: Contents = self._function("read")(source, options)
        return contents

    def write(self, problem: Problem) -> str | bytes:
        content: str | bytes = self._function("write")(problem)
        return content

    def write_answer(self, vectors: Mapping[str, list[Any]]) -> str | bytes:
        content: str | bytes = self._function("write_answer")(vectors)
        return content

    def _function(self, verb: str) -> Any:
        module = import_module(f".{self.module}", __package__)
        return getattr(module, f"{verb}_{self.variant}", None) or getattr(module, verb)


# Its four million cells take openpyxl about a gigabyte.
_MOST_IN_A_SHEET = 2000

# A format with no suffix is read but not written.
REGISTRY = {
    "json": Format((".json",), "text.json_format", most=MAX_SPARSE_ORDER, answer="exact"),
    "csv": Format((".csv",), "tables.delimited", variant="csv", answer="exact"),
    "tsv": Format((".tsv",), "tables.delimited", variant="tsv", answer="exact"),
    "table": Format((".txt",), "tables.delimited", answer="exact"),
    "xlsx": Format((".xlsx",), "tables.spreadsheets", True, most=_MOST_IN_A_SHEET),
    "siconos": Format((".dat",), "text.siconos", False, is_decimal, (), answer=None),
    "lcp": Format((".lcp",), "text.keywords", vectors=("covering",), answer=None),
    "mtx": Format(
        (".mtx", ".mm"), "text.matrix_market", False, is_decimal, (), most=MAX_SPARSE_ORDER
    ),
    "npy": Format((".npy",), "binary.numpy_files", True, is_double, (), "npy"),
    "npz": Format(
        (".npz",), "binary.numpy_files", True, is_double, variant="npz", most=MAX_SPARSE_ORDER
    ),
    "mat": Format((".mat",), "binary.mat_files", True, is_double, most=MAX_SPARSE_ORDER),
    "matlab": Format((".m",), "text.matlab"),
    "octave": Format((), "text.octave"),
    "paste": Format((), "text.pastes"),
}
FORMATS = tuple(REGISTRY)

_SICONOS_HEAD = re.compile(r"\s*+(\d++)(\s++)[012]\s++(\d++)\s++(\d++)\s")
# An MLCP or a FrictionContact problem: whole numbers, one a line, and then a longer line.
_SICONOS_OTHER_HEAD = re.compile(r"[0-3][ \t]*+\n(?:\d++[ \t]*+\n){3,}+\s*+\S++[ \t]++\S")

# What no table has. A paste's own tables are read as tables, so a doubt may go this way.
_PASTE = re.compile(
    r"""^[ \t`$]*+ (?:
        (?:>>>?|julia>|octave[:\d]*>|In\ ?\[\d+\]|Out\[\d+\]|>\ [A-Za-z])
      | -?[\[({] [-+.,;\d\s\[({eE/|]*+ (?:[\])}'] | \n | \.\.\. | \\ | [\w.]+\( | None)
      | [\w.]++ [ \t]*+ =[ \t]*+$ | [MAq] [ \t]*+ [=:] [ \t]*+ [-+.\d][-+.,\d \teE/]*+ (?:;|$)
      | [\d.]++e[-+]\d++ \ *+\*\ *+$ | Columns?\ \d | \d++(?:[×x]\d++|-element)\ \w.*[:)]$ | [⎡⎢⎣]
      | \d++×\d++\ (?:\w++\ )*(?:matrix|vector|array)$ | \[\d++,\]
    )
    | (?:=|<-|^\ *+\w++:) \s*+ -?(?:\\left)?[\[({] \s*+ (?:[-+.\d]++[\s,;/\]e]|[\[({\]'\\])
    | \b(?:[aA]rray|[mM]atrix|tensor|c|[rc]bind)\( \s*+ [-\d\[(c]
    | \b(?:Matrix|Vector)[2-4X][dfi]\ | \w\ *+\{\{ | \w\ *+<<\s*+[-+.\d]
    | \\begin\{ | \b(?:M|q)\ *+(?:=|<-)\ *+[-\w.]++[(\[]""",
    re.MULTILINE | re.VERBOSE,
)


def binary_format(data: bytes, suffix: str) -> str | None:
    if data.startswith(b"\x93NUMPY"):
        return "npy"
    if data.startswith(b"PK\x03\x04"):
        names = open_zip(data).namelist()
        return "npz" if all(name.endswith(".npy") for name in names) else "xlsx"
    has_header = data.startswith((b"MATLAB", b"Octave-1-", b"\x89HDF")) and 0 in data[:1024]
    # Version 4 has no header, and begins with a small number of four bytes.
    return "mat" if has_header or (suffix == ".mat" and b"\0\0" in data[:4]) else None


def text_format(text: str, suffix: str, is_vector: bool) -> str:
    """By the content; the suffix only settles a doubt."""
    if re.match(r"\s*%%?matrixmarket", text[:1000], re.IGNORECASE) or suffix == ".mtx":
        return "mtx"
    if re.search(r"(?m)^[#%] name:.*\n[#%] type:", text[:1000]):
        return "octave"
    head = keywords.COMMENT.sub("", text[:100_000]).lstrip()
    if suffix == ".json" or re.match(r'\{\s*+["}]|\[[\s\[]*+"', head):
        return "json"
    if (
        re.match(r"[nN][ \t]*=\s*\S+\s+[mMqQdD][ \t]*=", head)
        and not re.search(r"[\[({;*:]", head)
        and (suffix == ".lcp" or not re.search(r"(?m)^ *(?:Columns? \d|>)", head))
    ):
        return "lcp"
    if suffix == ".m":
        return "matlab"
    if suffix == ".lcp" and re.match(r"[nN][ \t]*=", head):
        return "lcp"
    if not is_vector and _is_siconos(head, suffix):
        return "siconos"
    ends = text if len(text) < 200_000 else text[:100_000] + text[-100_000:]
    return "paste" if _PASTE.search(plain_signs(ends)) else "table"


def _is_siconos(head: str, suffix: str) -> bool:
    """Siconos begins with n, the storage type, n and n. Plain tables are also saved as .dat."""
    match = _SICONOS_HEAD.match(head)
    if match and match[1] == match[3] == match[4] and "\n" in match[2]:
        return True
    if _SICONOS_OTHER_HEAD.match(head):
        return True
    widths = {len(line.split()) for line in head.split("\n")[:-1]} - {0}
    begins_alone = re.match(r"[-+]?\d+[ \t]*(\n|$)", head)
    return suffix == ".dat" and bool(begins_alone or (match and len(widths) != 1))
