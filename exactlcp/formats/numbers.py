"""Numbers as files spell them, and as files can hold them."""

import math
import re
from collections.abc import Collection, Sequence
from contextlib import suppress

from gmpy2 import mpq, mpz, remove

from ..base.errors import InputError
from ..base.rationals import parse_rational, quoted
from ..problems.matrix import Entry

_PLAIN = str.maketrans("−–‐‑﹣－＋⁄∕", "------+//")
_FORTRAN_EXPONENT = re.compile(r"(?<=[0-9.])[dD](?=[+-]?[0-9]+$)")
_SHORT_DECIMAL = re.compile(r"(-?[0-9]{1,99})\.([0-9]{1,99})(?:[eE]([-+]?[0-9]{1,3}))?")
_INFINITY = re.compile(r"(?i)([-+]?) *(?:inf(?:inity)?|∞)")
_MONTH = r"[^\W\d_]{3,9}\.?"
DATE = re.compile(
    rf"\d{{1,4}}([/.-])\d{{1,2}}\1\d{{1,4}}([ T]\d\d?:.*)?|\d\d?[-/. ]+{_MONTH}([-/ ]\d{{2,4}})?"
    r"|(?i:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}[-/ ]\d{1,4}"
    r"|0\d/\d{1,4}|\d\d?/0\d"
)


def plain_signs(text: str) -> str:
    return text if text.isascii() else text.translate(_PLAIN)


def parse_number(token: str) -> Entry:
    """The exact value of a token. The caller adds the place."""
    if len(token) < 19 and token.isascii() and token.removeprefix("-").isdigit():
        return int(token)
    if short := _SHORT_DECIMAL.fullmatch(token):
        whole, decimals, exponent = short.groups()
        digits, places = int(whole + decimals), len(decimals) - int(exponent or 0)
        if places <= 0:
            return int(digits * 10**-places)
        value = mpq(digits, 10**places)
        return int(value) if value.denominator == 1 else value
    token = plain_signs(token.strip())
    if len(token) < 40 and DATE.fullmatch(token):
        raise InputError(
            f"{quoted(token)} looks like a date; a spreadsheet may have made it from a fraction, "
            "so format the cell as text and type it again"
        )
    value = parse_rational(_FORTRAN_EXPONENT.sub("e", token))
    return int(value) if value.denominator == 1 else value


def parse_extended(token: str) -> Entry:
    """A number, or an infinity as a float, which only a bound may be."""
    if infinity := _INFINITY.fullmatch(plain_signs(token.strip())):
        return -math.inf if infinity[1] == "-" else math.inf
    return parse_number(token)


def parse_numbers(tokens: Sequence[str]) -> list[Entry]:
    """Real files repeat a few values many times, so each is parsed once."""
    distinct = dict.fromkeys(tokens)
    values = _whole_numbers(distinct) or list(map(parse_number, distinct))
    if len(values) == len(tokens):
        return values
    return list(map(dict(zip(distinct, values)).__getitem__, tokens))


def _whole_numbers(tokens: Collection[str]) -> list[Entry] | None:
    # int alone would also take 1_000, other scripts' digits and numbers past the limit.
    digits = "".join(tokens).replace("-", "")
    if digits.isascii() and digits.isdigit() and max(map(len, tokens)) < 99:
        with suppress(ValueError):
            return list(map(int, tokens))
    return None


def nearest_double(value: Entry) -> float:
    if type(value) is float:
        return value
    exact = mpq(value)
    try:
        # Python rounds a quotient of integers correctly.
        return int(exact.numerator) / int(exact.denominator)
    except OverflowError:
        raise InputError("the number is too large for a double") from None


def is_double(value: Entry) -> bool:
    try:
        return bool(nearest_double(value) == value)
    except InputError:
        return False


def is_decimal(value: Entry) -> bool:
    return bool(remove(remove(mpq(value).denominator, 2)[0], 5)[0] == 1)


def decimal_text(entry: Entry) -> str:
    """In full, if ``is_decimal``; otherwise the nearest double, in its shortest form."""
    value = mpq(entry)
    if value.denominator == 1:
        return str(value)
    if not is_decimal(value):
        return repr(nearest_double(value))
    places = max(remove(value.denominator, 2)[1], remove(value.denominator, 5)[1])
    digits = str(abs(value.numerator) * mpz(10) ** places // value.denominator).zfill(places + 1)
    whole, decimals = digits[: len(digits) - places], digits[len(digits) - places :]
    return "-" * bool(value < 0) + whole + "." * bool(places) + decimals
