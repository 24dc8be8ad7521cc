"""The grammar of literals, which is one for every language. Nothing is evaluated.

    value  = ["-"] (number | text | range | list | record | call | matrix) [transpose]
    list   = opening bracket, values, closing bracket; "," or a space parts entries, ";" rows
    record = "{" text ":" value, ... "}"
    call   = a name that only wraps, such as np.array or c, "(" values and keywords ")"
    matrix = "\\begin{bmatrix}" ... "\\end{bmatrix}", where "&" parts entries and "\\\\" rows

Where two languages read one text differently, it is refused.
"""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from ...base.errors import InputError
from ...base.limits import MAX_NESTING, MAX_SPARSE_ORDER
from ...base.rationals import quoted
from ..contents import Deferred, unusable
from ..numbers import parse_extended, parse_numbers
from ..shapes import Lines, as_rows, is_number, mapped
from . import wrappers
from .scanner import Scanner

_DECIMAL = r"(?:\d++(?:\.(?!\.\.)\d*+)?|\.\d++)"
_NUMBER = re.compile(
    rf"""(?: (?P<top>\d++) [ ]?(?P<over>//?)[ ]? (?P<bottom>\d++)
      | \\[dt]?frac (?:[ ]*\{{(?P<above>[-+\d ]+)\}} | [ ]*(?P<above1>\d))
                    (?:[ ]*\{{(?P<below>[-+\d ]+)\}} | [ ]*(?P<below1>\d))
      | (?P<digits>{_DECIMAL}) (?: (?:[eEdD]|\*\^) (?P<power>[-+]?\d++)
          | [ ]*\\(?:times|cdot)[ ]*10\^ (?:\{{(?P<ten>[-+]?\d++)\}} | (?P<ten1>\d)) )? [fL]?
      | (?P<infinity>(?:(?:np|numpy|math)\.)?(?i:inf(?:inity)?)|oo|∞|\\infty)
    )(?![\w(])""",
    re.VERBOSE,
)
_RANGE = re.compile(r"(-?\d{1,9}):(?:(-?\d{1,9}):)?(-?\d{1,9})(?![\w.:])")
_TEXT = re.compile(r"""'((?:[^'\n]|'')*+)'|"([^"\n]*+)\"""")
_WORD = re.compile(r"(?:(None|null|nothing)|[Tt]rue|TRUE|[Ff]alse|FALSE|NaN|nan|NA)\b")
_CALL = re.compile(r"(?:[A-Za-z_]\w*+\.)*+([A-Za-z_]\w*+)\(")
_KEYWORD = re.compile(r"([A-Za-z_]\w*+) *+= *+((?:[\w.]|'[\w<:]*+'|\"[\w<:]*+\")++)")
# Julia may put the type of the entries before a bracket.
_OPENING = re.compile(r"(?:(?:Float|Int)\d*|Rational\{\w+\}|Any)?\[|[({]|\\\{")
_BEGIN = re.compile(
    r"\\begin\{((?:[pbB]?(?:small)?matrix\*?|array|tabular))\}(?:\[[lcr]\])?(?:\s*\{([lcr|: ]+)\})?"
)
_KEY = re.compile(r"""\s*+(['"])(\w++)\1\s*+:""")
_TRANSPOSE = re.compile(r"\.?'|\.T\b|ᵀ|\^(\{)?(?:T|\\top|\\intercal|\\math\w\w\{T\})(?(1)\})")
_ROW_END = re.compile(r";|\\\\(?:\[[\d.]+[a-z]{2}\])?|\\cr\b")
_COMMENT_WITHIN = re.compile(r"//[ \t]*+[^\W\d].*")
# Plain numbers to the end of a row, which are most of a large file.
_RUN = re.compile(r"[-+.\deE/, \t]++(?=[;\])}\n])")
_GAPS = re.compile(r",[ \t]*+,")
_CLOSING = {"[": "]", "(": ")", "{": "}"}


@dataclass
class _Items:
    """What stands between two brackets, by lines or by rows."""

    rows: list[list[Any]] = field(default_factory=lambda: [[]])
    # The first row that is not as long as the first, as a message.
    fault: str | None = None
    has_row_ends: bool = False
    has_commas: bool = False
    has_spaces: bool = False
    is_nested: bool = False

    def end_row(self, scanner: Scanner) -> None:
        first, last = len(self.rows[0]), len(self.rows[-1])
        if last and last != first and self.fault is None:
            self.fault = (
                f"line {scanner.line}: this row has {last} entries, but the first has {first}"
            )
        if last:
            self.rows.append([])

    @property
    def flat(self) -> list[Any]:
        return [item for row in self.rows for item in row]


class Literals:
    def __init__(self, scanner: Scanner) -> None:
        self._scanner = scanner
        self._depth = 0
        # Of the list that was read last.
        self._had_commas = False
        self._is_cpp = False
        # The first line on which a bar stands elsewhere than before the last column.
        self.odd_bar: int | None = None

    def value(self, may_space_sign: bool = True) -> Any:
        scanner, start = self._scanner, self._scanner.position
        if steps := scanner.take(_RANGE):
            return self._range(*steps.groups("1"))
        is_negated = scanner.takes("-")
        if (is_negated or scanner.takes("+")) and scanner.skip() and not may_space_sign:
            scanner.position = start
            scanner.refuse()
        self._depth += 1
        if self._depth > MAX_NESTING:
            scanner.fail(f"the nesting is deeper than the limit, {MAX_NESTING}")
        value = self._primary(start)
        self._depth -= 1
        if isinstance(value, list | Lines) and scanner.take(_TRANSPOSE):
            value = [list(column) for column in zip(*self._checked(as_rows, value))]
        return self._checked(mapped, value, lambda entry: -entry) if is_negated else value

    def streamed(self) -> Any:
        """What follows Eigen's <<, up to its semicolon."""
        self._is_cpp = True
        items = self._items(";")
        self._is_cpp = False
        if items.is_nested or items.has_spaces:
            self._scanner.fail("commas must part the numbers after <<")
        return Lines(items.rows, items.fault)

    def _checked(self, function: Any, *arguments: Any) -> Any:
        try:
            return function(*arguments)
        except InputError as error:
            self._scanner.fail(re.sub(r"^line \d+: ", "", str(error)))

    def _primary(self, start: int) -> Any:
        scanner = self._scanner
        if number := scanner.take(_NUMBER):
            return self._number(number)
        if text := scanner.take(_TEXT):
            words = text[2] if text[1] is None else text[1].replace("''", "'")
            with suppress(InputError):
                return parse_extended(words) if self._depth > 1 else words
            return words
        if word := scanner.take(_WORD):
            return None if word[1] else unusable(f"line {scanner.line}: {word[0]} is not a number")
        if begin := scanner.take(_BEGIN):
            return self._latex(*begin.groups(""))
        if opening := scanner.take(_OPENING):
            if opening[0] == "{" and scanner.sees(_KEY):
                return self._record()
            return self._list(opening[0])
        call = scanner.take(_CALL)
        if call is None or call[1] not in wrappers.NAMES:
            scanner.position = start
            scanner.refuse()
        return self._call(call[1])

    def _number(self, number: re.Match[str]) -> Any:
        if number["over"] and (self._is_cpp or (number["over"] == "//" and self._depth > 2)):
            self._scanner.fail(
                f"{quoted(number[0])} is a division of whole numbers here; write a decimal"
            )
        top = number["top"] or number["above"] or number["above1"]
        bottom = number["bottom"] or number["below"] or number["below1"]
        power = number["power"] or number["ten"] or number["ten1"]
        text = f"{top}/{bottom}" if top else number["digits"] or "inf"
        return self._checked(parse_extended, text + f"e{power}" * bool(power))

    def _range(self, *texts: str) -> list[int]:
        first, step, last = map(int, texts)
        entries = range(first, last + (1 if step > 0 else -1), step or 1)
        if not step or not 0 < len(entries) <= MAX_SPARSE_ORDER:
            self._scanner.fail("the range is empty, or past the limit on order")
        return list(entries)

    def _items(self, closing: str, is_latex: bool = False) -> _Items:
        scanner, items = self._scanner, _Items()
        # What came last: "" for a separator, or else an entry, and perhaps a newline after it.
        last, bars = "", []
        while True:
            has_gap = scanner.skip()
            if scanner.takes(closing):
                break
            if scanner.takes("\n"):
                last = last and "newline"
                if not is_latex:
                    scanner.position -= 1
                    items.end_row(scanner)
                    scanner.position += 1
            elif scanner.takes("&" if is_latex else ","):
                if not last:
                    scanner.fail("an entry is missing; write 0 if that is meant")
                last, items.has_commas = "", True
            elif scanner.take(_ROW_END):
                if is_latex and not last and items.rows[-1]:
                    scanner.fail("an entry is missing; write 0 if that is meant")
                items.end_row(scanner)
                last, items.has_row_ends = "", True
            elif last and scanner.takes("|"):
                bars.append(len(items.rows[-1]))
                last = ""
            elif has_gap and scanner.take(_COMMENT_WITHIN):
                continue
            elif last and (is_latex or not (has_gap or last == "newline")):
                scanner.refuse(f"a separator or {closing!r}")
            else:
                items.has_spaces |= last == "entry"
                last = self._entries(items, is_latex, may_space_sign=not last)
        items.end_row(scanner)
        items.rows.pop()
        if bars and bars[0] != len(items.rows[0]) - 1:
            self.odd_bar = self.odd_bar or scanner.line
        return items

    def _entries(self, items: _Items, is_latex: bool, may_space_sign: bool) -> str:
        scanner = self._scanner
        run = None if is_latex else scanner.sees(_RUN)
        if run and not (self._is_cpp and "/" in run[0]):
            words, commas = run[0].replace(",", " ").split(), run[0].count(",")
            is_open = run[0].rstrip().endswith(",")
            if not commas or (commas == len(words) - (not is_open) and not _GAPS.search(run[0])):
                with suppress(InputError):
                    items.rows[-1] += parse_numbers(words)
                    items.has_commas |= bool(commas)
                    items.has_spaces |= not commas and len(words) > 1
                    scanner.position = run.end()
                    return "" if is_open else "entry"
        value = self.value(may_space_sign)
        items.is_nested |= not is_number(value) and value is not None
        items.rows[-1].append(value)
        return "entry"

    def _list(self, opening: str) -> Any:
        scanner = self._scanner
        line = scanner.line
        items = self._items(opening[:-1] * (opening == r"\{") + _CLOSING[opening[-1]])
        inner_had_commas, self._had_commas = self._had_commas, items.has_commas
        flat = items.flat
        if items.is_nested:
            return _nested(flat, line, items.has_spaces and inner_had_commas)
        if opening == "(" and len(flat) == 1 and not items.has_commas:
            # It is the number in Python, and its negative in accounts.
            return unusable(f"line {line}: a number in parentheses is not read")
        if items.has_commas and items.has_spaces and (opening != "[" or self._depth > 1):
            return unusable(f"line {line}: a comma is missing; expressions are not evaluated")
        if items.has_row_ends:
            return unusable(items.fault) if items.fault else items.rows
        is_wrapped = opening != "[" or self._depth > 1 or len(items.rows) < 2
        return flat if is_wrapped else Lines(items.rows, items.fault)

    def _latex(self, environment: str, columns: str) -> Any:
        line = self._scanner.line
        items = self._items(rf"\end{{{environment}}}", is_latex=True)
        if items.fault or items.is_nested:
            raise InputError(items.fault or f"line {line}: a matrix of blocks is not read")
        if re.search(r"[lcr][|:]+[lcr]{2}", columns.replace(" ", "")):
            self.odd_bar = self.odd_bar or line
        return items.rows

    def _record(self) -> dict[str, Any]:
        scanner = self._scanner
        record: dict[str, Any] = {}
        while key := scanner.take(_KEY):
            if key[2] in record:
                scanner.fail(f"{quoted(key[2])} is repeated")
            scanner.skip_lines()
            record[key[2]] = self.value()
            scanner.skip_lines()
            if not scanner.takes(","):
                break
            scanner.skip_lines()
        if not scanner.takes("}"):
            scanner.refuse("'}'")
        return {key: value for key, value in record.items() if value is not None}

    def _call(self, name: str) -> Any:
        scanner = self._scanner
        arguments: list[Any] = []
        keywords: dict[str, str] = {}
        while True:
            scanner.skip_lines()
            if scanner.takes(")"):
                return self._checked(wrappers.unwrap, name, arguments, keywords)
            if keyword := scanner.take(_KEYWORD):
                keywords[keyword[1]] = keyword[2].strip("'\"")
            else:
                arguments.append(self.value())
            scanner.skip_lines()
            if not scanner.takes(",") and not scanner.rest_of_line.startswith(")"):
                scanner.refuse("',' or ')'")


def _nested(items: list[Any], line: int, is_side_by_side: bool) -> Any:
    """Lists within a list are its rows. A fault stops only what uses the value."""
    for item in items:
        if isinstance(item, Deferred):
            return item
        if isinstance(item, str):
            return unusable(f"line {line}: {quoted(item)} is not a number")
    is_flat = [isinstance(i, list) and not any(isinstance(e, list) for e in i[:1]) for i in items]
    if len(items) == 1 and isinstance(items[0], list) and not is_flat[0]:
        return items[0]
    if not all(is_flat):
        return unusable(f"line {line}: these brackets do not hold rows of numbers")
    if is_side_by_side:
        return unusable(f"line {line}: lists side by side are columns in Julia; write the rows")
    for number, row in enumerate(items, 1):
        if len(row) != len(items[0]):
            sizes = f"{len(row)} entries, but the first has {len(items[0])}"
            return unusable(f"line {line}: row {number} has {sizes}")
    return items
